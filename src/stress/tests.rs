//! Effective sizes against brute-force sums and closed forms that the code does not use.

use std::f64::consts::{PI, TAU};

use super::beam::{Beam, Loading, Section};
use super::criterion::{Criterion, Planes};
use super::field::Field;
use super::plate::{RingOnRing, Window};
use super::round::{DiametralDisc, Shaft, SpinningDisc, Tube};
use super::shape::Shape;
use super::tensor::{in_axes, principal, principal_axes};
use super::{FlawKind, FlawKind::*, Point};
use crate::numeric::{assert_close, random::Random};
use crate::units::{Density, Length};

fn midpoint(from: f64, to: f64, steps: usize, function: impl Fn(f64) -> f64) -> f64 {
    let width = (to - from) / steps as f64;
    (0..steps).map(|step| function(from + (step as f64 + 0.5) * width) * width).sum()
}

fn power(ratio: f64, m: f64) -> f64 {
    ratio.max(0.0).powf(m)
}

fn size(shape: Shape, kind: FlawKind, m: f64) -> f64 {
    Field::of_shape(&shape, Planes::principal(kind)).size(m)
}

#[test]
fn every_beam_formula_matches_numerical_integration() {
    let length = Length(40.0);
    type Moment = fn(f64) -> f64;
    let loadings: [(Loading, Moment); 4] = [
        (Loading::Tension { length }, |_| 1.0),
        (Loading::PureBending { length }, |_| 1.0),
        (Loading::ThreePoint { span: length }, |x| x.min(40.0 - x) / 20.0),
        (Loading::FourPoint { outer_span: length, inner_span: Length(16.0) }, |x| (x.min(40.0 - x) / 12.0).min(1.0)),
    ];
    let sections = [Section::Bar { width: Length(4.0), height: Length(3.0) }, Section::Rod { diameter: Length(6.0) }];
    for (loading, moment) in loadings {
        for (section, kind, m) in sections
            .iter()
            .flat_map(|&s| FlawKind::BOTH.into_iter().flat_map(move |k| [3.0, 14.4, 50.0].map(|m| (s, k, m))))
        {
            let beam = Beam { loading, section };
            let fibre = |height_share: f64| power(if beam.is_bent() { height_share } else { 1.0 }, m);
            let across = match (section, kind) {
                (Section::Bar { .. }, Volume) => midpoint(-1.5, 1.5, 20_000, |y| 4.0 * fibre(y / 1.5)),
                (Section::Bar { .. }, Surface) => {
                    4.0 * (fibre(1.0) + fibre(-1.0)) + midpoint(-1.5, 1.5, 20_000, |y| 2.0 * fibre(y / 1.5))
                }
                (Section::Rod { .. }, Volume) => {
                    midpoint(-3.0, 3.0, 40_000, |y| 2.0 * (9.0 - y * y).sqrt() * fibre(y / 3.0))
                }
                (Section::Rod { .. }, Surface) => midpoint(0.0, TAU, 2000, |angle| 3.0 * fibre(angle.sin())),
            };
            let wanted = across * midpoint(0.0, 40.0, 20_000, |x| moment(x).powf(m));
            let field = Field::of_shape(&Shape::Beam(beam), Planes::principal(kind));
            assert_close(field.size(m), wanted, 5e-5);
            assert_close(field.spectrum().ln_moment(m).exp(), wanted, 2e-4);
        }
    }
}

#[test]
fn loads_give_the_textbook_stresses() {
    let stress = |shape: Shape, load: f64| shape.load_law().unwrap().stress(load).0;
    let rod = Section::Rod { diameter: Length(6.0) };
    let bar = Section::Bar { width: Length(4.0), height: Length(3.0) };
    let three_point = Loading::ThreePoint { span: Length(40.0) };
    let four_point = Loading::FourPoint { outer_span: Length(40.0), inner_span: Length(20.0) };
    assert_close(
        stress(Shape::Beam(Beam { loading: three_point, section: rod }), 100.0),
        100.0 * 40.0 / (PI * 27.0),
        1e-12,
    );
    assert_close(
        stress(Shape::Beam(Beam { loading: four_point, section: bar }), 100.0),
        3.0 * 100.0 * 40.0 / (4.0 * 4.0 * 9.0),
        1e-12,
    );
    let window = Window { diameter: Length(100.0), thickness: Length(8.0), clamped: true, poisson_ratio: 0.22 };
    assert_close(stress(Shape::Window(window), 2.0), 0.75 * 2.0 * 2500.0 / 64.0, 1e-12);
    // A pinhole doubles the stress at the centre of a solid disc, (3 + ν)/8·ρω²R².
    let disc = |bore| {
        Shape::SpinningDisc(SpinningDisc {
            diameter: Length(80.0),
            bore: Length(bore),
            thickness: Length(4.0),
            poisson_ratio: 0.2,
            density: Density(3e-9),
        })
    };
    let solid = 0.4 * 3e-9 * (TAU * 1000.0 * 40.0).powi(2);
    assert_close(stress(disc(0.0), 60_000.0), solid, 1e-12);
    assert_close(stress(disc(0.001), 60_000.0), 2.0 * solid, 1e-6);
    assert_close(disc(5.0).load_law().unwrap().load(crate::units::Stress(stress(disc(5.0), 777.0))), 777.0, 1e-12);
}

