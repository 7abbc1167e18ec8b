document: {date: 2026-12-20}
material:
  flaws: surface
  poisson_ratio: 0.22
  youngs_modulus: 20 GPa
  tests:
    - &series
      name: slow
      geometry: {type: ring_on_ring, diameter: 50 mm, thickness: 2 mm, support_diameter: 40 mm, load_diameter: 20 mm}
      stress_rate: 0.01 MPa/s
      data: {file: ../../specs/data/simulated-glass-rates.csv, where: {series: slow}}
    - <<: *series
      name: fast
      stress_rate: 10 MPa/s
      data: {file: ../../specs/data/simulated-glass-rates.csv, where: {series: fast}}
part:
  geometry: {type: pressure_window, diameter: 100 mm, thickness: 12 mm, support: clamped}
  load: 1 bar
  duty: [{level: 1, share: 0.1}, {level: 0.6, share: 0.9}]
  cycle: {ratio: 0.1}
requirement: {failure_probability: 1e-4, life: 10000 h}
