//! The previewed record's pages and its picture, fetched while a screen shows it.

use std::cell::{Cell, Ref, RefCell};
use std::rc::Rc;
use std::time::Duration;

use vitrine_harvest::{ImageError, Part, Record};
use vitrine_journal::Value;
use vitrine_picture::Request;
use vitrine_publish::decided::{ChosenPages, Deed, Topic, record_key};
use vitrine_publish::{PageOf, is_small};
use vitrine_rules::{Mapped, PageId, Problem};

use super::{Mapping, Shown};
use crate::base::message::Thumbnail;
use crate::base::{Context, Follower, Navigation, Task};
use crate::command::Screen;
use crate::list::OpenList;
use crate::platform::Platform;
use crate::stored::SettingsStore;

const PREVIEW_SIZE: u32 = 1_100;
/// A record that is merely stepped past costs no request.
const FETCH_AFTER: Duration = Duration::from_millis(200);

pub(crate) struct Preview<P: Platform> {
    context: Rc<Context<P>>,
    navigation: Rc<Navigation<P>>,
    settings: Rc<SettingsStore<P>>,
    list: Rc<OpenList<P>>,
    mapping: Rc<Mapping<P>>,
    shown: Rc<Shown<P>>,
    /// The record's pictures, once its server has listed them, and the position of the one on show.
    parts: RefCell<Vec<Part>>,
    part: Cell<usize>,
    /// The number of the page that was last ticked or unticked, from which a range is.
    anchor: Cell<Option<usize>>,
    large_picture: RefCell<Option<P::BlobAddress>>,
    picture_warning: RefCell<Option<PictureWarning>>,
    fetching: Task,
}

/// What the picture on show turned out to be.
#[derive(Clone)]
pub(crate) enum PictureWarning {
    Small {
        width: u32,
        height: u32,
    },
    /// With the reason that the picture crate gave.
    Unusable(String),
}

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Inputs {
    /// `None` unless a screen with the preview is on show.
    record: Option<Record>,
    pictures: u32,
}

impl<P: Platform> Follower for Preview<P> {
    type Inputs = Inputs;

    fn inputs(&self) -> Inputs {
        let list = self.list.read();
        Inputs {
            record: list
                .current_record()
                .filter(|_| {
                    self.navigation.shows(Screen::Rules) || self.navigation.shows(Screen::LookOver)
                })
                .cloned(),
            pictures: list.editions.pictures,
        }
    }

    fn follow(self: &Rc<Self>, before: Inputs, now: Inputs) {
        self.fetching.cancel();
        self.parts.take();
        self.part.take();
        self.anchor.take();
        self.large_picture.take();
        self.picture_warning.take();
        let Some(record) = now.record else { return };
        // Arriving from the list, the user begins with a record that is in it.
        if before.record.is_none() && self.navigation.shows(Screen::Rules) && self.place().is_none()
        {
            self.shown.preview(0);
        }
        let this = self.clone();
        self.fetching.start(&self.context, async move {
            this.context.platform.sleep(FETCH_AFTER).await;
            this.fetch_parts(&record).await;
            this.fetch_large_picture().await;
        });
    }
}

