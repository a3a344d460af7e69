//! What the user makes of visitors' contributions. Each mark is a decision of its own, so no tab erases another's.

use std::cell::Ref;
use std::collections::HashSet;
use std::rc::Rc;

use vitrine_journal::Value;
use vitrine_publish::decided::{Decision, Deed, Kind, NewsMark, Topic};

use super::OfAccount;
use super::finds::{Find, PhotoNews};
use super::news::News;
use crate::command::Mark;
use crate::platform::Platform;

/// Each as the photo's id, the find's key and the mark.
#[derive(Default)]
pub(crate) struct Marks(HashSet<(String, String, NewsMark)>);

impl Marks {
    pub(crate) fn has(&self, photo: &str, find: &Find, mark: NewsMark) -> bool {
        !self.0.is_empty() && self.0.contains(&(photo.to_owned(), find.key(), mark))
    }

    /// What someone has marked in any way has been read.
    pub(crate) fn is_unread(&self, photo: &str, find: &Find) -> bool {
        ![NewsMark::Read, NewsMark::Useful, NewsMark::Done]
            .into_iter()
            .any(|mark| self.has(photo, find, mark))
    }

    /// The visitors' contributions to the photo that have this mark. `None` stands for all.
    pub(crate) fn filtered<'a>(
        &'a self,
        photo: &'a PhotoNews,
        filter: Option<Mark>,
    ) -> impl Iterator<Item = &'a Find> {
        photo.by_visitors().filter(move |find| match filter {
            None => true,
            Some(Mark::New) => self.is_unread(&photo.id, find),
            Some(Mark::Useful) => self.has(&photo.id, find, NewsMark::Useful),
            Some(Mark::Done) => self.has(&photo.id, find, NewsMark::Done),
        })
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

    /// For the photo with this id, or for all that the search finds.
    pub(crate) fn mark_read(&self, only: Option<&str>, is_read: bool) {
        let (account, marks, mut decisions, mut title) =
            (self.account(), self.marks(), Vec::new(), String::new());
        for photo in self
            .found(None)
            .photos
            .iter()
            .map(|at| Ref::map(self.photos(), |photos| &photos[*at]))
        {
            if only == Some(&photo.id) {
                title.clone_from(&photo.title);
            } else if only.is_some() {
                continue;
            }
            let changing = photo
                .by_visitors()
                .filter(|find| marks.has(&photo.id, find, NewsMark::Read) != is_read);
            decisions.extend(
                changing.map(|find| {
                    decision(&account, &photo.id, &find.key(), NewsMark::Read, is_read)
                }),
            );
        }
        self.decided.decide(Deed::MarkNews, &title, decisions);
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
