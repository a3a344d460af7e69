//! Sorts a plan's photos into the review's groups. A photo may be in several, but is counted in only one.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

use vitrine_flickr::Visibility;
use vitrine_publish::decided::Approving;
use vitrine_publish::{Action, Author, Difference, Hold, Plan, Planned, Purpose, Standing};
use vitrine_rules::{PhotoField, ProblemKind, Severity};
use vitrine_sort::Arrange;

use super::proposal::Circumstances;
use crate::base::Slices;
use crate::command::PhotoGroup;
use crate::platform::Platform;

/// Sets of changes beyond so many share one group.
pub(crate) const NAMED_CHANGES: usize = 12;

pub(crate) struct Groups {
    groups: HashMap<PhotoGroup, Group>,
    /// What an update does to each [`PhotoGroup::Changing`], the commonest first.
    pub(crate) changes: Vec<Vec<Action>>,
    /// For each planned item, what an update could do to it.
    pub(crate) actions: Vec<Vec<PlannedAction>>,
}

#[derive(Default)]
pub(crate) struct Group {
    /// Positions among the plan's items.
    pub(crate) members: Vec<usize>,
    /// How many of them are counted here, and not in another group.
    pub(crate) counted: usize,
}

pub(crate) struct PlannedAction {
    pub(crate) action: Action,
    /// The field and [`Difference::frees`] tell which of the item's differences it is part of.
    pub(crate) part_of: (PhotoField, bool),
    pub(crate) needs_a_tick: bool,
}

impl Groups {
    pub(super) async fn new(platform: &impl Platform, plan: &Plan, purpose: Purpose) -> Self {
        let (mut actions, mut slices) = (Vec::new(), Slices::new(platform));
        for (at, item) in plan.items.iter().enumerate() {
            actions.push(actions_of(item, purpose));
            slices.pause_at(at).await;
        }
        let mut sizes: BTreeMap<Vec<Action>, usize> = BTreeMap::new();
        for taken in actions
            .iter()
            .map(|actions| by_default(actions))
            .filter(|taken| !taken.is_empty())
        {
            *sizes.entry(taken).or_default() += 1;
        }
        let mut changes = Vec::from_iter(sizes.keys().cloned());
        changes.arrange_by_key(|taken| Reverse(sizes[taken]));
        changes.truncate(NAMED_CHANGES);

        let mut groups: HashMap<PhotoGroup, Group> = HashMap::new();
        for (at, item) in plan.items.iter().enumerate() {
            let own = if item.standing == Standing::Published {
                let taken = by_default(&actions[at]);
                let rank = changes
                    .iter()
                    .position(|named| *named == taken)
                    .unwrap_or(NAMED_CHANGES);
                of_published(item, purpose, (!taken.is_empty()).then_some(rank))
            } else {
                of_unpublished(item, purpose)
            };
            let albums = plan
                .may_lack_an_album(item)
                .then_some(PhotoGroup::AlbumsUnknown);
            for (nth, group) in own.into_iter().chain(albums).enumerate() {
                let group = groups.entry(group).or_default();
                if group.members.last() != Some(&at) {
                    group.members.push(at);
                    group.counted += usize::from(nth == 0);
                }
            }
        }
        Self {
            groups,
            changes,
            actions,
        }
    }

    /// Adds the groups of the photos that the job could send or show, and that nobody has approved as they are.
    pub(super) fn with_approvals(mut self, plan: &Plan, circumstances: &Circumstances) -> Self {
        for (at, item) in plan.items.iter().enumerate() {
            let is_at_stake = match (circumstances.purpose, item.standing) {
                (_, Standing::HasErrors) => false,
                _ if item.candidate.is_withheld() => false,
                (Purpose::Update, Standing::Published) => !item.differences.is_empty(),
                (Purpose::Visibility, Standing::Published) => {
                    circumstances.options.visibility != Visibility::Private
                }
                (purpose, standing) => purpose.sends_metadata() && standing != Standing::Published,
            };
            match circumstances
                .approved
                .judge(item.marker(), &item.candidate.mapped.photo)
                .filter(|_| is_at_stake)
            {
                Some(Approving::ChangedSince) => self.add(PhotoGroup::ChangedSinceApproval, at),
                Some(Approving::NotInACopy) => self.add(PhotoGroup::NotApproved, at),
                Some(Approving::Approved) | None => {}
            }
        }
        self
    }

    /// Adds an item that is counted in another group.
    pub(super) fn add(&mut self, group: PhotoGroup, at: usize) {
        self.groups.entry(group).or_default().members.push(at);
    }

    pub(crate) fn get(&self, group: PhotoGroup) -> Option<&Group> {
        self.groups.get(&group)
    }
}

fn actions_of(item: &Planned, purpose: Purpose) -> Vec<PlannedAction> {
    let made = item
        .differences
        .iter()
        .filter(|difference| purpose == Purpose::Update && !difference.is_manual());
    made.flat_map(|difference| {
        let (part_of, needs_a_tick) = (
            (difference.field, difference.frees()),
            difference.needs_consent() || difference.frees(),
        );
        difference
            .actions()
            .into_iter()
            .map(move |action| PlannedAction {
                action,
                part_of,
                needs_a_tick,
            })
    })
    .collect()
}

/// Those that are taken with every default accepted.
fn by_default(actions: &[PlannedAction]) -> Vec<Action> {
    let taken = actions.iter().filter(|planned| !planned.needs_a_tick);
    taken.map(|planned| planned.action.clone()).collect()
}

