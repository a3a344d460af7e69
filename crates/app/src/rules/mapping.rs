//! The photo that each record of the open list gives, and what is known against its picture.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::collections::HashSet;
use std::rc::Rc;

use vitrine_harvest::{ImageError, Record};
use vitrine_publish::decided::{Kind, sheet_key};
use vitrine_publish::{Candidate, Mapper, image_problem};
use vitrine_rules::{Mapped, Problem, ProblemKind};

use crate::base::{Cached, Context, Follower, Slices, Task};
use crate::list::{Compounds, OpenList};
use crate::platform::Platform;
use crate::publish::Choices;
use crate::stored::SettingsStore;

pub(crate) struct Mapping<P: Platform> {
    context: Rc<Context<P>>,
    settings: Rc<SettingsStore<P>>,
    pub(super) list: Rc<OpenList<P>>,
    choices: Rc<Choices<P>>,
    compounds: Rc<Compounds<P>>,
    /// By the edition of the settings.
    filters_pages: Cached<u32, bool>,
    mapper: Cached<MapperEdition, Rc<Mapper>>,
    picture_check: Cell<PictureCheck>,
    /// The records, by identifier, of which the repository said in the check that they have no picture.
    without_picture: RefCell<HashMap<String, ImageError>>,
    checking_pictures: Task,
}

/// Everything that a mapper is made from.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct MapperEdition {
    settings: u32,
    corrections: u32,
    /// How many rows are held back because they may have moved.
    moved_rows: usize,
    origin: u32,
    /// Only while some rules have a filter on pages.
    compounds: Option<u32>,
    is_public: bool,
}

/// Asking for every record's pictures takes a request or more for each thousand, so the user has to ask for it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum PictureCheck {
    #[default]
    NotMade,
    UnderWay,
    Made,
}

impl<P: Platform> Follower for Mapping<P> {
    /// The edition of the list's loading.
    type Inputs = u32;

    fn inputs(&self) -> u32 {
        self.list.read().editions.load
    }

    fn follow(self: &Rc<Self>, _: u32, _: u32) {
        self.checking_pictures.cancel();
        self.picture_check.take();
        self.without_picture.take();
    }
}

