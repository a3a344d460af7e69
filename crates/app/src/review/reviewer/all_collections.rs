//! One review of every collection that has photos. Each is opened in turn, and gets a proposal of its own.

use std::cell::Ref;
use std::collections::{BTreeSet, HashSet};

use vitrine_flickr::PhotoId;
use vitrine_publish::{KnownCollections, Purpose};

use super::{Asked, Reviewer, Stage};
use crate::base::Failure;
use crate::list::{Phase, Provenance};
use crate::platform::{FocusTarget, Platform};
use crate::review::proposal::Proposal;

pub(crate) struct CollectionPart {
    pub(crate) provenance: Provenance,
    /// `Ok(None)` for the one on show. One that could not be read is left alone.
    pub(crate) proposal: Result<Option<Box<Proposal>>, Failure>,
}

impl<P: Platform> Reviewer<P> {
    pub(crate) fn parts(&self) -> Ref<'_, Vec<CollectionPart>> {
        self.parts.borrow()
    }

    pub(crate) fn show_collection(&self, at: usize) {
        let (Stage::Ready(shown), parts) =
            (&mut *self.stage.borrow_mut(), &mut *self.parts.borrow_mut())
        else {
            return;
        };
        let before = parts
            .iter()
            .position(|part| matches!(part.proposal, Ok(None)));
        if let Some(before) = before
            && let Some(wanted) = parts
                .get_mut(at)
                .and_then(|part| part.proposal.as_mut().ok()?.take())
        {
            let why = shown.why.clone();
            parts[before].proposal = Ok(Some(std::mem::replace(shown, wanted)));
            shown.why = why;
            self.context.focus(FocusTarget::Review);
        }
    }

    /// Gives the proposal to show first.
    pub(super) async fn propose_for_all(&self) -> Result<Proposal, Failure> {
        let connection = self.repository.connection().ok_or(Failure::NoRepository)?;
        let (session, survey) = self.survey_account().await?;
        let aliases = connection
            .collections
            .iter()
            .map(|collection| collection.alias.as_str());
        let known = KnownCollections::new(aliases, &connection.site.host_names());
        let with_photos = {
            let ledger = session.ledger();
            HashSet::<_>::from_iter(
                survey
                    .account()
                    .shown()
                    .filter_map(|held| held.collection(&ledger, &known).map(str::to_owned)),
            )
        };
        let (was_open, mut parts) = (self.list.read().origin.clone(), Vec::new());
        for collection in connection
            .collections
            .iter()
            .filter(|collection| with_photos.contains(&collection.alias))
        {
            self.made_from.take();
            self.repository.open_collection(&collection.alias);
            let proposed = self
                .propose(&Asked::to(Purpose::Update))
                .await
                .and_then(|proposal| {
                    let status = &self.list.read().status;
                    let is_whole = status.phase == Phase::Loaded && !status.is_outdated();
                    is_whole
                        .then_some(proposal)
                        .ok_or(Failure::CollectionUnread)
                });
            parts.push(CollectionPart {
                provenance: Provenance::Collection(collection.alias.clone()),
                proposal: proposed.map(|proposal| Some(Box::new(proposal))),
            });
        }
        leave_to_owners(&mut parts, |photo| {
            let held = survey.account().photo(photo)?;
            held.collection(&session.ledger(), &known)
                .map(str::to_owned)
        });
        let is_listed = |alias: &&String| {
            connection
                .collections
                .iter()
                .any(|collection| collection.alias == **alias)
        };
        let others = BTreeSet::from_iter(
            with_photos
                .iter()
                .filter(|alias| !is_listed(alias))
                .map(|alias| Provenance::of(alias)),
        );
        let unread = Vec::from_iter(
            connection
                .collections
                .iter()
                .filter(|own| with_photos.contains(&own.alias))
                .map(|own| own.title.clone()),
        );
        parts.extend(others.into_iter().map(|provenance| CollectionPart {
            provenance,
            proposal: Err(Failure::NotInRepository),
        }));
        self.made_from.take();
        if let Some(origin) =
            was_open.filter(|origin| self.list.read().origin.as_ref() != Some(origin))
        {
            self.list.open(origin);
            self.list.loaded().await;
        }
        self.made_from.replace(Some(self.present_inputs()));
        let first = parts
            .iter_mut()
            .find_map(|part| part.proposal.as_mut().ok()?.take());
        let lack = if unread.is_empty() {
            Failure::NoCollectionHasPhotos
        } else {
            Failure::NoCollectionRead(unread)
        };
        let first = first.ok_or(lack)?;
        self.parts.replace(parts);
        Ok(*first)
    }
}

/// An item may be in two sets, whose rules differ. Only the one through which it was published updates its photo.
fn leave_to_owners(parts: &mut [CollectionPart], owner: impl Fn(&PhotoId) -> Option<String>) {
    let mut proposals = Vec::from_iter(
        parts
            .iter_mut()
            .filter_map(|part| part.proposal.as_mut().ok()?.as_mut()),
    );
    let mut owned = HashSet::new();
    for plan in proposals.iter().map(|proposal| &proposal.plan) {
        let photos = plan
            .items
            .iter()
            .filter_map(|item| Some(item.on_flickr()?.0));
        owned.extend(
            photos
                .filter(|photo| owner(photo).as_deref() == Some(plan.alias()))
                .cloned(),
        );
    }
    for proposal in &mut proposals {
        let is_anothers = |photo: &PhotoId| {
            owned.contains(photo) && owner(photo).as_deref() != Some(proposal.plan.alias())
        };
        let items = proposal.plan.items.iter().filter(|item| {
            item.on_flickr()
                .is_some_and(|(photo, _)| is_anothers(photo))
        });
        proposal.leave_out(items.map(|item| item.marker()).collect());
    }
}
