//! Finding the stress among a VTK file's arrays, and the order of its components.

use super::dataset::{Dataset, NamedArray};
use crate::error::Problem;
use crate::mesh::contents::Stresses;
use crate::mesh::request::{Flat, MeshRequest, StressField};
use crate::numeric::largest;
use crate::stress::tensor::{Tensor, component_index};
use crate::text::{listed, quoted};

const USUAL_NAMES: [&str; 3] = ["S", "stress", "sigma"];

/// For each of a tensor's components, its place in a tuple; `None` is zero.
type Places = [Option<usize>; 6];

/// A flat mesh may leave out the shears across its plane, and a plane model zz too. A hoop stress is never taken as zero.
fn is_complete<T>(found: &[Option<T>; 6], flat: Option<Flat>) -> bool {
    let needed = match flat {
        None => &[0, 1, 2, 3, 4, 5][..],
        Some(Flat::Plane { .. }) => &[0, 1, 3],
        Some(Flat::Axisymmetric { .. }) => &[0, 1, 2, 3],
    };
    needed.iter().all(|&index| found[index].is_some())
}

fn not_a_tensor(field: &NamedArray) -> Problem {
    let names =
        if field.component_names.is_empty() { String::new() } else { format!(" ({})", listed(&field.component_names)) };
    Problem::new(
        format!(
            "the array {} has {} components{names}, so it is no stress tensor",
            quoted(&field.name),
            field.components
        ),
        "name an array of six or nine components with `field`, or of three or four with `thickness`, or of four with `axis`, where zz is the hoop stress",
    )
}

/// `None` if the components have no names that say what they are.
fn named_places(field: &NamedArray, flat: Option<Flat>) -> Result<Option<Places>, Problem> {
    let indices: Vec<Option<usize>> =
        field.component_names.iter().take(field.components).map(|name| component_index(name)).collect();
    let places: Places = std::array::from_fn(|index| indices.iter().position(|named| *named == Some(index)));
    match places.iter().flatten().count() {
        // Such as 0, 1, 2 …
        0 => Ok(None),
        _ if is_complete(&places, flat) => Ok(Some(places)),
        _ => Err(not_a_tensor(field)),
    }
}

/// Whether the tuples' components at each pair of places agree, to rounding and the noise of a solver.
fn is_symmetric(values: &[f64], width: usize, pairs: &[[usize; 2]]) -> bool {
    let gaps = values.chunks_exact(width).flat_map(|tuple| pairs.iter().map(|&[a, b]| (tuple[a] - tuple[b]).abs()));
    largest(gaps) <= 1e-3 * largest(values.iter().map(|value| value.abs())).max(0.0)
}

fn unnamed_places(field: &NamedArray, values: &[f64], flat: Option<Flat>) -> Result<Places, Problem> {
    let varies = |slot: usize| values.chunks_exact(4).any(|tuple| tuple[slot] != 0.0);
    match field.components {
        6 => Ok([0, 1, 2, 3, 4, 5].map(Some)),
        9 if is_symmetric(values, 9, &[[1, 3], [2, 6], [5, 7]]) => Ok([0, 4, 8, 1, 5, 2].map(Some)),
        9 => Err(Problem::new(
            format!(
                "the nine components of {} are not a symmetric tensor, so their order is not known",
                quoted(&field.name)
            ),
            "export the Cauchy stress, with names for its components or as six arrays",
        )),
        // Equal values in the middle could be yy and zz, or the two shears of a 2 × 2 matrix.
        4 if flat.is_some() && varies(1) && values.chunks_exact(4).all(|tuple| tuple[1] == tuple[2]) => {
            Err(Problem::new(
                format!("the four components of {} may be xx, yy, zz, xy or xx, xy, yx, yy", quoted(&field.name)),
                "export them with names, or as separate arrays",
            ))
        }
        4 if flat.is_some() => Ok([Some(0), Some(1), Some(2), Some(3), None, None]),
        3 if matches!(flat, Some(Flat::Plane { .. })) => Ok([Some(0), Some(1), None, Some(2), None, None]),
        _ => Err(not_a_tensor(field)),
    }
}

