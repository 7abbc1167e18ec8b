# Every word of the report and of the findings, in Brazilian Portuguese. Each file in this folder is one language, named by its code.
#
# {name} stands for a value. The sections from `common` on are Typst markup, in which `#if name [...] else [...]`
# chooses between wordings; the others are plain text. A key that is missing here is taken from English.

language.decimal_mark: ','
language.list_separator: '; '
language.region: BR

time.year: ano
time.years: anos
time.day: dia
time.days: dias

finding.repeated_series: A série “{name}” repete as resistências da série “{first}”; contá-las duas vezes estreita demais o limite.
finding.in_series: Na série “{name}”, {doubt}.
finding.rate_of_pressure: Uma taxa de {text} está em unidade de pressão, mas é lida como a taxa da tensão de pico. ¶Se `{key}` for a taxa da pressão, converta-a na da tensão; o ensaio de prova também aceita `loading_time` e `unloading_time`.
finding.flaws_assumed: A especificação não diz se os defeitos estão no volume ou na superfície. {outcome}. ¶Identifique as origens das fraturas e defina `flaws`.
finding.both_kinds_computed: Ambos foram calculados, e os defeitos de {kind} governam
finding.one_kind_computed: Só os defeitos de {kind} puderam ser calculados com os tamanhos dados
finding.cannot_be_scaled: As resistências não podem ser transpostas a uma peça com certeza
finding.no_confidence_bound: A ficha técnica não diz quantos corpos de prova foram ensaiados; todo valor é uma estimativa sem limite de confiança. ¶Informe `specimens` ou use dados de ensaio.
finding.no_inert_series: O crescimento de trincas é ajustado a partir de taxas de tensão, e nenhuma série inerte mostra que elas estão abaixo do patamar em que a resistência deixa de subir. Taxas próximas dele tornam o expoente, e a vida, altos demais. ¶Ensaie uma série a seco ou muito depressa, sem `stress_rate`.
finding.not_inert: Resistências medidas a uma taxa de tensão são usadas como estão, pois o expoente de crescimento de trincas não foi informado nem pôde ser ajustado. Valem para carregamento ao menos tão rápido. ¶Informe `crack_growth` ou ensaie a várias taxas.
finding.the_part: A peça
finding.a_specimen: Um corpo de prova
finding.coarse_mesh: '{whose} tem modelo com {model}, o que pode omitir a maior parte do risco. Use elementos quadráticos com tensões nodais e refine até o resultado estabilizar.'
finding.table_of_stresses: uma tabela de uma tensão por elemento
finding.element_stresses: uma tensão por elemento
finding.linear_elements: tetraedros, cunhas ou triângulos lineares
finding.all_materials: '{whose} tem modelo com {count} materiais, e todos recebem esta resistência. ¶Escolha o frágil com `materials`.'
finding.one_of_several_materials: '{whose} é um de vários materiais da malha. As tensões nodais são médias através das fronteiras e podem ser baixas demais ali; confira-as.'
finding.few_elements: No máximo {count} elementos concentram {share} do risco. Refine a malha ali e verifique se o pico não é uma singularidade.
finding.integration_error: A integração pode ter erro de {error}. Refine a malha no pico.
finding.beam_theory: a teoria de vigas
finding.plate_theory: a teoria de placas finas
finding.plane_stress: o estado plano de tensões
finding.specimen_at_mean: Na resistência média, um corpo de prova da série “{name}”
finding.datasheet_specimen: Na resistência característica, o corpo de prova da ficha técnica
finding.part_in_service: Em serviço, a peça
finding.part_in_proof_test: Na prova, a peça
finding.plate_deflects: '{whose} tem flecha de cerca de {ratio} vezes a espessura, e a teoria de placas finas vale até um quarto.'
finding.beam_deflects: '{whose} tem flecha de cerca de {ratio} vezes o vão, e a teoria de vigas vale até um décimo.'
finding.confirm_deflection: Confirme as tensões com um modelo de grandes deslocamentos.
finding.assumed_youngs_modulus: 'Isso toma o módulo de Young como {modulus}: ¶informe `youngs_modulus` ou confirme as tensões com um modelo de grandes deslocamentos.'
finding.criterion_matters: O critério de {criterion} daria o veredito oposto. Justifique a escolha ou ensaie corpos de prova no estado de tensões da peça.
finding.if_other_flaws: seus defeitos forem de outro tipo
finding.cure_other_flaws: Confira o tipo de defeito com as origens de fratura, ou ensaie corpos de prova mais parecidos com a peça.
finding.if_no_threshold: não houver limiar
finding.cure_no_threshold: Justifique o limiar ou projete sem ele.
finding.if_censored_origins: puder romper pelas origens censuradas
finding.cure_censored_origins: Mostre que a peça não pode ter tais defeitos, ou conte-os.
finding.if_crack_face_pressure: o fluido entrar nas trincas do furo
finding.cure_crack_face_pressure: Mostre que um revestimento o impede, ou reduza a pressão.
finding.fails_if: A peça é reprovada se {condition}. {cure}
finding.may_fail_if: 'A peça pode ser reprovada se {condition}, o que não pôde ser calculado: {why}. {cure}'
finding.no_life: 'Trincas crescem neste material, mas nenhuma vida é exigida; só a fratura imediata é coberta. Mesmo um segundo sob carga reduz a admissível: ¶defina `requirement.life`.'
finding.cyclic_fatigue: 'Os ciclos contam apenas pelo crescimento lento de trincas. A fadiga cíclica real, importante no nitreto de silício e na zircônia, é omitida: confirme que este material não a tem.'
finding.proof_below_service: A tensão de prova é menor que a de serviço; o ensaio remove só parte do risco. Aumente-a.
finding.proof_assumed_inert: O ensaio de prova é creditado como se nenhuma trinca crescesse nele, por falta de dados de crescimento de trincas. Ensaie a seco e descarregue depressa, ou obtenha esses dados.
finding.low_proof_yield: Espera-se que só {survival} das peças sobrevivam ao ensaio de prova. Reduza a tensão de prova, se o requisito permitir, ou preveja as perdas.
finding.yield_needs_instant_loading: "O rendimento supõe que a carga de prova é aplicada instantaneamente. Se levasse {time}\u00a0s, só {survival} das peças sobreviveriam. ¶Informe `loading_time` ou `loading_rate`."
finding.implausible_value: '{what}, {value}, é implausível; confira a unidade.'
finding.median_strength: A resistência mediana da série “{name}”
finding.characteristic_strength: A resistência característica
finding.density: A densidade
finding.youngs_modulus: O módulo de Young
finding.fracture_toughness: A tenacidade à fratura
finding.service_stress: A tensão de serviço
finding.dimension: O valor de `{key}`
finding.mesh_size: O tamanho da malha
finding.independent_action: ação independente
finding.normal_stress: tensão normal
finding.batdorf: Batdorf
finding.too_stocky: '{whose} tem vão de {ratio} vezes a espessura, e {theory} exige ao menos {least}. Confirme as tensões com um modelo de elementos finitos.'
finding.too_slender: '{whose} tem vão de {ratio} vezes a espessura, e acima de {most} a flecha pode ser grande demais para {theory}. Confirme as tensões com um modelo de elementos finitos.'
finding.short_life: 'A vida é curta diante dos ensaios mais lentos, e o crescimento de trincas é ajustado. Após um ensaio de prova, o limite é então otimista: em simulação, um limite de 95 % valeu apenas 86 vezes em 100. Exija uma vida de pelo menos {life} na tensão de pico.'
finding.doubtful_mesh: '{whose} {doubt}'
finding.shear_on_free_faces: tem cisalhamento de {share} da tensão local nas faces livres, onde não pode haver nenhum. As tensões podem estar em eixos locais ou em outra ordem, ou a malha é grosseira ali. ¶Verifique `components`.
finding.tension_on_free_faces: tem tração de {share} da tensão local através das faces livres. ¶Se o modelo é um recorte de uma peça maior, informe `cut_planes` e `copies`. Uma face em que está engastado também é um plano de corte.
finding.order_is_open: 'tem seis componentes de tensão sem nome. Outra ordem usual dá outro risco, e as faces livres não dizem qual é a certa: ¶informe-a com `components`.'
finding.lone_wedge: é uma cunha fina em torno do eixo {axis}, e {copies} delas formam o anel. ¶Se representa uma peça axissimétrica, defina `axis`.
finding.other_units: tem um arquivo que declara as unidades {length} e {stress}, que não são as informadas. ¶Confira `units`.
finding.no_solver_volumes: tem um arquivo sem os volumes dos elementos, e sua geometria não pôde ser conferida. Resolva com OUTRES,VENG,ALL.
finding.joined_faces: tem {count} pares de faces coincidentes sem nós em comum. Foram unidas; se estão em contato ou formam uma fenda, seus defeitos de superfície não foram contados.
finding.if_less_residual_stress: a peça tem apenas 80 % da sua tensão residual
finding.cure_less_residual_stress: Informe a mínima que a produção garante e meça-a em cada peça.
finding.series_at_room: A série “{name}” não tem temperatura e é considerada a {temperature}. Informe a sua.
finding.temperature_not_read: A série “{name}” parece ter sido ensaiada a quente, mas sua temperatura não pode ser lida; por isso é tomada como fria. ¶Escreva `temperature` apenas como um número e sua unidade.
finding.part_temperature_assumed: O material depende da temperatura, e a da peça não foi informada. Adota-se a pior da faixa ensaiada, {temperature}. ¶Defina `part.temperature`.
finding.beyond_the_tests: Há material solicitado a {temperature}, que recebe a resistência a {nearest}, a mais próxima ensaiada. Ensaie nessa temperatura.
finding.beyond_the_growth: Há material solicitado a {temperature}, que recebe o crescimento de trincas a {nearest}, o mais próximo informado.
finding.one_growth_for_all: Um só crescimento de trincas é adotado em todas as temperaturas, embora costume ser muito mais rápido a quente. Informe-o por temperatura.
finding.far_from_the_tests: A maior parte do risco está a mais de 200 K de qualquer ensaio, onde a resistência é apenas interpolada ou estendida. Ensaie mais perto.
finding.datasheet_modulus_is_net: O módulo da ficha técnica é tomado como o da tensão menos a compressão residual. Um módulo ajustado diretamente a corpos de prova temperados é muito maior e seria otimista. ¶Informe os valores do material recozido, com `residual_stress` em `part`.
finding.residual_compression: A compressão residual
finding.out_of_proportion: '{whose} tem razão entre {first} e {second} de {ratio}, e não se sabe se sua fórmula vale além de {limit}. Confirme as tensões com um modelo de elementos finitos.'
finding.peak_shorter_than_the_tests: Todo corpo de prova ficou sob carga por {time} ou mais, e a peça passa menos que isso em seu pico. Os ensaios nada dizem de uma carga tão breve, e o resultado pode ser otimista demais. Acrescente uma série de resistências.
finding.proof_beyond_the_tests: O ensaio de prova é a {temperature}, e os dados de resistência mais próximos, a {nearest}. Se o material for mais resistente no ensaio, este recebe crédito em excesso. Ensaie corpos de prova à sua temperatura.

