document: {date: 2026-12-20, language: pt}
material:
  flaws: volume
  weibull:
    modulus: 12
    characteristic_strength: 700 MPa
    geometry: {type: three_point, span: 40 mm, width: 4 mm, height: 3 mm}
    specimens: 10
part:
  geometry: {type: finite_element, file: ../data/fe/twostep_c3d20.frd, units: {length: mm, stress: MPa}, step: 1}
  stress: 150 MPa
requirement: {failure_probability: 1e-4}
proof_test: {step: 2}
