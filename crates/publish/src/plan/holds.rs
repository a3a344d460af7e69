//! Reasons to hold a picture back until the user releases it.

use std::collections::{HashMap, HashSet};

use vitrine_flickr::Visibility;
use vitrine_harvest::{Access, Identity, ImageSource, Record};

use super::{Plan, Planned, Standing};
use crate::Marker;
use crate::hiding::Hider;
use crate::ledger::{Purpose, Upload};
use crate::reason::{Hold, Reason};

/// Whether everyone may see this record, or this page of it.
pub struct AccessQuestion {
    pub record: Record,
    pub part: Identity,
    /// The run can ask it, so the review need not wait for the answer.
    pub can_wait: bool,
}

impl Plan {
    /// The records and pages that the job could show, or leave on show, and whose access must be asked for. Each is
    /// given once, and those that can wait come last.
    pub fn access_to_check(&self) -> Vec<AccessQuestion> {
        let items = self
            .items
            .iter()
            .filter(|item| item.depends_on_access(self.scope.visibility));
        let (later, now): (Vec<_>, Vec<_>) =
            items.partition(|item| !self.releases && item.can_be_asked_about_later());
        let (mut questions, mut seen) = (Vec::new(), HashSet::new());
        for (items, can_wait) in [(now, false), (later, true)] {
            for item in items {
                let parts = item
                    .identities()
                    .into_iter()
                    .filter(|part| seen.insert(part.clone()));
                questions.extend(parts.map(|part| AccessQuestion {
                    record: item.candidate.record.clone(),
                    part,
                    can_wait,
                }));
            }
        }
        questions
    }

    /// Takes the answers for [`Plan::access_to_check`]. A page is as restricted as its record. What has not been asked
    /// is left to the run.
    pub fn note_access(&mut self, answers: &HashMap<Identity, Access>) {
        let visibility = self.scope.visibility;
        let has = |wanted| answers.values().any(|access| *access == wanted);
        // A run would wait for a repository that answers nothing. She can decide without it.
        let is_silent = has(Access::NotAnswered) && !has(Access::Open);
        self.is_access_told = has(Access::Open)
            && !has(Access::NotStated)
            && self.items.iter().any(Planned::can_be_asked_about_later);
        self.access_unasked.clear();
        for item in self
            .items
            .iter_mut()
            .filter(|item| item.depends_on_access(visibility))
        {
            let own = item
                .identities()
                .map(|identity| answers.get(&identity).copied());
            match own.into_iter().max().flatten() {
                Some(Access::Restricted) => item.holds.push(Hold::Restricted),
                Some(Access::NotAnswered) => item.holds.push(Hold::AccessUnknown),
                _ if !own.contains(&None) => {}
                _ if item.can_be_asked_about_later() && !is_silent => {
                    self.access_unasked.push(item.marker())
                }
                _ => item.holds.push(Hold::AccessUnknown),
            }
        }
    }

    /// The pictures that a run asks about, each just before it is sent or shown.
    pub fn access_unasked(&self) -> &[Marker] {
        &self.access_unasked
    }
}

/// Of the items that name one picture, that which is on Flickr keeps it, or else the first.
pub(super) fn note_shared_pictures(items: &mut [Planned]) {
    let source = |item: &Planned| item.candidate.source.clone().ok();
    let is_new = |item: &Planned| matches!(item.standing, Standing::New | Standing::Resembling);
    let mut taken = HashSet::new();
    taken.extend(
        items
            .iter()
            .filter(|item| item.standing == Standing::Published)
            .filter_map(source),
    );
    for item in items
        .iter_mut()
        .filter(|item| is_new(item) && item.holds.is_empty())
    {
        if source(item).is_some_and(|source| !taken.insert(source)) {
            item.holds.push(Hold::SharedPicture);
        }
    }
}

