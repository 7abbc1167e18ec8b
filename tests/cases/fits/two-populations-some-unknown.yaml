# A fracture of unknown origin counts with the summed hazard.
material:
  name: Reference material
  flaws: {pore: volume, scratch: surface}
  tests:
  - name: a
    geometry: {type: four_point, outer_span: 40 mm, inner_span: 20 mm, width: 4 mm, height: 3 mm}
    data: ../../../specs/data/simulated-two-populations.csv
