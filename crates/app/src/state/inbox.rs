//! What visitors have added, photo by photo.

use std::rc::Rc;

use vitrine_publish::LocalTime;
use vitrine_publish::decided::NewsMark;
use vitrine_rules::Field;

use super::on_flickr::on_flickr;
use crate::App;
use crate::audience::{Addition, AdditionStage, FILTERS, Find, PhotoNews};
use crate::base::message::{Control, Link, Message, Thumbnail, Tone};
use crate::base::shortened;
use crate::command::{Command, Mark};
use crate::platform::Platform;
use crate::wording::{figure, news, title_or_untitled};

/// The line that a contribution is added to at first, if the rules have one of this name.
const USUAL_LINE: &str = "Description";

#[derive(Debug, Clone, Default, PartialEq)]
pub struct InboxState {
    pub progress: Option<String>,
    pub outcome: Vec<Message>,
    /// The marks by which the news can be narrowed, each with its label. `None` stands for all.
    pub marks: Vec<(Option<Mark>, String)>,
    pub query: String,
    pub has_news: bool,
    pub has_unread: bool,
    /// How much is unread.
    pub summary: String,
}

/// A photo and what has been said of it.
#[derive(Clone, Default, PartialEq)]
pub struct NewsItem {
    pub id: String,
    pub title: String,
    pub thumbnail: Option<Thumbnail>,
    pub flickr_link: String,
    pub catalogue_link: String,
    pub is_unread: bool,
    pub read_tick: Vec<Control>,
    pub entries: Vec<NewsEntry>,
}

#[derive(Clone, Default, PartialEq)]
pub struct NewsEntry {
    /// Such as "Comment by Ada Lind, 2027-01-15".
    pub heading: Link,
    pub text: String,
    pub is_reply: bool,
    pub marks: Vec<Control>,
    /// Set while it is being added to the record.
    pub addition: Option<AdditionState>,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct AdditionState {
    pub message: Option<Message>,
    /// The lines that it can go into, the likeliest first. There are none unless the user is to be asked.
    pub lines: Vec<(Field, String)>,
    pub text: String,
    pub hint: String,
}

impl<P: Platform> App<P> {
    pub fn inbox(&self) -> InboxState {
        let labelled = |(filter, label)| {
            (
                filter,
                format!(
                    "{label} ({})",
                    figure(self.news.found(filter).contributions)
                ),
            )
        };
        InboxState {
            progress: self.news.progress().map(news::looking),
            outcome: Vec::from_iter(self.news.outcome().map(|outcome| match outcome {
                Ok(looked) => Message::new(Tone::Plain, news::looked(looked)),
                Err(failure) => Message::new(Tone::Alert, failure.to_string()),
            })),
            marks: FILTERS
                .into_iter()
                .zip(["All", "Unread", "Useful", "Done"])
                .map(labelled)
                .collect(),
            summary: match self.news.found(Some(Mark::New)).contributions {
                _ if self.news.photos().is_empty() => {
                    "Visitors' comments, tags and notes come here.".into()
                }
                0 => "Nothing is unread.".into(),
                unread => format!("{} unread", figure(unread)),
            },
            query: self.news.query(),
            has_news: !self.news.photos().is_empty(),
            has_unread: self.news.found(Some(Mark::New)).contributions > 0,
        }
    }

    /// How many photos have news with this mark, among those that the search finds.
    pub fn news_count(&self, mark: Option<Mark>) -> usize {
        self.shown_news(mark).len()
    }

    /// `at` counts among those. The whole conversation is given, whichever part of it has the mark.
    pub fn news_item(&self, mark: Option<Mark>, at: usize) -> Option<NewsItem> {
        let (photos, marks) = (self.news.photos(), self.news.marks());
        let photo = photos.get(*self.shown_news(mark).get(at)?)?;
        let flickr_link = self
            .sessions
            .photo_page(&photo.id.clone().into())
            .unwrap_or_default();
        let is_unread = marks.filtered(photo, Some(Mark::New)).next().is_some();
        // What is marked in another way has been read, and no tick could take that back.
        let has_tick = is_unread
            || photo
                .by_visitors()
                .any(|find| marks.has(&photo.id, find, NewsMark::Read));
        let tick = Control::checkbox("Read", !is_unread, |is_read| Command::MarkRead {
            photo: Some(photo.id.clone()),
            is_read,
        });
        Some(NewsItem {
            id: photo.id.clone(),
            title: title_or_untitled(&photo.title),
            thumbnail: photo.thumbnail.clone().map(on_flickr),
            catalogue_link: photo.catalogue_link.clone(),
            is_unread,
            read_tick: Vec::from_iter(has_tick.then_some(tick)),
            entries: photo
                .finds
                .iter()
                .map(|find| self.news_entry(photo, find, &flickr_link))
                .collect(),
            flickr_link,
        })
    }

