//! Findings that follow from what the spec assumes, with no statistical test.

use std::collections::BTreeMap;

use super::Assessment;
use super::body::Body;
use super::part::ASSUMED_LOADING_TIME;
use super::results::{Alternative, AlternativeName, Finding, Verdict};
use super::study::Study;
use crate::reliability::Bounded;
use crate::spec::codes::Code;
use crate::spec::material::Flaws;
use crate::spec::rates::DoubtfulRate;
use crate::stress::FlawKind;
use crate::stress::criterion::Criterion;
use crate::stress::shape::LargeDeflection;
use crate::text::{Phrase, phrase};
use crate::units::display::{Round, percent, significant};
use crate::units::{Dimension, Stress};

/// If this many elements hold over half of the risk, the mesh does not resolve it.
const FEW_ELEMENTS: usize = 3;
const LEAST_YIELD: f64 = 0.9;

#[derive(Default)]
pub struct Raised(BTreeMap<Code, Vec<Phrase>>);

impl Raised {
    pub fn add(&mut self, code: Code, message: Phrase) {
        let messages = self.0.entry(code).or_default();
        if !messages.contains(&message) {
            messages.push(message);
        }
    }

    pub fn into_findings(self, waivers: &[(Code, String)]) -> Vec<Finding> {
        let waiver = |code: Code| waivers.iter().find(|(waived, _)| *waived == code).map(|(_, reason)| reason.clone());
        self.0
            .into_iter()
            .map(|(code, messages)| Finding { code, message: Phrase::join(&messages, " "), waiver: waiver(code) })
            .collect()
    }
}

pub fn raise(assessment: &Assessment) -> Raised {
    let mut raised = Raised::default();
    for (stated, series) in assessment.spec.content.material.tests.iter().zip(&assessment.series) {
        for Phrase { english, portuguese } in &series.specimens.doubts {
            let name = &stated.name;
            raised
                .add(Code::DoubtfulData, phrase!("In series “{name}”, {english}.", "Na série “{name}”, {portuguese}."));
        }
    }
    let named = || assessment.spec.content.material.tests.iter().map(|stated| &stated.name).zip(&assessment.series);
    for (index, (name, series)) in named().enumerate() {
        let is_same = |other: &super::series::Series| {
            other.sample.failures == series.sample.failures && other.sample.can_be_fitted()
        };
        if let Some((first, _)) = named().take(index).find(|(_, other)| is_same(other)) {
            raised.add(Code::DoubtfulData, phrase!(
                "Series “{name}” repeats the strengths of series “{first}”, and counting them twice makes the bound too tight.",
                "A série “{name}” repete as resistências da série “{first}”; contá-las duas vezes estreita demais o limite."
            ));
        }
    }
    let content = &assessment.spec.content;
    let of_series = content.material.tests.iter().flat_map(|series| &series.doubtful_rate);
    for DoubtfulRate { key, text } in of_series.chain(content.proof_test.iter().flat_map(|test| &test.doubtful_rates)) {
        raised.add(Code::DoubtfulData, phrase!(
            "`{key}` is {text}, in a unit of pressure, but is read as the rate of the peak stress. If it is the pressure's rate, convert it to the stress's; a proof test also takes `loading_time` and `unloading_time`.",
            "`{key}` é {text}, em unidade de pressão, mas é lido como a taxa da tensão de pico. Se for a taxa da pressão, converta-a na da tensão; um ensaio de prova também aceita `loading_time` e `unloading_time`."
        ));
    }
    magnitudes(assessment, &mut raised);
    if let Some(study) = assessment.study() {
        material(assessment, study, &mut raised);
        geometry(assessment, study, &mut raised);
        deflections(assessment, &mut raised);
        alternatives(assessment, &mut raised);
        loading(assessment, study, &mut raised);
    }
    raised
}