impl<P: Platform> Mapping<P> {
    pub(crate) fn new(
        context: &Rc<Context<P>>,
        settings: &Rc<SettingsStore<P>>,
        list: &Rc<OpenList<P>>,
        choices: &Rc<Choices<P>>,
        compounds: &Rc<Compounds<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            settings: settings.clone(),
            list: list.clone(),
            choices: choices.clone(),
            compounds: compounds.clone(),
            filters_pages: Cached::default(),
            mapper: Cached::default(),
            picture_check: Cell::default(),
            without_picture: RefCell::default(),
            checking_pictures: Task::default(),
        })
    }

    pub(crate) fn choices(&self) -> &Rc<Choices<P>> {
        &self.choices
    }

    pub(crate) fn compounds(&self) -> &Rc<Compounds<P>> {
        &self.compounds
    }

    /// A repository may list a page as a record too, and only the object's list of pages tells that it is one.
    pub(crate) async fn withhold_pages_listed_alone(&self, candidates: &mut [Candidate]) {
        if !self.settings.decided().in_force().has_cautions() {
            return;
        }
        self.compounds().classified().await;
        let (mapper, compound) = (self.mapper(), self.compounds().identifiers());
        let is_withheld = |record: &&Record| {
            compound.contains(record.identifier())
                && mapper
                    .edits(record)
                    .is_some_and(|edits| edits.never().is_some())
        };
        let objects = Vec::from_iter(
            self.list
                .read()
                .records()
                .iter()
                .filter(is_withheld)
                .cloned(),
        );
        let (pages, _) = self.compounds().pages_of(&objects).await;
        let pages = HashSet::<_>::from_iter(
            pages
                .values()
                .flat_map(|pages| pages.iter().map(|page| page.id)),
        );
        for candidate in candidates
            .iter_mut()
            .filter(|own| pages.contains(&own.marker.page_id()))
        {
            candidate.withhold_with_its_object();
        }
    }

    pub(crate) fn filters_pages(&self) -> bool {
        self.filters_pages.get(self.settings.edition(), || {
            self.settings.get().rules.filter_pages()
        })
    }

    pub(crate) fn edition(&self) -> MapperEdition {
        MapperEdition {
            settings: self.settings.edition(),
            corrections: self.settings.decided().edition(&[
                Kind::Correction,
                Kind::SameRow,
                Kind::Sheet,
            ]),
            moved_rows: self.list.moved_rows().keys.len(),
            origin: self.list.read().editions.origin,
            compounds: self.filters_pages().then(|| self.compounds.edition()),
            is_public: self.choices.is_public(),
        }
    }

    /// The mapper for the present settings, list and privacy.
    pub(crate) fn mapper(&self) -> Rc<Mapper> {
        self.mapper.get(self.edition(), || {
            let (settings, today) = (self.settings.get(), self.context.platform.today());
            let mapper = Mapper::new(
                &settings,
                self.list.read().alias(),
                today,
                self.choices.is_public(),
            );
            let compound = if self.filters_pages() {
                self.compounds.identifiers()
            } else {
                Rc::default()
            };
            let mapper = mapper
                .of_sheet(self.list.read().sheet().map(|sheet| sheet_key(&sheet.id)))
                .knowing_compound(compound);
            let decided = self.settings.decided().in_force().clone();
            Rc::new(mapper.correcting(decided, self.list.moved_rows().keys.clone()))
        })
    }

    pub(crate) fn wants_page(&self, record: &Record, number: usize) -> bool {
        self.choices.wants_page(record, number)
    }

    /// The record's photo, with a problem added if it is known to have no picture. It sends no request.
    pub(crate) fn checked_photo(&self, mapper: &Mapper, record: &Record) -> Option<Mapped> {
        let mut mapped = mapper.photo(record, None)?;
        mapped.problems.extend(
            self.own_problem(record)
                .filter(|_| record.fault().is_none()),
        );
        Some(mapped)
    }

    /// The record's fault, or else that it is known to have no picture.
    pub(super) fn own_problem(&self, record: &Record) -> Option<Problem> {
        if let Some(fault) = record.fault() {
            return Some(Problem::new(ProblemKind::BrokenRecord, fault));
        }
        let told = self
            .without_picture
            .borrow()
            .get(record.identifier())
            .cloned();
        let lack = told.or_else(|| {
            let parts = self.list.pictures()?.known_parts(record, 0);
            parts
                .iter()
                .all(|part| part.source.is_err())
                .then(|| parts.into_iter().next()?.source.err())?
        });
        lack.as_ref().map(image_problem)
    }

    /// The addresses of the record's pictures that are known without asking a server.
    pub(crate) fn known_addresses(&self, record: &Record) -> Vec<String> {
        let parts = self
            .list
            .pictures()
            .map(|pictures| pictures.known_parts(record, self.settings.get().size_limit()));
        parts
            .into_iter()
            .flatten()
            .filter_map(|part| part.source.ok()?.address())
            .collect()
    }

    pub(crate) fn picture_check(&self) -> PictureCheck {
        self.picture_check.get()
    }

    pub(crate) fn check_pictures(self: &Rc<Self>) {
        let Some(pictures) = self.list.pictures() else {
            return;
        };
        self.picture_check.set(PictureCheck::UnderWay);
        let (this, records) = (self.clone(), self.list.read().records().to_vec());
        self.checking_pictures.start(&self.context, async move {
            let platform = &this.context.platform;
            let (mut without_picture, mut slices) = (HashMap::new(), Slices::new(platform));
            for record in records {
                let parts = pictures.parts(platform, &record, 0).await;
                if parts.iter().all(|part| part.source.is_err())
                    && let Some(error) = parts.into_iter().find_map(|part| part.source.err())
                {
                    without_picture.insert(record.identifier().to_owned(), error);
                }
                slices.pause().await;
            }
            this.without_picture.replace(without_picture);
            this.picture_check.set(PictureCheck::Made);
            this.context.changed();
        });
    }

    pub(crate) fn cancel_picture_check(&self) {
        if self.picture_check() == PictureCheck::UnderWay {
            self.checking_pictures.cancel();
            self.picture_check.take();
        }
    }
}
