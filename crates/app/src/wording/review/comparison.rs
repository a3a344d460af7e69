//! A record beside the earlier upload that is on offer for it, and what is asked of the two.

use vitrine_flickr::PhotoId;
use vitrine_harvest::ImageSource;
use vitrine_picture::Closeness;
use vitrine_publish::{Answer, Catalogued, Evidence, Judgement, Likeness, Planned, Verdict};
use vitrine_rules::description_text;

use crate::base::message::{Control, Link, Thumbnail};
use crate::base::shortened;
use crate::command::{Command, Decision};
use crate::review::{PairState, Proposal};
use crate::wording::figures::{figure, title_or_untitled};

#[derive(Clone, Default, PartialEq)]
pub struct Comparison {
    /// Such as "Pair 3 of 12".
    pub heading: String,
    pub title: String,
    pub details: String,
    pub thumbnail: Option<Thumbnail>,
    /// The photo's title and page.
    pub photo: Option<Link>,
    pub counterpart: Option<Thumbnail>,
    pub caption: String,
    pub text: String,
    /// Each with the key that operates it, as a browser names that.
    pub answers: Vec<(Control, &'static str)>,
    pub steps: Vec<(Control, &'static str)>,
}

pub(crate) fn comparison(
    proposal: &Proposal,
    at: usize,
    photo_page: &dyn Fn(&PhotoId) -> String,
    thumbnail: &dyn Fn(&ImageSource) -> Thumbnail,
) -> Option<Comparison> {
    let (item, count) = (proposal.pair(at)?, proposal.pairs.order.len());
    let offered = match item.answer(&proposal.decisions.verdicts) {
        Answer::Same(likeness) | Answer::Open(likeness) => proposal
            .circumstances
            .survey
            .account()
            .photo(&likeness.photo),
        Answer::MoreToCome | Answer::NotOnFlickr => None,
    };
    let (text, answers) = question(proposal, item);
    let photo = &item.candidate.mapped.photo;
    let step = |(label, key, to): (_, _, Option<usize>)| {
        Some((
            Control::button(label, Command::Decide(Decision::ShowPair(to?))),
            key,
        ))
    };
    let steps = [
        ("Previous", "ArrowLeft", at.checked_sub(1)),
        (
            "Next",
            "ArrowRight",
            Some(at + 1).filter(|next| *next < count),
        ),
    ];
    Some(Comparison {
        heading: format!("Pair {} of {}", figure(at + 1), figure(count)),
        title: title_or_untitled(&photo.title),
        details: details(item),
        thumbnail: item.candidate.source.as_ref().ok().map(thumbnail),
        photo: offered.map(|held| Link {
            label: title_or_untitled(&held.photo.title),
            url: photo_page(&held.photo.id),
        }),
        counterpart: offered
            .and_then(|held| held.picture.clone())
            .map(|url| Thumbnail {
                url,
                is_relayed: false,
            }),
        caption: offered
            .map(|held| caption(&held.photo.description))
            .unwrap_or_default(),
        text,
        answers,
        steps: steps.into_iter().filter_map(step).collect(),
    })
}

/// Its call number, and its description less the line that repeats the title.
fn details(item: &Planned) -> String {
    let photo = &item.candidate.mapped.photo;
    let (number, text) = (
        Catalogued::of_record(&item.candidate.record, String::new()).call_number,
        caption(&photo.description),
    );
    let lines = text
        .lines()
        .filter(|line| photo.title.is_empty() || !line.ends_with(&photo.title));
    Vec::from_iter([number.as_str()].into_iter().chain(lines))
        .join("\n")
        .trim()
        .to_owned()
}

fn caption(description: &str) -> String {
    shortened(
        &description_text(description).trim().replace("\n\n", "\n"),
        300,
    )
}

/// Where the item stands, and what can be said of it.
fn question(proposal: &Proposal, item: &Planned) -> (String, Vec<(Control, &'static str)>) {
    let verdicts = &proposal.decisions.verdicts;
    let (text, mut answers) = match item.answer(verdicts) {
        Answer::Open(likeness) => {
            let lead = match proposal.state_of(item) {
                PairState::Sure => "A sure match. ",
                PairState::LeftForLater => "Left for later, and held back. ",
                PairState::Open | PairState::Answered => "",
            };
            let answers = vec![
                ("Same", "s", Judgement::Same),
                ("Different", "d", Judgement::Different),
                ("Later", "l", Judgement::Later),
            ];
            (
                format!("{lead}{}", reasons(likeness, item.has_sure_match(verdicts))),
                answers,
            )
        }
        Answer::Same(_) => (
            "The same picture. At Start, that photo gets the record's marker tag.".into(),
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
    if verdicts.of(item.candidate.marker) != Verdict::default() {
        answers.push(("Take back", "u", Judgement::TakeBack));
    }
    let button = |(label, key, judgement)| {
        (
            Control::button(
                label,
                Command::Decide(Decision::Judge(item.marker(), judgement)),
            ),
            key,
        )
    };
    (text, answers.into_iter().map(button).collect())
}

fn reasons(likeness: &Likeness, is_sure: bool) -> String {
    let of_text = likeness
        .evidence
        .iter()
        .map(|(evidence, text)| match evidence {
            Evidence::Address => "It links to the item.".to_owned(),
            Evidence::Number => format!("It has the number “{}”.", shortened(text, 60)),
            Evidence::Namesake => {
                "It was once this item, or one with its number at another host.".to_owned()
            }
            Evidence::Title => "Its title is the same, or nearly.".to_owned(),
        });
    let of_picture = likeness.closeness.map(|closeness| match closeness {
        Closeness::Same => "At a small size, the pictures look the same.",
        Closeness::Alike if is_sure => "The pictures are much alike.",
        Closeness::Alike => "The pictures are much alike, but look for what differs.",
        Closeness::Blank => "The pictures show too little to be compared.",
        Closeness::Unclear => "The pictures are only a little alike.",
        Closeness::Different => "The pictures differ.",
    });
    Vec::from_iter(of_text.chain(of_picture.map(str::to_owned))).join(" ")
}
