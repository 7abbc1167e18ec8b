//! The named checks of the model. Each passes, fails with what to do next, or says why it was not run.

use std::collections::BTreeMap;
use std::sync::Arc;

use indexmap::IndexMap;

use super::Assessment;
use super::cautions::Raised;
use super::results::{Check, Status};
use super::study::Study;
use crate::numeric::smallest;
use crate::reliability::competing;
use crate::reliability::evidence::{Evidence, Observation, Outcome, TestSeries};
use crate::reliability::likelihood::Likelihood;
use crate::spec::codes::Code;
use crate::statistics::diagnostics::{Diagnostics, PoolingTest};
use crate::statistics::mixture::FEWEST_FAILURES;
use crate::statistics::sample::Sample;
use crate::text::{Phrase, phrase};
use crate::units::display::{Round, p_statement, significant};

const LEVEL: f64 = 0.05;
const ENOUGH_FAILURES: usize = 30;
const LARGEST_SIZE_RATIO: f64 = 100.0;

struct Examined {
    p: Option<f64>,
    is_failed: bool,
    message: Phrase,
}

/// What was found, or why the check was not run.
type Examination = Result<Examined, Phrase>;

/// `messages` are those of a pass and of a failure, given the statement of p.
fn tested(p: f64, messages: impl FnOnce(String) -> [Phrase; 2]) -> Examination {
    let [passed, failed] = messages(p_statement(p));
    Ok(Examined { p: Some(p), is_failed: p < LEVEL, message: if p < LEVEL { failed } else { passed } })
}

pub fn run(assessment: &Assessment, raised: &mut Raised) -> IndexMap<&'static str, Check> {
    let study = assessment.study().ok_or_else(|| {
        phrase!("Strength in compression is not designed with.", "A resistência à compressão não é usada no projeto.")
    });
    let evidence = study.clone().and_then(|study| {
        Ok((
            study,
            study.model.evidence().ok_or_else(|| {
                phrase!(
                    "A datasheet gives no specimens to examine.",
                    "Uma ficha técnica não traz corpos de prova a examinar."
                )
            })?,
        ))
    });
    let residuals = evidence.clone().and_then(|(study, evidence)| {
        let (residuals, _) = competing::residuals(evidence, &study.model.populations, study.model.growth);
        let sample = Sample::new(
            residuals
                .iter()
                .zip(evidence.observations())
                .map(|(&residual, one)| (residual, one.outcome != Outcome::Survived)),
        );
        Ok((
            study,
            Diagnostics::of(&sample)
                .ok_or_else(|| phrase!("The residuals are all equal.", "Os resíduos são todos iguais."))?,
            residuals,
        ))
    });
    let diagnostics = || residuals.as_ref().map(|(_, diagnostics, _)| *diagnostics).map_err(Phrase::clone);
    let examinations = [
        (Code::FewSpecimens, study.clone().and_then(|_| sample_size(assessment))),
        (Code::PoorFit, diagnostics().and_then(goodness_of_fit)),
        (
            Code::Outlier,
            residuals
                .as_ref()
                .map_err(Phrase::clone)
                .and_then(|(study, diagnostics, residuals)| outlier(assessment, study, *diagnostics, residuals)),
        ),
        (Code::SecondPopulation, diagnostics().and_then(second_population)),
        (Code::BatchesDiffer, evidence.clone().and_then(|(study, evidence)| batches(assessment, study, evidence))),
        (Code::SizeEffectMismatch, evidence.and_then(|(study, evidence)| size_effect(study, evidence))),
        (Code::LargeSizeRatio, study.and_then(size_ratio)),
    ];
    let check = |(code, examination): (Code, Examination)| {
        let is_waived = assessment.spec.content.waivers.iter().any(|(waived, _)| *waived == code);
        let check = match examination {
            Err(message) => Check { code, status: Status::NotRun, p: None, message },
            Ok(Examined { p, is_failed: false, message }) => Check { code, status: Status::Passed, p, message },
            Ok(Examined { p, message, .. }) => {
                raised.add(code, message.clone());
                Check { code, status: if is_waived { Status::Waived } else { Status::Failed }, p, message }
            }
        };
        (code.key(), check)
    };
    examinations.into_iter().map(check).collect()
}

