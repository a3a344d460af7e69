//! Changes to photos that need no record, and so no repository: taking one down, or a batch back.

use vitrine_flickr::{PhotoId, Visibility};

use super::withdrawn::entry_of;
use super::{PendingJob, Plan, Planned, Scope};
use crate::difference::Difference;
use crate::hiding::Hider;
use crate::ledger::{Entry, Line, Step};
use crate::reason::{Reason, Task};
use crate::{Held, Ledger, Marker, Purpose, Survey};

#[derive(Debug)]
pub struct Errand {
    pub id: PhotoId,
    pub title: String,
    pub differences: Vec<Difference>,
    /// Who can see the photo now, and who will.
    pub audience: Option<[Visibility; 2]>,
    /// What has been changed since the batch, or is withheld now.
    pub left_alone: Vec<Task>,
    pub for_good: Vec<Task>,
    /// It could free the photo, show one that may be withdrawn, or bring back what a correction takes out.
    pub may_disclose: bool,
    pub(super) steps: Vec<Step>,
    /// Whether it takes away steps that a batch has left undone, which Retry would otherwise take.
    pub(super) calls_off: bool,
    pub(super) entry: Entry,
    recorded: Option<Entry>,
}

impl Errand {
    /// One with no steps yet.
    pub(super) fn for_photo(held: &Held, ledger: &Ledger, survey: &Survey) -> Option<Self> {
        let marker = held
            .marker
            .unwrap_or_else(|| Marker::of_unmarked(&held.photo.id));
        let mut entry = entry_of(
            marker,
            held.marker.is_none().then_some(&held.photo),
            ledger,
            survey,
        );
        if entry.origin.item.is_empty() {
            entry.origin.item = held.catalogued(ledger).record;
        }
        Some(Self {
            id: entry.id()?.clone(),
            title: held.photo.title.clone(),
            differences: Vec::new(),
            audience: None,
            left_alone: Vec::new(),
            for_good: Vec::new(),
            may_disclose: false,
            steps: Vec::new(),
            calls_off: false,
            entry,
            recorded: ledger.entry(marker).cloned(),
        })
    }

    pub fn marker(&self) -> Marker {
        self.entry.marker
    }

    /// The other photos with its marker, which are hidden or deleted with it.
    pub fn duplicates(&self) -> &[PhotoId] {
        &self.entry.facts.duplicates
    }

    pub fn has_steps(&self) -> bool {
        !self.steps.is_empty()
    }

    pub fn tasks(&self) -> impl Iterator<Item = Task> {
        self.steps.iter().map(Step::task)
    }

    pub(super) fn hide(&mut self) {
        let entry = &mut self.entry;
        self.audience = Some([entry.facts.visibility, Visibility::Private]);
        (entry.facts.hidden_from, entry.decided.hidden_to) = (None, Some(Visibility::Private));
        entry.drop_steps(Step::concerns_hiding);
        self.steps.extend([
            Step::Visibility(Visibility::Private),
            Step::MarkHidden(Hider::Person),
            Step::LeaveGroups,
        ]);
    }

    fn take_down(held: &Held, purpose: Purpose, ledger: &Ledger, survey: &Survey) -> Option<Self> {
        let mut errand = Self::for_photo(held, ledger, survey)?;
        if purpose == Purpose::Delete {
            errand.entry.work.steps.clear();
            errand.steps.push(Step::Delete);
        } else {
            errand.hide();
        }
        Some(errand)
    }
}

impl Plan {
    /// Hides these photos, or deletes them if that is the scope's purpose.
    pub fn to_take_down(
        photos: &[PhotoId],
        scope: Scope,
        ledger: &Ledger,
        survey: &Survey,
    ) -> Self {
        let held = photos.iter().filter_map(|id| survey.account.photo(id));
        let errands = held
            .filter_map(|held| Errand::take_down(held, scope.purpose, ledger, survey))
            .collect();
        Self {
            errands,
            ..Self::of(Vec::new(), scope, ledger, survey)
        }
    }
}

/// In a takedown, puts the photos that Flickr and the ledger know of in the place of each record whose pictures the
/// repository did not list.
pub(super) fn for_unlisted_pages(
    items: &mut Vec<Planned>,
    scope: &Scope,
    ledger: &Ledger,
    survey: &Survey,
) -> Vec<Errand> {
    let mut errands = Vec::<Errand>::new();
    if scope.purpose != Purpose::Delete
        && (scope.purpose, scope.visibility) != (Purpose::Visibility, Visibility::Private)
    {
        return errands;
    }
    items.retain(|item| {
        if !item.candidate.are_pictures_unknown() {
            return true;
        }
        let (record, earlier) = (item.candidate.parent, errands.len());
        let recorded = ledger
            .pictures_of(record, &scope.hosts)
            .filter_map(|entry| survey.account.photo(entry.id()?));
        for held in recorded.chain(survey.account.of(record, &scope.hosts)) {
            let errand = Errand::take_down(held, scope.purpose, ledger, survey);
            errands.extend(errand.filter(|new| {
                errands[earlier..]
                    .iter()
                    .all(|other| other.marker() != new.marker())
            }));
        }
        errands.len() == earlier
    });
    errands
}

impl PendingJob {
    pub(super) fn add_errand(&mut self, errand: &Errand, is_left_out: bool) {
        if errand.calls_off && !errand.has_steps() {
            return self.change(errand.entry.clone(), Vec::new(), errand.recorded.clone());
        }
        if is_left_out || !errand.has_steps() {
            let reason = if is_left_out {
                Reason::LeftOutByUser
            } else {
                Reason::LeftAsItIs
            };
            return self.push(Line::left_out(&errand.entry, reason, false), None);
        }
        self.overrules.insert(errand.marker());
        self.change(
            errand.entry.clone(),
            errand.steps.clone(),
            errand.recorded.clone(),
        );
    }
}
