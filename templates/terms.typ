// The words for the keys that the program uses.
#import "style.typ": *

#let geometry-names = (
  effective_size: t("stated effective size", "tamanho efetivo informado"),
  tension: t("tension", "tração"),
  pure_bending: t("pure bending", "flexão pura"),
  three_point: t("three-point bending", "flexão em três pontos"),
  four_point: t("four-point bending", "flexão em quatro pontos"),
  compression: t("compression", "compressão"),
  diametral_compression: t("diametral compression", "compressão diametral"),
  ring_on_ring: t("ring on ring", "anel sobre anel"),
  pressure_window: t("round window under pressure", "janela circular sob pressão"),
  pressurised_tube: t("tube under internal pressure", "tubo sob pressão interna"),
  spinning_disc: t("spinning disc", "disco em rotação"),
  torsion: t("shaft in torsion", "eixo em torção"),
  uniform: t("uniform stress", "tensão uniforme"),
  finite_element: t("finite-element model", "modelo de elementos finitos"),
  stress_table: t("table of element stresses", "tabela de tensões por elemento"),
)

#let variants = (
  simple: t("simply supported", "simplesmente apoiada"),
  clamped: t("clamped", "engastada"),
  open: t("open ends", "extremidades abertas"),
  closed: t("closed ends", "extremidades fechadas"),
  plane: t("plane", "plano"),
  axisymmetric: t("axisymmetric", "axissimétrico"),
)

#let dimension-names = (
  length: t("length", "comprimento"),
  span: t("span", "vão"),
  outer_span: t("outer span", "vão externo"),
  inner_span: t("inner span", "vão interno"),
  width: t("width", "largura"),
  height: t("height", "altura"),
  diameter: t("diameter", "diâmetro"),
  thickness: t("thickness", "espessura"),
  support_diameter: t("support ring", "anel de apoio"),
  load_diameter: t("load ring", "anel de carga"),
  bore: t("bore", "furo"),
  volume: t("volume", "volume"),
  area: t("area", "área"),
)

#let geometry-name(geometry) = {
  let name = geometry-names.at(geometry.type)
  if geometry.section != none { name = (rod: t("rod in ", "bastão em "), bar: t("bar in ", "barra em ")).at(geometry.section) + name }
  if geometry.variant != none { name += ", " + variants.at(geometry.variant) }
  name
}

#let geometry-in-full(geometry) = if geometry != none {
  let details = geometry.dimensions.map(((key, value)) => dimension-names.at(key) + " " + value)
  if geometry.file != none { details.insert(0, geometry.file) }
  if geometry.copies not in (none, "1") { details.push("1/" + geometry.copies + t(" of the whole", " do todo")) }
  capital(geometry-name(geometry)) + ": " + details.join(t(", ", "; "))
}

#let flaw-names = (volume: t("volume", "volume"), surface: t("surface", "superfície"))

#let criterion-names = (
  independent_action: t("independent action", "ação independente"),
  normal_stress: t("normal stress", "tensão normal"),
  batdorf: t("Batdorf, with Shetty's criterion", "Batdorf, com o critério de Shetty"),
)

#let family-names = (
  weibull2: t("Weibull", "Weibull"),
  weibull3: t("Weibull, 3 par.", "Weibull, 3 par."),
  kies: "Kies",
  weibull_mixture: t("Mixture", "Mistura"),
  normal: "Normal",
  lognormal2: "Lognormal",
  lognormal3: "Lognormal, 3 par.",
)

#let method-names = (
  mle: t("likelihood", "verossimilhança"),
  moments: t("moments", "momentos"),
  regression: t("regression", "regressão"),
  regression_x: t("reverse regression", "regressão inversa"),
  nonlinear: t("nonlinear", "não linear"),
  trimmed_regression: t("trimmed regression", "regressão aparada"),
  trimmed_nonlinear: t("trimmed nonlinear", "não linear aparado"),
  class_regression: t("class regression", "regressão, classes"),
  class_nonlinear: t("class nonlinear", "não linear, classes"),
)

#let condition-names = (
  standard: t("Test method", "Método de ensaio"),
  date: t("Date", "Data"),
  environment: t("Environment", "Ambiente"),
  temperature: t("Temperature", "Temperatura"),
  finish: t("Finish", "Acabamento"),
  source: t("Source", "Fonte"),
  notes: t("Notes", "Notas"),
)

#let position-names = (
  hazen: t("Hazen's plotting positions", "posições de plotagem de Hazen"),
  benard: t("Benard's plotting positions", "posições de plotagem de Benard"),
  mean: t("mean ranks", "postos médios"),
  median: t("exact median ranks", "postos medianos exatos"),
)

#let status-mark(status) = {
  let name = (
    passed: t[passed][aprovada],
    failed: t[failed][reprovada],
    open: t[open][aberta],
    waived: t[waived][dispensada],
    not_run: t[not run][não feita],
  ).at(status)
  if status in ("failed", "open") { text(fill: alarm, weight: "bold", upper(name)) } else if status == "not_run" { text(fill: muted, name) } else { name }
}

#let bound-name = t[#report.confidence bound][Limite de #report.confidence]
#let estimate-name = t[Estimate][Estimativa]
#let level-titles = if report.has_bound { (estimate-name, bound-name) } else { (estimate-name,) }
#let levels(pair) = if report.has_bound { (pair.estimate, pair.bound) } else { (pair.estimate,) }
#let at-confidence = if report.has_bound { t[at #report.confidence confidence][com #report.confidence de confiança] } else { t[as an estimate][como estimativa] }
#let has-origins = report.populations.len() > 1
#let ve = $V_"e"$
#let su = $sigma_"u"$
#let sp = $sigma_"p"$
#let sa = $sigma_"a"$

#let findings-table = ruled(
  (t[Finding][Constatação], t[Status][Situação], t[What it means, and what to do][O que significa e o que fazer]),
  report.findings.map(finding => (
    [#finding.subject \ #text(7.5pt, fill: muted, raw(finding.code))],
    status-mark(if finding.waiver == none { "open" } else { "waived" }),
    [#message(finding.message) #if finding.waiver != none [\ _#t[Waiver][Dispensa]:_ #finding.waiver]],
  )),
  columns: (104pt, auto, 1fr),
)