fn sample_size(assessment: &Assessment) -> Examination {
    let populations = &assessment.results.populations;
    let fewest = populations.iter().filter_map(|(name, population)| Some((population.failures?, name))).min();
    let (count, name) = fewest.ok_or_else(|| {
        phrase!("The datasheet does not say how many were tested.", "A ficha técnica não diz quantos foram ensaiados.")
    })?;
    let Phrase { english, portuguese } = match populations.len() {
        1 => phrase!("The fit rests on {count} failures", "O ajuste se baseia em {count} fraturas"),
        _ => phrase!(
            "The smallest population, “{name}”, has {count} failures",
            "A menor população, “{name}”, tem {count} fraturas"
        ),
    };
    let is_failed = count < ENOUGH_FAILURES;
    let message = match is_failed {
        true => phrase!(
            "{english}, fewer than {ENOUGH_FAILURES}. The bound allows for that, but the other checks are weak: test more specimens.",
            "{portuguese}, menos de {ENOUGH_FAILURES}. O limite leva isso em conta, mas as outras verificações são fracas: ensaie mais corpos de prova."
        ),
        false => phrase!("{english}; {ENOUGH_FAILURES} are asked for.", "{portuguese}; pedem-se {ENOUGH_FAILURES}."),
    };
    Ok(Examined { p: None, is_failed, message })
}

fn goodness_of_fit(diagnostics: Diagnostics) -> Examination {
    tested(diagnostics.anderson_darling, |p| {
        [
            phrase!(
                "Anderson–Darling does not reject the design distribution ({p}).",
                "Anderson–Darling não rejeita a distribuição de projeto ({p})."
            ),
            phrase!(
                "Anderson–Darling rejects the design distribution ({p}), so its low tail may be wrong. Look for a bend in the Weibull plot, and identify the fracture origins.",
                "Anderson–Darling rejeita a distribuição de projeto ({p}); a cauda inferior pode estar errada. Procure uma curvatura no gráfico de Weibull e identifique as origens das fraturas."
            ),
        ]
    })
}

fn outlier(assessment: &Assessment, study: &Study, diagnostics: Diagnostics, residuals: &[f64]) -> Examination {
    let side = if diagnostics.lowest < diagnostics.highest { -1.0 } else { 1.0 };
    let specimens = study
        .pooled
        .iter()
        .flat_map(|&index| assessment.series[index].specimens.all.iter().map(move |specimen| (index, specimen)));
    let extreme = specimens
        .zip(residuals)
        .filter(|(_, residual)| residual.is_finite())
        .max_by(|a, b| (side * a.1).total_cmp(&(side * b.1)));
    let ((index, specimen), _) = extreme.ok_or_else(|| phrase!("There are no residuals.", "Não há resíduos."))?;
    let content = &assessment.spec.content;
    let (strength, row, name) = (
        content.document.style.stress(specimen.strength.0, Round::Nearest),
        specimen.row,
        &content.material.tests[index].name,
    );
    let Phrase { english, portuguese } = if side < 0.0 { phrase!("low", "baixo") } else { phrase!("high", "alto") };
    tested(diagnostics.outlier(), |p| {
        [
            phrase!(
                "Neither the lowest nor the highest value is too extreme ({p}).",
                "Nem o menor nem o maior valor é extremo demais ({p})."
            ),
            phrase!(
                "The value {strength} (series “{name}”, row {row}) is too {english} for this sample ({p}). Check the record and the fracture; exclude it only for a known fault in the test.",
                "O valor {strength} (série “{name}”, linha {row}) é {portuguese} demais para esta amostra ({p}). Confira o registro e a fratura; exclua-o só por uma falha conhecida do ensaio."
            ),
        ]
    })
}

