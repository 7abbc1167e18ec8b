// Slow crack growth.
#import "terms.typ": *
#let (part, crack_growth: growth, proof_test: proof, figures, ..) = report

= #if part != none { t[Life][Vida] } else { t[Slow crack growth][Crescimento lento de trincas] }

#lead-in(t[
  A crack grows at a speed proportional to the $n$th power of its stress intensity. To survive a history of stress $sigma(t)$, a flaw must start with the inert strength
][
  Uma trinca cresce com velocidade proporcional à $n$-ésima potência da intensidade de tensão. Para sobreviver a um histórico de tensão $sigma(t)$, um defeito deve começar com a resistência inerte
])
$ S^* = max_t [sigma(t)^(n - 2) + 1 / B integral_0^t sigma^n dif t]^(1 slash (n - 2)), $ <history>
#t[which takes the place of the stress at each point.][que substitui a tensão em cada ponto.]
#if not growth.fitted {
  t[The stated $n$ and $B$ are taken as exact: no bound allows for an error in them.][Os valores informados de $n$ e $B$ são tomados como exatos: nenhum limite cobre erro neles.]
} else {
  t[The exponent is fitted to the rise of strength with stress rate, whose log–log slope is $1 slash (n + 1)$, and every bound carries its uncertainty.][O expoente é ajustado ao aumento da resistência com a taxa de tensão, cuja inclinação log–log é $1 slash (n + 1)$, e todo limite inclui sua incerteza.]
}
#if growth.fastest_rate != none {
  t[
    With no inert series, the tests fix only the product $B S^(n - 2)$. The $B$ and $sigma_0$ of the worked calculation are therefore one convenient pair, not properties of the material. The first term is left out, and no load is taken to come on faster than #growth.fastest_rate, the fastest test.
  ][
    Sem série inerte, os ensaios fixam só o produto $B S^(n - 2)$. Os valores de $B$ e $sigma_0$ no cálculo são, portanto, um par conveniente, não propriedades do material. O primeiro termo é omitido, e nenhuma carga é tida como mais rápida que #growth.fastest_rate, o ensaio mais rápido.
  ]
}

#let life(owner) = if owner != none and owner.allowable_life != none {
  [#owner.allowable_life.deciding #at-confidence]
  if report.has_bound { t[ (estimate #owner.allowable_life.estimate)][ (estimativa de #owner.allowable_life.estimate)] }
}
#facts(
  width: 190pt,
  (t[Crack-growth exponent $n$][Expoente de crescimento $n$], [#growth.exponent#if growth.exponent_interval != none { t[, with a #report.interval_confidence interval of #growth.exponent_interval][, com intervalo de #report.interval_confidence de #growth.exponent_interval] }]),
  (t[Constant $B$][Constante $B$], growth.b),
  (t[Required life][Vida exigida], if part != none { part.life }),
  (t[Time at the peak that does the same damage][Tempo no pico que causa o mesmo dano], if part != none and part.duty_factor != none { t[#part.duty_factor of the life][#part.duty_factor da vida] }),
  (t[Life at the service stress and the target][Vida na tensão de serviço e na meta], life(part)),
  (t[The same, after the proof test][A mesma, após a prova], life(proof)),
  (t[Minimum life of a survivor of the test][Vida mínima de uma sobrevivente da prova], if proof != none { proof.minimum_life }),
)

#plot(figures.strength_against_rate, t("Strength against stress rate", "Resistência em função da taxa de tensão"), none)
#plot(figures.strength_probability_time, t("Strength, probability and time", "Resistência, probabilidade e tempo"), t[Each line is the stress at which a part with no proof test has that failure probability.][Cada linha é a tensão em que uma peça sem prova tem essa probabilidade de falha.])
#plot(figures.risk_against_time, t("Failure probability against time at the service stress", "Probabilidade de falha em função do tempo, na tensão de serviço"), none)
#plot(figures.proof_diagram, t("Proof-test diagram", "Diagrama de ensaio de prova"), [
  #t[Each line is the least life of a survivor, for one ratio of proof stress to service stress.][Cada linha é a vida mínima de uma sobrevivente, para uma razão entre as tensões de prova e de serviço.]
  #if proof != none and proof.cycle != none { t[The lines bend down and merge where the unloading is too slow to keep the proof stress as a strength.][As linhas se curvam e se unem onde o descarregamento é lento demais para conservar a tensão de prova como resistência.] }
])
