//! The fonts of a report, and text made fit to be set in them.

use std::sync::LazyLock;

use typst::foundations::Bytes;
use typst::text::{Font, FontBook};

use crate::error::{Error, Problem, Result};
use crate::inputs::Role;
use crate::spec::Spec;
use crate::text::{is_control, quoted};

/// A word longer than this may be broken, so that it stays in its box.
const LONGEST_WORD: usize = 26;

/// New Computer Modern's text faces are left out: one of them is under the GPL.
static BUILT_IN: LazyLock<Vec<Font>> = LazyLock::new(|| {
    const FACES: [&str; 7] = [
        "LibertinusSerif-Regular",
        "LibertinusSerif-Bold",
        "LibertinusSerif-Italic",
        "LibertinusSerif-BoldItalic",
        "NewCMMath-Book",
        "DejaVuSansMono",
        "DejaVuSansMono-Bold",
    ];
    let is_wanted = |data: &&[u8]| {
        let names = ttf_parser::RawFace::parse(data, 0)
            .ok()
            .and_then(|face| ttf_parser::name::Table::parse(face.table(ttf_parser::Tag::from_bytes(b"name"))?));
        names.is_some_and(|table| {
            table
                .names
                .into_iter()
                .filter(|name| name.name_id == ttf_parser::name_id::POST_SCRIPT_NAME)
                .filter_map(|name| name.to_string())
                .any(|name| FACES.contains(&name.as_str()))
        })
    };
    typst_assets::fonts().filter(is_wanted).filter_map(|data| Font::new(Bytes::new(data), 0)).collect()
});

pub struct Fonts(pub Vec<Font>);

/// The files that `document.fonts` names.
pub fn read_files(spec: &Spec) -> Result<Vec<(String, crate::inputs::Bytes)>> {
    let is_font = |path: &String| {
        [".ttf", ".otf", ".ttc", ".otc"].iter().any(|extension| path.to_lowercase().ends_with(extension))
    };
    let expand = |path: &String| {
        spec.inputs.list(path).map_or_else(|| vec![path.clone()], |paths| paths.into_iter().filter(is_font).collect())
    };
    let read = |path: String| {
        spec.inputs
            .read(&path, Role::Font)
            .map(|bytes| (path, bytes))
            .map_err(|problem| spec.place("document.fonts", problem).into())
    };
    Error::gather(spec.content.document.fonts.iter().flat_map(expand).map(read))
}

/// It has no glyph of its own, and needs none.
fn is_invisible(character: char) -> bool {
    matches!(character, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}')
}

impl Fonts {
    pub fn of(spec: &Spec) -> Result<Self> {
        let mut fonts = Self(BUILT_IN.clone());
        for (path, bytes) in read_files(spec)? {
            let count = fonts.0.len();
            fonts.0.extend(Font::iter(Bytes::new(bytes.to_vec())).take(64));
            if fonts.0.len() == count {
                return Err(spec.refuse(
                    "document.fonts",
                    format!("{} is not a font", quoted(&path)),
                    "give a TrueType or OpenType file",
                ));
            }
        }
        let uncovered = spec.prose.iter().filter_map(|(key, text)| {
            let character = text
                .chars()
                .find(|&character| !is_control(character) && !is_invisible(character) && !fonts.cover(character))?;
            let message =
                format!("no font has the character {character} (U+{:04X}) of {}", u32::from(character), quoted(text));
            Some(spec.place(
                key,
                Problem::new(
                    message,
                    "name a font file that has it under `document.fonts`, or write the text without it",
                ),
            ))
        });
        Error::unless_empty(uncovered.take(Error::MOST_SHOWN).collect()).map(|()| fonts)
    }

    pub fn book(&self) -> FontBook {
        FontBook::from_fonts(&self.0)
    }

    fn cover(&self, character: char) -> bool {
        character.is_ascii() || self.0.iter().any(|font| font.info().coverage.contains(character.into()))
    }

    /// Spells out what cannot be printed, and lets very long words break.
    pub fn tame(&self, text: &str) -> String {
        let mut tamed = String::with_capacity(text.len());
        for word in text.split_inclusive([' ', '\n']) {
            let is_long = word.split(['-', '/', '\u{a0}']).any(|piece| piece.trim_end().chars().count() > LONGEST_WORD);
            for (index, character) in word.chars().filter(|&character| !is_invisible(character)).enumerate() {
                tamed.extend((is_long && index > 0 && index % 6 == 0).then_some('\u{200b}'));
                match character {
                    '\n' => tamed.push('\n'),
                    '\t' => tamed.push(' '),
                    _ if is_control(character) || !self.cover(character) => {
                        tamed.push_str(&format!("\u{200b}[U+{:04X}]", u32::from(character)))
                    }
                    _ => tamed.push(character),
                }
            }
        }
        tamed
    }
}
