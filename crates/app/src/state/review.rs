//! The Publish screen as a whole, and the review before a run.

use vitrine_flickr::Permission;
use vitrine_publish::decided::{PhotoTopic, Topic};
use vitrine_publish::{Hold, Marker, Purpose, Standing};

use crate::App;
use crate::base::Failure;
use crate::base::message::{Control, Message, Thumbnail, Tone};
use crate::command::{Command, PhotoGroup};
use crate::platform::Platform;
use crate::publish::Activity;
use crate::review::{CollectionPart, Preparation, Proposal, Stage, obstacle_to_all};
use crate::wording::review::{self, Comparison, Finding, ReviewedPhoto};
use crate::wording::{collection_title, count, counted, figure};

const THUMBNAILS: usize = 8;

#[derive(Clone, PartialEq)]
pub struct PublishState {
    pub messages: Vec<Message>,
    /// What is being waited for.
    pub busy: Option<String>,
    /// The button that ends the wait, if it can be ended.
    pub cancel: Vec<Control>,
    pub shows_choices: bool,
    pub advises_backup: bool,
}

#[derive(Clone, Default, PartialEq)]
pub struct ReviewState {
    /// What matching came to, if it has just ended.
    pub matched: Option<String>,
    /// What Start would do, in one sentence, and then step by step.
    pub headline: String,
    pub steps: Vec<String>,
    pub goes_public: bool,
    pub consequences: Vec<Message>,
    /// The first few new pictures, so that a wrong selection is seen at a glance.
    pub thumbnails: Vec<Thumbnail>,
    pub cautions: Vec<Message>,
    pub findings: Vec<Finding>,
    pub can_start: bool,
    /// In a review of all collections, each of them. The rest of the state is then about the one on show.
    pub collections: Vec<CollectionLine>,
    /// Why the photos are taken down, if they are.
    pub why: Option<String>,
}

#[derive(Clone, Default, PartialEq)]
pub struct CollectionLine {
    pub title: String,
    pub text: String,
    pub has_trouble: bool,
    pub is_shown: bool,
    /// The button that shows its details, unless they are on show.
    pub controls: Vec<Control>,
}

impl<P: Platform> App<P> {
    pub fn publish(&self) -> PublishState {
        let (run, stage) = (self.publisher.status(), self.reviewer.stage());
        let is_over = |error: &Failure| {
            matches!(error, Failure::MayLackDecisions) && !self.settings.decided().awaits_consent()
        };
        let errors = run
            .error
            .clone()
            .filter(|error| !is_over(error))
            .into_iter()
            .chain(self.signing_in.error());
        let mut messages: Vec<Message> = errors
            .map(|error| Message::new(Tone::Alert, error.to_string()))
            .collect();
        if let Some(rows @ 1..) = self
            .publisher
            .session()
            .map(|session| session.ledger().damaged_rows())
        {
            let text = format!(
                "In the ledger, this browser's record of what it has published, {} damaged. \
                 Vitrine keeps a copy, which an export includes, and goes by what Flickr holds.",
                counted(rows, "row", "is", "are")
            );
            messages.push(Message::new(Tone::Warning, text));
        }
        let lost_batch = self
            .publisher
            .session()
            .and_then(|session| session.ledger().unfinished_of_damaged_job());
        messages.extend(
            lost_batch.map(|unfinished| Message::new(Tone::Alert, damaged_batch(unfinished))),
        );
        if self.reviewer.was_matching_stopped() {
            let text =
                "Matching was stopped. What was read is kept, and it goes on from there next time.";
            messages.push(Message::new(Tone::Note, text));
        }
        PublishState {
            messages,
            busy: match &*stage {
                Stage::Preparing(progress) => Some(review::preparation(*progress)),
                _ => (run.activity == Activity::Starting).then(|| "Starting…".into()),
            },
            cancel: match *stage {
                Stage::Preparing(Preparation::Matching { .. }) => {
                    vec![Control::button("Stop", Command::StopMatching)]
                }
                Stage::Preparing(_) => vec![Control::button("Cancel", Command::CloseReview)],
                _ if matches!(run.error, Some(Failure::SignInRefused(_))) => {
                    vec![Control::button("Sign in again", Command::SignInAgain)]
                }
                _ => Vec::new(),
            },
            advises_backup: run.may_lose_ledger,
            shows_choices: matches!(*stage, Stage::Closed) && !run.is_running(),
        }
    }

