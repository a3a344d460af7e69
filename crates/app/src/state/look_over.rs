//! Where the previewed photo stands among those that are being looked over.

use crate::App;
use crate::base::message::{Thumbnail, Tone};
use crate::platform::Platform;
use crate::rules::Gravity;
use crate::wording::{counted, figure, title_or_untitled};

/// So many photos are in the strip, around the one on show.
const IN_THE_STRIP: usize = 9;

#[derive(Debug, Clone, Default, PartialEq)]
pub struct LookOverState {
    /// Such as "3 of 24".
    pub position: String,
    pub remark: String,
    /// The places of the photos before and after it.
    pub previous: Option<usize>,
    pub next: Option<usize>,
    pub place: usize,
    pub is_ticked: bool,
    /// Its own fields say that it is not for the public.
    pub is_closed: bool,
    pub strip: Vec<Neighbour>,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Neighbour {
    pub place: usize,
    pub title: String,
    pub thumbnail: Option<Thumbnail>,
    /// That of its worst problem.
    pub tone: Tone,
}

impl<P: Platform> App<P> {
    /// `None` if there is nothing to look at.
    pub fn look_over(&self) -> Option<LookOverState> {
        let (place, order) = (self.look_over.place()?, self.look_over.order());
        let (list, results) = (self.list.read(), self.analysis.results());
        let neighbour = |(place, position): (usize, &usize)| {
            let record = list.records().get(*position)?;
            Some(Neighbour {
                place,
                title: title_or_untitled(record.title().unwrap_or_default()),
                thumbnail: self.list.record_thumbnail(record),
                tone: match results.gravity_of(*position) {
                    Gravity::None => Tone::Plain,
                    Gravity::Note => Tone::Note,
                    Gravity::Warning => Tone::Warning,
                    Gravity::Error => Tone::Error,
                },
            })
        };
        let first = place
            .saturating_sub(IN_THE_STRIP / 2)
            .min(order.len().saturating_sub(IN_THE_STRIP));
        let troubled = self.look_over.troubled();
        Some(LookOverState {
            position: format!("{} of {}", figure(place + 1), figure(order.len())),
            remark: match troubled {
                _ if results.problem_counts.is_none() => "Checking every record…".into(),
                0 => "No problems found in the text.".into(),
                _ => format!(
                    "{} first.",
                    counted(
                        troubled,
                        "record",
                        "with a problem comes",
                        "with problems come"
                    )
                ),
            },
            previous: place.checked_sub(1),
            next: Some(place + 1).filter(|next| *next < order.len()),
            place,
            is_ticked: list.selection.is_ticked(list.selection.current),
            is_closed: list
                .current_record()
                .is_some_and(|record| record.is_closed()),
            strip: order
                .iter()
                .enumerate()
                .skip(first)
                .take(IN_THE_STRIP)
                .filter_map(neighbour)
                .collect(),
        })
    }
}
