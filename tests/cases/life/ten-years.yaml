# Slow crack growth under a constant load. The strengths are taken as inert.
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
  geometry: {type: three_point, span: 300 mm, diameter: 12 mm}
  stress: 5 MPa
requirement: {failure_probability: 0.0001, life: 10 years}
