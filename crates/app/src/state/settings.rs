//! The Settings screen.

use vitrine_publish::Pages;
use vitrine_rules::Outcome;

use crate::App;
use crate::base::message::{Message, TextEntry, TextFault};
use crate::command::Setting;
use crate::platform::Platform;
use crate::setup::{Imported, Refusal};
use crate::wording::probes::{self, ProbeLine};
use crate::wording::{figure, transfers};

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
pub struct SelfTestState {
    pub is_testing: bool,
    pub status: &'static str,
    pub probes: Vec<ProbeLine>,
    pub report: Option<String>,
}

impl<P: Platform> App<P> {
    pub fn setting(&self, setting: Setting) -> TextEntry {
        let (value, refusal) = self.preferences.entry(setting);
        let message = refusal.map(|refusal| match refusal {
            Refusal::BadAddress => {
                "Give the whole address, starting with https://. The old one is still in use."
                    .into()
            }
            Refusal::BadTemplate => {
                "Start with https://, or with a field in braces that holds a whole address.".into()
            }
            Refusal::OutOfRange(range) => format!(
                "Give a whole number from {} to {}. The old value is still in use.",
                range.start(),
                range.end()
            ),
        });
        let is_failing =
            setting == Setting::ThumbnailAddress && self.settings.is_thumbnail_url_failing();
        let failing = "This address gives no picture, so the repository's usual one is used. You can empty the box.";
        TextEntry {
            value,
            fault: message
                .or_else(|| is_failing.then(|| failing.into()))
                .map(|message| TextFault {
                    message,
                    excerpt: None,
                }),
        }
    }

    /// For collections that have no choice of their own.
    pub fn usual_pages(&self) -> Pages {
        self.settings.get().pages
    }
    pub fn accepts_thumbnails(&self) -> bool {
        self.settings.get().images.accept_thumbnails
    }

    /// The metadata format to harvest. `None` leaves the choice to Vitrine.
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
                error: Some(error.to_string()),
                ..ImportState::default()
            },
            Some(Ok(imported)) => ImportState {
                error: None,
                status: Some(format!("Imported “{}”.", imported.file_name)),
                messages: transfers::import_messages(&imported),
                offered_relay: self.offered_relay(),
                remarks: Outcome::ALL
                    .into_iter()
                    .filter_map(|outcome| remarks(&imported, outcome))
                    .collect(),
            },
        }
    }

    pub fn self_test(&self) -> SelfTestState {
        let (is_testing, platform) = (self.self_test.is_testing(), &self.context.platform);
        let probes = Vec::from_iter(
            self.self_test
                .results()
                .into_iter()
                .map(|probe| probes::line(probe, platform)),
        );
        let report = (!is_testing && !probes.is_empty()).then(|| probes::report(&probes, platform));
        let status = match report {
            Some(_) => "The test has ended.",
            None if is_testing => "Testing…",
            None => "",
        };
        SelfTestState {
            is_testing,
            status,
            probes,
            report,
        }
    }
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
        heading: format!("{} ({})", outcome.heading(), figure(remarks.len())),
        remarks,
    })
}
