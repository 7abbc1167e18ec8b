# Two hundred parts at one temperature between two datasheets.
document: {date: 2026-12-20}
material:
  flaws: volume
  weibull:
    - {temperature: 20 °C, modulus: 12, characteristic_strength: 620 MPa, geometry: &bar {type: four_point, outer_span: 40 mm, inner_span: 20 mm, width: 4 mm, height: 3 mm}}
    - {temperature: 1300 °C, modulus: 8, characteristic_strength: 520 MPa, geometry: *bar}
part:
  geometry: {type: three_point, span: 0.1 m, diameter: 10 mm, bore: 6 mm}
  load: 1 kN
  temperature: 900 °C
  quantity: 200
requirement: {failure_probability: 1e-3, safety_factor: 1.2}
