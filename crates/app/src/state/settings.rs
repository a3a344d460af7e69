//! The Settings screen.

use vitrine_rules::Outcome;

use crate::App;
use crate::base::message::{Message, TextEntry, Tone};
use crate::base::words::count;
use crate::command::Setting;
use crate::platform::Platform;
use crate::setup::{Imported, Probe};

/// The last import of settings.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct ImportState {
    pub error: Option<String>,
    /// Set once an import has taken effect, and for as long as it can be undone.
    pub status: Option<String>,
    pub messages: Vec<Message>,
    /// A relay that the file names, which is used only with consent.
    pub offered_relay: Option<String>,
    pub remarks: Vec<RemarkGroup>,
}

/// The lines of a config.php that fared alike: each one's number, and what became of it.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct RemarkGroup {
    pub heading: String,
    pub remarks: Vec<(String, String)>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct LedgerState {
    pub is_signed_in: bool,
    pub holds: Option<String>,
    pub error: Option<String>,
    pub status: Option<String>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct SelfTestState {
    pub is_testing: bool,
    pub status: &'static str,
    pub probes: Vec<Probe>,
    pub report: Option<String>,
}

impl<P: Platform> App<P> {
    pub fn setting(&self, setting: Setting) -> TextEntry {
        self.preferences.entry(setting)
    }

    /// The metadata format to harvest. `None` leaves the choice to Vitrine.
    pub fn accepts_thumbnails(&self) -> bool {
        self.settings.get().images.accept_thumbnails
    }

    pub fn format(&self) -> Option<String> {
        self.settings.get().repository.metadata_prefix.clone()
    }

    /// The formats to choose from, each with its label.
    pub fn formats(&self) -> Vec<(Option<String>, String)> {
        let connection = self.repository.connection();
        let mut offered = connection
            .map(|connection| connection.site.formats().to_vec())
            .unwrap_or_default();
        offered.extend(self.format().filter(|wanted| !offered.contains(wanted)));
        let named = offered
            .into_iter()
            .map(|prefix| (Some(prefix.clone()), prefix));
        [(None, "Automatic".to_owned())]
            .into_iter()
            .chain(named)
            .collect()
    }

    pub fn import(&self) -> ImportState {
        match self.settings_file.outcome() {
            None => ImportState::default(),
            Some(Err(error)) => ImportState {
                error: Some(error),
                ..ImportState::default()
            },
            Some(Ok(imported)) => ImportState {
                error: None,
                status: Some(format!("Imported “{}”.", imported.file_name)),
                messages: import_messages(&imported),
                offered_relay: self.settings_file.offered_relay(),
                remarks: Outcome::ALL
                    .into_iter()
                    .filter_map(|outcome| remarks(&imported, outcome))
                    .collect(),
            },
        }
    }

    pub fn ledger(&self) -> LedgerState {
        let published = self
            .publisher
            .session()
            .map(|session| session.ledger().published());
        let outcome = self.ledger_file.outcome();
        LedgerState {
            is_signed_in: self.keys.is_signed_in(),
            holds: published
                .map(|number| format!("It lists {} as published.", count(number, "photo"))),
            error: outcome.clone().and_then(Result::err),
            status: outcome
                .and_then(Result::ok)
                .map(|added| format!("Added {} to the ledger.", count(added, "photo"))),
        }
    }

    pub fn self_test(&self) -> SelfTestState {
        let (is_testing, report) = (self.self_test.is_testing(), self.self_test.report());
        let status = match report {
            Some(_) => "The test has ended.",
            None if is_testing => "Testing…",
            None => "",
        };
        SelfTestState {
            is_testing,
            status,
            probes: self.self_test.results(),
            report,
        }
    }
}

fn import_messages(imported: &Imported) -> Vec<Message> {
    let import = &imported.import;
    let mut warnings = Vec::from_iter(imported.encoding_guess.clone());
    if !import.replaced.is_empty() {
        warnings.push(format!(
            "This replaced or removed your rules for: {}. Undo it here before you go on, if that was not meant.",
            import.replaced.join(", ").replace('*', "collections with none of their own")
        ));
    }
    if imported.has_ignored_keys() {
        warnings.push(
            "The file's Flickr keys were not taken, because you are signed in. \
             To use them, choose “Forget keys” and import it again."
                .into(),
        );
    }
    let left_out = import
        .left_out
        .iter()
        .map(|text| Message::new(Tone::Hint, text));
    warnings
        .into_iter()
        .map(|text| Message::new(Tone::Warning, text))
        .chain(left_out)
        .collect()
}

fn remarks(imported: &Imported, outcome: Outcome) -> Option<RemarkGroup> {
    let of_outcome = imported
        .import
        .report
        .iter()
        .filter(|remark| remark.outcome == outcome);
    let remarks: Vec<_> = of_outcome
        .map(|remark| (format!("Line {}: ", remark.line), remark.message.clone()))
        .collect();
    (!remarks.is_empty()).then(|| RemarkGroup {
        heading: format!("{} ({})", outcome.heading(), remarks.len()),
        remarks,
    })
}
