# Every word of the report and of the findings, in English. Each file in this folder is one language, named by its code.
#
# In a finding, what follows ¶ is advice on the spec's keys, which the terminal prints and the report does not.
# {name} stands for a value. The sections from `common` on are Typst markup, in which `#if name [...] else [...]`
# chooses between wordings; the others are plain text. A key that is missing here is taken from English.

language.decimal_mark: .
language.list_separator: ', '
language.region: GB

time.year: year
time.years: years
time.day: day
time.days: days

finding.repeated_series: Series “{name}” repeats the strengths of series “{first}”, and counting them twice makes the bound too tight.
finding.in_series: In series “{name}”, {doubt}.
finding.rate_of_pressure: A rate of {text} is in a unit of pressure, but is read as the rate of the peak stress. ¶If `{key}` is the pressure's rate, convert it to the stress's; a proof test also takes `loading_time` and `unloading_time`.
finding.flaws_assumed: The spec does not say whether flaws lie in the volume or on the surface. {outcome}. ¶Identify the fracture origins and set `flaws`.
finding.both_kinds_computed: Both were computed, and {kind} flaws govern
finding.one_kind_computed: Only {kind} flaws could be computed from the sizes given
finding.cannot_be_scaled: The strengths cannot be scaled to a part with certainty
finding.no_confidence_bound: The datasheet does not say how many specimens were tested, so every figure is an estimate with no confidence bound. ¶Add `specimens`, or use test data.
finding.no_inert_series: Crack growth is fitted from stress rates, and no inert series shows that they lie below the plateau at which strength stops rising. Rates near it make the exponent, and so the life, too high. ¶Test a series dry or very fast, and give it no `stress_rate`.
finding.not_inert: Strengths measured at a stress rate are used as they stand, because no crack-growth exponent is stated or could be fitted. They hold for loading at least as fast. ¶State `crack_growth`, or test at several rates.
finding.the_part: The part
finding.a_specimen: A specimen
finding.coarse_mesh: '{whose} is modelled with {model}, which can miss most of the risk. Use quadratic elements with nodal stresses, and refine until the result settles.'
finding.table_of_stresses: a table of one stress to an element
finding.element_stresses: one stress to an element
finding.linear_elements: linear tetrahedra, wedges or triangles
finding.all_materials: '{whose} is modelled with {count} materials, and all are given this strength. ¶Choose the brittle one with `materials`.'
finding.one_of_several_materials: '{whose} is one of several materials in its mesh. Nodal stresses are averaged across their boundaries and may be too low there; check them.'
finding.few_elements: '{count} elements or fewer hold {share} of the risk. Refine the mesh there, and check that the peak is not a singularity.'
finding.integration_error: The integration may be in error by {error}. Refine the mesh at the peak.
finding.beam_theory: beam theory
finding.plate_theory: thin-plate theory
finding.plane_stress: plane stress
finding.specimen_at_mean: At its mean strength, a specimen of series “{name}”
finding.datasheet_specimen: At its characteristic strength, the datasheet's specimen
finding.part_in_service: In service the part
finding.part_in_proof_test: In the proof test the part
finding.plate_deflects: '{whose} deflects by about {ratio} times its thickness, and thin-plate theory holds to a quarter.'
finding.beam_deflects: '{whose} deflects by about {ratio} times its span, and beam theory holds to a tenth.'
finding.confirm_deflection: Confirm the stresses with a model for large deflections.
finding.assumed_youngs_modulus: 'That takes Young''s modulus as {modulus}: ¶state `youngs_modulus`, or confirm the stresses with a model for large deflections.'
finding.criterion_matters: The {criterion} criterion would give the other verdict. Justify the choice, or test specimens in the part's stress state.
finding.if_other_flaws: its flaws are of another kind
finding.cure_other_flaws: Check the kind of flaw against the fracture origins, or test specimens that are more like the part.
finding.if_no_threshold: there is no threshold
finding.cure_no_threshold: Justify the threshold, or design without it.
finding.if_censored_origins: it can break from the censored origins
finding.cure_censored_origins: Show that the part cannot have such flaws, or count them.
finding.if_crack_face_pressure: the fluid enters cracks in its bore
finding.cure_crack_face_pressure: Show that a liner keeps it out, or lower the pressure.
finding.fails_if: The part fails if {condition}. {cure}
finding.may_fail_if: 'The part may fail if {condition}, and that could not be computed: {why}. {cure}'
finding.no_life: 'Cracks grow in this material, but no life is required, so only fast fracture is covered. Even a second under load lowers the allowable: ¶set `requirement.life`.'
finding.cyclic_fatigue: 'Cycles count only through slow crack growth. True cyclic fatigue, which matters in silicon nitride and zirconia, is left out: confirm that this material has none.'
finding.proof_below_service: The proof stress is below the service stress, so the test removes only part of the risk. Raise it.
finding.proof_assumed_inert: The proof test is credited as if no crack grew in it, for lack of crack-growth data. Test dry and unload quickly, or obtain such data.
finding.low_proof_yield: Only {survival} of parts are expected to survive the proof test. Lower the proof stress if the requirement allows, or plan for the losses.
finding.yield_needs_instant_loading: "The yield assumes that the proof load comes on in no time. If that took {time}\u00a0s, only {survival} of parts would survive. ¶State `loading_time` or `loading_rate`."
finding.implausible_value: '{what}, {value}, is implausible; check its unit.'
finding.median_strength: The median strength of series “{name}”
finding.characteristic_strength: The characteristic strength
finding.density: The density
finding.youngs_modulus: Young's modulus
finding.fracture_toughness: The fracture toughness
finding.service_stress: The service stress
finding.dimension: The `{key}`
finding.mesh_size: The size of the mesh
finding.independent_action: independent action
finding.normal_stress: normal stress
finding.batdorf: Batdorf
finding.too_stocky: '{whose} spans {ratio} times its thickness, and {theory} needs at least {least}. Confirm its stresses with a finite-element model.'
finding.too_slender: '{whose} spans {ratio} times its thickness, and beyond {most} its deflection may be too large for {theory}. Confirm its stresses with a finite-element model.'
finding.short_life: 'The life is short beside the slowest tests, and crack growth is fitted. After a proof test the bound is then optimistic: in simulation a 95 % bound held as seldom as 86 times in 100. Require a life of at least {life} at the peak stress.'
finding.doubtful_mesh: '{whose} {doubt}'
finding.shear_on_free_faces: has shear of {share} of the local stress on its free faces, where there can be none. Its stresses may be in local axes or in another order, or the mesh is too coarse there. ¶Check `components`.
finding.tension_on_free_faces: has tension of {share} of the local stress across its free faces. ¶If the model is cut from a larger part, give its `cut_planes` and `copies`. A face where it is held is a cut plane too.
finding.order_is_open: 'has six stress components with no names. Another usual order gives another risk, and the free faces do not tell which is right: ¶state it with `components`.'
finding.lone_wedge: is a thin wedge about the {axis} axis, and {copies} of them make the ring. ¶If it stands for an axisymmetric part, set `axis`.
finding.other_units: has a file that declares its units as {length} and {stress}, which are not those stated. ¶Check `units`.
finding.no_solver_volumes: has a file without the solver’s element volumes, so its geometry could not be checked. Solve with OUTRES,VENG,ALL.
finding.joined_faces: has {count} pairs of faces that lie on one another and share no nodes. They were joined; if they are in contact or are a slit, their surface flaws were not counted.
finding.if_less_residual_stress: the part has only 80 % of its residual stress
finding.cure_less_residual_stress: State the least that production guarantees, and measure it on every part.
finding.series_at_room: Series “{name}” has no temperature, and is taken to be at {temperature}. Give it its own.
finding.temperature_not_read: Series “{name}” seems to have been tested hot, but its temperature cannot be read, so it is taken as cold. ¶Write `temperature` as just a number and its unit.
finding.part_temperature_assumed: The material depends on its temperature, and the part’s is not given. The worst in the tested range, {temperature}, is taken. ¶Set `part.temperature`.
finding.beyond_the_tests: Stressed material is at {temperature}, and is given the strength at {nearest}, the nearest that was tested. Test at that temperature.
finding.beyond_the_growth: Stressed material is at {temperature}, and is given the crack growth at {nearest}, the nearest that is stated.
finding.one_growth_for_all: One crack growth is taken to hold at every temperature, though it is usually far faster when hot. State it by temperature.
finding.far_from_the_tests: Most of the risk lies over 200 K from any test, where the strength is only interpolated or carried over. Test nearer to it.
finding.datasheet_modulus_is_net: The datasheet’s modulus is taken to describe the stress less the residual compression. One that was fitted to toughened specimens as they broke is far higher, and would be optimistic. ¶Give the annealed material’s values, with `residual_stress` under `part`.
finding.residual_compression: The residual compression
finding.out_of_proportion: '{whose} has a ratio of {first} to {second} of {ratio}, and its formula is not known to hold beyond {limit}. Confirm its stresses with a finite-element model.'
finding.peak_shorter_than_the_tests: Every specimen was held for {time} or more, and the part spends less than that at its peak. The tests say nothing of so short a load, and the result may be far too optimistic. Add a series of strengths.
finding.proof_beyond_the_tests: The proof test is at {temperature}, and the nearest strength data at {nearest}. If the material is stronger in the test, that is credited with far too much. Test specimens at its temperature.

