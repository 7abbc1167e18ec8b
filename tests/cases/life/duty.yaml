# A tenth of the time at the peak.
material:
  name: Reference material
  flaws: surface
  tests:
  - name: rods
    geometry: {type: four_point, outer_span: 40 mm, inner_span: 20 mm, diameter: 6 mm}
    data: ../../../specs/data/pyrex-rods.csv
  crack_growth: {exponent: 20, b: 3.7 MPa^2*s}
part:
  name: Reference part
  geometry: {type: pure_bending, length: 200 mm, width: 20 mm, height: 10 mm}
  stress: 12 MPa
  duty:
  - {level: 1, share: 0.1}
  - {level: 0.6, share: 0.9}
requirement: {failure_probability: 0.0001, life: 10 years}