impl Planned {
    /// Whether this hold keeps it from being uploaded or shown.
    pub fn is_held_by(&self, hold: Hold) -> bool {
        let would_be_shown = match self.standing {
            Standing::Published if self.purpose == Purpose::Update => {
                matches!(hold, Hold::UnknownRights | Hold::Another)
            }
            Standing::Published => matches!(self.purpose, Purpose::Visibility | Purpose::Replace),
            Standing::Adoptable | Standing::HasErrors => false,
            _ => self.purpose.sends_metadata(),
        };
        would_be_shown && self.holds.contains(&hold)
    }

    /// Whether others can see its photo, although the repository has come to restrict the item.
    pub fn is_exposed(&self) -> bool {
        (self.standing, self.purpose) == (Standing::Published, Purpose::Update)
            && self.entry.facts.visibility != Visibility::Private
            && self.holds.contains(&Hold::Restricted)
    }

    /// Whether others can see its photo, although it is marked as never to be published.
    pub fn is_withheld_on_show(&self) -> bool {
        self.standing == Standing::Published
            && self.entry.facts.visibility != Visibility::Private
            && self.candidate.is_withheld()
    }

    /// Whether others can see its photo under a licence that its rights statement contradicts.
    pub fn is_misstated(&self) -> bool {
        (self.standing, self.purpose) == (Standing::Published, Purpose::Update)
            && self.entry.facts.visibility != Visibility::Private
            && self.holds.contains(&Hold::Licence)
    }

    /// Whether others can see its photo, which no update corrects while one of its corrections is unsettled.
    pub fn shows_uncorrected_text(&self) -> bool {
        self.not_compared.is_some()
            && self.entry.facts.visibility != Visibility::Private
            && self.candidate.has_unsettled_correction()
    }

    /// Who could see its photo before an update hid it, if the cause of that has gone and no person has hidden it since.
    pub fn restorable_to(&self) -> Option<Visibility> {
        let is_back = (self.standing, self.purpose) == (Standing::Published, Purpose::Update)
            && self.holds.is_empty()
            && self.entry.hider() != Some(Hider::Person);
        self.entry
            .facts
            .hidden_from
            .filter(|_| is_back && self.entry.facts.visibility == Visibility::Private)
    }

    fn depends_on_access(&self, visibility: Visibility) -> bool {
        let entry = &self.entry;
        let is_private = entry.facts.visibility == Visibility::Private;
        let shown_to = match (self.standing, self.purpose) {
            (Standing::HasErrors, _) => None,
            (Standing::Published, Purpose::Update) if is_private => entry.facts.hidden_from,
            (Standing::Published, Purpose::Update | Purpose::Replace) if !is_private => {
                Some(entry.facts.visibility)
            }
            (Standing::Published, Purpose::Visibility) => Some(visibility).filter(|_| {
                visibility != Visibility::Private && entry.facts.visibility != Visibility::Public
            }),
            (Standing::Published, _) => None,
            (_, purpose) => purpose.sends_metadata().then_some(visibility),
        };
        shown_to.is_some_and(|visibility| !entry.is_released_for(visibility))
    }

    /// A run knows a picture only by its source, and asks only before it sends or shows it.
    fn can_be_asked_about_later(&self) -> bool {
        let is_contentdm =
            |source: Option<&ImageSource>| matches!(source, Some(ImageSource::Contentdm { .. }));
        match self.standing {
            // It is known to have been restricted, and only a review can release it.
            _ if self.entry.upload == Upload::Failed(Reason::IsRestricted)
                || self.entry.decided.released_for.is_some() =>
            {
                false
            }
            Standing::Published => {
                self.purpose == Purpose::Visibility
                    && is_contentdm(self.entry.origin.source.as_ref())
            }
            Standing::InDoubt => false,
            _ => is_contentdm(self.candidate.source.as_ref().ok()),
        }
    }

    fn identities(&self) -> [Identity; 2] {
        [
            Identity::of(&self.candidate.record),
            self.candidate.identity.clone(),
        ]
    }
}
