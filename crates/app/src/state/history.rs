//! What was decided, when and by whom; and the decisions that disagree.

use std::rc::Rc;

use vitrine_journal::{Action, Id, Value};
use vitrine_publish::decided::{Deed, Topic};

use crate::App;
use crate::base::message::{Control, Message};
use crate::command::Command;
use crate::platform::Platform;
use crate::wording::decisions::{titled_topic_name, value_words};
use crate::wording::{count, history};

const ABOUT_ERASING: &str = "This blanks what it said and no longer holds, here and for every colleague whom it \
    reaches. That cannot be undone.";
const ABOUT_ERASING_A_BATCH: &str = "This blanks the texts that the batch replaced, here and for every colleague whom \
    it reaches. The batch can then no longer be undone.";

#[derive(Debug, Clone, Default, PartialEq)]
pub struct HistoryState {
    /// `None` until [`Command::ReadHistory`] has been carried out.
    pub actions: Option<usize>,
    pub outcome: Vec<Message>,
    pub disagreements: usize,
    /// It changes whenever a line may have, so that no line need be asked for in between.
    pub edition: (usize, Option<Id>),
}

#[derive(Clone, Default, PartialEq)]
pub struct HistoryLine {
    pub action: Option<Id>,
    pub heading: String,
    pub when_and_who: String,
    pub details: Vec<String>,
    /// All that it decided has been undone, or decided anew.
    pub is_over: bool,
    pub question: Option<&'static str>,
    pub controls: Vec<Control>,
}

#[derive(Clone, Default, PartialEq)]
pub struct Disagreement {
    pub heading: String,
    /// Each with the control that chooses it.
    pub sides: Vec<HistoryLine>,
}

impl<P: Platform> App<P> {
    pub fn history(&self) -> HistoryState {
        let decided = self.settings.decided();
        HistoryState {
            actions: self.history.actions().map(|actions| actions.len()),
            outcome: Vec::from_iter(self.history.outcome().map(history::outcome)),
            disagreements: decided.conflicts().len(),
            edition: (
                decided.in_force().journal().size(),
                self.history.asked_to_erase(),
            ),
        }
    }

    pub fn author(&self) -> String {
        self.settings.decided().author()
    }

    /// Offered where there are several conflicts between a correction and its undoing.
    pub fn settle_together(&self) -> Vec<Control> {
        let conflicts = self.settings.decided().conflicts();
        let number = conflicts
            .iter()
            .filter_map(|conflict| conflict.text_against_undoing())
            .count();
        let label = format!(
            "Keep the {} that the other side only took back",
            count(number, "correction")
        );
        Vec::from_iter((number > 1).then(|| Control::button(label, Command::KeepOverUndoings)))
    }

    /// The latest `limit` actions.
    pub fn history_lines(&self, limit: usize) -> Vec<HistoryLine> {
        let actions: Rc<Vec<Action>> = self.history.actions().unwrap_or_default();
        actions
            .iter()
            .take(limit)
            .map(|action| self.history_line(action))
            .collect()
    }

    pub fn disagreement(&self, at: usize) -> Option<Disagreement> {
        let conflicts = self.settings.decided().conflicts();
        let (topic, sides) = conflicts
            .get(at)
            .map(|conflict| (&conflict.topic, &conflict.sides))?;
        let side = |(value, action): &(Value, Action)| {
            let others = sides
                .iter()
                .filter(|(other, _)| other != value && matches!(topic, Topic::Rules(_)));
            let settle = Command::Settle {
                topic: topic.clone(),
                value: value.clone(),
                sides: sides.len(),
            };
            HistoryLine {
                heading: value_words(topic, value),
                when_and_who: match action.about.as_str() {
                    "" => history::when_and_who(action, &self.context.platform),
                    about => format!(
                        "{} · {about}",
                        history::when_and_who(action, &self.context.platform)
                    ),
                },
                details: others
                    .flat_map(|(other, _)| history::only_in(value, other))
                    .take(8)
                    .collect(),
                controls: vec![Control::button("Keep this one", settle)],
                ..HistoryLine::default()
            }
        };
        let named_by = sides
            .iter()
            .map(|(value, _)| value)
            .find(|value| matches!(value, Value::Json(_)));
        Some(Disagreement {
            heading: titled_topic_name(topic, named_by, &|identifier| self.title_of(identifier)),
            sides: sides.iter().map(side).collect(),
        })
    }

    /// When and by whom what is in force on the topic was decided, if anything is.
    pub(super) fn when_and_who(&self, topic: &Topic) -> Option<String> {
        let journal = self.settings.decided().in_force().journal();
        let entry = journal
            .in_force(&topic.subject())
            .find(|entry| entry.value != Value::Undecided)?;
        Some(history::when_and_who(
            journal.action(entry.action)?,
            &self.context.platform,
        ))
    }

    /// The journal holds no titles, since one may be what is withheld. The open list may have it.
    pub(super) fn title_of(&self, identifier: &str) -> Option<String> {
        Some(
            self.list
                .read()
                .record_named(identifier)?
                .title()?
                .to_owned(),
        )
    }

    fn history_line(&self, action: &Action) -> HistoryLine {
        let journal = self.settings.decided().in_force().journal();
        let (stands, is_asking) = (
            journal.stands(action.id),
            self.history.asked_to_erase() == Some(action.id),
        );
        let has_texts = !matches!(
            action.kind.parse(),
            Ok(Deed::Hide
                | Deed::Show
                | Deed::Delete
                | Deed::Publish
                | Deed::Disown
                | Deed::MatchPhotos
                | Deed::MarkNews
                | Deed::ChoosePages)
        );
        let batch = self.settings.decided().in_force().batch_noted_by(action.id);
        let controls = if is_asking {
            [
                Some(Control::button("Erase for good", Command::Erase)),
                Some(Control::button("Keep it", Command::AskToErase(None))),
            ]
        } else {
            [
                (stands && batch.is_none())
                    .then(|| Control::button("Undo", Command::UndoAction(action.id))),
                (batch.is_some() || has_texts && journal.can_erase(action.id)).then(|| {
                    Control::button("Erase its text…", Command::AskToErase(Some(action.id)))
                }),
            ]
        };
        let (heading, details, question) = match batch {
            Some(batch) => (
                history::batch_heading(&batch),
                Vec::new(),
                ABOUT_ERASING_A_BATCH,
            ),
            None => (
                history::heading(action, &journal),
                history::details(action, &journal, &|identifier| self.title_of(identifier)),
                ABOUT_ERASING,
            ),
        };
        HistoryLine {
            action: Some(action.id),
            heading,
            when_and_who: history::when_and_who(action, &self.context.platform),
            details,
            is_over: !stands && action.kind.parse() != Ok(Deed::Erase),
            question: is_asking.then_some(question),
            controls: controls.into_iter().flatten().collect(),
        }
    }
}
