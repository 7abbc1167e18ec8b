// Page 1, for the approver.
#import "terms.typ": *
#let (document, part, proof_test: proof, ..) = report

#let clipped(words, most) = if words != none and words.clusters().len() > most { words.clusters().slice(0, most).join() + "…" } else { words }
#let field(name, value, ..options) = table.cell(..options)[#text(7.5pt, fill: muted, upper(name)) \ #text(10pt, or-dash(value))]

#let title-block = {
  if document.organisation != none or report.logo != none {
    grid(
      columns: (1fr, auto),
      column-gutter: 1em,
      align: horizon,
      text(11pt, fill: muted, document.organisation),
      if report.logo != none { box(width: 130pt, align(right, image(report.logo, height: 34pt, fit: "contain", alt: t("Logo", "Logotipo")))) },
    )
  }
  block(above: 1.5em, below: 1.3em, {
    set par(leading: 0.4em)
    text(if report.title.len() > 110 { 14pt } else { 20pt }, weight: "bold", fill: accent, report.title)
  })
  let subjects = (
    (t[Project][Projeto], document.project),
    (t[Part][Peça], if part != none { part.name }),
    (t[Material][Material], report.material.name),
  ).filter(((_, value)) => value != none)
  table(
    columns: (1fr,) * 6,
    stroke: hairline,
    inset: 5pt,
    field(t[Document][Documento], document.number, colspan: 2),
    field(t[Revision][Revisão], document.revision, colspan: 2),
    field(t[Date][Data], report.date, colspan: 2),
    ..subjects.map(((name, value)) => field(name, value, colspan: calc.quo(6, subjects.len()))),
  )
}

#let open-count = report.findings.filter(finding => finding.waiver == none).len()

#let banner(word, colour, is-solid, body) = block(above: 1.4em, below: 1.4em, grid(
  columns: 1fr,
  inset: 9pt,
  stroke: (_, y) => (rest: 1.2pt + colour, top: if y == 0 { 1.2pt + colour } else { 0pt }),
  grid.cell(fill: if is-solid { colour } else { wash }, {
    set text(fill: if is-solid { white } else { colour })
    text(14pt, weight: "bold", upper(word))
    h(1fr)
    if open-count == 1 { t[1 open finding][1 constatação aberta] } else if open-count > 1 { t[#open-count open findings][#open-count constatações abertas] }
  }),
  body,
))

#let key-figures(..cells) = table(
  columns: (1fr,) * cells.pos().len(),
  stroke: (x, _) => if x > 0 { (left: hairline) },
  inset: (x, _) => (left: if x > 0 { 8pt } else { 0pt }, y: 1pt),
  ..cells.pos().map(((name, value, detail)) => {
    set par(leading: 0.6em)
    [#text(fill: muted, name) \ #text(14pt, weight: "bold", value) \ #text(8.5pt, fill: muted, detail)]
  }),
)