subject.few_specimens: Tamanho da amostra
subject.poor_fit: Aderência
subject.outlier: Valores atípicos
subject.second_population: Segunda população
subject.batches_differ: Lotes
subject.size_effect_mismatch: Efeito de tamanho
subject.large_size_ratio: Razão de tamanhos
subject.flaws_assumed: Tipo de defeito
subject.no_confidence_bound: Limite de confiança
subject.criterion_matters: Critério multiaxial
subject.assumption_matters: Hipóteses
subject.coarse_mesh: Malha
subject.several_materials: Materiais na malha
subject.formula_range: Validade da fórmula
subject.proof_below_service: Nível da prova
subject.proof_assumed_inert: Crescimento de trincas na prova
subject.low_proof_yield: Rendimento da prova
subject.not_inert: Resistência inerte
subject.no_inert_series: Série inerte
subject.no_life: Tempo sob carga
subject.cyclic_fatigue: Fadiga cíclica
subject.implausible_value: Ordens de grandeza
subject.doubtful_data: Leitura dos dados
subject.unused_column: Colunas não usadas
subject.short_life: Vida curta após o ensaio de prova
subject.doubtful_mesh: Leitura da malha
subject.temperature_assumed: Temperatura

doubt.own_dimension: o valor de `{key}` na linha {row} é {share} do da geometria, mas é ela que dá todo tamanho efetivo; corrija a geometria ou dê a cada tamanho sua própria série
doubt.commented_out: a linha {row} parece um corpo de prova comentado; ¶restaure-a e use `exclude`
doubt.taken_for_specimen: a linha {row} foi tomada como corpo de prova, mas {why}; ¶defina `last_row`
doubt.odd_name: seu nome difere dos demais
doubt.stands_apart: está separada, abaixo da tabela
doubt.equals_a_statistic: o valor é igual a uma estatística das linhas acima
doubt.taken_for_note: a linha {row}, “{text}”, foi tomada como nota, não como corpo de prova
doubt.unexplained_outcomes: 'um sim ou 1 na coluna “{title}” foi tomado como sobrevivente, mas o cabeçalho não diz isso. ¶Se é uma fratura, escreva `broke: {key}` no lugar de `censored`; senão, dê à coluna o cabeçalho “censored”'
doubt.disagrees_with_load: 'a coluna “{stress}” é {ratio} vezes a tensão que a coluna “{load}” dá nesta geometria. ¶Confira a geometria e escolha a certa com `column`; se as duas não devem concordar, diga-o com `ignore: {key}`'
doubt.row_disagrees_with_load: 'na linha {row}, a coluna “{stress}” é {ratio} vezes a tensão que a coluna “{load}” dá, ao contrário das demais. ¶Confira a linha; se estiver certa, defina `ignore: {key}`'
doubt.unrelated_to_load: 'a coluna “{stress}” foi lida como a resistência, mas não acompanha a coluna “{load}”. ¶Escolha a certa com `column`; se as duas não devem concordar, diga-o com `ignore: {key}`'
doubt.other_property: a coluna “{title}” foi lida como a resistência, mas seu cabeçalho é de outra propriedade; ¶confira `column`
doubt.survivors_dropped: 'a seleção por “{title}” deixa de fora os corpos de prova que não quebraram, o que distorce o ajuste; ¶escreva `{role}: {key}` no lugar desse `where`'
doubt.spike: o pico da curva “{name}” é um ponto muito acima dos vizinhos e pode ser ruído; ¶corrija-o ou use `exclude`
doubt.fall_before_peak: a curva “{name}” cai antes do pico, e o corpo de prova pode ter trincado com uma carga menor; nesse caso, corte a curva ali
doubt.several_peaks: a curva “{name}” é carregada mais de uma vez, e só o maior pico foi tomado; dê a cada corpo de prova seu próprio arquivo ou planilha
doubt.sheet_is_no_curve: 'a planilha “{name}” tem muitos números, mas não pôde ser lida como curva e não deu corpo de prova; ¶indique só ela em `sheet` para ver por quê ou, se não é um corpo de prova, diga-o com `ignore: {key}`'
doubt.dimension_disagrees: 'a coluna “{title}” é {share} do valor de `{dimension}` na geometria, com o qual as cargas viraram tensões. ¶Corrija a geometria; se a coluna é outra coisa, diga-o com `ignore: {key}`'
doubt.blanks_left_out: a seleção deixou de fora linhas em que a coluna “{title}” está vazia, {count} ao todo; ¶se um rótulo de `where` vale para as linhas abaixo, escreva-o em cada uma
doubt.blank_batches: as linhas em que a coluna “{title}” está vazia, {count} ao todo, foram tomadas como um lote à parte; se um rótulo vale para as linhas abaixo dele, escreva-o em cada uma
doubt.not_zeroed: a curva “{name}” começa e termina quase na mesma carga, que não é zero, e seu pico pode estar alto nesse tanto; se a célula de carga não foi zerada, desconte o desvio

unused.column: 'a coluna “{title}” não foi usada, e {suspicion}. ¶{cure}. Se ela não importa, diga-o com `ignore: {key}`'
unused.outcomes: pode dizer quais corpos de prova não romperam
unused.origins: pode conter origens de fratura
unused.groups: divide os corpos de prova em grupos que podem diferir
unused.counts: pode dizer quantos corpos de prova cada linha representa
unused.sizes: mostra corpos de prova de tamanhos diferentes
unused.temperatures: mostra ensaios a temperaturas diferentes
unused.rates: mostra ensaios a taxas diferentes
unused.times: mostra tempos que diferem mais do que as resistências explicam
unused.remarks: diz algo de apenas alguns corpos de prova, como “{example}”
unused.use_broke: 'Se for assim, use-a com `broke: {key}`'
unused.use_censored: 'Se for assim, use-a com `censored: {key}`'
unused.use_broke_or_censored: 'Se sim ou 1 é uma fratura, use-a com `broke: {key}`; se é um sobrevivente, com `censored: {key}`'
unused.use_origin: 'Use-a com `origin: {key}` e dê a cada origem seu tipo em `material.flaws`'
unused.use_count: 'Se for assim, use-a com `count: {key}`'
unused.use_batch: 'Faça de cada um uma série com `group: {key}`, verifique se são iguais com `batch: {key}`, ou selecione um, como em `{selection}`'
unused.select: Selecione um valor para cada série, como em `{selection}`
unused.split_by_rate: Faça de cada taxa uma série com sua `stress_rate`, como em `{selection}`
unused.keep_one_condition: Uma série é ajustada como um só tipo de ensaio; dê a cada tipo seu próprio arquivo
unused.use_dimensions: Se a geometria tem essa dimensão, indique a coluna em `dimensions`
unused.act_on_remarks: 'Leia o que ela diz: um corpo de prova que não rompeu precisa de uma marca na coluna indicada em `censored`, e um ensaio falho, de uma entrada em `exclude`'
unused.split_curves: Dê às curvas de cada tipo de ensaio sua própria série
unused.use_batch_unless_outcomes: 'Se ela diz quais corpos de prova romperam, reescreva-a como “rompeu” e “sobreviveu”. Senão, compare os grupos com `batch: {key}` ou selecione um, como em `{selection}`'
unused.use_time: 'Se cada corpo de prova foi mantido sob tensão constante por esse tempo, use `time: {key}`; caso contrário, mantenha uma só condição, como em `{selection}`.'

check.only_compression: A resistência à compressão não é usada no projeto.
check.only_a_datasheet: Uma ficha técnica não traz corpos de prova a examinar.
check.equal_residuals: Os resíduos são todos iguais.
check.no_residuals: Não há resíduos.
check.count_unknown: A ficha técnica não diz quantos foram ensaiados.
check.failures: O ajuste se baseia em {count} fraturas
check.failures_of_smallest: A menor população, “{name}”, tem {count} fraturas
check.too_few: '{tally}, menos de {enough}. Os limites de confiança levam isso em conta; os mínimos não, e as outras verificações são fracas: ensaie mais corpos de prova.'
check.enough: '{tally}; pedem-se {enough}.'
check.fit_passed: Anderson–Darling não rejeita a distribuição de projeto ({p}).
check.fit_failed: Anderson–Darling rejeita a distribuição de projeto ({p}); a cauda inferior pode estar errada. Procure uma curvatura no gráfico de Weibull e mais de um tipo de origem de fratura.
check.outlier_passed: Nem o menor nem o maior valor é extremo demais ({p}).
check.outlier_failed: O valor {strength} (série “{name}”, linha {row}) é {side} demais para esta amostra ({p}). Confira o registro e a fratura; exclua-o só por uma falha conhecida do ensaio.
check.low: baixo
check.high: alto
check.mixture_not_run: Exige ao menos {count} fraturas.
check.mixture_passed: Uma mistura de duas populações não se ajusta melhor ({p}).
check.mixture_failed: Uma mistura de duas populações se ajusta melhor ({p}), e uma só lei de Weibull pode errar a cauda inferior. Ajuste cada tipo de origem de fratura como uma população própria.
check.batches_not_run: Exige dois lotes, ou duas séries ensaiadas do mesmo modo, com três fraturas cada.
check.batches_passed: Ajustes separados dos lotes não são melhores que o conjunto ({p}).
check.batches_failed: Lotes ensaiados da mesma forma diferem ({p}), e agrupá-los favorece o mais fraco, {weakest}. ¶Encontre a causa, ou selecione-o com `where`. Para julgar uma entrega use `lot`, e para comparar tratamentos, `comparison`.
check.sizes_not_run: Exige séries de dois tamanhos, com três fraturas cada.
check.sizes_passed: A escala por {what} explica as séries tão bem quanto ajustes separados ({p}).
check.sizes_failed: A escala por {what} não explica as diferenças entre as séries ({p}) e pode não valer para uma peça. Confira o tipo de defeito e o acabamento de cada série.
check.size: tamanho
check.size_and_rate: tamanho e taxa de tensão
check.no_part: Não há peça.
check.ratio_failed: O tamanho efetivo da peça é {ratio} vezes o mais próximo ensaiado; defeitos que os corpos de prova não mostraram podem governá-la. Ensaie corpos de tamanho mais próximo ou faça um ensaio de prova.
check.ratio_passed: O tamanho efetivo da peça é {ratio} vezes o mais próximo ensaiado, dentro de um fator de 100.
check.at_temperature: 'A {temperature}: {statement}'
check.in_group: 'Em “{name}”: {statement}'
check.a_series: a série “{name}”
check.a_batch: o lote “{batch}” da série “{name}”

