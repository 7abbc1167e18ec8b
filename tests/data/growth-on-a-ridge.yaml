# Simulated. Only the slowest series is clear of the plateau, so the exponent is hardly fixed.
material:
  flaws: volume
  tests:
    - geometry: {type: pure_bending, length: 76.7 mm, diameter: 4.58 mm}
      stress_rate: 19 MPa/s
      data:
        unit: MPa
        values: [{value: 241.6, censored: true}, {value: 241.6, censored: true}, 215.3, 197.8, 216.5, 234.9, 207.9, 180.4, 215.2]
    - geometry: {type: pure_bending, length: 76.7 mm, diameter: 4.58 mm}
      stress_rate: 0.19 MPa/s
      data:
        unit: MPa
        values: [94.0, {value: 199.5, censored: true}, 170.0, 197.3, {value: 199.5, censored: true}, {value: 199.5, censored: true}, {value: 199.5, censored: true}, {value: 199.5, censored: true}, {value: 199.5, censored: true}]
    - geometry: {type: pure_bending, length: 76.7 mm, diameter: 4.58 mm}
      stress_rate: 0.0019 MPa/s
      data:
        unit: MPa
        values: [131.7, 155.8, 192.7, 186.2, 118.6, 180.0, 162.5, 160.7, 183.6]
    - geometry: {type: pure_bending, length: 76.7 mm, diameter: 4.58 mm}
      data:
        unit: MPa
        values: [216.0, 201.2, 154.0, 347.3, 245.4, 349.4, 216.8, 183.0, 273.4]
part:
  geometry: {type: tension, length: 222 mm, diameter: 15.4 mm}
  stress: 29 MPa
requirement: {failure_probability: 0.01, life: 2 h}
proof_test: {stress: 36.3 MPa, environment: inert}
