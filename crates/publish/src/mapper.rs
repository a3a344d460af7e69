//! The one way from a record to a photo. Preview, export and upload all come through here.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;
use std::sync::{Arc, Mutex, PoisonError};

use vitrine_flickr::normalize_tag;
use vitrine_harvest::{Identity, ImageError, ImageSource, Page, Part, Record};
use vitrine_rules::{
    Changes, Context, Credit, Day, Field, Fields, Findings, Licence, Mapped, Mapping, Misfit,
    Override, Photo, Problem, ProblemKind, Rules, Value, WrittenLine,
};

use crate::decided::{CorrectionsDigest, InForce, Kind, corrections_digest, record_key};
use crate::marker::Marker;
use crate::settings::Settings;

/// The rules and hand-made edits, ready for the records of one list.
pub struct Mapper {
    rules: Rules,
    decided: InForce,
    /// The keys of the rows that may have been corrected under other keys.
    moved_rows: Rc<HashSet<String>>,
    /// `None` for a list that mixes collections, where each record follows its own set's rules.
    collection: Option<String>,
    mappings: Mutex<HashMap<String, Arc<Mapping>>>,
    today: Option<Day>,
    public: bool,
}

/// One picture that could be published.
#[derive(Debug, Clone)]
pub struct Candidate {
    pub marker: Marker,
    pub(crate) identity: Identity,
    /// The marker of the record that describes the picture. It equals `marker`, except for a page or a file.
    pub(crate) parent: Marker,
    pub(crate) in_copyright: bool,
    /// The record claims a copyright, or the rules give it a licence that presumes one.
    pub(crate) has_rights_holder: bool,
    /// Its rights statements that are not understood, and of which nobody has said that they mean free.
    pub unknown_statements: Vec<String>,
    /// Its rule-set, and no correction, gives it an open licence whatever it says.
    pub(crate) has_fixed_open_licence: bool,
    /// It is a page that someone has unticked by hand.
    pub(crate) is_unticked: bool,
    pub(crate) may_have_pages: bool,
    pub(crate) credit: Credit,
    /// The tags that the record could have had without its corrections, and has not now.
    pub(crate) tags_taken_out: Vec<String>,
    /// The corrections with which `mapped` was made.
    pub corrections: CorrectionsDigest,
    pub record: Record,
    pub page: Option<Page>,
    pub source: Result<ImageSource, ImageError>,
    pub mapped: Mapped,
}

impl Candidate {
    pub(crate) fn has_unsettled_correction(&self) -> bool {
        let is_unsettled = |problem: &Problem| {
            matches!(
                problem.kind,
                ProblemKind::DisputedCorrection | ProblemKind::MisfitCorrection
            )
        };
        self.mapped.problems.iter().any(is_unsettled)
    }
    /// Whether the repository failed to say what its record's pictures are.
    pub fn are_pictures_unknown(&self) -> bool {
        self.source
            .as_ref()
            .is_err_and(|error| !error.is_permanent())
    }
}

impl Mapper {
    /// For the collection `alias`, or with the empty alias for a whole repository or saved files.
    pub fn new(settings: &Settings, alias: &str, today: Option<Day>, public: bool) -> Self {
        Self {
            rules: settings.rules.clone(),
            decided: InForce::default(),
            moved_rows: Rc::default(),
            collection: Some(alias.to_owned()).filter(|alias| !alias.is_empty()),
            mappings: Mutex::default(),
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
        self.collection.as_deref().or_else(own).unwrap_or_default()
    }

    pub fn mapping(&self, alias: &str) -> Arc<Mapping> {
        // Collections with no rules of their own share one compilation.
        let alias = if self.rules.collections.contains_key(alias) {
            alias
        } else {
            "*"
        };
        let mut mappings = self.mappings.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(mapping) = mappings.get(alias) {
            return mapping.clone();
        }
        let mapping = Arc::new(Mapping::new(&self.rules, alias));
        mappings.insert(alias.to_owned(), mapping.clone());
        mapping
    }

    /// The index of the rule-set that takes the record. No filter can judge an outline, so none leaves it out.
    pub fn rule_set(&self, record: &Record) -> Option<usize> {
        if record.is_outline() {
            return Some(0);
        }
        self.mapping(self.alias_of(record))
            .rule_set_for(&RecordFields::new(record, None))
    }

    /// The record's photo, with no marker. `None` if no rule-set takes it.
    pub fn photo(&self, record: &Record, page: Option<&Page>) -> Option<Mapped> {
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
        self.mapping(self.alias_of(record)).check(
            &RecordFields::new(record, None),
            &context,
            changes,
            findings,
        );
    }

    /// What has to be checked again in findings that `earlier` made.
    pub fn changes_since(&self, earlier: &Self) -> Changes {
        let mappings = earlier
            .mappings
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        // The same rules lose their mistakes once the engine of the patterns is loaded.
        let may_be_mended = self.rules == earlier.rules
            && mappings
                .values()
                .any(|mapping| !mapping.faults().is_empty());
        if may_be_mended
            || (&self.collection, self.today, self.public)
                != (&earlier.collection, earlier.today, earlier.public)
        {
            return Changes::ALL;
        }
        Changes::between(&earlier.rules, &self.rules)
    }

    /// The address of the record's page.
    pub fn link(&self, record: &Record) -> Option<String> {
        self.mapping(self.alias_of(record))
            .link(&RecordFields::new(record, None))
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
            self.mapping(self.alias_of(record))
                .brought_up_to_date(&RecordFields::new(record, None), edits),
        )
    }

