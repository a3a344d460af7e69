//! The one function from a record to a photo, which preview, export and upload all call.

mod as_corrected;
mod compile;
mod conditions;
mod date_place_licence;
mod findings;
mod fit;
mod photo_tags;
mod places;
mod rating;
mod title_description;
mod typed;
mod values;

use std::sync::LazyLock;

use crate::cause::Cause;
use crate::fields::{FieldNames, Record};
use crate::markup::{decode, with_words_in_brackets_kept};
use crate::place::Gazetteer;
use crate::plain::plain;
use crate::rights::Rights;

use crate::text::{self, one_line};
use crate::{
    Credit, Day, Fault, Field, Fields, Licence, Override, Photo, Problem, Rules, description_text,
};
use compile::{CompiledRuleSet, Compiler, SharedRules};
use conditions::Verdict;
pub use date_place_licence::OpenStatement;
use findings::Aspect;
pub use findings::{Changes, Findings};
pub use fit::Misfit;
pub use places::PlaceNames;
pub use typed::Refusal;
pub use values::WrittenLine;

static UNCORRECTED: LazyLock<Override> = LazyLock::new(Override::default);

/// One collection's rules, compiled.
#[derive(Clone, Debug)]
pub struct Mapping {
    names: FieldNames,
    rule_sets: Vec<CompiledRuleSet>,
    shared: SharedRules,
    gazetteer: Gazetteer,
    faults: Vec<Fault>,
}

/// What a photo depends on besides its record and the rules.
#[derive(Clone, Copy, Debug, Default)]
pub struct Context<'a> {
    /// The machine tag by which the photo is found again. It becomes the first tag.
    pub marker: Option<&'a str>,
    pub edits: Option<&'a Override>,
    /// A date after this day is reported and not set.
    pub today: Option<Day>,
    /// The photo will be public, so a copyright notice deserves a warning.
    pub public: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Mapped {
    /// An index into [`Rules::for_collection`].
    pub rule_set: usize,
    pub photo: Photo,
    pub problems: Vec<Problem>,
}

impl Mapped {
    /// Whether the photo must not be published.
    pub fn has_errors(&self) -> bool {
        self.problems.iter().any(Problem::is_error)
    }
}

impl Mapping {
    /// Compiles the rules for the collection with this alias. See [`Self::faults`] for mistakes.
    pub fn new(rules: &Rules, collection: &str) -> Self {
        let mut compiler = Compiler::new();
        let shared = compiler.shared(rules);
        let rule_sets = rules
            .for_collection(collection)
            .iter()
            .enumerate()
            .map(|(index, rule_set)| compiler.rule_set(index, rule_set))
            .collect();
        Self {
            names: compiler.names,
            rule_sets,
            shared,
            gazetteer: Gazetteer::new(&rules.places, collection),
            faults: compiler.faults,
        }
    }

    /// The same with the places of another collection than that whose rules it has.
    pub fn with_places_of(self, rules: &Rules, collection: &str) -> Self {
        Self {
            gazetteer: Gazetteer::new(&rules.places, collection),
            ..self
        }
    }

    pub fn faults(&self) -> &[Fault] {
        &self.faults
    }

    /// The rule-set that takes the record.
    ///
    /// A rule-set with a broken filter takes every record that it might match, and [`Self::map`] gives
    /// those an error: were they to fall through, they would be published under the wrong rules.
    pub fn rule_set_for(&self, fields: &(impl Fields + ?Sized)) -> Option<usize> {
        if self
            .rule_sets
            .first()
            .is_some_and(|first| first.conditions.is_empty())
        {
            return Some(0);
        }
        self.select(&self.names.read(fields))
            .map(|(index, _)| index)
    }

    /// The record's photo, or `None` if no rule-set takes it.
    pub fn map(&self, fields: &(impl Fields + ?Sized), context: &Context<'_>) -> Option<Mapped> {
        self.map_record(&self.names.read(fields), context, None)
    }

    /// The address of the item's page, whatever the rules do with it.
    pub fn link(&self, fields: &(impl Fields + ?Sized)) -> Option<String> {
        self.shared.link.text(&self.names.read(fields))
    }

    /// The record's creators, rights and link, as far as its photo's description shows them. What the user has
    /// left out of that, perhaps on purpose, must not go out inside the file.
    pub fn credit(
        &self,
        fields: &(impl Fields + ?Sized),
        edits: &Override,
        photo: &Photo,
    ) -> Credit {
        let record = self.names.read(fields);
        let credit = |rules| {
            self.with_corrected(rules, &record, edits, None, |record| {
                self.credit_of(record, photo)
            })
        };
        self.rules_for(&record).map(credit).unwrap_or_default()
    }

