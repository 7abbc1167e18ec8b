# A steady state and a trip: each point at its own temperature, in its worst state.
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
part:
  name: Reference part
  geometry:
    type: finite_element
    file: ../../../specs/data/hot-tube.frd
    units: {length: mm, stress: MPa, temperature: "\xB0C"}
    copies: 8
    step: all
requirement: {failure_probability: 0.001}
