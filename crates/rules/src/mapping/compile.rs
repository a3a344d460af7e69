//! Compiles stored rules, noting each fault and its place.

use std::collections::HashMap;

use super::conditions::{Condition, Conditions};
use crate::added_words::AddedWords;
use crate::cause::Cause;
use crate::fault::UnplacedFault;
use crate::fields::{FieldId, FieldNames};
use crate::markup::with_words_in_brackets_kept;
use crate::template::{Output, Template, alternatives};
use crate::{
    ContentKind, DEFAULT_LINE_PATTERN, DateOrder, Digest, Fault, Field, LicenceRule, Line, Part,
    PhotoField, PlaceContext, Problem, RuleSet, Rules, Safety, standard, text,
};

/// One rule-set, ready to run.
#[derive(Clone, Debug)]
pub(super) struct CompiledRuleSet {
    pub conditions: Conditions,
    pub title: Template,
    /// The lines whose label contains `Title`, as plain text.
    pub title_lines: Vec<Template>,
    pub lines: Vec<CompiledLine>,
    /// The rules themselves spell out a `mailto:` link.
    pub has_mailto: bool,
    pub date: Template,
    pub geo: Template,
    pub latitude: Template,
    pub longitude: Template,
    pub place_names: Template,
    pub accuracy: u8,
    pub context: PlaceContext,
    pub licence: LicenceRule,
    pub tags: Vec<Template>,
    pub subjects_as_tags: bool,
    pub split_subjects: bool,
    pub safety: Option<Safety>,
    pub content_type: Option<ContentKind>,
    pub identifier_tag: bool,
    pub album: Template,
    pub albums_by: Template,
    pub albums_by_decade: bool,
    /// The warning that every record gets while a template has a fault.
    pub fault_warning: Option<Problem>,
}

#[derive(Clone, Debug)]
pub(super) struct CompiledLine {
    /// The line pattern with the label filled in, cut at each `%value%`.
    pub pattern_pieces: Vec<String>,
    pub value: Template,
    /// What a correction of it is a correction of.
    pub field: Field,
    pub label: String,
    pub states_rights: bool,
}

/// What every rule-set builds on.
#[derive(Clone, Debug)]
pub(super) struct SharedRules {
    pub tags: Vec<String>,
    pub stop_words: Vec<String>,
    pub title: Template,
    pub page_title: Template,
    pub link: Template,
    pub creators: Template,
    pub rights_text: Template,
    /// The credit that a IIIF manifest requires to be shown.
    pub credit: CompiledLine,
    pub credit_fields: Vec<FieldId>,
    /// Only a correction fills it.
    pub warning: CompiledLine,
    /// By the digest of a rights statement.
    pub licences: HashMap<Digest, LicenceRule>,
    /// A sheet's own columns with these names.
    pub safety_column: [FieldId; 1],
    pub turn_column: [FieldId; 1],
    pub content_type_column: [FieldId; 1],
    /// Present in a compound object as a whole.
    pub has_pages: [FieldId; 1],
    /// What a sheet or a manifest adds: a date for sorting, coordinates that may be unreadable, and cells that were.
    pub sorting_date: [FieldId; 1],
    pub coordinates: [FieldId; 1],
    pub unread: [FieldId; 1],
    pub page_number: Vec<FieldId>,
    pub subjects: Vec<Vec<FieldId>>,
    pub rights: Vec<FieldId>,
}

pub(super) struct Compiler {
    pub names: FieldNames,
    pub faults: Vec<Fault>,
    line_pattern: String,
    rule_set: Option<usize>,
    date_order: Option<DateOrder>,
    words: AddedWords,
}

impl Compiler {
    pub fn new() -> Self {
        Self {
            names: FieldNames::new(),
            faults: Vec::new(),
            line_pattern: DEFAULT_LINE_PATTERN.into(),
            rule_set: None,
            date_order: None,
            words: AddedWords::default(),
        }
    }

