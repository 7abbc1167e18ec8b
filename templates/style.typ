// Page furniture, tables and figures. Every number arrives formatted; nothing is computed here.
#let report = json("/weaklink/report.json")

/// English or Portuguese, as the document asks.
#let t(english, portuguese) = if report.language == "pt" { portuguese } else { english }

#let accent = rgb("#1c4578")
#let alarm = rgb("#a62320")
#let muted = rgb("#555a62")
#let hairline = 0.4pt + rgb("#b9bdc4")
#let wash = rgb("#f1f3f6")
// The figures are drawn to this width.
#let text-width = 470pt

#let or-dash(value) = if value == none [–] else [#value]
#let capital(word) = upper(word.first()) + word.slice(word.first().len())
#let note(body) = block(above: 0.7em, below: 1.1em, text(8.5pt, fill: muted, body))

/// Text that stays on the page of the equation after it.
#let lead-in(body) = block(sticky: true, body)

/// Keys of the spec are set as code.
#let message(body) = {
  show regex("`[a-z_.]+`"): key => raw(key.text.slice(1, -1))
  body
}

#let running-head = {
  set text(8.5pt, fill: muted)
  let (title, organisation, ..) = report.running
  grid(columns: (1fr, auto), column-gutter: 1em, title, organisation)
  v(-0.6em)
  line(length: 100%, stroke: hairline)
}

#let running-foot = {
  set text(8.5pt, fill: muted)
  let (number, revision, ..) = report.running
  let marks = (number, if revision != none [#t[Revision][Revisão] #revision], report.date)
  let pages = context [#t[Page][Página] #here().page() #t[of][de] #counter(page).final().first()]
  grid(columns: (1fr, auto), marks.filter(mark => mark != none).join[#h(0.6em)·#h(0.6em)], pages)
}

#let house-style(body) = {
  let paper-width = if report.paper == "a4" { 210mm } else { 8.5in }
  set page(
    paper: report.paper,
    margin: (x: (paper-width - text-width) / 2, top: 23mm, bottom: 21mm),
    header: context if here().page() > 1 { running-head },
    footer: running-foot,
  )
  set text(10.5pt, font: "Libertinus Serif", region: t("GB", "BR"), fill: rgb("#191c21"), hyphenate: false)
  set par(leading: 0.58em, spacing: 0.95em)
  set list(indent: 0.3em, spacing: 0.7em)
  // The font's own superscripts are too small for something as important as an exponent.
  show regex("10[⁻⁰¹²³⁴-⁹]+"): power => {
    let plain = power.text.clusters().slice(2).map(raised => "−0123456789".clusters().at("⁻⁰¹²³⁴⁵⁶⁷⁸⁹".clusters().position(known => known == raised)))
    box[10#super(typographic: false, size: 0.74em, baseline: -0.36em, plain.join())]
  }
  show raw: set text(0.95em, font: "DejaVu Sans Mono")
  set math.equation(numbering: "(1)", supplement: t[Equation][Equação])
  // Figures and upright letters match the text around them.
  show math.equation: set text(font: ((name: "Libertinus Serif", covers: regex("[0-9A-Za-z⁰¹²³⁴-⁹⁻%]")), "New Computer Modern Math"))

  set heading(numbering: "1.1")
  show heading: set text(fill: accent)
  show heading: title => block(if title.numbering == none { title.body } else [#counter(heading).display(title.numbering)#h(0.7em)#title.body])
  show heading.where(level: 1): set text(14pt)
  show heading.where(level: 1): set block(above: 1.5em, below: 0.8em)
  show heading.where(level: 2): set text(11pt)
  show heading.where(level: 2): set block(above: 1.35em, below: 0.75em)

  set table(stroke: none, inset: (x: 5pt, y: 3.6pt))
  set table.cell(breakable: false)
  show table: set text(9pt)
  show table: set par(leading: 0.45em)
  show figure: set block(above: 1.2em, below: 1.2em)
  show figure.where(kind: table): set figure.caption(position: top)
  show figure.caption: caption => block(width: 100%, sticky: caption.position == top, align(left, text(9pt)[
    #text(fill: accent, weight: "bold")[#caption.supplement #context caption.counter.display(caption.numbering).] #caption.body
  ]))
  body
}

#let appendices(body) = {
  counter(heading).update(0)
  set heading(numbering: "A.1", supplement: t[Appendix][Apêndice])
  body
}

#let contents = {
  heading(numbering: none, outlined: false, t[Contents][Sumário])
  set text(10pt)
  outline(title: none, depth: 1)
}

/// A table whose header repeats, with a rule above each of `ruled-rows` and between groups of columns.
#let ruled(header, rows, columns: auto, align: left, ruled-rows: auto, group-width: none) = table(
  columns: if columns == auto { header.len() } else { columns },
  align: align,
  stroke: (x, y) => {
    (:)
    if y > 1 and (ruled-rows == auto or y - 1 in ruled-rows) { (top: hairline) }
    if group-width != none and x > 0 and calc.rem(x, group-width) == 0 { (left: hairline) }
  },
  table.header(
    table.hline(stroke: 0.7pt + accent),
    ..header.map(title => table.cell(align: bottom, fill: wash, text(weight: "bold", title))),
    table.hline(stroke: 0.5pt + accent),
  ),
  ..rows.flatten().map(cell => if cell == none [–] else { cell }),
  table.hline(stroke: 0.7pt + accent),
)

/// A numbered table. A short one stays on one page.
#let data-table(caption, header, rows, ..options) = {
  show figure: set block(breakable: rows.len() > 8)
  figure(ruled(header, rows, ..options), caption: caption, kind: table)
}

/// Names and values; a row with no value is left out.
#let facts(..rows, width: 130pt) = block(above: 0.9em, below: 1.1em, table(
  columns: (width, 1fr),
  inset: (left: 0pt),
  stroke: (y: hairline),
  ..rows.pos().filter(row => row.at(1) != none).map(((name, value)) => (text(fill: muted, name), value)).flatten(),
))

#let place-label((x, y, anchor, text: words)) = {
  let (dx, dy, alignment) = (
    top: (-150, 0, center + top),
    bottom: (-150, -20, center + bottom),
    left: (0, -10, left + horizon),
    right: (-300, -10, right + horizon),
    upright: (-150, -10, center + horizon),
  ).at(anchor)
  let label = if anchor == "upright" { rotate(-90deg, box(words)) } else { words }
  place(top + left, dx: (x + dx) * 1pt, dy: (y + dy) * 1pt, block(width: 300pt, height: 20pt, align(alignment, label)))
}

/// Lines from the program, with their words set here.
#let drawing(picture, alt) = {
  set text(8.5pt)
  block(width: picture.width * 1pt, height: picture.height * 1pt, below: 0.5em, {
    image(picture.image, width: 100%, height: 100%, fit: "stretch", alt: alt)
    picture.labels.map(place-label).join()
  })
  let key(entry) = box[#box(baseline: 0.8pt, pdf.artifact(image(entry.image, width: 18pt)))#h(3pt)#entry.text]
  if picture.legend.len() > 0 { block(width: 100%, above: 0.7em, inset: (bottom: 4pt), align(center, picture.legend.map(key).join[#h(0.7em) ])) }
}

/// `title` is plain text: it opens the caption, and stands for the picture in a screen reader.
#let plot(picture, title, detail) = if picture != none {
  figure(drawing(picture, title), caption: [#title. #detail], kind: image)
}
