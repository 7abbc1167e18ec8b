# A life from times to fracture under steady stresses. Specimens that outlasted ten hours are run-outs.
format: 1

document:
  title: Glass lever, five years under load (simulated data)
  number: QR-0051
  revision: A
  date: 2026-12-20
  project: weaklink example

material:
  name: Simulated glass
  flaws: surface
  tests:
    - name: held
      geometry: {type: four_point, outer_span: 40 mm, inner_span: 20 mm, width: 4 mm, height: 3 mm}
      data: {file: data/simulated-static-fatigue.csv, time: time}
      environment: Water at room temperature
      source: Simulated, with an inert modulus of 12, n = 18 and B = 3 MPa²·s

part:
  name: Lever
  geometry: {type: three_point, span: 60 mm, width: 8 mm, height: 5 mm}
  load: 10 N

requirement:
  failure_probability: 1e-3
  life: 5 years