fn material(assessment: &Assessment, study: &Study, raised: &mut Raised) {
    let content = &assessment.spec.content;
    if matches!(content.material.flaws, Flaws::Unstated) {
        let Phrase { english, portuguese } = if study.kinds[0] == FlawKind::Volume {
            phrase!("volume", "volume")
        } else {
            phrase!("surface", "superfície")
        };
        let has_both = FlawKind::BOTH.iter().all(|&kind| assessment.subject().has_sizes(kind));
        let Phrase { english, portuguese } = match (content.part.is_some(), has_both) {
            (true, true) => phrase!(
                "Both were computed, and {english} flaws govern",
                "Ambos foram calculados, e os defeitos de {portuguese} governam"
            ),
            (_, false) => phrase!(
                "Only {english} flaws could be computed from the sizes given",
                "Só os defeitos de {portuguese} puderam ser calculados com os tamanhos dados"
            ),
            (false, true) => phrase!(
                "The strengths cannot be scaled to a part with certainty",
                "As resistências não podem ser transpostas a uma peça com certeza"
            ),
        };
        raised.add(Code::FlawsAssumed, phrase!(
            "The spec does not say whether flaws lie in the volume or on the surface. {english}. Identify the fracture origins and set `flaws`.",
            "A especificação não diz se os defeitos estão no volume ou na superfície. {portuguese}. Identifique as origens das fraturas e defina `flaws`."
        ));
    }
    if study.model.posterior.is_none() {
        raised.add(Code::NoConfidenceBound, phrase!(
            "The datasheet does not say how many specimens were tested, so every figure is an estimate with no confidence bound. Add `specimens`, or use test data.",
            "A ficha técnica não diz quantos corpos de prova foram ensaiados; todo valor é uma estimativa sem limite de confiança. Informe `specimens` ou use dados de ensaio."
        ));
    }
    if !study.knows_inert_strength() {
        raised.add(Code::NoInertSeries, phrase!(
            "Crack growth is fitted from stress rates, and no inert series shows that they lie below the plateau at which strength stops rising. Rates near it make the exponent, and so the life, too high. Test a series dry or very fast, and give it no `stress_rate`.",
            "O crescimento de trincas é ajustado a partir de taxas de tensão, e nenhuma série inerte mostra que elas estão abaixo do patamar em que a resistência deixa de subir. Taxas próximas dele tornam o expoente, e a vida, altos demais. Ensaie uma série a seco ou muito depressa, sem `stress_rate`."
        ));
    }
    if study.model.growth.is_none()
        && study.pooled.iter().any(|&index| content.material.tests[index].stress_rate.is_some())
    {
        raised.add(Code::NotInert, phrase!(
            "Strengths measured at a stress rate are used as they stand, because no crack-growth exponent is stated or could be fitted. They hold for loading at least as fast. State `crack_growth`, or test at several rates.",
            "Resistências medidas a uma taxa de tensão são usadas como estão, pois o expoente de crescimento de trincas não foi informado nem pôde ser ajustado. Valem para carregamento ao menos tão rápido. Informe `crack_growth` ou ensaie a várias taxas."
        ));
    }
}

