//! Keeping the work: backups, the team folder, and leaving this computer.

use crate::App;
use crate::base::message::{Control, Message, Tone};
use crate::command::Command;
use crate::platform::Platform;
use crate::setup::{LeavingStage, Transfer};
use crate::stored::TeamTrouble;
use crate::wording::{count, counted, transfers};

/// Where a Flickr user sees which applications may use her account.
const REVOKING: &str = "https://www.flickr.com/services/auth/list.gne";

#[derive(Debug, Clone, PartialEq)]
pub struct BackupState {
    pub in_no_backup: String,
    pub is_signed_in: bool,
    /// What the signed-in account's ledger holds.
    pub ledger: Option<String>,
    pub error: Option<String>,
    pub status: Option<String>,
    /// A relay that the restored backup names, which is used only with consent.
    pub offered_relay: Option<String>,
}

#[derive(Clone, PartialEq)]
pub struct TeamState {
    pub status: String,
    pub controls: Vec<Control>,
}

/// The question before everything is erased.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct LeavingState {
    pub messages: Vec<Message>,
}

/// All that the page shows once the user has left.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Farewell {
    pub heading: &'static str,
    pub is_done: bool,
    pub error: Option<String>,
    pub revoking: &'static str,
}

impl<P: Platform> App<P> {
    pub fn backup(&self) -> BackupState {
        let (transfer, decided) = (self.backups.transfer(), self.settings.decided());
        let published = self
            .publisher
            .session()
            .map(|session| session.ledger().published());
        let all_kept = match decided.team().folder {
            Some(_) => "Every decision is in a backup or in the team folder.",
            None => "No decision is waiting for a backup.",
        };
        BackupState {
            in_no_backup: transfers::in_no_backup(decided.in_no_backup())
                .unwrap_or_else(|| all_kept.into()),
            is_signed_in: self.keys.is_signed_in(),
            ledger: published
                .map(|number| format!("It lists {} as published.", count(number, "photo"))),
            error: transfers::error(&transfer),
            status: transfers::status(&transfer).map(|status| {
                match (&transfer, decided.conflicts().len()) {
                    (Transfer::Restored(_), conflicts @ 1..) => format!(
                        "{status} {} decided in two ways: see above.",
                        counted(conflicts, "thing", "is", "are")
                    ),
                    _ => status,
                }
            }),
            offered_relay: self
                .offered_relay()
                .filter(|_| matches!(transfer, Transfer::Restored(_))),
        }
    }

    pub fn team(&self) -> TeamState {
        let decided = self.settings.decided();
        let team = decided.team();
        let choose = |label| Control::button(label, Command::ChooseTeamFolder);
        let (status, controls) = match (&team.folder, &team.trouble) {
            _ if !self.context.platform.has_folders() => (
                "This browser does not let a page use a folder; Chrome and Edge do. \
                 Here, exchange backups with your colleagues: restoring one merges it with your own work."
                    .into(),
                Vec::new(),
            ),
            (None, _) => ("No team folder is chosen.".into(), vec![choose("Choose a team folder")]),
            (Some(folder), trouble) => (
                match trouble {
                    None | Some(TeamTrouble::NotChosen(_)) => format!("In step with the folder “{folder}”."),
                    Some(TeamTrouble::Unread) => format!("Reading the folder “{folder}”…"),
                    Some(_) => format!("Not in step with the folder “{folder}”. The notice above says why."),
                },
                vec![
                    Control::button("Check it now", Command::AllowTeamFolder),
                    choose("Choose another folder"),
                    Control::button("Stop using it", Command::LeaveTeamFolder),
                ],
            ),
        };
        TeamState { status, controls }
    }

    /// `None` unless the user is being asked.
    pub fn leaving(&self) -> Option<LeavingState> {
        let LeavingStage::Asking(refusal) = self.leaving.stage() else {
            return None;
        };
        let unsaved = transfers::in_no_backup(self.settings.decided().in_no_backup());
        let is_saved =
            unsaved.is_none() && matches!(self.backups.transfer(), Transfer::BackedUp { .. });
        let messages = [
            is_saved.then(|| {
                (
                    Tone::Note,
                    "The backup is among your downloads. Take it with you.".into(),
                )
            }),
            unsaved.map(|sentence| {
                (
                    Tone::Warning,
                    format!("{sentence} Save one first, or that work is lost."),
                )
            }),
            (self.publisher.status().progress.remaining > 0).then(|| {
                (
                    Tone::Warning,
                    "A batch is unfinished. It cannot be resumed afterwards.".into(),
                )
            }),
            refusal.map(|failure| (Tone::Alert, format!("Nothing was erased. {failure}"))),
        ];
        Some(LeavingState {
            messages: messages
                .into_iter()
                .flatten()
                .map(|(tone, text)| Message::new(tone, text))
                .collect(),
        })
    }

    pub fn farewell(&self) -> Option<Farewell> {
        let (heading, is_done, error) = match self.leaving.stage() {
            LeavingStage::Staying | LeavingStage::Asking(_) => return None,
            LeavingStage::Erasing => ("Erasing…", false, None),
            LeavingStage::Left(None) => ("Vitrine has left this computer", true, None),
            LeavingStage::Left(Some(failure)) => {
                ("Something is still stored", true, Some(failure.to_string()))
            }
        };
        Some(Farewell {
            heading,
            is_done,
            error,
            revoking: REVOKING,
        })
    }
}