fn those_that_apply<const N: usize>(
    groups: [(bool, PhotoGroup); N],
) -> impl Iterator<Item = PhotoGroup> {
    groups
        .into_iter()
        .filter_map(|(applies, group)| applies.then_some(group))
}

fn holds(item: &Planned) -> impl Iterator<Item = PhotoGroup> {
    Hold::ALL
        .into_iter()
        .filter(|hold| item.is_held_by(*hold))
        .map(PhotoGroup::Held)
}

/// The groups of a photo that is on Flickr. It is counted in the first.
fn of_published(
    item: &Planned,
    purpose: Purpose,
    rank_of_changes: Option<usize>,
) -> Vec<PhotoGroup> {
    let differences = &item.differences;
    let has_text_by = |author| {
        differences
            .iter()
            .any(|difference| difference.author == author)
    };
    let mut groups: Vec<PhotoGroup> = match purpose {
        Purpose::Publish | Purpose::Update if item.is_withheld_on_show() => {
            vec![PhotoGroup::Withheld]
        }
        Purpose::Update if item.is_held_by(Hold::Another) && !item.is_exposed() => {
            vec![PhotoGroup::Held(Hold::Another)]
        }
        Purpose::Publish => those_that_apply([
            (item.not_compared.is_some(), PhotoGroup::NotCompared),
            (!differences.is_empty(), PhotoGroup::Differing),
        ])
        .collect(),
        Purpose::Update => those_that_apply([
            (item.is_exposed(), PhotoGroup::Exposed),
            (item.is_misstated(), PhotoGroup::Misstated),
            (item.restorable_to().is_some(), PhotoGroup::Restorable),
            (item.not_compared.is_some(), PhotoGroup::NotCompared),
            (
                rank_of_changes.is_some(),
                PhotoGroup::Changing(rank_of_changes.unwrap_or_default()),
            ),
            (
                has_text_by(Author::EditedOnFlickr),
                PhotoGroup::EditedOnFlickr,
            ),
            (has_text_by(Author::Unknown), PhotoGroup::WrittenElsewhere),
            (differences.iter().any(Difference::frees), PhotoGroup::Freed),
            (item.has_new_picture(), PhotoGroup::NewPicture),
            (
                differences.iter().any(Difference::is_manual),
                PhotoGroup::DateToRemove,
            ),
        ])
        .collect(),
        Purpose::Visibility | Purpose::Delete | Purpose::Replace => holds(item).collect(),
        Purpose::Disown if item.was_adopted() => vec![PhotoGroup::Adopted],
        Purpose::Disown if item.may_be_adopted() => vec![PhotoGroup::MarkedElsewhere],
        Purpose::Disown | Purpose::Undo => Vec::new(),
    };
    if groups.is_empty() {
        groups.push(if purpose.sends_metadata() {
            PhotoGroup::Unchanged
        } else {
            PhotoGroup::OnFlickr
        });
    }
    groups.extend(
        (purpose == Purpose::Update && item.candidate.open_statement.is_some())
            .then_some(PhotoGroup::LicenceUnchosen),
    );
    groups.extend(
        (purpose.sends_metadata() && item.lacks_marker()).then_some(PhotoGroup::LacksMarker),
    );
    groups.extend((!item.duplicates().is_empty()).then_some(PhotoGroup::Duplicated));
    groups
}

/// Likewise for a picture that has no photo of its own.
fn of_unpublished(item: &Planned, purpose: Purpose) -> Vec<PhotoGroup> {
    if !purpose.sends_metadata() {
        return Vec::new();
    }
    let problems = |severity: Severity| {
        let of_severity = item
            .candidate
            .mapped
            .problems
            .iter()
            .filter(move |problem| problem.severity == severity);
        of_severity.map(|problem| match problem.kind {
            ProblemKind::LicenceUnchosen => PhotoGroup::LicenceUnchosen,
            kind => PhotoGroup::Problem(kind),
        })
    };
    let mut groups = match item.standing {
        Standing::HasErrors => return problems(Severity::Error).collect(),
        Standing::Adoptable => return vec![PhotoGroup::Adoptable],
        Standing::InDoubt => vec![PhotoGroup::InDoubt],
        Standing::DeletedOnFlickr => vec![PhotoGroup::DeletedOnFlickr],
        Standing::FromAnotherHost => vec![PhotoGroup::FromAnotherHost],
        Standing::Moved => vec![PhotoGroup::Moved],
        Standing::New | Standing::Mentioned | Standing::Resembling | Standing::Published => {
            Vec::new()
        }
    };
    groups.extend(item.is_resembled().then_some(PhotoGroup::Resembling));
    if item.standing != Standing::Published && item.candidate.is_withheld() {
        groups.extend(problems(Severity::Error));
        return groups;
    }
    groups.extend(holds(item));
    // An update's question whether to upload anything at all is asked beside this group.
    let is_asked_about =
        purpose == Purpose::Update && matches!(item.standing, Standing::New | Standing::InDoubt);
    groups.extend(those_that_apply([
        (groups.is_empty() || is_asked_about, PhotoGroup::NotOnFlickr),
        (item.lacks_licence, PhotoGroup::LacksLicence),
        (
            item.unavailable_licence.is_some(),
            PhotoGroup::UnavailableLicence,
        ),
    ]));
    groups.extend(problems(Severity::Warning).chain(problems(Severity::Note)));
    groups
}