subject.few_specimens: Sample size
subject.poor_fit: Goodness of fit
subject.outlier: Outliers
subject.second_population: Second population
subject.batches_differ: Batches
subject.size_effect_mismatch: Size effect
subject.large_size_ratio: Size ratio
subject.flaws_assumed: Kind of flaw
subject.no_confidence_bound: Confidence bound
subject.criterion_matters: Multiaxial criterion
subject.assumption_matters: Assumptions
subject.coarse_mesh: Mesh
subject.several_materials: Materials in the mesh
subject.formula_range: Range of the formula
subject.proof_below_service: Proof level
subject.proof_assumed_inert: Crack growth in the proof test
subject.low_proof_yield: Proof yield
subject.not_inert: Inert strength
subject.no_inert_series: Inert series
subject.no_life: Time under load
subject.cyclic_fatigue: Cyclic fatigue
subject.implausible_value: Magnitudes
subject.doubtful_data: Reading of the data
subject.unused_column: Unused columns
subject.short_life: Short life after a proof test
subject.doubtful_mesh: Reading of the mesh
subject.temperature_assumed: Temperature

doubt.own_dimension: the `{key}` in row {row} is {share} of the geometry's, yet the geometry gives every effective size; correct the geometry, or give each size a series of its own
doubt.commented_out: row {row} looks like a specimen that was commented out; ¶restore it and use `exclude`
doubt.taken_for_specimen: row {row} was taken for a specimen, but {why}; ¶set `last_row` to settle it
doubt.odd_name: its name is unlike the others
doubt.stands_apart: it stands apart under the table
doubt.equals_a_statistic: its value equals a statistic of the rows above
doubt.taken_for_note: row {row}, “{text}”, was taken for a note, not a specimen
doubt.unexplained_outcomes: 'a yes or a 1 in column “{title}” was taken for a survivor, but its heading does not say so. ¶If that is a fracture, write `broke: {key}` in place of `censored`; otherwise head the column “censored”'
doubt.disagrees_with_load: 'column “{stress}” is {ratio} times the stress that column “{load}” gives in this geometry. ¶Check the geometry, and choose the right one with `column`; if the two are not meant to agree, say so with `ignore: {key}`'
doubt.row_disagrees_with_load: 'in row {row}, column “{stress}” is {ratio} times the stress that column “{load}” gives, unlike the other rows. ¶Check that row; if it is right, set `ignore: {key}`'
doubt.unrelated_to_load: 'column “{stress}” was read as the strength, but does not rise and fall with column “{load}”. ¶Choose the right one with `column`; if the two are not meant to agree, say so with `ignore: {key}`'
doubt.other_property: column “{title}” was read as the strength, but is headed as another property; ¶check `column`
doubt.survivors_dropped: 'the selection on “{title}” leaves out the specimens that did not break, which distorts the fit; ¶write `{role}: {key}` in place of that `where`'
doubt.spike: the peak of curve “{name}” is one point far above its neighbours, and may be noise; ¶correct it, or use `exclude`
doubt.fall_before_peak: curve “{name}” falls before its peak, so the specimen may have cracked at a lower load; if it did, cut the curve off there
doubt.several_peaks: curve “{name}” is loaded more than once, and only its highest peak was taken; give each specimen a file or a sheet of its own
doubt.sheet_is_no_curve: 'sheet “{name}” holds many numbers, but could not be read as a curve and gave no specimen; ¶name it alone with `sheet` to see why, or if it is no specimen, say so with `ignore: {key}`'
doubt.dimension_disagrees: 'column “{title}” is {share} of the geometry''s `{dimension}`, by which the loads were turned into stresses. ¶Correct the geometry; if the column is something else, say so with `ignore: {key}`'
doubt.blanks_left_out: the selection left out rows in which column “{title}” is empty, {count} in all; ¶if a label for `where` stands for the rows under it, write it in each
doubt.blank_batches: the rows in which column “{title}” is empty, {count} in all, were taken for a batch of their own; if a label stands for the rows under it, write it in each
doubt.not_zeroed: curve “{name}” starts and ends at about the same load, which is not zero, so its peak may be too high by that much; if the load cell was not zeroed, take the offset off

unused.column: 'column “{title}” was not used, and {suspicion}. ¶{cure}. If it does not matter, say so with `ignore: {key}`'
unused.outcomes: it may say which specimens did not break
unused.origins: it may hold fracture origins
unused.groups: it divides the specimens into groups that may differ
unused.counts: it may say how many specimens each row stands for
unused.sizes: it shows specimens of different sizes
unused.temperatures: it shows tests at different temperatures
unused.rates: it shows tests at different rates
unused.times: it shows times that differ by more than the strengths explain
unused.remarks: it says something of only some specimens, such as “{example}”
unused.use_broke: 'If so, use it with `broke: {key}`'
unused.use_censored: 'If so, use it with `censored: {key}`'
unused.use_broke_or_censored: 'If a yes or a 1 is a fracture, use it with `broke: {key}`; if that is a survivor, with `censored: {key}`'
unused.use_origin: 'Use it with `origin: {key}`, and give each origin its kind under `material.flaws`'
unused.use_count: 'If so, use it with `count: {key}`'
unused.use_batch: 'Make each a series with `group: {key}`, check that they are alike with `batch: {key}`, or select one, as in `{selection}`'
unused.select: Select one value for each series, as in `{selection}`
unused.split_by_rate: Make each rate a series with its own `stress_rate`, as in `{selection}`
unused.keep_one_condition: A series is fitted as one kind of test, so give each kind a file of its own
unused.use_dimensions: If the geometry has that dimension, name the column under `dimensions`
unused.act_on_remarks: 'Read what it says: a specimen that did not break needs a mark in the column that `censored` names, and a faulty test an entry in `exclude`'
unused.split_curves: Give the curves of each kind of test a series of their own
unused.use_batch_unless_outcomes: 'If it tells which specimens broke, reword it as “failed” and “survived”. Otherwise compare the groups with `batch: {key}`, or select one, as in `{selection}`'
unused.use_time: 'If each specimen was held at a steady stress for that time, set `time: {key}`; otherwise keep one condition, as with `{selection}`.'

check.only_compression: Strength in compression is not designed with.
check.only_a_datasheet: A datasheet gives no specimens to examine.
check.equal_residuals: The residuals are all equal.
check.no_residuals: There are no residuals.
check.count_unknown: The datasheet does not say how many were tested.
check.failures: The fit rests on {count} failures
check.failures_of_smallest: The smallest population, “{name}”, has {count} failures
check.too_few: '{tally}, fewer than {enough}. Confidence bounds allow for that; minimums do not, and the other checks are weak: test more specimens.'
check.enough: '{tally}; {enough} are asked for.'
check.fit_passed: Anderson–Darling does not reject the design distribution ({p}).
check.fit_failed: Anderson–Darling rejects the design distribution ({p}), so its low tail may be wrong. Look for a bend in the Weibull plot, and for more than one kind of fracture origin.
check.outlier_passed: Neither the lowest nor the highest value is too extreme ({p}).
check.outlier_failed: The value {strength} (series “{name}”, row {row}) is too {side} for this sample ({p}). Check the record and the fracture; exclude it only for a known fault in the test.
check.low: low
check.high: high
check.mixture_not_run: It needs at least {count} failures.
check.mixture_passed: A mixture of two populations fits no better ({p}).
check.mixture_failed: A mixture of two populations fits better ({p}), so one Weibull law may misjudge the low tail. Fit each kind of fracture origin as a population of its own.
check.batches_not_run: It needs two batches, or two series tested alike, with three failures each.
check.batches_passed: Separate fits of the batches are no better than the pooled one ({p}).
check.batches_failed: Batches that were tested alike differ ({p}), and pooling them flatters the weakest, {weakest}. ¶Find the cause, or select it with `where`. To judge a delivery use `lot`, and to compare treatments `comparison`.
check.sizes_not_run: It needs series of two sizes, with three failures each.
check.sizes_passed: Scaling for {what} explains the series as well as separate fits do ({p}).
check.sizes_failed: Scaling for {what} does not explain the differences between the series ({p}), so it may not hold for a part. Check the kind of flaw and the finish of each series.
check.size: size
check.size_and_rate: size and stress rate
check.no_part: There is no part.
check.ratio_failed: The part's effective size is {ratio} times the nearest tested, so flaws that the specimens did not show may govern it. Test specimens nearer its size, or proof test it.
check.ratio_passed: The part's effective size is {ratio} times the nearest tested, within a factor of 100.
check.at_temperature: 'At {temperature}: {statement}'
check.in_group: 'In “{name}”: {statement}'
check.a_series: series “{name}”
check.a_batch: batch “{batch}” of series “{name}”

