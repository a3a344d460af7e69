//! The names of places and the rights statements of the open list, each of which is answered once for all its records.

use std::cell::{Ref, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

use vitrine_rules::{
    Digest, Extent, NamedPlace, OpenStatement, PlaceError, place_key, read_position,
};
use vitrine_sort::Arrange;

use super::Mapping;
use crate::base::{Context, Failure, Slices, Task};
use crate::platform::Platform;
use crate::stored::SettingsStore;

pub(crate) struct Names<P: Platform> {
    context: Rc<Context<P>>,
    settings: Rc<SettingsStore<P>>,
    mapping: Rc<Mapping<P>>,
    /// `None` while they are being listed.
    listed: RefCell<Option<Result<Listed, Failure>>>,
    task: Task,
}

/// Each list has the commonest first.
#[derive(Default)]
pub(crate) struct Listed {
    pub(crate) places: Vec<PlaceName>,
    pub(crate) statements: Vec<(OpenStatement, usize)>,
    /// How many records have coordinates of their own, and so need no name.
    pub(crate) with_coordinates: usize,
}

pub(crate) struct PlaceName {
    pub(crate) name: String,
    pub(crate) records: usize,
    /// The collections of those records. A list can mix several.
    collections: Vec<String>,
}

/// What is known of where a name is.
pub(crate) enum Position {
    Given(NamedPlace),
    /// Only another collection has a position for it.
    Elsewhere(NamedPlace),
    Unknown,
}

impl<P: Platform> Names<P> {
    pub(crate) fn new(
        context: &Rc<Context<P>>,
        settings: &Rc<SettingsStore<P>>,
        mapping: &Rc<Mapping<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            settings: settings.clone(),
            mapping: mapping.clone(),
            listed: RefCell::default(),
            task: Task::default(),
        })
    }

    pub(crate) fn listed(&self) -> Ref<'_, Option<Result<Listed, Failure>>> {
        self.listed.borrow()
    }

    pub(crate) fn list(self: &Rc<Self>) {
        self.listed.take();
        let this = self.clone();
        self.task.start(&self.context, async move {
            this.listed.replace(Some(this.gather().await));
            this.context.changed();
        });
    }

    /// Of each of the listed places, in their order.
    pub(crate) fn positions(&self) -> Vec<Position> {
        let (settings, listed) = (self.settings.get(), self.listed());
        let mut by_key = HashMap::<String, Vec<(&String, &NamedPlace)>>::new();
        for (name, places) in &settings.rules.places {
            by_key.entry(place_key(name)).or_default().extend(places);
        }
        let position = |place: &PlaceName| {
            let known = by_key
                .get(&place_key(&place.name))
                .map_or(&[][..], Vec::as_slice);
            let is_given = place
                .collections
                .iter()
                .all(|own| known.iter().any(|(other, _)| *other == own));
            let own = known
                .iter()
                .find(|(collection, _)| place.collections.contains(collection));
            match own.or(known.first()) {
                Some((_, at)) if is_given => Position::Given(**at),
                Some((_, at)) => Position::Elsewhere(**at),
                None => Position::Unknown,
            }
        };
        listed
            .iter()
            .flatten()
            .flat_map(|listed| &listed.places)
            .map(position)
            .collect()
    }

    /// A text that is no position changes nothing: the page has said why.
    pub(crate) fn place(&self, name: &str, at: Option<(String, Extent)>) {
        let read = |(text, extent): (String, Extent)| -> Result<_, PlaceError> {
            let at = read_position(&text)?;
            Ok(NamedPlace {
                latitude: at.latitude,
                longitude: at.longitude,
                extent,
            })
        };
        let listed = self.listed();
        let place = listed
            .iter()
            .flatten()
            .flat_map(|listed| &listed.places)
            .find(|place| place.name == name);
        let (Some(place), Ok(at)) = (place, at.map(read).transpose()) else {
            return;
        };
        self.settings
            .edit_in(None, self.mapping.list.read().title(), |settings| {
                let places = &mut settings.rules.places;
                let spelling = places
                    .keys()
                    .find(|other| place_key(other) == place_key(name))
                    .cloned();
                let own = places
                    .entry(spelling.unwrap_or_else(|| name.to_owned()))
                    .or_default();
                own.retain(|collection, _| !place.collections.contains(collection));
                own.extend(
                    place
                        .collections
                        .iter()
                        .filter_map(|collection| Some((collection.clone(), at?))),
                );
                places.retain(|_, own| !own.is_empty());
            });
    }

    async fn gather(&self) -> Result<Listed, Failure> {
        self.mapping.list.listed().await;
        let records = self.mapping.list.read().records().to_vec();
        let records = self.mapping.list.with_details(records).await?;
        let (mapper, mut slices) = (self.mapping.mapper(), Slices::new(&self.context.platform));
        let (mut listed, mut places, mut statements) =
            (Listed::default(), HashMap::new(), HashMap::new());
        for record in &records {
            let own = mapper.place_names(record);
            listed.with_coordinates += usize::from(own.has_own_place);
            for name in own.names.into_iter().filter(|_| !own.has_own_place) {
                let at = *places
                    .entry(place_key(&name))
                    .or_insert(listed.places.len());
                let new = PlaceName {
                    name,
                    records: 0,
                    collections: Vec::new(),
                };
                listed
                    .places
                    .extend((at == listed.places.len()).then_some(new));
                let (place, collection) = (
                    &mut listed.places[at],
                    mapper.collection_of(record).to_owned(),
                );
                place.records += 1;
                place
                    .collections
                    .extend((!place.collections.contains(&collection)).then_some(collection));
            }
            if let Some(statement) = mapper.open_statement(record, None) {
                let at = *statements
                    .entry(Digest::of(&statement.text))
                    .or_insert(listed.statements.len());
                listed
                    .statements
                    .extend((at == listed.statements.len()).then_some((statement, 0)));
                listed.statements[at].1 += 1;
            }
            slices.pause().await;
        }
        listed
            .places
            .arrange_by_key(|place| std::cmp::Reverse(place.records));
        listed
            .statements
            .arrange_by_key(|(_, records)| std::cmp::Reverse(*records));
        Ok(listed)
    }
}