obstacle.no_volume: uma geometria não informa o volume
obstacle.no_area: uma geometria não informa a área
obstacle.line_loads: a integral é infinita sob as cargas lineares da compressão diametral
obstacle.no_surface: a malha não tem tais faces ou arestas, ou um plano de corte não toca nenhuma
obstacle.no_tension: tais defeitos não sofrem tração
obstacle.no_fit: as resistências não podem ser ajustadas sob ela
obstacle.residual: a tensão residual só é modelada na superfície, sob ação independente
obstacle.no_edges: uma geometria não tem arestas pelas quais escalar

no_fit.too_few_values: poucos valores distintos
no_fit.too_few_classes: poucas classes com cinco valores
no_fit.censored: exige amostra sem censura
no_fit.no_convergence: a busca não encontrou um ótimo
no_fit.no_interior_maximum: a verossimilhança não tem máximo entre zero e o menor valor
no_fit.skewness: a assimetria da amostra está fora do seu alcance
no_fit.negative_threshold: o melhor limiar é negativo
no_fit.no_ceiling: os dados não mostram limite superior
no_fit.single_component: não foram encontradas duas componentes distintas

left_out.above_table: acima da tabela
left_out.comment: comentário
left_out.repeated_heading: cabeçalho repetido
left_out.summary: estatística de resumo
left_out.note: nota abaixo da tabela
left_out.no_value: sem valor nesta coluna
left_out.below_last_row: abaixo da última linha indicada
left_out.other_series: fora da seleção indicada
left_out.zero_count: contagem zero
left_out.excluded: 'excluído: {reason}'
left_out.curves: curvas abaixo da tabela

plot.bound: limite de {confidence}
plot.estimate: estimativa
plot.failure_probability: Probabilidade de falha
plot.failure_percent: Probabilidade de falha (%)
plot.probability: Probabilidade
plot.target: meta
plot.after_proof_test: '{name} após a prova'
plot.service_stress_bar: Tensão de serviço
plot.allowable_untested: Admissível, peça sem prova
plot.allowable_after: Admissível, após a prova
plot.allowable_stress: Tensão admissível
plot.peak_stress: Tensão de pico
plot.peak_stress_in_part: Tensão de pico na peça
plot.service_stress: tensão de serviço
plot.tested_probabilities: probabilidades cobertas pelos ensaios
plot.stress: Tensão
plot.critical_flaw_size: Defeito crítico
plot.volume_flaw: defeito no volume
plot.surface_flaw: defeito na superfície
plot.in_service: em serviço
plot.tested_strengths: resistências dos corpos de prova
plot.proof_ratio: Tensão de prova sobre tensão de serviço
plot.failure_afterwards: falha em serviço após a prova, {name}
plot.breakage_in_test: quebra no ensaio, estimativa
plot.this_test: este ensaio
plot.stress_rate: Taxa de tensão
plot.strength: Resistência
plot.median: mediana do modelo
plot.inert_median: resistência inerte mediana
plot.time_in_service: Tempo em serviço
plot.service_point: ponto de serviço
plot.required_life: vida exigida
plot.minimum_life: Vida mínima
plot.this_ratio: este ensaio, razão {name}
plot.ratio: razão {name}
plot.hottest_element: elemento mais crítico
plot.unidentified: não identificada
plot.alone: só {name}
plot.all_origins: todas as origens
plot.fit: ajuste, m = {modulus}
plot.confidence_band: faixa de confiança de {share}
plot.weibull: Weibull
plot.normal: normal
plot.lognormal: lognormal
plot.mixture: mistura
plot.specimens_in_class: Corpos de prova na classe
plot.effective_volume: Volume efetivo
plot.effective_area: Área efetiva
plot.characteristic_strength: resistência característica
plot.one_per_cent: "1\u00a0% rompe"
plot.datasheet: ficha técnica
plot.the_part: a peça
plot.at_probability: "P\u00a0=\u00a0{probability}, {level}"
plot.time_in_the_file: Tempo no relógio do solver (s)
plot.state: Estado
plot.step: Passo {step}
plot.worst_state: Pior estado
plot.temperature: Temperatura ({unit})
plot.modulus: Módulo
plot.range_of_the_part: Faixa da peça
plot.most_of_the_risk: 90 % do seu risco
plot.fit_and_interval: Ajuste, com intervalo de {share}
plot.time_under_load: Tempo sob carga
plot.run_outs: sobreviventes
plot.ten_and_ninety: 10 % e 90 % rompidos
plot.effective_length: Comprimento efetivo de aresta
plot.edge_flaw: defeito em uma aresta
plot.modulus_axis: Módulo de Weibull
plot.characteristic_strength_axis: Resistência característica
plot.qualified_material: material qualificado
plot.least_lowest: limite para o mais fraco
plot.least_level: limite para o nível
plot.fit_with_strength: ajuste, m = {modulus}, σθ = {strength}
plot.inert_fit: ajuste, m inerte = {modulus}
plot.numbered_series: série {name}

geometry.effective_size: tamanho efetivo informado
geometry.tension: tração
geometry.pure_bending: flexão pura
geometry.three_point: flexão em três pontos
geometry.four_point: flexão em quatro pontos
geometry.compression: compressão
geometry.diametral_compression: compressão diametral
geometry.ring_on_ring: anel sobre anel
geometry.pressure_window: janela circular sob pressão
geometry.pressurised_tube: tubo sob pressão interna
geometry.spinning_disc: disco em rotação
geometry.torsion: eixo em torção
geometry.uniform: tensão uniforme
geometry.finite_element: modelo de elementos finitos
geometry.stress_table: tabela de tensões por elemento
geometry.ball_on_ring: esfera sobre anel
geometry.ball_on_three_balls: esfera sobre três esferas
geometry.piston_on_three_balls: pistão sobre três esferas
geometry.c_ring: anel C em compressão
geometry.rectangular_plate: placa retangular simplesmente apoiada sob pressão

variant.simple: simplesmente apoiada
variant.clamped: engastada
variant.open: extremidades abertas
variant.closed: extremidades fechadas
variant.plane: plano
variant.axisymmetric: axissimétrico
variant.square: placa quadrada

dimension.length: comprimento
dimension.span: vão
dimension.outer_span: vão externo
dimension.inner_span: vão interno
dimension.width: largura
dimension.height: altura
dimension.diameter: diâmetro
dimension.thickness: espessura
dimension.support_diameter: diâmetro de apoio
dimension.load_diameter: diâmetro de carga
dimension.bore: furo
dimension.volume: volume
dimension.area: área
dimension.side: lado
dimension.ball_diameter: esferas
dimension.wall: parede

cross_section.bar: barra em {loading}
cross_section.rod: bastão em {loading}
cross_section.hollow: barra tubular em {loading}

flaw.volume: volume
flaw.surface: superfície
flaw.edge: aresta

criterion.independent_action: ação independente
criterion.normal_stress: tensão normal
criterion.batdorf: Batdorf, com o critério de Shetty

alternative.other_flaws: Defeitos de outro tipo
alternative.no_threshold: Sem limiar
alternative.censored_origins: Origens censuradas contadas
alternative.crack_face_pressure: Pressão nas trincas do furo
alternative.less_residual_stress: 80 % da tensão residual

family.weibull2: Weibull
family.weibull3: Weibull, 3 par.
family.kies: Kies
family.weibull_mixture: Mistura
family.normal: Normal
family.lognormal2: Lognormal
family.lognormal3: Lognormal, 3 par.

method.mle: verossimilhança
method.moments: momentos
method.regression: regressão
method.regression_x: regressão inversa
method.nonlinear: não linear
method.trimmed_regression: regressão aparada
method.trimmed_nonlinear: não linear aparado
method.class_regression: regressão, classes
method.class_nonlinear: não linear, classes

condition.standard: Método de ensaio
condition.date: Data
condition.environment: Ambiente
condition.temperature: Temperatura
condition.finish: Acabamento
condition.source: Fonte
condition.notes: Notas
condition.from_to: '{low} a {high}'
condition.proof_test: Toda peça passou no ensaio de prova.
condition.unloaded_between: A peça submetida ao ensaio de prova é descarregada em {shortest} a {longest}.
condition.unloaded_slowly: A peça submetida ao ensaio de prova é descarregada em {shortest} ou mais.
condition.unloaded_quickly: A peça submetida ao ensaio de prova é descarregada em {longest} ou menos.
condition.rank_of_flaws: Os piores defeitos na temperatura do ensaio de prova são os piores em serviço.
condition.depth_of_layer: A tensão residual de {stress} é mais profunda que todos os defeitos. Isso é duvidoso em uma camada fina de têmpera química.
condition.no_bound: 'Os dados de resistência são exatos: não há limite de confiança.'
condition.open_finding: A constatação em aberto é resolvida.
condition.open_findings: As {count} constatações em aberto são resolvidas.
condition.no_target: A probabilidade de falha da peça é aceitável. Não há meta declarada e, portanto, a peça não foi julgada.

position.hazen: posições de plotagem de Hazen
position.benard: posições de plotagem de Benard
position.mean: postos médios
position.median: postos medianos exatos

status.passed: aprovada
status.failed: reprovada
status.open: aberta
status.waived: dispensada
status.not_run: não feita

separator.comma: colunas separadas por vírgula
separator.semicolon: colunas separadas por ponto e vírgula
separator.tab: colunas separadas por tabulação
separator.pipe: colunas separadas por barra
separator.space: valores separados por espaço
separator.none: um valor por linha