obstacle.no_volume: a geometry gives no volume
obstacle.no_area: a geometry gives no area
obstacle.line_loads: its integral is infinite under the line loads of diametral compression
obstacle.no_surface: the mesh has no such faces or edges, or a cut plane touches none
obstacle.no_tension: such flaws see no tension
obstacle.no_fit: the strengths cannot be fitted under it
obstacle.residual: a residual stress is modelled only at the surface, under independent action
obstacle.no_edges: a geometry has no edges to scale by

no_fit.too_few_values: too few distinct values
no_fit.too_few_classes: too few classes hold five values
no_fit.censored: needs a sample with no censoring
no_fit.no_convergence: the search found no optimum
no_fit.no_interior_maximum: the likelihood has no maximum between zero and the lowest value
no_fit.skewness: the sample's skewness is outside its range
no_fit.negative_threshold: the best threshold is below zero
no_fit.no_ceiling: the data show no upper limit
no_fit.single_component: no two distinct components were found

left_out.above_table: above the table
left_out.comment: a comment
left_out.repeated_heading: the headings again
left_out.summary: a summary statistic
left_out.note: a note under the table
left_out.no_value: no value in this column
left_out.below_last_row: below the stated last row
left_out.other_series: outside the stated selection
left_out.zero_count: a count of zero
left_out.excluded: 'excluded: {reason}'
left_out.curves: curves under the table

plot.bound: '{confidence} bound'
plot.estimate: estimate
plot.failure_probability: Failure probability
plot.failure_percent: Failure probability (%)
plot.probability: Probability
plot.target: target
plot.after_proof_test: '{name} after the proof test'
plot.service_stress_bar: Service stress
plot.allowable_untested: Allowable, untested part
plot.allowable_after: Allowable, after the proof test
plot.allowable_stress: Allowable stress
plot.peak_stress: Peak stress
plot.peak_stress_in_part: Peak stress in the part
plot.service_stress: service stress
plot.tested_probabilities: probabilities that the tests covered
plot.stress: Stress
plot.critical_flaw_size: Critical flaw size
plot.volume_flaw: flaw in the volume
plot.surface_flaw: flaw at the surface
plot.in_service: in service
plot.tested_strengths: strengths of the specimens
plot.proof_ratio: Proof stress over service stress
plot.failure_afterwards: failure in service afterwards, {name}
plot.breakage_in_test: breakage in the test, estimate
plot.this_test: this test
plot.stress_rate: Stress rate
plot.strength: Strength
plot.median: median of the model
plot.inert_median: median inert strength
plot.time_in_service: Time in service
plot.service_point: service point
plot.required_life: required life
plot.minimum_life: Minimum life
plot.this_ratio: this test, ratio {name}
plot.ratio: ratio {name}
plot.hottest_element: element of highest risk
plot.unidentified: unidentified
plot.alone: '{name} alone'
plot.all_origins: all origins together
plot.fit: fit, m = {modulus}
plot.confidence_band: '{share} confidence band'
plot.weibull: Weibull
plot.normal: normal
plot.lognormal: lognormal
plot.mixture: mixture
plot.specimens_in_class: Specimens in class
plot.effective_volume: Effective volume
plot.effective_area: Effective area
plot.characteristic_strength: characteristic strength
plot.one_per_cent: "1\u00a0% break"
plot.datasheet: datasheet
plot.the_part: the part
plot.at_probability: "P\u00a0=\u00a0{probability}, {level}"
plot.time_in_the_file: Time on the solver’s clock (s)
plot.state: State
plot.step: Step {step}
plot.worst_state: Worst state
plot.temperature: Temperature ({unit})
plot.modulus: Modulus
plot.range_of_the_part: Range of the part
plot.most_of_the_risk: 90 % of its risk
plot.fit_and_interval: Fit, with its {share} interval
plot.time_under_load: Time under load
plot.run_outs: run-outs
plot.ten_and_ninety: 10 % and 90 % broken
plot.effective_length: Effective length of edge
plot.edge_flaw: flaw at an edge
plot.modulus_axis: Weibull modulus
plot.characteristic_strength_axis: Characteristic strength
plot.qualified_material: qualified material
plot.least_lowest: limit on the weakest
plot.least_level: limit on the level
plot.fit_with_strength: fit, m = {modulus}, σθ = {strength}
plot.inert_fit: fit, inert m = {modulus}
plot.numbered_series: series {name}

geometry.effective_size: stated effective size
geometry.tension: tension
geometry.pure_bending: pure bending
geometry.three_point: three-point bending
geometry.four_point: four-point bending
geometry.compression: compression
geometry.diametral_compression: diametral compression
geometry.ring_on_ring: ring on ring
geometry.pressure_window: round window under pressure
geometry.pressurised_tube: tube under internal pressure
geometry.spinning_disc: spinning disc
geometry.torsion: shaft in torsion
geometry.uniform: uniform stress
geometry.finite_element: finite-element model
geometry.stress_table: table of element stresses
geometry.ball_on_ring: ball on ring
geometry.ball_on_three_balls: ball on three balls
geometry.piston_on_three_balls: piston on three balls
geometry.c_ring: C-ring in compression
geometry.rectangular_plate: simply supported rectangular plate under pressure

variant.simple: simply supported
variant.clamped: clamped
variant.open: open ends
variant.closed: closed ends
variant.plane: plane
variant.axisymmetric: axisymmetric
variant.square: square plate

dimension.length: length
dimension.span: span
dimension.outer_span: outer span
dimension.inner_span: inner span
dimension.width: width
dimension.height: height
dimension.diameter: diameter
dimension.thickness: thickness
dimension.support_diameter: support diameter
dimension.load_diameter: load diameter
dimension.bore: bore
dimension.volume: volume
dimension.area: area
dimension.side: side
dimension.ball_diameter: balls
dimension.wall: wall

cross_section.bar: bar in {loading}
cross_section.rod: rod in {loading}
cross_section.hollow: hollow rod in {loading}

flaw.volume: volume
flaw.surface: surface
flaw.edge: edge

criterion.independent_action: independent action
criterion.normal_stress: normal stress
criterion.batdorf: Batdorf, with Shetty's criterion

alternative.other_flaws: Flaws of another kind
alternative.no_threshold: No threshold
alternative.censored_origins: Censored origins counted
alternative.crack_face_pressure: Pressure in the cracks of the bore
alternative.less_residual_stress: 80 % of the residual stress

family.weibull2: Weibull
family.weibull3: Weibull, 3 par.
family.kies: Kies
family.weibull_mixture: Mixture
family.normal: Normal
family.lognormal2: Lognormal
family.lognormal3: Lognormal, 3 par.

method.mle: likelihood
method.moments: moments
method.regression: regression
method.regression_x: reverse regression
method.nonlinear: nonlinear
method.trimmed_regression: trimmed regression
method.trimmed_nonlinear: trimmed nonlinear
method.class_regression: class regression
method.class_nonlinear: class nonlinear

condition.standard: Test method
condition.date: Date
condition.environment: Environment
condition.temperature: Temperature
condition.finish: Finish
condition.source: Source
condition.notes: Notes
condition.from_to: '{low} to {high}'
condition.proof_test: Every part has passed the proof test.
condition.unloaded_between: A part that is proof tested is unloaded in {shortest} to {longest}.
condition.unloaded_slowly: A part that is proof tested is unloaded in {shortest} or more.
condition.unloaded_quickly: A part that is proof tested is unloaded in {longest} or less.
condition.rank_of_flaws: The flaws that are worst at the temperature of the proof test are the worst in service.
condition.depth_of_layer: The residual stress of {stress} reaches deeper than every flaw. That is doubtful for a thin, chemically strengthened layer.
condition.no_bound: 'The strength data are exact: there is no confidence bound.'
condition.open_finding: The open finding is resolved.
condition.open_findings: The {count} open findings are resolved.
condition.no_target: The part’s failure probability is acceptable. No target is stated, so the part was not judged.

position.hazen: Hazen's plotting positions
position.benard: Benard's plotting positions
position.mean: mean ranks
position.median: exact median ranks

status.passed: passed
status.failed: failed
status.open: open
status.waived: waived
status.not_run: not run

separator.comma: commas between columns
separator.semicolon: semicolons between columns
separator.tab: tabs between columns
separator.pipe: bars between columns
separator.space: spaces between values
separator.none: one value to a line

