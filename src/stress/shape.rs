//! The standard shapes under one name.

use super::beam::{Beam, Loading, Section};
use super::plate::{RingOnRing, Window};
use super::round::{DiametralDisc, Shaft, SpinningDisc, Tube};
use super::{FlawKind, Point};
use crate::text::{Phrase, phrase};
use crate::units::display::significant;
use crate::units::{Area, Dimension, Length, Stress, Volume};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Shape {
    /// A stated effective size is this with the ratios 1, 0, 0.
    Uniform {
        volume: Option<Volume>,
        area: Option<Area>,
        ratios: [f64; 3],
    },
    Beam(Beam),
    DiametralDisc(DiametralDisc),
    RingOnRing(RingOnRing),
    Window(Window),
    Tube(Tube),
    SpinningDisc(SpinningDisc),
    Shaft(Shaft),
}

pub const UNIAXIAL: [f64; 3] = [1.0, 0.0, 0.0];

/// The peak stress is `coefficient · load^power`.
#[derive(Debug, Clone, Copy)]
pub struct LoadLaw {
    pub dimension: Dimension,
    coefficient: f64,
    power: f64,
}

impl LoadLaw {
    pub fn stress(self, load: f64) -> Stress {
        Stress(self.coefficient * load.powf(self.power))
    }

    pub fn load(self, stress: Stress) -> f64 {
        (stress.0 / self.coefficient).powf(1.0 / self.power)
    }
}

/// A deflection beyond which a shape's formula, which takes it to be small, does not hold.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum LargeDeflection {
    /// Over the thickness. The plate starts to carry its load as a membrane.
    OfPlate(f64),
    /// Over the span. The supports start to push sideways.
    OfBeam(f64),
}

impl Shape {
    /// `strain` is the peak stress over Young's modulus. Both limits are recalled.
    pub fn large_deflection(&self, strain: f64) -> Option<LargeDeflection> {
        const MOST_THICKNESSES: f64 = 0.25;
        const MOST_SPANS: f64 = 0.1;
        let of_plate = |ratio: f64| (ratio > MOST_THICKNESSES).then_some(LargeDeflection::OfPlate(ratio));
        match *self {
            Self::RingOnRing(plate) => of_plate(plate.deflection(strain).0 / plate.thickness.0),
            Self::Window(plate) => of_plate(plate.deflection(strain).0 / plate.thickness.0),
            Self::Beam(beam @ Beam { loading: Loading::ThreePoint { .. } | Loading::FourPoint { .. }, .. }) => {
                let ratio = beam.deflection(strain).0 / beam.spans().0;
                (ratio > MOST_SPANS).then_some(LargeDeflection::OfBeam(ratio))
            }
            Self::Beam(_)
            | Self::Uniform { .. }
            | Self::DiametralDisc(_)
            | Self::Tube(_)
            | Self::SpinningDisc(_)
            | Self::Shaft(_) => None,
        }
    }

    pub fn load_law(&self) -> Option<LoadLaw> {
        let (dimension, coefficient) = match *self {
            Self::Uniform { .. } => return None,
            Self::Beam(beam @ Beam { loading: Loading::PureBending { .. }, .. }) => {
                (Dimension::Moment, beam.stress_per_load())
            }
            Self::Beam(beam) => (Dimension::Force, beam.stress_per_load()),
            Self::DiametralDisc(disc) => (Dimension::Force, disc.stress_per_load()),
            Self::RingOnRing(plate) => (Dimension::Force, plate.stress_per_load()),
            Self::Window(plate) => (Dimension::Stress, plate.stress_per_load()),
            Self::Tube(tube) => (Dimension::Stress, tube.stress_per_load()),
            Self::SpinningDisc(disc) => (Dimension::Speed, disc.stress_per_squared_rpm()),
            Self::Shaft(shaft) => (Dimension::Moment, shaft.stress_per_load()),
        };
        Some(LoadLaw { dimension, coefficient, power: if dimension == Dimension::Speed { 2.0 } else { 1.0 } })
    }

    pub fn has_size(&self, kind: FlawKind) -> bool {
        match (self, kind) {
            (Self::Uniform { volume, .. }, FlawKind::Volume) => volume.is_some(),
            (Self::Uniform { area, .. }, FlawKind::Surface) => area.is_some(),
            _ => true,
        }
    }

    pub fn is_uniaxial(&self) -> bool {
        matches!(self, Self::Beam(_)) || matches!(self, Self::Uniform { ratios, .. } if *ratios == UNIAXIAL)
    }

    /// Whether its other stresses are no more than rounding, so that every criterion must give the same.
    pub fn is_nearly_uniaxial(&self) -> bool {
        const NEGLIGIBLE_RATIO: f64 = 1e-3;
        let is_near = |ratios: &[f64; 3]| ratios.iter().filter(|ratio| ratio.abs() > NEGLIGIBLE_RATIO).count() == 1;
        self.is_uniaxial() || matches!(self, Self::Uniform { ratios, .. } if is_near(ratios))
    }

    pub fn is_compression(&self) -> bool {
        matches!(self, Self::Beam(Beam { loading: Loading::Compression { .. }, .. }))
    }

