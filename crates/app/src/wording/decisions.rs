//! One decision in words: what it is about, and what it says.

use serde_json::Value as Json;
use vitrine_flickr::{ContentType, SafetyLevel, Visibility};
use vitrine_harvest::Role;
use vitrine_journal::Value;
use vitrine_publish::Verdict;
use vitrine_publish::decided::{
    ALL_TAGS, Adoption, Approval, Choice, ChosenPages, NewsMark, OfPhoto, PhotoTopic, SheetPart,
    StoredCorrection, TITLE_ALONE, Topic, sheet_key,
};
use vitrine_publish::{AlbumChoice, Pages};
use vitrine_rules::{ADDED_WORDS, Field, LicenceRule, NamedPlace, RuleSet};

use super::actions::field_name;
use super::{ROLES, count, seen_by};
use crate::base::shortened;
use crate::list::Looks;

/// So many characters of a text are shown.
const SHOWN: usize = 300;

/// Gives the title of the record with this identifier, if that is at hand.
pub(crate) type Titles<'a> = &'a dyn Fn(&str) -> Option<String>;

pub(crate) fn topic_name(topic: &Topic) -> String {
    titled_topic_name(topic, None, &|_| None)
}

/// `value` is any that the topic has had, since only a value has its record's identifier.
pub(crate) fn titled_topic_name(topic: &Topic, value: Option<&Value>, titles: Titles) -> String {
    let record_name = |identifier: Option<String>, key: &str| {
        let identifier = identifier
            .filter(|own| !own.is_empty())
            .unwrap_or_else(|| key.to_owned());
        titles(&identifier).map_or(identifier, |title| format!("“{}”", shortened(&title, 80)))
    };
    match topic {
        Topic::Setting(path) => setting_name(path),
        Topic::Rules(alias) if alias == "*" => "The shared rules".into(),
        Topic::Rules(alias) if alias.starts_with(&sheet_key("")) => "The rules for a sheet".into(),
        Topic::Rules(alias) => format!("The rules for {alias}"),
        Topic::ReviewCopy { code, .. } | Topic::Approval { code, .. } => {
            format!("The review copy {code}")
        }
        Topic::Correction { record, field } => {
            let correction = value
                .and_then(Value::read::<StoredCorrection>)
                .unwrap_or_default();
            let name = corrected_name(field, value);
            format!(
                "{name} of {}",
                record_name(Some(correction.of.identifier), record)
            )
        }
        Topic::Pages { record } => {
            let chosen = value.and_then(Value::read::<ChosenPages>);
            format!(
                "Pages of {}",
                record_name(chosen.map(|chosen| chosen.of.identifier), record)
            )
        }
        Topic::SameRow { now, .. } => {
            format!("The row {}", now.rsplit('/').next().unwrap_or_default())
        }
        Topic::Choice { choice, .. } => match choice {
            Choice::Privacy => "Who can see new photos",
            Choice::Pages => "Pages of compound objects",
            Choice::Safety => "Safety level",
            Choice::ContentType => "Content type",
            Choice::HiddenFromSearch => "Hidden from Flickr's search",
            Choice::Album(_) => "Album",
            Choice::AlbumDescription => "The album's description",
            Choice::AlbumCover => "The album's cover",
            Choice::AlbumOrder => "The album's order",
            Choice::Groups(_) => "Groups",
        }
        .into(),
        Topic::Sheet {
            part: SheetPart::Looks,
            ..
        } => "Which sheet it is".into(),
        Topic::Sheet {
            part: SheetPart::Name,
            ..
        } => "The sheet's name".into(),
        Topic::Sheet {
            part: SheetPart::Whole,
            ..
        } => "The sheet is the whole collection".into(),
        Topic::Sheet {
            part: SheetPart::ReadAs,
            ..
        } => "How the file is read".into(),
        Topic::Column { field, .. } => format!(
            "The column {}",
            field.split_once(':').map_or(&**field, |(_, name)| name)
        ),
        Topic::Mark {
            mark: NewsMark::Useful,
            ..
        } => "A visitor's contribution is useful".into(),
        Topic::Mark {
            mark: NewsMark::Done,
            ..
        } => "A visitor's contribution is dealt with".into(),
        Topic::Mark {
            mark: NewsMark::Read,
            ..
        } => "A visitor's contribution has been read".into(),
        Topic::Batch { .. } | Topic::Changes { .. } | Topic::Receipt { .. } => {
            "What a batch changed".into()
        }
        Topic::Sighting(_) => "How a picture compared with earlier uploads".into(),
        Topic::Totals { .. } => "The account's numbers".into(),
        Topic::AccessValue { field, value, .. } => format!(
            "Publishing rows where {} is {}",
            field.split_once(':').map_or(&**field, |(_, name)| name),
            quoted(value)
        ),
        Topic::Statement(_) => "A rights statement that means free to use".into(),
        Topic::Photo(marker, _) | Topic::Match(marker) => {
            let item = value
                .and_then(Value::read::<OfPhoto<Json>>)
                .map(|of| of.item);
            format!("The photo of {}", record_name(item, &marker.to_string()))
        }
    }
}