common.part_of_the_whole: 1/{copies} of the whole
common.page_of: Page {page} of {pages}
common.or: ' or '
common.revision: Revision
common.equation: Equation
common.appendix: Appendix
common.contents: Contents
common.between_rates: at {slowest} to {fastest} (in {shortest} to {longest})
common.rate_or_faster: at {slowest} or faster (in {longest} or less)
common.rate_or_slower: at {fastest} or slower (in {shortest} or more)
common.bound: '{confidence} bound'
common.estimate: Estimate
common.at_confidence: at {confidence} confidence
common.as_an_estimate: as an estimate
common.basis_meaning: 90~% of such specimens survive the B-basis stress and 99~% the A-basis stress, at 95~% confidence, if the Weibull law holds.
common.finding: Finding
common.status: Status
common.meaning_and_cure: What it means
common.waiver: Waiver
common.part: Part
common.material: Material
common.date: Date
common.over_the_life: ' over {life}'
common.failure_probability: Failure probability
common.allowable_stress: Allowable stress
common.series: Series
common.specimens: Specimens
common.strength_data: Strength data
common.flaws: Flaws
common.specimen: Specimen
common.population: Population
common.all_flaws: all flaws
common.row: Row
common.load: Load
common.residual_stress: Residual stress
common.none_known: none known
common.no_life: none
common.met: met
common.missed: missed

formula.tension_bar: $"load" slash (b h)$
formula.pure_bending_bar: $"load" slash Z$, $Z = b h^2 slash 6$
formula.three_point_bar: $"load" times "span" slash (4 Z)$, $Z = b h^2 slash 6$
formula.four_point_bar: $"load" times (L_"o" - L_"i") slash (4 Z)$, $Z = b h^2 slash 6$
formula.tension_rod: $"load" slash (pi r^2)$
formula.pure_bending_rod: $"load" slash Z$, $Z = pi r^3 slash 4$
formula.three_point_rod: $"load" times "span" slash (4 Z)$, $Z = pi r^3 slash 4$
formula.four_point_rod: $"load" times (L_"o" - L_"i") slash (4 Z)$, $Z = pi r^3 slash 4$
formula.diametral_compression: $2 times "load" slash (pi times "diameter" times "thickness")$
formula.simple_window: $3 (3 + nu) slash 32 times "load" times ("diameter" slash "thickness")^2$
formula.clamped_window: $3 slash 16 times "load" times ("diameter" slash "thickness")^2$
formula.pressurised_tube: $"load" times ("diameter"^2 + "bore"^2) slash ("diameter"^2 - "bore"^2)$
formula.torsion: $16 times "load" slash (pi times "diameter"^3)$
formula.tension_hollow: $"load" slash (pi (r^2 - r_"i"^2))$
formula.pure_bending_hollow: $"load" slash Z$, $Z = pi (r^4 - r_"i"^4) slash (4 r)$
formula.three_point_hollow: $"load" times "span" slash (4 Z)$, $Z = pi (r^4 - r_"i"^4) slash (4 r)$
formula.four_point_hollow: $"load" times (L_"o" - L_"i") slash (4 Z)$, $Z = pi (r^4 - r_"i"^4) slash (4 r)$
formula.hollow_torsion: $16 times "load" times "diameter" slash (pi ("diameter"^4 - "bore"^4))$
formula.ring_on_ring: $3 times "load" slash (2 pi t^2) times [(1 + nu) ln(a slash b) + (1 - nu) (a^2 - b^2) slash (2 c^2)]$, with the thickness $t$ and the radii $a$ of the support, $b$ of the load and $c$ of the disc
formula.square_ring_on_ring: $3 times "load" slash (2 pi t^2) times [(1 + nu) ln(a slash b) + (1 - nu) (a^2 - b^2) slash (2 c^2)]$, with the thickness $t$, the radii $a$ of the support and $b$ of the load, and $pi c^2$ the area of the plate
formula.piston_on_three_balls: $3 times "load" slash (4 pi t^2) times [(1 + nu) (1 + 2 ln(a slash b)) + (1 - nu) (a^2 - b^2 slash 2) slash c^2]$, with the thickness $t$ and the radii $a$ of the support, $b$ of the piston and $c$ of the disc
formula.ball_on_ring: $3 times "load" slash (4 pi t^2) times [(1 + nu) (1 + 2 ln(a slash b)) + (1 - nu) (a^2 - b^2 slash 2) slash c^2]$, with the thickness $t$, the radii $a$ of the support and $c$ of the disc, and $b = 0.325 t$
formula.ball_on_three_balls: $"load" slash t^2 times exp[0.697 (1 + nu) - 0.118 ln(t slash a) - 0.728 (c t^2 slash a^3)^(1 slash 4)]$, with the thickness $t$ and the radii $a$ of the support and $c$ of the disc; for balls that touch, $a$ is their diameter over $sqrt(3)$. The formula is recalled from Staudacher, Lube and Supancic (2023)
formula.c_ring: $"load" times r_"n" slash (2 b r_"o" (r_"m" - r_"n"))$, with the width $b$, the outer, inner and mean radii, and $r_"n" = (r_"o" - r_"i") slash ln(r_"o" slash r_"i")$
formula.rectangular_plate: $beta times "load" times ("short side" slash "thickness")^2$, with $beta$ = {factor} from Lévy’s series for these sides and this $nu$

summary.checks_passed: '{count} passed'
summary.checks_failed: '{count} failed'
summary.checks_waived: '{count} waived'
summary.checks_not_run: '{count} not run'
summary.logo: Logo
summary.project: Project
summary.document: Document
summary.open_finding: 1 open finding
summary.open_findings: '{open_count} open findings'
summary.a_load_of: ' (a load of {allowable_load})'
summary.remedy_lower_stress: Lower the service stress to {allowable_stress}{load}.
summary.no_crack_growth_test: ', with no crack growth in the test'
summary.remedy_proof_test: Proof test every part at {needed}{load}{how}\; an estimated {survivors} would survive.
summary.remedy_more_specimens: Test about {specimens_needed} specimens in all, if the new ones are like those tested.
summary.remedies: 'Any one of these would make it pass:'
summary.after_proof_test: ', after the proof test at {stress},'
summary.claim_none_after_proof: The proof test at {stress} removes every flaw that the model says could break in service{life}#if is_uncertain [, {at_confidence}]. Without the test, the failure probability is {untested}.
summary.claim_under_threshold: 'The service stress #if has_residual [does not overcome the residual compression#if has_threshold [ and the threshold]] else [stays under the stated threshold], so no flaw that the model knows of can break the part.'
summary.claim_bound: With {confidence} confidence, the probability that {subject} breaks{when} is at most {at_most}.
summary.claim_estimate: The probability that {subject} breaks{when} is estimated at {estimate}, with no confidence bound.
summary.acceptable: Acceptable
summary.meets_target: The target of {target} is met.
summary.not_acceptable: Not acceptable
summary.does_not_meet_target: The target of {target} is not met.
summary.no_requirement_stated: No requirement stated
summary.service_stress: Service stress
summary.load: load {load}
summary.target: target {target}
summary.margin: Margin
summary.margin_formula: allowable / service − 1
summary.margin_figure: Service stress and allowable stress on one scale
summary.material_qualification: Material qualification
summary.report_describes_strength_material: This report describes the strength of the material as it was tested. No part is assessed, so there is no verdict.
summary.interval: '{interval_confidence} interval {modulus_interval}'
summary.weibull_modulus: Weibull modulus
summary.mean: Mean ({unit})
summary.b_basis: B-basis ({unit})
summary.a_basis: A-basis ({unit})
summary.covers_life: '*This report covers {life} under load,* allowing for slow crack growth.'
summary.covers_fast_fracture: '*This report covers fast fracture only, not time under load.* Glass and many ceramics weaken under a lasting stress.'
summary.prepared_by: Prepared by
summary.checked_by: Checked by
summary.approved_by: Approved by
summary.signature_and_date: Signature and date
summary.open_findings_title: Open findings
summary.waived: Waived
summary.see_basis: They are given in full under Basis.
summary.datasheet_values: Datasheet values
summary.specimens_in_series: '{specimens} specimens in {series} series'
summary.modulus_checks_leave_out: . The modulus and the checks leave out the series in compression.
summary.checks_of_the_model: Checks of the model
summary.summary: Summary
summary.no_findings_were_raised: No findings were raised.
summary.strength_assessment: Strength assessment
summary.at_temperature: '{value} at {temperature}'
summary.at_the_factor: ' at {factor} times the service stress'
summary.the_part: the part
summary.any_of: any of {quantity} parts
summary.claim_may_be_certain: On this evidence, it may be all but certain that {subject} breaks{when}.
summary.remedy_size: Raise the {dimension} to {length}, with every load as it is.
summary.and_unload_at: ', and unload at {rate}'
summary.limits_are_met: Every series reaches every minimum. No confidence bound is added to these figures.
summary.limits_are_missed: 'Minimums missed: {missed} of {count}, by series {names}.'
summary.acceptable_on_conditions: Acceptable on conditions
summary.conditions: 'It holds only if:'
summary.risk_without_test: Risk without the test
summary.none_known_after_it: none known after it
summary.beyond_the_factor: beyond the factor of {factor}
summary.figure: Figure
summary.value: Value
summary.minimum: Minimum
summary.limits: Minimums
summary.load_and_stress: '{load} (a peak stress of {stress})'
summary.load_each_part: 'Load each part #if has_step [as in step {step} of the model] else [as in service], to {load}.'
summary.do_so_at: Do so at {temperature}.
summary.keep_it_dry: Test it dry, so that no crack grows.
summary.take_to_load: Take {time} to load it.
summary.hold_it: Hold it for at least {hold}, and no longer than need be.
summary.unload_it: Unload it in {time}
summary.allowed_between: ; {shortest} to {longest} is allowed
summary.allowed_up_to: ; up to {longest} is allowed
summary.allowed_from: ; {shortest} or more is allowed
summary.expect_a_yield: '{survivors} survive, {at_confidence}.'
summary.tested_in: '. Test conditions: {surroundings}'
summary.growth: '$n$ = {exponent}#if has_b [, $B$ = {b}], #if is_fitted [fitted] else [from the stated constants]'
summary.growth_by_temperature: As stated for each temperature
summary.origins_left_out: Origins left out
summary.lot_acceptance: Acceptance of a lot
summary.allowed_any: ; the verdict holds for any other time too
summary.remedy: 'This would make it pass:'
summary.series_compared: '{series} series, each fitted by itself'
summary.meets_target_with_test: With the test, the target of {target} is met.
summary.qualifying_data: Qualifying data
summary.inert_modulus: Inert Weibull modulus
summary.keep_it_dry_and_brief: Test it dry and unload it at once, since no crack is taken to grow.
summary.transients: Transients
summary.repeats_of_step: '{repeats} in the life#if has_step [ (step {step})], with {share} of the risk'
summary.interpolated: ; for the part, interpolated, {modulus}

