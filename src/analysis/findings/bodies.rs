//! Findings about whether a formula or a mesh gives a body's true stresses.

use super::mesh;
use super::raised::Raised;
use crate::analysis::body::Body;
use crate::analysis::fit::Fit;
use crate::analysis::subject::Subject;
use crate::geometry::shape::{Slenderness, Theory};
use crate::message::{Message, Value, message};
use crate::results::{Code, Results};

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
            Body::Mesh(body) => mesh::raise(whose, body, fit, raised),
        }
    }
    results.part.iter().for_each(|part| mesh::resolution(part, raised));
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
