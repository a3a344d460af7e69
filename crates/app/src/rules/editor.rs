//! The rule-sets in the editor. A collection gets rules of its own with the first change.

use std::rc::Rc;

use vitrine_publish::decided::sheet_key;
use vitrine_rules::{Digest, Fault, Filter, LicenceRule, Line, RuleSet, Test};

use super::{Analysis, Mapping};
use crate::base::{Cached, Context};
use crate::command::{Arrangement, RuleList, RuleSetEdit, TextBox};
use crate::list::OpenList;
use crate::platform::Platform;
use crate::stored::SettingsStore;

/// The key in the settings of the rules for every collection that has none of its own.
const SHARED: &str = "*";

pub(crate) struct Editor<P: Platform> {
    context: Rc<Context<P>>,
    settings: Rc<SettingsStore<P>>,
    list: Rc<OpenList<P>>,
    mapping: Rc<Mapping<P>>,
    analysis: Rc<Analysis<P>>,
    rule_sets: Cached<Inputs, Rc<Vec<RuleSet>>>,
    counts: Cached<Inputs, Rc<Vec<usize>>>,
}

#[derive(PartialEq)]
struct Inputs {
    key: String,
    /// Left out where the analysis says all.
    settings: Option<u32>,
    analysis: u32,
}

/// Whose rules are in the editor.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ownership {
    /// The list is of no one collection, so changes go to the shared rules. They may not have been written yet.
    Shared {
        are_stored: bool,
    },
    Own,
    /// The collection has none of its own, and follows the shared rules or else the default.
    Borrowed {
        from_shared: bool,
    },
}

