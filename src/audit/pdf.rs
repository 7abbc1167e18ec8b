//! Reading back a report. It is untrusted: nothing in it is written to disk, and what it unpacks to is limited.

use std::io::Read;
use std::panic::{AssertUnwindSafe, catch_unwind};

use hayro_syntax::Pdf;
use hayro_syntax::object::{Array, Dict, Name, Object, Stream};
use sha2::{Digest, Sha256};

use crate::limits;

/// Deeper structures than this are loops.
const DEEPEST: usize = 12;
const MOST_OBJECTS: usize = 2_000_000;

pub struct Attachment {
    pub name: String,
    pub description: String,
    /// `None` if it is damaged or too large.
    pub bytes: Option<Vec<u8>>,
}

/// What is left to spend on one file.
struct Budget {
    bytes: u64,
    objects: usize,
}

impl Budget {
    fn unpack(&mut self, stream: &Stream) -> Option<Vec<u8>> {
        let raw = stream.raw_data();
        let mut bytes = Vec::new();
        match stream.filters()[..] {
            [hayro_syntax::Filter::FlateDecode] => {
                _ = flate2::read::ZlibDecoder::new(&*raw).take(self.bytes + 1).read_to_end(&mut bytes).ok()?
            }
            _ => bytes = raw.into_owned(),
        }
        let left = self.bytes.checked_sub(bytes.len() as u64);
        self.bytes = left.unwrap_or(0);
        left.map(|_| bytes)
    }

    fn step(&mut self, depth: usize) -> Option<()> {
        self.objects = self.objects.checked_sub(1).filter(|_| depth <= DEEPEST)?;
        Some(())
    }

    fn attachments(&mut self, node: &Dict, depth: usize, found: &mut Vec<Attachment>) -> Option<()> {
        self.step(depth)?;
        for file in node.get::<Array>("Names").iter().flat_map(|names| names.iter::<Object>()) {
            let Object::Dict(file) = file else { continue };
            let bytes = file
                .get::<Dict>("EF")
                .and_then(|streams| streams.get::<Stream>("UF").or_else(|| streams.get("F")))
                .and_then(|stream| self.unpack(&stream));
            found.push(Attachment {
                name: text(&file, "UF").or_else(|| text(&file, "F"))?,
                description: text(&file, "Desc").unwrap_or_default(),
                bytes,
            });
        }
        node.get::<Array>("Kids")
            .iter()
            .flat_map(|kids| kids.iter::<Dict>())
            .try_for_each(|kid| self.attachments(&kid, depth + 1, found))
    }

    /// Hashes an object's content, whatever its numbering and compression.
    fn digest(&mut self, object: &Object, depth: usize, hasher: &mut Sha256) -> Option<()> {
        self.step(depth)?;
        let entries = |dict: &Dict<'_>| {
            let mut keys: Vec<Vec<u8>> = dict
                .keys()
                .map(|key| key.to_vec())
                .filter(|key| ![&b"Length"[..], b"Filter", b"Parent", b"P"].contains(&&key[..]))
                .collect();
            keys.sort();
            keys
        };
        match object {
            Object::Dict(dict) => {
                for key in entries(dict) {
                    hasher.update(&key);
                    self.digest(&dict.get::<Object>(&key)?, depth + 1, hasher)?;
                }
            }
            Object::Stream(stream) => {
                self.digest(&Object::Dict(stream.dict().clone()), depth + 1, hasher)?;
                hasher.update(self.unpack(stream)?);
            }
            Object::Array(array) => {
                array.iter::<Object>().try_for_each(|item| self.digest(&item, depth + 1, hasher))?
            }
            Object::Number(number) => hasher.update((number.as_f64() as f32).to_le_bytes()),
            Object::Name(name) => hasher.update(&**name),
            Object::String(string) => hasher.update(string.as_bytes()),
            Object::Boolean(value) => hasher.update([u8::from(*value)]),
            Object::Null(_) => {}
        }
        hasher.update([0xff]);
        Some(())
    }

    fn page(&mut self, page: &Dict) -> Option<Vec<u8>> {
        let mut hasher = Sha256::new();
        for part in ["Contents", "Resources", "MediaBox", "CropBox", "Rotate"]
            .into_iter()
            .filter_map(|key| page.get::<Object>(key))
        {
            self.digest(&part, 0, &mut hasher)?;
        }
        // Links show nothing, and a digital signature is what a report is for; any other annotation could cover the page.
        let is_named = |annotation: &Dict, key: &str, name: &str| {
            annotation.get::<Name>(key).is_some_and(|value| &*value == name.as_bytes())
        };
        let is_harmless = |annotation: &Dict| {
            (is_named(annotation, "Subtype", "Link") && !annotation.contains_key("AP"))
                || is_named(annotation, "FT", "Sig")
        };
        hasher.update(
            page.get::<Array>("Annots")
                .map_or(0, |annotations| {
                    annotations.iter::<Dict>().filter(|annotation| !is_harmless(annotation)).count()
                })
                .to_le_bytes(),
        );
        Some(hasher.finalize().to_vec())
    }
}

fn text(dict: &Dict, key: &str) -> Option<String> {
    let string = dict.get::<hayro_syntax::object::String>(key)?;
    Some(encoding_rs::UTF_8.decode(string.as_bytes()).0.into_owned())
}

/// A damaged file can make the parser panic.
fn with_pdf<T>(bytes: &[u8], read: impl FnOnce(&Pdf, &mut Budget) -> Option<T>) -> Option<T> {
    let mut budget = Budget { bytes: limits::REPORT_BYTES, objects: MOST_OBJECTS };
    catch_unwind(AssertUnwindSafe(|| read(&Pdf::new(bytes.to_vec()).ok()?, &mut budget))).ok()?
}

/// `None` if this is not a whole PDF.
pub fn attachments(bytes: &[u8]) -> Option<Vec<Attachment>> {
    memchr::memmem::rfind(&bytes[bytes.len().saturating_sub(1024)..], b"%%EOF")?;
    with_pdf(bytes, |pdf, budget| {
        let catalog = pdf.xref().get::<Dict>(pdf.xref().root_id())?;
        let mut found = Vec::new();
        if let Some(tree) = catalog.get::<Dict>("Names").and_then(|names| names.get::<Dict>("EmbeddedFiles")) {
            budget.attachments(&tree, 0, &mut found)?;
        }
        Some(found)
    })
}

/// A digest of what each page shows; `None` for a page that cannot be read.
pub fn pages(bytes: &[u8]) -> Vec<Option<Vec<u8>>> {
    with_pdf(bytes, |pdf, budget| Some(pdf.pages().iter().map(|page| budget.page(page.raw())).collect()))
        .unwrap_or_default()
}
