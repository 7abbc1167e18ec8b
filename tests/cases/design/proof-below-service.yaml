# A proof test under the service stress removes only part of the risk.
material:
  name: Reference material
  flaws: surface
  tests:
  - name: rods
    geometry: {type: four_point, outer_span: 40 mm, inner_span: 20 mm, diameter: 6 mm}
    data: ../../../specs/data/pyrex-rods.csv
part:
  name: Reference part
  geometry: {type: pure_bending, length: 200 mm, width: 20 mm, height: 10 mm}
  stress: 40 MPa
requirement: {failure_probability: 0.001}
proof_test: {stress: 38 MPa}