fn second_population(diagnostics: Diagnostics) -> Examination {
    let p = diagnostics.mixture.ok_or_else(|| {
        phrase!("It needs at least {FEWEST_FAILURES} failures.", "Exige ao menos {FEWEST_FAILURES} fraturas.")
    })?;
    tested(p, |p| {
        [
            phrase!(
                "A mixture of two populations fits no better ({p}).",
                "Uma mistura de duas populações não se ajusta melhor ({p})."
            ),
            phrase!(
                "A mixture of two populations fits better ({p}), so one Weibull law may misjudge the low tail. Identify the fracture origins, and fit each as a population.",
                "Uma mistura de duas populações se ajusta melhor ({p}), e uma só lei de Weibull pode errar a cauda inferior. Identifique as origens das fraturas e ajuste cada uma como população."
            ),
        ]
    })
}

/// The indices of the series that share a geometry and, where it matters, a stress rate.
fn conditions(study: &Study, evidence: &Evidence) -> Vec<Vec<usize>> {
    let is_alike = |a: &TestSeries, b: &TestSeries| {
        Arc::ptr_eq(&a.fields[0], &b.fields[0]) && (study.model.growth.is_none() || a.rate == b.rate)
    };
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for (index, series) in evidence.series.iter().enumerate() {
        match groups.iter_mut().find(|group| is_alike(&evidence.series[group[0]], series)) {
            Some(group) => group.push(index),
            None => groups.push(vec![index]),
        }
    }
    groups
}

/// Adds to `test` the separate and the pooled fits of those `groups` that can be fitted by themselves.
fn compare(test: &mut PoolingTest, study: &Study, groups: &[Vec<TestSeries>], pooled_parameters: usize) {
    if groups.len() < 2 {
        return;
    }
    for population in 0..study.names.len() {
        let fit = |series: Vec<TestSeries>| {
            let evidence = Some(Evidence { series, threshold: study.model.threshold })
                .filter(|evidence| evidence.can_fit(population))?;
            let likelihood = Likelihood::new(&evidence, population, study.model.growth);
            Some((likelihood.profile(likelihood.fit()?.modulus), likelihood.failures()))
        };
        let (usable, separate): (Vec<_>, Vec<_>) =
            groups.iter().filter_map(|group| Some((group.clone(), fit(group.clone())?))).unzip();
        if let Some((ln_likelihood, failures)) = fit(usable.concat()).filter(|_| usable.len() > 1) {
            separate.into_iter().for_each(|(ln_likelihood, failures)| test.add_separate(ln_likelihood, failures));
            test.add_pooled(ln_likelihood, failures, pooled_parameters);
        }
    }
}

fn batches(assessment: &Assessment, study: &Study, evidence: &Evidence) -> Examination {
    let batches_of = |&index: &usize| {
        let (series, mut batches) = (&evidence.series[index], BTreeMap::<_, Vec<Observation>>::new());
        for (specimen, observation) in
            assessment.series[study.pooled[index]].specimens.all.iter().zip(series.observations.iter())
        {
            batches.entry(&specimen.batch).or_default().push(*observation);
        }
        batches
            .into_values()
            .map(|observations| vec![TestSeries { observations: observations.into(), ..series.clone() }])
    };
    let mut test = PoolingTest::default();
    for condition in conditions(study, evidence) {
        compare(&mut test, study, &condition.iter().flat_map(batches_of).collect::<Vec<_>>(), 2);
    }
    let p = test.p_value().ok_or_else(|| {
        phrase!(
            "It needs two batches, or two series tested alike, with three failures each.",
            "Exige dois lotes, ou duas séries ensaiadas do mesmo modo, com três fraturas cada."
        )
    })?;
    tested(p, |p| {
        [
            phrase!(
                "Separate fits of the batches are no better than the pooled one ({p}).",
                "Ajustes separados dos lotes não são melhores que o conjunto ({p})."
            ),
            phrase!(
                "Batches that were tested alike differ ({p}), so pooling them flatters the weakest. Find the cause, or select the weakest with `where`.",
                "Lotes ensaiados do mesmo modo diferem ({p}); juntá-los favorece o mais fraco. Encontre a causa ou selecione o mais fraco com `where`."
            ),
        ]
    })
}

