//! The screen that shows how the photos are doing, and what visitors have added.

use crate::App;
use crate::audience::{Counts, Find};
use crate::base::message::{Control, Link, Message, Thumbnail, Tone};
use crate::base::words::{count, iso_day, shortened, title_or_untitled};
use crate::command::{Command, Mark};
use crate::platform::Platform;
use crate::publish::Reading;

const MEASURES: [&str; 3] = ["Views", "Favourites", "Comments"];
/// A chart has a bar for each of so many visits.
const VISITS: usize = 24;

#[derive(Clone, Default, PartialEq)]
pub struct OnFlickrState {
    pub is_signed_in: bool,
    pub messages: Vec<Message>,
    pub busy: Option<String>,
    /// Empty until the account has been read and has photos of Vitrine's.
    pub charts: Vec<Chart>,
    pub summary: String,
    pub collections: Vec<NumbersRow>,
    pub photo_count: usize,
    pub news_progress: Option<String>,
    pub news_outcome: Vec<Message>,
    /// The marks by which the news can be narrowed, each with its label. `None` stands for all.
    pub marks: Vec<(Option<Mark>, String)>,
    pub has_news: bool,
    pub last_batch: Option<String>,
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct Chart {
    pub name: &'static str,
    pub total: String,
    /// How it has grown, and between which days.
    pub caption: String,
    /// Each visit in words, and its bar's height in percent.
    pub bars: Vec<(String, u64)>,
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct NumbersRow {
    /// Its address is empty for a collection.
    pub name: Link,
    pub about: String,
    pub thumbnail: Option<Thumbnail>,
    pub numbers: [String; 3],
}

/// A photo and what visitors have added to it.
#[derive(Clone, Default, PartialEq)]
pub struct NewsItem {
    pub title: String,
    pub thumbnail: Option<Thumbnail>,
    pub catalogue_link: String,
    pub entries: Vec<NewsEntry>,
}

#[derive(Clone, Default, PartialEq)]
pub struct NewsEntry {
    /// Such as "Comment by Ada Lind, 2027-01-15".
    pub heading: Link,
    pub text: String,
    pub marks: Vec<Control>,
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
            Reading::Read(holdings) if holdings.photos.is_empty() => (
                None,
                Some((
                    Tone::Note,
                    "Nothing in this account was published with Vitrine yet.".into(),
                )),
            ),
            Reading::Read(_) => (None, None),
        };
        let photos = self.news.photos();
        let marked = |mark: Option<Mark>| {
            photos
                .iter()
                .flat_map(|photo| &photo.finds)
                .filter(|find| mark.is_none_or(|mark| find.mark == mark))
                .count()
        };
        let marks = [
            (None, "All"),
            (Some(Mark::New), "Not marked"),
            (Some(Mark::Useful), "Useful"),
            (Some(Mark::Done), "Done"),
        ];
        let row = |(title, counts): &(String, Counts)| NumbersRow {
            name: Link {
                label: title.clone(),
                url: String::new(),
            },
            about: photos_in_words(*counts),
            thumbnail: None,
            numbers: counts.measures().map(in_figures),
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
            collections: summary.collections.values().map(row).collect(),
            photo_count: summary.ranking.len(),
            news_progress: self.news.progress(),
            news_outcome: Vec::from_iter(self.news.outcome()),
            marks: marks
                .map(|(mark, label)| (mark, format!("{label} ({})", marked(mark))))
                .into(),
            has_news: marked(None) > 0,
            last_batch: self.batch().map(|batch| {
                format!(
                    "{}. {}",
                    batch.heading,
                    batch.status.trim_start_matches("Finished: ")
                )
            }),
        }
    }

    /// The `limit` photos with the most views.
    pub fn most_viewed(&self, limit: usize) -> Vec<NumbersRow> {
        let holdings = self.account_list.known();
        let row = |(at, collection): &(usize, String)| {
            let held = holdings.as_ref()?.photos.get(*at)?;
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
                numbers: Counts::of(held).measures().map(in_figures),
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

    /// How many photos have news with this mark.
    pub fn news_count(&self, mark: Option<Mark>) -> usize {
        self.news
            .photos()
            .iter()
            .filter(|photo| photo.finds.iter().any(|find| has_mark(find, mark)))
            .count()
    }

    /// `at` counts among those.
    pub fn news_item(&self, mark: Option<Mark>, at: usize) -> Option<NewsItem> {
        let photos = self.news.photos();
        let photo = photos
            .iter()
            .filter(|photo| photo.finds.iter().any(|find| has_mark(find, mark)))
            .nth(at)?;
        let entry = |find: &Find| {
            let contribution = &find.contribution;
            let date = contribution
                .written
                .map_or_else(|| format!("found {}", iso_day(find.found)), iso_day);
            let tick = |(mark, label): (Mark, &str)| {
                Control::checkbox(label, find.mark == mark, |is_on| Command::MarkNews {
                    photo: photo.id.clone(),
                    find: find.key(),
                    mark: if is_on { mark } else { Mark::New },
                })
            };
            NewsEntry {
                heading: Link {
                    label: format!(
                        "{} by {}, {date}",
                        contribution.kind.label(),
                        contribution.author
                    ),
                    url: self.news.link(photo, find),
                },
                text: shortened(&contribution.text, 5_000),
                marks: [(Mark::Useful, "Useful"), (Mark::Done, "Done")]
                    .map(tick)
                    .into(),
            }
        };
        Some(NewsItem {
            title: title_or_untitled(&photo.title),
            thumbnail: photo.thumbnail.clone().map(on_flickr),
            catalogue_link: photo.catalogue_link.clone(),
            entries: photo
                .finds
                .iter()
                .filter(|find| has_mark(find, mark))
                .map(entry)
                .collect(),
        })
    }

    fn chart(&self, measure: usize, total: Counts) -> Chart {
        let visits = self.numbers.visits();
        let known = visits[visits.len().saturating_sub(VISITS)..]
            .iter()
            .filter_map(|visit| {
                Some((
                    iso_day(visit.at.seconds()),
                    visit.counts.measures()[measure]?,
                ))
            });
        let points = Vec::from_iter(known);
        let highest = points
            .iter()
            .map(|(_, number)| *number)
            .max()
            .unwrap_or(0)
            .max(1);
        Chart {
            name: MEASURES[measure],
            total: in_figures(total.measures()[measure]),
            caption: match &points[..] {
                [] => "Flickr does not give this number.".into(),
                [_] => "Each visit to Vitrine adds a bar.".into(),
                [(first_day, first), .., (_, last)] => format!(
                    "{:+} since {first_day}",
                    i128::from(*last) - i128::from(*first)
                ),
            },
            bars: points
                .iter()
                .map(|(day, number)| {
                    (
                        format!("{day}: {number}"),
                        (*number as f64 * 100.0 / highest as f64) as u64,
                    )
                })
                .collect(),
        }
    }
}

fn has_mark(find: &Find, mark: Option<Mark>) -> bool {
    mark.is_none_or(|mark| find.mark == mark)
}

fn on_flickr(url: String) -> Thumbnail {
    Thumbnail {
        url,
        is_relayed: false,
    }
}

fn in_figures(number: Option<u64>) -> String {
    number.map_or_else(|| "Unknown".into(), |number| number.to_string())
}

pub(super) fn photos_in_words(counts: Counts) -> String {
    format!(
        "{} on Flickr, {} public",
        count(counts.photos, "photo"),
        counts.public
    )
}
