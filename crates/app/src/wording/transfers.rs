//! What a backup, a restore or an import came to.

use vitrine_publish::LeftOut;
use vitrine_publish::decided::Kind;

use super::decisions::topic_name;
use super::{count, counted, figure};
use crate::base::message::{Message, Tone};
use crate::setup::{Imported, Restored, Transfer};

pub(crate) fn status(transfer: &Transfer) -> Option<String> {
    Some(match transfer {
        Transfer::None | Transfer::Failed(_) | Transfer::Refused(..) => return None,
        Transfer::UnderWay => "One moment…".into(),
        Transfer::BackedUp { .. } => {
            "The backup is among your downloads. Keep it somewhere else too.".into()
        }
        Transfer::Restored(restored) => added(restored),
        Transfer::LedgerImported { photos } => {
            format!("Added {} to the ledger.", count(*photos, "photo"))
        }
    })
}

pub(crate) fn error(transfer: &Transfer) -> Option<String> {
    match transfer {
        Transfer::Failed(failure) => Some(failure.to_string()),
        Transfer::Refused(name, failure) => Some(format!(
            "“{name}” was not restored, and nothing has changed. {failure}"
        )),
        Transfer::Restored(Restored {
            unreadable: parts @ 1..,
            ..
        }) => Some(format!(
            "{} damaged or from a newer Vitrine, so some decisions may be missing. Restore an older backup too.",
            counted(*parts, "part", "of this backup is", "of this backup are")
        )),
        Transfer::BackedUp {
            lacks: Some(failure),
        } => Some(format!(
            "The backup has your decisions, but may lack a ledger and the visitors' news. {failure}"
        )),
        _ => None,
    }
}

pub(crate) fn in_no_backup(decisions: usize) -> Option<String> {
    (decisions > 0).then(|| {
        format!(
            "{} in no backup yet.",
            counted(decisions, "decision", "is", "are")
        )
    })
}

fn added(restored: &Restored) -> String {
    let of_kind = |(kind, number): (&Kind, &usize)| {
        let (one, many) = match kind {
            Kind::Setting => ("setting", "settings"),
            Kind::Rules => ("collection's rules", "collections' rules"),
            Kind::Correction => ("correction", "corrections"),
            Kind::Pages => ("choice of pages", "choices of pages"),
            Kind::SameRow => ("answer about a row", "answers about rows"),
            Kind::Choice => ("choice of how to publish", "choices of how to publish"),
            Kind::ReviewCopy => ("review copy", "review copies"),
            Kind::Batch | Kind::Changes | Kind::Receipt => ("batch", "batches"),
            Kind::Approval => ("approval", "approvals"),
            Kind::Sheet => ("note on a sheet", "notes on sheets"),
            Kind::Column => ("column's use", "columns' uses"),
            Kind::AccessValue => ("value that is let through", "values that are let through"),
            Kind::Statement => (
                "answer about a rights statement",
                "answers about rights statements",
            ),
            Kind::Mark => ("mark on news", "marks on news"),
            Kind::Totals => ("visit's numbers", "visits' numbers"),
            Kind::Match => (
                "answer about an earlier upload",
                "answers about earlier uploads",
            ),
            Kind::Sighting => ("comparison of pictures", "comparisons of pictures"),
            Kind::Photo => ("decision about a photo", "decisions about photos"),
        };
        format!(
            "{} {}",
            figure(*number),
            if *number == 1 { one } else { many }
        )
    };
    let mut parts = Vec::from_iter(
        restored
            .decisions
            .iter()
            .filter(|(kind, _)| !matches!(kind, Kind::Changes | Kind::Receipt))
            .map(of_kind),
    );
    parts.extend((restored.news > 0).then(|| format!("news of {}", count(restored.news, "photo"))));
    parts.extend(
        (restored.other_entries > 0)
            .then(|| format!("{} in History", count(restored.other_entries, "other step"))),
    );
    let ledger = format!("Added {} to the ledger.", count(restored.photos, "photo"));
    match (parts.is_empty(), restored.photos) {
        (true, 0) => "Restored. This browser had everything in the backup already.".into(),
        (true, _) => format!("Restored. {ledger}"),
        (false, 0) => format!("Restored. Added {}.", parts.join(", ")),
        (false, _) => format!("Restored. Added {}. {ledger}", parts.join(", ")),
    }
}

pub(crate) fn import_messages(imported: &Imported) -> Vec<Message> {
    let import = &imported.import;
    let replaced = Vec::from_iter(
        import
            .replaced
            .iter()
            .map(|topic| format!("• {}", topic_name(topic))),
    );
    let warnings = [
        imported.encoding_guess.clone(),
        (imported.overtaken > 0).then(|| {
            format!(
                "{} not taken, because someone has undone or changed that here since. \
                 To have it after all, undo that step in History.",
                counted(
                    imported.overtaken,
                    "decision",
                    "of this file was",
                    "of this file were"
                )
            )
        }),
        (!replaced.is_empty()).then(|| {
            format!(
                "This replaced or removed what you had set. Undo it, if that was not meant.\n{}",
                replaced.join("\n")
            )
        }),
        imported.has_ignored_keys().then(|| {
            "The file's Flickr keys were not taken, because you are signed in. \
             To use them, choose “Forget keys” and import it again."
                .into()
        }),
    ];
    let notes = [
        (!import.added_tags.is_empty()).then(|| {
            format!(
                "Your standard tags stay, and the file adds: {}.",
                import.added_tags.join(", ")
            )
        }),
        (imported.added > 0).then(|| {
            format!(
                "Added {} about records and sheets.",
                count(imported.added, "decision")
            )
        }),
        (imported.known > 0).then(|| {
            format!(
                "{} known already, and changed nothing.",
                counted(imported.known, "decision", "was", "were")
            )
        }),
    ];
    let left_out = import.left_out.iter().map(|key| match key {
        LeftOut::Secret(key) => format!("“{key}” was left out, since settings never hold keys."),
        LeftOut::PlaceOfFlickr(key) => {
            format!(
                "“{key}” was left out: only this site's own vitrine.json can say where Flickr is."
            )
        }
    });
    let in_tone = |tone| move |text: String| Message::new(tone, text);
    let warnings = warnings.into_iter().flatten().map(in_tone(Tone::Warning));
    warnings
        .chain(notes.into_iter().flatten().map(in_tone(Tone::Note)))
        .chain(left_out.map(in_tone(Tone::Hint)))
        .collect()
}