#[test]
fn shafts_tubes_and_windows_match_closed_forms() {
    for m in [3.0, 10.0, 50.0] {
        let shaft = Shape::Shaft(Shaft { diameter: Length(10.0), length: Length(80.0) });
        assert_close(size(shaft, Volume, m), PI * 25.0 * 80.0 * 2.0 / (m + 2.0), 2e-4);
        assert_close(size(shaft, Surface, m), PI * 800.0, 1e-12);

        let tube = Shape::Tube(Tube {
            diameter: Length(40.0),
            bore: Length(20.0),
            length: Length(100.0),
            closed: true,
            has_pressure_in_cracks: false,
        });
        let wanted = midpoint(10.0, 20.0, 20_000, |r| {
            TAU * r * 100.0 * (power((1.0 + 400.0 / (r * r)) / 5.0, m) + power(0.2, m))
        });
        assert_close(size(tube, Volume, m), wanted, 2e-4);

        // Both stresses fall linearly in r², so each integrates exactly.
        let window = Shape::Window(Window {
            diameter: Length(100.0),
            thickness: Length(8.0),
            clamped: false,
            poisson_ratio: 0.22,
        });
        let fall: f64 = 1.66 / 3.22;
        let face = PI * 2500.0 / (m + 1.0) * (1.0 + (1.0 - (1.0 - fall).powf(m + 1.0)) / fall);
        assert_close(size(window, Volume, m), face * 4.0 / (m + 1.0), 2e-4);
        assert_close(size(window, Surface, m), face + PI * 100.0 * 4.0 / (m + 1.0) * (1.0 - fall).powf(m), 2e-4);
    }
}

#[test]
fn ring_on_ring_matches_two_superposed_ring_loads() {
    // A simply supported plate of radius 25 under a ring load at radius b; the support ring is a negative load.
    let ring = |b: f64, r: f64| {
        let r = r.max(b);
        let common = 1.22 * (25.0 / r).ln() - 0.39 * b * b / 625.0;
        [common + 0.39 * b * b / (r * r), common + 0.78 - 0.39 * b * b / (r * r)]
    };
    let stress = |r: f64, which: usize| {
        (ring(10.0, r)[which] - ring(20.0, r)[which]) / (ring(10.0, 0.0)[0] - ring(20.0, 0.0)[0])
    };
    let plate = RingOnRing {
        diameter: Length(50.0),
        thickness: Length(2.0),
        support_diameter: Length(40.0),
        load_diameter: Length(20.0),
        poisson_ratio: 0.22,
    };
    for m in [3.0, 20.0] {
        let faces =
            midpoint(0.0, 25.0, 20_000, |r| TAU * r * (stress(r, 0).abs().powf(m) + stress(r, 1).abs().powf(m)));
        assert_close(size(Shape::RingOnRing(plate), Volume, m), faces / (m + 1.0), 2e-4);
    }
}

#[test]
fn the_diametral_disc_matches_a_cartesian_grid() {
    let disc = Shape::DiametralDisc(DiametralDisc { diameter: Length(2.0), thickness: Length(1.0) });
    let largest = |x: f64, y: f64| {
        let (near, far) = ((x * x + (1.0 - y).powi(2)).powi(2), (x * x + (1.0 + y).powi(2)).powi(2));
        let xx = 1.0 - 2.0 * x * x * ((1.0 - y) / near + (1.0 + y) / far);
        let yy = 1.0 - 2.0 * ((1.0 - y).powi(3) / near + (1.0 + y).powi(3) / far);
        let xy = 2.0 * x * ((1.0 - y).powi(2) / near - (1.0 + y).powi(2) / far);
        (xx + yy) / 2.0 + ((xx - yy) / 2.0).hypot(xy)
    };
    for m in [3.0, 30.0] {
        let wanted =
            4.0 * midpoint(0.0, 1.0, 500, |y| midpoint(0.0, (1.0 - y * y).sqrt(), 1000, |x| power(largest(x, y), m)));
        assert_close(size(disc, Volume, m), wanted, 3e-4);
    }
}

