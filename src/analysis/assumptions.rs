//! What an analysis takes for granted about the flaws: as the spec states it, or varied to see whether it matters.

use std::sync::Arc;

use super::body::{Bodies, Body};
use super::series::Series;
use crate::reliability::evidence::Observation;
use crate::spec::Spec;
use crate::spec::geometry::Geometry;
use crate::spec::material::Flaws;
use crate::stress::FlawKind;
use crate::stress::criterion::Criterion;
use crate::units::Stress;

/// A spec with its files read.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub spec: &'a Spec,
    pub series: &'a [Series],
    pub bodies: &'a Bodies,
}

impl<'a> Subject<'a> {
    /// The geometry and the body of each source of tensile strength.
    pub fn specimens(self) -> impl Iterator<Item = (Option<&'a Geometry>, &'a Body)> {
        let material = &self.spec.content.material;
        let tested = material.tests.iter().map(|series| &series.geometry);
        let geometries = tested.chain(material.datasheet.iter().map(|datasheet| &datasheet.geometry));
        let all = geometries.map(Option::as_ref).zip(self.bodies.specimens.iter().map(|body| &**body));
        all.filter(|(geometry, _)| !geometry.is_some_and(Geometry::is_compression))
    }

    pub fn part(self) -> Option<(&'a Geometry, &'a Body)> {
        Some((&self.spec.content.part.as_ref()?.geometry, self.bodies.part.as_deref()?))
    }

    /// The specimens, and then the part.
    pub fn scaled_bodies(self) -> impl Iterator<Item = (Option<&'a Geometry>, &'a Body)> {
        self.specimens().chain(self.part().map(|(geometry, body)| (Some(geometry), body)))
    }

    /// Whether the criterion matters to any specimen or to the part.
    pub fn is_multiaxial(self) -> bool {
        self.scaled_bodies().any(|(_, body)| !body.is_uniaxial())
    }

    pub fn has_sizes(self, kind: FlawKind) -> bool {
        self.scaled_bodies().all(|(_, body)| body.has_size(kind))
    }
}

/// A flaw population before it is fitted.
#[derive(Debug, Clone, PartialEq)]
pub struct Flaw {
    pub name: String,
    pub kind: FlawKind,
}

#[derive(Debug, Clone)]
pub struct Assumptions {
    pub populations: Vec<Flaw>,
    /// For each series: what became of each specimen, in terms of those populations.
    pub observations: Vec<Arc<[Observation]>>,
    pub threshold: Stress,
    pub criterion: Criterion,
    pub has_pressure_in_cracks: bool,
}

impl Assumptions {
    /// One set for each kind of flaw that the spec leaves open; none if every series is in compression.
    pub fn stated(subject: Subject) -> Vec<Self> {
        let material = &subject.spec.content.material;
        let Some((_, first)) = subject.scaled_bodies().next() else { return Vec::new() };
        let one = |kind: FlawKind| vec![Flaw { name: "all".into(), kind }];
        let labelled = |(name, kind): &(String, Option<FlawKind>)| Some(Flaw { name: name.clone(), kind: (*kind)? });
        let mut candidates: Vec<Vec<Flaw>> = match &material.flaws {
            Flaws::One(kind) => vec![one(*kind)],
            Flaws::ByOrigin(labels) => vec![labels.iter().filter_map(labelled).collect()],
            Flaws::Unstated if matches!(first, Body::Unstated) => vec![one(FlawKind::Volume)],
            Flaws::Unstated => FlawKind::BOTH.into_iter().filter(|&kind| subject.has_sizes(kind)).map(one).collect(),
        };
        if candidates.is_empty() {
            // The study refuses it, and names the geometry that lacks a size.
            candidates.push(one(FlawKind::Volume));
        }
        let with = |populations| Self {
            populations,
            observations: subject.series.iter().map(|series| series.observations.clone()).collect(),
            threshold: material.threshold,
            criterion: material.criterion,
            has_pressure_in_cracks: false,
        };
        candidates.into_iter().map(with).collect()
    }
}