fn geometry(assessment: &Assessment, study: &Study, raised: &mut Raised) {
    let scaled: Vec<_> = assessment.subject().scaled_bodies().collect();
    for (index, (_, body)) in scaled.iter().enumerate() {
        let is_part = study.part.is_some() && index + 1 == scaled.len();
        let Phrase { english: whose, portuguese: de_quem } =
            if is_part { phrase!("The part", "A peça") } else { phrase!("A specimen", "Um corpo de prova") };
        let coarse = |Phrase { english, portuguese }| {
            phrase!(
                "{whose} is modelled with {english}, which can miss most of the risk. Use quadratic elements with nodal stresses, and refine until the result settles.",
                "{de_quem} tem modelo com {portuguese}, o que pode omitir a maior parte do risco. Use elementos quadráticos com tensões nodais e refine até o resultado estabilizar."
            )
        };
        match body {
            Body::Unstated => {}
            Body::Shape(shape) => shape.out_of_range().into_iter().for_each(|Phrase { english, portuguese }| {
                raised.add(
                    Code::FormulaRange,
                    phrase!(
                        "{whose} {english}. Confirm its stresses with a finite-element model.",
                        "{de_quem} {portuguese}. Confirme as tensões com um modelo de elementos finitos."
                    ),
                );
            }),
            Body::Table(_) => raised.add(
                Code::CoarseMesh,
                coarse(phrase!("a table of one stress to an element", "uma tabela de uma tensão por elemento")),
            ),
            Body::Mesh(body) => {
                let mesh = &body.mesh;
                let is_stiff = |element: u32| mesh.elements.kinds[element as usize].is_too_stiff();
                let stiff_share = |integrated: &super::body::Integrated| {
                    integrated.service.share_of(|patch| is_stiff(integrated.patches[patch].element))
                };
                if mesh.service.per_element {
                    raised
                        .add(Code::CoarseMesh, coarse(phrase!("one stress to an element", "uma tensão por elemento")));
                } else if study
                    .kinds
                    .iter()
                    .filter_map(|&kind| body.integrated(kind))
                    .any(|integrated| stiff_share(integrated) > 0.05)
                {
                    raised.add(
                        Code::CoarseMesh,
                        coarse(phrase!(
                            "linear tetrahedra, wedges or triangles",
                            "tetraedros, cunhas ou triângulos lineares"
                        )),
                    );
                }
                let count = mesh.materials[0].len();
                if count > 1 {
                    raised.add(Code::SeveralMaterials, phrase!(
                        "{whose} is modelled with {count} materials, and all are given this strength. Choose the brittle one with `materials`.",
                        "{de_quem} tem modelo com {count} materiais, e todos recebem esta resistência. Escolha o frágil com `materials`."
                    ));
                } else if mesh.materials[1].len() > 1 && !mesh.service.per_element {
                    raised.add(Code::SeveralMaterials, phrase!(
                        "{whose} is one of several materials in its mesh. Nodal stresses are averaged across their boundaries and may be too low there; check them.",
                        "{de_quem} é um de vários materiais da malha. As tensões nodais são médias através das fronteiras e podem ser baixas demais ali; confira-as."
                    ));
                }
            }
        }
    }
    let Some(part) = &assessment.results.part else { return };
    let held: f64 = part.hot_spots.iter().flatten().take(FEW_ELEMENTS).map(|spot| spot.share).sum();
    if part.mesh.is_some() && held > 0.5 {
        let share = percent(held.min(1.0), 2, Round::Nearest);
        raised.add(Code::CoarseMesh, phrase!(
            "No more than {FEW_ELEMENTS} elements hold {share} of the risk. Refine the mesh there, and check that the peak is not a singularity.",
            "No máximo {FEW_ELEMENTS} elementos concentram {share} do risco. Refine a malha ali e verifique se o pico não é uma singularidade."
        ));
    }
    if let Some(error) = part.mesh.as_ref().map(|mesh| mesh.integration_error).filter(|error| *error > 0.01) {
        let error = percent(error, 2, Round::Up);
        raised.add(
            Code::CoarseMesh,
            phrase!(
                "The integration may be in error by {error}. Refine the mesh at the peak.",
                "A integração pode ter erro de {error}. Refine a malha no pico."
            ),
        );
    }
}

/// Young's modulus, or a low guess at it from the strength.
fn youngs_modulus(assessment: &Assessment) -> Stress {
    const TIMES_THE_STRENGTH: f64 = 500.0;
    const HIGHEST_GUESS: f64 = 150_000.0;
    let material = &assessment.spec.content.material;
    let in_tension = material.tests.iter().zip(&assessment.series).filter(|(stated, _)| !stated.is_compression());
    let fractures: Vec<f64> = in_tension.flat_map(|(_, series)| series.sample.failures.iter().copied()).collect();
    let mean = || fractures.iter().sum::<f64>() / fractures.len() as f64;
    let strength = material.datasheet.as_ref().map_or_else(mean, |sheet| sheet.characteristic_strength.0);
    material.constants.youngs_modulus.unwrap_or(Stress((TIMES_THE_STRENGTH * strength).min(HIGHEST_GUESS)))
}

