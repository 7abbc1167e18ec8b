# Camilo's cylinders in compression.
material:
  name: Reference material
  tests:
  - name: a
    geometry: {type: compression, length: 12.6 mm, diameter: 6.3 mm}
    data:
      file: ../../../specs/data/glass-compression.csv
      where: {diameter_mm: 6.3}
