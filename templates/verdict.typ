// The verdict on page 1: of the part, the lot, the limits or the comparison.
#import "terms.typ": *
#let (part, proof_test: proof, lot, minimums, comparison, ..) = report
#let caution = rgb("#8a5200")

#let clipped(words, most) = if words != none and words.clusters().len() > most { words.clusters().slice(0, most).join() + "…" } else { words }

#let banner(title, colour, body) = block(above: 1.2em, below: 1.2em, grid(
  columns: 1fr,
  inset: 8pt,
  stroke: (_, y) => (rest: 1.2pt + colour, top: if y == 0 { 1.2pt + colour } else { 0pt }),
  grid.cell(fill: if colour == alarm { colour } else { wash }, {
    set text(fill: if colour == alarm { white } else { colour })
    text(14pt, weight: "bold", upper(title))
    h(1fr)
    let open-count = report.findings.filter(finding => finding.waiver == none).len()
    if open-count == 1 { say("summary.open_finding") } else if open-count > 1 { say("summary.open_findings", open_count: open-count) }
  }),
  body,
))

#let key-figures(..cells) = grid(
  columns: (1fr,) * cells.pos().len(),
  stroke: (x, _) => if x > 0 { (left: hairline) },
  inset: (x, _) => (left: if x > 0 { 8pt } else { 0pt }, y: 1pt),
  ..cells.pos().map(((name, value, detail)) => {
    set par(leading: 0.6em)
    [#text(fill: muted, name) \ #text(14pt, weight: "bold", value) \ #text(8.5pt, fill: muted, detail)]
  }),
)

#let deciding = if proof == none { part } else { proof }
#let probability = if proof != none { proof.failure_probability_after } else if part != none { part.failure_probability }

#let of-the-part = if part != none {
  let life = if part.life != none { say("common.over_the_life", life: part.life) }
  let when = {
    life
    if report.safety_factor != none { say("summary.at_the_factor", factor: report.safety_factor) }
    if proof != none { say("summary.after_proof_test", stress: proof.stress) }
  }
  let subject = if part.quantity == none { say("summary.the_part") } else { say("summary.any_of", quantity: part.quantity) }
  if probability.is_zero and not part.failure_probability.is_zero {
    let is-uncertain = report.crack_growth != none and report.crack_growth.fitted
    say("summary.claim_none_after_proof", stress: proof.stress, life: life, is_uncertain: is-uncertain, at_confidence: at-confidence, untested: part.failure_probability.deciding)
  } else if probability.is_zero {
    say("summary.claim_under_threshold", has_residual: part.residual_stress != none, has_threshold: report.material.threshold != none)
  } else if probability.is_certain {
    say("summary.claim_may_be_certain", subject: subject, when: when)
  } else if report.has_bound {
    say("summary.claim_bound", confidence: report.confidence, subject: subject, when: when, at_most: probability.at_most)
  } else {
    say("summary.claim_estimate", subject: subject, when: when, estimate: probability.estimate)
  }
  let tells-of-no-test = probability.is_zero and not part.failure_probability.is_zero
  if part.verdict == "pass" and tells-of-no-test [ #say("summary.meets_target_with_test", target: report.target)]
  if part.verdict == "pass" and not tells-of-no-test [ #say("summary.meets_target", target: report.target)]
  if part.verdict == "fail" [ #say("summary.does_not_meet_target", target: report.target)]
}

#let remedies = if part != none and part.remedies != none {
  let (size, proof_test: test, specimens) = part.remedies
  let as-load(load) = if load != none { say("summary.a_load_of", allowable_load: load) }
  let options = (
    if part.bears_some_load {
      let load = as-load(if deciding.allowable_load != none { deciding.allowable_load.deciding })
      say("summary.remedy_lower_stress", allowable_stress: deciding.allowable_stress.deciding, load: load)
    },
    if size != none { say("summary.remedy_size", dimension: word("dimension." + size.first()), length: size.last()) },
    if test != none {
      let how = if proof == none { say("summary.no_crack_growth_test") } else if test.unloading_rate != none { say("summary.and_unload_at", rate: test.unloading_rate) }
      say("summary.remedy_proof_test", needed: test.stress, load: as-load(test.load), how: how, survivors: test.survivors)
    },
    if specimens != none { say("summary.remedy_more_specimens", specimens_needed: specimens) },
  ).filter(option => option != none)
  if options.len() > 0 [*#if options.len() == 1 { say("summary.remedy") } else { say("summary.remedies") }* #list(..options)]
}

#let of-the-lot = if lot != none {
  if lot.verdict == "pass" { say("lot.is_accepted", name: lot.name) } else {
    say("lot.is_rejected", name: lot.name, is_weak: lot.level.verdict == "fail")
  }
  [ #say("lot.would_show", specimens: lot.series.specimens, weakness: lot.weakness_shown, power: lot.power, false_rejection: lot.false_rejection)]
}

#let of-the-limits = if minimums.len() > 0 {
  let missed = minimums.filter(minimum => minimum.verdict == "fail")
  if missed.len() == 0 { say("summary.limits_are_met") } else {
    let names = missed.map(minimum => "“" + clipped(minimum.series, 44) + "”").dedup().join(word("language.list_separator"))
    say("summary.limits_are_missed", missed: missed.len(), count: minimums.len(), names: clipped(names, 200))
  }
}

#let statements = (of-the-part, of-the-lot, of-the-limits, if comparison != none { comparison.conclusions.join(" ") }).filter(one => one != none)

#let verdict-banner = {
  let body = statements.map(par).join()
  if report.verdict == "fail" {
    banner(word("summary.not_acceptable"), alarm, body + remedies)
  } else if report.conditions.len() > 0 {
    banner(word("summary.acceptable_on_conditions"), caution, [#body *#say("summary.conditions")* #enum(..report.conditions)])
  } else if report.verdict == "pass" {
    banner(word("summary.acceptable"), accent, body)
  } else if comparison != none {
    banner(word("comparison.comparison"), accent, body)
  } else if part != none {
    banner(word("summary.no_requirement_stated"), muted, body)
  } else {
    banner(word("summary.material_qualification"), accent, say("summary.report_describes_strength_material"))
  }
}

#let part-figures = if part != none {
  let load(load) = if load != none { say("summary.load", load: load) }
  let service = (say("summary.service_stress"), part.stress, load(part.load))
  let risk = if probability.is_zero and not part.failure_probability.is_zero {
    (say("summary.risk_without_test"), part.failure_probability.deciding, say("summary.none_known_after_it"))
  } else {
    (say("common.failure_probability"), probability.deciding, if report.target != none { say("summary.target", target: report.target) } else { at-confidence })
  }
  if part.verdict == none { key-figures(service, risk) } else {
    let allowable-load = if deciding.allowable_load != none { load(deciding.allowable_load.deciding) }
    key-figures(
      service,
      (say("common.allowable_stress"), deciding.allowable_stress.deciding, if allowable-load != none { allowable-load } else { at-confidence }),
      (say("summary.margin"), text(fill: if part.verdict == "fail" { alarm } else { ink }, part.margin), if report.safety_factor == none { say("summary.margin_formula") } else { say("summary.beyond_the_factor", factor: report.safety_factor) }),
      risk,
    )
  }
}

#let lot-table = if lot != none {
  ruled(
    (say("lot.test"), say("lot.the_lot"), say("lot.limit"), eq($p$), say("model.outcome")),
    ((say("lot.level"), lot.level), (say("lot.weakest_specimen"), lot.lowest)).map(((name, test)) => (name, test.value, test.limit, test.p, verdict-mark(test.verdict))),
    columns: (1fr,) + (64pt,) * 4,
    align: (left,) + (right,) * 4,
  )
}