    pub fn review(&self) -> Option<ReviewState> {
        let Stage::Ready(proposal) = &*self.reviewer.stage() else {
            return None;
        };
        let is_publishing = proposal.circumstances.purpose == Purpose::Publish;
        let new = proposal
            .plan
            .with_standing(Standing::New)
            .filter(|item| is_publishing && proposal.includes(item.marker()) == Some(true));
        let images = new
            .filter_map(|item| item.candidate.source.as_ref().ok())
            .take(THUMBNAILS);
        let cautions = proposal
            .cautions()
            .into_iter()
            .map(|caution| Message::new(Tone::Warning, review::caution(caution)));

        let parts = self.reviewer.parts();
        let all = Vec::from_iter(
            parts
                .iter()
                .filter_map(|part| {
                    Some(part.proposal.as_ref().ok()?.as_deref().unwrap_or(proposal))
                })
                .filter(|part| part.can_start()),
        );
        let to_all = obstacle_to_all(&all);
        let can_start = (proposal.can_start() || !all.is_empty()) && to_all.is_none();
        let obstacle = proposal
            .obstacle()
            .or(to_all)
            .map(|obstacle| Message::new(Tone::Alert, review::obstacle(obstacle)));
        let (headline, steps) = if parts.is_empty() {
            review::headline(proposal)
        } else {
            headline_of_all(&all, parts.len())
        };
        Some(ReviewState {
            matched: review::matched(proposal),
            headline,
            steps,
            goes_public: proposal.goes_public() || all.iter().any(|part| part.goes_public()),
            collections: parts
                .iter()
                .enumerate()
                .map(|(at, part)| {
                    collection_line(
                        at,
                        collection_title(&part.provenance, self.repository.connection().as_deref()),
                        part,
                        proposal,
                    )
                })
                .collect(),
            why: (proposal.takes_down() || all.iter().any(|part| part.takes_down()))
                .then(|| proposal.why.clone()),
            consequences: review::consequences(
                proposal,
                &self.destinations,
                &self.sessions.budget(),
                &self.context.platform,
            ),
            thumbnails: images
                .map(|image| self.list.image_thumbnail(image))
                .collect(),
            cautions: cautions.chain(obstacle).collect(),
            findings: review::findings(
                proposal,
                self.keys.get().permission == Some(Permission::Delete),
            ),
            can_start,
        })
    }

    /// The first `limit` photos that one of the review's findings is about.
    pub fn reviewed_photos(&self, group: PhotoGroup, limit: usize) -> Vec<ReviewedPhoto> {
        let Stage::Ready(proposal) = &*self.reviewer.stage() else {
            return Vec::new();
        };
        let photo_page = |photo: &_| self.sessions.photo_page(photo).unwrap_or_default();
        let mut photos = review::photos(proposal, group, limit, &photo_page, &|image| {
            self.list.image_thumbnail(image)
        });
        if group == PhotoGroup::Held(Hold::Hidden) {
            photos
                .iter_mut()
                .for_each(|photo| photo.reason = self.how_hidden(photo.marker));
        }
        photos
    }

    /// The record at this position among those that resemble earlier uploads.
    pub fn comparison(&self, at: usize) -> Option<Comparison> {
        let Stage::Ready(proposal) = &*self.reviewer.stage() else {
            return None;
        };
        let photo_page = |photo: &_| self.sessions.photo_page(photo).unwrap_or_default();
        let large = self
            .large_picture
            .address()
            .filter(|_| proposal.pairs.shown == Some(at));
        review::comparison(proposal, at, &photo_page, &|image| match large.clone() {
            Some(url) => Thumbnail {
                url,
                is_relayed: false,
            },
            None => self.list.image_thumbnail(image),
        })
    }

    pub fn shown_comparison(&self) -> Option<Comparison> {
        let Stage::Ready(proposal) = &*self.reviewer.stage() else {
            return None;
        };
        self.comparison(proposal.pairs.shown?)
    }

