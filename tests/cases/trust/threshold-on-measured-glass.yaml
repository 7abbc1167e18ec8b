# The estimate is near 1, so no bound can pass.
material:
  name: Reference material
  flaws: volume
  threshold: 68 MPa
  crack_growth: {exponent: 20, b: 50 MPa^2*s}
  tests:
  - name: rods
    geometry: {type: three_point, span: 38.5 mm, diameter: 3.85 mm}
    data:
      file: ../../../specs/data/glass-flexure.csv
      where: {diameter_mm: 3.85}
part:
  name: Reference part
  geometry: {type: tension, length: 30 mm, diameter: 3 mm}
  stress: 26 MPa
requirement: {failure_probability: 0.001, life: 10 years}
proof_test: {stress: 70 MPa, environment: inert}
