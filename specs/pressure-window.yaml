# A glass window for ten years under pressure. Crack growth is fitted from three stress rates and an inert series.
format: 1

document:
  title: Pressure window, ten-year life (simulated data)
  number: QR-0047
  revision: A
  date: 2026-12-20
  project: weaklink example

material:
  name: Simulated glass
  flaws: surface
  poisson_ratio: 0.22
  tests:
    - &series
      name: inert
      geometry: {type: ring_on_ring, diameter: 50 mm, thickness: 2 mm, support_diameter: 40 mm, load_diameter: 20 mm}
      data: {file: data/simulated-glass-rates.csv, where: {series: inert}}
      source: Simulated, with an inert modulus of 8, n = 20 and B = 50 MPa²·s
    - <<: *series
      name: slow
      stress_rate: 0.01 MPa/s
      data: {file: data/simulated-glass-rates.csv, where: {series: slow}}
    - <<: *series
      name: medium
      stress_rate: 0.3 MPa/s
      data: {file: data/simulated-glass-rates.csv, where: {series: medium}}
    - <<: *series
      name: fast
      stress_rate: 10 MPa/s
      data: {file: data/simulated-glass-rates.csv, where: {series: fast}}

part:
  name: Viewport window
  geometry: {type: pressure_window, diameter: 100 mm, thickness: 9 mm, support: simple}
  load: 2.5 bar

requirement:
  failure_probability: 1e-6
  life: 10 years

proof_test:
  load: 12 bar
  loading_rate: 5 MPa/s
  hold: 2 s
  unloading_rate: 400 MPa/s
