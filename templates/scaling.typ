// From specimens to the part: the equations, then the same equations with numbers.
#import "terms.typ": *
#let (scaling, part, material, ..) = report
#let unit = report.units.stress
#let bodies = scaling.populations.map(population => population.bodies).flatten()
#let is-plain = material.threshold == none and report.crack_growth == none

= #t[Scaling][Efeito de tamanho]

#lead-in(t[
  A larger stressed region is more likely to hold a severe flaw. With a peak stress $sigma$, and $g$ the local tensile stress over that peak, the risk of rupture $R$ and the failure probability $P$ are (Weibull, 1951)
][
  Uma região solicitada maior tem mais chance de conter um defeito grave. Com tensão de pico $sigma$, e sendo $g$ a tração local dividida pelo pico, o risco de ruptura $R$ e a probabilidade de falha $P$ são (Weibull, 1951)
])
$ P = 1 - exp(-R), wide R = ve (sigma / sigma_0)^m, wide ve = integral g^m dif V. $ <risk>
#t[
  The effective size #ve is a volume for volume flaws and an area for surface flaws, and $sigma_0$ is the characteristic strength of unit size.
][
  O tamanho efetivo #ve é um volume para defeitos de volume e uma área para defeitos de superfície, e $sigma_0$ é a resistência característica do tamanho unitário.
]
#if material.threshold != none {
  t[With the threshold #su, $g sigma$ becomes $g sigma - su$ where that is positive, so the stressed size depends on the load; the sizes below are those with no threshold.][Com o limiar #su, $g sigma$ passa a $g sigma - su$ onde for positivo, e o tamanho solicitado depende da carga; os tamanhos abaixo são os sem limiar.]
}
#if material.criterion == "independent_action" {
  t[Under independent action, $g^m$ is summed over the tensile principal stresses.][Na ação independente, $g^m$ é somado sobre as tensões principais de tração.]
} else if material.criterion != none {
  t[Under the multiaxial criterion, $g^m$ is averaged over all open crack planes and divided by its value in uniaxial tension.][No critério multiaxial, $g^m$ é a média sobre todos os planos de trinca abertos, dividida pelo valor em tração uniaxial.]
}

#let bent = bodies.filter(body => body.beam != none and body.beam.is_bent)
#if bent.len() > 0 {
  lead-in(t[
    In bending, the outer span $L_"o"$ and the inner span $L_"i"$ (zero with three points, and $L_"o"$ in pure bending) give an effective length
  ][
    Em flexão, o vão externo $L_"o"$ e o interno $L_"i"$ (zero com três pontos, e $L_"o"$ em flexão pura) dão um comprimento efetivo
  ])
  let has-rod(flaws) = scaling.populations.any(population => population.flaws == flaws and population.bodies.any(body => body.beam != none and body.beam.is_bent and body.beam.radius != none))
  let factors = (
    if has-rod("volume") { $k_V = (sqrt(pi) thin Gamma((m + 1) slash 2)) / (2 thin Gamma(m slash 2 + 2))$ },
    if has-rod("surface") { $k_A = (sqrt(pi) thin Gamma((m + 1) slash 2)) / Gamma(m slash 2 + 1)$ },
  ).filter(factor => factor != none)
  $ L = (L_"o" + m L_"i") / (m + 1) #if factors.len() > 0 [$, wide #t("and for a rod", "e, para um bastão,") wide #factors.join($, wide$)$]. $
}

