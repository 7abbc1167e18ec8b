// What the proof test costs and what it gives.
#import "terms.typ": *
#let (part, proof_test: proof, ..) = report

= #t[Proof test][Ensaio de prova]

#lead-in[
  #t[Every part is loaded to a peak stress #sp of #proof.stress][Cada peça é carregada até uma tensão de pico #sp de #proof.stress]#if proof.load != none { t[ (a load of #proof.load)][ (carga de #proof.load)] }#t[, which is #proof.ratio times the service stress.][, ou #proof.ratio vezes a tensão de serviço.]
  #if proof.step != none {
    t[The test is another load case, step #proof.step of the model. Each point and each crack plane is credited only with the stress that the test puts on it.][O ensaio é outro caso de carga, o passo #proof.step do modelo. Cada ponto e cada plano de trinca recebe crédito só pela tensão que o ensaio lhe aplica.]
  } else {
    t[The test must load the part as service does, and must not scratch it. A part that could be turned or flipped must be marked, or tested each way.][O ensaio deve carregar a peça como o serviço, sem riscá-la. Uma peça que possa ser girada ou invertida deve ser marcada, ou ensaiada em cada posição.]
  }
  #if proof.cycle == none {
    t[No crack is taken to grow during the test.][Admite-se que nenhuma trinca cresce durante o ensaio.]
  } else {
    let (loading_rate, hold, unloading_rate) = proof.cycle
    t[
      Cracks grow during the test as they do in service. It is loaded #if loading_rate == none [at once] else [at #loading_rate], #if hold != none [held for #hold,] and unloaded at #unloading_rate.
    ][
      As trincas crescem no ensaio como em serviço. O carregamento é #if loading_rate == none [instantâneo] else [a #loading_rate], #if hold != none [com patamar de #hold,] e o descarregamento é a #unloading_rate.
    ]
  }
  #t[A survivor has no flaw that the test would have broken, so its risk in service is][Uma sobrevivente não tem defeito que o ensaio teria rompido; seu risco em serviço é]
]
#if proof.step == none and part.worked != none and part.worked.is_closed_form and proof.cycle == none [
  $ R = ve (sigma^m - sp^m) slash sigma_0^m #t("  above ", "  acima de ") sp #t(", and zero below it.", ", e zero abaixo.") $
] else [
  $ R = R(#t("test, then service", "ensaio e serviço")) - R(#t("test alone", "só o ensaio")). $
]

#let row(name, pair) = if pair != none { (name, ..levels(pair)) }
#data-table(
  t[The effect of the proof test.][O efeito do ensaio de prova.],
  (t[Quantity][Grandeza], ..level-titles),
  (
    row(t[Yield: parts that survive the test][Rendimento: peças que sobrevivem ao ensaio], proof.survival_probability),
    row(t[Failure probability in service, with no test][Probabilidade de falha em serviço, sem prova], part.failure_probability),
    row(t[Failure probability in service, after the test][Probabilidade de falha em serviço, após a prova], proof.failure_probability_after),
    row(t[Allowable stress after the test][Tensão admissível após a prova], proof.allowable_stress),
    row(t[Allowable load after the test][Carga admissível após a prova], proof.allowable_load),
    row(t[Proof stress that the target requires][Tensão de prova exigida pela meta], proof.required_stress),
  ).filter(row => row != none),
  columns: (1fr,) + (90pt,) * level-titles.len(),
  align: (left, right, right),
)

#if report.target != none and proof.required_stress == none {
  t[The part meets the target without the test.][A peça atende à meta sem o ensaio.]
} else if report.target != none and proof.required_stress.deciding == none {
  t[*No proof stress that any part would survive meets the target in this test.*][*Nenhuma tensão de prova a que alguma peça sobreviva atende à meta neste ensaio.*]
} else if report.target != none and proof.required_stress.estimate == none {
  t[The estimate meets the target without the test, but the bound does not.][A estimativa atende à meta sem o ensaio, mas o limite não.]
}
#if proof.required_stress != none and proof.required_stress.deciding != none {
  t[The required stress only just meets the target, with no margin.][A tensão exigida apenas atinge a meta, sem margem.]
}
#if proof.unreached_share != none and proof.failure_probability_after.estimate != "0" {
  t[The share of the service risk that the test does not reach is #proof.unreached_share.][A parcela do risco de serviço que o ensaio não alcança é #proof.unreached_share.]
}
#if proof.strength_needed != none {
  t[The test does damage: a flaw at the peak needs an estimated inert strength of #proof.strength_needed to survive it.][O ensaio causa dano: um defeito no pico precisa de resistência inerte estimada de #proof.strength_needed para sobreviver a ele.]
}
#if proof.minimum_strength != none {
  t[Every survivor keeps a strength of at least #proof.minimum_strength][Toda sobrevivente conserva resistência de ao menos #proof.minimum_strength]
  if proof.minimum_life != none { t[, and lasts at least #proof.minimum_life in service (@minimum)][, e dura ao menos #proof.minimum_life em serviço (@minimum)] }
  [.]
  if report.crack_growth != none and report.crack_growth.fitted {
    t[ These figures and the next are each a separate #report.confidence bound over $n$ and $B$, so one does not follow from another.][ Estes valores e os seguintes são limites separados de #report.confidence sobre $n$ e $B$; um não decorre do outro.]
  }
}
#if proof.guarantee != none {
  let (stress, slowest_unloading_rate: rate) = proof.guarantee
  if stress == none {
    t[
      *At this unloading rate no proof stress can guarantee that no survivor breaks in service,* #if report.crack_growth.fitted [#at-confidence,] because cracks go on growing as the load comes off. Unloading at #rate or faster would allow it.
    ][
      *Nesta taxa de descarregamento, nenhuma tensão de prova garante que nenhuma sobrevivente rompa em serviço,* #if report.crack_growth.fitted [#at-confidence,] pois as trincas continuam a crescer enquanto a carga é retirada. Descarregar a #rate ou mais o permitiria.
    ]
  } else {
    t[A proof stress of #stress rules out any failure in service][Uma tensão de prova de #stress exclui qualquer falha em serviço]
    if rate != none { t[; no proof stress would if the unloading were slower than #rate][; nenhuma o faria com descarregamento mais lento que #rate] }
    [.]
  }
}

#plot(report.figures.proof_test, t("What a harder proof test removes, and what it costs", "O que uma prova mais severa remove, e o que custa"), none)