/// What the value with this key is called. Only a correction of it has a line's label.
pub(crate) fn corrected_name(field: &str, correction: Option<&Value>) -> String {
    match (field, Field::from_key_on(field)) {
        (TITLE_ALONE, _) => "Title".into(),
        (ALL_TAGS, _) => "Tags".into(),
        (_, Some((Some(_), field))) => {
            format!("{} of one page", corrected_name(&field.key(), correction))
        }
        (_, Some((None, Field::Photo(field)))) => field_name(field).to_owned(),
        (_, Some((None, field))) => {
            let label = correction
                .and_then(Value::read::<StoredCorrection>)
                .map(|stored| stored.label);
            label
                .filter(|label| !label.is_empty())
                .unwrap_or_else(|| field.label().to_owned())
        }
        (key, None) => key.to_owned(),
    }
}

pub(crate) fn value_words(topic: &Topic, value: &Value) -> String {
    match (topic, value) {
        (_, Value::Erased) => "erased".into(),
        (Topic::Correction { .. }, Value::Undecided) => "as the rules give it".into(),
        (
            Topic::Mark { .. }
            | Topic::Sheet {
                part: SheetPart::Whole,
                ..
            },
            Value::Undecided,
        ) => "no".into(),
        (Topic::Photo(_, PhotoTopic::Audience), Value::Undecided) => "may be shown again".into(),
        (Topic::Photo(_, PhotoTopic::Deletion), Value::Undecided) => {
            "may be published again".into()
        }
        (_, Value::Undecided) => "not set".into(),
        _ => known_value(topic, value)
            .or_else(|| Some(plain(&value.read()?)))
            .unwrap_or_default(),
    }
}

fn known_value(topic: &Topic, value: &Value) -> Option<String> {
    Some(match topic {
        Topic::Setting(path) if path[0] == "licences" => match value.read()? {
            LicenceRule::Fixed(licence) => licence.name().into(),
            LicenceRule::None | LicenceRule::FromRights => "the account's default".into(),
        },
        Topic::Setting(path) if path[0] == "places" => {
            let places = value.read::<std::collections::BTreeMap<String, NamedPlace>>()?;
            Vec::from_iter(places.values().map(super::position)).join("; ")
        }
        Topic::Rules(_) => rules(&value.read::<Vec<RuleSet>>()?),
        Topic::Correction { .. } => quoted(&value.read::<StoredCorrection>()?.text),
        Topic::Pages { .. } => plain(&value.read::<ChosenPages>()?.numbers.into()),
        Topic::SameRow { .. } if value.read()? => "the one that was corrected earlier".into(),
        Topic::SameRow { .. } => "another than the one that was corrected earlier".into(),
        Topic::Choice { choice, .. } => return chosen(choice, value),
        Topic::Sheet {
            part: SheetPart::Looks,
            ..
        } if value.read::<Looks>()?.is_a_version() => "a version of an earlier one".into(),
        Topic::Sheet {
            part: SheetPart::Looks,
            ..
        } => "a sheet of its own".into(),
        Topic::Sheet {
            part: SheetPart::ReadAs,
            ..
        } => {
            let vitrine_harvest::ReadAs {
                worksheet,
                encoding,
            } = value.read()?;
            quoted(&worksheet.or(encoding)?)
        }
        Topic::Column { .. } => ROLES
            .iter()
            .find(|(role, _)| Some(*role) == value.read::<Role>())?
            .1
            .into(),
        Topic::Photo(_, PhotoTopic::Audience) => match value.read::<OfPhoto<Visibility>>()?.decided
        {
            Visibility::Private => "hidden".into(),
            visibility => format!("only {}", seen_by(visibility)),
        },
        Topic::Photo(_, PhotoTopic::Deletion) => "deleted".into(),
        Topic::Photo(_, PhotoTopic::Release) => {
            format!(
                "{}, although it is restricted",
                seen_by(value.read::<OfPhoto<Visibility>>()?.decided)
            )
        }
        Topic::Photo(_, PhotoTopic::Adoption)
            if value
                .read::<OfPhoto<Adoption>>()?
                .decided
                .disowned
                .is_empty() =>
        {
            "an earlier upload, adopted".into()
        }
        Topic::Photo(_, PhotoTopic::Adoption) => "not the earlier upload that was adopted".into(),
        Topic::Match(_) => match value.read::<OfPhoto<Verdict>>()?.decided {
            Verdict {
                same: Some(photo), ..
            } => format!("the earlier upload {photo}"),
            Verdict {
                none_until: Some(_),
                ..
            } => "none of the earlier uploads".into(),
            Verdict {
                later: Some(photo), ..
            } => format!("perhaps the earlier upload {photo}, left for later"),
            Verdict { different, .. } => {
                format!("unlike {}", count(different.len(), "earlier upload"))
            }
        },
        Topic::Approval { .. } => format!("approved by {}", value.read::<Approval>()?.by),
        Topic::ReviewCopy { .. }
        | Topic::Setting(_)
        | Topic::AccessValue { .. }
        | Topic::Statement(_)
        | Topic::Sheet { .. }
        | Topic::Mark { .. }
        | Topic::Sighting(_)
        | Topic::Batch { .. }
        | Topic::Changes { .. }
        | Topic::Receipt { .. }
        | Topic::Totals { .. } => {
            return None;
        }
    })
}

