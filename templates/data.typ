// The tests, and the fit that the design rests on.
#import "terms.typ": *
#let (material, series: all-series, populations, ..) = report
#let unit = report.units.stress

#if material.datasheet != none [
  = #t[Strength data][Dados de resistência]
  #let sheet = material.datasheet
  #facts(
    (t[Weibull modulus $m$][Módulo de Weibull $m$], sheet.modulus),
    (t[Characteristic strength $sigma_theta$][Resistência característica $sigma_theta$], sheet.characteristic_strength),
    (t[Specimens][Corpos de prova], if sheet.specimens == none { t[Number not stated][Número não informado] } else { sheet.specimens }),
    (t[Geometry][Geometria], geometry-in-full(sheet.geometry)),
    (t[Source][Fonte], sheet.source),
  )
  #if report.has_bound {
    t[
      These datasheet values are taken as maximum-likelihood estimates. Bounds come from the simulated laws of the pivots for that number of specimens (Thoman et al., 1969), which give the modulus a #report.interval_confidence interval of #populations.first().modulus_interval.
    ][
      Estes valores de ficha técnica são tomados como estimativas de máxima verossimilhança. Os limites vêm das leis simuladas dos pivôs para esse número de corpos de prova (Thoman et al., 1969), que dão ao módulo um intervalo de #report.interval_confidence de #populations.first().modulus_interval.
    ]
  }
  #plot(report.figures.weibull, t("The datasheet's distribution on Weibull paper", "A distribuição da ficha técnica em papel de Weibull"), none)
] else [
  = #t[Test data and fit][Dados de ensaio e ajuste]

  #let conditions(series) = (
    (t[Specimen][Corpo de prova], geometry-in-full(series.geometry)),
    (t[Stress rate][Taxa de tensão], series.stress_rate),
    ..series.conditions.map(((key, text)) => (condition-names.at(key), text)),
  ).filter(row => row.at(1) != none)
  // What all the series share is said once.
  #let shared = conditions(all-series.first()).filter(row => all-series.all(series => row in conditions(series)))
  #if shared.len() > 0 { facts(..shared) }
  #let own = all-series.map(series => (series.name, conditions(series).filter(row => row not in shared)))
  #if own.any(((_, rows)) => rows.len() > 0) {
    data-table(
      t[Conditions of each series.][Condições de cada série.],
      (t[Series][Série], t[Conditions][Condições]),
      own.map(((name, rows)) => (name, rows.map(((what, value)) => if what == t[Specimen][Corpo de prova] { value } else [#what: #value]).join(linebreak()))),
      columns: (130pt, 1fr),
    )
  }

  #data-table(
    t[Strengths of the specimens that broke, in #unit. @specimens lists them.][Resistências dos corpos de prova rompidos, em #unit. O @specimens as lista.],
    (t[Series][Série], t[Specimens][Corpos], t[Fractures][Fraturas], t[Mean][Média], t[Std. dev.][Desvio], t[Lowest][Mínimo], t[Highest][Máximo], t[B-basis][Base B], t[A-basis][Base A]),
    all-series.map(series => (
      series.name, series.specimens, series.failures, series.mean, series.standard_deviation, series.lowest, series.highest,
      ..if series.basis == none { (none, none) } else { (series.basis.b, series.basis.a) },
    )),
    columns: (1fr,) + (auto,) * 8,
    align: (left,) + (right,) * 8,
  )
  #note[
    #t[90~% of such specimens survive the B-basis stress and 99~% the A-basis stress, at 95~% confidence, if the Weibull law holds.][90~% desses corpos de prova resistem à base B e 99~% à base A, com 95~% de confiança, se a lei de Weibull valer.]
    #let excluded = all-series.map(series => series.reading.excluded).sum()
    #if excluded > 0 { t[*Specimens excluded: #excluded.* @reading gives the reasons.][*Corpos de prova excluídos: #excluded.* O @reading dá os motivos.] }
  ]

  #if populations.len() > 0 [
    #let pooled = all-series.filter(series => not series.is_compression)
    #t[The design uses a #if material.threshold == none [two-parameter] Weibull distribution fitted by maximum likelihood, with no unbiasing.][O projeto usa uma distribuição de Weibull #if material.threshold == none [de dois parâmetros] ajustada por máxima verossimilhança, sem correção de viés.]
    #if pooled.len() > 1 { t[The series share one likelihood, each at its own effective size.][As séries partilham uma só verossimilhança, cada uma com seu tamanho efetivo.] }
    #if has-origins { t[Each flaw population censors the others, and their risks add.][Cada população de defeitos censura as outras, e seus riscos se somam.] }
    #if populations.first().unidentified != none { t[The #populations.first().unidentified fractures of unidentified origin enter with the summed hazard.][As #populations.first().unidentified fraturas de origem não identificada entram com a taxa de falha somada.] }
    #t[Intervals and bounds are by the conditional method of Lawless (1978); each end of an interval holds at #report.confidence.][Intervalos e limites seguem o método condicional de Lawless (1978); cada extremo de um intervalo vale com #report.confidence.]

    #let single = if pooled.len() == 1 { pooled.first() }
    #let unidentified = populations.first().unidentified
    #data-table(
      [
        #t[The design distribution.][A distribuição de projeto.]
        #if unidentified != none { t[The counts leave out the #unidentified unidentified fractures.][As contagens omitem as #unidentified fraturas não identificadas.] }
      ],
      (
        t[Population][População], t[Flaws][Defeitos], t[Fractures][Fraturas], t[Censored][Censurados], t[Modulus $m$][Módulo $m$], t[#report.interval_confidence interval][Intervalo de #report.interval_confidence],
        ..if single != none { ([$sigma_theta$ (#unit)],) },
      ),
      populations.enumerate().map(((index, population)) => (
        if has-origins or population.name != "all" { population.name } else { t[all flaws][todos os defeitos] },
        if population.flaws != none { flaw-names.at(population.flaws) },
        population.failures, population.censored, population.modulus, population.modulus_interval,
        ..if single != none { (single.characteristic_strengths.at(index),) },
      )),
      columns: (1fr,) + (auto,) * if single == none { 5 } else { 6 },
      align: (left, left) + (right,) * 5,
    )

    #plot(report.figures.weibull, t("Strengths on Weibull paper", "Resistências em papel de Weibull"), [
      #t[Points are at #position-names.at(material.plotting_position)][Os pontos estão em #position-names.at(material.plotting_position)]#if pooled.any(series => series.is_censored) { t[, adjusted for survivors][, ajustados pelos sobreviventes] }.
      #if report.figures.weibull_is_reduced { t[Each is shown at the strength that is equally probable in series “#pooled.first().name”.][Cada um é mostrado na resistência igualmente provável na série “#pooled.first().name”.] }
    ])
  ]
  #plot(report.figures.compression, t("Strengths in compression, each series with its own fit", "Resistências à compressão, cada série com seu ajuste"), t[They are compared, and never scaled to a part.][São comparadas, nunca transpostas a uma peça.])

  #let standard = all-series.filter(series => series.standard != none)
  #if standard.len() > 0 {
    let interval = t[#report.interval_confidence interval][Intervalo de #report.interval_confidence]
    data-table(
      t[
        #if all-series.len() > 1 [Each complete series by itself] else [The series], by the method of ASTM C1239 and ISO 20501: the unbiased modulus, and intervals from simulated pivots (Thoman et al., 1969). This is no claim of conformity.
      ][
        #if all-series.len() > 1 [Cada série completa por si] else [A série], pelo método da ASTM C1239 e da ISO 20501: módulo sem viés e intervalos por pivôs simulados (Thoman et al., 1969). Não é uma declaração de conformidade.
      ],
      (t[Series][Série], t[Modulus][Módulo], t[Unbiased][Sem viés], interval, [$sigma_theta$ (#unit)], interval),
      standard.map(((name, standard: s, ..)) => (name, s.modulus, s.modulus_unbiased, s.modulus_interval, s.characteristic_strength, s.characteristic_strength_interval)),
      columns: (1fr,) + (auto,) * 5,
      align: (left,) + (right,) * 5,
    )
  }
]