common.part_of_the_whole: 1/{copies} do todo
common.page_of: Página {page} de {pages}
common.or: ' ou '
common.revision: Revisão
common.equation: Equação
common.appendix: Apêndice
common.contents: Sumário
common.between_rates: entre {slowest} e {fastest} (em {shortest} a {longest})
common.rate_or_faster: a {slowest} ou mais (em {longest} ou menos)
common.rate_or_slower: a {fastest} ou menos (em {shortest} ou mais)
common.bound: Limite de {confidence}
common.estimate: Estimativa
common.at_confidence: com {confidence} de confiança
common.as_an_estimate: como estimativa
common.basis_meaning: 90~% desses corpos de prova resistem à base B e 99~% à base A, com 95~% de confiança, se a lei de Weibull valer.
common.finding: Constatação
common.status: Situação
common.meaning_and_cure: O que significa
common.waiver: Dispensa
common.part: Peça
common.material: Material
common.date: Data
common.over_the_life: ' em {life}'
common.failure_probability: Probabilidade de falha
common.allowable_stress: Tensão admissível
common.series: Série
common.specimens: Corpos de prova
common.strength_data: Dados de resistência
common.flaws: Defeitos
common.specimen: Corpo de prova
common.population: População
common.all_flaws: todos os defeitos
common.row: Linha
common.load: Carga
common.residual_stress: Tensão residual
common.none_known: nenhuma conhecida
common.no_life: nenhuma
common.met: atendido
common.missed: não atendido

formula.tension_bar: $"carga" slash (b h)$
formula.pure_bending_bar: $"carga" slash Z$, $Z = b h^2 slash 6$
formula.three_point_bar: $"carga" times "vão" slash (4 Z)$, $Z = b h^2 slash 6$
formula.four_point_bar: $"carga" times (L_"o" - L_"i") slash (4 Z)$, $Z = b h^2 slash 6$
formula.tension_rod: $"carga" slash (pi r^2)$
formula.pure_bending_rod: $"carga" slash Z$, $Z = pi r^3 slash 4$
formula.three_point_rod: $"carga" times "vão" slash (4 Z)$, $Z = pi r^3 slash 4$
formula.four_point_rod: $"carga" times (L_"o" - L_"i") slash (4 Z)$, $Z = pi r^3 slash 4$
formula.diametral_compression: $2 times "carga" slash (pi times "diâmetro" times "espessura")$
formula.simple_window: $3 (3 + nu) slash 32 times "carga" times ("diâmetro" slash "espessura")^2$
formula.clamped_window: $3 slash 16 times "carga" times ("diâmetro" slash "espessura")^2$
formula.pressurised_tube: $"carga" times ("diâmetro"^2 + "furo"^2) slash ("diâmetro"^2 - "furo"^2)$
formula.torsion: $16 times "carga" slash (pi times "diâmetro"^3)$
formula.tension_hollow: $"carga" slash (pi (r^2 - r_"i"^2))$
formula.pure_bending_hollow: $"carga" slash Z$, $Z = pi (r^4 - r_"i"^4) slash (4 r)$
formula.three_point_hollow: $"carga" times "vão" slash (4 Z)$, $Z = pi (r^4 - r_"i"^4) slash (4 r)$
formula.four_point_hollow: $"carga" times (L_"o" - L_"i") slash (4 Z)$, $Z = pi (r^4 - r_"i"^4) slash (4 r)$
formula.hollow_torsion: $16 times "carga" times "diâmetro" slash (pi ("diâmetro"^4 - "furo"^4))$
formula.ring_on_ring: $3 times "carga" slash (2 pi t^2) times [(1 + nu) ln(a slash b) + (1 - nu) (a^2 - b^2) slash (2 c^2)]$, com a espessura $t$ e os raios $a$ do apoio, $b$ da carga e $c$ do disco
formula.square_ring_on_ring: $3 times "carga" slash (2 pi t^2) times [(1 + nu) ln(a slash b) + (1 - nu) (a^2 - b^2) slash (2 c^2)]$, com a espessura $t$, os raios $a$ do apoio e $b$ da carga, e $pi c^2$ a área da placa
formula.piston_on_three_balls: $3 times "carga" slash (4 pi t^2) times [(1 + nu) (1 + 2 ln(a slash b)) + (1 - nu) (a^2 - b^2 slash 2) slash c^2]$, com a espessura $t$ e os raios $a$ do apoio, $b$ do pistão e $c$ do disco
formula.ball_on_ring: $3 times "carga" slash (4 pi t^2) times [(1 + nu) (1 + 2 ln(a slash b)) + (1 - nu) (a^2 - b^2 slash 2) slash c^2]$, com a espessura $t$, os raios $a$ do apoio e $c$ do disco, e $b = "0,325" t$
formula.ball_on_three_balls: $"carga" slash t^2 times exp["0,697" (1 + nu) - "0,118" ln(t slash a) - "0,728" (c t^2 slash a^3)^(1 slash 4)]$, com a espessura $t$ e os raios $a$ do apoio e $c$ do disco; para esferas que se tocam, $a$ é o diâmetro delas sobre $sqrt(3)$. A fórmula é citada de memória de Staudacher, Lube e Supancic (2023)
formula.c_ring: $"carga" times r_"n" slash (2 b r_"o" (r_"m" - r_"n"))$, com a largura $b$, os raios externo, interno e médio, e $r_"n" = (r_"o" - r_"i") slash ln(r_"o" slash r_"i")$
formula.rectangular_plate: $beta times "carga" times ("lado menor" slash "espessura")^2$, com $beta$ = {factor} da série de Lévy para estes lados e este $nu$

summary.checks_passed: 'aprovadas: {count}'
summary.checks_failed: 'reprovadas: {count}'
summary.checks_waived: 'dispensadas: {count}'
summary.checks_not_run: 'não feitas: {count}'
summary.logo: Logotipo
summary.project: Projeto
summary.document: Documento
summary.open_finding: 1 constatação aberta
summary.open_findings: '{open_count} constatações abertas'
summary.a_load_of: ' (carga de {allowable_load})'
summary.remedy_lower_stress: Reduzir a tensão de serviço para {allowable_stress}{load}.
summary.no_crack_growth_test: ', sem crescimento de trincas no ensaio'
summary.remedy_proof_test: Submeter toda peça a ensaio de prova a {needed}{load}{how}\; estima-se que {survivors} sobreviveriam.
summary.remedy_more_specimens: Ensaiar cerca de {specimens_needed} corpos de prova no total, se os novos forem como os já ensaiados.
summary.remedies: 'Qualquer destas medidas a aprovaria:'
summary.after_proof_test: ', após a prova a {stress},'
summary.claim_none_after_proof: O ensaio de prova a {stress} elimina todos os defeitos que, segundo o modelo, poderiam quebrar em serviço{life}#if is_uncertain [, {at_confidence}]. Sem o ensaio, a probabilidade de falha é {untested}.
summary.claim_under_threshold: 'A tensão de serviço #if has_residual [não vence a compressão residual#if has_threshold [ e o limiar]] else [fica abaixo do limiar declarado]; logo, nenhum defeito conhecido pelo modelo pode quebrar a peça.'
summary.claim_bound: Com {confidence} de confiança, a probabilidade de que {subject} quebre{when} é de no máximo {at_most}.
summary.claim_estimate: A probabilidade de que {subject} quebre{when} é estimada em {estimate}, sem limite de confiança.
summary.acceptable: Aceitável
summary.meets_target: A meta de {target} é atendida.
summary.not_acceptable: Não aceitável
summary.does_not_meet_target: A meta de {target} não é atendida.
summary.no_requirement_stated: Sem requisito
summary.service_stress: Tensão de serviço
summary.load: carga de {load}
summary.target: meta de {target}
summary.margin: Margem
summary.margin_formula: admissível / serviço − 1
summary.margin_figure: Tensões de serviço e admissível na mesma escala
summary.material_qualification: Qualificação do material
summary.report_describes_strength_material: Este relatório descreve a resistência do material tal como ensaiado. Nenhuma peça é avaliada e, portanto, não há veredito.
summary.interval: 'intervalo de {interval_confidence}: {modulus_interval}'
summary.weibull_modulus: Módulo de Weibull
summary.mean: Média ({unit})
summary.b_basis: Base B ({unit})
summary.a_basis: Base A ({unit})
summary.covers_life: '*Este relatório cobre {life} sob carga,* considerando o crescimento lento de trincas.'
summary.covers_fast_fracture: '*Este relatório cobre apenas a fratura imediata, não o tempo sob carga.* O vidro e muitas cerâmicas enfraquecem sob tensão duradoura.'
summary.prepared_by: Elaborado por
summary.checked_by: Verificado por
summary.approved_by: Aprovado por
summary.signature_and_date: Assinatura e data
summary.open_findings_title: Constatações abertas
summary.waived: Dispensadas
summary.see_basis: Estão por extenso em Premissas.
summary.datasheet_values: Valores de ficha técnica
summary.specimens_in_series: '{specimens} corpos de prova em {series} série#if has_several [s]'
summary.modulus_checks_leave_out: . O módulo e as verificações omitem as séries em compressão.
summary.checks_of_the_model: Verificações do modelo
summary.summary: Resumo
summary.no_findings_were_raised: Não houve constatações.
summary.strength_assessment: Avaliação de resistência
summary.at_temperature: '{value} a {temperature}'
summary.at_the_factor: ' a {factor} vezes a tensão de serviço'
summary.the_part: a peça
summary.any_of: alguma de {quantity} peças
summary.claim_may_be_certain: Com esta evidência, pode ser quase certo que {subject} quebre{when}.
summary.remedy_size: Aumentar a medida de {dimension} para {length}, mantidas todas as cargas.
summary.and_unload_at: ' e descarregar a {rate}'
summary.limits_are_met: Todas as séries atingem todos os mínimos. Nenhum limite de confiança é acrescentado a esses valores.
summary.limits_are_missed: 'Mínimos não atingidos: {missed} de {count}, na série {names}.'
summary.acceptable_on_conditions: Aceitável sob condições
summary.conditions: 'Só vale se:'
summary.risk_without_test: Risco sem o ensaio
summary.none_known_after_it: nenhum conhecido após ele
summary.beyond_the_factor: além do fator de {factor}
summary.figure: Grandeza
summary.value: Valor
summary.minimum: Mínimo
summary.limits: Mínimos
summary.load_and_stress: '{load} (tensão de pico de {stress})'
summary.load_each_part: 'Carregue cada peça #if has_step [como no passo {step} do modelo] else [como em serviço], até {load}.'
summary.do_so_at: Faça-o a {temperature}.
summary.keep_it_dry: Ensaie a seco, para que nenhuma trinca cresça.
summary.take_to_load: Leve {time} para carregá-la.
summary.hold_it: Mantenha por ao menos {hold}, e não mais que o necessário.
summary.unload_it: Descarregue em {time}
summary.allowed_between: ; admite-se de {shortest} a {longest}
summary.allowed_up_to: ; admite-se até {longest}
summary.allowed_from: ; admite-se {shortest} ou mais
summary.expect_a_yield: Sobrevivem {survivors}, {at_confidence}.
summary.tested_in: '. Condições de ensaio: {surroundings}'
summary.growth: '$n$ = {exponent}#if has_b [, $B$ = {b}], #if is_fitted [por ajuste] else [das constantes declaradas]'
summary.growth_by_temperature: Conforme declarado para cada temperatura
summary.origins_left_out: Origens desconsideradas
summary.lot_acceptance: Aceitação de lote
summary.allowed_any: ; o veredito vale também para qualquer outro tempo
summary.remedy: 'Esta medida a aprovaria:'
summary.series_compared: '{series} séries, cada uma ajustada por si'
summary.meets_target_with_test: Com o ensaio, a meta de {target} é atendida.
summary.qualifying_data: Dados da qualificação
summary.inert_modulus: Módulo de Weibull inerte
summary.keep_it_dry_and_brief: Ensaie a seco e descarregue de imediato, pois se supõe que nenhuma trinca cresce.
summary.transients: Transientes
summary.repeats_of_step: '{repeats} na vida#if has_step [ (passo {step})], com {share} do risco'
summary.interpolated: ; para a peça, interpolado, {modulus}

