//! Results to a PDF: formatted numbers and figures, set by Typst.

mod figure;
mod fonts;
#[cfg(test)]
mod snapshots;
pub mod templates;
mod view;
mod world;

use serde_json::{Value, json};

use crate::analysis::Assessment;
use crate::error::Result;
use crate::inputs::{Bytes, Role};
use crate::spec::{Content, Spec};
use crate::text::{Phrase, quoted};
use crate::units::Dimension;
use crate::units::display::Style;
use fonts::Fonts;
use templates::Templates;
use world::Typesetter;

/// How `verify` knows the results among the attachments.
pub const RESULTS_DESCRIPTION: &str = "weaklink results";

/// What the view and the figures are made from.
struct Context<'a> {
    assessment: &'a Assessment,
    style: Style,
}

impl Context<'_> {
    fn content(&self) -> &Content {
        &self.assessment.spec.content
    }

    fn say(&self, phrase: Phrase) -> String {
        phrase.in_language(self.style.language)
    }

    fn titled(&self, name: Phrase, dimension: Dimension) -> String {
        format!("{} ({})", self.say(name), self.style.symbol(dimension))
    }
}

fn read_logo(spec: &Spec) -> Result<Option<(String, Bytes)>> {
    let Some(path) = &spec.content.document.logo else { return Ok(None) };
    let bytes = spec.inputs.read(path, Role::Logo).map_err(|problem| spec.place("document.logo", problem))?;
    let extension = match bytes.as_slice() {
        [0x89, b'P', b'N', b'G', ..] => "png",
        [0xff, 0xd8, ..] => "jpg",
        other if memchr::memmem::find(other, b"<svg").is_some() => "svg",
        _ => {
            return Err(spec.refuse(
                "document.logo",
                format!("{} is not a PNG, JPEG or SVG image", quoted(path)),
                "save the logo in one of those formats",
            ));
        }
    };
    Ok(Some((format!("weaklink/logo.{extension}"), bytes)))
}

/// Reads the files that only the report uses, and lists every input in the results.
pub fn complete_inputs(assessment: &mut Assessment) -> Result<()> {
    read_logo(&assessment.spec)?;
    fonts::read_files(&assessment.spec)?;
    if Templates::of(&assessment.spec)?.is_custom() {
        // Only running a template shows which files it reads. Its errors are for `render` to report.
        assessment.record_inputs();
        _ = typeset(assessment, assessment.results.to_json().as_bytes(), |typesetter| typesetter.lay_out().map(drop));
    }
    assessment.record_inputs();
    Ok(())
}

/// `results` is attached as the results file.
pub fn render(assessment: &Assessment, results: &[u8]) -> Result<Vec<u8>> {
    let pdf = typeset(assessment, results, |typesetter| typesetter.to_pdf(&typesetter.lay_out()?));
    // Typst remembers its work; keep only what the last report used.
    typst::comemo::evict(1);
    pdf
}

fn typeset<T>(assessment: &Assessment, results: &[u8], finish: impl FnOnce(&Typesetter) -> Result<T>) -> Result<T> {
    let spec = &assessment.spec;
    let (templates, logo) = (Templates::of(spec)?, read_logo(spec)?);
    let context = Context { assessment, style: spec.content.document.style };
    let ((mut view, mut files), fonts) = rayon::join(
        || view::build(&context),
        || {
            world::warm_up();
            Fonts::of(spec)
        },
    );
    let fonts = fonts?;
    view["logo"] = json!(logo.as_ref().map(|(path, _)| format!("/{path}")));
    finish_text(&mut view, &|text| fonts.tame(&context.style.language.localise(text)));

    let mut attachments = vec![
        json!({"name": assessment.results_name(), "source": "results.json", "relationship": "data", "mime_type": "application/json", "description": RESULTS_DESCRIPTION}),
    ];
    for (index, (record, bytes)) in spec.inputs.records(&assessment.results_name()).into_iter().enumerate() {
        let (Some(name), Some(bytes)) = (record.attachment, bytes) else { continue };
        let description = format!("input: {}", json!(record.role).as_str().unwrap_or_default());
        attachments.push(json!({"mime_type": mime_type(&name), "name": name, "source": format!("inputs/{index}"), "relationship": "source", "description": description}));
        files.push((format!("weaklink/inputs/{index}"), bytes.to_vec()));
    }
    let carrier = json!({"attachments": attachments, "template": format!("/{}", templates.main())});
    files.extend(
        [
            ("weaklink/report.json", view.to_string().into()),
            ("weaklink/carrier.json", carrier.to_string().into()),
            ("weaklink/results.json", results.to_vec()),
        ]
        .map(|(path, bytes)| (path.to_owned(), bytes)),
    );
    files.extend(logo.map(|(path, bytes)| (path, bytes.to_vec())));
    finish(&Typesetter::new(&templates, files, fonts, assessment.date)?)
}

/// Applies `finish` to all that is printed; paths of images and digests stay exact.
fn finish_text(value: &mut Value, finish: &impl Fn(&str) -> String) {
    match value {
        Value::String(text) => *text = finish(text),
        Value::Array(items) => items.iter_mut().for_each(|item| finish_text(item, finish)),
        Value::Object(fields) => fields
            .iter_mut()
            .filter(|(key, _)| !["image", "sha256"].contains(&key.as_str()))
            .for_each(|(_, field)| finish_text(field, finish)),
        _ => {}
    }
}

fn mime_type(name: &str) -> &'static str {
    match name.rsplit('.').next().unwrap_or_default().to_lowercase().as_str() {
        "yaml" | "yml" => "application/yaml",
        "csv" => "text/csv",
        "txt" | "tsv" | "typ" => "text/plain",
        "png" => "image/png",
        "jpg" | "jpeg" => "image/jpeg",
        "svg" => "image/svg+xml",
        "xlsx" => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
        _ => "application/octet-stream",
    }
}
