# Other spellings of the same quantities.
material:
  name: Reference material
  flaws: surface
  tests:
  - name: rods
    geometry:
      type: four_point
      outer_span: 40 mm
      inner_span: 20 mm
      diameter: 6 mm
    data: ../../../specs/data/pyrex-rods.csv
part:
  name: Reference part
  geometry:
    type: three_point
    span: 0.3m
    diameter: 12 mm
  stress: 15,0 N/mm²
requirement:
  failure_probability: 1 ppm