basis.basis: Premissas
basis.in_the_volume: no volume
basis.on_the_surface: na superfície
basis.duty_entry: '{share} do tempo a {level} do pico'
basis.sine_wave_stress_ratio: onda senoidal com razão de tensões {cycle_ratio}
basis.steady: Constante
basis.requirement: Requisito
basis.target: Probabilidade de falha de no máximo {target}{life}, {at_confidence}
basis.service: Serviço
basis.peak_principal_stress: Tensão principal de pico de {stress}
basis.from_a_load_of: ', para uma carga de {load}'
basis.peak_stress_from_load: Tensão de pico pela carga
basis.load_over_time: Carga no tempo
basis.threshold_stress: Tensão limiar
basis.poisson_ratio: Coeficiente de Poisson $nu$
basis.youngs_modulus: Módulo de Young
basis.density: Densidade
basis.fracture_toughness: Tenacidade à fratura
basis.multiaxial_criterion: Critério multiaxial
basis.constant: ; constante {shetty_constant}
basis.geometry_loading_not_scale: Geometria e carregamento. Fora de escala.
basis.assumptions: Hipóteses
basis.material_isotropic_linear_elastic: O material é isotrópico, elástico linear e frágil. Rompe no pior defeito, e só a tração abre um defeito.
basis.part_same_flaws_specimens: 'A peça tem os mesmos defeitos dos corpos de prova: mesmo material, processo#if is_by_temperature [ e acabamento] else [, acabamento e temperatura].'
basis.weibull_law_holds_probabilities: A lei de Weibull vale em probabilidades muito abaixo das ensaiadas. O limite de confiança considera a dispersão da amostra, não um erro no modelo ou nas cargas#if not has_factor [; nenhum outro fator de segurança é aplicado].
basis.strengths_given_no_stress: 'Resistências sem taxa de tensão são tomadas como inertes: nenhuma trinca cresceu durante a medição. Se medidas em ar úmido, valem para carregamento tão rápido quanto o do ensaio, em ar não mais úmido.'
basis.nothing_breaks_below_stated: O limiar declarado é a menor resistência inerte, e é tomado como exato. Onde as trincas crescem, uma tensão duradoura abaixo dele ainda pode quebrar a peça.
basis.fractures_origins_count_survivors: 'Fraturas com estas origens contam como sobreviventes, e seu risco é omitido:'
basis.not_covered: '*Fora do escopo:* #if is_timeless [tempo sob carga, ]tensões de contato e impacto, tensões residuais e térmicas não incluídas na tensão informada, danos de manuseio ou serviço, fadiga cíclica real, fluência e corrosão.'
basis.findings: Constatações
basis.unused_waivers: 'Dispensas concedidas, mas desnecessárias:'
basis.notes: Notas
basis.see_the_duty: O regime abaixo
basis.step: Passo
basis.level: Nível de carga
basis.repeats: Repetições
basis.share_of_life: Parcela da vida
basis.entry: Item
basis.the_duty: O regime, e a parcela do risco estimado que cada item causa em uma peça não ensaiada.
basis.residual_stress_is_exact: A compressão residual é tomada como exata, duradoura e mais profunda que todos os defeitos. A fratura pela tração no núcleo, como em uma inclusão, não é avaliada.
basis.on_the_edges: nas arestas
basis.for_any_of: ', para a quebra de alguma de {quantity} peças'
basis.safety_factor: Fator de segurança
basis.on_the_service_stress: '{factor}, sobre a tensão de serviço. Toda probabilidade o inclui, e todo valor admissível é dividido por ele.'
basis.strengths_are_loads: Toda resistência aqui é uma carga de ruptura, como foi medida. Vale apenas para corpos de prova desta forma, carregados deste modo.

data.weibull_modulus: Módulo de Weibull $m$
data.characteristic_strength: Resistência característica $sigma_theta$
data.number_not_stated: Número não informado
data.geometry: Geometria
data.source: Fonte
data.datasheet_bounds: Estes valores de ficha técnica são tomados como estimativas de máxima verossimilhança. Os limites vêm das leis simuladas dos pivôs para esse número de corpos de prova (Thoman et al., 1969), que dão ao módulo um intervalo de {interval_confidence} de {modulus_interval}.
data.datasheet_bounds_approximate: ' Com limiar e corpos de prova de tensão não uniforme, os limites são aproximados.'
data.datasheet_distribution_weibull_paper: A distribuição da ficha técnica em papel de Weibull
data.test_data_and_fit: Dados de ensaio e ajuste
data.stress_rate: Taxa de tensão
data.conditions_of_each_series: Condições de cada série.
data.conditions: Condições
data.strengths_specimens_broke_lists: Resistências dos corpos de prova rompidos, em {unit}. O @specimens as lista.
data.specimens: Corpos
data.fractures: Fraturas
data.mean: Média
data.std_dev: Desvio
data.lowest: Mínimo
data.highest: Máximo
data.b_basis: Base B
data.a_basis: Base A
data.specimens_excluded_gives_reasons: '*Corpos de prova excluídos: {excluded}.* O @reading dá os motivos.'
data.design_uses_weibull_distribution: 'O projeto usa uma distribuição de Weibull #if has_no_threshold [de dois parâmetros] ajustada por máxima verossimilhança, sem correção de viés.'
data.series_share_one_likelihood: 'As séries #if is_by_temperature [de uma mesma temperatura] compartilham uma verossimilhança, cada uma com seu tamanho efetivo.'
data.flaw_population_censors_others: Cada população de defeitos censura as outras, e seus riscos se somam.
data.fractures_unidentified_origin_enter: As {unidentified} fraturas de origem não identificada entram com a taxa de falha somada.
data.intervals_bounds_conditional_method: Intervalos e limites seguem o método condicional de Lawless (1978); cada extremo de um intervalo vale com {confidence}.
data.bounds_approximate: 'Com tensão residual, ou com limiar e corpos de prova de tensão não uniforme, eles são aproximados: a verossimilhança é ponderada por $1 slash (m + 1)^2$ em vez de $1 slash m^2$, regra verificada por simulação.'
data.the_design_distribution: A distribuição de projeto.
data.counts_leave_out_unidentified: As contagens omitem as {unidentified} fraturas não identificadas.
data.censored: Censurados
data.modulus_with_symbol: Módulo $m$
data.interval: Intervalo de {interval_confidence}
data.strengths_on_weibull_paper: Resistências em papel de Weibull
data.points_are_at: Os pontos estão em {plotting_position}
data.adjusted_for_survivors: ', ajustados pelos sobreviventes'
data.shown_strength_equally_probable: Cada um é mostrado na resistência igualmente provável na série “{name}”.
data.strengths_compression_series_own: Resistências à compressão, cada série com seu ajuste
data.they_compared_never_scaled: São comparadas, nunca transpostas a uma peça.
data.standard_method: '#if has_several [Cada série completa isoladamente] else [A série], pelo método da ASTM C1239 e da ISO 20501: o módulo sem viés e intervalos de pivôs simulados (Thoman et al., 1969). #if has_rates [São das resistências medidas, com as trincas que cresceram no ensaio, enquanto o módulo de projeto é o inerte.] else [Eles valem sobre todas as amostras deste tamanho, enquanto os do projeto valem para a dispersão desta amostra; por isso diferem um pouco.] Isto não é declaração de conformidade.'
data.modulus: Módulo
data.unbiased: Sem viés
data.datasheets: Valores de folha de dados.
data.test_and_source: Ensaio e fonte
data.datasheets_bounds: São tomados como estimativas de máxima verossimilhança. Os limites vêm das leis simuladas dos pivôs para esses números de corpos de prova (Thoman et al., 1969).
data.datasheet_made_inert: 'As trincas cresceram nesses ensaios; por isso os valores são convertidos em inertes, com módulo {modulus}. '
data.loading: Carregamento
data.held: Constante, até a fratura ou o fim do ensaio
data.strengths_at_temperature: Resistências a {temperature} em papel de Weibull
data.held_for_an_hour: Aqui, a resistência é a tensão constante suportada por uma hora.
data.modulus_is_inert: Seu módulo $m$ é o das resistências inertes. Onde as trincas crescem em um ensaio a taxa constante, as resistências se dispersam menos, com um módulo de até $m (n + 1) slash (n - 2)$.
data.various: várias
data.shortest: Menor
data.longest: Maior
data.times_to_fracture: Tempos até a fratura sob tensões constantes. O @specimens os lista, com os sobreviventes.
data.inert: 'Inerte: supõe-se que nenhuma trinca cresce'