    /// Whose text holds in this field of this photo, if anyone has said.
    pub fn side_of(
        &self,
        photo: Marker,
        field: vitrine_rules::PhotoField,
    ) -> Option<vitrine_publish::Side> {
        let Stage::Ready(proposal) = &*self.reviewer.stage() else {
            return None;
        };
        proposal
            .plan
            .items
            .iter()
            .find(|item| item.marker() == photo)?
            .side_of(field, &proposal.decisions)
    }

    fn how_hidden(&self, marker: Option<Marker>) -> String {
        let decided = |part| self.when_and_who(&Topic::Photo(marker?, part));
        match (decided(PhotoTopic::Audience), decided(PhotoTopic::Deletion)) {
            (Some(when), _) => format!("Hidden: {when}."),
            (None, Some(when)) => format!("Deleted: {when}. It has been sent again since."),
            (None, None) => "It was made private on Flickr, or is tagged as hidden there.".into(),
        }
    }

    /// Whether the job acts on this photo. `None` if it has no tick, since the job would not act on it anyway.
    pub fn photo_tick(&self, marker: Marker) -> Option<bool> {
        let Stage::Ready(proposal) = &*self.reviewer.stage() else {
            return None;
        };
        proposal.includes(marker)
    }
}

fn damaged_batch(unfinished: usize) -> String {
    let rest = match unfinished {
        0 => "None of its photos is known to be unfinished.".to_owned(),
        _ => format!(
            "{} unfinished. Select the same records and start the batch again: nothing is sent twice.",
            counted(unfinished, "photo", "is", "are")
        ),
    };
    format!(
        "This browser's note of the last batch is damaged, so that batch cannot be shown or resumed. {rest}"
    )
}

/// `parts` are those of the `total` collections that will be dealt with.
fn headline_of_all(parts: &[&Proposal], total: usize) -> (String, Vec<String>) {
    let sum = |of: fn(&Proposal) -> usize| parts.iter().map(|part| of(part)).sum::<usize>();
    let (changes, uploads) = (
        sum(|part| part.job.changes()),
        sum(|part| part.job.uploads()),
    );
    let headline = format!(
        "In {}, {} will be changed and {} uploaded.",
        count(parts.len(), "collection"),
        count(changes, "photo"),
        figure(uploads)
    );
    let (markers, left) = (sum(|part| part.job.adopted()), total - parts.len());
    let steps = [
        (markers > 0).then(|| format!("Add Vitrine's marker tag to {}.", count(markers, "photo"))),
        (left > 0).then(|| format!("{} left alone.", counted(left, "collection", "is", "are"))),
    ];
    (headline, steps.into_iter().flatten().collect())
}

fn collection_line(
    at: usize,
    title: String,
    part: &CollectionPart,
    shown: &Proposal,
) -> CollectionLine {
    let (proposal, is_shown) = match &part.proposal {
        Ok(own) => (own.as_deref().unwrap_or(shown), own.is_none()),
        Err(failure) => {
            return CollectionLine {
                title,
                text: format!("Left alone. {failure}"),
                has_trouble: true,
                ..CollectionLine::default()
            };
        }
    };
    let questions = review::findings(proposal, false)
        .into_iter()
        .filter(|finding| finding.tone == Tone::Warning)
        .count()
        + proposal.cautions().len();
    let new = proposal.plan.with_standing(Standing::New).count();
    let mut text = if proposal.can_start() {
        let (headline, steps) = review::headline(proposal);
        [vec![headline], steps].concat().join(" ")
    } else {
        "Left alone until its details are settled.".into()
    };
    if new > 0 && !proposal.decisions.publish_new {
        text += &format!(" {} not on Flickr.", counted(new, "photo", "is", "are"));
    }
    text.extend(review::for_good(proposal).map(|sentence| format!(" {sentence}")));
    if questions > 0 {
        text += &format!(" {} a look.", counted(questions, "thing", "needs", "need"));
    }
    let details = Control::button(
        format!("Details of {title}"),
        Command::ShowCollectionInReview(at),
    );
    CollectionLine {
        title,
        text,
        is_shown,
        has_trouble: questions > 0 || !proposal.can_start(),
        controls: Vec::from_iter((!is_shown).then_some(details)),
    }
}
