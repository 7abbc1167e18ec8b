# A disc at 70,000 rpm, from a CalculiX model of a 15° sector.
# To solve it again: cd data && ccx -i disc-sector
format: 1

document:
  title: Silicon nitride disc at 70,000 rpm (simulated strengths)
  number: QR-0046
  revision: A
  date: 2026-12-20
  project: weaklink example

material:
  name: Simulated silicon nitride
  flaws: {pore: volume, scratch: surface}
  poisson_ratio: 0.219
  tests:
    - name: bars
      geometry: {type: four_point, outer_span: 40 mm, inner_span: 20 mm, width: 4 mm, height: 3 mm}
      data: data/simulated-two-populations.csv
      source: Simulated, with moduli of 7 for pores and 20 for scratches

part:
  name: Disc, 82.55 mm by 3.8 mm, with a 12.7 mm bore
  geometry:
    type: finite_element
    file: data/disc-sector.frd
    units: {length: mm, stress: MPa}
    copies: 24
    cut_planes:
      - {normal: [0, 1, 0], offset: 0 mm}
      - {normal: [-0.258819, 0.965926, 0], offset: 0 mm}

requirement:
  failure_probability: 1e-3

proof_test:
  stress: 291.9 MPa   # 10 % overspeed
