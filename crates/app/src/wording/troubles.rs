//! What concerns the whole page: storage that fails, a team folder out of reach, and decisions that disagree.

use vitrine_journal::FormatError;
use vitrine_publish::decided::Topic;

use super::decisions::topic_name;
use super::{count, counted};
use crate::base::message::{Banner, Control, Tone};
use crate::command::{Command, Slot};
use crate::platform::FolderError;
use crate::stored::{Notice, PresetError, StorageTrouble, TeamTrouble};

const HOLDS_BACK: &str = "Until then, nothing is uploaded or shown unless you say so.";

pub(crate) fn notice(number: u32, notice: &Notice) -> Banner {
    let text = match notice {
        Notice::Preset(error) => format!(
            "This site's settings file, vitrine.json, could not be read. {} \
             It may hold your library's rules, so Flickr is not contacted. Tell whoever hosts this page.",
            preset_error(error)
        ),
        Notice::Unreadable(slot, reason) => format!(
            "Your stored {} could not be read and will be left untouched. {reason} \
             Until then, changes last only for this tab.",
            slot_name(*slot)
        ),
        Notice::OwnUnreadable(slot, reason) => {
            format!("This tab's own {} could not be read, and so are not used. {reason}", slot_name(*slot))
        }
        Notice::NotPutAside => {
            "It could not be put aside, because the browser's storage is full. Make room there, and try again.".into()
        }
        Notice::KeysUnsaved => "Your keys could not be saved, because the browser's storage is full or switched off. \
            Allow this site to store data, then sign in again."
            .into(),
        Notice::AddressUnsaved => "The repository's address and the relay could not be saved, because the browser's \
            storage is full or switched off. They last until this page is reloaded."
            .into(),
        Notice::AuthorUnsaved => {
            "Your name could not be saved, because the browser's storage is full or switched off.".into()
        }
        Notice::ColumnsKeptBack(labels) => format!(
            "A column that you had kept back has gone from this sheet. In case it was renamed, \
             your choice now holds for: {}. You can change that under Columns.",
            labels.join(", ")
        ),
        Notice::ExportUnnoted(error) => format!(
            "Vitrine could not note what this file holds, because {error}. If you correct a value here before \
             you import the file again, the file's older value will be taken for a correction."
        ),
        Notice::NotMigrated(error) => format!(
            "What an earlier Vitrine stored here could not be taken over, because {error}. \
             It is left as it is, and is tried again after a reload."
        ),
    };
    let remedy = match notice {
        Notice::Preset(error) if error.may_be_absent() => Some(Control::button(
            "This site has none: go on without it",
            Command::GoOnWithoutPreset,
        )),
        Notice::Unreadable(slot, _) => Some(Control::button(
            "Put it aside and go on",
            Command::PutAside(*slot),
        )),
        _ => None,
    };
    let dismiss = Control::button("Dismiss", Command::DismissNotice(number));
    Banner {
        tone: Tone::Alert,
        text,
        controls: remedy.into_iter().chain([dismiss]).collect(),
    }
}

pub(crate) fn storage(trouble: &StorageTrouble) -> Banner {
    let (text, remedy) = match trouble {
        StorageTrouble::Unreadable(error) => (
            format!(
                "What you have decided cannot be read, because {error}. \
                 Leave private browsing or allow this site to store data. {HOLDS_BACK}"
            ),
            "Try again",
        ),
        StorageTrouble::Damaged { rows, error: FormatError::Damaged } => (
            format!(
                "{} damaged, so some decisions are missing. \
                 Restore a backup under Settings, and then put the damage aside. {HOLDS_BACK}",
                counted(*rows, "stored part", "of your work is", "of your work are")
            ),
            "Put the damage aside",
        ),
        StorageTrouble::Damaged { error: FormatError::Newer, .. } => (
            format!("Some decisions here were made with a newer Vitrine. Use that release. {HOLDS_BACK}"),
            "Put them aside",
        ),
        StorageTrouble::Unsaved { error, outlasts_a_reload: true } => (
            format!(
                "Your latest changes could not be saved, because {error}. \
                 They last until this tab is closed. Save a backup file, and free some disk space."
            ),
            "Try again",
        ),
        StorageTrouble::Unsaved { error, outlasts_a_reload: false } => (
            format!(
                "Your latest changes could not be saved, because {error}. \
                 Even a reload would lose them. Save a backup file now, and free some disk space."
            ),
            "Try again",
        ),
        StorageTrouble::NotNoted(error) => (
            format!(
                "Vitrine could not store one of its own notes, because {error}. \
                 Nothing that you decided is lost. Free some disk space."
            ),
            "Dismiss",
        ),
        StorageTrouble::Cleared => (
            "This site's data was cleared in the browser. What you have decided is now only in this tab.".into(),
            "Store it again",
        ),
    };
    let controls = vec![
        Control::button("Save a backup file", Command::DownloadBackup),
        Control::button(remedy, Command::MendStorage),
    ];
    Banner {
        tone: Tone::Alert,
        text,
        controls,
    }
}