model.histogram_of_series: Histograma da série “{series}”
model.unavailable: Indisponível
model.every_fit_series_stresses: Todos os ajustes à série “{name}”. Tensões em {unit}.
model.distribution: Distribuição
model.method: Método
model.shape: Forma
model.scale: Escala
model.limits: Limites
model.mixture_weak_share: 'A fração fraca da mistura é {weak_share}. '
model.three_parameter_likelihood_fit: 'O ajuste de três parâmetros por verossimilhança tem erros-padrão de {modulus} (forma), {scale} (escala) e {threshold} (limiar). '
model.weibull_likelihood_fit: 'No ajuste de Weibull por verossimilhança, o $p$ de $chi^2$ é {p}. '
model.key_to_the_fits: Forma e escala são o módulo e a escala das leis de Weibull e Kies, o desvio-padrão e a média da normal, e o desvio-padrão do logaritmo e a mediana da lognormal, acima do limiar. Limites são o limiar e o teto de Kies. $chi^2$ usa {chi_squared_classes} classes equiprováveis; KS é Kolmogorov–Smirnov e AD Anderson–Darling, com $p$ entre parênteses. ΔAICc é o critério de Akaike corrigido acima do valor do melhor ajuste. $sigma(P)$ é a resistência na probabilidade de falha $P$. Ajustes aparados omitem {trim} valores em cada extremo.
model.curves_likelihood_fits: As curvas são os ajustes por verossimilhança.
model.is_the_model_right: O modelo é adequado?
model.checks_design_distribution_test: Verificações da distribuição de projeto. Um teste reprova com $p$ abaixo de 0,05.
model.check: Verificação
model.outcome: Resultado
model.detail: Detalhe
model.other_estimators_distributions_shown: Outras distribuições são mostradas para comparação; nenhuma é usada no projeto. Ajustes parecidos na faixa dos dados diferem mais na cauda inferior, onde fica um projeto.
model.they_treat_all_fractures: Eles tratam todas as fraturas de uma série como uma só população.
model.likelihood_fits_series_anderson: 'Ajustes de verossimilhança de cada série: o $p$ de Anderson–Darling e a resistência em {unit} à probabilidade de falha de $10^(-6)$. #if is_full [Todos os ajustes estão em @all-fits.] else [Os resultados anexos trazem todos os ajustes.]'

scaling.scaling: Efeito de tamanho
scaling.weakest_link: Uma região solicitada maior tem mais chance de conter um defeito grave. Com tensão de pico $sigma$, e sendo $g$ a tração local dividida pelo pico, o risco de ruptura $R$ e a probabilidade de falha $P$ são (Weibull, 1951)
scaling.effective_size_meaning: '{size} é o tamanho efetivo#if has_several [, que é um volume, uma área ou um comprimento de aresta, conforme os defeitos], e $sigma_0$ é a resistência característica do tamanho unitário.'
scaling.with_a_threshold: 'Com o limiar #su, $g sigma$ passa a $g sigma - su$ onde for positivo, e o tamanho solicitado depende da carga; os tamanhos abaixo são os sem limiar.'
scaling.independent_action: Na ação independente, $g^m$ é somado sobre as tensões principais de tração.
scaling.averaging_criterion: No critério multiaxial, $g^m$ é a média sobre todos os planos de trinca abertos, dividida pelo valor em tração uniaxial.
scaling.bending_outer_span_inner: Em flexão, o vão externo $L_"o"$ e o interno $L_"i"$ (zero com três pontos, e $L_"o"$ em flexão pura) dão um comprimento efetivo
scaling.and_for_a_rod: e, para um bastão,
scaling.as_stated: conforme informado
scaling.by_numerical_integration_of: por integração numérica da @risk
scaling.effective_volumes: Volumes efetivos
scaling.effective_areas: Áreas efetivas
scaling.at_modulus: com
scaling.lengths_are_in: Comprimentos em {length}.
scaling.body: Corpo
scaling.calculation: Cálculo
scaling.series_pooled_fit: série “{series}” no ajuste conjunto
scaling.the_specimens: amostra
scaling.from_the_reference: Na resistência característica $sigma_theta$ da {whose}, $R = 1$; logo
scaling.the_likelihood_gives: O ajuste dá $sigma_0 = {scale} thin {scale_unit}$.
scaling.strength_against_effective_size: Resistência em função do tamanho efetivo
scaling.series_placed_own_fractures: Cada série é posicionada pelas próprias fraturas, com o módulo conjunto.
scaling.strengths_inert_uniform_stress: ' As resistências são inertes e para tensão uniforme.'
scaling.standard_bar: O que o ajuste prevê para três ensaios de uma barra-padrão de {width} de largura e {height} de altura, sobre {span} (vão interno de {inner_span}).
scaling.test: Ensaio
scaling.effective_size: Tamanho efetivo
scaling.characteristic_strength: Resistência característica ({unit})
scaling.where_the_risk_lies: Onde está o risco
scaling.elements: Elementos
scaling.stress_field: Campo de tensões
scaling.step: ', passo {step}'
scaling.peak: pico de
scaling.rescaled_to: ', reescalado para {stress}'
scaling.cut_planes: Planos de corte
scaling.not_counted_free_surface: '{cut_planes}, não contados como superfície livre'
scaling.of_other_materials: De outros materiais
scaling.elements_not_assessed: '{elements_of_other_materials} elementos, não avaliados'
scaling.boundary_cells: Células de contorno
scaling.which_only_mark_boundary: '{boundary_cells}, que apenas marcam o contorno'
scaling.integration: Integração
scaling.integration_error: '{integration_points} pontos; erro estimado de no máximo {integration_error}. O erro do próprio solver não está incluído.'
scaling.density_risk_model_share: Densidade de risco no modelo, como fração da densidade no pico
scaling.drawn_largest_principal_stress: Desenhada a partir da maior tensão principal.
scaling.hot_spots_elements_hold: 'Pontos críticos: os elementos que concentram mais risco, com suas cópias.'
scaling.element: Elemento
scaling.peak_stress: Tensão de pico ({unit})
scaling.share_of_risk: Parcela do risco
scaling.of_which_pyramids: ', dos quais {count} são pirâmides'
scaling.volume_of_the_part: Volume, com as cópias
scaling.states: Estados
scaling.every_increment: '{states}: todos os incrementos #if has_several [dos passos] else [do passo] {steps}'
scaling.worst_state: Pior estado
scaling.step_time_and_peak: Passo {step}#if has_time [ em {time}], com pico de {stress}
scaling.in_step: '{share} no passo {step}'
scaling.left_out: Desconsiderados
scaling.springs_and_the_like: 'Molas, massas, contatos e cargas de superfície: {count}'
scaling.joined: Unidos
scaling.pairs_of_faces: 'Pares de faces coincidentes: {count}'
scaling.peak_stress_through_states: Tensão de pico ao longo dos estados
scaling.each_plane_takes_its_worst: Cada plano de trinca em cada ponto é avaliado no seu pior estado. O estado marcado tem, sozinho, o maior risco.
scaling.with_a_residual_stress: Com tensão residual, $g sigma$ passa a $g sigma + sigma_"r"$ onde isso é positivo, de modo que o tamanho tracionado depende da carga; os tamanhos abaixo são os sem ela.
scaling.temperature_at_the_peak: Temperatura no pico de tensão ao longo dos estados
scaling.effective_lengths: Comprimentos efetivos de aresta
scaling.check_at_a_rate: 'Para verificá-lo a partir de uma série à taxa $u$, bem abaixo do patamar: $sigma_0^(n - 2) = sigma_theta^(n + 1) X^((n - 2) slash m) slash ((n + 1) B u)$, em que $X$ é o tamanho efetivo do corpo de prova no módulo $m n slash (n - 2)$.'
scaling.riskier_than_the_highest: . Tem mais risco que o estado de maior pico

allowable.definition: 'A tensão admissível #sa é a tensão de pico em que a probabilidade de falha atinge a meta#if is_proved [, aqui sem crédito pelo ensaio de prova]. #if has_factor [Ela é avaliada com o fator de segurança $f = {factor}$.] A meta de {target} é um risco #if has_quantity [por peça] de #if has_quantity [$R = -ln(1 - P) slash {quantity} = {risk}$] else [$R = -ln(1 - P) = {risk}$]. #if is_closed_form [Pela @risk, a estimativa é]'
allowable.by_iteration: A estimativa, ${symbol} = {stress}$ {unit}, é obtida por iteração e pode ser verificada por substituição.
allowable.strength_needed: Pela @history, com $n = {exponent}$, $B = {b}$ {unit}²·s e um tempo equivalente no pico de $t = {time}$ s, um defeito no pico precisa da resistência inerte
allowable.risk_estimated_allowable: O risco na admissível estimada,
allowable.which_adds_up_target: ', cuja soma é a meta'
allowable.effective_size_load_numerical: '{size} é o tamanho efetivo sob esta carga, por integração numérica.'
allowable.long_times_modulus: Para tempos longos, é o tamanho efetivo no módulo $m n slash (n - 2)$.
allowable.why_a_bound: O ajuste é incerto, e um pequeno erro em $m$ cresce na distância entre os ensaios e a meta. Levar isso em conta dá o limite inferior de {confidence}, *{bound}*#if shows_integral [ (@bound)].
allowable.service_stress_failure_probability: Na tensão de serviço de {stress}, a probabilidade de falha#if is_proved [ de uma peça sem prova] é estimada em {estimate}
allowable.with_a_bound_of: ', com limite de {bound}'
allowable.bound_solves: Com $N$ fraturas entre resistências $x_i$ de tamanhos efetivos $V_i$, e $T = sum V_i x_i^m$ sobre todos os corpos de prova, o limite resolve
allowable.fractures: fraturas
allowable.where_gamma_distribution_function: onde $G_N$ é a função de distribuição gama de forma $N$, e todo tamanho varia com $m$.
allowable.allowables_rounded_down: Valores admissíveis#if is_proved [ de uma peça sem prova], arredondados para baixo.
allowable.stress: Tensão
allowable.target: meta
allowable.not_computed: Não calculado
allowable.acceptable: aceitável
allowable.not_acceptable: não aceitável
allowable.used: ' (usado)'
allowable.as_stated_used: Conforme informado (usado)
allowable.what_if: E se uma hipótese estiver errada? Cada linha muda uma e refaz o ajuste; {at_confidence}#if is_proved [, após a prova].
allowable.batdorf_criterion_takes_poisson: O critério de Batdorf toma o coeficiente de Poisson como {assumed_poisson_ratio}.
allowable.assumption: Hipótese
allowable.verdict: Veredito
allowable.failure_probability_against_stress: Probabilidade de falha em função da tensão
allowable.for_the_life: Vale para {life} em serviço.
allowable.below_shaded_band_curves: Abaixo da faixa sombreada, as curvas são extrapolação.
allowable.critical_flaw_size: Tamanho crítico de defeito
allowable.crack_depth_runs_once: Uma trinca de profundidade $a = (K_"Ic" slash (Y sigma))^2 slash pi$ se propaga de imediato, com $Y = "1,12"$ na superfície e 1 no volume. Na tensão de serviço, essa profundidade é {sizes}.
allowable.smaller_cracks_can_grow: Trincas menores podem crescer até ela em serviço.
allowable.critical_flaw_figure: Tamanho crítico de defeito em função da tensão
allowable.of_many_histories: A tensão admissível é o maior pico, entre todos os estados, com o qual a probabilidade de falha atinge a meta de {target}. É obtida escalando todas as tensões por igual, e nenhuma temperatura.
allowable.over_the_factor: 'Dividida pelo fator de segurança, a estimativa é #sa = {stress}/{factor} = {estimate}, arredondada para baixo. '

