//! Statements gathered by their codes.

use std::collections::BTreeMap;

use crate::message::Message;
use crate::results::{Code, Finding};
use crate::units::display::Style;

#[derive(Default)]
pub struct Raised(BTreeMap<Code, Vec<Message>>);

impl Raised {
    /// A statement that would read the same as an earlier one is dropped.
    pub fn add(&mut self, code: Code, statement: Message) {
        let statements = self.0.entry(code).or_default();
        let text = statement.to_string();
        if !statements.iter().any(|other| other.to_string() == text) {
            statements.push(statement);
        }
    }

    pub fn into_findings(self, waivers: &[(Code, String)], style: Style) -> Vec<Finding> {
        let finding = |(code, statements): (Code, Vec<Message>)| Finding {
            code,
            message: Message::joined(&statements, style.in_english()),
            waiver: waivers.iter().find(|(waived, _)| *waived == code).map(|(_, reason)| reason.clone()),
            statements,
        };
        self.0.into_iter().map(finding).collect()
    }
}