basis.basis: Basis
basis.in_the_volume: in the volume
basis.on_the_surface: on the surface
basis.duty_entry: '{share} of the time at {level} of the peak'
basis.sine_wave_stress_ratio: a sine wave with a stress ratio of {cycle_ratio}
basis.steady: Steady
basis.requirement: Requirement
basis.target: A failure probability of at most {target}{life}, {at_confidence}
basis.service: Service
basis.peak_principal_stress: Peak principal stress {stress}
basis.from_a_load_of: ', from a load of {load}'
basis.peak_stress_from_load: Peak stress from load
basis.load_over_time: Load over time
basis.threshold_stress: Threshold stress
basis.poisson_ratio: Poisson's ratio $nu$
basis.youngs_modulus: Young's modulus
basis.density: Density
basis.fracture_toughness: Fracture toughness
basis.multiaxial_criterion: Multiaxial criterion
basis.constant: ; constant {shetty_constant}
basis.geometry_loading_not_scale: Geometry and loading. Not to scale.
basis.assumptions: Assumptions
basis.material_isotropic_linear_elastic: The material is isotropic, linear-elastic and brittle. It breaks at its worst flaw, and only tension opens a flaw.
basis.part_same_flaws_specimens: 'The part has the same flaws as the specimens: the same material, process#if is_by_temperature [ and finish] else [, finish and temperature].'
basis.weibull_law_holds_probabilities: The Weibull law holds at probabilities far below those tested. The confidence bound allows for the scatter of the sample, not for an error in the model or the loads#if not has_factor [; no further safety factor is applied].
basis.strengths_given_no_stress: 'Strengths given with no stress rate are taken as inert: no crack grew while they were measured. If they were measured in moist air, they hold for loading as fast as the test, in air no damper.'
basis.nothing_breaks_below_stated: The stated threshold is the least inert strength, and is taken as exact. Where cracks grow, a lasting stress below it can still break the part.
basis.fractures_origins_count_survivors: 'Fractures from these origins count as survivors, and their risk is left out:'
basis.not_covered: '*Not covered:* #if is_timeless [time under load, ]contact and impact stresses, residual and thermal stresses unless the stated stress includes them, damage in handling or service, true cyclic fatigue, creep and corrosion.'
basis.findings: Findings
basis.unused_waivers: 'Waivers given but not needed:'
basis.notes: Notes
basis.see_the_duty: The duty below
basis.step: Step
basis.level: Level of load
basis.repeats: Repeats
basis.share_of_life: Share of life
basis.entry: Entry
basis.the_duty: The duty, and the share of the estimated risk that each entry causes in an untested part.
basis.residual_stress_is_exact: The residual compression is taken as exact, as lasting, and as deeper than every flaw. Fracture from the tension in the core, as at an inclusion, is not assessed.
basis.on_the_edges: on the edges
basis.for_any_of: ', for any of {quantity} parts breaking'
basis.safety_factor: Safety factor
basis.on_the_service_stress: '{factor}, on the service stress. Every probability includes it, and every allowable is divided by it.'
basis.strengths_are_loads: Every strength here is a breaking load, as it was measured. It holds only for specimens of this shape, loaded in this way.

data.weibull_modulus: Weibull modulus $m$
data.characteristic_strength: Characteristic strength $sigma_theta$
data.number_not_stated: Number not stated
data.geometry: Geometry
data.source: Source
data.datasheet_bounds: These datasheet values are taken as maximum-likelihood estimates. Bounds come from the simulated laws of the pivots for that number of specimens (Thoman et al., 1969), which give the modulus a {interval_confidence} interval of {modulus_interval}.
data.datasheet_bounds_approximate: ' With a threshold and specimens whose stress is not uniform, the bounds are approximate.'
data.datasheet_distribution_weibull_paper: The datasheet's distribution on Weibull paper
data.test_data_and_fit: Test data and fit
data.stress_rate: Stress rate
data.conditions_of_each_series: Conditions of each series.
data.conditions: Conditions
data.strengths_specimens_broke_lists: Strengths of the specimens that broke, in {unit}. @specimens lists them.
data.specimens: Specimens
data.fractures: Fractures
data.mean: Mean
data.std_dev: Std. dev.
data.lowest: Lowest
data.highest: Highest
data.b_basis: B-basis
data.a_basis: A-basis
data.specimens_excluded_gives_reasons: '*Specimens excluded: {excluded}.* @reading gives the reasons.'
data.design_uses_weibull_distribution: 'The design uses a #if has_no_threshold [two-parameter] Weibull distribution fitted by maximum likelihood, with no unbiasing.'
data.series_share_one_likelihood: 'The series #if is_by_temperature [of one temperature] share one likelihood, each at its own effective size.'
data.flaw_population_censors_others: Each flaw population censors the others, and their risks add.
data.fractures_unidentified_origin_enter: The {unidentified} fractures of unidentified origin enter with the summed hazard.
data.intervals_bounds_conditional_method: Intervals and bounds are by the conditional method of Lawless (1978); each end of an interval holds at {confidence}.
data.bounds_approximate: 'With a residual stress, or a threshold and specimens whose stress is not uniform, they are approximate: the likelihood is weighted by $1 slash (m + 1)^2$ in place of $1 slash m^2$, a rule that was checked by simulation.'
data.the_design_distribution: The design distribution.
data.counts_leave_out_unidentified: The counts leave out the {unidentified} unidentified fractures.
data.censored: Censored
data.modulus_with_symbol: Modulus $m$
data.interval: '{interval_confidence} interval'
data.strengths_on_weibull_paper: Strengths on Weibull paper
data.points_are_at: Points are at {plotting_position}
data.adjusted_for_survivors: ', adjusted for survivors'
data.shown_strength_equally_probable: Each is shown at the strength that is equally probable in series “{name}”.
data.strengths_compression_series_own: Strengths in compression, each series with its own fit
data.they_compared_never_scaled: They are compared, and never scaled to a part.
data.standard_method: '#if has_several [Each complete series by itself] else [The series], by the method of ASTM C1239 and ISO 20501: the unbiased modulus, and intervals from simulated pivots (Thoman et al., 1969). #if has_rates [They are of the strengths as measured, with the cracks that grew in the test, while the design’s modulus is the inert one.] else [They hold over all samples of this size, while those of the design are for this sample’s own spread, so the two differ a little.] This is no claim of conformity.'
data.modulus: Modulus
data.unbiased: Unbiased
data.datasheets: Datasheet values.
data.test_and_source: Test and source
data.datasheets_bounds: They are taken as maximum-likelihood estimates. Bounds come from the simulated laws of the pivots for those numbers of specimens (Thoman et al., 1969).
data.datasheet_made_inert: 'Cracks grew in those tests, so the values are converted to inert ones, with a modulus of {modulus}. '
data.loading: Loading
data.held: Steady, until fracture or the end of the test
data.strengths_at_temperature: Strengths at {temperature} on Weibull paper
data.held_for_an_hour: A strength here is the steady stress that is borne for one hour.
data.modulus_is_inert: Its modulus $m$ is that of the inert strengths. Where cracks grow in a test at a steady rate, the strengths scatter less, with a modulus of up to $m (n + 1) slash (n - 2)$.
data.various: various
data.shortest: Shortest
data.longest: Longest
data.times_to_fracture: Times to fracture under steady stresses. @specimens lists them, with the run-outs.
data.inert: 'Inert: no crack is taken to grow'

