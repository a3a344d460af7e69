//! The finding about new records that the account's other photos may show, and what is asked of each.

use vitrine_flickr::PhotoId;
use vitrine_harvest::ImageSource;
use vitrine_publish::{Answer, Evidence, Judgement, Likeness, Planned, Verdict};
use vitrine_rules::description_text;

use super::findings::{Finding, Findings};
use crate::base::message::{Control, Link, Thumbnail, Tone};
use crate::base::shortened;
use crate::command::{Command, Decision, PhotoGroup};
use crate::review::Proposal;
use crate::wording::figures::{count, counted, figure, title_or_untitled};

impl Findings<'_> {
    pub(super) fn earlier_uploads(&mut self) {
        let (proposal, verdicts) = (self.proposal, &self.proposal.decisions.verdicts);
        let (mut sure, mut open) = (0, 0);
        for item in proposal.members(PhotoGroup::Resembling) {
            match item.answer(verdicts) {
                _ if item.has_sure_match(verdicts) => sure += 1,
                Answer::Open(_) | Answer::MoreToCome => open += 1,
                Answer::Same(_) | Answer::NotOnFlickr => {}
            }
        }
        let offered = [
            (sure, "Accept the sure matches", Decision::AcceptSureMatches),
            (
                open,
                "Those to look at are other pictures: upload them",
                Decision::NoneOfTheRest,
            ),
        ];
        let controls = offered
            .into_iter()
            .filter(|(number, ..)| *number > 0)
            .map(|(_, label, decision)| Control::button(label, Command::Decide(decision)));
        let (text, tone) = match sure + open {
            0 => (
                "Every record that resembled an earlier upload has its answer.".into(),
                Tone::Note,
            ),
            held => (
                format!(
                    "{} held back, since an earlier upload may show the same picture: {} sure, {} to look at.",
                    counted(held, "record", "is", "are"),
                    figure(sure),
                    figure(open)
                ),
                Tone::Warning,
            ),
        };
        if let Some(mut photos) = self.list(PhotoGroup::Resembling, |_| Some("Compare them".into()))
        {
            photos.can_tick_all = false;
            self.found.push(Finding {
                tone,
                text: Some(text),
                controls: controls.collect(),
                photos: Some(photos),
            });
        }
        if let unmarked @ 1.. = proposal.circumstances.survey.unmarked() {
            let text = format!(
                "The account has {} that Vitrine knows no record for. New records are compared with their titles, \
                 captions and tags, but not with their pictures.",
                count(unmarked, "photo")
            );
            self.found.push(Finding {
                tone: Tone::Hint,
                text: Some(text),
                ..Finding::default()
            });
        }
    }
}

/// A record beside the earlier upload that is on offer for it.
#[derive(Clone, Default, PartialEq)]
pub struct Comparison {
    pub title: String,
    pub thumbnail: Option<Thumbnail>,
    /// The photo's title and page.
    pub photo: Option<Link>,
    pub counterpart: Option<Thumbnail>,
    pub caption: String,
    pub text: String,
    pub controls: Vec<Control>,
}

pub(crate) fn comparison(
    proposal: &Proposal,
    item: &Planned,
    photo_page: &dyn Fn(&PhotoId) -> String,
    thumbnail: &dyn Fn(&ImageSource) -> Thumbnail,
) -> Comparison {
    let offered = match item.answer(&proposal.decisions.verdicts) {
        Answer::Same(likeness) | Answer::Open(likeness) => item.resembling_photo(&likeness.photo),
        Answer::MoreToCome | Answer::NotOnFlickr => None,
    };
    let (text, controls) = question(proposal, item);
    let counterpart = offered.and_then(|photo| proposal.circumstances.survey.thumbnail(&photo.id));
    Comparison {
        title: title_or_untitled(&item.candidate.mapped.photo.title),
        thumbnail: item.candidate.source.as_ref().ok().map(thumbnail),
        photo: offered.map(|photo| Link {
            label: title_or_untitled(&photo.title),
            url: photo_page(&photo.id),
        }),
        counterpart: counterpart.map(|url| Thumbnail {
            url: url.to_owned(),
            is_relayed: false,
        }),
        caption: offered.map_or_else(String::new, |photo| {
            shortened(&description_text(&photo.description), 300)
        }),
        text,
        controls,
    }
}

/// Where the item stands, and what can be said of it.
fn question(proposal: &Proposal, item: &Planned) -> (String, Vec<Control>) {
    let verdicts = &proposal.decisions.verdicts;
    let button = |label, judgement| {
        Control::button(
            label,
            Command::Decide(Decision::Judge(item.marker(), judgement)),
        )
    };
    let (text, mut controls) = match item.answer(verdicts) {
        Answer::Open(likeness) => (
            format!(
                "{}{}",
                if item.has_sure_match(verdicts) {
                    "A sure match. "
                } else {
                    ""
                },
                reasons(likeness)
            ),
            vec![
                button("Same", Judgement::Same),
                button("Different", Judgement::Different),
            ],
        ),
        Answer::Same(_) => (
            "The same picture. That photo gets Vitrine's tag, and nothing else of it \
        changes."
                .into(),
            Vec::new(),
        ),
        Answer::MoreToCome => (
            "More photos resemble it. The next check shows those.".into(),
            Vec::new(),
        ),
        Answer::NotOnFlickr => (
            "No earlier upload is left that may show it, so it counts as new.".into(),
            Vec::new(),
        ),
    };
    if verdicts.of(item.marker()) != Verdict::default() {
        controls.push(button("Take back", Judgement::TakeBack));
    }
    (text, controls)
}

fn reasons(likeness: &Likeness) -> String {
    let reason = |(evidence, text): &(Evidence, String)| match evidence {
        Evidence::Address => "It links to the item.".to_owned(),
        Evidence::Number => format!("It has the number “{}”.", shortened(text, 60)),
        Evidence::Title => "Its title is the same, or nearly.".to_owned(),
    };
    Vec::from_iter(likeness.evidence.iter().map(reason)).join(" ")
}
