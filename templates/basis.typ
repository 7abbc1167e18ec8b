// What is required, what is assumed, and what is left out.
#import "terms.typ": *
#let (document, material, part, ..) = report

= #t[Basis][Premissas]

#for paragraph in document.scope { par(paragraph) }

#let flaws = report.populations.filter(population => population.flaws != none).map(population => {
  if has-origins or population.name != "all" [#population.name: ]
  if population.flaws == "volume" { t[in the volume][no volume] } else { t[on the surface][na superfície] }
})
#let duty = if part != none {
  let blocks = part.duty.map(block => t[#block.share of the time at #block.level of the peak][#block.share do tempo a #block.level do pico])
  if part.cycle_ratio != none { blocks.push(t[a sine wave with a stress ratio of #part.cycle_ratio][onda senoidal com razão de tensões #part.cycle_ratio]) }
  if blocks.len() > 0 { blocks.join("; ") } else if part.life != none { t[Steady][Constante] }
}

/// The peak stress in terms of the load, for the checker.
#let stress-formula(geometry) = {
  let (modulus, area) = if geometry.section == "rod" { ($Z = pi r^3 slash 4$, $pi r^2$) } else { ($Z = b h^2 slash 6$, $b h$) }
  let (load, span, diameter, thickness, bore) = (t("load", "carga"), t("span", "vão"), t("diameter", "diâmetro"), t("thickness", "espessura"), t("bore", "furo"))
  let window = if geometry.variant == "clamped" { $3 slash 16$ } else { $3 (3 + nu) slash 32$ }
  (
    tension: $load slash (area)$,
    pure_bending: [$load slash Z$, #modulus],
    three_point: [$load times span slash (4 Z)$, #modulus],
    four_point: [$load times (L_"o" - L_"i") slash (4 Z)$, #modulus],
    diametral_compression: $2 times load slash (pi times diameter times thickness)$,
    pressure_window: $window times load times (diameter slash thickness)^2$,
    pressurised_tube: $load times (diameter^2 + bore^2) slash (diameter^2 - bore^2)$,
    torsion: $16 times load slash (pi times diameter^3)$,
  ).at(geometry.type, default: none)
}

#facts(
  (t[Requirement][Requisito], if report.target != none {
    let life = if part.life != none { t[ over #part.life][ em #part.life] }
    t[A failure probability of at most #report.target#life, #at-confidence][Probabilidade de falha de no máximo #report.target#life, #at-confidence]
  }),
  (t[Part][Peça], if part != none { geometry-in-full(part.geometry) }),
  (t[Service][Serviço], if part != none {
    t[Peak principal stress #part.stress][Tensão principal de pico de #part.stress]
    if part.load != none { t[, from a load of #part.load][, para uma carga de #part.load] }
    if stress-formula(part.geometry) != none [: #stress-formula(part.geometry)]
  }),
  (t[Load over time][Carga no tempo], duty),
  (t[Material][Material], material.name),
  (t[Flaws][Defeitos], if flaws.len() > 0 { flaws.join("; ") }),
  (t[Threshold stress][Tensão limiar], material.threshold),
  (t[Poisson's ratio $nu$][Coeficiente de Poisson $nu$], material.poisson_ratio),
  (t[Density][Densidade], material.density),
  (t[Fracture toughness][Tenacidade à fratura], material.fracture_toughness),
  (t[Multiaxial criterion][Critério multiaxial], if material.criterion != none {
    capital(criterion-names.at(material.criterion))
    if material.criterion == "batdorf" { t[; constant #material.shetty_constant][; constante #material.shetty_constant] }
  }),
)

#let sketches = report.figures.sketches.filter(sketch => sketch.drawing != none)
#let sketch-cell(sketch) = block({
  let names = if sketch.series.len() in (1, 2) and report.series.len() > 1 [ (#sketch.series.join(", "))]
  drawing(sketch.drawing, geometry-in-full(sketch.geometry))
  text(9pt)[*#if sketch.is_part { t[Part][Peça] } else { t[Specimen][Corpo de prova] }*#names: #geometry-name(sketch.geometry)]
})
#for group in sketches.chunks(4) {
  figure(
    grid(columns: (1fr,) * calc.min(2, group.len()), gutter: 12pt, ..group.map(sketch-cell)),
    caption: t[Geometry and loading. Not to scale.][Geometria e carregamento. Fora de escala.],
    kind: image,
  )
}

== #t[Assumptions][Hipóteses]

- #t[The material is isotropic, linear-elastic and brittle. It breaks at its worst flaw, and only tension opens a flaw.][O material é isotrópico, elástico linear e frágil. Rompe no pior defeito, e só a tração abre um defeito.]
#if part != none [
  - #t[The part has the same flaws as the specimens: the same material, process, finish and temperature.][A peça tem os mesmos defeitos dos corpos de prova: mesmo material, processo, acabamento e temperatura.]
  - #t[The Weibull law holds at probabilities far below those tested. The confidence bound allows for the scatter of the sample, not for an error in the model or the loads; no further safety factor is applied.][A lei de Weibull vale em probabilidades muito abaixo das ensaiadas. O limite de confiança cobre a dispersão da amostra, não erros do modelo ou das cargas; nenhum outro fator de segurança é aplicado.]
]
#if report.populations.len() > 0 and (material.datasheet != none or report.series.any(series => series.stress_rate == none and not series.is_compression)) [
  - #t[Strengths given with no stress rate are taken as inert: no crack grew while they were measured. If they were measured in moist air, they hold for loading as fast as the test, in air no damper.][Resistências sem taxa de tensão são tomadas como inertes: nenhuma trinca cresceu durante a medição. Se medidas em ar úmido, valem para carregamento tão rápido quanto o do ensaio, em ar não mais úmido.]
]
#if material.threshold != none [
  - #t[Nothing breaks below the stated threshold, which is taken as exact.][Nada rompe abaixo do limiar informado, tomado como exato.]
]
#if material.censored_origins.len() > 0 [
  - #t[Fractures from these origins count as survivors, and their risk is left out:][Fraturas com estas origens contam como sobreviventes, e seu risco é omitido:] #material.censored_origins.join(", ").
]

#let is-timeless = part == none or part.life == none
#t[
  *Not covered:* #if is-timeless [time under load, ]contact and impact stresses, residual and thermal stresses unless the stated stress includes them, damage in handling or service, true cyclic fatigue, creep and corrosion.
][
  *Fora do escopo:* #if is-timeless [tempo sob carga, ]tensões de contato e impacto, tensões residuais e térmicas não incluídas na tensão informada, danos de manuseio ou serviço, fadiga cíclica real, fluência e corrosão.
]

#context if query(<findings-abridged>).len() > 0 [
  == #t[Findings][Constatações]
  #findings-table
]

#if report.unused_waivers.len() > 0 {
  note[#t[Waivers given but not needed:][Dispensas concedidas, mas desnecessárias:] #report.unused_waivers.map(waiver => [#raw(waiver.code) (#waiver.waiver)]).join("; ")]
}

#if document.notes.len() > 0 [
  == #t[Notes][Notas]
  #enum(..document.notes)
]
