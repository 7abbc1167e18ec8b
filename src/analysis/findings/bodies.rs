//! Findings about whether a formula or a mesh gives a body's true stresses.

use super::raised::Raised;
use crate::analysis::body::Body;
use crate::analysis::fit::Fit;
use crate::analysis::mesh_body::{Integrated, MeshBody};
use crate::analysis::subject::Subject;
use crate::geometry::shape::{Slenderness, Theory};
use crate::message::{Message, Value, message};
use crate::results::{Code, Part, Results};
use crate::units::display::Round;

/// If this many elements hold over half of the risk, the mesh does not resolve it.
const FEW_ELEMENTS: usize = 3;
/// Of the risk, in elements that are too stiff.
const MOST_IN_STIFF_ELEMENTS: f64 = 0.05;
const MOST_INTEGRATION_ERROR: f64 = 0.01;

pub fn raise(subject: Subject, fit: &Fit, results: &Results, raised: &mut Raised) {
    let specimens = subject.specimens().map(|(_, body)| (message!("finding.a_specimen"), body));
    for (whose, body) in specimens.chain(subject.part().map(|(_, body)| (message!("finding.the_part"), body))) {
        match body {
            Body::Unstated => {}
            Body::Shape(shape) => {
                if let Some(statement) = shape.slenderness().and_then(|slenderness| out_of_range(whose, slenderness)) {
                    raised.add(Code::FormulaRange, statement);
                }
            }
            Body::Table(_) => {
                raised.add(
                    Code::CoarseMesh,
                    message!("finding.coarse_mesh", whose, model = message!("finding.table_of_stresses")),
                );
            }
            Body::Mesh(body) => mesh(whose, body, fit, raised),
        }
    }
    results.part.iter().for_each(|part| resolution(part, raised));
}

fn out_of_range(whose: Message, Slenderness { ratio, range, theory }: Slenderness) -> Option<Message> {
    let theory = match theory {
        Theory::Beam => message!("finding.beam_theory"),
        Theory::ThinPlate => message!("finding.plate_theory"),
        Theory::PlaneStress => message!("finding.plane_stress"),
    };
    let shown = Value::Significant { value: ratio, digits: 3 };
    if ratio < range.start * (1.0 - 1e-9) {
        return Some(message!("finding.too_stocky", whose, ratio = shown, theory, least = Value::Stated(range.start)));
    }
    (ratio > range.end)
        .then(|| message!("finding.too_slender", whose, ratio = shown, theory, most = Value::Stated(range.end)))
}

fn mesh(whose: Message, body: &MeshBody, fit: &Fit, raised: &mut Raised) {
    let mesh = &body.mesh;
    let stiff_share = |integrated: &Integrated| {
        let is_stiff = |patch: usize| mesh.elements.kinds[integrated.patches[patch].element as usize].is_too_stiff();
        integrated.service().share_of(is_stiff)
    };
    let mut integrals = fit.populations.iter().filter_map(|population| body.integrated(population.kind));
    let coarse = |model: Message| message!("finding.coarse_mesh", whose = whose.clone(), model);
    if mesh.service().per_element {
        raised.add(Code::CoarseMesh, coarse(message!("finding.element_stresses")));
    } else if integrals.any(|integrated| stiff_share(&integrated) > MOST_IN_STIFF_ELEMENTS) {
        raised.add(Code::CoarseMesh, coarse(message!("finding.linear_elements")));
    }
    let count = mesh.assessed_materials.len();
    if count > 1 {
        raised.add(Code::SeveralMaterials, message!("finding.all_materials", whose, count));
    } else if mesh.materials_in_file.len() > 1 && !mesh.service().per_element {
        raised.add(Code::SeveralMaterials, message!("finding.one_of_several_materials", whose));
    }
}

fn resolution(part: &Part, raised: &mut Raised) {
    let Some(mesh) = &part.mesh else { return };
    let held: f64 = part.hot_spots.iter().flatten().take(FEW_ELEMENTS).map(|spot| spot.share).sum();
    if held > 0.5 {
        let share = Value::Percent { share: held.min(1.0), digits: 2, round: Round::Nearest };
        raised.add(Code::CoarseMesh, message!("finding.few_elements", count = FEW_ELEMENTS, share));
    }
    if mesh.integration_error > MOST_INTEGRATION_ERROR {
        let error = Value::Percent { share: mesh.integration_error, digits: 2, round: Round::Up };
        raised.add(Code::CoarseMesh, message!("finding.integration_error", error));
    }
}