    /// The corrections that someone should look at, of the record or of one of its pages.
    pub fn misfits(&self, record: &Record, page: Option<&Page>) -> Vec<Misfit> {
        let of_page = page.and_then(|page| record.of_page(page.number));
        let fields = RecordFields::new(of_page.as_ref().unwrap_or(record), page);
        let edits = self
            .edits_of_page(record, of_page.as_ref())
            .filter(|_| !record.is_outline());
        edits.map_or_else(Vec::new, |edits| {
            self.mapping(self.alias_of(record)).misfits(&fields, &edits)
        })
    }

    /// A row that was corrected as a record of its own keeps its corrections when it comes to be taken for a page.
    fn own_edits(&self, record: &Record, of_page: Option<&Record>) -> Option<Override> {
        self.applied_edits(of_page.filter(|page| record_key(page) != record_key(record))?)
    }

    fn edits_of_page(&self, record: &Record, of_page: Option<&Record>) -> Option<Override> {
        match (
            self.inherited_edits(record, of_page),
            self.own_edits(record, of_page),
        ) {
            (Some(mut edits), Some(own)) => {
                edits.is_disputed |= own.is_disputed;
                edits.title = own.title.or(edits.title);
                edits.corrections.extend(own.corrections);
                Some(edits)
            }
            (edits, own) => edits.or(own),
        }
    }

    /// A correction is made to the whole object, and leaves alone a value that one of its pages has of its own.
    fn inherited_edits(&self, record: &Record, of_page: Option<&Record>) -> Option<Override> {
        let mut edits = self.applied_edits(record)?;
        let by_rules = |fields| {
            self.mapping(self.alias_of(record))
                .values(&RecordFields::new(fields, None), &Override::default())
        };
        if let Some(of_page) = of_page {
            let whole = by_rules(record);
            for own in by_rules(of_page)
                .iter()
                .filter(|value| value.field != Field::TITLE && !whole.contains(value))
            {
                let correction = edits.corrections.remove(&own.field);
                edits
                    .set_aside
                    .extend(correction.filter(|_| own.field.is_line()));
            }
        }
        Some(edits)
    }

    /// Completes the corrections of lines in which `after` differs from `before`.
    pub fn note_taken_out(&self, record: &Record, before: &Override, after: &mut Override) {
        for (field, correction) in &mut after.corrections {
            if field.is_line() && before.get(field) != Some(&correction.text) {
                let fields = RecordFields::new(record, None);
                self.mapping(self.alias_of(record))
                    .note_taken_out(&fields, field, correction);
            }
        }
    }

    /// The record's values, as they can be corrected.
    pub fn values(&self, record: &Record) -> Vec<Value> {
        if record.is_outline() {
            return Vec::new();
        }
        self.mapping(self.alias_of(record)).values(
            &RecordFields::new(record, None),
            &self.applied_edits(record).unwrap_or_default(),
        )
    }

    pub fn value(&self, record: &Record, field: Field) -> Option<Value> {
        let fields = RecordFields::new(record, None);
        self.mapping(self.alias_of(record)).value_of(
            &fields,
            &self.applied_edits(record).unwrap_or_default(),
            field,
        )
    }

    /// See [`Mapping::lines`].
    pub fn lines(&self, record: &Record, page: Option<&Page>) -> Vec<WrittenLine> {
        let of_page = page.and_then(|page| record.of_page(page.number));
        let fields = RecordFields::new(of_page.as_ref().unwrap_or(record), page);
        self.mapping(self.alias_of(record)).lines(
            &fields,
            &self
                .edits_of_page(record, of_page.as_ref())
                .unwrap_or_default(),
        )
    }

