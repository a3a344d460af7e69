//! Which of the pictures to upload are small. They are measured while the review is on show, and Start does not wait.

use std::collections::HashMap;

use vitrine_harvest::ImageSource;
use vitrine_publish::{Marker, SMALL_BELOW, Standing, is_small};

use super::findings::{Finding, Findings};
use super::proposal::Proposal;
use crate::base::message::Tone;
use crate::base::words::{count, counted};
use crate::command::PhotoGroup;

#[derive(Default)]
pub(super) struct Sizes {
    pub(super) small: HashMap<Marker, (u32, u32)>,
    total: usize,
    asked: usize,
    unknown: usize,
}

impl Proposal {
    /// The pictures that could be uploaded, by their positions among the plan's items.
    pub(super) fn begin_measuring(&mut self) -> Vec<(usize, ImageSource)> {
        let items = self.plan.items.iter().enumerate().filter(|(_, item)| {
            item.standing == Standing::New && self.circumstances.purpose.sends_metadata()
        });
        let pictures: Vec<_> = items
            .filter_map(|(at, item)| Some((at, item.candidate.source.clone().ok()?)))
            .collect();
        self.sizes.total = pictures.len();
        pictures
    }

    pub(super) fn note_size(&mut self, at: usize, size: Option<(u32, u32)>) {
        self.sizes.asked += 1;
        self.sizes.unknown += usize::from(size.is_none());
        if let Some(size) = size.filter(|size| is_small(*size)) {
            self.sizes.small.insert(self.plan.items[at].marker(), size);
            self.groups.add(PhotoGroup::Small, at);
        }
    }
}

impl Findings<'_> {
    /// It is one line from the start, so that the Start button below it stays where it is.
    pub(super) fn sizes(&mut self) {
        let Sizes {
            total,
            asked,
            unknown,
            ..
        } = &self.proposal.sizes;
        let rest = match (total - asked, *unknown) {
            (0, 0) => String::new(),
            (0, unknown) => format!(" {unknown} could not be measured."),
            (left, _) => format!(" Measuring {left} more…"),
        };
        let summary = |number| {
            Some(format!(
                "{} under {SMALL_BELOW} pixels.{rest}",
                counted(number, "picture", "is", "are")
            ))
        };
        let finding = match self.list(PhotoGroup::Small, summary) {
            _ if *total == 0 => return,
            photos @ Some(_) => Finding {
                tone: Tone::Warning,
                photos,
                ..Finding::default()
            },
            None => {
                let text = format!(
                    "{} measured, and none under {SMALL_BELOW} pixels.{rest}",
                    count(asked - unknown, "picture")
                );
                Finding {
                    tone: Tone::Note,
                    text: Some(text),
                    ..Finding::default()
                }
            }
        };
        self.found.push(finding);
    }
}