    /// The record's corrections that someone should look at. Each is among the problems of its photo too.
    pub fn misfits(&self, fields: &(impl Fields + ?Sized), edits: &Override) -> Vec<Misfit> {
        let record = self.names.read(fields);
        let context = Context {
            edits: Some(edits),
            ..Context::default()
        };
        self.map_record(&record, &context, None)
            .map_or_else(Vec::new, |mapped| {
                self.misfits_of(
                    &self.rule_sets[mapped.rule_set],
                    &record,
                    edits,
                    &mapped.photo,
                )
            })
    }

    /// What could be a tag of the record's photo from before its corrections, under these rules or earlier ones.
    pub fn tags_taken_out(&self, fields: &(impl Fields + ?Sized), edits: &Override) -> Vec<String> {
        let record = self.names.read(fields);
        let Some(uncorrected) = self.map_record(&record, &Context::default(), None) else {
            return Vec::new();
        };
        let of_lines = self.taken_out(&self.rule_sets[uncorrected.rule_set], &record, edits);
        uncorrected
            .photo
            .tags
            .into_iter()
            .chain(
                of_lines
                    .iter()
                    .flat_map(|part| crate::tags::with_subdivisions(&part.text))
                    .map(str::to_owned),
            )
            .collect()
    }

    fn credit_of(&self, record: &Record<'_>, photo: &Photo) -> Credit {
        let shared = &self.shared;
        let shown = one_line(&plain(
            &[
                description_text(&photo.description),
                decode(&photo.description),
            ]
            .join(" "),
        ));
        let is_shown = |text: &&str| shown.contains(&one_line(text));
        // A standard statement is written as its name and then its address.
        let is_stated = |line: &&str| {
            is_shown(line)
                || line
                    .strip_suffix(')')
                    .and_then(|line| line.rsplit_once(" (http"))
                    .is_some_and(|(_, rest)| is_shown(&rest))
        };
        let rights = shared.rights_text.text(record).unwrap_or_default();
        let rights = Vec::from_iter(rights.lines().filter(is_stated)).join("\n");
        Credit {
            creators: shared
                .creators
                .text(record)
                .unwrap_or_default()
                .split_terminator("; ")
                .filter(is_shown)
                .map(str::to_owned)
                .collect(),
            rights: if rights.is_empty() {
                photo.licence.map_or("", Licence::name).to_owned()
            } else {
                rights
            },
            link: shared
                .link
                .text(record)
                .filter(|link| is_shown(&link.as_str()))
                .unwrap_or_default(),
        }
    }

    /// The record's rights statements that say nothing that is understood.
    pub fn unknown_statements(&self, fields: &(impl Fields + ?Sized)) -> Vec<String> {
        let record = self.names.read(fields);
        let unknown = record
            .values(&self.shared.rights)
            .filter(|statement| !Rights::understands(statement));
        unknown
            .map(|statement| one_line(&plain(statement)))
            .filter(|statement| !statement.is_empty())
            .collect()
    }

    /// Whether any rule-set puts this field into a photo's title, description or tags.
    pub fn shows(&self, field: &str) -> bool {
        let Some(field) = self.names.find(field) else {
            return false;
        };
        self.rule_sets.iter().any(|rules| {
            let mut templates = rules
                .lines
                .iter()
                .map(|line| &line.value)
                .chain(&rules.tags)
                .chain([&rules.title]);
            templates.any(|template| template.sources().concat().contains(&field))
        })
    }

    /// Whether this rule-set gives one licence to all, whatever each record says.
    pub fn fixes_licence(&self, rule_set: usize) -> bool {
        matches!(
            self.rule_sets[rule_set].licence,
            crate::LicenceRule::Fixed(_)
        )
    }

    /// Whether the record's rights statements claim a copyright, whatever the rules do with them.
    pub fn has_rights_holder(&self, fields: &(impl Fields + ?Sized)) -> bool {
        let mut rights = Rights::default();
        let record = self.names.read(fields);
        for statement in record
            .values(&self.shared.rights)
            .chain(record.values(&self.shared.credit_fields))
        {
            rights.read(statement);
        }
        rights.has_holder()
    }

    fn select(&self, record: &Record<'_>) -> Option<(usize, Verdict)> {
        let first = |for_some_page| {
            let verdicts = self
                .rule_sets
                .iter()
                .map(|rules| rules.conditions.evaluate(record, for_some_page));
            verdicts
                .enumerate()
                .find(|(_, verdict)| *verdict != Verdict::No)
        };
        first(false).or_else(|| {
            record
                .values(&self.shared.has_pages)
                .next()
                .and_then(|_| first(true))
        })
    }

    fn rules_for(&self, record: &Record<'_>) -> Option<&CompiledRuleSet> {
        self.select(record).map(|(index, _)| &self.rule_sets[index])
    }

