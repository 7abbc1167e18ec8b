# Migliore and Zanotto's data; docs/validation.md lists their printed values.
material:
  name: Reference material
  flaws: volume
  tests:
  - {name: a, data: ../../../specs/data/alumina-cylinders.csv}
