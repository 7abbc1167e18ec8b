# A silicon carbide tube that runs hot under pressure, and is tripped 500 times. Each point has its own temperature.
# To solve it again: cd data && ccx -i hot-tube
format: 1

document:
  title: Silicon carbide heat-exchanger tube, 10,000 h with 500 trips (simulated data)
  number: QR-0049
  revision: A
  date: 2026-12-20
  project: weaklink example
  scope: Steady running at 1250 °C inside and 1150 °C outside under 8 MPa, and trips that cool the outer wall with gas at 300 °C.

material:
  name: Simulated silicon carbide
  flaws: volume
  poisson_ratio: 0.16
  tests:
    - &series
      name: room temperature
      temperature: 20 °C
      geometry: {type: four_point, outer_span: 40 mm, inner_span: 20 mm, width: 4 mm, height: 3 mm}
      data: {file: data/simulated-sic.csv, where: {temperature: 20}}
      source: Simulated
    - <<: *series
      name: hot
      temperature: 1000 °C
      data: {file: data/simulated-sic.csv, where: {temperature: 1000}}
    - <<: *series
      name: very hot
      temperature: 1300 °C
      data: {file: data/simulated-sic.csv, where: {temperature: 1300}}
  crack_growth: # Made up for this example.
    - {temperature: 20 °C, exponent: 60, b: 2000 MPa^2*s}
    - {temperature: 1000 °C, exponent: 45, b: 1800 MPa^2*s}
    - {temperature: 1300 °C, exponent: 22, b: 400 MPa^2*s}

part:
  name: Tube, 20 mm by 20 mm, with a 14 mm bore
  geometry:
    type: finite_element
    file: data/hot-tube.frd
    units: {length: mm, stress: MPa, temperature: °C}
    copies: 8
    step: all
  duty:
    - {step: 1, share: 1}
    - {step: 2, repeats: 500}

requirement:
  failure_probability: 1e-2
  life: 10000 h
