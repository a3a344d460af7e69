//! What the user makes of visitors' contributions. Each mark is a decision of its own, so no tab erases another's.

use std::collections::HashSet;
use std::rc::Rc;

use vitrine_journal::Value;
use vitrine_publish::decided::{Decision, Deed, Kind, NewsMark, Topic};

use super::OfAccount;
use super::news::{Find, News};
use crate::platform::Platform;

/// Each as the photo's id, the find's key and the mark.
#[derive(Default)]
pub(crate) struct Marks(HashSet<(String, String, NewsMark)>);

impl Marks {
    pub(crate) fn has(&self, photo: &str, find: &Find, mark: NewsMark) -> bool {
        !self.0.is_empty() && self.0.contains(&(photo.to_owned(), find.key(), mark))
    }
}

impl<P: Platform> News<P> {
    /// Those of the account that is signed in. A mark that one colleague set and another took off counts as set.
    pub(crate) fn marks(&self) -> Rc<Marks> {
        let (account, in_force) = (self.account(), self.decided.in_force());
        self.marks.get(
            OfAccount {
                account: account.clone(),
                edition: self.decided.edition(&[Kind::Mark]),
            },
            || {
                let set = in_force
                    .topics(Kind::Mark, &[&account])
                    .into_iter()
                    .filter(|topic| in_force.read(topic) == Some(true));
                let marks = set.filter_map(|topic| match topic {
                    Topic::Mark {
                        photo, find, mark, ..
                    } => Some((photo, find, mark)),
                    _ => None,
                });
                Rc::new(Marks(marks.collect()))
            },
        )
    }

    pub(crate) fn mark(&self, photo: &str, find: &str, mark: NewsMark, is_on: bool) {
        let title = self
            .photos()
            .iter()
            .find(|other| other.id == photo)
            .map(|photo| photo.title.clone());
        let decision = decision(&self.account(), photo, find, mark, is_on);
        self.decided
            .decide(Deed::MarkNews, &title.unwrap_or_default(), vec![decision]);
    }
}

pub(super) fn decision(
    account: &str,
    photo: &str,
    find: &str,
    mark: NewsMark,
    is_on: bool,
) -> Decision {
    let topic = Topic::Mark {
        account: account.to_owned(),
        photo: photo.to_owned(),
        find: find.to_owned(),
        mark,
    };
    (topic, Value::of(&is_on.then_some(true)))
}
