//! An action of the journal in words.

use vitrine_journal::{Action, Entry, Journal, Value};
use vitrine_publish::decided::{Deed, Kind, Topic};
use vitrine_publish::{BatchNote, LocalTime};
use vitrine_rules::RuleSet;

use super::decisions::{Titles, parts_of_rules, titled_topic_name, value_words};
use super::{count, counted};
use crate::base::message::{Message, Tone};
use crate::platform::Clock;
use crate::setup::HistoryOutcome;

/// So many of an action's decisions are spelt out.
const SPELT_OUT: usize = 4;

const NOT_ON_FLICKR: &str =
    "Nothing has changed on Flickr. To change a photo there, select its record under Collections.";

pub(crate) fn heading(action: &Action, journal: &Journal) -> String {
    let entries = || journal.entries_of(action.id);
    let (number, about) = (entries().count(), &action.about);
    let photos = || count(number, "photo");
    let sentence = match action.kind.parse() {
        Ok(Deed::ChangeSettings)
            if entries().any(|entry| entry.subject.kind() == Kind::Rules.key()) =>
        {
            "Changed the rules".into()
        }
        Ok(Deed::ChangeSettings) => "Changed the settings".into(),
        Ok(Deed::Correct) if entries().all(|entry| entry.value == Value::Undecided) => {
            format!("Took back {}", count(number, "correction"))
        }
        Ok(Deed::Correct) => format!("Corrected {}", count(number, "value")),
        Ok(Deed::ChoosePages) => "Chose pages".into(),
        Ok(Deed::Choose) => "Chose how to publish".into(),
        Ok(Deed::DescribeSheet) => "Described a sheet".into(),
        Ok(Deed::MatchRows) => "Said which rows are the same".into(),
        Ok(Deed::MatchPhotos) => {
            format!("Compared {} with earlier uploads", count(number, "record"))
        }
        Ok(Deed::MarkNews) => "Marked visitors' news".into(),
        Ok(Deed::Import) => format!("Imported {}", count(number, "decision")),
        Ok(Deed::Migrate) => format!(
            "Took over {} from an earlier Vitrine",
            count(number, "decision")
        ),
        Ok(Deed::Settle) => "Chose between two decisions".into(),
        Ok(Deed::Undo) => format!("Undid {}", count(number, "decision")),
        Ok(Deed::Erase) => "Erased earlier texts".into(),
        Ok(Deed::Hide) => format!("Hid {}", photos()),
        Ok(Deed::Show) => format!("Let more people see {}", photos()),
        Ok(Deed::Delete) => format!("Deleted {}", photos()),
        Ok(Deed::Publish) => format!("Decided about {} on publishing", photos()),
        Ok(Deed::Disown) => format!("Undid the adoption of {}", photos()),
        Ok(Deed::Approve) => "Recorded an approval".into(),
        Ok(Deed::Note) | Err(_) => {
            format!("Made {} with a newer Vitrine", count(number, "decision"))
        }
    };
    if about.is_empty() {
        sentence
    } else {
        format!("{sentence} · {about}")
    }
}

pub(crate) fn batch_heading(batch: &BatchNote) -> String {
    format!(
        "Kept the earlier texts of {}, for an undo · {}",
        count(batch.photos, "photo"),
        batch.title
    )
}

pub(crate) fn when_and_who(action: &Action, clock: &impl Clock) -> String {
    let time = clock.clock_time(LocalTime(action.time));
    if action.author.is_empty() {
        time
    } else {
        format!("{time}, by {}", action.author)
    }
}

/// The first few of its decisions, and how many more there are.
pub(crate) fn details(action: &Action, journal: &Journal, titles: Titles) -> Vec<String> {
    let mut entries = journal.entries_of(action.id);
    let mut details = Vec::from_iter(
        entries
            .by_ref()
            .take(SPELT_OUT)
            .flat_map(|entry| detail(entry, journal, titles)),
    );
    details.extend(
        Some(entries.count())
            .filter(|more| *more > 0)
            .map(|more| format!("… and {}", count(more, "other"))),
    );
    details
}