model.histogram_of_series: Histogram of series “{series}”
model.unavailable: Unavailable
model.every_fit_series_stresses: Every fit to series “{name}”. Stresses are in {unit}.
model.distribution: Distribution
model.method: Method
model.shape: Shape
model.scale: Scale
model.limits: Limits
model.mixture_weak_share: 'The mixture''s weak share is {weak_share}. '
model.three_parameter_likelihood_fit: 'The three-parameter likelihood fit has standard errors of {modulus} (shape), {scale} (scale) and {threshold} (threshold). '
model.weibull_likelihood_fit: 'For the Weibull likelihood fit, the $p$ of $chi^2$ is {p}. '
model.key_to_the_fits: Shape and scale are the modulus and scale of a Weibull or Kies law, the standard deviation and mean of a normal law, and the standard deviation of the logarithm and the median of a lognormal law, above any threshold. Limits are the threshold and Kies's ceiling. $chi^2$ uses {chi_squared_classes} classes of equal probability; KS is Kolmogorov–Smirnov and AD Anderson–Darling, with $p$ in brackets. ΔAICc is the corrected Akaike criterion above that of the best fit. $sigma(P)$ is the strength at failure probability $P$. Trimmed fits leave out {trim} values at each end.
model.curves_likelihood_fits: The curves are the likelihood fits.
model.is_the_model_right: Is the model right?
model.checks_design_distribution_test: Checks of the design distribution. A test fails at $p$ below 0.05.
model.check: Check
model.outcome: Outcome
model.detail: Detail
model.other_estimators_distributions_shown: Other distributions are shown for comparison; none is used in the design. Fits that look alike over the data differ most in the low tail, where a design lies.
model.they_treat_all_fractures: They treat all the fractures of a series as one population.
model.likelihood_fits_series_anderson: 'Likelihood fits to each series: the Anderson–Darling $p$, and the strength in {unit} at a failure probability of $10^(-6)$. #if is_full [@all-fits has every fit.] else [The attached results have every fit.]'

scaling.scaling: Scaling
scaling.weakest_link: A larger stressed region is more likely to hold a severe flaw. With a peak stress $sigma$, and $g$ the local tensile stress over that peak, the risk of rupture $R$ and the failure probability $P$ are (Weibull, 1951)
scaling.effective_size_meaning: '{size} is the effective size#if has_several [, which is a volume, an area or a length of edge, as the flaws lie], and $sigma_0$ is the characteristic strength of unit size.'
scaling.with_a_threshold: 'With the threshold #su, $g sigma$ becomes $g sigma - su$ where that is positive, so the stressed size depends on the load; the sizes below are those with no threshold.'
scaling.independent_action: Under independent action, $g^m$ is summed over the tensile principal stresses.
scaling.averaging_criterion: Under the multiaxial criterion, $g^m$ is averaged over all open crack planes and divided by its value in uniaxial tension.
scaling.bending_outer_span_inner: In bending, the outer span $L_"o"$ and the inner span $L_"i"$ (zero with three points, and $L_"o"$ in pure bending) give an effective length
scaling.and_for_a_rod: and for a rod
scaling.as_stated: as stated
scaling.by_numerical_integration_of: by numerical integration of @risk
scaling.effective_volumes: Effective volumes
scaling.effective_areas: Effective areas
scaling.at_modulus: at
scaling.lengths_are_in: Lengths are in {length}.
scaling.body: Body
scaling.calculation: Calculation
scaling.series_pooled_fit: series “{series}” in the pooled fit
scaling.the_specimens: the specimens
scaling.from_the_reference: At the characteristic strength $sigma_theta$ of {whose}, $R = 1$, so
scaling.the_likelihood_gives: The fit gives $sigma_0 = {scale} thin {scale_unit}$.
scaling.strength_against_effective_size: Strength against effective size
scaling.series_placed_own_fractures: Each series is placed by its own fractures, at the pooled modulus.
scaling.strengths_inert_uniform_stress: ' Strengths are inert, and for uniform stress.'
scaling.standard_bar: What the fit predicts for three tests of a standard bar, {width} wide and {height} high, over {span} (inner span {inner_span}).
scaling.test: Test
scaling.effective_size: Effective size
scaling.characteristic_strength: Characteristic strength ({unit})
scaling.where_the_risk_lies: Where the risk lies
scaling.elements: Elements
scaling.stress_field: Stress field
scaling.step: ', step {step}'
scaling.peak: peak
scaling.rescaled_to: ', rescaled to {stress}'
scaling.cut_planes: Cut planes
scaling.not_counted_free_surface: '{cut_planes}, not counted as free surface'
scaling.of_other_materials: Of other materials
scaling.elements_not_assessed: '{elements_of_other_materials} elements, not assessed'
scaling.boundary_cells: Boundary cells
scaling.which_only_mark_boundary: '{boundary_cells}, which only mark the boundary'
scaling.integration: Integration
scaling.integration_error: '{integration_points} points; estimated error at most {integration_error}. The solver''s own error is not included.'
scaling.density_risk_model_share: Density of risk on the model, as a share of that at the peak
scaling.drawn_largest_principal_stress: It is drawn from the largest principal stress.
scaling.hot_spots_elements_hold: 'Hot spots: the elements that hold most of the risk, with their copies.'
scaling.element: Element
scaling.peak_stress: Peak stress ({unit})
scaling.share_of_risk: Share of risk
scaling.of_which_pyramids: ', of which {count} are pyramids'
scaling.volume_of_the_part: Volume, with copies
scaling.states: States
scaling.every_increment: '{states}: every increment of #if has_several [steps] else [step] {steps}'
scaling.worst_state: Worst state
scaling.step_time_and_peak: Step {step}#if has_time [ at {time}], with a peak of {stress}
scaling.in_step: '{share} in step {step}'
scaling.left_out: Left out
scaling.springs_and_the_like: 'Springs, masses, contacts and surface loads: {count}'
scaling.joined: Joined
scaling.pairs_of_faces: 'Pairs of faces that lie on one another: {count}'
scaling.peak_stress_through_states: Peak stress through the states
scaling.each_plane_takes_its_worst: Each crack plane at each point is assessed in its own worst state. The one marked has the highest risk by itself.
scaling.with_a_residual_stress: With a residual stress, $g sigma$ becomes $g sigma + sigma_"r"$ where that is positive, so the stressed size depends on the load; the sizes below are those without it.
scaling.temperature_at_the_peak: Temperature at the peak stress through the states
scaling.effective_lengths: Effective lengths of edge
scaling.check_at_a_rate: 'To check it from a series at the rate $u$, well below the plateau: $sigma_0^(n - 2) = sigma_theta^(n + 1) X^((n - 2) slash m) slash ((n + 1) B u)$, where $X$ is the specimen’s effective size at the modulus $m n slash (n - 2)$.'
scaling.riskier_than_the_highest: . It has more risk than the state of the highest peak

