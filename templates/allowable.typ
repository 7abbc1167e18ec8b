// The allowable stress, with no credit for a proof test.
#import "terms.typ": *
#let (part, material, proof_test: proof, ..) = report
#let unit = report.units.stress
#let worked = part.worked
#let shows-integral = worked != none and worked.is_closed_form and material.datasheet == none

= #t[Allowable stress][Tensão admissível]

#if worked != none {
  lead-in(t[
    The allowable stress #sa is the peak stress at which the failure probability reaches the target#if proof != none [, here with no credit for the proof test]. The target of #report.target is a risk of $R = -ln(1 - P) = #worked.risk$.
    #if worked.is_closed_form [From @risk, the estimate is]
  ][
    A tensão admissível #sa é a tensão de pico em que a probabilidade de falha atinge a meta#if proof != none [, aqui sem crédito pelo ensaio de prova]. A meta de #report.target é um risco de $R = -ln(1 - P) = #worked.risk$.
    #if worked.is_closed_form [Pela @risk, a estimativa é]
  ])
  if worked.is_closed_form {
    let term = worked.terms.first()
    $ sa = sigma_0 (R / ve)^(1 slash m) = #term.scale times (#worked.risk / #term.size)^(1 slash #term.modulus) = #worked.stress thin #unit. $
  } else {
    let growth = worked.growth
    let strength = if growth == none { sa } else { $S^*$ }
    let excess = if material.threshold == none { strength } else { $(strength - su)$ }
    t[The estimate, $sa = #worked.stress$ #unit, is found by iteration and can be checked by substitution.][A estimativa, $sa = #worked.stress$ #unit, é obtida por iteração e pode ser conferida por substituição.]
    if growth != none {
      lead-in(t[
        By @history, with $n = #growth.exponent$, $B = #growth.b$ #unit²·s and an equivalent time at the peak of $t = #growth.time$ s, a flaw at the peak needs the inert strength
      ][
        Pela @history, com $n = #growth.exponent$, $B = #growth.b$ #unit²·s e um tempo equivalente no pico de $t = #growth.time$ s, um defeito no pico precisa da resistência inerte
      ])
      let sum = if growth.has_reserve { $sa^(n - 2) + sa^n t slash B$ } else { $sa^n t slash B$ }
      $ S^* = (sum)^(1 slash (n - 2)) = #growth.needed thin #unit. $
    }
    let is-plain = growth == none and material.threshold == none
    let size = if is-plain { ve } else { $V^*$ }
    data-table(
      [
        #t[The risk at the estimated allowable,][O risco na admissível estimada,] $R = size (excess slash sigma_0)^m$#if has-origins { t[, which adds up to the target][, cuja soma é a meta] }.
        #if not is-plain { t[$V^*$ is the effective size under this load, by numerical integration.][$V^*$ é o tamanho efetivo sob esta carga, por integração numérica.] }
        #if growth != none and material.threshold == none { t[For long times it is #ve at the modulus $m n slash (n - 2)$.][Para tempos longos, é #ve no módulo $m n slash (n - 2)$.] }
      ],
      (t[Population][População], $m$, $sigma_0$, [#excess (#unit)], size, $R$),
      worked.terms.map(term => (if has-origins { term.name } else { t[all flaws][todos os defeitos] }, term.modulus, term.scale, term.excess, [#term.size #term.size_unit], term.risk)),
      columns: (1fr,) + (auto,) * 5,
      align: (left,) + (right,) * 5,
    )
  }
  if report.has_bound {
    t[
      The fit is uncertain, and a small error in $m$ grows over the distance from the tests to the target. Allowing for that gives the #report.confidence lower bound, *#part.allowable_stress.bound*#if shows-integral [ (@bound)].
    ][
      O ajuste é incerto, e um pequeno erro em $m$ cresce na distância entre os ensaios e a meta. Levar isso em conta dá o limite inferior de #report.confidence, *#part.allowable_stress.bound*#if shows-integral [ (@bound)].
    ]
  }
}
#t[At the service stress of #part.stress the failure probability#if proof != none [ of an untested part] is estimated at #part.failure_probability.estimate][Na tensão de serviço de #part.stress, a probabilidade de falha#if proof != none [ de uma peça sem prova] é estimada em #part.failure_probability.estimate]#if report.has_bound { t[, with a bound of #part.failure_probability.bound][, com limite de #part.failure_probability.bound] }.

#if shows-integral [
  #lead-in(t[
    With $N$ fractures among strengths $x_i$ of effective sizes $V_i$, and $T = sum V_i x_i^m$ over all the specimens, the bound solves
  ][
    Com $N$ fraturas entre resistências $x_i$ de tamanhos efetivos $V_i$, e $T = sum V_i x_i^m$ sobre todos os corpos de prova, o limite resolve
  ])
  $ integral w(m) thin G_N ((R T) / (ve sa^m)) dif m = #report.confidence, wide w(m) prop m^(N - 2) / T^N product_#t("fractures", "fraturas") V_i x_i^m, $ <bound>
  #t[where $G_N$ is the gamma distribution function of shape $N$, and every size varies with $m$.][onde $G_N$ é a função de distribuição gama de forma $N$, e todo tamanho varia com $m$.]
]

#plot(report.figures.risk_against_stress, t("Failure probability against stress", "Probabilidade de falha em função da tensão"), [
  #if part.life != none { t[It is for #part.life in service.][Vale para #part.life em serviço.] }
  #if report.series.len() > 0 { t[Below the shaded band, the curves are an extrapolation.][Abaixo da faixa sombreada, as curvas são extrapolação.] }
])