impl<P: Platform> Editor<P> {
    pub(crate) fn new(
        context: &Rc<Context<P>>,
        settings: &Rc<SettingsStore<P>>,
        list: &Rc<OpenList<P>>,
        mapping: &Rc<Mapping<P>>,
        analysis: &Rc<Analysis<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            settings: settings.clone(),
            list: list.clone(),
            mapping: mapping.clone(),
            analysis: analysis.clone(),
            rule_sets: Cached::default(),
            counts: Cached::default(),
        })
    }

    pub(crate) fn ownership(&self) -> Ownership {
        let key = self.key();
        match (key == SHARED, self.has_rules(&key)) {
            (true, are_stored) => Ownership::Shared { are_stored },
            (false, true) => Ownership::Own,
            (false, false) => Ownership::Borrowed {
                from_shared: self.has_rules(SHARED),
            },
        }
    }

    pub(crate) fn is_of_sheet(&self) -> bool {
        self.list
            .read()
            .sheet()
            .is_some_and(|sheet| self.key() == sheet_key(&sheet.id))
    }

    pub(crate) fn rule_sets(&self) -> Rc<Vec<RuleSet>> {
        let key = self.key();
        self.rule_sets.get(
            Inputs {
                key: key.clone(),
                settings: Some(self.settings.edition()),
                analysis: self.analysis.edition(),
            },
            || {
                Rc::new(if self.has_rules(&key) || self.has_rules(SHARED) {
                    self.settings.get().rules.for_collection(&key).to_vec()
                } else {
                    vec![self.analysis.results().fields.standard_rule_set()]
                })
            },
        )
    }

    pub(crate) fn faults(&self) -> Vec<Fault> {
        self.mapping.mapper().mapping(&self.key()).faults().to_vec()
    }

    /// How many records the rule-set at this position takes.
    pub(crate) fn records_taken(&self, at: usize) -> usize {
        let key = self.key();
        let counts = self.counts.get(
            Inputs {
                key: key.clone(),
                settings: None,
                analysis: self.analysis.edition(),
            },
            || Rc::new(self.count(&key)),
        );
        counts.get(at).copied().unwrap_or(0)
    }

    pub(crate) fn add_rule_set(&self) {
        let standard = self.analysis.results().fields.standard_rule_set();
        self.edit_all(None, |rule_sets| rule_sets.push(standard));
    }

    pub(crate) fn arrange_rule_set(&self, at: usize, arrangement: Arrangement) {
        self.edit_all(None, |rule_sets| arrangement.apply(rule_sets, at));
    }

    pub(crate) fn apply(&self, at: usize, edit: RuleSetEdit) {
        self.edit_one(None, at, |rules| match edit {
            RuleSetEdit::Add(RuleList::Filters) => {
                let fields = &self.analysis.results().fields;
                rules.filters.push(Filter::new(
                    fields.likely_filter_field(),
                    Test::Contains,
                    "",
                ));
            }
            RuleSetEdit::Add(RuleList::Lines) => rules.lines.push(Line::default()),
            RuleSetEdit::Add(RuleList::Tags) => rules.tags.push(String::new()),
            RuleSetEdit::Arrange(RuleList::Filters, at, arrangement) => {
                arrangement.apply(&mut rules.filters, at)
            }
            RuleSetEdit::Arrange(RuleList::Lines, at, arrangement) => {
                arrangement.apply(&mut rules.lines, at)
            }
            RuleSetEdit::Arrange(RuleList::Tags, at, arrangement) => {
                arrangement.apply(&mut rules.tags, at)
            }
            RuleSetEdit::FilterField(at, field) => {
                if let Some(filter) = rules.filters.get_mut(at) {
                    filter.field = field;
                }
            }
            RuleSetEdit::FilterTest(at, test) => {
                if let Some(filter) = rules.filters.get_mut(at) {
                    filter.test = test;
                }
            }
            RuleSetEdit::MatchAny(is_on) => rules.match_any = is_on,
            RuleSetEdit::DateOrder(order) => rules.date_order = order,
            RuleSetEdit::Accuracy(level) => rules.accuracy = Some(level),
            RuleSetEdit::Context(context) => rules.context = context,
            RuleSetEdit::Licence(licence) => rules.licence = licence,
            RuleSetEdit::SubjectsAsTags(is_on) => {
                (rules.subjects_as_tags, rules.split_subjects) = (is_on, is_on)
            }
            RuleSetEdit::SplitSubjects(is_on) => rules.split_subjects = is_on,
            RuleSetEdit::AlbumsByDecade(is_on) => rules.albums_by_decade = is_on,
            RuleSetEdit::Safety(level) => rules.safety = level,
            RuleSetEdit::ContentType(kind) => rules.content_type = kind,
            RuleSetEdit::IdentifierTag(is_on) => rules.identifier_tag = is_on,
        });
    }

    /// Makes the collection's own rules the shared ones.
    pub(crate) fn share(&self) {
        let key = self.key();
        self.settings.edit(|settings| {
            if let Some(rule_sets) = settings.rules.collections.remove(&key) {
                settings.rules.collections.insert(SHARED.into(), rule_sets);
            }
        });
    }

    pub(crate) fn discard(&self) {
        let key = self.key();
        self.settings.edit(|settings| {
            settings.rules.collections.remove(&key);
        });
    }

    pub(crate) fn choose_licence(&self, statement: String, rule: Option<LicenceRule>) {
        self.settings.edit(|settings| {
            let licences = &mut settings.rules.licences;
            licences.retain(|other, _| Digest::of(other) != Digest::of(&statement));
            licences.extend(rule.map(|rule| (statement, rule)));
        });
    }

    pub(super) fn edit_one(
        &self,
        typed_in: Option<TextBox>,
        at: usize,
        change: impl FnOnce(&mut RuleSet),
    ) {
        self.edit_all(typed_in, |rule_sets| {
            if let Some(rules) = rule_sets.get_mut(at) {
                rules.keeping_line_ids(|| self.context.new_id().to_string(), change);
            }
        });
    }

    fn edit_all(&self, typed_in: Option<TextBox>, change: impl FnOnce(&mut Vec<RuleSet>)) {
        let (key, mut rule_sets) = (self.key(), self.rule_sets().to_vec());
        change(&mut rule_sets);
        self.settings
            .edit_in(typed_in, self.list.read().title(), |settings| {
                settings.rules.collections.insert(key, rule_sets);
            });
    }

    /// The key in the settings under which changes go.
    fn key(&self) -> String {
        let (list, mapper) = (self.list.read(), self.mapping.mapper());
        let of_list = Some(list.alias()).filter(|alias| !alias.is_empty());
        // In a mixed list, the rules on show are those that the previewed record follows.
        let of_record =
            || Some(mapper.alias_of(list.current_record()?)).filter(|alias| self.has_rules(alias));
        let of_sheet = || Some(sheet_key(&list.sheet()?.id));
        of_list
            .or_else(of_record)
            .map(str::to_owned)
            .or_else(of_sheet)
            .unwrap_or_else(|| SHARED.into())
    }

    fn has_rules(&self, key: &str) -> bool {
        self.settings
            .get()
            .rules
            .collections
            .get(key)
            .is_some_and(|rule_sets| !rule_sets.is_empty())
    }

    /// Counts by rule-set. In a mixed list, records that follow other rules than those under `key` do not count.
    fn count(&self, key: &str) -> Vec<usize> {
        let (list, results, mapper) = (
            self.list.read(),
            self.analysis.results(),
            self.mapping.mapper(),
        );
        let mut counts = Vec::new();
        let mut taken = results.rule_sets.values.iter();
        // A list has long runs of one collection, so each run is looked up once.
        for run in list
            .records()
            .chunk_by(|a, b| mapper.alias_of(a) == mapper.alias_of(b))
        {
            let counts_here = mapper.rules_key(mapper.alias_of(&run[0])) == mapper.rules_key(key);
            for index in taken
                .by_ref()
                .take(run.len())
                .flatten()
                .filter(|_| counts_here)
            {
                let index = usize::from(*index);
                counts.resize(counts.len().max(index + 1), 0);
                counts[index] += 1;
            }
        }
        counts
    }
}
