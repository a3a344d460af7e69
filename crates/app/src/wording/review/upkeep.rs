//! The findings about photos that are up: whose text holds, freer licences, lost markers, new pictures and releases.

use vitrine_publish::{Purpose, Side, Standing, Task};

use super::errands::listed;
use super::findings::{Finding, Findings, are, ask, were};
use crate::base::message::Tone;
use crate::base::shortened;
use crate::command::{Decision, PhotoGroup};
use crate::review::Release;
use crate::wording::figures::{count, counted};

impl Findings<'_> {
    pub(super) fn whose_text(&mut self) {
        let has = |group| self.proposal.groups.get(group).is_some();
        let overwrite = match (
            has(PhotoGroup::EditedOnFlickr),
            has(PhotoGroup::WrittenElsewhere),
        ) {
            (true, true) => "Overwrite what was edited on Flickr or written elsewhere",
            (true, false) => "Overwrite what was edited on Flickr",
            (false, _) => "Overwrite it with the catalogue's",
        };
        let tick = |(label, side)| {
            ask(label, self.proposal.decisions.side == Some(side), |yes| {
                Decision::TakeSide(yes.then_some(side))
            })
        };
        let sides = [
            (overwrite, Side::Ours),
            (
                "Keep Flickr's as corrections, except over a line that you have corrected",
                Side::Flickrs,
            ),
        ];
        let question = Vec::from_iter(sides.into_iter().flat_map(tick));
        // The one question stands under the last of the two findings.
        let first = if has(PhotoGroup::WrittenElsewhere) {
            Vec::new()
        } else {
            question.clone()
        };
        self.add(PhotoGroup::EditedOnFlickr, Tone::Warning, first, |number| {
            format!(
                "{} edited on Flickr. Those fields are left alone unless you say so.",
                were(number)
            )
        });
        self.add(PhotoGroup::WrittenElsewhere, Tone::Warning, question, |number| {
            format!(
                "{} text that was written by hand, or from another browser. It is left alone unless you say so.",
                counted(number, "photo", "has", "have")
            )
        });
    }

    pub(super) fn freed(&mut self) {
        let tick = ask(
            "Give them the freer licence",
            self.proposal.decisions.frees_licences,
            Decision::FreeLicences,
        );
        self.add(PhotoGroup::Freed, Tone::Warning, tick, |number| {
            format!(
                "{} would get a freer licence. Whoever copies a photo under it keeps that right.",
                count(number, "photo")
            )
        });
    }

    pub(super) fn album_by_hand(&mut self) {
        let (proposal, tasks) = (self.proposal, self.proposal.job.disputed_album_tasks());
        if tasks.is_empty() {
            return;
        }
        let mut text = format!(
            "Someone may have changed {} on Flickr. That stays unless you say so.",
            listed(tasks.iter().copied())
        );
        if let Some(description) = proposal
            .plan
            .album_description()
            .filter(|_| tasks.contains(&Task::Describe))
        {
            text += &format!(" It reads “{}”.", shortened(description, 600));
        }
        let controls = ask(
            "Change the album as chosen here",
            proposal.decisions.overwrites_album,
            Decision::OverwriteAlbum,
        );
        self.found.push(Finding {
            tone: Tone::Warning,
            text: Some(text),
            controls,
            photos: None,
        });
    }

    pub(super) fn albums_unknown(&mut self) {
        let tick = ask(
            "Add them to those albums",
            self.proposal.decisions.add_to_album,
            Decision::AddToAlbum,
        );
        self.add(PhotoGroup::AlbumsUnknown, Tone::Note, tick, |number| {
            format!("{} published from another browser, and may not be in the albums that the rules name. \
                 No update from here takes one out of an album.", were(number))
        });
    }

    pub(super) fn lost_markers(&mut self) {
        let tick = ask(
            "Put the marker back",
            self.proposal.decisions.restore_markers,
            Decision::RestoreMarkers,
        );
        self.add(PhotoGroup::LacksMarker, Tone::Warning, tick, |number| {
            format!(
                "{} lost Vitrine's marker tag, so another browser could send a duplicate.",
                counted(number, "photo", "has", "have")
            )
        });
    }

    pub(super) fn new_pictures(&mut self) {
        self.add(PhotoGroup::NewPicture, Tone::Note, Vec::new(), |number| {
            format!(
                "{} been turned or scanned anew. Tick the records under Collections, and choose “Replace pictures”.",
                counted(number, "picture", "has", "have")
            )
        });
    }

    pub(super) fn nothing_to_replace(&mut self) {
        let items = self.proposal.plan.items.iter();
        let absent = items
            .filter(|item| item.standing != Standing::Published)
            .count();
        if absent > 0 && self.proposal.circumstances.purpose == Purpose::Replace {
            let text = format!(
                "{} no known photo on Flickr, so there is nothing to replace.",
                counted(absent, "ticked picture", "has", "have")
            );
            self.found.push(Finding {
                tone: Tone::Warning,
                text: Some(text),
                ..Finding::default()
            });
        }
    }

    pub(super) fn release(
        &mut self,
        Release {
            each_time,
            later,
            uncorrected,
        }: Release,
    ) {
        if uncorrected > 0 {
            let text = format!(
                "{} passed over until an Update has carried the corrections to Flickr.",
                are(uncorrected)
            );
            self.found.push(Finding {
                tone: Tone::Warning,
                text: Some(text),
                ..Finding::default()
            });
        }
        let text = match later {
            0 => "No other photo is waiting.".to_owned(),
            _ => format!(
                "{} waiting after these: {} at {each_time} a week.",
                are(later),
                count(later.div_ceil(each_time.max(1)), "week")
            ),
        };
        let photos = self.list(PhotoGroup::OnFlickr, |_| None);
        let text =
            Some(text + " What is hidden, withheld, restricted or withdrawn is passed over.");
        self.found.push(Finding {
            tone: Tone::Note,
            text,
            controls: Vec::new(),
            photos,
        });
    }
}
