//! Where in a mesh or a stress table the risk lies: in service, at the best fit, with no credit for a proof test.

use std::collections::BTreeSet;

use super::body::Body;
use super::fit::Fit;
use super::mesh_body::MeshBody;
use super::study::Study;
use crate::choice::Choice;
use crate::mesh::export;
use crate::numeric::{largest, ln_sum};
use crate::reliability::design::Design;
use crate::reliability::integral::ln_excess;
use crate::results::{self, HotSpot, Level};
use crate::stress::FlawKind;
use crate::stress::spectrum::{BINS, bin_of, centre_of};
use crate::units::Stress;

const SHOWN: usize = 8;
/// Patches that are integrated again to rank them exactly.
const CANDIDATES: usize = 256;

pub fn describe(body: &MeshBody, fit: &Fit) -> results::Mesh {
    let mesh = &body.mesh;
    let kinds = FlawKind::ALL.iter().filter(|kind| fit.has_flaws(**kind));
    let integrals: Vec<_> = kinds.filter_map(|&kind| body.integrated(kind)).collect();
    let reductions = || integrals.iter().map(|integrated| integrated.service());
    let mut element_types = BTreeSet::new();
    element_types.extend(mesh.assessed.iter().map(|&element| mesh.elements.kinds[element as usize]));
    results::Mesh {
        elements: mesh.assessed.len(),
        element_types: element_types.into_iter().collect(),
        boundary_cells: mesh.markers,
        elements_of_other_materials: mesh.elements.kinds.len() - mesh.markers - mesh.assessed.len(),
        field: mesh.service().field.clone(),
        step: mesh.service().step,
        peak_stress_in_file: mesh.service().peak,
        integration_points: reductions().map(|reduction| reduction.points).sum(),
        integration_error: largest(reductions().map(|reduction| reduction.error)),
    }
}

/// For each bin of the stress ratio: the share of the part's whole risk that unit size at that ratio holds through `population`.
fn share_by_bin(design: Design, population: usize) -> Vec<f64> {
    let model = design.model;
    let field = &design.fields[population];
    let service = design.unproved().service();
    let ln_risks: Vec<f64> =
        (0..design.fields.len()).map(|index| model.ln_risk_of_population(&service, index)).collect();
    if ln_risks[population] == f64::NEG_INFINITY {
        return vec![0.0; BINS];
    }
    let exposure = design.service_history().at(design.stress, model.growth);
    let excess = |ln_ratio: f64| ln_excess(exposure.ln_needed(ln_ratio), model.threshold);
    let ln_top = excess(field.ln_top_ratio());
    let shift = field.ln_uniaxial_top();
    let spectrum = field.spectrum();
    let density = |ln_ratio: f64| {
        (model.populations[population].modulus * (excess(ln_ratio.min(spectrum.ln_top) - shift) - ln_top)).exp()
    };
    let total: f64 =
        spectrum.sizes.iter().zip(spectrum.ln_ratios()).map(|(size, ln_ratio)| size * density(ln_ratio)).sum();
    let share = (ln_risks[population] - ln_sum(ln_risks.iter().copied())).exp();
    (0..BINS).map(|bin| share * density(centre_of(bin).ln()) / total).collect()
}

/// Each element's share of the risk. Unless `every` is set, only the likeliest elements are given theirs.
fn element_shares(body: &MeshBody, fit: &Fit, design: Design, every: bool) -> Vec<f64> {
    let mut shares = vec![0.0; body.mesh.elements.kinds.len()];
    for (index, population) in fit.populations.iter().enumerate() {
        let Some(integrated) = body.integrated(population.kind) else { continue };
        let chosen = if every {
            (0..integrated.patches.len()).collect()
        } else {
            integrated.service().hottest(population.parameters.modulus, CANDIDATES)
        };
        let weighed = body.job(&integrated).weigh(integrated.service(), &chosen, &share_by_bin(design, index));
        chosen
            .iter()
            .zip(weighed)
            .for_each(|(&patch, share)| shares[integrated.patches[patch].element as usize] += share);
    }
    shares
}

pub fn find(body: &Body, fit: &Fit, design: Design) -> Option<Vec<HotSpot>> {
    let top = |shares: Vec<f64>| {
        let mut ranked: Vec<(usize, f64)> = shares.into_iter().enumerate().filter(|(_, share)| *share > 0.0).collect();
        // Symmetric elements tie; rounding keeps the last digits from deciding their order.
        ranked.sort_by_key(|(index, share)| (std::cmp::Reverse(share.to_bits() >> 32), *index));
        ranked.into_iter().take(SHOWN)
    };
    match body {
        Body::Mesh(body) => {
            let mesh = &body.mesh;
            let state = body.mesh.service();
            let spot = |(element, share): (usize, f64)| {
                let at_nodes =
                    || largest(mesh.elements.nodes_of(element).iter().map(|&node| state.highest[node as usize].into()));
                let ratio = if state.per_element { state.highest[element].into() } else { at_nodes() };
                HotSpot {
                    element: mesh.elements.id(element),
                    position: Some(mesh.centre(element)),
                    stress: Stress(ratio * design.stress.0),
                    share,
                }
            };
            Some(top(element_shares(body, fit, design, false)).map(spot).collect())
        }
        Body::Table(table) => {
            let mut shares = vec![0.0; table.rows.len()];
            for (population, planes) in fit.populations.iter().map(|population| population.planes).enumerate() {
                let by_bin = share_by_bin(design, population);
                for (point, total) in table.points(planes.kind).iter().zip(&mut shares) {
                    planes.for_each(point.principal, |ratio, share, _| {
                        *total += point.size * share * by_bin[bin_of(ratio)]
                    });
                }
            }
            let points = table.points(fit.populations[0].kind);
            Some(
                top(shares)
                    .map(|(row, share)| HotSpot {
                        element: table.rows[row] as i64,
                        position: None,
                        stress: Stress(points[row].principal[0] * design.stress.0),
                        share,
                    })
                    .collect(),
            )
        }
        Body::Unstated | Body::Shape(_) => None,
    }
}

/// The risk of each element as a `.vtu` file, if the part is a mesh.
pub fn risk_map(study: Study) -> Option<Vec<u8>> {
    let body = study.subject.part()?.1.mesh()?;
    let design = study.design()?;
    let total = design.model.ln_risk(&design.unproved().service(), Level::Estimate).exp();
    let shares = element_shares(body, study.governing()?, design, true);
    let sum = shares.iter().sum::<f64>().max(f64::MIN_POSITIVE);
    Some(export::risk_map(&body.mesh, &shares.iter().map(|share| share / sum * total).collect::<Vec<_>>()))
}
