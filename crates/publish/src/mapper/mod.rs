//! The one way from a record to a photo. Preview, export and upload all come through here.

mod candidate;
mod pages;

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use vitrine_flickr::normalize_tag;
use vitrine_harvest::{ImageError, Record};
use vitrine_rules::{
    Changes, Context, Day, Field, Findings, Mapped, Mapping, Misfit, OpenStatement, Override,
    Photo, PlaceNames, Problem, ProblemKind, Refusal, Rules, Value, WrittenLine,
};

pub use self::candidate::Candidate;
pub use self::pages::PageOf;
use self::pages::{Described, RecordFields};
use crate::decided::{InForce, Kind, record_key};
use crate::settings::Settings;

/// The rules and hand-made edits, ready for the records of one list.
pub struct Mapper {
    rules: Rules,
    decided: InForce,
    /// The keys of the rows that may have been corrected under other keys.
    moved_rows: Rc<HashSet<String>>,
    /// `None` for a list that mixes collections, where each record follows its own set's rules.
    collection: Option<String>,
    /// The key of the list's sheet, under which it has its places and may have rules of its own.
    sheet: Option<String>,
    /// The identifiers of the records that are known to have pages. Only filters on pages need them.
    compound: Rc<HashSet<String>>,
    /// The collections in which some place has a position.
    placed: HashSet<String>,
    mappings: RefCell<HashMap<String, Rc<Mapping>>>,
    today: Option<Day>,
    public: bool,
}

impl Mapper {
    /// For the collection `alias`, or with the empty alias for a whole repository or saved files.
    pub fn new(settings: &Settings, alias: &str, today: Option<Day>, public: bool) -> Self {
        Self {
            rules: settings.rules.clone(),
            decided: InForce::default(),
            moved_rows: Rc::default(),
            collection: Some(alias.to_owned()).filter(|alias| !alias.is_empty()),
            sheet: None,
            compound: Rc::default(),
            placed: settings
                .rules
                .places
                .values()
                .flat_map(|places| places.keys().cloned())
                .collect(),
            mappings: RefCell::default(),
            today,
            public,
        }
    }

    /// The same with the corrections in force. `moved_rows` are held back.
    pub fn correcting(self, decided: InForce, moved_rows: Rc<HashSet<String>>) -> Self {
        Self {
            decided,
            moved_rows,
            ..self
        }
    }

    pub fn of_sheet(self, sheet: Option<String>) -> Self {
        Self { sheet, ..self }
    }

    pub fn knowing_compound(self, compound: Rc<HashSet<String>>) -> Self {
        Self { compound, ..self }
    }

    /// Takes every record, by the default rules. It is for jobs that send no metadata.
    pub fn without_filters() -> Self {
        Self::new(&Settings::default(), "", None, false)
    }

    /// The alias under which the record's rules are looked up.
    pub fn alias_of<'a>(&'a self, record: &'a Record) -> &'a str {
        // Harvesters' dumps often drop the set, but CONTENTdm's identifiers end in `alias/pointer`.
        let named = || {
            record
                .identifier()
                .rsplit(':')
                .next()?
                .split_once('/')
                .map(|(alias, _)| alias)
        };
        let own = || {
            Some(record.set())
                .filter(|set| !set.is_empty())
                .or_else(named)
        };
        let alias = self.collection.as_deref().or_else(own).unwrap_or_default();
        let has_rules = |key: &str| self.rules.collections.contains_key(key);
        self.sheet
            .as_deref()
            .filter(|sheet| has_rules(sheet) && !has_rules(alias))
            .unwrap_or(alias)
    }

    /// The key under which the record's places have their positions.
    pub fn collection_of<'a>(&'a self, record: &'a Record) -> &'a str {
        self.sheet
            .as_deref()
            .unwrap_or_else(|| self.alias_of(record))
    }

