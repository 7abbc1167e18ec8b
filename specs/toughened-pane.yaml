# A toughened pane under water for 25 years. The specimens were annealed; the pane has its own residual compression.
format: 1

document:
  title: Toughened viewing pane, 25 years under water (simulated data)
  number: QR-0050
  revision: A
  date: 2026-12-20
  project: weaklink example

material:
  name: Simulated float glass
  flaws: surface
  poisson_ratio: 0.22
  youngs_modulus: 70 GPa
  fracture_toughness: 0.75 MPa*m^0.5
  crack_growth: {exponent: 16, velocity: 6 mm/s}
  tests:
    - name: annealed, abraded
      stress_rate: 2 MPa/s
      geometry: {type: ring_on_ring, diameter: 200 mm, thickness: 6 mm, support_diameter: 160 mm, load_diameter: 80 mm}
      data: {file: data/simulated-float-glass.csv}
      source: Simulated

part:
  name: Viewing pane
  geometry: {type: rectangular_plate, length: 600 mm, width: 400 mm, thickness: 19 mm}
  residual_stress: -90 MPa
  load: 4.3 bar

requirement:
  failure_probability: 1e-5
  life: 25 years