    /// A photo stays on show while something is being added to its record, although that marks it.
    fn shown_news(&self, mark: Option<Mark>) -> Rc<Vec<usize>> {
        let mut shown = self.news.found(mark).photos;
        let open = self.additions.open().and_then(|open| {
            self.news
                .photos()
                .iter()
                .position(|photo| photo.id == open.photo)
        });
        if let Some(open) = open.filter(|_| mark == Some(Mark::New))
            && let Err(place) = shown.binary_search(&open)
        {
            Rc::make_mut(&mut shown).insert(place, open);
        }
        shown
    }

    fn news_entry(&self, photo: &PhotoNews, find: &Find, flickr_link: &str) -> NewsEntry {
        let (contribution, marks, key) = (&find.contribution, self.news.marks(), find.key());
        let day = self
            .context
            .platform
            .day_of(LocalTime(find.time().saturating_mul(1_000)));
        let found = if contribution.written.is_none() {
            "found "
        } else {
            ""
        };
        let tick = |(mark, label): (NewsMark, &str)| {
            let command = |is_on| Command::MarkNews {
                photo: photo.id.clone(),
                find: key.clone(),
                mark,
                is_on,
            };
            Control::checkbox(label, marks.has(&photo.id, find, mark), command)
        };
        let add = Control::button(
            "Add to the record",
            Command::BeginAddition {
                photo: photo.id.clone(),
                find: key.clone(),
            },
        );
        let controls = [(NewsMark::Useful, "Useful"), (NewsMark::Done, "Done")]
            .map(tick)
            .into_iter()
            .chain([add]);
        NewsEntry {
            heading: Link {
                label: format!(
                    "{} by {}, {found}{day}",
                    news::kind(contribution),
                    contribution.author
                ),
                url: news::own_link(contribution).unwrap_or_else(|| flickr_link.to_owned()),
            },
            text: shortened(&contribution.text, 5_000),
            is_reply: contribution.is_reply,
            marks: controls.filter(|_| !contribution.is_reply).collect(),
            addition: self
                .additions
                .open()
                .filter(|open| open.photo == photo.id && open.find == key)
                .map(|open| addition(&open)),
        }
    }
}

fn addition(
    Addition {
        contribution,
        stage,
        ..
    }: &Addition,
) -> AdditionState {
    let (tone, text) = match stage {
        AdditionStage::FindingRecord => (Tone::Hint, "Finding the record…".into()),
        AdditionStage::Refused(failure) => (Tone::Alert, failure.to_string()),
        AdditionStage::Added(line) => (
            Tone::Note,
            format!(
                "Added to the record's “{line}”. “Update” takes it to Flickr, and History can undo it."
            ),
        ),
        AdditionStage::Asking(record, lines) => {
            let mut lines = Vec::from_iter(
                lines
                    .iter()
                    .map(|line| (line.field.clone(), line.label.clone())),
            );
            let usual = lines
                .iter()
                .position(|(_, label)| label == USUAL_LINE)
                .unwrap_or(lines.len().saturating_sub(1));
            if let Some(start) = lines.get_mut(..=usual) {
                start.rotate_right(1);
            }
            return AdditionState {
                message: None,
                lines,
                text: Vec::from_iter(contribution.text.split_whitespace()).join(" "),
                hint: format!(
                    "It goes at the end of that line of “{}”, followed by {}",
                    title_or_untitled(record.title().unwrap_or_default()),
                    news::credit(contribution)
                ),
            };
        }
    };
    AdditionState {
        message: Some(Message::new(tone, text)),
        ..AdditionState::default()
    }
}