#let limits-table(minimums) = ruled(
  (say("common.series"), say("summary.figure"), say("summary.value"), say("summary.minimum"), say("model.outcome")),
  minimums.map(one => (clipped(one.series, 44), word("statistic." + one.quantity), one.value, one.limit, verdict-mark(one.verdict))),
  columns: (1fr, auto, 70pt, 70pt, 70pt),
  align: (left, left, right, right, right),
)

#let groups-table = if comparison != none {
  let interval = say("data.interval", interval_confidence: report.interval_confidence)
  ruled(
    (say("comparison.group"), say("data.specimens"), [#eq($sigma_theta$) (#report.units.stress)], interval, say("data.modulus_with_symbol"), interval),
    comparison.groups.zip(report.series).map(((group, series)) => (
      clipped(group.name, 44), series.specimens, group.characteristic_strength, group.characteristic_strength_interval, group.modulus, group.modulus_interval,
    )),
    columns: (1fr,) + (auto,) * 5,
    align: (left,) + (right,) * 5,
  )
}

#let material-figures = if part == none and lot == none and comparison == none {
  let interval(population) = if population.modulus_interval != none { say("summary.interval", interval_confidence: report.interval_confidence, modulus_interval: population.modulus_interval) }
  let moduli = report.populations.slice(0, calc.min(4, report.populations.len())).map(population => ([#say("summary.weibull_modulus")#if has-origins [, #population.name]], population.modulus, interval(population)))
  if moduli.len() > 0 and report.temperatures.len() == 0 { key-figures(..moduli) }
  let basis(series, key) = if series.basis != none { series.basis.at(key) }
  let unit = report.units.stress
  if report.series.len() in range(1, 9) and minimums.len() == 0 {
    ruled(
      (say("common.series"), say("common.specimens"), say("summary.mean", unit: unit), say("summary.b_basis", unit: unit), say("summary.a_basis", unit: unit)),
      report.series.map(series => (clipped(series.name, 44), series.specimens, series.mean, basis(series, "b"), basis(series, "a"))),
      columns: (1fr, auto, auto, auto, auto),
      align: (left, right, right, right, right),
    )
    note(basis-meaning)
  }
}

/// What a shop must do.
#let proof-procedure = if proof != none {
  let load = if proof.load == none { proof.stress } else { say("summary.load_and_stress", load: proof.load, stress: proof.stress) }
  let cycle = proof.cycle
  let steps = (
    say("summary.load_each_part", load: load, has_step: proof.step != none, step: proof.step),
    if proof.temperature != none { say("summary.do_so_at", temperature: proof.temperature) },
    if proof.is_inert { say("summary.keep_it_dry") },
    if report.findings.any(finding => finding.code == "proof_assumed_inert") { say("summary.keep_it_dry_and_brief") },
    if cycle != none and cycle.loading_duration != none { say("summary.take_to_load", time: cycle.loading_duration) },
    if cycle != none and cycle.hold != none { say("summary.hold_it", hold: cycle.hold) },
    if cycle != none {
      say("summary.unload_it", time: cycle.unloading_duration)
      let range = proof.unloading_range
      if range != none and range.longest != none and range.shortest != none {
        say("summary.allowed_between", shortest: range.shortest, longest: range.longest)
      } else if range != none and range.longest != none {
        say("summary.allowed_up_to", longest: range.longest)
      } else if range != none and range.shortest != none {
        say("summary.allowed_from", shortest: range.shortest)
      } else if range != none { say("summary.allowed_any") }
      [.]
    },
    say("summary.expect_a_yield", survivors: proof.survival_probability.deciding, at_confidence: at-confidence),
  )
  steps.filter(step => step != none).join[ ]
}
