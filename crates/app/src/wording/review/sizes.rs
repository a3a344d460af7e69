//! The finding about small pictures.

use vitrine_publish::SMALL_BELOW;

use super::findings::{Finding, Findings};
use crate::base::message::Tone;
use crate::command::PhotoGroup;
use crate::review::Sizes;
use crate::wording::figures::{count, counted};

impl Findings<'_> {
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