/// `None` while the folder is first being read.
pub(crate) fn team(folder: &str, trouble: &TeamTrouble) -> Option<Banner> {
    let again = Control::button("Try again", Command::AllowTeamFolder);
    let (text, control) = match trouble {
        TeamTrouble::Unread => return None,
        TeamTrouble::Lapsed => (
            format!(
                "The browser needs your leave again to use the team folder “{folder}”, \
                 so a colleague's decision may be missing. {HOLDS_BACK}"
            ),
            Control::button("Reconnect the team folder", Command::AllowTeamFolder),
        ),
        TeamTrouble::Unreachable(FolderError(error)) => (
            format!(
                "The team folder “{folder}” cannot be read ({error}), so a colleague's decision may be missing. \
                 Connect its drive, or choose it again under Settings. {HOLDS_BACK}"
            ),
            again,
        ),
        TeamTrouble::BadFiles(files) => {
            let (name, error) = files.first()?;
            let advice = match error {
                FormatError::Damaged => {
                    "It may still be on its way from a colleague: wait for the drive to sync."
                }
                FormatError::Newer => "It was written by a newer Vitrine: update this one.",
            };
            let text = format!(
                "{} in the team folder cannot be read, so a colleague's decision may be missing. \
                 The first is {name}. {advice} {HOLDS_BACK}",
                count(files.len(), "file")
            );
            (text, again)
        }
        TeamTrouble::Awaited(files) => (
            format!(
                "{} not reached the team folder here, so a colleague's decision may be missing. \
                 Wait for the drive to sync, or restore that colleague's backup. {HOLDS_BACK}",
                counted(*files, "file", "has", "have")
            ),
            again,
        ),
        TeamTrouble::NotWritten(FolderError(error)) => (
            format!(
                "Your decisions could not be written to the team folder “{folder}” ({error}), \
                 so colleagues lack them. Check that you may write there, and that it has room."
            ),
            again,
        ),
        TeamTrouble::NotChosen(FolderError(error)) => (
            format!(
                "The browser would not use that folder ({error}). Choose one that you may write to."
            ),
            Control::button("Choose another", Command::ChooseTeamFolder),
        ),
        TeamTrouble::Storage(error) => (
            format!("The team folder cannot be kept in step, because {error}. {HOLDS_BACK}"),
            again,
        ),
    };
    Some(Banner {
        tone: Tone::Warning,
        text,
        controls: vec![control],
    })
}

pub(crate) fn disagreements(number: usize) -> Banner {
    Banner {
        tone: Tone::Warning,
        text: format!(
            "{} decided in two ways. Until someone chooses, a record with two texts is held back.",
            counted(number, "thing", "has been", "have been")
        ),
        controls: vec![Control::button(
            "Look and choose",
            Command::ShowDisagreements,
        )],
    }
}

pub(crate) fn unreadable_setting(topic: &Topic) -> Banner {
    Banner {
        tone: Tone::Alert,
        text: format!(
            "{}: what was decided cannot be read, perhaps because a newer Vitrine wrote it. \
             Set it again, or undo it in History under Settings.",
            topic_name(topic)
        ),
        controls: Vec::new(),
    }
}

fn preset_error(error: &PresetError) -> String {
    match error {
        PresetError::NotSent(reason) => format!("It was not sent: {reason}."),
        PresetError::ServerFailed { status } => {
            format!("It was not sent: the server answered {status}.")
        }
        PresetError::Unreadable(failure) => failure.to_string(),
        PresetError::Gone => {
            "It was there on an earlier visit, and now the server does not send it.".into()
        }
        PresetError::Forbidden { status } => {
            format!(
                "The server answered {status}, which can mean that it is closed to you or that there is none."
            )
        }
    }
}

fn slot_name(slot: Slot) -> &'static str {
    match slot {
        Slot::Settings => "settings",
        Slot::Keys => "keys",
        Slot::Budget => "count of this hour's calls to Flickr",
    }
}
