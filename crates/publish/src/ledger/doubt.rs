//! Publishing an item anew while an earlier upload of it may yet turn up.

use vitrine_flickr::Visibility;

use super::{Entry, Step};
use crate::field::Edit;

impl Entry {
    /// Takes over `earlier`'s unconfirmed upload, and adds the steps that bring the photo up to date
    /// whether that upload or a new one arrives.
    pub(crate) fn inherit_doubt(&mut self, earlier: &Self) {
        let (wanted, sent) = (
            self.intended(),
            [earlier.facts.photo.clone(), earlier.intended()],
        );
        self.upload = earlier.upload.clone();
        self.facts.photo = earlier.facts.photo.clone();
        self.drop_steps(|step| {
            matches!(
                step,
                Step::Edit(Edit::Text { .. }) | Step::Edit(Edit::Tags { .. })
            )
        });
        if sent
            .iter()
            .any(|sent| (&sent.title, &sent.description) != (&wanted.title, &wanted.description))
        {
            self.work.steps.push(Step::Edit(Edit::Text {
                title: Some(wanted.title),
                description: Some(wanted.description),
            }));
        }
        if sent.iter().any(|sent| sent.tags != wanted.tags) {
            let unwanted = sent
                .iter()
                .flat_map(|sent| &sent.tags)
                .filter(|tag| !wanted.tags.contains(tag));
            self.work.steps.push(Step::Edit(Edit::Tags {
                remove: unwanted.cloned().collect(),
                add: wanted.tags,
            }));
        }
        // The earlier file may have had a place in it.
        let had_place = sent.iter().any(|sent| sent.place.is_some())
            || earlier.work.steps.contains(&Step::Edit(Edit::Place(None)));
        if wanted.place.is_none() && had_place {
            self.work.steps.push(Step::Edit(Edit::Place(None)));
        }
        if earlier.facts.visibility != self.facts.visibility
            || earlier.work.steps.iter().any(Step::concerns_visibility)
        {
            let groups: Vec<Step> = self
                .work
                .steps
                .extract_if(.., |step| matches!(step, Step::Group(_)))
                .collect();
            self.add_step(Step::Visibility(self.facts.visibility));
            self.work.steps.extend(groups);
            // Until the visibility step is taken, the photo may be more visible than is wanted.
            if earlier.facts.visibility == Visibility::Public {
                self.facts.visibility = Visibility::Public;
            }
        }
    }
}
