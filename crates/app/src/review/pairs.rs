//! The records that earlier uploads resemble, in the order in which the user judges them.

use std::collections::HashSet;

use vitrine_publish::{Answer, Judgement, LocalTime, Marker, Planned, Standing, decided};
use vitrine_sort::Arrange;

use super::proposal::Proposal;
use crate::command::PhotoGroup;

#[derive(Default)]
pub(crate) struct Pairs {
    /// Positions among the plan's items. The order stays while the review is open.
    pub(crate) order: Vec<usize>,
    /// The position among those of the one on show.
    pub(crate) shown: Option<usize>,
    pub(crate) are_sure_accepted: bool,
    /// As it was before any answer in this review.
    pub(crate) at_first: Tally,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Tally {
    pub(crate) sure: usize,
    pub(crate) to_look_at: usize,
}

/// In the order in which they are shown.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum PairState {
    Open,
    LeftForLater,
    Sure,
    Answered,
}

impl Proposal {
    pub(super) fn arrange_pairs(&mut self) {
        let members = self
            .groups
            .get(PhotoGroup::Resembling)
            .map(|group| group.members.clone());
        let mut order = Vec::from_iter(
            members
                .into_iter()
                .flatten()
                .map(|at| (self.state_of(&self.plan.items[at]), at)),
        );
        order.arrange_by(Ord::cmp);
        let begins = self.circumstances.compared.is_some()
            && order
                .first()
                .is_some_and(|(state, _)| *state < PairState::Sure);
        self.pairs.order = order.into_iter().map(|(_, at)| at).collect();
        self.pairs.shown = begins.then_some(0);
        self.pairs.at_first = self.tally();
        // The summary has questions of its own about these, but they are matches all the same.
        let number = |standing| self.plan.with_standing(standing).count();
        let (namesakes, moved) = (number(Standing::FromAnotherHost), number(Standing::Moved));
        self.pairs.at_first.sure += number(Standing::Adoptable);
        for (number, answer) in [
            (namesakes, self.decisions.same_site),
            (moved, self.decisions.moved_are_same),
        ] {
            match answer {
                Some(true) => self.pairs.at_first.sure += number,
                Some(false) => {}
                None => self.pairs.at_first.to_look_at += number,
            }
        }
    }

    pub(crate) fn pair(&self, at: usize) -> Option<&Planned> {
        self.pairs.order.get(at).map(|at| &self.plan.items[*at])
    }

    pub(crate) fn state_of(&self, item: &Planned) -> PairState {
        let verdicts = &self.decisions.verdicts;
        match item.answer(verdicts) {
            Answer::Same(_) | Answer::NotOnFlickr => PairState::Answered,
            _ if item.has_sure_match(verdicts) => PairState::Sure,
            _ if verdicts.of(item.candidate.marker).later.is_some() => PairState::LeftForLater,
            _ => PairState::Open,
        }
    }

    /// The records that are held back.
    pub(crate) fn tally(&self) -> Tally {
        let mut tally = Tally::default();
        for item in self.members(PhotoGroup::Resembling) {
            match self.state_of(item) {
                PairState::Sure => tally.sure += 1,
                PairState::Open | PairState::LeftForLater => tally.to_look_at += 1,
                PairState::Answered => {}
            }
        }
        tally
    }

    /// Unless a further photo is on offer for this record, the next that needs an answer is then shown.
    pub(super) fn judge_one(
        &mut self,
        picture: Marker,
        judgement: Judgement,
        now: LocalTime,
    ) -> Vec<decided::Decision> {
        let lasting = self.plan.judge(
            &HashSet::from([picture]),
            judgement,
            &mut self.decisions.verdicts,
            now,
        );
        let state = |at: usize| self.pair(at).map(|item| self.state_of(item));
        if let Some(shown) = self
            .pairs
            .shown
            .filter(|_| judgement != Judgement::TakeBack)
            && state(shown) != Some(PairState::Open)
        {
            let mut rest = shown + 1..self.pairs.order.len();
            self.pairs.shown = rest
                .find(|at| state(*at) < Some(PairState::Sure))
                .or(Some(shown));
        }
        lasting
    }

    pub(super) fn judge_all(
        &mut self,
        states: &[PairState],
        judgement: Judgement,
        now: LocalTime,
    ) -> Vec<decided::Decision> {
        let meant = self
            .members(PhotoGroup::Resembling)
            .filter(|item| states.contains(&self.state_of(item)));
        let pictures = meant.map(Planned::marker).collect();
        self.plan
            .judge(&pictures, judgement, &mut self.decisions.verdicts, now)
    }
}