fn detail(entry: &Entry, journal: &Journal, titles: Titles) -> Vec<String> {
    let Some(topic) = Topic::of(&entry.subject) else {
        return Vec::new();
    };
    // Of the two sides of a conflict, it is the one that lost.
    let mut earlier = entry
        .replaces
        .iter()
        .filter_map(|id| Some(&journal.entry(*id)?.value));
    let standard =
        matches!(topic, Topic::Rules(_)).then(|| Value::of(&[standard_like(&entry.value)]));
    let before = earlier
        .find(|earlier| !topic.agrees(earlier, &entry.value))
        .or(standard.as_ref());
    let named_by = [Some(&entry.value), before]
        .into_iter()
        .flatten()
        .find(|value| matches!(value, Value::Json(_)));
    let (name, now) = (
        titled_topic_name(&topic, named_by, titles),
        value_words(&topic, &entry.value),
    );
    match (&topic, before, &entry.value) {
        (Topic::Rules(_), Some(before @ Value::Json(_)), Value::Json(_)) => {
            let added = only_in(&entry.value, before)
                .into_iter()
                .map(|part| format!("Now {part}"));
            let removed = only_in(before, &entry.value)
                .into_iter()
                .map(|part| format!("No longer {part}"));
            let changes = Vec::from_iter(added.chain(removed).take(2 * SPELT_OUT));
            if changes.is_empty() {
                vec![format!("{name}: {now}")]
            } else {
                changes
            }
        }
        (_, Some(before @ Value::Json(_)), _) => vec![format!(
            "{name}: {now} (before: {})",
            value_words(&topic, before)
        )],
        _ => vec![format!("{name}: {now}")],
    }
}

/// The default rules as a collection's first change finds them: with only the fields that these rules name.
fn standard_like(rules: &Value) -> RuleSet {
    let parts = parts_of_rules(rules).join(" ");
    let named = Vec::from_iter(parts.split(['%', '|', '+', ',']));
    RuleSet::standard_for(&|field| named.contains(&field))
}

/// The parts of some rules that the others lack.
pub(crate) fn only_in(rules: &Value, others: &Value) -> Vec<String> {
    let (mut parts, others) = (parts_of_rules(rules), parts_of_rules(others));
    parts.retain(|part| !others.contains(part));
    parts
}

pub(crate) fn outcome(outcome: HistoryOutcome) -> Message {
    let (tone, text) = match outcome {
        HistoryOutcome::Undone {
            undone,
            overtaken,
            unknown,
            repeated,
            concerns_photos,
        } => {
            let (stay, are_unknown) = (
                counted(overtaken, "other", "has", "have"),
                counted(unknown, "other", "stays", "stay"),
            );
            let still_hold = counted(repeated, "decision", "still holds", "still hold");
            let sentences = [
                (undone > 0 || repeated == 0)
                    .then(|| format!("Undid {}.", count(undone, "decision"))),
                (repeated > 0)
                    .then(|| format!("{still_hold}, because someone else decided the same.")),
                (overtaken > 0).then(|| format!("{stay} been decided anew since, and that stays.")),
                (unknown > 0).then(|| {
                    format!("{are_unknown} as decided, since what stood there before is not known.")
                }),
                concerns_photos.then(|| NOT_ON_FLICKR.into()),
            ];
            (
                Tone::Note,
                Vec::from_iter(sentences.into_iter().flatten()).join(" "),
            )
        }
        HistoryOutcome::Erased(texts) => (
            Tone::Note,
            format!(
                "Erased {}. Backups and exports that were saved earlier are not changed. A colleague's files in the \
                 team folder keep it until that browser next opens Vitrine; if it never will, delete them there.",
                count(texts, "text")
            ),
        ),
        HistoryOutcome::Unreadable(error) => (
            Tone::Alert,
            format!("History cannot be read, because {error}. Reload the page."),
        ),
    };
    Message::new(tone, text)
}