    /// The key of the rules that the collection with this alias follows.
    pub fn rules_key<'a>(&self, alias: &'a str) -> &'a str {
        if self.rules.collections.contains_key(alias) {
            alias
        } else {
            "*"
        }
    }

    pub fn mapping_of(&self, record: &Record) -> Rc<Mapping> {
        self.mapping(self.alias_of(record))
    }

    pub fn mapping(&self, alias: &str) -> Rc<Mapping> {
        // Collections with no rules and no places of their own share one compilation.
        let key = if self.placed.contains(alias) {
            alias
        } else {
            self.rules_key(alias)
        };
        if let Some(mapping) = self.mappings.borrow().get(key) {
            return mapping.clone();
        }
        let mapping = Rc::new(
            Mapping::new(&self.rules, key)
                .with_places_of(&self.rules, self.sheet.as_deref().unwrap_or(key)),
        );
        self.mappings
            .borrow_mut()
            .insert(key.to_owned(), mapping.clone());
        mapping
    }

    /// The index of the rule-set that takes the record. No filter can judge an outline, so none leaves it out.
    pub fn rule_set(&self, record: &Record) -> Option<usize> {
        if record.is_outline() {
            return Some(0);
        }
        self.mapping_of(record).rule_set_for(&self.fields(record))
    }

    /// The record's photo, with no marker. `None` if no rule-set takes it.
    pub fn photo(&self, record: &Record, page: Option<&PageOf>) -> Option<Mapped> {
        self.map(record, page, PLACEHOLDER, self.public)
            .map(|mut mapped| {
                mapped.photo.tags.retain(|tag| tag != PLACEHOLDER);
                mapped
            })
    }

    /// See [`Mapping::check`].
    pub fn check(&self, record: &Record, changes: Changes, findings: &mut Findings) {
        let edits = self.applied_edits(record);
        let context = Context {
            marker: Some(PLACEHOLDER),
            edits: edits.as_ref(),
            today: self.today,
            public: self.public,
        };
        self.mapping_of(record)
            .check(&self.fields(record), &context, changes, findings);
    }

    /// What has to be checked again in findings that `earlier` made.
    pub fn changes_since(&self, earlier: &Self) -> Changes {
        let mappings = earlier.mappings.borrow();
        // The same rules lose their mistakes once the engine of the patterns is loaded.
        let may_be_mended = self.rules == earlier.rules
            && mappings
                .values()
                .any(|mapping| !mapping.faults().is_empty());
        let are_others = self.sheet != earlier.sheet
            || self.compound != earlier.compound
            || !self
                .rules
                .collections
                .keys()
                .eq(earlier.rules.collections.keys());
        if may_be_mended
            || are_others
            || (&self.collection, self.today, self.public)
                != (&earlier.collection, earlier.today, earlier.public)
        {
            return Changes::ALL;
        }
        Changes::between(&earlier.rules, &self.rules)
    }

    /// The address of the record's page.
    pub fn link(&self, record: &Record) -> Option<String> {
        self.mapping_of(record).link(&self.fields(record))
    }

    /// What the user has typed for the record.
    pub fn edits(&self, record: &Record) -> Option<Override> {
        if self.moved_rows.is_empty() && !self.decided.has_any(Kind::Correction) {
            return None;
        }
        let key = record_key(record);
        let mut edits = self.decided.edits(&key);
        if self.moved_rows.contains(&key) {
            edits.get_or_insert_default().may_have_moved = true;
        }
        edits
    }

    /// The same, as it applies under the present rules.
    pub fn applied_edits(&self, record: &Record) -> Option<Override> {
        let edits = self.edits(record)?;
        Some(
            self.mapping_of(record)
                .brought_up_to_date(&self.fields(record), edits),
        )
    }

    /// The corrections that someone should look at, of the record or of one of its pages.
    pub fn misfits(&self, record: &Record, page: Option<&PageOf>) -> Vec<Misfit> {
        let described = self.described(record, page, None);
        let edits = described.edits.as_ref().filter(|_| !record.is_outline());
        edits.map_or_else(Vec::new, |edits| {
            self.mapping_of(record).misfits(&described.fields(), edits)
        })
    }

    /// See [`Mapping::checked_text`].
    pub fn checked_text(
        &self,
        record: &Record,
        field: &Field,
        text: &str,
    ) -> Result<String, Refusal> {
        self.mapping_of(record)
            .checked_text(&self.fields(record), (field, text), self.today)
    }

    /// See [`Mapping::corrected_fields`].
    pub fn corrected_fields(
        &self,
        record: &Record,
        edits: &Override,
    ) -> Vec<(String, Vec<String>)> {
        self.mapping_of(record)
            .corrected_fields(&self.fields(record), edits)
    }

    /// See [`Mapping::is_made_from`].
    pub fn is_made_from(&self, record: &Record, value: &Field, names: &[&str]) -> bool {
        self.mapping_of(record)
            .is_made_from(&self.fields(record), value, names)
    }

    pub fn place_names(&self, record: &Record) -> PlaceNames {
        self.mapping_of(record).place_names(
            &self.fields(record),
            &self.applied_edits(record).unwrap_or_default(),
        )
    }

    pub fn open_statement(&self, record: &Record, page: Option<&PageOf>) -> Option<OpenStatement> {
        let described = self.described(record, page, None);
        self.mapping_of(record).open_statement(
            &described.fields(),
            described.edits.as_ref().unwrap_or(&Override::default()),
        )
    }

    /// Completes the corrections of lines in which `after` differs from `before`.
    pub fn note_taken_out(&self, record: &Record, before: &Override, after: &mut Override) {
        for (field, correction) in &mut after.corrections {
            if field.is_line() && before.get(field) != Some(&correction.text) {
                let fields = self.fields(record);
                self.mapping_of(record)
                    .note_taken_out(&fields, field, correction);
            }
        }
    }

    /// The record's values, as they can be corrected.
    pub fn values(&self, record: &Record) -> Vec<Value> {
        if record.is_outline() {
            return Vec::new();
        }
        self.mapping_of(record).values(
            &self.fields(record),
            &self.applied_edits(record).unwrap_or_default(),
        )
    }

    /// The same as if it had no corrections, and all its details had come.
    pub fn values_by_rules(&self, record: &Record) -> Vec<Value> {
        self.mapping_of(record)
            .values(&self.fields(record), &Override::default())
    }

    pub fn value(&self, record: &Record, field: Field) -> Option<Value> {
        let fields = self.fields(record);
        self.mapping_of(record).value_of(
            &fields,
            &self.applied_edits(record).unwrap_or_default(),
            field,
        )
    }

    /// See [`Mapping::lines`].
    pub fn lines(&self, record: &Record, page: Option<&PageOf>) -> Vec<WrittenLine> {
        let described = self.described(record, page, None);
        self.mapping_of(record).lines(
            &described.fields(),
            described.edits.as_ref().unwrap_or(&Override::default()),
        )
    }

    pub(crate) fn tags_taken_out(&self, record: &Record, photo: &Photo) -> Vec<String> {
        let Some(edits) = self.applied_edits(record) else {
            return Vec::new();
        };
        let mapping = self.mapping_of(record);
        let mut tags = mapping.tags_taken_out(&self.fields(record), &edits);
        tags.retain(|tag| {
            photo
                .tags
                .iter()
                .all(|own| normalize_tag(own) != normalize_tag(tag))
        });
        tags
    }

    fn map(
        &self,
        record: &Record,
        page: Option<&PageOf>,
        marker: &str,
        public: bool,
    ) -> Option<Mapped> {
        let mut mapped = if record.is_outline() {
            let photo = Photo {
                title: record.title().unwrap_or_default().to_owned(),
                ..Photo::default()
            };
            Mapped {
                photo,
                problems: Vec::new(),
                rule_set: 0,
            }
        } else {
            self.map_as(record, self.described(record, page, None), marker, public)?
        };
        if let Some(fault) = record.fault() {
            mapped
                .problems
                .insert(0, Problem::new(ProblemKind::BrokenRecord, fault));
        }
        Some(mapped)
    }

    fn map_as(
        &self,
        record: &Record,
        described: Described,
        marker: &str,
        public: bool,
    ) -> Option<Mapped> {
        let context = Context {
            marker: Some(marker),
            edits: described.edits.as_ref(),
            today: self.today,
            public,
        };
        self.mapping_of(record).map(&described.fields(), &context)
    }

    fn fields<'a>(&self, record: &'a Record) -> RecordFields<'a> {
        RecordFields {
            record,
            page: None,
            has_pages: self.compound.contains(record.identifier()),
        }
    }
}

/// The problem that a record has for want of a picture.
pub fn image_problem(error: &ImageError) -> Problem {
    let kind = match error {
        ImageError::NotAnImage(_) => ProblemKind::NotAnImage,
        ImageError::OnlyThumbnail => ProblemKind::OnlyThumbnail,
        _ => ProblemKind::NoImage,
    };
    Problem::new(kind, error.to_string())
}

/// Stands in for the marker in previews. It counts towards the 75 tags, and spares hashing every record.
const PLACEHOLDER: &str = "vitrine:id=1";