fn deflections(assessment: &Assessment, raised: &mut Raised) {
    let (content, results) = (&assessment.spec.content, &assessment.results);
    let mut loaded = Vec::new();
    for (series, test) in content.material.tests.iter().zip(results.tests.values()) {
        let name = &series.name;
        let whose = phrase!(
            "At its mean strength, a specimen of series “{name}”",
            "Na resistência média, um corpo de prova da série “{name}”"
        );
        loaded.push((whose, series.geometry.as_ref(), test.mean));
    }
    if let Some(sheet) = &content.material.datasheet {
        let whose = phrase!(
            "At its characteristic strength, the datasheet's specimen",
            "Na resistência característica, o corpo de prova da ficha técnica"
        );
        loaded.push((whose, sheet.geometry.as_ref(), Some(sheet.characteristic_strength.0)));
    }
    let geometry = content.part.as_ref().map(|part| &part.geometry);
    loaded.push((
        phrase!("In service the part", "Em serviço, a peça"),
        geometry,
        results.part.as_ref().map(|part| part.stress.0),
    ));
    loaded.push((
        phrase!("In the proof test the part", "Na prova, a peça"),
        geometry,
        results.proof_test.as_ref().map(|proof| proof.stress.0),
    ));
    let modulus = youngs_modulus(assessment);
    let mut is_raised = false;
    for (Phrase { english, portuguese }, geometry, stress) in loaded {
        let deflection = geometry.and_then(|geometry| geometry.shape()?.large_deflection(stress? / modulus.0));
        let message = match deflection {
            None => continue,
            Some(LargeDeflection::OfPlate(ratio)) => {
                let ratio = significant(ratio, 2);
                phrase!(
                    "{english} deflects by about {ratio} times its thickness, and thin-plate theory holds to a quarter.",
                    "{portuguese} tem flecha de cerca de {ratio} vezes a espessura, e a teoria de placas finas vale até um quarto."
                )
            }
            Some(LargeDeflection::OfBeam(ratio)) => {
                let ratio = significant(ratio, 2);
                phrase!(
                    "{english} deflects by about {ratio} times its span, and beam theory holds to a tenth.",
                    "{portuguese} tem flecha de cerca de {ratio} vezes o vão, e a teoria de vigas vale até um décimo."
                )
            }
        };
        raised.add(Code::FormulaRange, message);
        is_raised = true;
    }
    if is_raised {
        let modulus = content.document.style.measure(modulus.0, Dimension::Stress, 3, Round::Nearest);
        raised.add(Code::FormulaRange, match content.material.constants.youngs_modulus {
            Some(_) => phrase!("Confirm the stresses with a model for large deflections.", "Confirme as tensões com um modelo de grandes deslocamentos."),
            None => phrase!(
                "That takes Young's modulus as {modulus}: state `youngs_modulus`, or confirm the stresses with a model for large deflections.",
                "Isso toma o módulo de Young como {modulus}: informe `youngs_modulus` ou confirme as tensões com um modelo de grandes deslocamentos."
            ),
        });
    }
}