fn chosen(choice: &Choice, value: &Value) -> Option<String> {
    let words = match choice {
        Choice::Privacy => seen_by(value.read()?),
        Choice::Pages => match value.read()? {
            Pages::All => "every page",
            Pages::First => "the first page",
        },
        Choice::Safety => match value.read()? {
            SafetyLevel::Safe => "safe",
            SafetyLevel::Moderate => "moderate",
            SafetyLevel::Restricted => "restricted",
        },
        Choice::ContentType => match value.read()? {
            ContentType::Photo => "photo",
            ContentType::Screenshot => "screenshot",
            ContentType::Other => "art or illustration",
        },
        Choice::Album(_) => {
            return Some(match value.read()? {
                AlbumChoice::Named(title) => quoted(&title),
                AlbumChoice::Existing(id) => format!("the existing album {id}"),
            });
        }
        Choice::Groups(_) => return Some(count(value.read::<Vec<Json>>()?.len(), "group")),
        Choice::HiddenFromSearch
        | Choice::AlbumDescription
        | Choice::AlbumCover
        | Choice::AlbumOrder => return None,
    };
    Some(words.into())
}

fn rules(rule_sets: &[RuleSet]) -> String {
    let lines = Vec::from_iter(rule_sets.iter().flat_map(RuleSet::line_labels)).join(", ");
    let filters = rule_sets.iter().map(|rules| rules.filters.len()).sum();
    format!(
        "{} with {}, and the lines {}",
        count(rule_sets.len(), "rule-set"),
        count(filters, "filter"),
        shortened(&lines, SHOWN)
    )
}

/// Each part of some rules, in words that stand by themselves. Two versions can be told apart by these.
pub(crate) fn parts_of_rules(value: &Value) -> Vec<String> {
    let mut parts = Vec::new();
    let rule_sets = value
        .read::<Vec<serde_json::Map<String, Json>>>()
        .unwrap_or_default();
    for (key, part) in rule_sets.into_iter().flatten() {
        let name = key.replace('_', " ");
        match part {
            Json::Array(entries) => parts.extend(
                entries
                    .iter()
                    .map(|entry| format!("{name}: {}", plain(entry))),
            ),
            Json::Bool(is_on) => parts.extend(is_on.then_some(name)),
            part => parts.push(format!("{name}: {}", plain(&part))),
        }
    }
    parts
}

fn setting_name(path: &[String]) -> String {
    let name = match Vec::from_iter(path.iter().map(String::as_str))[..] {
        ["tags"] => "The standard tags",
        ["stop_words"] => "The words that make no tag",
        ["line_pattern"] => "The pattern of a line",
        ["waiting_time"] => "The waiting time",
        ["pages"] => "The pages that are published",
        ["covers"] => "The collections' covers",
        ["columns"] => "The uses of columns",
        ["words", key] => {
            return format!(
                "The text for {}",
                quoted(
                    ADDED_WORDS
                        .iter()
                        .find(|(own, _)| *own == key)
                        .map_or(key, |(_, words)| words)
                )
            );
        }
        ["licences", statement] => return format!("The licence for {}", quoted(statement)),
        ["places", name] => return format!("The position of {}", quoted(name)),
        ["language"] => "The preferred language",
        ["repository", "metadata_prefix"] => "The metadata format",
        ["images", "max_size"] => "The size limit",
        ["images", "template"] => "The image address template",
        ["images", "image_url"] => "The address of images",
        ["images", "thumbnail_url"] => "The address of thumbnails",
        ["images", "accept_thumbnails"] => "Publishing thumbnails",
        _ => return format!("The setting {}", path.join(".")),
    };
    name.into()
}

fn plain(value: &Json) -> String {
    let text = match value {
        Json::Null => "none".into(),
        Json::Bool(true) => "yes".into(),
        Json::Bool(false) => "no".into(),
        Json::Number(number) => number.to_string(),
        Json::String(text) => quoted(text),
        Json::Array(entries) if entries.is_empty() => "none".into(),
        Json::Array(entries) => Vec::from_iter(entries.iter().map(plain)).join(", "),
        Json::Object(keys) if keys.contains_key("none") => "none".into(),
        Json::Object(keys) => {
            let told = keys.iter().filter(|(key, _)| *key != "id");
            Vec::from_iter(told.map(|(key, value)| format!("{key} {}", plain(value)))).join(", ")
        }
    };
    shortened(&text, 2 * SHOWN)
}

fn quoted(text: &str) -> String {
    if text.is_empty() {
        "left empty".into()
    } else {
        format!("“{}”", shortened(text, SHOWN))
    }
}
