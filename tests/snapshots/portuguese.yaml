document: {date: 2026-12-20, language: pt}
material:
  flaws: surface
  poisson_ratio: 0.2
  multiaxial: batdorf
  threshold: 10 MPa
  crack_growth: {exponent: 20, b: 3.7 MPa^2*s}
  tests:
    - name: bastões
      geometry: {type: four_point, outer_span: 40 mm, inner_span: 20 mm, diameter: 6 mm}
      environment: Ar
      data: ../../specs/data/pyrex-rods.csv
part:
  geometry: {type: torsion, diameter: 8 mm, length: 50 mm}
  stress: 7 MPa
requirement: {failure_probability: 1e-6, life: 10 anos}
proof_test: {stress: 30 MPa, hold: 2 s, unloading_time: 5 s}
