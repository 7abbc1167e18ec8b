# Measured diametral strengths scaled to a tube.
material:
  name: Reference material
  flaws: volume
  tests:
  - name: a
    geometry: {type: diametral_compression, diameter: 13.36 mm, thickness: 13.98 mm}
    data: ../../../specs/data/alumina-cylinders.csv
part:
  name: Reference part
  geometry: {type: pressurised_tube, diameter: 40 mm, bore: 20 mm, length: 100 mm, ends: closed}
  load: 20 bar
requirement: {failure_probability: 0.0001}
