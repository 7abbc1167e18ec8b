# No survivor of this proof test can break in service.
material:
  name: Reference material
  flaws: surface
  tests:
  - name: rods
    geometry: {type: four_point, outer_span: 40 mm, inner_span: 20 mm, diameter: 6 mm}
    data: ../../../specs/data/pyrex-rods.csv
part:
  name: Rod
  geometry: {type: three_point, span: 100 mm, diameter: 14 mm}
  load: 0.4 kN
requirement: {failure_probability: 1.0e-06}
proof_test: {load: 500 N}
