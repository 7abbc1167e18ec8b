// Is the model right? With several series, the full comparisons go to an appendix.
#import "terms.typ": *
#let unit = report.units.stress

#let statistic(test) = if test != none { test.statistic }
#let p-value(test) = if test != none { test.p }
#let stacked(values) = if values.len() > 0 { values.join(linebreak()) }

#let fit-row(fit, is-first) = {
  let names = (if is-first { family-names.at(fit.family) } else { text(fill: muted, family-names.at(fit.family)) }, method-names.at(fit.method))
  if fit.unavailable != none { return (..names, table.cell(colspan: 10, align: left, text(fill: muted, emph[#t[Unavailable][Indisponível]: #fit.unavailable]))) }
  let with-p(test) = if test != none { test.statistic; if test.p != none [ \ #text(fill: muted)[(#test.p)]] }
  (..names, stacked(fit.shape), stacked(fit.scale), stacked(fit.threshold), statistic(fit.chi_squared), with-p(fit.ks), with-p(fit.anderson_darling), fit.r_squared, fit.aicc_excess, ..fit.low_tail)
}

#let fits-table(series) = {
  let fits = series.fits
  let starts = range(fits.len()).filter(index => index == 0 or fits.at(index).family != fits.at(index - 1).family)
  show table: set text(8.5pt)
  set table(inset: (x: 2.5pt, y: 2.4pt))
  data-table(
    t[Every fit to series “#series.name”. Stresses are in #unit.][Todos os ajustes à série “#series.name”. Tensões em #unit.],
    (t[Distribution][Distribuição], t[Method][Método], t[Shape][Forma], t[Scale][Escala], t[Limits][Limites], $chi^2$, [KS], [AD], $R^2$, [ΔAICc], $sigma(10^(-3))$, $sigma(10^(-6))$),
    fits.enumerate().map(((index, fit)) => fit-row(fit, index in starts)),
    columns: (auto, auto, 1fr, 1fr, 1fr, 1fr, 1.25fr, 1.25fr, 1fr, auto, auto, auto),
    align: (left, left) + (right,) * 10,
    ruled-rows: starts,
  )
  let extras = for fit in fits.filter(fit => fit.unavailable == none) {
    if fit.weak_share != none { t[The mixture's weak share is #fit.weak_share. ][A fração fraca da mistura é #fit.weak_share. ] }
    if fit.standard_errors != none {
      let (modulus, scale, threshold) = fit.standard_errors
      t[The three-parameter likelihood fit has standard errors of #modulus (shape), #scale (scale) and #threshold (threshold). ][O ajuste de três parâmetros por verossimilhança tem erros-padrão de #modulus (forma), #scale (escala) e #threshold (limiar). ]
    }
    if fit.family == "weibull2" and fit.method == "mle" and p-value(fit.chi_squared) != none {
      t[For the Weibull likelihood fit, the $p$ of $chi^2$ is #fit.chi_squared.p. ][No ajuste de Weibull por verossimilhança, o $p$ de $chi^2$ é #fit.chi_squared.p. ]
    }
  }
  if extras != none { note(extras) }
}

#let fits-key = note(t[
  Shape and scale are the modulus and scale of a Weibull or Kies law, the standard deviation and mean of a normal law, and the standard deviation of the logarithm and the median of a lognormal law, above any threshold. Limits are the threshold and Kies's ceiling. $chi^2$ uses #report.material.chi_squared_classes classes of equal probability; KS is Kolmogorov–Smirnov and AD Anderson–Darling, with $p$ in brackets. ΔAICc is the corrected Akaike criterion above that of the best fit. $sigma(P)$ is the strength at failure probability $P$. Trimmed fits leave out #report.material.trim values at each end.
][
  Forma e escala são o módulo e a escala das leis de Weibull e Kies, o desvio-padrão e a média da normal, e o desvio-padrão do logaritmo e a mediana da lognormal, acima do limiar. Limites são o limiar e o teto de Kies. $chi^2$ usa #report.material.chi_squared_classes classes equiprováveis; KS é Kolmogorov–Smirnov e AD Anderson–Darling, com $p$ entre parênteses. ΔAICc é o critério de Akaike corrigido acima do valor do melhor ajuste. $sigma(P)$ é a resistência na probabilidade de falha $P$. Ajustes aparados omitem #report.material.trim valores em cada extremo.
])

#let histogram(index) = plot(
  report.figures.histograms.at(index),
  t("Histogram of series “", "Histograma da série “") + report.series.at(index).name + "”",
  t[The curves are the likelihood fits.][As curvas são os ajustes por verossimilhança.],
)

= #t[Is the model right?][O modelo é adequado?]

#if report.populations.len() > 0 {
  data-table(
    t[Checks of the design distribution. A test fails at $p$ below 0.05.][Verificações da distribuição de projeto. Um teste reprova com $p$ abaixo de 0,05.],
    (t[Check][Verificação], t[Outcome][Resultado], t[Detail][Detalhe]),
    report.checks.map(check => (check.subject, status-mark(check.status), message(check.message))),
    columns: (auto, auto, 1fr),
  )
}

#t[
  Other estimators and distributions are shown for comparison; none is used in the design. Fits that look alike over the data differ most in the low tail, where a design lies.
][
  Outros estimadores e distribuições são mostrados para comparação; nenhum é usado no projeto. Ajustes parecidos na faixa dos dados diferem mais na cauda inferior, onde está o projeto.
]
#if has-origins { t[They treat all the fractures of a series as one population.][Eles tratam todas as fraturas de uma série como uma só população.] }

#if report.series.len() == 1 {
  fits-table(report.series.first())
  fits-key
  histogram(0)
} else {
  let rivals = ("weibull2", "normal", "lognormal2")
  let cells(series, value) = rivals.map(family => series.fits.find(fit => fit.family == family and fit.method == "mle")).map(fit => if fit.unavailable == none { value(fit) })
  let titles(top) = rivals.map(family => [#top \ #text(weight: "regular", family-names.at(family))])
  show table: set text(8.5pt)
  set table(inset: (x: 3pt))
  data-table(
    t[
      Likelihood fits to each series: the Anderson–Darling $p$, and the strength in #unit at a failure probability of $10^(-6)$. @all-fits has every fit.
    ][
      Ajustes por verossimilhança a cada série: o $p$ de Anderson–Darling e a resistência em #unit na probabilidade de falha de $10^(-6)$. O @all-fits traz todos os ajustes.
    ],
    (t[Series][Série], ..titles($p$), ..titles($sigma(10^(-6))$)),
    report.series.map(series => (series.name, ..cells(series, fit => p-value(fit.anderson_darling)), ..cells(series, fit => fit.low_tail.last()))),
    columns: (1fr,) + (50pt,) * 6,
    align: (left,) + (right,) * 6,
  )
}
