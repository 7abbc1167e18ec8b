document: {date: 2026-12-20, units: us, paper: letter}
material:
  weibull:
    modulus: 10
    characteristic_strength: 600 MPa
    geometry: {type: effective_size, volume: 1 mm^3, area: 1 mm^2}
    source: Made up
  fracture_toughness: 4 MPa*m^0.5
part:
  geometry: {type: stress_table, file: ../data/tables/shear-with-noise.csv, units: {length: mm, stress: MPa}, copies: 2}
requirement: {failure_probability: 0.01}
waivers:
  no_confidence_bound: A first estimate.
  outlier: Not needed.
