# 10,000 hours at the steady state, with trips on the file's own clock.
material:
  name: Reference material
  flaws: volume
  weibull:
  - temperature: "20 \xB0C"
    modulus: 12
    characteristic_strength: 620 MPa
    geometry: {type: effective_size, volume: 10 mm^3}
  - temperature: "1000 \xB0C"
    modulus: 11
    characteristic_strength: 640 MPa
    geometry: {type: effective_size, volume: 10 mm^3}
  - temperature: "1300 \xB0C"
    modulus: 8
    characteristic_strength: 520 MPa
    geometry: {type: effective_size, volume: 10 mm^3}
  crack_growth:
  - {temperature: "20 \xB0C", exponent: 60, b: 2000 MPa^2*s}
  - {temperature: "1000 \xB0C", exponent: 45, b: 1800 MPa^2*s}
  - {temperature: "1300 \xB0C", exponent: 22, b: 400 MPa^2*s}
part:
  name: Reference part
  geometry:
    type: finite_element
    file: ../../../specs/data/hot-tube.frd
    units: {length: mm, stress: MPa, temperature: "\xB0C"}
    copies: 8
    step: all
  duty:
  - {step: 1, share: 1}
  - {step: 2, repeats: 500}
requirement: {failure_probability: 0.001, life: 10000 h}