proof.proof_test: Ensaio de prova
proof.every_part_loaded_peak: 'Cada peça é carregada até uma tensão de pico #sp de {stress}'
proof.a_load_of: ' (carga de {load})'
proof.which_times_service_stress: ', ou {ratio} vezes a tensão de serviço.'
proof.test_another_load_case: O ensaio é outro caso de carga, o passo {step} do modelo. Cada ponto e cada plano de trinca recebe crédito só pela tensão que o ensaio lhe aplica.
proof.test_must_load_part: O ensaio deve carregar a peça como o serviço, sem riscá-la. Uma peça que possa ser girada ou invertida deve ser marcada, ou ensaiada em cada posição.
proof.no_crack_taken_grow: Admite-se que nenhuma trinca cresce durante o ensaio.
proof.at_rate: a {rate}
proof.in_time: em {time} ({rate})
proof.cracks_grow_during_test: 'As trincas crescem no ensaio como em serviço. O carregamento é #if is_at_once [instantâneo] else [{loading}], #if has_hold [com patamar de {hold},] e o descarregamento é {unloading}.'
proof.survivor_no_flaw_test: Uma sobrevivente não tem defeito que o ensaio teria rompido; seu risco em serviço é
proof.above: acima de
proof.and_zero_below_it: e zero abaixo.
proof.test_then_service: ensaio e serviço
proof.test_alone: só o ensaio
proof.effect_proof_test: O efeito do ensaio de prova.
proof.quantity: Grandeza
proof.yield_parts_survive_test: 'Rendimento: peças que sobrevivem ao ensaio'
proof.yield_if_loaded_slowly: O mesmo, se o carregamento levar 10~s
proof.probability_untested: Probabilidade de falha em serviço, sem prova
proof.probability_after: Probabilidade de falha em serviço, após a prova
proof.allowable_stress_after_test: Tensão admissível após a prova
proof.allowable_load_after_test: Carga admissível após a prova
proof.proof_stress_target_requires: Tensão de prova exigida pela meta
proof.part_meets_target_without: A peça atende à meta sem o ensaio.
proof.no_stress_is_enough: '*Nenhuma tensão de prova a que alguma peça sobreviva atende à meta neste ensaio.*'
proof.estimate_meets_target_without: A estimativa atende à meta sem o ensaio, mas o limite não.
proof.required_stress_only_just: A tensão exigida apenas atinge a meta, sem margem.
proof.unloading_range: 'O descarregamento lento rompe mais peças fracas, e o rápido enfraquece menos as sobreviventes. Com o restante do ensaio como informado, o veredito é o mesmo para descarregamento #if has_no_limit [a qualquer taxa] else [{unloading_range}].'
proof.unreached_share: A parcela do risco de serviço que o ensaio não alcança é {unreached_share}.
proof.test_does_damage_flaw: 'O ensaio causa dano: um defeito no pico precisa de resistência inerte estimada de {strength_needed} para sobreviver a ele.'
proof.every_survivor_keeps_strength: Toda sobrevivente conserva resistência de ao menos {minimum_strength}
proof.lasts_least_service: ', e dura ao menos {minimum_life} em serviço (@minimum)'
proof.figures_next_separate_bound: ' Estes valores e os seguintes são limites separados de {confidence} sobre $n$ e $B$; um não decorre do outro.'
proof.too_slow_to_guarantee: '*A esta taxa de descarga, nenhuma tensão de prova garante que nenhum sobrevivente quebre em serviço,* #if is_fitted [{at_confidence},] porque as trincas continuam crescendo enquanto a carga é retirada. #if is_practical [Descarregar a {rate} ou mais depressa o permitiria.] else [Nenhuma máquina descarrega depressa o bastante para isso.]'
proof.proof_stress_rules_out: Uma tensão de prova de {stress} elimina todos os defeitos que, segundo o modelo, poderiam quebrar em serviço
proof.slowest_unloading: ; nenhuma o faria com descarregamento mais lento que {rate}
proof.figure: O que uma prova mais severa remove, e o que custa
proof.at_temperature: O ensaio é feito a {temperature}.
proof.raises_the_risk: '*O ensaio enfraquece os sobreviventes mais do que elimina; logo, aumenta o risco.*'

life.life: Vida
life.slow_crack_growth: Crescimento lento de trincas
life.crack_grows_speed_proportional: Uma trinca cresce com velocidade proporcional à $n$-ésima potência da intensidade de tensão. Para sobreviver a um histórico de tensão $sigma(t)$, um defeito deve começar com a resistência inerte
life.which_takes_place_stress: que substitui a tensão em cada ponto.
life.stated_growth: '#if has_b [Os valores declarados de $n$ e $B$ são tomados como exatos] else [O valor declarado de $n$ é tomado como exato]: nenhum limite considera erro nisso.'
life.fitted_growth: O expoente é ajustado ao aumento da resistência com a taxa de tensão, cuja inclinação log–log é $1 slash (n + 1)$, e todo limite inclui sua incerteza.
life.no_inert_series: Sem série inerte, os ensaios fixam apenas o produto $B S^(n - 2)$. Portanto, $B$ e $sigma_0$ do cálculo demonstrado são um par conveniente, não propriedades do material. O primeiro termo é omitido#if has_rate [, e nenhuma carga é considerada aplicada mais depressa que {fastest_rate}, o ensaio mais rápido].
life.survivor_proof_test_keeps: Uma sobrevivente da prova conserva a resistência $S = sp$, e seu tempo mínimo na tensão de pico $sigma$ é
life.survivor_after_unloading: 'Com descarregamento à taxa $u$, e sendo $s$ o menor entre #sp e $((n - 2) B u)^(1 slash 3)$, a menor resistência $S$ de uma sobrevivente e seu menor tempo na tensão de pico $sigma$ são dados por'
life.worst_crack_plane_feels: O pior plano de trinca sente {worst_plane} vezes a tensão que sentiria em tração uniaxial; aqui, $B$ é dividido pelo quadrado desse valor.
life.estimate: ' (estimativa de {estimate})'
life.crack_growth_exponent: Expoente de crescimento $n$
life.with_interval: ', com intervalo de {interval_confidence} de {exponent_interval}'
life.constant: Constante $B$
life.required_life: Vida exigida
life.duty_factor: Tempo no pico que causa o mesmo dano
life.of_the_life: '{duty_factor} da vida'
life.life_service_stress_target: Vida na tensão de serviço e na meta
life.same_after_proof_test: A mesma, após a prova
life.minimum_life_survivor_test: Vida mínima de uma sobrevivente da prova
life.strength_against_stress_rate: Resistência em função da taxa de tensão
life.strength_probability_and_time: Resistência, probabilidade e tempo
life.each_line_is_a_stress: Cada linha é a tensão em que uma peça sem prova tem essa probabilidade de falha.
life.failure_probability_against_time: Probabilidade de falha em função do tempo, na tensão de serviço
life.proof_test_diagram: Diagrama de ensaio de prova
life.each_line_is_a_life: Cada linha é a vida mínima de uma sobrevivente, para uma razão entre as tensões de prova e de serviço.
life.lines_bend_down_merge: As linhas se curvam e se unem onde o descarregamento é lento demais para conservar a tensão de prova como resistência.
life.fitted_to_times: O expoente é ajustado aos tempos até a fratura, que caem com $sigma^(-n)$, em uma só verossimilhança com os sobreviventes e as demais séries. Todo limite carrega sua incerteza.
life.stress_against_time_to_fracture: Tensão em função do tempo até a fratura
life.repeats_keep_their_number: Toda vida indicada aqui comporta o número declarado de transientes. Uma vida mais longa, com mais transientes, exige outra análise.
life.b_from_speed: A velocidade é $v_0 (K slash K_"Ic")^n$; logo, $B = 2 K_"Ic"^2 slash (v_0 Y^2 (n - 2))$, com $K_"Ic"$ = {toughness}, {speeds}.
life.speed: $Y$ = {shape_factor} e $v_0$ = {velocity}#if has_coefficient [ (isto é, $A K_"Ic"^n$, com $A$ = {coefficient} para $K$ em MPa·√m)]
life.missed_however_short: 'Nenhuma: {at_confidence}, a meta não é atingida por menor que seja a vida'