allowable.definition: 'The allowable stress #sa is the peak stress at which the failure probability reaches the target#if is_proved [, here with no credit for the proof test]. #if has_factor [It is assessed with the safety factor $f = {factor}$.] The target of {target} is a risk #if has_quantity [for each part] of #if has_quantity [$R = -ln(1 - P) slash {quantity} = {risk}$] else [$R = -ln(1 - P) = {risk}$]. #if is_closed_form [From @risk, the estimate is]'
allowable.by_iteration: The estimate, ${symbol} = {stress}$ {unit}, is found by iteration and can be checked by substitution.
allowable.strength_needed: By @history, with $n = {exponent}$, $B = {b}$ {unit}²·s and an equivalent time at the peak of $t = {time}$ s, a flaw at the peak needs the inert strength
allowable.risk_estimated_allowable: The risk at the estimated allowable,
allowable.which_adds_up_target: ', which adds up to the target'
allowable.effective_size_load_numerical: '{size} is the effective size under this load, by numerical integration.'
allowable.long_times_modulus: For long times it is the effective size at the modulus $m n slash (n - 2)$.
allowable.why_a_bound: The fit is uncertain, and a small error in $m$ grows over the distance from the tests to the target. Allowing for that gives the {confidence} lower bound, *{bound}*#if shows_integral [ (@bound)].
allowable.service_stress_failure_probability: At the service stress of {stress} the failure probability#if is_proved [ of an untested part] is estimated at {estimate}
allowable.with_a_bound_of: ', with a bound of {bound}'
allowable.bound_solves: With $N$ fractures among strengths $x_i$ of effective sizes $V_i$, and $T = sum V_i x_i^m$ over all the specimens, the bound solves
allowable.fractures: fractures
allowable.where_gamma_distribution_function: where $G_N$ is the gamma distribution function of shape $N$, and every size varies with $m$.
allowable.allowables_rounded_down: Allowables#if is_proved [ of an untested part], rounded down.
allowable.stress: Stress
allowable.target: target
allowable.not_computed: Not computed
allowable.acceptable: acceptable
allowable.not_acceptable: not acceptable
allowable.used: ' (used)'
allowable.as_stated_used: As stated (used)
allowable.what_if: What if an assumption is wrong? Each row changes one, and fits the data again; {at_confidence}#if is_proved [, after the proof test].
allowable.batdorf_criterion_takes_poisson: Batdorf's criterion takes Poisson's ratio as {assumed_poisson_ratio}.
allowable.assumption: Assumption
allowable.verdict: Verdict
allowable.failure_probability_against_stress: Failure probability against stress
allowable.for_the_life: It is for {life} in service.
allowable.below_shaded_band_curves: Below the shaded band, the curves are an extrapolation.
allowable.critical_flaw_size: Critical flaw size
allowable.crack_depth_runs_once: A crack of depth $a = (K_"Ic" slash (Y sigma))^2 slash pi$ runs at once, with $Y = 1.12$ at the surface and 1 in the volume. At the service stress that depth is {sizes}.
allowable.smaller_cracks_can_grow: Smaller cracks can grow to it in service.
allowable.critical_flaw_figure: Critical flaw size against stress
allowable.of_many_histories: The allowable stress is the highest peak of any state at which the failure probability reaches the target of {target}. It is found by scaling every stress alike, and no temperature.
allowable.over_the_factor: 'Divided by the safety factor, the estimate is #sa = {stress}/{factor} = {estimate}, rounded down. '

proof.proof_test: Proof test
proof.every_part_loaded_peak: 'Every part is loaded to a peak stress #sp of {stress}'
proof.a_load_of: ' (a load of {load})'
proof.which_times_service_stress: ', which is {ratio} times the service stress.'
proof.test_another_load_case: The test is another load case, step {step} of the model. Each point and each crack plane is credited only with the stress that the test puts on it.
proof.test_must_load_part: The test must load the part as service does, and must not scratch it. A part that could be turned or flipped must be marked, or tested each way.
proof.no_crack_taken_grow: No crack is taken to grow during the test.
proof.at_rate: at {rate}
proof.in_time: in {time} ({rate})
proof.cracks_grow_during_test: 'Cracks grow during the test as they do in service. It is loaded #if is_at_once [at once] else [{loading}], #if has_hold [held for {hold},] and unloaded {unloading}.'
proof.survivor_no_flaw_test: A survivor has no flaw that the test would have broken, so its risk in service is
proof.above: above
proof.and_zero_below_it: and zero below it.
proof.test_then_service: test, then service
proof.test_alone: test alone
proof.effect_proof_test: The effect of the proof test.
proof.quantity: Quantity
proof.yield_parts_survive_test: 'Yield: parts that survive the test'
proof.yield_if_loaded_slowly: The same, if loading takes 10~s
proof.probability_untested: Failure probability in service, with no test
proof.probability_after: Failure probability in service, after the test
proof.allowable_stress_after_test: Allowable stress after the test
proof.allowable_load_after_test: Allowable load after the test
proof.proof_stress_target_requires: Proof stress that the target requires
proof.part_meets_target_without: The part meets the target without the test.
proof.no_stress_is_enough: '*No proof stress that any part would survive meets the target in this test.*'
proof.estimate_meets_target_without: The estimate meets the target without the test, but the bound does not.
proof.required_stress_only_just: The required stress only just meets the target, with no margin.
proof.unloading_range: 'Slow unloading breaks more weak parts, and fast unloading weakens the survivors less. With the rest of the test as stated, the verdict is the same for unloading #if has_no_limit [at any rate] else [{unloading_range}].'
proof.unreached_share: The share of the service risk that the test does not reach is {unreached_share}.
proof.test_does_damage_flaw: 'The test does damage: a flaw at the peak needs an estimated inert strength of {strength_needed} to survive it.'
proof.every_survivor_keeps_strength: Every survivor keeps a strength of at least {minimum_strength}
proof.lasts_least_service: ', and lasts at least {minimum_life} in service (@minimum)'
proof.figures_next_separate_bound: ' These figures and the next are each a separate {confidence} bound over $n$ and $B$, so one does not follow from another.'
proof.too_slow_to_guarantee: '*At this unloading rate no proof stress can guarantee that no survivor breaks in service,* #if is_fitted [{at_confidence},] because cracks go on growing as the load comes off. #if is_practical [Unloading at {rate} or faster would allow it.] else [No machine unloads fast enough for that.]'
proof.proof_stress_rules_out: A proof stress of {stress} removes every flaw that the model says could break in service
proof.slowest_unloading: ; no proof stress would if the unloading were slower than {rate}
proof.figure: What a harder proof test removes, and what it costs
proof.at_temperature: The test is made at {temperature}.
proof.raises_the_risk: '*The test weakens the survivors by more than it removes, so it raises the risk.*'

life.life: Life
life.slow_crack_growth: Slow crack growth
life.crack_grows_speed_proportional: A crack grows at a speed proportional to the $n$th power of its stress intensity. To survive a history of stress $sigma(t)$, a flaw must start with the inert strength
life.which_takes_place_stress: which takes the place of the stress at each point.
life.stated_growth: 'The stated #if has_b [$n$ and $B$ are] else [$n$ is] taken as exact: no bound allows for an error there.'
life.fitted_growth: The exponent is fitted to the rise of strength with stress rate, whose log–log slope is $1 slash (n + 1)$, and every bound carries its uncertainty.
life.no_inert_series: With no inert series, the tests fix only the product $B S^(n - 2)$. The $B$ and $sigma_0$ of the worked calculation are therefore one convenient pair, not properties of the material. The first term is left out#if has_rate [, and no load is taken to come on faster than {fastest_rate}, the fastest test].
life.survivor_proof_test_keeps: A survivor of the proof test keeps the strength $S = sp$, and its least time at the peak stress $sigma$ is
life.survivor_after_unloading: 'With unloading at the rate $u$, and $s$ the lesser of #sp and $((n - 2) B u)^(1 slash 3)$, a survivor of the proof test has the least strength $S$ and the least time at the peak stress $sigma$ of'
life.worst_crack_plane_feels: The worst crack plane feels {worst_plane} times the stress that it would in uniaxial tension, so here $B$ is divided by the square of that.
life.estimate: ' (estimate {estimate})'
life.crack_growth_exponent: Crack-growth exponent $n$
life.with_interval: ', with a {interval_confidence} interval of {exponent_interval}'
life.constant: Constant $B$
life.required_life: Required life
life.duty_factor: Time at the peak that does the same damage
life.of_the_life: '{duty_factor} of the life'
life.life_service_stress_target: Life at the service stress and the target
life.same_after_proof_test: The same, after the proof test
life.minimum_life_survivor_test: Minimum life of a survivor of the test
life.strength_against_stress_rate: Strength against stress rate
life.strength_probability_and_time: Strength, probability and time
life.each_line_is_a_stress: Each line is the stress at which a part with no proof test has that failure probability.
life.failure_probability_against_time: Failure probability against time at the service stress
life.proof_test_diagram: Proof-test diagram
life.each_line_is_a_life: Each line is the least life of a survivor, for one ratio of proof stress to service stress.
life.lines_bend_down_merge: The lines bend down and merge where the unloading is too slow to keep the proof stress as a strength.
life.fitted_to_times: The exponent is fitted to the times to fracture, which fall as $sigma^(-n)$, in one likelihood with the run-outs and any other series. Every bound carries its uncertainty.
life.stress_against_time_to_fracture: Stress against time to fracture
life.repeats_keep_their_number: Every life here holds the stated number of transients. A longer life with more of them needs its own analysis.
life.b_from_speed: The speed is $v_0 (K slash K_"Ic")^n$, so $B = 2 K_"Ic"^2 slash (v_0 Y^2 (n - 2))$, with $K_"Ic"$ = {toughness}, {speeds}.
life.speed: $Y$ = {shape_factor} and $v_0$ = {velocity}#if has_coefficient [ (that is $A K_"Ic"^n$, with $A$ = {coefficient} for $K$ in MPa·√m)]
life.missed_however_short: 'None: {at_confidence}, the target is missed however short the life'

