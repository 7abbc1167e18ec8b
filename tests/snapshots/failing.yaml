document:
  date: 2026-12-20
  notes: [The data are simulated.]
  history: [{revision: A, date: 2026-12-20, description: First issue}]
material:
  flaws: {pore: volume, scratch: surface}
  threshold: 100 MPa
  tests:
    - name: bars
      geometry: {type: four_point, outer_span: 40 mm, inner_span: 20 mm, width: 4 mm, height: 3 mm}
      data: {file: ../data/two-populations.csv, exclude: [{row: 5, reason: Chipped in mounting.}]}
part:
  geometry: {type: pressurised_tube, diameter: 20 mm, bore: 14 mm, length: 60 mm, ends: closed}
  stress: 160 MPa
requirement: {failure_probability: 1e-3}
