//! Find and replace, in the values of the selected records or of all that are on show.

use std::cell::Ref;
use std::rc::Rc;
use std::time::Duration;

use vitrine_rules::Value;

use super::{Change, Corrections, records_in};
use crate::base::Failure;
use crate::command::Replacement;
use crate::platform::Platform;
use crate::rules::MapperEdition;

/// Looking starts once typing has paused for this long.
const LOOK_AFTER: Duration = Duration::from_millis(150);

#[derive(Default)]
pub(crate) enum Search {
    #[default]
    None,
    Looking,
    /// The numbers count records.
    Done {
        found: usize,
        among: usize,
        are_selected: bool,
        /// Those whose pages could not be listed.
        unlisted: usize,
    },
    Failed(Failure),
}

#[derive(Default)]
pub(crate) struct Replacements {
    pub(crate) search: Search,
    pub(crate) changes: Vec<Change>,
    /// What the values were made from when they were found.
    edition: MapperEdition,
}

impl<P: Platform> Corrections<P> {
    pub(crate) fn replacements(&self) -> Ref<'_, Replacements> {
        self.replacements.borrow()
    }

    pub(crate) fn find(self: &Rc<Self>, replacement: Replacement) {
        self.looking.cancel();
        self.replacements.take();
        if replacement.find.is_empty() {
            return;
        }
        self.replacements.borrow_mut().search = Search::Looking;
        let this = self.clone();
        self.looking.start(&self.context, async move {
            this.context.platform.sleep(LOOK_AFTER).await;
            this.context.until(|| !this.is_working()).await;
            let (records, edition) = (this.shown.chosen(true), this.mapping.edition());
            let (among, are_selected) = (records.len(), this.shown.selected() > 0);
            let new_text = |_: &_, value: &Value| {
                replaced(value.text(), &replacement).filter(|_| value.field.is_text())
            };
            let changes = this.changes(records, &new_text, true).await;
            let search = match &changes {
                Err(failure) => Search::Failed(failure.clone()),
                Ok((changes, unlisted)) => Search::Done {
                    found: records_in(changes),
                    unlisted: *unlisted,
                    among,
                    are_selected,
                },
            };
            this.replacements.replace(Replacements {
                search,
                changes: changes.unwrap_or_default().0,
                edition,
            });
            this.context.changed();
        });
    }

    /// Makes the changes that are on show, unless another tab has changed the values meanwhile.
    pub(crate) fn replace_all(self: &Rc<Self>) {
        let Replacements {
            changes, edition, ..
        } = self.replacements.take();
        self.in_turn(async move |this| {
            let changes = if edition == this.mapping.edition() {
                &changes[..]
            } else {
                &[]
            };
            this.apply(changes, None, &|_| {}).await
        });
    }
}

/// `None` if it is not found. An address is left alone, unless an address is what is looked for.
fn replaced(
    text: &str,
    Replacement {
        find,
        with,
        minds_capitals,
    }: &Replacement,
) -> Option<String> {
    let is_same =
        |a: char, b: char| a == b || !minds_capitals && a.to_lowercase().eq(b.to_lowercase());
    let length_at = |rest: &str| {
        let mut found = rest.chars();
        find.chars().try_fold(0, |length, wanted| {
            found
                .next()
                .filter(|other| is_same(*other, wanted))
                .map(|other| length + other.len_utf8())
        })
    };
    let is_in_address = |at: usize| {
        !find.contains("://")
            && text[..at]
                .rsplit(char::is_whitespace)
                .next()
                .is_some_and(|word| word.contains("://"))
    };
    let (mut result, mut copied) = (String::new(), 0);
    for (at, _) in text.char_indices() {
        if let Some(length) = length_at(&text[at..]).filter(|_| at >= copied && !is_in_address(at))
        {
            let found = &text[at..at + length];
            result.extend([&text[copied..at], &cased_like(found, find, with)]);
            copied = at + length;
        }
    }
    (copied > 0).then(|| result + &text[copied..])
}

/// `with` in the capitals of what was found, where those are not the capitals that were typed to find it.
fn cased_like(found: &str, find: &str, with: &str) -> String {
    let begins_with_capital = |text: &str| text.starts_with(char::is_uppercase);
    let mut rest = with.chars();
    match rest.next() {
        _ if found != find && found.chars().nth(1).is_some() && found == found.to_uppercase() => {
            with.to_uppercase()
        }
        Some(first) if begins_with_capital(found) && !begins_with_capital(find) => {
            first.to_uppercase().chain(rest).collect()
        }
        Some(first) if !begins_with_capital(found) && begins_with_capital(find) => {
            first.to_lowercase().chain(rest).collect()
        }
        _ => with.to_owned(),
    }
}