appendix.selected: ' Seleção: “{column}” é {values}.'
appendix.rank: Posto
appendix.name: Nome
appendix.origin: Origem
appendix.batch: Lote
appendix.specimens_extremes_percentiles_listed: De {specimens} corpos de prova, listam-se os extremos e os percentis; os dados anexos trazem todos.
appendix.plus_sign_marks_specimen: O sinal de mais indica corpo de prova que não rompeu.
appendix.values_given_spec: Valores dados na especificação, em {unit}.
appendix.sheet: planilha “{sheet}”
appendix.decimal_point: ponto decimal
appendix.decimal_comma: vírgula decimal
appendix.headings_in_row: 'Cabeçalho na linha {header_row}. '
appendix.column_in_rows: Coluna “{column}”, em {unit}\; linhas {rows_used}.
appendix.loads_turned_into_stresses: ' As cargas são convertidas em tensões pela geometria.'
appendix.column_gives: ' A coluna “{column}” dá {role}.'
appendix.how_data_read: Como os dados foram lidos
appendix.source_series: A fonte de cada série.
appendix.reading: Leitura
appendix.no_row_left_out: Nenhuma linha de qualquer série foi deixada de fora.
appendix.rows_left_out: Linhas omitidas.
appendix.rows: Linhas
appendix.reason: Motivo
appendix.content: Conteúdo
appendix.every_fit: Todos os ajustes
appendix.symbols_and_references: Símbolos e referências
appendix.failure_probability: probabilidade de falha
appendix.risk_of_rupture: risco de ruptura, $-ln(1 - P)$
appendix.p_value: valor-$p$ de um teste estatístico
appendix.agreement_plotted_fitted: concordância entre $P$ plotada e ajustada
appendix.weibull_modulus: módulo de Weibull
appendix.peak_principal_stress: tensão principal de pico
appendix.stress_at_which_break: tensão em que 63,2~% rompem
appendix.unit_strength: $sigma_theta$ do tamanho efetivo unitário
appendix.allowable_stress: tensão admissível
appendix.proof_stress: tensão de prova
appendix.threshold_stress: tensão limiar
appendix.local_tensile_stress_over: tração local dividida pelo pico
appendix.effective_length: comprimento efetivo de uma viga
appendix.width_height_bar: largura e altura da barra
appendix.radius_of_a_rod: raio do bastão
appendix.the_gamma_function: a função gama
appendix.section_factors_bent_rod: fatores de seção do bastão fletido
appendix.fracture_toughness_crack_shape: tenacidade; fator de forma da trinca
appendix.crack_growth_parameters: parâmetros de crescimento de trincas
appendix.inert_strength_needed_survive: resistência inerte; a necessária para sobreviver
appendix.revision_history: Histórico de revisões
appendix.description: Descrição
appendix.by: Por
appendix.provenance: Proveniência
appendix.made_by: Este relatório foi feito pelo {name} {version}. Seus resultados e entradas estão anexados a este arquivo, e o programa pode recalculá-lo só a partir deles.
appendix.the_input_files: Os arquivos de entrada.
appendix.file: Arquivo
appendix.bytes: Bytes
appendix.too_large_to_attach: ' (grande demais para anexar)'
appendix.peaks_of_curves: '{file}: cada corpo de prova é o maior valor absoluto da coluna “{column}”, em {unit}, de uma de {count} curvas.'
appendix.not_read_as_curves: ' Nenhum corpo de prova foi tirado de {names}.'
appendix.columns_not_used: ' Colunas não usadas: {names}.'
appendix.columns_ignored: ' Colunas ignoradas de propósito: {names}.'
appendix.residual_stress: tensão residual na superfície
appendix.intensity_and_rank: $sigma_0^(-m)$; ordem de um defeito
appendix.radius_of_the_bore: raio do furo
appendix.own_dimension: a medida de {dimension} de cada corpo de prova
appendix.section_modulus: módulo de resistência da seção
appendix.too_many_to_list: Com tantas séries, os corpos de prova não são listados. Os arquivos anexos os contêm.

temperature.temperature: Temperatura
temperature.assumed: ' (suposta: a pior da faixa ensaiada)'
temperature.each_has_its_own_fit: Cada temperatura tem seu próprio ajuste. Entre duas delas, o módulo $m$ e $ln lambda = -m ln sigma_0$ são lineares na temperatura; fora delas, vale a mais próxima.
temperature.the_fits: Os ajustes, em {unit} e {length}. A resistência característica $sigma_theta$ e o tamanho efetivo dos primeiros corpos de prova inertes dão $sigma_0$, como $sigma_theta$ vezes esse tamanho elevado a $1 slash m$.
temperature.modulus_against_temperature: Módulo de Weibull em função da temperatura
temperature.strength_against_temperature: Resistência em função da temperatura
temperature.strength_of_first_specimens: É a resistência característica inerte dos primeiros corpos de prova.
temperature.growth_table: Crescimento de trincas, conforme declarado. Entre as linhas, $n$ e $ln B$ são lineares na temperatura.
temperature.takes_the_nearest: A {temperature}, a peça usa o ajuste de {lower}.
temperature.lies_between: A peça, a {temperature}, fica a {weight} do caminho de {lower} a {upper}; logo
temperature.each_point_its_own: 'O material tracionado abrange {range}, e nove décimos do risco estão em {of_the_risk}. Um defeito mantém sua ordem $u$, o número de defeitos piores no tamanho unitário, quando a temperatura muda. O risco é a integral, sobre a peça, da ordem que sobrevive por pouco a todos os estados $j$#if has_life [, cada um com duração $Delta t_j$]:'
temperature.order_is_ignored: Onde $n$ varia, isso soma as frações de vida e ignora a ordem delas.
temperature.joint_bound: ' O limite é tomado sobre sorteios conjuntos de todos os ajustes.'

accuracy.ring_on_ring: 'O anel sobre anel é tomado como placa fina. Frente a modelos sólidos de placas quadradas, isso subestima em cerca de 1~% a tensão que importa: cauteloso para um corpo de prova, e não para uma peça.'
accuracy.piston_on_three_balls: O ensaio de pistão é tomado como placa fina sobre um anel. Frente a modelos sólidos, a tensão que importa fica de 2~% abaixo, em um disco com apoio de 9 espessuras, a 3~% acima, em um de 6. Uma tensão alta demais é otimista para um corpo de prova, e uma baixa demais, para uma peça.
accuracy.ball_on_ring: 'A esfera sobre anel é tomada como placa fina. Frente a um modelo sólido, isso subestima em até 2~% a tensão que importa: cauteloso para um corpo de prova, e não para uma peça.'
accuracy.ball_on_three_balls: O campo da esfera sobre três esferas é tomado como o de uma placa fina. Frente a um modelo sólido, a tensão que importa fica cerca de 2~% abaixo na superfície, o que é cauteloso para um corpo de prova e não para uma peça, e menos de 1~% acima no volume.
accuracy.c_ring: 'O anel C é tomado como viga curva. Frente a modelos sólidos, isso subestima em até 1,3~% a tensão que importa: cauteloso para um corpo de prova, e não para uma peça.'
accuracy.rectangular_plate: A placa é tomada como fina, com os cantos presos. Frente a modelos sólidos cujas bordas podem torcer, isso subestima a tensão que importa em 1,6~% com vão de 50 espessuras, e 3,5~% com 17. *Em uma peça, a margem deve cobrir isso.*

comparison.is_weaker: “{weaker}” é {loss} mais fraco que “{stronger}”.
comparison.is_weaker_and_scatters_more: “{weaker}” é {loss} mais fraco que “{stronger}”, e tem maior dispersão.
comparison.is_weaker_and_scatters_less: “{weaker}” é {loss} mais fraco que “{stronger}”, mas tem menor dispersão.
comparison.scatters_more: “{first}” tem maior dispersão que “{second}”.
comparison.no_difference: Os ensaios não mostram diferença entre os grupos, em resistência ou em dispersão. Isso não prova que sejam iguais.
comparison.no_other_difference: Os ensaios não mostram outra diferença.
comparison.many_differ: '{count} dos {pairs} pares diferem em resistência ou em dispersão; a tabela de pares diz quais.'
comparison.comparison: Comparação
comparison.comparison_of_strengths: Comparação de resistências
comparison.group: Grupo
comparison.first: Primeiro
comparison.second: Segundo
comparison.ratio: Razão de $sigma_theta$
comparison.p_of_strength: $p$, resistência
comparison.p_of_modulus: $p$, módulo
comparison.method: Cada grupo tem seu próprio ajuste de Weibull de dois parâmetros, por máxima verossimilhança. Cada par é testado pela razão de verossimilhanças, quanto à igualdade das resistências características com módulos livres, e quanto à igualdade dos módulos. Os testes são corrigidos para amostras pequenas e, pelo método de Holm, para o número de pares. Uma diferença conta se seu $p$ for menor que {significance}.
comparison.is_scaled: As geometrias diferem; por isso cada resistência é antes escalada para a de “{name}”, com o módulo de seu próprio grupo.
comparison.the_pairs: Os pares. A razão é a do segundo sobre a do primeiro, e seu intervalo não é ajustado pelo número de pares.
comparison.on_weibull_paper: Os grupos em papel de Weibull
comparison.contours: Contornos de confiança
comparison.each_contour: Cada um contém, em conjunto, o módulo e a resistência característica de um grupo, com {interval_confidence} de confiança.

role.censored: os sobreviventes
role.broke: as fraturas
role.origin: as origens
role.batch: os lotes
role.count: as contagens
role.id: os nomes
role.time: os tempos
role.group: os grupos

statistic.mean: Média
statistic.lowest: Menor valor
statistic.characteristic_strength: Resistência característica
statistic.modulus: Módulo de Weibull
statistic.b_basis: Base B
statistic.a_basis: Base A

size.volume: volume efetivo
size.surface: área efetiva
size.edge: comprimento efetivo de aresta

lot.the_lot: O lote
lot.test: Teste
lot.limit: Limite
lot.level: 'Nível: sua resistência característica'
lot.weakest_specimen: Seu corpo de prova mais fraco
lot.is_accepted: O lote “{name}” não é mais fraco que o material qualificado, até onde seus corpos de prova mostram.
lot.is_rejected: 'O lote “{name}” é rejeitado: #if is_weak [é mais fraco que o material qualificado] else [seu corpo de prova mais fraco é fraco demais para o material qualificado].'
lot.would_show: Com {specimens} corpos de prova, um lote {weakness} mais fraco é rejeitado em cerca de {power} das vezes, e um lote bom em no máximo {false_rejection}.
lot.method: 'O lote não entra no ajuste do material. Para este ensaio, esse ajuste prevê resistência característica de {expected}\; com o mesmo módulo, o lote tem {level}. Cada $p$ é a frequência com que um lote bom se sairia pior, considerada a incerteza do ajuste: o primeiro na soma dos riscos de seus corpos de prova na fratura, e o segundo no menor deles. O lote é rejeitado se algum for menor que {least_p}. Nenhum lote é rejeitado por ser forte.'
lot.on_the_material: O lote no gráfico de Weibull do material qualificado
