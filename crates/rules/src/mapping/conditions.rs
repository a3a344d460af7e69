//! Decides whether a rule-set's filters take a record.

use crate::fault::UnplacedFault;
use crate::fields::{FieldId, FieldNames, Record};
use crate::pattern::Pattern;
use crate::template::is_field_name;
use crate::text::repeats;
use crate::{Filter, Test};

#[derive(Clone, Debug)]
pub(super) struct Conditions {
    /// `None` stands for a broken filter.
    pub list: Vec<Option<Condition>>,
    pub any: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    Yes,
    No,
    /// The answer rests on a broken filter.
    Unknown,
}

impl Conditions {
    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    /// With `for_some_page`, a filter on a field of pages counts as met.
    pub fn evaluate(&self, record: &Record<'_>, for_some_page: bool) -> Verdict {
        let mut working = self.list.iter().flatten();
        if self.is_empty() {
            Verdict::Yes
        } else if working.any(|condition| {
            (for_some_page && condition.is_of_page || condition.holds(record)) == self.any
        }) {
            // One match settles "any", and one miss settles "all".
            if self.any { Verdict::Yes } else { Verdict::No }
        } else if self.list.iter().any(Option::is_none) {
            Verdict::Unknown
        } else if self.any {
            Verdict::No
        } else {
            Verdict::Yes
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Condition {
    field: [FieldId; 1],
    check: Check,
    is_of_page: bool,
}

/// Texts are [`folded`].
#[derive(Clone, Debug)]
enum Check {
    Contains(String),
    Lacks(String),
    StartsWith(String),
    Is(String),
    Missing,
    Pattern(Pattern),
}

impl Condition {
    pub fn new(filter: &Filter, names: &mut FieldNames) -> Result<Self, UnplacedFault> {
        let whole = |message| Err(UnplacedFault::new(0..filter.value.len(), message));
        let text = folded(filter.value.trim());
        let check = match filter.test {
            Test::NotUnderstood => {
                return whole(
                    "This filter was not understood when it was imported. Write it again here, or delete it.",
                );
            }
            _ if !is_field_name(filter.field.trim()) => {
                return Err(UnplacedFault::new(
                    0..0,
                    "Choose the field to look in, such as dc:title.",
                ));
            }
            Test::IsMissing => Check::Missing,
            Test::Pattern => Check::Pattern(Pattern::new(&filter.value)?),
            _ if text.is_empty() => return whole("Type the text to look for."),
            Test::Contains => Check::Contains(text),
            Test::Lacks => Check::Lacks(text),
            Test::StartsWith => Check::StartsWith(text),
            Test::Is => Check::Is(text),
        };
        Ok(Self {
            field: [names.id(filter.field.trim())],
            check,
            is_of_page: filter.is_on_pages(),
        })
    }

    fn holds(&self, record: &Record<'_>) -> bool {
        let mut values = record.values(&self.field);
        // CONTENTdm sends repeats as one value, so each of them counts as well as the whole.
        let whole_or_repeat = |value: &str, test: &dyn Fn(&str) -> bool| {
            let value = folded(value);
            test(&value) || repeats(&value).any(test)
        };
        match &self.check {
            Check::Missing => values.next().is_none(),
            Check::Pattern(pattern) => values.any(|value| pattern.matches(value)),
            Check::Contains(text) => values.any(|value| folded(value).contains(text)),
            Check::Lacks(text) => !values.any(|value| folded(value).contains(text)),
            Check::StartsWith(text) => {
                values.any(|value| whole_or_repeat(value, &|item| item.starts_with(text)))
            }
            Check::Is(text) => values.any(|value| whole_or_repeat(value, &|item| item == text)),
        }
    }
}

/// The text in lower case, with plain spaces.
/// Pasted text brings no-break spaces, which no one can tell from plain ones.
fn folded(text: &str) -> String {
    let lower = text.to_lowercase();
    if lower.is_ascii() {
        lower
    } else {
        lower.replace(['\u{a0}', '\u{202f}'], " ")
    }
}
