//! The screen that shows how the account's photos are doing.

use vitrine_rules::Day;

use crate::App;
use crate::audience::Counts;
use crate::base::message::{Link, Message, Thumbnail, Tone};
use crate::base::shortened;
use crate::list::Provenance;
use crate::platform::Platform;
use crate::publish::Reading;
use crate::wording::{account_files, collection_title, count, counted, figure, title_or_untitled};

const MEASURES: [&str; 3] = ["Views", "Favourites", "Comments"];

#[derive(Clone, Default, PartialEq)]
pub struct OnFlickrState {
    pub is_signed_in: bool,
    pub messages: Vec<Message>,
    pub busy: Option<String>,
    /// Empty until the account has been read and has photos.
    pub charts: Vec<Chart>,
    pub summary: String,
    pub collections: Vec<NumbersRow>,
    pub photo_count: usize,
    /// When the views were read.
    pub read_at: Option<String>,
    /// How many photos belong to no record, and what matching them would compare them with.
    pub unmatched: String,
    pub links_status: Vec<Message>,
    /// Today, as a date box wants it.
    pub today: String,
    pub last_batch: Option<String>,
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct Chart {
    pub name: &'static str,
    pub total: String,
    /// How it has grown, and between which days.
    pub caption: String,
    /// One for each day that was read: in words, and how far right and how far up it lies, in thousandths.
    pub points: Vec<(String, u16, u16)>,
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct NumbersRow {
    /// Its address is empty for a collection.
    pub name: Link,
    pub about: String,
    pub thumbnail: Option<Thumbnail>,
    pub numbers: Vec<String>,
}

impl<P: Platform> App<P> {
    pub fn on_flickr(&self) -> OnFlickrState {
        let summary = self.numbers.summary();
        let (busy, message) = match self.account_list.holdings() {
            Reading::Pending if self.publisher.is_running() => (
                None,
                Some((
                    Tone::Note,
                    "The numbers are read once the batch has ended.".into(),
                )),
            ),
            Reading::Pending => (
                self.keys
                    .is_signed_in()
                    .then(|| "Reading your account…".into()),
                None,
            ),
            Reading::Failed(reason) => (
                None,
                Some((
                    Tone::Alert,
                    format!("Your account could not be read. {reason}"),
                )),
            ),
            Reading::Read(holdings) if holdings.is_short => (
                None,
                Some((
                    Tone::Warning,
                    "Flickr left some photos out of its list, so these numbers are too low.".into(),
                )),
            ),
            Reading::Read(holdings) if holdings.shown().next().is_none() => (
                None,
                Some((Tone::Note, "This account has no photos yet.".into())),
            ),
            Reading::Read(_) => (None, None),
        };
        let (connection, platform) = (self.repository.connection(), &self.context.platform);
        let busy = busy.or_else(|| {
            self.account_list
                .is_reading()
                .then(|| "Reading your account…".into())
        });
        let read_at = self.account_list.known().map(|holdings| {
            let day = if platform.day_of(holdings.counted) == platform.day_of(platform.now()) {
                "today at "
            } else {
                ""
            };
            format!(
                "Views and favourites were read {day}{}.",
                platform.clock_time(holdings.counted)
            )
        });
        let row = |(provenance, counts): (&Provenance, &Counts)| NumbersRow {
            name: Link {
                label: collection_title(provenance, connection.as_deref()),
                url: String::new(),
            },
            about: photos_in_words(*counts),
            thumbnail: None,
            numbers: counts.measures().map(in_figures).into(),
        };
        OnFlickrState {
            is_signed_in: self.keys.is_signed_in(),
            messages: Vec::from_iter(
                message.map(|(tone, text): (_, String)| Message::new(tone, text)),
            ),
            busy,
            charts: (0..MEASURES.len())
                .filter(|_| summary.total.photos > 0)
                .map(|at| self.chart(at, summary.total))
                .collect(),
            summary: photos_in_words(summary.total),
            collections: summary.collections.iter().map(row).collect(),
            photo_count: summary.ranking.len(),
            read_at,
            unmatched: self.unmatched_photos(summary.total),
            links_status: Vec::from_iter(self.catalogue.status().map(account_files::links_status)),
            today: platform.day_of(platform.now()).to_string(),
            last_batch: self
                .batch()
                .map(|batch| format!("{}. {}", batch.heading, self.batch_status(false))),
        }
    }

    /// The `limit` photos with the most views.
    pub fn most_viewed(&self, limit: usize) -> Vec<NumbersRow> {
        let holdings = self.account_list.known();
        let connection = self.repository.connection();
        let row = |(at, provenance): &(usize, Provenance)| {
            let collection = collection_title(provenance, connection.as_deref());
            let held = holdings.as_ref()?.at(*at)?;
            Some(NumbersRow {
                name: Link {
                    label: shortened(&title_or_untitled(&held.photo.title), 120),
                    url: self.sessions.photo_page(&held.photo.id)?,
                },
                about: format!(
                    "{collection}{}",
                    if held.is_public() { "" } else { ", not public" }
                ),
                thumbnail: held.thumbnail.clone().map(on_flickr),
                numbers: Counts::of(held).measures().map(in_figures).into(),
            })
        };
        self.numbers
            .summary()
            .ranking
            .iter()
            .take(limit)
            .filter_map(row)
            .collect()
    }

    fn unmatched_photos(&self, total: Counts) -> String {
        let photos = match total.unmarked.unwrap_or(0) {
            0 => "Every photo has a record's marker.".into(),
            unmarked => format!(
                "{} to no record.",
                counted(unmarked, "photo", "belongs", "belong")
            ),
        };
        match self.list.read().title() {
            "" => format!("{photos} Open a collection to match them with its records."),
            title => format!(
                "{photos} Matching compares the account with “{title}”, and finds photos that are there twice."
            ),
        }
    }

    fn chart(&self, measure: usize, total: Counts) -> Chart {
        let days = self.numbers.days();
        let known = days.iter().filter_map(|(day, visit)| {
            Some((
                *day,
                visit.counts.measures()[measure]?,
                visit.counts.covers_the_same_as(total),
            ))
        });
        let points = Vec::from_iter(known);
        let of_no_record = self
            .numbers
            .summary()
            .collections
            .get(&Provenance::NoRecord)
            .and_then(|counts| counts.measures()[measure]);
        let scope = |is_whole| {
            if is_whole {
                ""
            } else {
                ", on Vitrine's photos"
            }
        };
        let numbers = points.iter().map(|(_, number, _)| *number);
        let (lowest, highest) = (
            numbers.clone().min().unwrap_or(0),
            numbers.max().unwrap_or(0),
        );
        // Where there is no range, a point lies in the middle.
        let share = |part: u64, whole: u64| {
            if whole == 0 {
                500
            } else {
                (part as f64 * 1_000.0 / whole as f64) as u16
            }
        };
        let point = |(day, number, is_whole): &(Day, u64, bool)| {
            let (first, last) = (points[0].0, points[points.len() - 1].0);
            let words = format!("{day}: {}{}", in_figures(Some(*number)), scope(*is_whole));
            (
                words,
                share(day.days_from(first), last.days_from(first)),
                share(number - lowest, highest - lowest),
            )
        };
        Chart {
            name: MEASURES[measure],
            total: in_figures(total.measures()[measure]),
            caption: match &points[..] {
                [] if total.measures()[measure].is_none() => {
                    "Flickr does not give this number.".into()
                }
                [] | [_] => "Each day on which it is read adds a point.".into(),
                [(first_day, first, was_whole), .., (_, last, is_whole)] => {
                    // Beside a total that left them out, the photos with no marker would look like a gain.
                    let left_out = of_no_record
                        .filter(|_| *is_whole && !was_whole)
                        .unwrap_or(0);
                    let gain = i128::from(*last) - i128::from(left_out) - i128::from(*first);
                    format!("{gain:+} since {first_day}{}", scope(*was_whole))
                }
            },
            points: points.iter().map(point).collect(),
        }
    }
}

pub(super) fn on_flickr(url: String) -> Thumbnail {
    Thumbnail {
        url,
        is_relayed: false,
    }
}

pub(super) fn in_figures(number: Option<u64>) -> String {
    number.map_or_else(
        || "Unknown".into(),
        |number| figure(number.try_into().unwrap_or(usize::MAX)),
    )
}

pub(super) fn photos_in_words(counts: Counts) -> String {
    format!(
        "{} on Flickr, {} public",
        count(counts.photos, "photo"),
        figure(counts.public)
    )
}
