//! The screen that shows how the photos are doing, and what visitors have added.

use vitrine_publish::decided::NewsMark;

use crate::App;
use crate::audience::{Counts, Find, Marks, PhotoNews};
use crate::base::message::{Control, Link, Message, Thumbnail, Tone};
use crate::base::shortened;
use crate::command::{Command, Mark};
use crate::list::Provenance;
use crate::platform::Platform;
use crate::publish::Reading;
use crate::wording::{collection_title, count, figure, news, title_or_untitled};
use vitrine_rules::Day;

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
        let (photos, set, connection) = (
            self.news.photos(),
            self.news.marks(),
            self.repository.connection(),
        );
        let marked = |mark: Option<Mark>| {
            photos
                .iter()
                .map(|photo| finds(photo, &set, mark).count())
                .sum::<usize>()
        };
        let marks = [
            (None, "All"),
            (Some(Mark::New), "Not marked"),
            (Some(Mark::Useful), "Useful"),
            (Some(Mark::Done), "Done"),
        ];
        let row = |(provenance, counts): (&Provenance, &Counts)| NumbersRow {
            name: Link {
                label: collection_title(provenance, connection.as_deref()),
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
            collections: summary.collections.iter().map(row).collect(),
            photo_count: summary.ranking.len(),
            news_progress: self.news.progress().map(news::looking),
            news_outcome: Vec::from_iter(self.news.outcome().map(|outcome| match outcome {
                Ok(looked) => Message::new(Tone::Plain, news::looked(looked)),
                Err(failure) => Message::new(Tone::Alert, failure.to_string()),
            })),
            marks: marks
                .map(|(mark, label)| (mark, format!("{label} ({})", figure(marked(mark)))))
                .into(),
            has_news: marked(None) > 0,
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
        let set = self.news.marks();
        self.news
            .photos()
            .iter()
            .filter(|photo| finds(photo, &set, mark).next().is_some())
            .count()
    }

    /// `at` counts among those.
    pub fn news_item(&self, mark: Option<Mark>, at: usize) -> Option<NewsItem> {
        let (photos, set) = (self.news.photos(), self.news.marks());
        let photo = photos
            .iter()
            .filter(|photo| finds(photo, &set, mark).next().is_some())
            .nth(at)?;
        let entry = |find: &Find| {
            let contribution = &find.contribution;
            let date = contribution.written.map_or_else(
                || format!("found {}", Day::in_utc(find.found)),
                |time| Day::in_utc(time).to_string(),
            );
            let tick = |(mark, label): (NewsMark, &str)| {
                Control::checkbox(label, set.has(&photo.id, find, mark), |is_on| {
                    Command::MarkNews {
                        photo: photo.id.clone(),
                        find: find.key(),
                        mark,
                        is_on,
                    }
                })
            };
            NewsEntry {
                heading: Link {
                    label: format!(
                        "{} by {}, {date}",
                        news::kind(contribution.kind),
                        contribution.author
                    ),
                    url: self.news.link(photo, find),
                },
                text: shortened(&contribution.text, 5_000),
                marks: [(NewsMark::Useful, "Useful"), (NewsMark::Done, "Done")]
                    .map(tick)
                    .into(),
            }
        };
        Some(NewsItem {
            title: title_or_untitled(&photo.title),
            thumbnail: photo.thumbnail.clone().map(on_flickr),
            catalogue_link: photo.catalogue_link.clone(),
            entries: finds(photo, &set, mark).map(entry).collect(),
        })
    }

    fn chart(&self, measure: usize, total: Counts) -> Chart {
        let visits = self.numbers.visits();
        let known = visits[visits.len().saturating_sub(VISITS)..]
            .iter()
            .filter_map(|visit| {
                Some((
                    Day::in_utc(visit.at.seconds()),
                    visit.counts.measures()[measure]?,
                    visit.counts.unmarked.is_some() || total.unmarked == Some(0),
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
        let highest = points
            .iter()
            .map(|(_, number, _)| *number)
            .max()
            .unwrap_or(0)
            .max(1);
        Chart {
            name: MEASURES[measure],
            total: in_figures(total.measures()[measure]),
            caption: match &points[..] {
                [] => "Flickr does not give this number.".into(),
                [_] => "Each visit to Vitrine adds a bar.".into(),
                [(first_day, first, was_whole), .., (_, last, is_whole)] => {
                    // Beside a total that left them out, the photos with no marker would look like a gain.
                    let left_out = of_no_record
                        .filter(|_| *is_whole && !was_whole)
                        .unwrap_or(0);
                    let gain = i128::from(*last) - i128::from(left_out) - i128::from(*first);
                    format!("{gain:+} since {first_day}{}", scope(*was_whole))
                }
            },
            bars: points
                .iter()
                .map(|(day, number, is_whole)| {
                    (
                        format!("{day}: {number}{}", scope(*is_whole)),
                        (*number as f64 * 100.0 / highest as f64) as u64,
                    )
                })
                .collect(),
        }
    }
}

/// The photo's finds that have this mark. `None` stands for all.
fn finds<'a>(
    photo: &'a PhotoNews,
    marks: &'a Marks,
    mark: Option<Mark>,
) -> impl Iterator<Item = &'a Find> {
    photo.finds.iter().filter(move |find| {
        let [is_useful, is_done] =
            [NewsMark::Useful, NewsMark::Done].map(|own| marks.has(&photo.id, find, own));
        match mark {
            None => true,
            Some(Mark::New) => !is_useful && !is_done,
            Some(Mark::Useful) => is_useful,
            Some(Mark::Done) => is_done,
        }
    })
}

fn on_flickr(url: String) -> Thumbnail {
    Thumbnail {
        url,
        is_relayed: false,
    }
}

fn in_figures(number: Option<u64>) -> String {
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