#let has-load = part.load != none
#let titles(what) = level-titles.map(level => [#what \ #text(weight: "regular", level)])
#let column-count = level-titles.len() * if has-load { 2 } else { 1 }
#data-table(
  t[Allowables#if proof != none [ of an untested part], rounded down.][Valores admissíveis#if proof != none [ de uma peça sem prova], arredondados para baixo.],
  (t[Failure probability][Probabilidade de falha], ..titles(t[Stress][Tensão]), ..if has-load { titles(t[Load][Carga]) }),
  part.allowables.map(row => {
    let cells = (if row.is_target [#row.probability (#t[target][meta])] else { row.probability }, ..levels(row.stress), ..if has-load { levels(row.load) })
    if row.is_target { cells.map(cell => strong(or-dash(cell))) } else { cells }
  }),
  columns: (1fr,) + (80pt,) * column-count,
  align: (left,) + (right,) * column-count,
)

#if part.criteria.len() > 0 {
  let row(alternative) = {
    let name = [#capital(criterion-names.at(alternative.criterion))#if alternative.criterion == material.criterion { t[ (used)][ (usado)] }]
    if alternative.unavailable != none { return (name, table.cell(colspan: 3, align: left, text(fill: muted, emph[#t[Not applicable][Não aplicável]: #message(alternative.unavailable)]))) }
    (name, alternative.allowable_stress.deciding, alternative.failure_probability.deciding, if alternative.verdict == "pass" { t[acceptable][aceitável] } else { text(fill: alarm, t[not acceptable][não aceitável]) })
  }
  data-table(
    t[The design under each multiaxial criterion, #at-confidence#if proof != none [, after the proof test].][O projeto sob cada critério multiaxial, #at-confidence#if proof != none [, após a prova].],
    (t[Criterion][Critério], t[Allowable stress][Tensão admissível], t[Failure probability][Probabilidade de falha], t[Verdict][Veredito]),
    part.criteria.map(row),
    columns: (1fr, 90pt, 110pt, 80pt),
    align: (left, right, right, right),
  )
}

#if part.critical_flaw_sizes.len() > 0 [
  == #t[Critical flaw size][Tamanho crítico de defeito]
  #let sizes = part.critical_flaw_sizes.map(flaw => if has-origins [#flaw.size (#flaw.population)] else { flaw.size }).join("; ")
  #t[
    A crack of depth $a = (K_"Ic" slash (Y sigma))^2 slash pi$ runs at once, with $Y = 1.12$ at the surface and 1 in the volume. At the service stress that depth is #sizes.
  ][
    Uma trinca de profundidade $a = (K_"Ic" slash (Y sigma))^2 slash pi$ se propaga de imediato, com $Y = "1,12"$ na superfície e 1 no volume. Na tensão de serviço, essa profundidade é #sizes.
  ]
  #if part.life != none { t[Smaller cracks can grow to it in service.][Trincas menores podem crescer até ela em serviço.] }
  #plot(report.figures.critical_flaws, t("Critical flaw size against stress", "Tamanho crítico de defeito em função da tensão"), none)
]
