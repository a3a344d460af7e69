//! The findings about new records that the account's other photos may show.

use vitrine_publish::Answer;

use super::findings::{Finding, Findings, PhotoList};
use crate::base::message::{Control, Tone};
use crate::command::{Command, Decision, PhotoGroup};
use crate::review::{Compared, PairState, Proposal, Tally};
use crate::wording::figures::{count, counted, figure};

/// What matching came to, if it has just ended.
pub(crate) fn matched(proposal: &Proposal) -> Option<String> {
    let Tally { sure, to_look_at } = proposal.pairs.at_first;
    proposal
        .circumstances
        .compared
        .as_ref()
        .map(|_| format!("Matched: {sure} sure, {to_look_at} to look at"))
}

impl Findings<'_> {
    pub(super) fn earlier_uploads(&mut self) {
        let circumstances = &self.proposal.circumstances;
        if let Some(compared) = &circumstances.compared {
            self.unread(compared);
        }
        self.resembling();
        let records = self.proposal.plan.corrections_left_behind();
        if records > 0 && self.proposal.job.moved() > 0 {
            let text = format!(
                "{} corrections from the earlier site that no match carries over, since those follow only a photo. \
                 “Export corrections” under Rules lists them all.",
                counted(records, "record", "has", "have")
            );
            self.say(Tone::Warning, text, Vec::new());
        }
        if let records @ 1.. = self.proposal.job.corrected_twice() {
            let text = format!(
                "{} corrected one way here and another way at the earlier site. The photo keeps its text, \
                 and “Update” shows both and asks.",
                counted(records, "record", "was", "were")
            );
            self.say(Tone::Warning, text, Vec::new());
        }
        match &circumstances.compared {
            Some(compared) => self.twins(compared),
            None if circumstances.strangers > 0 => {
                let text = format!(
                    "{} to no record here. Matching finds those with no caption too.",
                    counted(
                        circumstances.strangers,
                        "photo",
                        "on Flickr belongs",
                        "on Flickr belong"
                    )
                );
                self.say(
                    Tone::Note,
                    text,
                    vec![Control::button(
                        "Match earlier uploads",
                        Command::MatchEarlierUploads,
                    )],
                );
            }
            None => {}
        }
    }

    fn resembling(&mut self) {
        let (proposal, pairs) = (self.proposal, &self.proposal.pairs);
        let Tally { sure, to_look_at } = proposal.tally();
        let has_matched = proposal.circumstances.compared.is_some();
        let can_accept =
            sure > 0 || has_matched && pairs.at_first.sure > 0 && !pairs.are_sure_accepted;
        let is_any_open = proposal
            .members(PhotoGroup::Resembling)
            .any(|item| proposal.state_of(item) == PairState::Open);
        let is_any_sure_by_text = proposal.members(PhotoGroup::Resembling).any(|item| {
            let verdicts = &proposal.decisions.verdicts;
            let is_unseen = matches!(item.answer(verdicts), Answer::Open(likeness) if likeness.closeness.is_none());
            is_unseen && item.has_sure_match(verdicts)
        });
        let rest = if proposal.circumstances.only_matches {
            "Those to look at are other pictures"
        } else {
            "Those to look at are other pictures: upload them"
        };
        let offered = [
            (
                can_accept,
                "Accept the sure matches",
                Decision::AcceptSureMatches,
            ),
            (
                !pairs.order.is_empty() && pairs.shown.is_none(),
                "Compare them",
                Decision::ShowPair(0),
            ),
            (is_any_open, rest, Decision::NoneOfTheRest),
        ];
        let controls = offered.into_iter().filter(|(is_offered, ..)| *is_offered);
        let controls = controls
            .map(|(_, label, decision)| Control::button(label, Command::Decide(decision)))
            .collect();
        let (text, tone) = match sure + to_look_at {
            0 if pairs.order.is_empty() && !has_matched => return,
            0 if pairs.order.is_empty() => ("No earlier upload needs your eye.".into(), Tone::Note),
            0 => (
                "Every record that resembled an earlier upload has its answer.".into(),
                Tone::Note,
            ),
            held => (
                format!(
                    "{} held back, since an earlier upload may show the same picture: {} sure, {} to look at.{}",
                    counted(held, "record", "is", "are"),
                    figure(sure),
                    figure(to_look_at),
                    if is_any_sure_by_text {
                        " “Sure” goes by the text where pictures have not been compared."
                    } else {
                        ""
                    }
                ),
                Tone::Warning,
            ),
        };
        let photos = PhotoList {
            group: PhotoGroup::Resembling,
            count: pairs.order.len(),
            summary: None,
            can_tick_all: false,
        };
        self.found.push(Finding {
            tone,
            text: Some(text),
            controls,
            photos: Some(photos),
        });
    }

    fn unread(&mut self, compared: &Compared) {
        let unread = [
            (compared.unread_photos, "photo", " on Flickr"),
            (compared.unread_records, "record", ""),
        ];
        let unread = unread.into_iter().filter(|(number, ..)| *number > 0);
        let unread = Vec::from_iter(
            unread.map(|(number, noun, place)| format!("{}{place}", count(number, noun))),
        );
        if !unread.is_empty() {
            let text = format!(
                "The pictures of {} could not be read, so those were compared by their text alone. \
                 A server may be down, or may not let a page read its pictures.",
                unread.join(" and of ")
            );
            self.say(
                Tone::Warning,
                text,
                vec![Control::button(
                    "Try those again",
                    Command::MatchEarlierUploads,
                )],
            );
        }
    }

    fn twins(&mut self, compared: &Compared) {
        if let pictures @ 1.. = compared.twins.len() {
            let text = format!(
                "{} on Flickr more than once. Vitrine deletes none of them: choose on Flickr which to keep.",
                counted(pictures, "picture", "is", "are")
            );
            let summary = Some("Photos that are there twice".into());
            let photos = PhotoList {
                group: PhotoGroup::Twins,
                count: pictures,
                summary,
                can_tick_all: false,
            };
            self.found.push(Finding {
                tone: Tone::Note,
                text: Some(text),
                controls: Vec::new(),
                photos: Some(photos),
            });
        }
    }

    fn say(&mut self, tone: Tone, text: String, controls: Vec<Control>) {
        self.found.push(Finding {
            tone,
            text: Some(text),
            controls,
            photos: None,
        });
    }
}
