//! Decisions on one topic that did not see each other, and that differ.

use std::rc::Rc;

use vitrine_journal::{Action, Value};
use vitrine_publish::decided::{Deed, SheetPart, Topic};

use super::Decided;
use crate::platform::Platform;

pub(crate) struct Conflict {
    pub(crate) topic: Topic,
    /// Each value, with the action that gave it.
    pub(crate) sides: Vec<(Value, Action)>,
}

impl Conflict {
    /// The one text, if it is about a correction and the other side only took that back.
    pub(crate) fn text_against_undoing(&self) -> Option<&Value> {
        match (&self.topic, &self.sides[..]) {
            (
                Topic::Correction { .. },
                [(text, _), (Value::Undecided, _)] | [(Value::Undecided, _), (text, _)],
            ) => matches!(text, Value::Json(_)).then_some(text),
            _ => None,
        }
    }
}

impl<P: Platform> Decided<P> {
    /// A correction withholds more than its absence does, so these can be chosen unseen.
    pub(crate) fn keep_over_undoings(self: &Rc<Self>) {
        let kept = |conflict: &Conflict| {
            Some((
                conflict.topic.clone(),
                conflict.text_against_undoing()?.clone(),
            ))
        };
        self.decide(
            Deed::Settle,
            "",
            self.conflicts().iter().filter_map(kept).collect(),
        );
    }
    pub(crate) fn conflicts(&self) -> Rc<Vec<Conflict>> {
        let (in_force, journal) = (self.in_force(), self.in_force().journal());
        self.conflicts.get(journal.size(), || {
            let conflict = |topic: Topic| {
                let mut sides: Vec<(Value, Action)> = Vec::new();
                for entry in journal.in_force(&topic.subject()) {
                    if sides
                        .iter()
                        .all(|(value, _)| !topic.agrees(value, &entry.value))
                    {
                        sides.push((entry.value.clone(), journal.action(entry.action)?.clone()));
                    }
                }
                (sides.len() > 1 && in_force.rivals(&topic).len() > 1)
                    .then_some(Conflict { topic, sides })
            };
            Rc::new(
                journal
                    .contested()
                    .filter_map(Topic::of)
                    .filter(needs_a_choice)
                    .filter_map(conflict)
                    .collect(),
            )
        })
    }

    /// Chooses one side of the conflict on this topic, unless a further decision has come that the user has not seen.
    pub(crate) fn settle(self: &Rc<Self>, topic: &Topic, value: &Value, sides_seen: usize) {
        let conflicts = self.conflicts();
        let conflict = conflicts
            .iter()
            .find(|conflict| conflict.topic == *topic && conflict.sides.len() == sides_seen);
        if let Some((_, action)) =
            conflict.and_then(|conflict| conflict.sides.iter().find(|(side, _)| side == value))
        {
            self.decide(
                Deed::Settle,
                &action.about,
                vec![(topic.clone(), value.clone())],
            );
        }
    }
}

/// Of facts that two browsers noted differently, either will do.
fn needs_a_choice(topic: &Topic) -> bool {
    !matches!(
        topic,
        Topic::Totals { .. }
            | Topic::Sighting(_)
            | Topic::Batch { .. }
            | Topic::Changes { .. }
            | Topic::Mark { .. }
            | Topic::Sheet {
                part: SheetPart::Looks,
                ..
            }
    )
}
