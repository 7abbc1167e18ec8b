// What went in, for the auditor.
#import "terms.typ": *
#import "model.typ": fits-key, fits-table, histogram
#let (series: all-series, part, material, ..) = report

#let listing(series) = {
  let (rows, is_abridged) = series.listing
  let fields = (
    (t[Rank][Posto], row => row.rank),
    (t[Row][Linha], row => row.row),
    (t[Name][Nome], row => row.id),
    ([#t[Load][Carga] (#series.reading.unit)], row => row.load),
    ([$sigma$ (#report.units.stress)], row => row.strength + if row.censored { "+" }),
    (t[Origin][Origem], row => row.origin),
    (t[Batch][Lote], row => row.batch),
  ).filter(((_, value)) => rows.any(row => value(row) != none))
  // As many columns of specimens side by side as their widest entries allow.
  let width = fields.map(((_, value)) => calc.max(8, ..rows.map(row => if value(row) == none { 0 } else { value(row).len() + 2 }))).sum()
  let groups = calc.clamp(calc.quo(100, width), 1, rows.len())
  let depth = calc.ceil(rows.len() / groups)
  let cells(index) = fields.map(((_, value)) => if index < rows.len() { value(rows.at(index)) } else [])
  show table: set text(8.5pt)
  set table(inset: (x: 3pt, y: 2.2pt))
  data-table(
    [
      #t[Series][Série] “#series.name”.
      #if is_abridged { t[Of #series.specimens specimens, the extremes and the percentiles are listed; the attached data hold them all.][De #series.specimens corpos de prova, listam-se os extremos e os percentis; os dados anexos trazem todos.] }
      #if rows.any(row => row.censored) { t[A plus sign marks a specimen that did not break.][O sinal de mais indica corpo de prova que não rompeu.] }
    ],
    fields.map(field => field.first()) * groups,
    range(depth).map(line => range(groups).map(group => cells(group * depth + line))),
    columns: (1fr,) * (fields.len() * groups),
    align: right,
    ruled-rows: (),
    group-width: fields.len(),
  )
}

#let separators = (
  comma: t[commas between columns][colunas separadas por vírgula],
  semicolon: t[semicolons between columns][colunas separadas por ponto e vírgula],
  tab: t[tabs between columns][colunas separadas por tabulação],
  pipe: t[bars between columns][colunas separadas por barra],
  space: t[spaces between values][valores separados por espaço],
  "none": t[one value to a line][um valor por linha],
)

#let how-read(reading) = {
  if reading.file == none { t[Values given in the spec, in #reading.unit.][Valores dados na especificação, em #reading.unit.] } else {
    let form = if reading.sheet != none { t[sheet “#reading.sheet”][planilha “#reading.sheet”] } else {
      [#reading.encoding, #separators.at(reading.separator), #if reading.decimal == "point" { t[decimal point][ponto decimal] } else { t[decimal comma][vírgula decimal] }]
    }
    [#reading.file: #form. ]
    if reading.header_row != none { t[Headings in row #reading.header_row. ][Cabeçalho na linha #reading.header_row. ] }
    t[Column “#reading.column”, in #reading.unit\; rows #reading.rows_used.][Coluna “#reading.column”, em #reading.unit\; linhas #reading.rows_used.]
  }
  if reading.is_load { t[ The loads are turned into stresses through the geometry.][ As cargas são convertidas em tensões pela geometria.] }
  if reading.file != none { for (role, column) in reading.other_columns { t[ Column “#column” gives #raw(role).][ A coluna “#column” dá #raw(role).] } }
  for (column, values) in reading.selection { t[ Selected: “#column” is #values.join(" or ").][ Seleção: “#column” é #values.join(" ou ").] }
}

#if all-series.len() > 0 [
  = #t[Specimens][Corpos de prova] <specimens>
  #all-series.map(listing).join()

  = #t[How the data were read][Como os dados foram lidos] <reading>
  #data-table(
    t[The source of each series.][A fonte de cada série.],
    (t[Series][Série], t[Reading][Leitura]),
    all-series.map(series => (series.name, how-read(series.reading))),
    columns: (110pt, 1fr),
  )
  #let left-out = all-series.map(series => series.reading.left_out.map(row => (series.name, row.rows, row.reason, row.text))).sum()
  #if left-out.len() == 0 { t[No row was left out.][Nenhuma linha foi omitida.] } else {
    data-table(
      t[Rows that were left out.][Linhas omitidas.],
      (t[Series][Série], t[Rows][Linhas], t[Reason][Motivo], t[Content][Conteúdo]),
      left-out,
      columns: (110pt, 60pt, 1fr, 1fr),
    )
  }
]

#if all-series.len() > 1 [
  = #t[Every fit][Todos os ajustes] <all-fits>
  #fits-key
  #for (index, series) in all-series.enumerate() {
    fits-table(series)
    histogram(index)
  }
]

= #t[Symbols and references][Símbolos e referências]

#let beams = if report.scaling == none { () } else { report.scaling.populations.first().bodies.map(body => body.beam).filter(beam => beam != none) }
#let symbols = (
  ($P$, t[failure probability][probabilidade de falha], true),
  ($R$, t[risk of rupture, $-ln(1 - P)$][risco de ruptura, $-ln(1 - P)$], report.scaling != none),
  ($p$, t[$p$-value of a statistical test][valor-$p$ de um teste estatístico], all-series.len() > 0),
  ($R^2$, t[agreement of plotted and fitted $P$][concordância entre $P$ plotada e ajustada], all-series.len() > 0),
  ($m$, t[Weibull modulus][módulo de Weibull], true),
  ($sigma$, t[peak principal stress][tensão principal de pico], true),
  ($sigma_theta$, t[stress at which 63.2~% break][tensão em que 63,2~% rompem], true),
  ($sigma_0$, t[$sigma_theta$ of unit effective size][$sigma_theta$ do tamanho efetivo unitário], report.scaling != none),
  (sa, t[allowable stress][tensão admissível], report.target != none),
  (sp, t[proof stress][tensão de prova], report.proof_test != none),
  (su, t[threshold stress][tensão limiar], material.threshold != none),
  ($g$, t[local tensile stress over the peak][tração local dividida pelo pico], report.scaling != none),
  (ve, t[effective volume or area][volume ou área efetiva], report.scaling != none),
  ($L$, t[effective length][comprimento efetivo], beams.len() > 0),
  ($b, h$, t[width and height of a bar][largura e altura da barra], beams.any(beam => beam.radius == none)),
  ($r$, t[radius of a rod][raio do bastão], beams.any(beam => beam.radius != none)),
  ($Gamma$, t[the gamma function][a função gama], beams.any(beam => beam.radius != none and beam.is_bent)),
  ($K_"Ic"$, t[fracture toughness][tenacidade à fratura], part != none and material.fracture_toughness != none),
  ($n, B$, t[crack-growth parameters][parâmetros de crescimento de trincas], report.crack_growth != none),
  ($S, S^*$, t[inert strength; that needed to survive][resistência inerte; a necessária para sobreviver], report.crack_growth != none),
).filter(symbol => symbol.last()).map(symbol => symbol.slice(0, 2))
#let half = calc.ceil(symbols.len() / 2)
#block(breakable: false, table(
  columns: (34pt, 1fr) * 2,
  inset: (left: 0pt, y: 2.4pt),
  ..range(half).map(line => (symbols.at(line), symbols.at(half + line, default: ([], [])))).flatten(),
))

#{
  set text(9pt)
  set par(hanging-indent: 1.2em, spacing: 0.65em)
  if all-series.len() > 0 { par[Lawless, J. F. (1978). Confidence interval estimation for the Weibull and extreme value distributions. _Technometrics_ 20, 355.] }
  if report.has_bound or all-series.len() > 0 { par[Thoman, D. R., Bain, L. J., Antle, C. E. (1969). Inferences on the parameters of the Weibull distribution. _Technometrics_ 11, 445.] }
  par[Weibull, W. (1951). A statistical distribution function of wide applicability. _Journal of Applied Mechanics_ 18, 293.]
}

#if report.document.history.len() > 0 [
  = #t[Revision history][Histórico de revisões]
  #ruled(
    (t[Revision][Revisão], t[Date][Data], t[Description][Descrição], t[By][Por]),
    report.document.history.map(entry => (entry.revision, entry.date, entry.description, entry.by)),
    columns: (55pt, 70pt, 1fr, 110pt),
  )
]

= #t[Provenance][Proveniência]

#lead-in(t[
  This report was made by #report.program.name #report.program.version. Its results and its inputs are attached to this file, and `weaklink verify` recomputes it from them.
][
  Este relatório foi gerado pelo #report.program.name #report.program.version. Os resultados e as entradas estão anexos a este arquivo, e `weaklink verify` o recalcula a partir deles.
])

#data-table(
  t[The input files.][Os arquivos de entrada.],
  (t[File][Arquivo], t[Bytes][Bytes], [SHA-256]),
  report.inputs.map(input => (
    [#input.path#if input.attachment == none { t[ (too large to attach)][ (grande demais para anexar)] }],
    input.bytes,
    text(7.2pt, font: "DejaVu Sans Mono", input.sha256),
  )),
  columns: (1fr, auto, auto),
  align: (left, right, left + horizon),
)