fn of_one_array<'a>(dataset: &Dataset<'a>, field: &NamedArray<'a>, request: &MeshRequest) -> Result<Stresses, Problem> {
    let flat = request.flat;
    let values = dataset.numbers(field)?;
    let named = named_places(field, flat)?;
    let stated =
        request.components.map(|order| [0, 1, 2, 3, 4, 5].map(|index| order.iter().position(|own| *own == index)));
    let places = match (named, stated.filter(|_| field.components == 6)) {
        (Some(named), Some(stated)) if named != stated => {
            let names = listed(&field.component_names);
            let message = format!("the file names the components {names}, and `components` gives another order");
            return Err(Problem::new(message, "remove `components`"));
        }
        (Some(places), _) | (None, Some(places)) => places,
        (None, None) => unnamed_places(field, &values, flat)?,
    };
    let rearranged = |values: &[f64]| -> Vec<Tensor> {
        let tensor = |tuple: &[f64]| places.map(|place| place.map_or(0.0, |place| tuple[place]));
        values.chunks_exact(field.components).map(tensor).collect()
    };
    let values = match field.components == 6 && places == [0, 1, 2, 3, 4, 5].map(Some) {
        true => bytemuck::allocation::try_cast_vec(values).unwrap_or_else(|(_, values)| rearranged(&values)),
        false => rearranged(&values),
    };
    Ok(Stresses {
        values,
        per_element: field.per_cell,
        field: field.name.clone(),
        order_is_assumed: field.components == 6 && named.or(stated).is_none(),
        ..Stresses::default()
    })
}

/// The component that an array such as `SX`, `S11`, `stress_xy`, `Stress xx component` or `Stress_tensor,_x-component`
/// holds, if its name starts with `stem`.
fn component_named(name: &str, stem: &str) -> Option<usize> {
    let letters = |text: &str| text.to_lowercase().chars().filter(char::is_ascii_alphanumeric).collect::<String>();
    let name = letters(name);
    let rest = name.strip_prefix(&letters(stem))?;
    let rest = ["tensor", "s"].iter().find_map(|word| rest.strip_prefix(word)).unwrap_or(rest);
    let axes = rest.strip_suffix("component").unwrap_or(rest);
    // `S1` is a principal stress.
    let is_axes = axes.len() == 2 || matches!(axes, "x" | "y" | "z");
    component_index(axes).filter(|_| is_axes)
}

fn of_six_arrays<'a>(
    dataset: &Dataset<'a>,
    fields: [Option<&NamedArray<'a>>; 6],
    name: String,
) -> Result<Stresses, Problem> {
    let per_element = fields.iter().flatten().any(|field| field.per_cell);
    if fields.iter().flatten().any(|field| field.per_cell != per_element) {
        return Err(Problem::new("some stresses are given at the points, and others by cell", "export all six alike"));
    }
    let mut values = vec![[0.0; 6]; if per_element { dataset.cells.types.len() } else { dataset.points.len() }];
    for (index, field) in fields.into_iter().enumerate().filter_map(|(index, field)| Some((index, field?))) {
        values.iter_mut().zip(dataset.numbers(field)?).for_each(|(tensor, value)| tensor[index] = value);
    }
    Ok(Stresses { values, per_element, field: name, ..Stresses::default() })
}

fn mapped(dataset: &Dataset, names: &[String; 6]) -> Result<Stresses, Problem> {
    let fields = names.each_ref().map(|name| dataset.find(name, |field| field.components == 1));
    match fields.iter().position(Option::is_none) {
        Some(missing) => Err(Problem::new(
            format!(
                "the file has no array of single values named {}; it holds {}",
                quoted(&names[missing]),
                dataset.inventory()
            ),
            "correct that name under `field`",
        )),
        None => of_six_arrays(dataset, fields, names.join(", ")),
    }
}

pub fn find(dataset: &Dataset, request: &MeshRequest) -> Result<Stresses, Problem> {
    let names = match &request.field {
        None => USUAL_NAMES.to_vec(),
        Some(StressField::Named(name)) => vec![name.as_str()],
        Some(StressField::Arrays(names)) => return mapped(dataset, names),
    };
    let flat = request.flat;
    let is_tensor =
        |field: &NamedArray| request.field.is_some() || field.components >= if flat.is_some() { 3 } else { 4 };
    let found: Vec<&NamedArray> = names.iter().filter_map(|name| dataset.find(name, is_tensor)).collect();
    if let [field] = found[..] {
        return of_one_array(dataset, field, request);
    }
    for stem in names.iter().filter(|_| found.is_empty()) {
        let fields = std::array::from_fn(|index| {
            let is_it =
                |field: &&NamedArray| field.components == 1 && component_named(&field.name, stem) == Some(index);
            dataset.fields.iter().filter(is_it).min_by_key(|field| field.per_cell)
        });
        if is_complete(&fields, flat) {
            return of_six_arrays(dataset, fields, format!("{stem}_*"));
        }
        if matches!(flat, Some(Flat::Axisymmetric { .. })) && [0, 1, 3].iter().all(|&index| fields[index].is_some()) {
            let message = format!("the body is one of revolution, and the arrays {stem}_* have no zz, its hoop stress");
            return Err(Problem::new(message, "export that too; if it has another name, map the arrays with `field`"));
        }
    }
    let how_many = if found.is_empty() { "no" } else { "more than one" };
    Err(Problem::new(
        format!("the file has {how_many} stress field named {}; it holds {}", listed(names), dataset.inventory()),
        "name the stress tensor with `field`, or its six arrays, as in `field: {xx: a, yy: b, zz: c, xy: d, yz: e, xz: f}`",
    ))
}
