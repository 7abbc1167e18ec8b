# Camilo's cylinders in compression.
material:
  name: Reference material
  tests:
  - name: a
    geometry: {type: compression, length: 7.7 mm, diameter: 3.85 mm}
    data:
      file: ../../../specs/data/glass-compression.csv
      where: {diameter_mm: 3.85}
