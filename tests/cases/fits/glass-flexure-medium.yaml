# Camilo's rods in bending.
material:
  name: Reference material
  flaws: volume
  tests:
  - name: a
    data:
      file: ../../../specs/data/glass-flexure.csv
      where: {diameter_mm: 4.45}