fn size_effect(study: &Study, evidence: &Evidence) -> Examination {
    let groups: Vec<Vec<TestSeries>> = conditions(study, evidence)
        .iter()
        .map(|group| group.iter().map(|&index| evidence.series[index].clone()).collect())
        .collect();
    let mut test = PoolingTest::default();
    compare(&mut test, study, &groups, 2 + study.model.growth_fit.as_ref().map_or(0, |fit| fit.parameters()));
    let p = test.p_value().ok_or_else(|| {
        phrase!(
            "It needs series of two sizes, with three failures each.",
            "Exige séries de dois tamanhos, com três fraturas cada."
        )
    })?;
    let has_rates =
        study.model.growth.is_some() && evidence.series.iter().any(|series| series.rate != evidence.series[0].rate);
    let Phrase { english, portuguese } = if has_rates {
        phrase!("size and stress rate", "tamanho e taxa de tensão")
    } else {
        phrase!("size", "tamanho")
    };
    tested(p, |p| {
        [
            phrase!(
                "Scaling for {english} explains the series as well as separate fits do ({p}).",
                "A escala por {portuguese} explica as séries tão bem quanto ajustes separados ({p})."
            ),
            phrase!(
                "Scaling for {english} does not explain the differences between the series ({p}), so it may not hold for a part. Check the kind of flaw and the finish of each series.",
                "A escala por {portuguese} não explica as diferenças entre as séries ({p}) e pode não valer para uma peça. Confira o tipo de defeito e o acabamento de cada série."
            ),
        ]
    })
}

fn size_ratio(study: &Study) -> Examination {
    let part = study.part.as_ref().ok_or_else(|| phrase!("There is no part.", "Não há peça."))?;
    let to_nearest = |(index, population): (usize, &crate::reliability::likelihood::Population)| {
        let ln_ratios: Vec<f64> = study
            .specimen_fields()
            .iter()
            .map(|fields| part.fields[index].ln_size(population.modulus) - fields[index].ln_size(population.modulus))
            .collect();
        let nearest = smallest(ln_ratios.iter().map(|ln| ln.abs()));
        ln_ratios.into_iter().find(|ln| ln.abs() == nearest && ln.is_finite())
    };
    let ln_ratio = study
        .model
        .populations
        .iter()
        .enumerate()
        .filter_map(to_nearest)
        .max_by(|a, b| a.abs().total_cmp(&b.abs()))
        .unwrap_or(0.0);
    let (ratio, is_failed) = (significant(ln_ratio.exp(), 3), ln_ratio.abs() > LARGEST_SIZE_RATIO.ln() + 1e-9);
    let message = match is_failed {
        true => phrase!(
            "The part's effective size is {ratio} times the nearest tested, so flaws that the specimens did not show may govern it. Test specimens nearer its size, or proof test it.",
            "O tamanho efetivo da peça é {ratio} vezes o mais próximo ensaiado; defeitos que os corpos de prova não mostraram podem governá-la. Ensaie corpos de tamanho mais próximo ou faça um ensaio de prova."
        ),
        false => phrase!(
            "The part's effective size is {ratio} times the nearest tested, within a factor of 100.",
            "O tamanho efetivo da peça é {ratio} vezes o mais próximo ensaiado, dentro de um fator de 100."
        ),
    };
    Ok(Examined { p: None, is_failed, message })
}