    pub fn shared(&mut self, rules: &Rules) -> SharedRules {
        match &rules.line_pattern {
            Some(pattern) if pattern.contains("%value%") => {
                self.line_pattern = text::cleaned(pattern)
            }
            Some(pattern) => {
                let message = "The line pattern needs %value% where each line's text goes. The usual pattern is used until then.";
                self.add_fault(
                    UnplacedFault::new(0..pattern.len(), message),
                    Part::LinePattern,
                    pattern,
                );
            }
            None => {}
        }
        let words = AddedWords::new(&rules.words);
        let mut added =
            |key, template| self.line(0, &Line::new(words.get(key).unwrap_or_default(), template));
        let credit = added("credit", "%item:credit,prose%");
        let warning = CompiledLine {
            field: Field::Warning,
            ..added("warning", "")
        };
        self.words = words.clone();
        let mut built_in = |source: &str| {
            Template::new(source, Output::Plain, &mut self.names)
                .0
                .worded(&words)
        };
        SharedRules {
            tags: rules.tags.clone(),
            stop_words: rules.stop_words.clone(),
            title: built_in(&format!("%{},plain%", standard::TITLE)),
            page_title: built_in("%page:title%"),
            link: built_in(&format!("%{},link%", standard::LINK)),
            creators: built_in(&format!("%{},terms%", standard::CREATOR)),
            rights_text: built_in(&format!("%{},rights%", standard::RIGHTS)),
            credit,
            warning,
            licences: rules
                .licences
                .iter()
                .map(|(statement, rule)| (Digest::of(statement), *rule))
                .collect(),
            turn_column: [self.names.id("column:turn")],
            safety_column: [self.names.id("column:safety-level")],
            content_type_column: [self.names.id("column:content-type")],
            has_pages: [self.names.id(crate::HAS_PAGES)],
            page_number: vec![self.names.id("page:number")],
            credit_fields: vec![self.names.id("item:credit")],
            sorting_date: [self.names.id("item:sorting-date")],
            coordinates: [self.names.id("item:coordinates")],
            unread: [self.names.id("item:unread")],
            subjects: alternatives(standard::SUBJECT, &mut self.names),
            rights: alternatives(standard::RIGHTS, &mut self.names).concat(),
        }
    }

    pub fn rule_set(&mut self, index: usize, source: &RuleSet) -> CompiledRuleSet {
        (self.rule_set, self.date_order) = (Some(index), source.date_order);
        let conditions = self.conditions(source);
        let first_fault = self.faults.len();
        let (ids, labels) = (source.line_ids(), source.line_labels());
        let mailto = |html: &str| html.to_ascii_lowercase().contains("mailto:");
        CompiledRuleSet {
            conditions,
            title: self.template(&source.title, Part::Title),
            title_lines: source
                .lines
                .iter()
                .filter(|line| line.label.contains("Title"))
                .map(|line| Template::new(&line.template, Output::Plain, &mut self.names).0)
                .collect(),
            lines: source
                .lines
                .iter()
                .enumerate()
                .filter(|(_, line)| !line.template.trim().is_empty())
                .map(|(index, line)| {
                    let (field, label) = match field_repeated_by(source, line) {
                        Some(field) => (Field::Photo(field), field.label().to_owned()),
                        None => (Field::Line(ids[index].clone()), labels[index].clone()),
                    };
                    CompiledLine {
                        field,
                        label,
                        ..self.line(index, line)
                    }
                })
                .collect(),
            has_mailto: mailto(&self.line_pattern)
                || source.lines.iter().any(|line| mailto(&line.template)),
            date: self.template(&source.date, Part::Date),
            geo: self.template(&source.geo, Part::Geo),
            latitude: self.template(&source.latitude, Part::Latitude),
            longitude: self.template(&source.longitude, Part::Longitude),
            place_names: match source.place_names.trim() {
                "" => self.template(
                    &format!("%{},terms%", standard::PLACE_NAME),
                    Part::PlaceNames,
                ),
                _ => self.template(&source.place_names, Part::PlaceNames),
            },
            accuracy: self.accuracy(source.accuracy),
            context: source.context,
            licence: source.licence,
            tags: source
                .tags
                .iter()
                .enumerate()
                .map(|(index, tag)| self.template(tag, Part::Tag(index)))
                .collect(),
            subjects_as_tags: source.subjects_as_tags,
            split_subjects: source.split_subjects,
            safety: source.safety,
            content_type: source.content_type,
            identifier_tag: source.identifier_tag,
            album: self.template(&source.album, Part::Album),
            albums_by: self.template(&source.albums_by, Part::AlbumsBy),
            albums_by_decade: source.albums_by_decade,
            fault_warning: self.fault_warning(index, first_fault),
        }
    }

