//! A page of a compound object: its fields, and which corrections reach it.

use vitrine_harvest::{Part, Record};
use vitrine_rules::{Correction, Field, Fields, HAS_PAGES, Override, PageId, Safety, Value};

use super::{Mapper, PLACEHOLDER};
use crate::decided::record_key;
use crate::marker::Marker;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct PageOf {
    pub id: PageId,
    /// From 1.
    pub number: usize,
    pub title: String,
}

/// A record or one of its pages, with the corrections that apply to it.
pub(super) struct Described {
    record: Record,
    page: Option<(String, String)>,
    has_pages: bool,
    pub(super) edits: Option<Override>,
}

/// A record's fields, and those of one of its pages.
pub(super) struct RecordFields<'a> {
    pub(super) record: &'a Record,
    /// Its number and its title.
    pub(super) page: Option<&'a (String, String)>,
    pub(super) has_pages: bool,
}

impl PageOf {
    pub fn of(part: &Part) -> Option<Self> {
        let page = part.page.as_ref()?;
        Some(Self {
            id: Marker::of(&part.identity).page_id(),
            number: page.number,
            title: page.title.clone(),
        })
    }
}

impl Mapper {
    /// The values of a page, or else of the record. What a page has from its object counts as given by the rules.
    pub fn values_on(&self, record: &Record, page: Option<&PageOf>) -> Vec<Value> {
        let Some(page) = page else {
            return self.values(record);
        };
        let described = self.described(record, Some(page), None);
        let edits = described.edits.as_ref();
        let own = edits.and_then(|edits| edits.pages.get(&page.id));
        let values = self
            .mapping_of(record)
            .values(&described.fields(), edits.unwrap_or(&Override::default()));
        let of_page = |value: Value| match value.field == Field::TITLE
            || own.is_some_and(|own| own.contains_key(&value.field))
        {
            true => self.value_on(record, Some(page), value.field),
            false => Some(Value {
                by_rules: value.text().to_owned(),
                corrected: None,
                is_outdated: false,
                ..value
            }),
        };
        values.into_iter().filter_map(of_page).collect()
    }

    pub fn value_on(&self, record: &Record, page: Option<&PageOf>, field: Field) -> Option<Value> {
        let Some(page) = page else {
            return self.value(record, field);
        };
        let described = self.described(record, Some(page), Some(&field));
        let edits = described.edits.clone().unwrap_or_default();
        let value = self
            .mapping_of(record)
            .value_of(&described.fields(), &edits, field)?;
        let by_rules = match value.field {
            Field::TITLE => {
                self.map_as(record, described, PLACEHOLDER, false)?
                    .photo
                    .title
            }
            _ => value.text().to_owned(),
        };
        let own = edits
            .pages
            .get(&page.id)
            .and_then(|own| own.get(&value.field));
        let replaced = own.and_then(|own| own.replaced.as_ref());
        Some(Value {
            corrected: own.map(|own| own.text.clone()),
            is_outdated: replaced
                .is_some_and(|replaced| *replaced != Correction::digests_of(&by_rules)),
            by_rules,
            ..value
        })
    }

    /// Whether the picture is marked as never to be published, whatever the rules do with it.
    pub fn withholds(&self, picture: Marker, record: Marker) -> bool {
        self.decided.withholds(picture, record)
    }

    /// The pages that have corrections, and are none of the record's pictures.
    pub fn stray_pages(&self, record: &Record, parts: &[Part]) -> Vec<PageId> {
        let is_stray = |page: &PageId| {
            parts
                .iter()
                .filter_map(PageOf::of)
                .all(|other| other.id != *page)
        };
        self.edits(record)
            .into_iter()
            .flat_map(|edits| edits.pages.into_keys())
            .filter(is_stray)
            .collect()
    }

    /// The page's own correction of `except` is left out. What guards the picture under another record holds here too.
    pub(super) fn described(
        &self,
        record: &Record,
        page: Option<&PageOf>,
        except: Option<&Field>,
    ) -> Described {
        let mut described = self.with_own_corrections(record, page, except);
        if !self.decided.has_cautions() {
            return described;
        }
        let (whole, key) = (Marker::of_record(record), record_key(record));
        let picture = page.map_or(whole, |page| Marker {
            item: page.id.0,
            ..whole
        });
        for (caution, text) in self.decided.cautions(picture, whole) {
            let (edits, field) = (described.edits.get_or_insert_default(), caution.field);
            let own = edits.get(&field).unwrap_or_default();
            let is_stricter = match field {
                Field::SAFETY => Safety::named(&text) > Safety::named(own).max(Some(Safety::Safe)),
                _ => own.is_empty(),
            };
            if is_stricter
                && Some(&field) != except
                && (field == Field::Publish || caution.record != key)
            {
                edits.corrections.insert(
                    field,
                    Correction {
                        text,
                        ..Correction::default()
                    },
                );
            }
        }
        described
    }