#let size-formula(body, population) = {
  let (beam, m, is-volume) = (body.beam, population.modulus, population.flaws == "volume")
  if beam == none {
    return if body.type == "effective_size" { t[as stated][conforme informado] } else { t[by numerical integration of @risk][por integração numérica da @risk] }
  }
  let (length: L, width: b, height: h, radius: r, rod_factor: k, ..) = beam
  let formula = if not beam.is_bent {
    if r == none and is-volume { $L b h = #L times #b times #h$ } else if r == none { $2 L (b + h) = 2 times #L times (#b + #h)$ } else if is-volume { $pi r^2 L = pi times #r^2 times #L$ } else { $2 pi r L = 2 pi times #r times #L$ }
  } else if r == none and is-volume {
    $L b h slash (2 (m + 1)) = #L times #b times #h slash (2 times (#m + 1))$
  } else if r == none {
    $L (b + h slash (m + 1)) = #L times (#b + #h slash (#m + 1))$
  } else if is-volume { $L r^2 k_V = #L times #r^2 times #k$ } else { $L r k_A = #L times #r times #k$ }
  set par(leading: 0.7em)
  if beam.is_bent and beam.inner != beam.outer [$L = (#beam.outer + #m times #beam.inner) slash (#m + 1) = #L$ \ ]
  $ve = formula$
}

#for (index, population) in scaling.populations.enumerate() {
  let m = population.modulus
  if has-origins [== #t[Population][População] “#population.name”]
  let name(body) = if body.is_part { t[Part][Peça] } else if report.series.len() > 1 { body.series.join(", ") } else { t[Specimen][Corpo de prova] }
  data-table(
    [
      #if population.flaws == "volume" { t[Effective volumes][Volumes efetivos] } else { t[Effective areas][Áreas efetivas] } #t[at][com] $m = #m$.
      #if population.bodies.any(body => body.beam != none) { t[Lengths are in #report.units.length.][Comprimentos em #report.units.length.] }
    ],
    (t[Body][Corpo], t[Calculation][Cálculo], [#ve (#population.size_unit)]),
    population.bodies.map(body => (name(body), size-formula(body, population), body.size)),
    columns: (110pt, 1fr, auto),
    align: (left, left, right),
  )
  let scale-unit = $#unit dot (#population.size_unit)^(1 slash m)$
  let reference = population.reference
  if reference != none {
    let whose = if report.series.len() > 1 { t[series “#reference.series”][série “#reference.series”] } else { t[the specimens][amostra] }
    lead-in(t[At the characteristic strength $sigma_theta$ of #whose, $R = 1$, so][Na resistência característica $sigma_theta$ da #whose, $R = 1$; logo])
    $ sigma_0 = sigma_theta ve^(1 slash m) = #reference.characteristic_strength times #reference.size^(1 slash #m) = #population.scale thin #scale-unit. $
  } else {
    t[The likelihood gives $sigma_0 = #population.scale thin #scale-unit$.][A verossimilhança dá $sigma_0 = #population.scale thin #scale-unit$.]
  }
  if index < report.figures.size_effects.len() {
    plot(report.figures.size_effects.at(index), t("Strength against effective size", "Resistência em função do tamanho efetivo"), {
      if report.series.len() > 1 { t[Each series is placed by its own fractures, at the pooled modulus.][Cada série é posicionada pelas próprias fraturas, com o módulo conjunto.] }
      if not is-plain { t[ Strengths are inert, and for uniform stress.][ As resistências são inertes e para tensão uniforme.] }
    })
  }
}

#if scaling.equivalents != none {
  let (span, inner_span, width, height, rows) = scaling.equivalents
  data-table(
    t[
      The same material in three tests of one bar, #width wide and #height high, over #span (inner span #inner_span).
    ][
      O mesmo material em três ensaios de uma barra de #width de largura e #height de altura, sobre #span (vão interno de #inner_span).
    ],
    (t[Test][Ensaio], t[Effective size][Tamanho efetivo], t[Characteristic strength (#unit)][Resistência característica (#unit)]),
    rows.map(row => (capital(geometry-names.at(row.type)), row.sizes.join("; "), row.strength)),
    columns: (1fr, auto, auto),
    align: (left, right, right),
  )
}

#if part != none and (part.mesh != none or part.hot_spots.len() > 0) [
  == #t[Where the risk lies][Onde está o risco]
  #let mesh = part.mesh
  #if mesh != none {
    facts(
      (t[Elements][Elementos], [#mesh.elements (#mesh.element_types.join(", "))]),
      (t[Stress field][Campo de tensões], [#mesh.field#if mesh.step != none { t[, step #mesh.step][, passo #mesh.step] }\; #t[peak][pico de] #mesh.peak_stress_in_file#if mesh.is_rescaled { t[, rescaled to #part.stress][, reescalado para #part.stress] }]),
      (t[Cut planes][Planos de corte], if part.geometry.cut_planes > 0 { t[#part.geometry.cut_planes, not counted as free surface][#part.geometry.cut_planes, não contados como superfície livre] }),
      (t[Of other materials][De outros materiais], if mesh.elements_of_other_materials != none { t[#mesh.elements_of_other_materials elements, not assessed][#mesh.elements_of_other_materials elementos, não avaliados] }),
      (t[Boundary cells][Células de contorno], if mesh.boundary_cells != none { t[#mesh.boundary_cells, which only mark the boundary][#mesh.boundary_cells, que apenas marcam o contorno] }),
      (t[Integration][Integração], t[#mesh.integration_points points; estimated error at most #mesh.integration_error of #ve. The solver's own error is not included.][#mesh.integration_points pontos; erro estimado de no máximo #mesh.integration_error de #ve. O erro do próprio solver não está incluído.]),
    )
  }
  #plot(report.figures.risk_map, t("Density of risk on the model, as a share of that at the peak", "Densidade de risco no modelo, como fração da densidade no pico"), t[It is drawn from the largest principal stress.][Desenhada a partir da maior tensão principal.])
  #if part.hot_spots.len() > 0 {
    let has-position = part.hot_spots.first().position != none
    data-table(
      t[Hot spots: the elements that hold most of the risk, with their copies.][Pontos críticos: os elementos que concentram mais risco, com suas cópias.],
      (if has-position { t[Element][Elemento] } else { t[Row][Linha] }, ..if has-position { ($x$, $y$, $z$).map(axis => [#axis (#report.units.length)]) }, t[Peak stress (#unit)][Tensão de pico (#unit)], t[Share of risk][Parcela do risco]),
      part.hot_spots.map(spot => (spot.element, ..spot.position, spot.stress, spot.share)),
      columns: (1fr,) * if has-position { 4 } else { 1 } + (auto, auto),
      align: (left,) + (right,) * 5,
    )
  }
]