#[test]
fn plane_criteria_match_a_sum_over_the_sphere() {
    for (criterion, ratios, m) in [
        (Criterion::NormalStress, [1.0, 0.5, -0.8], 10.0),
        (Criterion::Batdorf, [1.0, 1.0, 0.0], 50.0),
        (Criterion::Batdorf, [1.0, 0.0, -1.0], 3.0),
        (Criterion::Batdorf, [1.0, -0.4, -2.0], 20.0),
    ] {
        let planes = criterion.planes(Volume, 0.22, 0.82);
        let on_plane = |stresses: [f64; 3], squares: [f64; 3]| {
            let normal: f64 = (0..3).map(|axis| stresses[axis] * squares[axis]).sum();
            let shear2 = (0..3).map(|axis| stresses[axis].powi(2) * squares[axis]).sum::<f64>() - normal * normal;
            if normal > 0.0 {
                power((normal + (normal * normal + planes.shear_weight.unwrap() * shear2).sqrt()) / 2.0, m)
            } else {
                0.0
            }
        };
        let average = |stresses: [f64; 3]| {
            midpoint(0.0, 1.0, 900, |z| {
                midpoint(0.0, PI / 2.0, 700, |a| {
                    on_plane(stresses, [(1.0 - z * z) * a.cos().powi(2), z * z, (1.0 - z * z) * a.sin().powi(2)])
                })
            })
        };
        let got = Field::of_points(&[Point::in_volume(1.0, ratios)], planes).size(m);
        assert_close(got, average(ratios) / average([1.0, 0.0, 0.0]), 1e-3);
    }
}

#[test]
fn normal_stress_under_hydrostatic_tension_is_two_m_plus_one() {
    let planes = Criterion::NormalStress.planes(Volume, 0.25, 0.82);
    assert_close(Field::of_points(&[Point::in_volume(1.0, [1.0; 3])], planes).size(12.0), 25.0, 1e-4);
}

#[test]
fn principal_stresses_survive_any_rotation() {
    let mut random = Random::seeded(3);
    for _ in 0..2000 {
        let (a, b) = (random.between(-1.0, 1.0), random.between(-1.0, 1.0));
        let wanted = Point::in_volume(1.0, [a, b, random.pick(&[a, b, 0.0, 0.3])]).principal;
        let axes = principal_axes(std::array::from_fn(|_| random.between(-1.0, 1.0)));
        let tensor = in_axes([wanted[0], wanted[1], wanted[2], 0.0, 0.0, 0.0], axes);
        let diagonal = in_axes(tensor, principal_axes(tensor));
        for axis in 0..3 {
            assert!((principal(tensor)[axis] - wanted[axis]).abs() < 1e-6, "{tensor:?}");
            assert!((diagonal[axis] - wanted[axis]).abs() < 1e-9, "{tensor:?}");
        }
    }
}

#[test]
fn deflections_match_their_textbook_forms() {
    use super::plate::RingOnRing;
    let (force, modulus, nu, thickness) = (500.0, 70_000.0, 0.22, 2.0f64);
    let plate = RingOnRing {
        diameter: Length(50.0),
        thickness: Length(thickness),
        support_diameter: Length(40.0),
        load_diameter: Length(20.0),
        poisson_ratio: nu,
    };
    let bracket = 4.0 * (1.0 + (1.0 - nu) * 1200.0 / (2.0 * (1.0 + nu) * 2500.0)) - 1.0 - 2f64.ln();
    let wanted =
        3.0 * force * (1.0 - nu * nu) * 400.0 / (8.0 * std::f64::consts::PI * modulus * thickness.powi(3)) * bracket;
    assert_close(plate.deflection(force * plate.stress_per_load() / modulus).0, wanted, 1e-6);
    // F L³ / (48 E I), with I = 9 mm⁴.
    let bar = Beam {
        loading: Loading::ThreePoint { span: Length(40.0) },
        section: Section::Bar { width: Length(4.0), height: Length(3.0) },
    };
    assert_close(
        bar.deflection(force * bar.stress_per_load() / modulus).0,
        force * 64_000.0 / (48.0 * modulus * 9.0),
        1e-12,
    );
}
