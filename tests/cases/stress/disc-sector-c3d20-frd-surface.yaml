# Solver output; the reference interpolates nodal stresses at converged Gauss points.
material:
  name: Reference material
  flaws: surface
  weibull:
    modulus: 10
    characteristic_strength: 828.9 MPa
    geometry: {type: effective_size, volume: 1 mm^3, area: 1 mm^2}
part:
  name: Reference part
  geometry:
    type: finite_element
    file: ../../../specs/data/disc-sector.frd
    units: {length: mm, stress: MPa}
    copies: 24
    cut_planes:
    - normal: [0.0, 1.0, 0.0]
      offset: 0.0 mm
    - normal: [-0.25881904510252074, 0.9659258262890683, 0.0]
      offset: 0.0 mm
requirement: {failure_probability: 0.01}
