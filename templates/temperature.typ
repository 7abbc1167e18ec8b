// Strength by temperature, and what the part takes from it.
#import "terms.typ": *
#let (temperatures, part, ..) = report
#let unit = report.units.stress

= #say("temperature.temperature")

#if temperatures.len() > 0 [
  #say("temperature.each_has_its_own_fit")

  #let kinds = report.populations.map(population => population.flaws).dedup()
  #let rows = for fit in temperatures {
    for population in fit.populations {
      ((
        fit.temperature, ..if has-origins { (population.name,) }, population.modulus, population.modulus_interval,
        population.characteristic_strength, population.size, population.scale, population.ln_intensity,
      ),)
    }
  }
  #data-table(
    say("temperature.the_fits", unit: unit, length: report.units.length),
    (
      say("temperature.temperature"), ..if has-origins { (say("common.population"),) }, $m$,
      say("data.interval", interval_confidence: report.interval_confidence), $sigma_theta$, size-symbol(..kinds), $sigma_0$, $ln lambda$,
    ),
    rows,
    columns: (1fr,) * if has-origins { 2 } else { 1 } + (auto,) * 6,
    align: (left,) * if has-origins { 2 } else { 1 } + (right,) * 6,
  )
  #let (modulus, strength) = range(2).map(index => report.figures.against_temperature.at(index, default: none))
  #plot(modulus, word("temperature.modulus_against_temperature"), none)
  #plot(strength, word("temperature.strength_against_temperature"), say("temperature.strength_of_first_specimens"))
]

#if report.crack_growth_by_temperature.len() > 0 {
  data-table(
    say("temperature.growth_table"),
    (say("temperature.temperature"), $n$, $B$),
    report.crack_growth_by_temperature.map(row => (row.temperature, row.exponent, row.b)),
    columns: (1fr, 60pt, 110pt),
    align: (left, right, right),
  )
}

#let own = if part != none { part.temperature }
#if own != none and own.interpolation != none and temperatures.len() > 0 {
  let (lower, upper, weight, populations) = own.interpolation
  if weight == none {
    say("temperature.takes_the_nearest", temperature: own.shown, lower: lower)
  } else {
    lead-in(say("temperature.lies_between", temperature: own.shown, lower: lower, upper: upper, weight: weight))
    let (first, second) = (lower, upper).map(shown => temperatures.find(fit => fit.temperature == shown).populations)
    for ((cold, hot), mixed) in first.zip(second).zip(populations) {
      let between(key) = $#cold.at(key) + #weight times (#hot.at(key) - (#cold.at(key))) = #mixed.at(key)$
      if has-origins { lead-in[#say("common.population") “#cold.name”:] }
      $
                 m & = #cold.modulus + #weight times (#hot.modulus - #cold.modulus) = #mixed.modulus, \
         ln lambda & = between("ln_intensity"), \
           sigma_0 & = exp(-ln lambda slash m) = #mixed.scale.
      $
    }
  }
} else if own != none and own.of_the_risk != none [
  #lead-in(say("temperature.each_point_its_own", range: own.shown, of_the_risk: own.of_the_risk, has_life: part.life != none))
  #if part.life == none [
    $ u = max_j lambda_j sigma_j^(m_j). $
  ] else [
    $ sum_j (sigma_j^(n_j) Delta t_j) / (B_j S_j^(n_j - 2)) + max_j (sigma_j / S_j)^(n_j - 2) = 1, wide S_j = (u slash lambda_j)^(1 slash m_j). $
    #say("temperature.order_is_ignored")
  ]
]
#if own != none and report.has_bound and temperatures.len() > 0 { say("temperature.joint_bound") }
