# Camilo's study: one glass in bending and in compression, at three sizes.
format: 1

document:
  title: Borosilicate glass in bending and in compression
  number: MQ-0008
  revision: A
  date: 2026-12-20
  project: weaklink example
  notes:
    - >-
      The strengths are as printed in the source, and serve to show the statistics, not for design.
      The thesis prints a formula for a rod's stress that is 1.5 times the textbook's, and does not show
      whether its tables used it; and its compressive strengths are implausibly low for glass.
      Neither affects a modulus.

material:
  name: Borosilicate glass
  flaws: volume
  tests:
    - name: bending, 3.85 mm
      geometry: {type: three_point, span: 38.5 mm, diameter: 3.85 mm}
      data: {file: data/glass-flexure.csv, where: {diameter_mm: 3.85}}
      source: &camilo G. M. Camilo, “Estudo Estatístico da Fratura Frágil”, master's thesis, UNICAMP, 1985
    - name: bending, 4.45 mm
      geometry: {type: three_point, span: 44.5 mm, diameter: 4.45 mm}
      data: {file: data/glass-flexure.csv, where: {diameter_mm: 4.45}}
      source: *camilo
    - name: bending, 6.3 mm
      geometry: {type: three_point, span: 63 mm, diameter: 6.3 mm}
      data: {file: data/glass-flexure.csv, where: {diameter_mm: 6.3}}
      source: *camilo
    - name: compression, 3.85 mm
      geometry: {type: compression, length: 7.7 mm, diameter: 3.85 mm}
      data: {file: data/glass-compression.csv, where: {diameter_mm: 3.85}}
      source: *camilo
    - name: compression, 4.45 mm
      geometry: {type: compression, length: 8.9 mm, diameter: 4.45 mm}
      data: {file: data/glass-compression.csv, where: {diameter_mm: 4.45}}
      source: *camilo
    - name: compression, 6.3 mm
      geometry: {type: compression, length: 12.6 mm, diameter: 6.3 mm}
      data: {file: data/glass-compression.csv, where: {diameter_mm: 6.3}}
      source: *camilo