    /// For the first fault in the rule-set's templates, or else one in the line pattern, which all rule-sets use.
    fn fault_warning(&self, index: usize, first_fault: usize) -> Option<Problem> {
        let shared = || {
            self.faults
                .iter()
                .find(|fault| fault.part == Part::LinePattern)
        };
        let fault = self.faults.get(first_fault).or_else(shared)?;
        Some(
            Cause::BrokenRule {
                rule_set: index,
                fault,
            }
            .into(),
        )
    }

    fn conditions(&mut self, source: &RuleSet) -> Conditions {
        let mut list = Vec::new();
        for (index, filter) in source.filters.iter().enumerate() {
            list.push(
                Condition::new(filter, &mut self.names)
                    .map_err(|fault| self.add_fault(fault, Part::Filter(index), &filter.value))
                    .ok(),
            );
        }
        // A misspelt "filters" would otherwise let the rule-set take every record.
        if let Some(key) = source
            .other
            .keys()
            .find(|key| text::starts_with(key, "filter"))
        {
            let message = format!(
                "The settings file has “{key}” in this rule-set. Rename it “filters” there, and import the file again."
            );
            self.add_fault(
                UnplacedFault::new(0..0, message),
                Part::Filter(list.len()),
                "",
            );
            list = vec![None];
        }
        Conditions {
            list,
            any: source.match_any,
        }
    }

    fn line(&mut self, index: usize, line: &Line) -> CompiledLine {
        let label = text::cleaned(line.label.trim());
        let pattern = &self.line_pattern;
        let pattern_pieces = if label.is_empty() {
            let gap = &pattern[pattern.trim_end().len()..];
            vec![
                String::new(),
                if gap.is_empty() { "\n" } else { gap }.to_owned(),
            ]
        } else {
            pattern
                .split("%value%")
                .map(|part| part.replace("%key%", &with_words_in_brackets_kept(&label)))
                .collect()
        };
        CompiledLine {
            pattern_pieces,
            value: self.template(&line.template, Part::Line(index)),
            field: Field::DESCRIPTION,
            label,
            states_rights: ["ights", "accessCondition", "marc:540"]
                .iter()
                .any(|name| line.template.contains(name)),
        }
    }

    fn accuracy(&mut self, accuracy: Option<u8>) -> u8 {
        let accuracy = accuracy.unwrap_or(16);
        if !(1..=16).contains(&accuracy) {
            self.add_fault(
                UnplacedFault::new(0..0, "Choose an accuracy from 1 (world) to 16 (street)."),
                Part::Accuracy,
                "",
            );
        }
        accuracy.clamp(1, 16)
    }

    fn template(&mut self, source: &str, part: Part) -> Template {
        let output = if matches!(part, Part::Line(_)) {
            Output::Html
        } else {
            Output::Plain
        };
        let (mut template, faults) = Template::new(source, output, &mut self.names);
        template.date_order = self.date_order;
        for fault in faults {
            self.add_fault(fault, part, source);
        }
        template.worded(&self.words)
    }

    fn add_fault(&mut self, fault: UnplacedFault, part: Part, source: &str) {
        self.faults.push(fault.at(self.rule_set, part, source));
    }
}

/// A line that only repeats the title or the date is corrected together with that.
fn field_repeated_by(rule_set: &RuleSet, line: &Line) -> Option<PhotoField> {
    let lines = &rule_set.lines;
    let is_title = |line: &Line| line.label.contains("Title");
    let is_the_title = match rule_set.title.trim() {
        "" => is_title(line) && lines.iter().filter(|line| is_title(line)).count() == 1,
        title => title == line.template.trim(),
    };
    if is_the_title {
        return Some(PhotoField::Title);
    }
    (line.template.trim() == rule_set.date.trim()).then_some(PhotoField::Date)
}
