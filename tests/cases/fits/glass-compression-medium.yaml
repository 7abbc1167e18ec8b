# Camilo's cylinders in compression.
material:
  name: Reference material
  tests:
  - name: a
    geometry: {type: compression, length: 8.9 mm, diameter: 4.45 mm}
    data:
      file: ../../../specs/data/glass-compression.csv
      where: {diameter_mm: 4.45}
