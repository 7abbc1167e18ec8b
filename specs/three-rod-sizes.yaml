# Three sizes of rod in one likelihood, scaled to a rod in tension.
format: 1

document:
  title: Glass tie rod, from three sizes of specimen
  number: QR-0043
  revision: A
  date: 2026-12-20
  project: weaklink example
  notes:
    - >-
      The strengths are as printed in the source, and serve to show the statistics, not for design.
      The thesis prints a formula for a rod's stress that is 1.5 times the textbook's,
      and does not show whether its tables used it. That does not affect the modulus.

material:
  name: Borosilicate glass
  flaws: volume
  tests:
    - name: small
      geometry: {type: three_point, span: 38.5 mm, diameter: 3.85 mm}
      data: {file: data/glass-flexure.csv, where: {diameter_mm: 3.85}}
      source: &camilo G. M. Camilo, “Estudo Estatístico da Fratura Frágil”, master's thesis, UNICAMP, 1985
    - name: medium
      geometry: {type: three_point, span: 44.5 mm, diameter: 4.45 mm}
      data: {file: data/glass-flexure.csv, where: {diameter_mm: 4.45}}
      source: *camilo
    - name: large
      geometry: {type: three_point, span: 63 mm, diameter: 6.3 mm}
      data: {file: data/glass-flexure.csv, where: {diameter_mm: 6.3}}
      source: *camilo

part:
  name: Tie rod
  geometry: {type: tension, length: 30 mm, diameter: 5 mm}
  load: 200 N

requirement:
  failure_probability: 1e-4