    fn with_own_corrections(
        &self,
        record: &Record,
        page: Option<&PageOf>,
        except: Option<&Field>,
    ) -> Described {
        let Some(page) = page else {
            let has_pages = self.fields(record).has_pages;
            return Described {
                record: record.clone(),
                page: None,
                has_pages,
                edits: self.applied_edits(record),
            };
        };
        let row = record.of_page(page.number);
        let inherited = self.inherited_edits(record, row.as_ref());
        // A row that was corrected as a record of its own keeps its corrections when it comes to be taken for a page.
        let of_row = row
            .as_ref()
            .filter(|row| record_key(row) != record_key(record));
        let mut own = of_row
            .and_then(|row| self.applied_edits(row))
            .unwrap_or_default();
        let of_page = inherited
            .as_ref()
            .and_then(|edits| edits.pages.get(&page.id))
            .into_iter()
            .flatten();
        let of_page = of_page.filter(|(field, _)| Some(*field) != except);
        own.corrections
            .extend(of_page.map(|(field, correction)| (field.clone(), correction.clone())));
        let has_own_title = own.title.is_some() || own.get(&Field::TITLE).is_some();
        let title = page.title.clone();
        let mut edits = match inherited {
            None if own.is_empty() => None,
            inherited => Some(overlaid(inherited.unwrap_or_default(), own)),
        };
        // The first release's title is for the whole object, so its pages still need telling apart.
        if let Some(whole) = edits
            .as_mut()
            .and_then(|edits| edits.title.as_mut())
            .filter(|_| !has_own_title && !title.is_empty())
        {
            whole.extend([": ", &title]);
        }
        let record = row.unwrap_or_else(|| record.clone());
        Described {
            record,
            page: Some((page.number.to_string(), title)),
            has_pages: false,
            edits,
        }
    }

    /// A correction of the whole object leaves alone a value that one of its pages has of its own.
    fn inherited_edits(&self, record: &Record, row: Option<&Record>) -> Option<Override> {
        let mut edits = self.applied_edits(record)?;
        let by_rules = |fields| {
            self.mapping_of(record)
                .values(&self.fields(fields), &Override::default())
        };
        if let Some(row) = row {
            let whole = by_rules(record);
            let is_own = |value: &&Value| {
                !matches!(
                    value.field,
                    Field::TITLE | Field::SAFETY | Field::Warning | Field::Publish
                ) && !whole.contains(value)
            };
            for own in by_rules(row).iter().filter(is_own) {
                let correction = edits.corrections.remove(&own.field);
                edits
                    .set_aside
                    .extend(correction.filter(|_| own.field.is_line()));
            }
        }
        Some(edits)
    }
}

/// What the object's correction of a line takes out must not come back with a page's own.
fn overlaid(mut edits: Override, own: Override) -> Override {
    edits.is_disputed |= own.is_disputed;
    edits.has_title_of_page = own.get(&Field::TITLE).is_some();
    edits.title.take_if(|_| own.get(&Field::TITLE).is_some());
    edits.tags.take_if(|_| own.get(&Field::TAGS).is_some());
    edits.title = own.title.or(edits.title);
    for (field, correction) in own.corrections {
        // No page is published of an object that is not.
        if field == Field::Publish && edits.never().is_some() {
            continue;
        }
        let is_line = field.is_line();
        let overruled = edits.corrections.insert(field, correction);
        edits.set_aside.extend(overruled.filter(|_| is_line));
    }
    edits
}

impl Described {
    pub(super) fn fields(&self) -> RecordFields<'_> {
        RecordFields {
            record: &self.record,
            page: self.page.as_ref(),
            has_pages: self.has_pages,
        }
    }
}

impl Fields for RecordFields<'_> {
    fn pairs(&self) -> impl Iterator<Item = (&str, &str)> {
        let page = self.page.into_iter();
        let page = page
            .flat_map(|(number, title)| [("page:number", number.as_str()), ("page:title", title)]);
        self.record
            .fields()
            .chain(page)
            .chain(self.has_pages.then_some((HAS_PAGES, "1")))
    }
}
