//! What can be done for photos that are up: finding one to take down, releasing the next, and their album's looks.

use vitrine_flickr::Visibility;
use vitrine_publish::{Badge, Held};

use crate::App;
use crate::base::message::{Control, Thumbnail};
use crate::command::{AlbumOrder, Command};
use crate::platform::Platform;
use crate::wording::{count, counted, seen_by, title_or_untitled};

const MOST_FOUND: usize = 20;

pub const ALBUM_ORDERS: [(Option<AlbumOrder>, &str); 4] = [
    (None, "New photos last"),
    (Some(AlbumOrder::Source), "As in the source"),
    (Some(AlbumOrder::Date), "By date taken"),
    (Some(AlbumOrder::Title), "By title"),
];

#[derive(Clone, Default, PartialEq)]
pub struct FoundPhoto {
    pub title: String,
    pub about: String,
    pub url: String,
    pub thumbnail: Option<Thumbnail>,
    pub controls: Vec<Control>,
}

#[derive(Clone, Default, PartialEq)]
pub struct AlbumLooksState {
    pub description: String,
    pub order: Option<AlbumOrder>,
    /// What the cover is, and the buttons that change it.
    pub cover: String,
    pub cover_controls: Vec<Control>,
}

impl<P: Platform> App<P> {
    /// It changes whenever [`Self::photos_matching`] may have.
    pub fn account_edition(&self) -> u32 {
        self.account_list.edition()
    }

    /// The first few of the account's photos that have this link, id, identifier or words of a title. It reads every
    /// photo, so it is too slow to be asked after each change.
    pub fn photos_matching(&self, text: &str) -> Vec<FoundPhoto> {
        let (Some(holdings), Some(session)) = (self.account_list.known(), self.publisher.session())
        else {
            return Vec::new();
        };
        let (ledger, wanted, ids) = (session.ledger(), text.trim().to_lowercase(), ids_in(text));
        let has_text = |held: &&Held| {
            let known = held.catalogued(&ledger);
            let catalogues = self.title_of(&known.record).unwrap_or_default();
            let title = [
                &held.photo.title,
                held.title_given(&ledger).unwrap_or_default(),
                &catalogues,
            ]
            .join(" ")
            .to_lowercase();
            wanted.split_whitespace().all(|word| title.contains(word))
                || [&known.record, &known.page, &known.call_number, &known.link]
                    .iter()
                    .any(|own| own.to_lowercase().ends_with(&wanted))
                || held.photo.description.to_lowercase().contains(&wanted)
        };
        let by_id = Vec::from_iter(
            holdings
                .shown()
                .filter(|held| ids.contains(&held.photo.id.to_string())),
        );
        let by_text = holdings
            .shown()
            .filter(|_| by_id.is_empty() && !wanted.is_empty())
            .filter(has_text);
        let describe = |held: &Held| {
            let take_down = |label: &str, deletes| {
                Control::button(
                    label,
                    Command::ReviewTakedown {
                        photo: held.photo.id.clone(),
                        deletes,
                    },
                )
            };
            let state = if held.is_hidden() {
                "hidden"
            } else {
                seen_by(held.photo.visibility.unwrap_or(Visibility::Public))
            };
            FoundPhoto {
                title: title_or_untitled(&held.photo.title),
                about: format!("It is {state}. {}", held.catalogued(&ledger).record),
                url: self.sessions.photo_page(&held.photo.id).unwrap_or_default(),
                thumbnail: held.thumbnail.clone().map(|url| Thumbnail {
                    url,
                    is_relayed: false,
                }),
                controls: [take_down("Hide…", false)]
                    .into_iter()
                    .chain(held.marker.map(|_| take_down("Delete…", true)))
                    .collect(),
            }
        };
        by_id
            .iter()
            .copied()
            .chain(by_text)
            .take(MOST_FOUND)
            .map(describe)
            .collect()
    }

    /// As many as the last time.
    pub fn release_size(&self) -> usize {
        self.navigation.release_size()
    }

    /// How long the open list's private photos last, if it has any.
    pub fn release_outlook(&self, each_week: usize) -> Option<String> {
        let results = self.analysis.results();
        let is_waiting = |badges: &&vitrine_publish::Badges| {
            badges.contains(Badge::Private) && !badges.contains(Badge::Hidden)
        };
        let waiting = results
            .badges
            .values
            .iter()
            .map(|(badges, _)| badges)
            .filter(is_waiting)
            .count();
        (waiting > 0).then(|| {
            format!(
                "{} up privately: about {} at {each_week} a week.",
                counted(waiting, "record", "is", "are"),
                count(waiting.div_ceil(each_week.max(1)), "week")
            )
        })
    }

    pub fn album_looks(&self) -> AlbumLooksState {
        let (list, cover) = (self.list.read(), self.choices.cover());
        let previewed = list
            .current_record()
            .filter(|record| Some(record.identifier()) != cover.as_deref());
        let choose = previewed.map(|record| {
            Control::button(
                format!(
                    "Use the previewed “{}”",
                    title_or_untitled(record.title().unwrap_or_default())
                ),
                Command::ChooseCover(true),
            )
        });
        let reset = cover
            .as_ref()
            .map(|_| Control::button("Leave the cover as it is", Command::ChooseCover(false)));
        AlbumLooksState {
            description: self.choices.options().album_description,
            order: self.choices.album_order(),
            cover: match cover {
                Some(identifier) => format!(
                    "The cover is “{}”.",
                    self.title_of(&identifier).unwrap_or(identifier)
                ),
                None => "A new album's cover is its first photo.".into(),
            },
            cover_controls: choose.into_iter().chain(reset).collect(),
        }
    }
}

/// Each number in a link or alone, and what a short link such as `flic.kr/p/2oB3xyz` stands for.
fn ids_in(text: &str) -> Vec<String> {
    const DIGITS: &str = "123456789abcdefghijkmnopqrstuvwxyzABCDEFGHJKLMNPQRSTUVWXYZ";
    let short = text
        .trim()
        .trim_end_matches('/')
        .split_once("flic.kr/p/")
        .and_then(|(_, code)| {
            code.chars().try_fold(0_u64, |id, digit| {
                id.checked_mul(58)?.checked_add(DIGITS.find(digit)? as u64)
            })
        });
    let numbers = text
        .trim()
        .split(['/', '_', '?', '#'])
        .filter(|part| part.parse::<u64>().is_ok());
    numbers
        .map(str::to_owned)
        .chain(short.map(|id| id.to_string()))
        .collect()
}
