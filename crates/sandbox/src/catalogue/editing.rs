//! Builds and changes collections from JSON, for the control API and the invented collections.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::{Value, json};

use super::{Catalogue, Collection, ELEMENTS, Field, Item, Role, Section};
use crate::{
    control_error::ControlError,
    picture::{Finish, Master, Scene},
};

const INVENTED: [(&str, &str); 4] = [
    ("harbour", include_str!("../../collections/harbour.json")),
    ("posters", include_str!("../../collections/posters.json")),
    (
        "postcards",
        include_str!("../../collections/postcards.json"),
    ),
    ("Voices-1", include_str!("../../collections/voices.json")),
];

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CollectionSpec {
    name: String,
    #[serde(default)]
    description: String,
    fields: Option<Vec<Field>>,
    /// The values that every record has unless it gives its own.
    #[serde(default)]
    defaults: Value,
    #[serde(default)]
    records: Vec<Value>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct RecordSpec {
    datestamp: Option<String>,
    deleted: Option<bool>,
    restricted: Option<bool>,
    filetype: Option<String>,
    size: Option<(u16, u16)>,
    scene: Option<Scene>,
    finish: Option<Finish>,
    lettering: Option<String>,
    compound_type: Option<String>,
    pages: Vec<RecordSpec>,
    sections: Vec<SectionSpec>,
    harvested: bool,
    /// Values by Dublin Core element, or by nick.
    fields: BTreeMap<String, Values>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct SectionSpec {
    title: String,
    pages: Vec<RecordSpec>,
    sections: Vec<SectionSpec>,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Values {
    One(String),
    Many(Vec<String>),
}

impl Catalogue {
    pub fn invented() -> Self {
        let mut catalogue = Self::default();
        for (alias, json) in INVENTED {
            let spec = serde_json::from_str(json).expect("an invented collection is valid JSON");
            catalogue
                .put(alias, spec)
                .expect("an invented collection is valid");
        }
        catalogue
    }

    /// Adds a collection, or replaces the one with that alias.
    pub fn put(&mut self, alias: &str, spec: CollectionSpec) -> Result<(), ControlError> {
        let standard = || ELEMENTS.map(|element| Field::mapped(element, &[])).to_vec();
        let mut collection = Collection {
            alias: alias.to_owned(),
            name: spec.name,
            description: spec.description,
            fields: spec.fields.unwrap_or_else(standard),
            ..Collection::default()
        };
        for record in spec.records {
            let mut whole = spec.defaults.clone();
            crate::switches::merge(&mut whole, record);
            collection.add(serde_json::from_value(whole)?)?;
        }
        match self.collections.iter_mut().find(|old| old.alias == alias) {
            Some(old) => *old = collection,
            None => self.collections.push(collection),
        }
        Ok(())
    }

    pub fn remove(&mut self, alias: &str) -> Result<(), ControlError> {
        self.editable(alias)?;
        self.collections
            .retain(|collection| collection.alias != alias);
        Ok(())
    }

    pub fn editable(&mut self, alias: &str) -> Result<&mut Collection, ControlError> {
        let found = self
            .collections
            .iter_mut()
            .find(|c| c.alias == alias && c.synthetic == 0);
        found.ok_or(ControlError::Missing("editable collection"))
    }

    pub fn summary(&self) -> Value {
        let describe = |(pointer, item): (&u32, &Item)| {
            json!({
                "pointer": pointer, "values": item.values, "datestamp": item.datestamp,
                "deleted": item.deleted, "filetype": item.filetype, "parent": item.parent(),
                "harvested": item.is_harvested(), "size": item.master.size,
            })
        };
        let collections = self.collections.iter().map(|collection| {
            let items: Value = collection.items.iter().map(describe).collect();
            json!({ "alias": collection.alias, "name": collection.name, "items": items })
        });
        collections.collect()
    }
}

impl Collection {
    /// Adds a record and returns its pointer. Its pages come before it, as in CONTENTdm.
    pub fn add(&mut self, mut spec: RecordSpec) -> Result<u32, ControlError> {
        let (pages, sections) = (
            std::mem::take(&mut spec.pages),
            std::mem::take(&mut spec.sections),
        );
        let kind = if sections.is_empty() {
            "Document"
        } else {
            "Monograph"
        };
        let kind = spec.compound_type.take().unwrap_or_else(|| kind.to_owned());
        let contents = self.add_section(
            SectionSpec {
                title: String::new(),
                pages,
                sections,
            },
            &spec,
        )?;
        let pointer = self.items.keys().next_back().map_or(0, |last| last + 1);
        let pages = contents.all_pages();
        for page in &pages {
            if let Some(Item {
                role: Role::Page { parent, .. },
                ..
            }) = self.items.get_mut(page)
            {
                *parent = pointer;
            }
        }
        let (filetype, role) = if pages.is_empty() {
            ("jp2", Role::Single)
        } else {
            ("cpd", Role::Compound { kind, contents })
        };
        let item = Item {
            values: BTreeMap::new(),
            datestamp: String::new(),
            deleted: false,
            restricted: false,
            filetype: filetype.into(),
            master: Master::varied(&self.alias, pointer),
            role,
        };
        self.store(pointer, item, spec)?;
        Ok(pointer)
    }

    fn add_section(
        &mut self,
        spec: SectionSpec,
        parent: &RecordSpec,
    ) -> Result<Section, ControlError> {
        let mut section = Section {
            title: spec.title,
            ..Section::default()
        };
        for mut page in spec.pages {
            page.datestamp = page.datestamp.or_else(|| parent.datestamp.clone());
            page.size = page.size.or(parent.size);
            page.finish = page.finish.or(parent.finish);
            let harvested = page.harvested;
            let pointer = self.add(page)?;
            self.items.entry(pointer).and_modify(|item| {
                item.role = Role::Page {
                    parent: 0,
                    harvested,
                }
            });
            section.pages.push(pointer);
        }
        for nested in spec.sections {
            section.sections.push(self.add_section(nested, parent)?);
        }
        Ok(section)
    }

    pub fn change(&mut self, pointer: u32, spec: RecordSpec) -> Result<(), ControlError> {
        if !spec.pages.is_empty() || !spec.sections.is_empty() {
            return Err(ControlError::Invalid(
                "pages can only be given for a new record".into(),
            ));
        }
        let item = self
            .items
            .get(&pointer)
            .ok_or(ControlError::Missing("record"))?;
        self.store(pointer, item.clone(), spec)
    }

    pub fn withdraw(&mut self, pointer: u32) -> Result<(), ControlError> {
        let found = self.get(pointer).ok_or(ControlError::Missing("record"))?;
        let pages: Vec<u32> = found.pages().iter().map(|page| page.pointer).collect();
        for pointer in pages.into_iter().chain([pointer]) {
            self.change(
                pointer,
                RecordSpec {
                    deleted: Some(true),
                    ..RecordSpec::default()
                },
            )?;
        }
        Ok(())
    }

    fn store(
        &mut self,
        pointer: u32,
        mut item: Item,
        spec: RecordSpec,
    ) -> Result<(), ControlError> {
        for (name, values) in spec.fields {
            let values = match values {
                Values::One(value) => vec![value],
                Values::Many(values) => values,
            };
            let mut nicks = self.nicks(&name, values.len())?.into_iter();
            item.values.extend(
                values
                    .into_iter()
                    .zip(&mut nicks)
                    .map(|(value, nick)| (nick, value)),
            );
            item.values.extend(nicks.map(|nick| (nick, String::new())));
        }
        item.restricted = spec.restricted.unwrap_or(item.restricted);
        let today = || jiff::Timestamp::now().strftime("%F").to_string();
        item.datestamp = spec.datestamp.unwrap_or_else(today);
        item.deleted = spec.deleted.unwrap_or(item.deleted);
        item.filetype = spec.filetype.unwrap_or(item.filetype);
        let master = &mut item.master;
        master.size = spec
            .size
            .map_or(master.size, |(w, h)| (w.max(1).into(), h.max(1).into()));
        master.scene = spec.scene.unwrap_or(master.scene);
        master.finish = spec.finish.unwrap_or(master.finish);
        master.lettering = spec.lettering.unwrap_or_else(|| master.lettering.clone());
        self.items.insert(pointer, item);
        Ok(())
    }

    /// The nicks that `name` stands for. An element gains fields until it can hold `count` values.
    fn nicks(&mut self, name: &str, count: usize) -> Result<Vec<String>, ControlError> {
        if !ELEMENTS.contains(&name) {
            if count <= 1 && self.fields.iter().any(|field| field.nick == name) {
                return Ok(vec![name.to_owned()]);
            }
            let problem =
                format!("`{name}` is neither a Dublin Core element nor a nick with one value");
            return Err(ControlError::Invalid(problem));
        }
        let holds = |field: &Field| field.dc.as_deref() == Some(name) && !field.hidden;
        while self.fields.iter().filter(|field| holds(field)).count() < count {
            let place = self
                .fields
                .iter()
                .rposition(holds)
                .map_or(self.fields.len(), |last| last + 1);
            self.fields.insert(place, Field::mapped(name, &self.fields));
        }
        Ok(self
            .fields
            .iter()
            .filter(|field| holds(field))
            .map(|field| field.nick.clone())
            .collect())
    }
}