    /// The photo for one of the record's pictures.
    pub fn candidate(&self, record: &Record, part: Part) -> Option<Candidate> {
        let marker = Marker::of(&part.identity);
        let mut mapped = self.map(record, part.page.as_ref(), &marker.tag(), true)?;
        let is_notice = |problem: &Problem| problem.kind == ProblemKind::InCopyright;
        let in_copyright = mapped.problems.iter().any(is_notice);
        mapped
            .problems
            .retain(|problem| self.public || !is_notice(problem));
        if let (Err(error), None) = (&part.source, record.fault()) {
            mapped.problems.insert(0, image_problem(error));
        }
        let of_page = part
            .page
            .as_ref()
            .and_then(|page| record.of_page(page.number));
        let described = RecordFields::new(of_page.as_ref().unwrap_or(record), None);
        let (mapping, key) = (self.mapping(self.alias_of(record)), record_key(record));
        let has_rights_holder = mapped
            .photo
            .licence
            .is_some_and(|licence| !licence.is_public_domain())
            || mapping.has_rights_holder(&described);
        let edits = self
            .edits_of_page(record, of_page.as_ref())
            .unwrap_or_default();
        let mut unknown_statements = mapping.unknown_statements(&described);
        unknown_statements.retain(|statement| !self.decided.is_said_to_be_free(statement));
        Some(Candidate {
            unknown_statements,
            is_unticked: part
                .page
                .as_ref()
                .is_some_and(|page| !self.decided.wants_page(key.clone(), page.number, true)),
            has_fixed_open_licence: mapping.fixes_licence(mapped.rule_set)
                && edits.get(&Field::LICENCE).is_none()
                && mapped
                    .photo
                    .licence
                    .is_some_and(|licence| licence != Licence::ALL_RIGHTS_RESERVED),
            credit: mapping.credit(&described, &edits, &mapped.photo),
            corrections: corrections_digest(&self.decided, &key),
            tags_taken_out: self.tags_taken_out(record, &mapped.photo),
            has_rights_holder,
            marker,
            identity: part.identity,
            parent: Marker::of_record(record),
            in_copyright,
            may_have_pages: part.may_have_pages,
            record: record.clone(),
            page: part.page,
            source: part.source,
            mapped,
        })
    }

    pub(crate) fn tags_taken_out(&self, record: &Record, photo: &Photo) -> Vec<String> {
        let Some(edits) = self.applied_edits(record) else {
            return Vec::new();
        };
        let mapping = self.mapping(self.alias_of(record));
        let mut tags = mapping.tags_taken_out(&RecordFields::new(record, None), &edits);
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
        page: Option<&Page>,
        marker: &str,
        public: bool,
    ) -> Option<Mapped> {
        let of_page = page.and_then(|page| record.of_page(page.number));
        let mut edits = self.edits_of_page(record, of_page.as_ref());
        // A correction of the page's own row takes the place of its title.
        let has_own_title = self
            .own_edits(record, of_page.as_ref())
            .is_some_and(|own| own.title.is_some() || own.get(&Field::TITLE).is_some());
        let untitled = page.filter(|_| has_own_title).map(|page| Page {
            number: page.number,
            title: String::new(),
        });
        let page = untitled.as_ref().or(page);
        // An edit is for the whole object, so its pages still need telling apart.
        if let (Some(title), Some(page)) = (
            edits.as_mut().and_then(|edits| edits.title.as_mut()),
            page.filter(|page| !page.title.is_empty()),
        ) {
            title.extend([": ", &page.title]);
        }
        let context = Context {
            marker: Some(marker),
            edits: edits.as_ref(),
            today: self.today,
            public,
        };
        let fields = RecordFields::new(of_page.as_ref().unwrap_or(record), page);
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
            self.mapping(self.alias_of(record)).map(&fields, &context)?
        };
        if let Some(fault) = record.fault() {
            mapped
                .problems
                .insert(0, Problem::new(ProblemKind::BrokenRecord, fault));
        }
        Some(mapped)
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

/// A record's fields, and those of one of its pages.
struct RecordFields<'a> {
    record: &'a Record,
    page: Option<(String, &'a str)>,
}

impl<'a> RecordFields<'a> {
    fn new(record: &'a Record, page: Option<&'a Page>) -> Self {
        let page = page.map(|page| (page.number.to_string(), page.title.as_str()));
        Self { record, page }
    }
}

impl Fields for RecordFields<'_> {
    fn pairs(&self) -> impl Iterator<Item = (&str, &str)> {
        let page = self.page.iter();
        let page = page
            .flat_map(|(number, title)| [("page:number", number.as_str()), ("page:title", *title)]);
        self.record.fields().chain(page)
    }
}
