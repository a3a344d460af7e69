//! What each text box of the Rules screen shows, and where typing in it goes.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use vitrine_rules::{DEFAULT_LINE_PATTERN, Part};

use super::fields::Mistake;
use super::{Analysis, Editor};

use crate::command::{RuleText, TextBox};
use crate::platform::Platform;
use crate::stored::SettingsStore;

pub(crate) struct TextBoxes<P: Platform> {
    settings: Rc<SettingsStore<P>>,
    analysis: Rc<Analysis<P>>,
    editor: Rc<Editor<P>>,
    /// A list's blank lines are not stored, but must stay in its box while the user types.
    last_typed: RefCell<Option<(TextBox, String)>>,
}

pub(crate) struct RuleEntry {
    pub(crate) value: String,
    /// With the positions of the characters at fault.
    pub(crate) fault: Option<(Range<usize>, Mistake)>,
}

impl<P: Platform> TextBoxes<P> {
    pub(crate) fn new(
        settings: &Rc<SettingsStore<P>>,
        analysis: &Rc<Analysis<P>>,
        editor: &Rc<Editor<P>>,
    ) -> Self {
        Self {
            settings: settings.clone(),
            analysis: analysis.clone(),
            editor: editor.clone(),
            last_typed: RefCell::default(),
        }
    }

    pub(crate) fn entry(&self, text_box: TextBox) -> RuleEntry {
        let rules = &self.settings.get().rules;
        let value = match text_box {
            TextBox::Rule(at, text) => return self.rule_entry(at, text),
            TextBox::LinePattern => {
                let value = rules
                    .line_pattern
                    .clone()
                    .unwrap_or_else(|| DEFAULT_LINE_PATTERN.into());
                return RuleEntry {
                    fault: self.fault(None, Part::LinePattern),
                    value,
                };
            }
            TextBox::StandardTags => self.one_to_a_line(text_box, &rules.tags),
            TextBox::StopWords => self.one_to_a_line(text_box, &rules.stop_words),
            TextBox::Word(key) => rules.words.get(key).cloned().unwrap_or_default(),
        };
        RuleEntry { value, fault: None }
    }

    pub(crate) fn type_into(&self, text_box: TextBox, typed: String) {
        self.last_typed.replace(Some((text_box, typed.clone())));
        let typed_in = Some(text_box);
        match text_box {
            TextBox::Rule(at, text) => self.editor.edit_one(typed_in, at, |rules| {
                if let Some(text) = text.within(rules) {
                    *text = typed;
                }
            }),
            TextBox::StandardTags => self
                .settings
                .edit_in(typed_in, "", |settings| settings.rules.tags = lines(&typed)),
            TextBox::StopWords => self.settings.edit_in(typed_in, "", |settings| {
                settings.rules.stop_words = lines(&typed)
            }),
            TextBox::Word(key) => self.settings.edit_in(typed_in, "", |settings| {
                settings.rules.words.remove(key);
                settings
                    .rules
                    .words
                    .extend((!typed.is_empty()).then(|| (key.to_owned(), typed)));
            }),
            TextBox::LinePattern => self.settings.edit_in(typed_in, "", |settings| {
                settings.rules.line_pattern =
                    Some(typed).filter(|pattern| pattern != DEFAULT_LINE_PATTERN);
            }),
        }
    }

    fn rule_entry(&self, at: usize, text: RuleText) -> RuleEntry {
        let mut rules = self.editor.rule_sets().get(at).cloned().unwrap_or_default();
        let value = text.within(&mut rules).cloned().unwrap_or_default();
        let broken = text.part().and_then(|part| self.fault(Some(at), part));
        let misspelt = || {
            text.is_template()
                .then(|| self.analysis.results().fields.misspelt(&value))?
        };
        RuleEntry {
            fault: broken.or_else(misspelt),
            value,
        }
    }

    fn fault(&self, rule_set: Option<usize>, part: Part) -> Option<(Range<usize>, Mistake)> {
        let mut faults = self.editor.faults().into_iter();
        let fault = faults.find(|fault| fault.rule_set == rule_set && fault.part == part)?;
        Some((fault.range, Mistake::Broken(fault.message)))
    }

    /// The list as it was typed, unless something else has changed it since.
    fn one_to_a_line(&self, text_box: TextBox, list: &[String]) -> String {
        let is_this_list = |typed: &str| {
            lines(typed)
                .iter()
                .map(|line| line.trim())
                .eq(list.iter().map(|entry| entry.trim()))
        };
        match &*self.last_typed.borrow() {
            Some((typed_in, typed)) if *typed_in == text_box && is_this_list(typed) => {
                typed.clone()
            }
            _ => list.join("\n"),
        }
    }
}

fn lines(text: &str) -> Vec<String> {
    text.lines()
        .filter(|line| !line.trim().is_empty())
        .map(str::to_owned)
        .collect()
}