    /// With `only`, the rest of the photo is left empty.
    fn map_record(
        &self,
        record: &Record<'_>,
        context: &Context<'_>,
        only: Option<Aspect>,
    ) -> Option<Mapped> {
        // Filters judge the record as it came, so that no correction moves it to other rules.
        let (index, verdict) = self.select(record)?;
        let (rules, edits) = (
            &self.rule_sets[index],
            context.edits.unwrap_or(&UNCORRECTED),
        );
        let mut problems = Vec::new();
        if only.is_none_or(|only| only == Aspect::Rules) {
            problems.extend(
                edits
                    .never()
                    .map(|never| Cause::Never(&never.reason).into()),
            );
            if verdict == Verdict::Unknown {
                problems.push(Cause::UnusableFilter { rule_set: index }.into());
            }
            problems.extend(rules.fault_warning.clone());
            let unread = record
                .values(&self.shared.unread)
                .filter_map(|cell| cell.split_once('\n'));
            problems.extend(unread.map(|(column, text)| Cause::UnreadCell { column, text }.into()));
            self.note_outdated(rules, record, edits, &mut problems);
        }
        let photo = self.with_corrected(rules, record, edits, None, |corrected| {
            self.photo(rules, (record, corrected), context, only, &mut problems)
        });
        if only.is_none() && context.edits.is_some() {
            problems.extend(edits.is_disputed.then(|| Cause::Disputed.into()));
            problems.extend(edits.may_have_moved.then(|| Cause::RowMayHaveMoved.into()));
            problems.extend(
                self.misfits_of(rules, record, edits, &photo)
                    .iter()
                    .map(Misfit::problem),
            );
        }
        Some(Mapped {
            rule_set: index,
            photo,
            problems,
        })
    }

    /// What the record says of its rights counts as it came. All else is made from it as its corrections leave it.
    fn photo(
        &self,
        rules: &CompiledRuleSet,
        records @ (original, record): (&Record<'_>, &Record<'_>),
        context: &Context<'_>,
        only: Option<Aspect>,
        problems: &mut Vec<Problem>,
    ) -> Photo {
        let (shared, edits) = (&self.shared, context.edits.unwrap_or(&UNCORRECTED));
        let mut photo = Photo::default();
        let makes = |aspect| only.is_none_or(|only| only == aspect);
        if makes(Aspect::Description) {
            photo.description = match edits.get(&Field::DESCRIPTION) {
                Some(description) => text::cleaned(&with_words_in_brackets_kept(description)),
                None => title_description::description(rules, records, edits),
            };
            photo
                .description
                .insert_str(0, &title_description::warning(shared, record, edits));
            title_description::add_credit(shared, original, &mut photo.description);
        }
        if makes(Aspect::Rules) {
            photo.safety =
                rating::safety(rules, shared, original, edits.get(&Field::SAFETY), problems);
            photo.turn = rating::turn(shared, original, edits.get(&Field::Turn), problems);
            photo.content_type =
                rating::content_type(rules, shared, original, edits.get(&Field::CONTENT_TYPE));
        }
        if makes(Aspect::Tags) {
            photo.tags = self
                .tags(rules, records, context.marker, edits)
                .finish(problems);
        }
        if makes(Aspect::Date) {
            photo.date_taken = date_place_licence::date(
                rules,
                shared,
                records,
                edits.get(&Field::DATE),
                context.today,
                problems,
            );
        }
        if makes(Aspect::Place) {
            photo.place = self.place(rules, record, edits.get(&Field::PLACE), problems);
        }
        if makes(Aspect::Licence) {
            photo.licence = date_place_licence::licence(
                rules,
                shared,
                original,
                edits,
                context.public,
                problems,
            );
        }
        if makes(Aspect::Title) {
            photo.title = match &edits.title {
                Some(title) => text::cleaned(title),
                None => title_description::title(rules, shared, record, edits),
            };
            let album = edits
                .get(&Field::ALBUM)
                .map(text::cleaned)
                .or_else(|| rules.album.text(record));
            photo.album = album
                .map(|album| one_line(&album))
                .filter(|album| !album.is_empty());
            title_description::fit_titles(&mut photo, problems);
        }
        if only.is_none() {
            photo.more_albums = more_albums(rules, record, &photo);
        }
        title_description::check_texts(&mut photo, problems);
        photo
    }
}

fn more_albums(rules: &CompiledRuleSet, record: &Record<'_>, photo: &Photo) -> Vec<String> {
    let year = photo.date_taken.as_ref().filter(|_| rules.albums_by_decade);
    let decade = year.and_then(|date| Some(format!("{}0s", date.text.get(..3)?)));
    let (listed, mut albums) = (rules.albums_by.text(record).unwrap_or_default(), Vec::new());
    let named = listed.lines().flat_map(text::repeats).map(|name| {
        one_line(name)
            .chars()
            .take(title_description::MAX_TITLE)
            .collect()
    });
    for album in decade.into_iter().chain(named) {
        if !albums.contains(&album) && photo.album.as_ref() != Some(&album) {
            albums.push(album);
        }
    }
    albums
}
