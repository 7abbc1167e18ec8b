# With no flaw kind, the worse of volume and surface governs.
material:
  name: Reference material
  tests:
  - name: rods
    geometry: {type: four_point, outer_span: 40 mm, inner_span: 20 mm, diameter: 6 mm}
    data: ../../../specs/data/pyrex-rods.csv
part:
  name: Reference part
  geometry: {type: pure_bending, length: 300 mm, diameter: 40 mm}
  stress: 10 MPa
requirement: {failure_probability: 1.0e-06}
