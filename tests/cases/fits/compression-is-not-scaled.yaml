# Compressive strength says nothing about a part in tension.
material:
  name: Reference material
  tests:
  - name: a
    geometry: {type: compression, length: 7.7 mm, diameter: 3.85 mm}
    data:
      file: ../../../specs/data/glass-compression.csv
      where: {diameter_mm: 3.85}
part:
  name: Reference part
  geometry: {type: tension, length: 30 mm, diameter: 5 mm}
  stress: 1 MPa
requirement: {failure_probability: 1.0e-06}
