//! What is analysed: a spec with its files read.

use super::body::{Bodies, Body};
use super::series::Series;
use crate::spec::Spec;
use crate::spec::geometry::Geometry;
use crate::spec::material::StatedSeries;
use crate::stress::FlawKind;

#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub spec: &'a Spec,
    pub series: &'a [Series],
    pub lot: Option<&'a Series>,
    pub bodies: &'a Bodies,
}

impl<'a> Subject<'a> {
    /// Each series as the spec states it, and as it was read.
    pub fn tests(self) -> impl Iterator<Item = (&'a StatedSeries, &'a Series)> + Clone {
        self.spec.content.material.tests.iter().zip(self.series)
    }

    /// The lot as the spec states it, and as it was read.
    pub fn stated_lot(self) -> Option<(&'a StatedSeries, &'a Series)> {
        Some((&self.spec.content.lot.as_ref()?.series, self.lot?))
    }

    pub fn tests_and_lot(self) -> impl Iterator<Item = (&'a StatedSeries, &'a Series)> + Clone {
        self.tests().chain(self.stated_lot())
    }

    /// The geometry and the body of the lot's specimens.
    pub fn lot_specimens(self) -> Option<(Option<&'a Geometry>, &'a Body)> {
        Some((self.stated_lot()?.0.geometry.as_ref(), self.bodies.lot.as_deref()?))
    }

    /// Each different geometry of the specimens, with the names of the series that have it.
    pub fn specimen_geometries(self) -> Vec<(&'a Geometry, Vec<String>)> {
        let material = &self.spec.content.material;
        let mut groups: Vec<(&Geometry, Vec<String>)> = Vec::new();
        for series in &material.tests {
            let Some(geometry) = &series.geometry else { continue };
            match groups.iter_mut().find(|(other, _)| other.form == geometry.form) {
                Some((_, names)) => names.push(series.name.clone()),
                None => groups.push((geometry, vec![series.name.clone()])),
            }
        }
        for geometry in material.datasheets.iter().filter_map(|sheet| sheet.geometry.as_ref()) {
            if !groups.iter().any(|(other, _)| other.form == geometry.form) {
                groups.push((geometry, Vec::new()));
            }
        }
        groups
    }

    /// The geometry and the body of each source of tensile strength.
    pub fn specimens(self) -> impl Iterator<Item = (Option<&'a Geometry>, &'a Body)> {
        let material = &self.spec.content.material;
        let tested = material.tests.iter().map(|series| &series.geometry);
        let geometries = tested.chain(material.datasheets.iter().map(|datasheet| &datasheet.geometry));
        let all = geometries.map(Option::as_ref).zip(self.bodies.specimens.iter().map(|body| &**body));
        all.filter(|(geometry, _)| !geometry.is_some_and(Geometry::is_compression))
    }

    pub fn part(self) -> Option<(&'a Geometry, &'a Body)> {
        Some((&self.spec.content.part.as_ref()?.geometry, self.bodies.part.as_deref()?))
    }

    /// The specimens, the lot's, and then the part.
    pub fn scaled_bodies(self) -> impl Iterator<Item = (Option<&'a Geometry>, &'a Body)> {
        self.specimens().chain(self.lot_specimens()).chain(self.part().map(|(geometry, body)| (Some(geometry), body)))
    }

    /// Whether the criterion matters to any specimen or to the part.
    pub fn is_multiaxial(self) -> bool {
        self.scaled_bodies().any(|(_, body)| !body.is_uniaxial())
    }

    pub fn has_sizes(self, kind: FlawKind) -> bool {
        self.scaled_bodies().all(|(_, body)| body.has_size(kind))
    }
}