appendix.selected: ' Selected: “{column}” is {values}.'
appendix.rank: Rank
appendix.name: Name
appendix.origin: Origin
appendix.batch: Batch
appendix.specimens_extremes_percentiles_listed: Of {specimens} specimens, the extremes and the percentiles are listed; the attached data hold them all.
appendix.plus_sign_marks_specimen: A plus sign marks a specimen that did not break.
appendix.values_given_spec: Values given in the spec, in {unit}.
appendix.sheet: sheet “{sheet}”
appendix.decimal_point: decimal point
appendix.decimal_comma: decimal comma
appendix.headings_in_row: 'Headings in row {header_row}. '
appendix.column_in_rows: Column “{column}”, in {unit}\; rows {rows_used}.
appendix.loads_turned_into_stresses: ' The loads are turned into stresses through the geometry.'
appendix.column_gives: ' Column “{column}” gives {role}.'
appendix.how_data_read: How the data were read
appendix.source_series: The source of each series.
appendix.reading: Reading
appendix.no_row_left_out: No row of any series was left out.
appendix.rows_left_out: Rows that were left out.
appendix.rows: Rows
appendix.reason: Reason
appendix.content: Content
appendix.every_fit: Every fit
appendix.symbols_and_references: Symbols and references
appendix.failure_probability: failure probability
appendix.risk_of_rupture: risk of rupture, $-ln(1 - P)$
appendix.p_value: $p$-value of a statistical test
appendix.agreement_plotted_fitted: agreement of plotted and fitted $P$
appendix.weibull_modulus: Weibull modulus
appendix.peak_principal_stress: peak principal stress
appendix.stress_at_which_break: stress at which 63.2~% break
appendix.unit_strength: $sigma_theta$ of unit effective size
appendix.allowable_stress: allowable stress
appendix.proof_stress: proof stress
appendix.threshold_stress: threshold stress
appendix.local_tensile_stress_over: local tensile stress over the peak
appendix.effective_length: effective length of a beam
appendix.width_height_bar: width and height of a bar
appendix.radius_of_a_rod: radius of a rod
appendix.the_gamma_function: the gamma function
appendix.section_factors_bent_rod: section factors of a bent rod
appendix.fracture_toughness_crack_shape: fracture toughness; crack shape factor
appendix.crack_growth_parameters: crack-growth parameters
appendix.inert_strength_needed_survive: inert strength; that needed to survive
appendix.revision_history: Revision history
appendix.description: Description
appendix.by: By
appendix.provenance: Provenance
appendix.made_by: This report was made by {name} {version}. Its results and its inputs are attached to this file, and the program can recompute it from them alone.
appendix.the_input_files: The input files.
appendix.file: File
appendix.bytes: Bytes
appendix.too_large_to_attach: ' (too large to attach)'
appendix.peaks_of_curves: '{file}: each specimen is the greatest magnitude in column “{column}”, in {unit}, of one of {count} curves.'
appendix.not_read_as_curves: ' No specimen was taken from {names}.'
appendix.columns_not_used: ' Columns not used: {names}.'
appendix.columns_ignored: ' Columns knowingly ignored: {names}.'
appendix.residual_stress: residual stress at the surface
appendix.intensity_and_rank: $sigma_0^(-m)$; rank of a flaw
appendix.radius_of_the_bore: radius of its bore
appendix.own_dimension: each specimen’s {dimension}
appendix.section_modulus: section modulus
appendix.too_many_to_list: With so many series the specimens are not listed. The attached files hold them.

temperature.temperature: Temperature
temperature.assumed: ' (assumed: the worst in the tested range)'
temperature.each_has_its_own_fit: Each temperature has its own fit. Between two of them, the modulus $m$ and $ln lambda = -m ln sigma_0$ are linear in temperature; outside them, the nearest holds.
temperature.the_fits: The fits, in {unit} and {length}. The characteristic strength $sigma_theta$ and the effective size of the first inert specimens give $sigma_0$, as $sigma_theta$ times that size to the power $1 slash m$.
temperature.modulus_against_temperature: Weibull modulus against temperature
temperature.strength_against_temperature: Strength against temperature
temperature.strength_of_first_specimens: It is the inert characteristic strength of the first specimens.
temperature.growth_table: Crack growth, as stated. Between rows, $n$ and $ln B$ are linear in temperature.
temperature.takes_the_nearest: At {temperature} the part takes the fit of {lower}.
temperature.lies_between: The part, at {temperature}, lies {weight} of the way from {lower} to {upper}, so
temperature.each_point_its_own: 'The stressed material spans {range}, and nine tenths of the risk lie at {of_the_risk}. A flaw keeps its rank $u$, the number of worse flaws in unit size, when the temperature changes. The risk is the integral over the part of the rank that only just survives every state $j$#if has_life [, each of which lasts $Delta t_j$]:'
temperature.order_is_ignored: Where $n$ varies, this adds the shares of life and ignores their order.
temperature.joint_bound: ' The bound is taken over joint draws from every fit.'

accuracy.ring_on_ring: 'Ring on ring is taken as a thin plate. Against solid models of square plates, that understates the stress that matters by about 1~%: cautious for a specimen, and not for a part.'
accuracy.piston_on_three_balls: The piston test is taken as a thin plate on a ring. Against solid models, the stress that matters is from 2~% low, in a disc 9 thicknesses across its support, to 3~% high, in one of 6. Too high a stress is optimistic for a specimen, and too low a one for a part.
accuracy.ball_on_ring: 'Ball on ring is taken as a thin plate. Against a solid model, that understates the stress that matters by up to 2~%: cautious for a specimen, and not for a part.'
accuracy.ball_on_three_balls: The field of a ball on three balls is taken as a thin plate’s. Against a solid model, the stress that matters is about 2~% low at the surface, which is cautious for a specimen and not for a part, and under 1~% high in the volume.
accuracy.c_ring: 'The C-ring is taken as a curved beam. Against solid models, that understates the stress that matters by up to 1.3~%: cautious for a specimen, and not for a part.'
accuracy.rectangular_plate: The plate is taken as thin, with its corners held down. Against solid models whose edges can twist, that understates the stress that matters by 1.6~% at 50 thicknesses across, and 3.5~% at 17. *For a part, the margin should cover that.*

comparison.is_weaker: “{weaker}” is {loss} weaker than “{stronger}”.
comparison.is_weaker_and_scatters_more: “{weaker}” is {loss} weaker than “{stronger}”, and scatters more.
comparison.is_weaker_and_scatters_less: “{weaker}” is {loss} weaker than “{stronger}”, but scatters less.
comparison.scatters_more: “{first}” scatters more than “{second}”.
comparison.no_difference: The tests show no difference between the groups, in strength or in scatter. That does not prove them equal.
comparison.no_other_difference: The tests show no other difference.
comparison.many_differ: '{count} of the {pairs} pairs differ in strength or in scatter; the table of pairs says which.'
comparison.comparison: Comparison
comparison.comparison_of_strengths: Comparison of strengths
comparison.group: Group
comparison.first: First
comparison.second: Second
comparison.ratio: Ratio of $sigma_theta$
comparison.p_of_strength: $p$, strength
comparison.p_of_modulus: $p$, modulus
comparison.method: Each group has its own two-parameter Weibull fit, by maximum likelihood. Each pair is tested by likelihood ratio, for equal characteristic strengths with the moduli free, and for equal moduli. The tests are corrected for small samples, and for the number of pairs by Holm’s method. A difference counts if its $p$ is under {significance}.
comparison.is_scaled: The geometries differ, so every strength is first scaled to that of “{name}”, with its own group’s modulus.
comparison.the_pairs: The pairs. A ratio is the second’s over the first’s, and its interval is not adjusted for the number of pairs.
comparison.on_weibull_paper: The groups on Weibull paper
comparison.contours: Confidence contours
comparison.each_contour: Each holds a group’s modulus and characteristic strength together, at {interval_confidence} confidence.

role.censored: the survivors
role.broke: the fractures
role.origin: the origins
role.batch: the batches
role.count: the counts
role.id: the names
role.time: the times
role.group: the groups

statistic.mean: Mean
statistic.lowest: Lowest
statistic.characteristic_strength: Characteristic strength
statistic.modulus: Weibull modulus
statistic.b_basis: B-basis
statistic.a_basis: A-basis

size.volume: effective volume
size.surface: effective area
size.edge: effective length of edge

lot.the_lot: The lot
lot.test: Test
lot.limit: Limit
lot.level: 'Level: its characteristic strength'
lot.weakest_specimen: Its weakest specimen
lot.is_accepted: The lot “{name}” is no weaker than the qualified material, as far as its specimens show.
lot.is_rejected: 'The lot “{name}” is rejected: #if is_weak [it is weaker than the qualified material] else [its weakest specimen is too weak for the qualified material].'
lot.would_show: With {specimens} specimens, a lot that is {weakness} weaker is rejected about {power} of the time, and a sound one at most {false_rejection}.
lot.method: 'The lot does not join the material’s fit. For this test that fit predicts a characteristic strength of {expected}\; at the same modulus the lot has {level}. Each $p$ is how often a sound lot would do worse, allowing for the uncertainty of the fit: the first in the sum of its specimens’ risks at fracture, and the second in the least of them. The lot is rejected if either is under {least_p}. No lot is rejected for being strong.'
lot.on_the_material: The lot on the qualified material’s Weibull plot
