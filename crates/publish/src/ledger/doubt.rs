//! Publishing an item anew while an earlier upload of it may yet turn up.

use vitrine_flickr::Visibility;

use super::{Entry, Step};

impl Entry {
    /// Takes over `earlier`'s unconfirmed upload, and adds the steps that bring the photo up to date
    /// whether that upload or a new one arrives.
    pub(crate) fn inherit_doubt(&mut self, earlier: &Self) {
        let (wanted, sent) = (self.intended(), [earlier.photo.clone(), earlier.intended()]);
        self.upload = earlier.upload.clone();
        self.photo = earlier.photo.clone();
        self.drop_steps(|step| matches!(step, Step::Text { .. } | Step::Tags { .. }));
        if sent
            .iter()
            .any(|sent| (&sent.title, &sent.description) != (&wanted.title, &wanted.description))
        {
            self.steps.push(Step::Text {
                title: Some(wanted.title),
                description: Some(wanted.description),
            });
        }
        if sent.iter().any(|sent| sent.tags != wanted.tags) {
            let unwanted = sent
                .iter()
                .flat_map(|sent| &sent.tags)
                .filter(|tag| !wanted.tags.contains(tag));
            self.steps.push(Step::Tags {
                remove: unwanted.cloned().collect(),
                add: wanted.tags,
            });
        }
        // The earlier file may have had a place in it.
        let had_place = sent.iter().any(|sent| sent.place.is_some())
            || earlier.steps.contains(&Step::Place(None));
        if wanted.place.is_none() && had_place {
            self.steps.push(Step::Place(None));
        }
        if earlier.visibility != self.visibility
            || earlier.steps.iter().any(Step::concerns_visibility)
        {
            let groups: Vec<Step> = self
                .steps
                .extract_if(.., |step| matches!(step, Step::Group(_)))
                .collect();
            self.add_step(Step::Visibility(self.visibility));
            self.steps.extend(groups);
            // Until the visibility step is taken, the photo may be more visible than is wanted.
            if earlier.visibility == Visibility::Public {
                self.visibility = Visibility::Public;
            }
        }
    }
}
