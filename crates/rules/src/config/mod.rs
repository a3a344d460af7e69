//! Imports CONTENTdm2Flickr's config.php, which is parsed and never run.

mod collections;
mod expression;
mod imported;
mod lexer;
mod script;
mod settings;
mod strings;
mod value;

pub use imported::{ImportError, Imported, Outcome, Remark, Secret, Secrets};

const MAX_BYTES: usize = 1 << 20;

/// Reads the settings and rules in a config.php, and reports on each.
///
/// Where a rule-set's filters are not understood, it gets a [`crate::Test::NotUnderstood`] filter,
/// which holds its records back until someone has looked.
pub fn import_config(source: &str) -> Result<Imported, ImportError> {
    if source.len() > MAX_BYTES {
        return Err(ImportError::TooLarge);
    }
    if !settings::NAMES.iter().any(|name| source.contains(name)) {
        return Err(ImportError::NoSettings);
    }
    let source = source.replace("\r\n", "\n").replace('\r', "\n");
    let script = script::read(&lexer::tokens(&source)?)?;
    if script.unknown_changes.is_empty()
        && !settings::NAMES
            .iter()
            .any(|name| script.names.contains_key(*name))
    {
        return Err(ImportError::NoSettings);
    }
    let mut imported = Imported::default();
    settings::import(&script, &mut imported);
    collections::import(&script, &mut imported);
    for line in script.skipped {
        imported.remark(Outcome::NotUnderstood, line, "This is PHP code and not a plain setting. Vitrine runs no code, so it was passed over.");
    }
    imported.report.sort_by_key(|remark| remark.line);
    imported.report.dedup();
    Ok(imported)
}

impl Imported {
    /// Messages name settings, collections and labels, and never quote a value: it may be a secret.
    fn remark(&mut self, outcome: Outcome, line: usize, message: impl Into<String>) {
        self.report.push(Remark {
            outcome,
            line,
            message: message.into(),
        });
    }
}