fn alternatives(assessment: &Assessment, raised: &mut Raised) {
    let Some(part) = &assessment.results.part else { return };
    let verdict = assessment.results.verdict;
    for criterion in Criterion::ALL {
        let other = part.criteria.as_ref().and_then(|criteria| criteria.get(criterion.key())?.verdict());
        if other.is_some() && other != verdict {
            let Phrase { english, portuguese } = criterion.name();
            raised.add(Code::CriterionMatters, phrase!(
                "The {english} criterion would give the other verdict. Justify the choice, or test specimens in the part's stress state.",
                "O critério de {portuguese} daria o veredito oposto. Justifique a escolha ou ensaie corpos de prova no estado de tensões da peça."
            ));
        }
    }
    for (name, alternative) in part.alternatives.iter().filter(|_| verdict == Some(Verdict::Pass)) {
        let (condition, cure) = match name {
            AlternativeName::OtherFlaws => (
                phrase!("its flaws are of another kind", "seus defeitos forem de outro tipo"),
                phrase!(
                    "Check `flaws` against the fracture origins, or test specimens that are more like the part.",
                    "Confira `flaws` com as origens das fraturas ou ensaie corpos de prova mais parecidos com a peça."
                ),
            ),
            AlternativeName::NoThreshold => (
                phrase!("there is no threshold", "não houver limiar"),
                phrase!("Justify the threshold, or design without it.", "Justifique o limiar ou projete sem ele."),
            ),
            AlternativeName::CensoredOrigins => (
                phrase!("it can break from the censored origins", "puder romper pelas origens censuradas"),
                phrase!(
                    "Show that the part cannot have such flaws, or count them.",
                    "Mostre que a peça não pode ter tais defeitos, ou conte-os."
                ),
            ),
            AlternativeName::CrackFacePressure => (
                phrase!("the fluid enters cracks in its bore", "o fluido entrar nas trincas do furo"),
                phrase!(
                    "Show that a liner keeps it out, or lower the pressure.",
                    "Mostre que um revestimento o impede, ou reduza a pressão."
                ),
            ),
        };
        let (Phrase { english, portuguese }, Phrase { english: cure, portuguese: cura }) = (condition, cure);
        match alternative {
            Alternative::Computed { verdict: Verdict::Pass, .. } => {}
            Alternative::Computed { verdict: Verdict::Fail, .. } => raised.add(
                Code::AssumptionMatters,
                phrase!("The part fails if {english}. {cure}", "A peça é reprovada se {portuguese}. {cura}"),
            ),
            Alternative::Unavailable { unavailable: Phrase { english: why, portuguese: motivo } } => raised.add(
                Code::AssumptionMatters,
                phrase!(
                    "The part may fail if {english}, and that could not be computed: {why}. {cure}",
                    "A peça pode ser reprovada se {portuguese}, o que não pôde ser calculado: {motivo}. {cura}"
                ),
            ),
        }
    }
}

fn loading(assessment: &Assessment, study: &Study, raised: &mut Raised) {
    let Some(design) = assessment.design() else { return };
    if design.life.is_none() && study.model.growth.is_some() {
        raised.add(Code::NoLife, phrase!(
            "Cracks grow in this material, but no life is required, so only fast fracture is covered. Even a second under load lowers the allowable: set `requirement.life`.",
            "Trincas crescem neste material, mas nenhuma vida é exigida; só a fratura imediata é coberta. Mesmo um segundo sob carga reduz a admissível: defina `requirement.life`."
        ));
    }
    if design.duty.cycle_ratio.is_some() {
        raised.add(Code::CyclicFatigue, phrase!(
            "Cycles count only through slow crack growth. True cyclic fatigue, which matters in silicon nitride and zirconia, is left out: confirm that this material has none.",
            "Os ciclos contam apenas pelo crescimento lento de trincas. A fadiga cíclica real, importante no nitreto de silício e na zircônia, é omitida: confirme que este material não a tem."
        ));
    }
    let Some(proof) = &assessment.results.proof_test else { return };
    if proof.stress.0 < design.stress.0 * (1.0 - 1e-12) {
        raised.add(
            Code::ProofBelowService,
            phrase!(
                "The proof stress is below the service stress, so the test removes only part of the risk. Raise it.",
                "A tensão de prova é menor que a de serviço; o ensaio remove só parte do risco. Aumente-a."
            ),
        );
    }
    if study.model.growth.is_none() {
        raised.add(Code::ProofAssumedInert, phrase!(
            "The proof test is credited as if no crack grew in it, for lack of crack-growth data. Test dry and unload quickly, or obtain such data.",
            "O ensaio de prova é creditado como se nenhuma trinca crescesse nele, por falta de dados de crescimento de trincas. Ensaie a seco e descarregue depressa, ou obtenha esses dados."
        ));
    }
    let low = |survival: Bounded| survival.estimate.filter(|survival| *survival < LEAST_YIELD);
    if let Some(survival) = low(proof.survival_probability) {
        let survival = percent(survival, 3, Round::Down);
        raised.add(Code::LowProofYield, phrase!(
            "Only {survival} of parts are expected to survive the proof test. Lower the proof stress if the requirement allows, or plan for the losses.",
            "Espera-se que só {survival} das peças sobrevivam ao ensaio de prova. Reduza a tensão de prova, se o requisito permitir, ou preveja as perdas."
        ));
    } else if let Some(survival) = proof.survival_if_loaded_slowly.and_then(low) {
        let (survival, time) = (percent(survival, 3, Round::Down), ASSUMED_LOADING_TIME.0);
        raised.add(Code::LowProofYield, phrase!(
            "The yield assumes that the proof load comes on in no time. If that took {time}\u{a0}s, only {survival} of parts would survive. State `loading_time` or `loading_rate`.",
            "O rendimento supõe que a carga de prova é aplicada instantaneamente. Se levasse {time}\u{a0}s, só {survival} das peças sobreviveriam. Informe `loading_time` ou `loading_rate`."
        ));
    }
}