    pub fn points(&self, kind: FlawKind) -> Vec<Point> {
        match *self {
            Self::Uniform { volume, area, ratios } => match kind {
                FlawKind::Volume => volume.iter().map(|volume| Point::in_volume(volume.0, ratios)).collect(),
                FlawKind::Surface => {
                    area.iter().map(|area| Point::on_surface(area.0, [ratios[0], ratios[1]])).collect()
                }
            },
            Self::Beam(beam) => beam.points(kind),
            Self::DiametralDisc(disc) => disc.points(kind),
            Self::RingOnRing(plate) => plate.points(kind),
            Self::Window(plate) => plate.points(kind),
            Self::Tube(tube) => tube.points(kind),
            Self::SpinningDisc(disc) => disc.points(kind),
            Self::Shaft(shaft) => shaft.points(kind),
        }
    }

    /// Each length under its key in the spec.
    pub fn lengths_mut(&mut self) -> Vec<(&'static str, &mut Length)> {
        match self {
            Self::Uniform { .. } => vec![],
            Self::Beam(Beam { loading, section }) => {
                let mut lengths = match loading {
                    Loading::Tension { length } | Loading::Compression { length } | Loading::PureBending { length } => {
                        vec![("length", length)]
                    }
                    Loading::ThreePoint { span } => vec![("span", span)],
                    Loading::FourPoint { outer_span, inner_span } => {
                        vec![("outer_span", outer_span), ("inner_span", inner_span)]
                    }
                };
                match section {
                    Section::Bar { width, height } => lengths.extend([("width", width), ("height", height)]),
                    Section::Rod { diameter } => lengths.push(("diameter", diameter)),
                }
                lengths
            }
            Self::DiametralDisc(DiametralDisc { diameter, thickness })
            | Self::Window(Window { diameter, thickness, .. }) => {
                vec![("diameter", diameter), ("thickness", thickness)]
            }
            Self::RingOnRing(RingOnRing { diameter, thickness, support_diameter, load_diameter, .. }) => {
                vec![
                    ("diameter", diameter),
                    ("thickness", thickness),
                    ("support_diameter", support_diameter),
                    ("load_diameter", load_diameter),
                ]
            }
            Self::Tube(Tube { diameter, bore, length, .. }) => {
                vec![("diameter", diameter), ("bore", bore), ("length", length)]
            }
            Self::SpinningDisc(SpinningDisc { diameter, bore, thickness, .. }) => {
                vec![("diameter", diameter), ("bore", bore), ("thickness", thickness)]
            }
            Self::Shaft(Shaft { diameter, length }) => vec![("diameter", diameter), ("length", length)],
        }
    }

    pub fn lengths(mut self) -> Vec<(&'static str, Length)> {
        self.lengths_mut().into_iter().map(|(key, length)| (key, *length)).collect()
    }

    /// A length that must be smaller than another, and is not.
    pub fn misfit(&self) -> Option<(&'static str, &'static str)> {
        match *self {
            Self::Beam(Beam { loading: Loading::FourPoint { outer_span, inner_span }, .. })
                if inner_span >= outer_span =>
            {
                Some(("inner_span", "outer_span"))
            }
            Self::RingOnRing(plate) if plate.load_diameter >= plate.support_diameter => {
                Some(("load_diameter", "support_diameter"))
            }
            Self::RingOnRing(plate) if plate.support_diameter > plate.diameter => {
                Some(("support_diameter", "diameter"))
            }
            Self::Tube(Tube { diameter, bore, .. }) | Self::SpinningDisc(SpinningDisc { diameter, bore, .. })
                if bore >= diameter =>
            {
                Some(("bore", "diameter"))
            }
            _ => None,
        }
    }

    /// Why the shape is too stocky, or too thin, for its formula.
    pub fn out_of_range(&self) -> Option<Phrase> {
        let thin_plate = phrase!("thin-plate theory", "a teoria de placas finas");
        let (span, depth, range, theory) = match *self {
            Self::Beam(beam @ Beam { loading: Loading::ThreePoint { .. } | Loading::FourPoint { .. }, .. }) => {
                (beam.spans().0, beam.section.depth(), 4.0..f64::INFINITY, phrase!("beam theory", "a teoria de vigas"))
            }
            // A very thin plate deflects by more than its thickness before it breaks, and then acts as a membrane.
            Self::RingOnRing(plate) => (plate.support_diameter.0, plate.thickness, 10.0..100.0, thin_plate),
            Self::Window(plate) => (plate.diameter.0, plate.thickness, 10.0..100.0, thin_plate),
            Self::SpinningDisc(disc) => (
                disc.diameter.0,
                disc.thickness,
                5.0..f64::INFINITY,
                phrase!("plane stress", "o estado plano de tensões"),
            ),
            _ => return None,
        };
        let slenderness = span / depth.0;
        let (ratio, Phrase { english, portuguese }) = (significant(slenderness, 3), theory);
        let (least, most) = (range.start, range.end);
        if slenderness < least * (1.0 - 1e-9) {
            Some(phrase!(
                "spans {ratio} times its thickness, and {english} needs at least {least}",
                "tem vão de {ratio} vezes a espessura, e {portuguese} exige ao menos {least}"
            ))
        } else if slenderness > most {
            Some(phrase!(
                "spans {ratio} times its thickness, and beyond {most} its deflection may be too large for {english}",
                "tem vão de {ratio} vezes a espessura, e acima de {most} a flecha pode ser grande demais para {portuguese}"
            ))
        } else {
            None
        }
    }
}
