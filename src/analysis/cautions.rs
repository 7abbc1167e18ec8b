//! Findings that follow from what the spec assumes, with no statistical test.

use std::collections::BTreeMap;

use super::Assessment;
use super::body::Body;
use super::results::{Alternative, Finding};
use super::study::{Study, scaled_bodies};
use crate::spec::codes::Code;
use crate::spec::material::Flaws;
use crate::stress::FlawKind;
use crate::stress::criterion::Criterion;
use crate::text::{Phrase, phrase};
use crate::units::Dimension;
use crate::units::display::{Round, percent};

/// If this many elements hold over half of the risk, the mesh does not resolve it.
const FEW_ELEMENTS: usize = 3;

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
    magnitudes(assessment, &mut raised);
    if let Some(study) = &assessment.study {
        material(assessment, study, &mut raised);
        geometry(assessment, study, &mut raised);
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
        let has_both = FlawKind::BOTH.iter().all(|&kind| {
            scaled_bodies(&assessment.spec, &assessment.bodies).iter().all(|(_, body)| body.has_size(kind))
        });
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
    let scaled = scaled_bodies(&assessment.spec, &assessment.bodies);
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
    for (criterion, alternative) in
        Criterion::ALL.iter().zip(part.criteria.iter().flat_map(|criteria| criteria.values()))
    {
        if matches!(alternative, Alternative::Computed { verdict, .. } if Some(*verdict) != assessment.results.verdict)
        {
            let Phrase { english, portuguese } = criterion.name();
            raised.add(Code::CriterionMatters, phrase!(
                "The {english} criterion would give the other verdict. Justify the choice, or test specimens in the part's stress state.",
                "O critério de {portuguese} daria o veredito oposto. Justifique a escolha ou ensaie corpos de prova no estado de tensões da peça."
            ));
        }
    }
}

fn loading(assessment: &Assessment, study: &Study, raised: &mut Raised) {
    let Some(design) = assessment.design() else { return };
    if design.life.is_none() && study.model.growth.is_some() && study.knows_inert_strength() {
        raised.add(Code::NoLife, phrase!(
            "Cracks grow in this material, but no life is required, so the part is credited with its inert strength. Even a second under load lowers the allowable: set `requirement.life`.",
            "Trincas crescem neste material, mas nenhuma vida é exigida; a peça recebe crédito pela resistência inerte. Mesmo um segundo sob carga reduz a admissível: defina `requirement.life`."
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
    if let Some(survival) = proof.survival_probability.estimate.filter(|survival| *survival < 0.9) {
        let survival = percent(survival, 3, Round::Down);
        raised.add(Code::LowProofYield, phrase!(
            "Only {survival} of parts are expected to survive the proof test. Lower the proof stress if the requirement allows, or plan for the losses.",
            "Espera-se que só {survival} das peças sobrevivam ao ensaio de prova. Reduza a tensão de prova, se o requisito permitir, ou preveja as perdas."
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
    for (_, body) in scaled_bodies(&assessment.spec, &assessment.bodies) {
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
