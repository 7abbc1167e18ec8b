# The worst stress comes at 0.2 s, and the last increment is nearly unloaded.
material:
  name: Reference material
  flaws: volume
  weibull:
    modulus: 10
    characteristic_strength: 350 MPa
    geometry: {type: effective_size, volume: 10 mm^3, area: 100 mm^2}
part:
  name: Reference part
  geometry:
    type: finite_element
    file: ../../../specs/data/quench-tube.frd
    units: {length: mm, stress: MPa}
    copies: 8
requirement: {failure_probability: 0.0001}