#let remedies(deciding) = {
  let options = ()
  if not deciding.allowable_stress.deciding.starts-with("0\u{a0}") {
    let load = if deciding.allowable_load != none { t[ (a load of #deciding.allowable_load.deciding)][ (carga de #deciding.allowable_load.deciding)] }
    options.push(t[Lower the service stress to #deciding.allowable_stress.deciding#load.][Reduzir a tensão de serviço para #deciding.allowable_stress.deciding#load.])
  }
  let (needed, survivors) = if proof == none { (part.proof_stress_needed, part.proof_yield) } else if proof.required_stress != none { (proof.required_stress.deciding, proof.required_yield) } else { (none, none) }
  if needed != none {
    let how = if proof == none { t[, with no crack growth in the test][, sem crescimento de trincas no ensaio] }
    options.push(t[Proof test every part at #needed#how\; about #survivors would survive.][Provar cada peça a #needed#how\; cerca de #survivors sobreviveriam.])
  } else if proof != none and proof.guarantee != none and proof.guarantee.slowest_unloading_rate != none {
    let rate = proof.guarantee.slowest_unloading_rate
    options.push(t[Unload the proof test at #rate or faster, and raise it; at the present rate no usable proof stress is enough.][Descarregar a prova a #rate ou mais, e elevá-la; na taxa atual nenhuma tensão de prova viável basta.])
  }
  if part.specimens_needed != none {
    options.push(t[Test about #part.specimens_needed specimens in all, if the new ones are like those tested.][Ensaiar cerca de #part.specimens_needed corpos de prova no total, se os novos forem como os já ensaiados.])
  }
  [*#t[Any one of these would make it pass:][Qualquer destas medidas a aprovaria:]* #list(..options)]
  if part.specimens_needed == none and report.has_bound { t[More specimens alone would not.][Apenas mais corpos de prova não bastariam.] }
}

#let part-verdict = if part != none {
  let deciding = if proof == none { part } else { proof }
  let probability = if proof == none { part.failure_probability } else { proof.failure_probability_after }
  let when = {
    if part.life != none { t[ over #part.life][ em #part.life] }
    if proof != none { t[, after the proof test at #proof.stress,][, após a prova a #proof.stress,] }
  }
  let is-uncertain = report.crack_growth != none and report.crack_growth.fitted
  let at-most = if report.has_bound { probability.bound.trim("<\u{a0}") }
  let claim = if probability.deciding == "0" and part.failure_probability.deciding != "0" {
    let life = if part.life != none { t[ over #part.life][ em #part.life] }
    t[The proof test at #proof.stress removes every flaw that service could break#life, so in this model the failure probability of a survivor is zero#if is-uncertain [, #at-confidence].][A prova a #proof.stress elimina todo defeito que o serviço poderia romper#life\; neste modelo, a probabilidade de falha de uma sobrevivente é zero#if is-uncertain [, #at-confidence].]
  } else if probability.deciding == "0" {
    t[The service stress stays under the stated threshold, so in this model the failure probability is zero.][A tensão de serviço fica abaixo do limiar informado; neste modelo, a probabilidade de falha é zero.]
  } else if report.has_bound {
    t[With #report.confidence confidence, the probability that the part breaks#when is at most #at-most.][Com #report.confidence de confiança, a probabilidade de a peça romper#when é de no máximo #at-most.]
  } else {
    t[The probability that the part breaks#when is estimated at #probability.estimate, with no confidence bound.][A probabilidade de a peça romper#when é estimada em #probability.estimate, sem limite de confiança.]
  }
  if report.verdict == "pass" {
    let needs-proof = proof != none and proof.required_stress != none
    banner(if needs-proof { t[Acceptable after the proof test][Aceitável após a prova] } else { t[Acceptable][Aceitável] }, accent, false)[
      #claim #t[This meets the target of #report.target.][Isso atende à meta de #report.target.]
      #if needs-proof {
        let rate = if proof.cycle != none { t[, unloaded at #proof.cycle.unloading_rate or faster][, descarregado a #proof.cycle.unloading_rate ou mais] }
        t[*The verdict holds only for parts that have passed the proof test#rate.*][*O veredito só vale para peças aprovadas no ensaio de prova#rate.*]
      }
      #if open-count > 0 { t[*It assumes that the open findings are resolved.*][*Ele pressupõe que as constatações abertas sejam resolvidas.*] }
    ]
  } else if report.verdict == "fail" {
    banner(t[Not acceptable][Não aceitável], alarm, true)[
      #claim #t[This does not meet the target of #report.target.][Isso não atende à meta de #report.target.]

      #remedies(deciding)
    ]
  } else {
    banner(t[No requirement stated][Sem requisito], muted, false, claim)
  }
  let service = (t[Service stress][Tensão de serviço], part.stress, if part.load != none { t[load #part.load][carga de #part.load] })
  let risk = (t[Failure probability][Probabilidade de falha], probability.deciding, if report.target != none { t[target #report.target][meta de #report.target] } else { at-confidence })
  if report.verdict == none { key-figures(service, risk) } else {
    let margin = text(fill: alarm, part.margin)
    key-figures(
      service,
      (t[Allowable stress][Tensão admissível], deciding.allowable_stress.deciding, at-confidence),
      (t[Margin][Margem], if report.verdict == "fail" { margin } else { part.margin }, t[allowable / service − 1][admissível / serviço − 1]),
      risk,
    )
    block(above: 1.2em, drawing(report.figures.margin, t("Service stress and allowable stress on one scale", "Tensões de serviço e admissível na mesma escala")))
  }
}

#let material-verdict = if part == none {
  banner(t[Material qualification][Qualificação do material], accent, false, t[
    This report describes the strength of the material as it was tested. No part is assessed, so there is no verdict.
  ][
    Este relatório descreve a resistência do material tal como ensaiado. Nenhuma peça é avaliada e, portanto, não há veredito.
  ])
  let interval(population) = if population.modulus_interval != none { t[#report.interval_confidence interval #population.modulus_interval][intervalo de #report.interval_confidence: #population.modulus_interval] }
  let moduli = report.populations.slice(0, calc.min(4, report.populations.len())).map(population => ([#t[Weibull modulus][Módulo de Weibull]#if has-origins [, #population.name]], population.modulus, interval(population)))
  if moduli.len() > 0 { key-figures(..moduli) }
  let basis(series, key) = if series.basis != none { series.basis.at(key) }
  let unit = report.units.stress
  if report.series.len() in range(1, 13) {
    ruled(
      (t[Series][Série], t[Specimens][Corpos de prova], t[Mean (#unit)][Média (#unit)], t[B-basis (#unit)][Base B (#unit)], t[A-basis (#unit)][Base A (#unit)]),
      report.series.map(series => (clipped(series.name, 44), series.specimens, series.mean, basis(series, "b"), basis(series, "a"))),
      columns: (1fr, auto, auto, auto, auto),
      align: (left, right, right, right, right),
    )
    note(t[90~% of such specimens survive the B-basis stress and 99~% the A-basis stress, at 95~% confidence, if the Weibull law holds.][90~% desses corpos de prova resistem à base B e 99~% à base A, com 95~% de confiança, se a lei de Weibull valer.])
  }
}

#let time-statement = block(above: 1.2em, width: 100%, inset: (left: 8pt, y: 3pt), stroke: (left: 2pt + accent), if part != none and part.life != none {
  t[*This report covers #part.life under load,* allowing for slow crack growth.][*Este relatório cobre #part.life sob carga,* considerando o crescimento lento de trincas.]
} else {
  t[*This report covers fast fracture only, not time under load.* Glass and many ceramics weaken under a lasting stress.][*Este relatório cobre apenas a fratura imediata, não o tempo sob carga.* O vidro e muitas cerâmicas enfraquecem sob tensão duradoura.]
})

#let signatures = table(
  columns: (1fr,) * 3,
  stroke: hairline,
  inset: 5pt,
  ..(
    (t[Prepared by][Elaborado por], document.prepared_by),
    (t[Checked by][Verificado por], document.checked_by),
    (t[Approved by][Aprovado por], document.approved_by),
  ).map(((role, name)) => [#text(7.5pt, fill: muted, upper(role)) \ #text(10pt)[#name~]]),
  ..(block(height: 32pt, align(bottom, text(7.5pt, fill: muted, t[Signature and date][Assinatura e data]))),) * 3,
)

#let findings-in-brief = {
  for status in ("open", "waived") {
    let subjects = report.findings.filter(finding => (finding.waiver == none) == (status == "open")).map(finding => finding.subject)
    if subjects.len() > 0 [*#if status == "open" { t[Open findings][Constatações abertas] } else { t[Waived][Dispensadas] }:* #subjects.join("; "). ]
  }
  t[They are given in full under Basis.][Estão por extenso em Premissas.]
}

#let evidence = {
  let counted(status) = report.checks.filter(check => check.status == status).len()
  let tally = (
    t("passed", "aprovadas"): counted("passed"),
    t("failed", "reprovadas"): counted("failed"),
    t("waived", "dispensadas"): counted("waived"),
    t("not run", "não feitas"): counted("not_run"),
  ).pairs().filter(((_, count)) => count > 0).map(((name, count)) => t[#count #name][#name: #count])
  let tested = report.series.filter(series => not series.is_compression)
  let source = if tested.len() == 0 { t[Datasheet values][Valores de ficha técnica] } else {
    let kinds = tested.filter(series => series.geometry != none).map(series => geometry-name(series.geometry)).dedup()
    t[#report.material.specimens specimens in #tested.len() series][#report.material.specimens corpos de prova em #tested.len() série#if tested.len() > 1 [s]]
    if kinds.len() > 0 [: #kinds.join("; ")]
    if tested.len() < report.series.len() { t[. The modulus and the checks leave out the series in compression.][. O módulo e as verificações omitem as séries em compressão.] }
  }
  let modulus(population) = [#population.modulus#if has-origins [ (#population.name)]]
  if report.populations.len() > 0 {
    facts(
      width: 104pt,
      (t[Scope][Escopo], document.scope.at(0, default: none)),
      (t[Part][Peça], if part != none { geometry-in-full(part.geometry) }),
      (t[Yield of the proof test][Rendimento da prova], if proof != none [#proof.survival_probability.deciding #at-confidence]),
      (t[Strength data][Dados de resistência], source),
      (t[Weibull modulus][Módulo de Weibull], if part != none { report.populations.map(modulus).join("; ") }),
      (t[Checks of the model][Verificações do modelo], tally.join(t(", ", "; "))),
    )
  }
}

#place(hide(heading(numbering: none, t[Summary][Resumo])))
#let upper-half = title-block + part-verdict + material-verdict + time-statement
#upper-half
// The fullest form that fits above the signatures.
#context {
  let room = page.height - 44mm - 18pt
  let fits(body) = measure(width: text-width, upper-half + body + signatures).height < room
  let in-full = if report.findings.len() == 0 { t[No findings were raised.][Não houve constatações.] } else { block(above: 1.3em, findings-table) }
  let in-brief = if report.findings.len() == 0 { in-full } else [#findings-in-brief #metadata(none)<findings-abridged>]
  (evidence + in-full, in-full, evidence + in-brief, in-brief).find(body => body == in-brief or fits(body))
}
#v(1fr)
#block(breakable: false, signatures)
