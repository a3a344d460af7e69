//! Makes corrections of what Flickr has, where the user has said that it is to stay.

use std::rc::Rc;

use vitrine_publish::decided::Deed;
use vitrine_publish::{Difference, Mapper, PageOf, Planned};
use vitrine_rules::Field;

use super::Corrections;
use crate::platform::Platform;

impl<P: Platform> Corrections<P> {
    /// The pictures of one record follow each other.
    pub(crate) fn keep_flickrs(
        self: &Rc<Self>,
        mapper: &Mapper,
        kept: Vec<(&Planned, &Difference)>,
    ) {
        let mut decisions = Vec::new();
        for own in kept.chunk_by(|(a, _), (b, _)| {
            a.candidate.record.identifier() == b.candidate.record.identifier()
        }) {
            let record = &own[0].0.candidate.record;
            decisions.extend(self.decisions(mapper, record, |edits| {
                for (Planned { candidate, .. }, difference) in own {
                    let page = candidate.page.as_ref().map(|page| PageOf {
                        id: candidate.marker.page_id(),
                        number: page.number,
                        title: page.title.clone(),
                    });
                    let value =
                        mapper.value_on(record, page.as_ref(), Field::Photo(difference.field));
                    if let Some((value, text)) =
                        value.zip(difference.correction_to_keep(&candidate.mapped.photo))
                    {
                        edits.change_on(page.map(|page| page.id), |edits| {
                            edits.correct(&value, &text)
                        });
                    }
                }
            }));
        }
        self.settings
            .decided()
            .decide(Deed::Correct, self.list.read().title(), decisions);
    }
}