impl<P: Platform> Preview<P> {
    pub(crate) fn new(
        context: &Rc<Context<P>>,
        navigation: &Rc<Navigation<P>>,
        settings: &Rc<SettingsStore<P>>,
        list: &Rc<OpenList<P>>,
        mapping: &Rc<Mapping<P>>,
        shown: &Rc<Shown<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            navigation: navigation.clone(),
            settings: settings.clone(),
            list: list.clone(),
            mapping: mapping.clone(),
            shown: shown.clone(),

            parts: RefCell::default(),
            part: Cell::default(),
            anchor: Cell::default(),
            large_picture: RefCell::default(),
            picture_warning: RefCell::default(),
            fetching: Task::default(),
        })
    }

    /// Where the previewed record stands among those on show.
    pub(crate) fn place(&self) -> Option<usize> {
        self.shown.place_of(self.list.read().selection.current).ok()
    }

    /// The place, among the records on show, of the one before the previewed record.
    pub(crate) fn previous(&self) -> Option<usize> {
        let (Ok(at) | Err(at)) = self.shown.place_of(self.list.read().selection.current);
        at.checked_sub(1)
    }

    pub(crate) fn next(&self) -> Option<usize> {
        let next = self
            .shown
            .place_of(self.list.read().selection.current)
            .map_or_else(|at| at, |at| at + 1);
        Some(next).filter(|at| *at < self.shown.positions().len())
    }

    pub(crate) fn step_to(&self, place: Option<usize>) {
        if let Some(at) = place {
            self.shown.preview(at);
        }
    }

    pub(crate) fn parts(&self) -> Ref<'_, Vec<Part>> {
        self.parts.borrow()
    }

    pub(crate) fn part_position(&self) -> usize {
        self.part.get()
    }

    pub(crate) fn part(&self) -> Option<Part> {
        self.parts().get(self.part.get()).cloned()
    }

    pub(crate) fn page(&self) -> Option<PageOf> {
        PageOf::of(self.parts().get(self.part.get())?)
    }

    pub(crate) fn page_count(&self) -> usize {
        self.parts()
            .iter()
            .filter(|part| part.page.is_some())
            .count()
    }

    /// `None` if no rule-set takes the record.
    pub(crate) fn mapped(&self) -> Option<Mapped> {
        let (list, mapper) = (self.list.read(), self.mapping.mapper());
        let mut mapped = mapper.photo(list.current_record()?, self.page().as_ref())?;
        mapped
            .problems
            .extend((!self.stray_pages().is_empty()).then(Problem::page_has_gone));
        Some(mapped)
    }

    /// The previewed record's corrected pages that it no longer has, once its pictures are known.
    pub(crate) fn stray_pages(&self) -> Vec<PageId> {
        let (list, parts) = (self.list.read(), self.parts());
        let record = list.current_record().filter(|_| !parts.is_empty());
        record
            .map(|record| self.mapping.mapper().stray_pages(record, &parts))
            .unwrap_or_default()
    }

    /// A thumbnail at once, and a larger picture once the user has stayed with the record.
    pub(crate) fn picture(&self) -> Option<Thumbnail> {
        if let Some(address) = &*self.large_picture.borrow() {
            return Some(Thumbnail {
                url: address.as_ref().to_owned(),
                is_relayed: false,
            });
        }
        // The record's own thumbnail is its first page's.
        match self
            .part()
            .filter(|_| self.part.get() > 0)
            .and_then(|part| part.source.ok())
        {
            Some(image) => Some(self.list.image_thumbnail(&image)),
            None => self
                .list
                .record_thumbnail(self.list.read().current_record()?),
        }
    }

    /// What the picture on show turned out to be, if that is too small or of no use.
    pub(crate) fn picture_warning(&self) -> Option<PictureWarning> {
        self.picture_warning.borrow().clone()
    }

    pub(crate) fn show_page(self: &Rc<Self>, at: usize) {
        if self.part.replace(at) != at {
            self.large_picture.take();
            self.picture_warning.take();
            let this = self.clone();
            self.fetching.start(
                &self.context,
                async move { this.fetch_large_picture().await },
            );
        }
    }

    /// Whether the previewed record's page with this number is to be published.
    pub(crate) fn wants_page(&self, number: usize) -> bool {
        self.list
            .read()
            .current_record()
            .is_some_and(|record| self.mapping.wants_page(record, number))
    }

    pub(crate) fn want_page(&self, number: usize, is_wanted: bool, as_range: bool) {
        let from = self
            .anchor
            .replace(Some(number))
            .filter(|_| as_range)
            .unwrap_or(number);
        self.want_pages(|other| {
            if (from.min(number)..=from.max(number)).contains(&other) {
                is_wanted
            } else {
                self.wants_page(other)
            }
        });
    }

    pub(crate) fn want_pages(&self, is_wanted: impl Fn(usize) -> bool) {
        let Some(record) = self.list.read().current_record().cloned() else {
            return;
        };
        let numbers = (1..=self.page_count())
            .filter(|number| is_wanted(*number))
            .collect();
        let list = self.list.read();
        let chosen = ChosenPages {
            numbers,
            of: list.note_of(&record),
        };
        let decision = (
            Topic::Pages {
                record: record_key(&record),
            },
            Value::of(&chosen),
        );
        self.settings
            .decided()
            .decide(Deed::ChoosePages, list.title(), vec![decision]);
    }

    async fn fetch_parts(&self, record: &Record) {
        let Some(pictures) = self.list.pictures() else {
            return;
        };
        let mut parts = pictures
            .parts(
                &self.context.platform,
                record,
                self.settings.get().size_limit(),
            )
            .await;
        // The preview works with no network, so a server that cannot be asked is no problem here.
        parts.retain(|part| {
            !matches!(
                part.source,
                Err(ImageError::Failed(_) | ImageError::Unreadable)
            )
        });
        // She has come for the page that the search found, or else for one that is to be published.
        let (mapper, pages) = (
            self.mapping.mapper(),
            Vec::from_iter(parts.iter().map_while(PageOf::of)),
        );
        let found = pages
            .iter()
            .position(|page| self.shown.finder().finds_page(record, page));
        self.part.set(
            found
                .or_else(|| {
                    pages
                        .iter()
                        .position(|page| mapper.photo(record, Some(page)).is_some())
                })
                .unwrap_or(0),
        );
        self.parts.replace(parts);
        self.context.changed();
    }

    async fn fetch_large_picture(&self) {
        let platform = &self.context.platform;
        let (Some(pictures), Some(Ok(source))) =
            (self.list.pictures(), self.part().map(|part| part.source))
        else {
            return;
        };
        let Ok(image) = pictures.fetch(platform, &source, PREVIEW_SIZE).await else {
            return;
        };
        let shown = if image.is_tiff {
            let request = Request {
                limit: PREVIEW_SIZE,
                ..Request::default()
            };
            platform
                .prepare_picture(&image.blob, &request)
                .await
                .map(|photo| (photo.file, Some(photo.size)))
        } else {
            Ok((image.blob, image.size))
        };
        match shown {
            Ok((blob, size)) => {
                self.large_picture.replace(platform.blob_address(&blob));
                self.context.changed();
                // An old server may fall a little short of the size that it was asked for.
                if let Some(seen) = size.filter(|size| is_small(*size)) {
                    let size = Some(pictures.size(platform, &source).await.unwrap_or(seen));
                    self.picture_warning.replace(
                        size.filter(|size| is_small(*size))
                            .map(|(width, height)| PictureWarning::Small { width, height }),
                    );
                }
            }
            Err(reason) => {
                _ = self
                    .picture_warning
                    .replace(Some(PictureWarning::Unusable(reason.to_string())))
            }
        }
        self.context.changed();
    }
}