/// A slip in a unit is usually a factor of a thousand, and lands outside these ranges.
fn magnitudes(assessment: &Assessment, raised: &mut Raised) {
    let (content, material) = (&assessment.spec.content, &assessment.spec.content.material);
    let mut check = |what: Phrase, value: f64, dimension: Dimension, low: f64, high: f64| {
        if !(low..=high).contains(&value) {
            let (Phrase { english, portuguese }, value) =
                (what, content.document.style.measure(value, dimension, 3, Round::Nearest));
            raised.add(
                Code::ImplausibleValue,
                phrase!(
                    "{english}, {value}, is implausible; check its unit.",
                    "{portuguese}, {value}, é implausível; confira a unidade."
                ),
            );
        }
    };
    for (stated, series) in material.tests.iter().zip(&assessment.series) {
        let (name, strengths) = (&stated.name, &series.sample.failures);
        if let Some(&median) = strengths.get(strengths.len() / 2) {
            check(
                phrase!("The median strength of series “{name}”", "A resistência mediana da série “{name}”"),
                median,
                Dimension::Stress,
                1.0,
                15_000.0,
            );
        }
    }
    if let Some(datasheet) = &material.datasheet {
        check(
            phrase!("The characteristic strength", "A resistência característica"),
            datasheet.characteristic_strength.0,
            Dimension::Stress,
            1.0,
            15_000.0,
        );
    }
    if let Some(density) = material.constants.density {
        check(phrase!("The density", "A densidade"), density.0, Dimension::Density, 1e-10, 2.5e-8);
    }
    if let Some(modulus) = material.constants.youngs_modulus {
        check(phrase!("Young's modulus", "O módulo de Young"), modulus.0, Dimension::Stress, 1000.0, 1_300_000.0);
    }
    if let Some(toughness) = material.constants.fracture_toughness {
        check(
            phrase!("The fracture toughness", "A tenacidade à fratura"),
            toughness.0,
            Dimension::Toughness,
            1.5,
            1500.0,
        );
    }
    if let Some(part) = &assessment.results.part {
        check(phrase!("The service stress", "A tensão de serviço"), part.stress.0, Dimension::Stress, 0.05, 15_000.0);
    }
    for (_, body) in assessment.subject().scaled_bodies() {
        match body {
            Body::Shape(shape) => {
                shape.lengths().into_iter().filter(|(_, length)| length.0 > 0.0).for_each(|(key, length)| {
                    let least = if key.contains("span") || key == "length" { 0.2 } else { 0.002 };
                    check(
                        phrase!("The `{key}`", "O valor de `{key}`"),
                        length.0,
                        Dimension::Length,
                        least,
                        if key == "length" { 1e9 } else { 5000.0 },
                    );
                })
            }
            Body::Mesh(body) => check(
                phrase!("The size of the mesh", "O tamanho da malha"),
                body.mesh.extent,
                Dimension::Length,
                0.2,
                10_000.0,
            ),
            _ => {}
        }
    }
}
