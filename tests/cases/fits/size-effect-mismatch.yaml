# Scaling by area does not explain these three sizes.
material:
  name: Reference material
  flaws: surface
  tests:
  - name: small
    geometry: {type: three_point, span: 38.5 mm, diameter: 3.85 mm}
    data:
      file: ../../../specs/data/glass-flexure.csv
      where: {diameter_mm: 3.85}
  - name: medium
    geometry: {type: three_point, span: 44.5 mm, diameter: 4.45 mm}
    data:
      file: ../../../specs/data/glass-flexure.csv
      where: {diameter_mm: 4.45}
  - name: large
    geometry: {type: three_point, span: 63.0 mm, diameter: 6.3 mm}
    data:
      file: ../../../specs/data/glass-flexure.csv
      where: {diameter_mm: 6.3}
