# The part is given by its effective volume alone.
material:
  name: Reference material
  flaws: volume
  tests:
  - name: rods
    geometry: {type: four_point, outer_span: 40 mm, inner_span: 20 mm, diameter: 6 mm}
    data: ../../../specs/data/pyrex-rods.csv
part:
  name: Reference part
  geometry: {type: effective_size, volume: 12 cm^3}
  stress: 16 MPa
requirement: {failure_probability: 0.0001, confidence: 0.9}
