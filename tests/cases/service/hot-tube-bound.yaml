# The bound over a temperature field.
material:
  name: Reference material
  flaws: volume
  tests:
  - name: t20
    geometry: {type: four_point, outer_span: 40 mm, inner_span: 20 mm, width: 4 mm, height: 3 mm}
    temperature: "20 \xB0C"
    data:
      unit: MPa
      values: [622.56, 540.104, 602.216, 544.883, 561.915, 506.314, 563.412, 584.039, 609.6, 607.498, 599.253, 565.083,
        671.021, 591.741, 590.131, 604.639, 574.128, 588.158, 602.261, 627.18, 578.192, 637.124, 666.521, 614.534,
        655.728, 571.998, 605.811, 618.891, 537.355, 541.843]
  - name: t1000
    geometry: {type: four_point, outer_span: 40 mm, inner_span: 20 mm, width: 4 mm, height: 3 mm}
    temperature: "1000 \xB0C"
    data:
      unit: MPa
      values: [663.252, 569.08, 588.602, 401.17, 619.403, 557.276, 644.558, 641.479, 591.105, 709.007, 651.964,
        675.82, 625.122, 693.372, 505.967, 600.644, 611.052, 584.869, 582.946, 741.148, 616.516, 668.582, 592.011,
        613.897, 574.542, 605.392, 508.086, 642.468, 648.471, 745.189]
  - name: t1300
    geometry: {type: four_point, outer_span: 40 mm, inner_span: 20 mm, width: 4 mm, height: 3 mm}
    temperature: "1300 \xB0C"
    data:
      unit: MPa
      values: [529.259, 535.129, 459.789, 502.796, 478.609, 506.466, 568.562, 388.655, 495.797, 477.849, 559.539,
        473.986, 546.804, 568.287, 498.552, 332.896, 490.695, 508.999, 417.126, 428.948, 424.596, 498.432, 583.185,
        571.187, 505.117, 386.062, 614.287, 428.634, 487.641, 339.11]
part:
  name: Reference part
  geometry:
    type: finite_element
    file: ../../../specs/data/hot-tube.frd
    units: {length: mm, stress: MPa, temperature: "\xB0C"}
    copies: 8
    step: 1
requirement: {failure_probability: 0.001}
