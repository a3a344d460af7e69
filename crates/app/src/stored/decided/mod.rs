//! The journal of this browser: the one place where what people decide is kept, undone and passed on.
//!
//! A decision is in force at once, and is then saved and written to the team folder in the background.
//! Whatever must not go ahead on a decision that a crash could lose waits for [`Decided::saved`].

mod conflicts;
mod log;
mod rows;
mod team;
mod transfer;
mod troubles;

use std::cell::{Cell, Ref, RefCell};
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use vitrine_journal::{Action, Id, Packet, Subject, Undoing, Value};
use vitrine_publish::decided::{Decision, Deed, InForce, Kind, Topic};

use self::conflicts::Conflict;
use self::log::Log;
pub(crate) use self::log::NEWS_KEY;
pub(crate) use self::rows::PREFIX as JOURNAL_PREFIX;
use self::rows::Source;
use self::team::Team;
pub(crate) use self::team::{TeamStatus, TeamTrouble};
pub(crate) use self::troubles::StorageTrouble;
use super::versioned;
use crate::base::{Cached, Context, Task};
use crate::command::TextBox;
use crate::platform::{Area, DatabaseError, Platform};

/// What is typed into one box becomes an entry once no key has come for this long.
const ONE_EDIT: Duration = Duration::from_millis(1_500);
const AUTHOR_KEY: &str = "vitrine.author";

pub(crate) struct Decided<P: Platform> {
    context: Rc<Context<P>>,
    log: Rc<Log<P>>,
    team: Team<P>,
    /// The box that the draft is being typed into. `None` stands for the name of a new album.
    typed_in: Cell<Option<TextBox>>,
    saving_draft: Task,
    /// Rises when the draft or the preset changes, by the kinds of topic that they have.
    editions: RefCell<HashMap<String, u32>>,
    /// This tab's actions that its Undo button takes back, the latest last.
    recent: RefCell<Vec<Id>>,
    is_passing_on_due: Cell<bool>,
    /// By the number of entries.
    conflicts: Cached<usize, Rc<Vec<Conflict>>>,
    /// The user has agreed to go on although a decision may be missing.
    accepts_gaps: Cell<bool>,
    /// Held while a reload would lose decisions, so that the browser asks before it leaves the page.
    warning: RefCell<Option<P::StayAwake>>,
}

#[derive(Default, Serialize, Deserialize)]
struct Author {
    name: String,
}

impl<P: Platform> Decided<P> {
    pub(crate) fn new(context: &Rc<Context<P>>) -> Rc<Self> {
        let log = Log::new(context);
        Rc::new(Self {
            context: context.clone(),
            team: Team::new(context, &log),
            log,
            typed_in: Cell::default(),
            saving_draft: Task::default(),
            editions: RefCell::default(),
            recent: RefCell::default(),
            is_passing_on_due: Cell::default(),
            conflicts: Cached::default(),
            accepts_gaps: Cell::default(),
            warning: RefCell::default(),
        })
    }

    pub(crate) async fn load(self: &Rc<Self>) {
        self.log.load().await;
        self.team.load().await;
        let this = self.clone();
        self.context.spawn(async move {
            this.pass_on().await;
            this.log.note_outcome(this.log.renew_index().await);
        });
    }

    /// It stays up to date, and may be kept.
    pub(crate) fn in_force(&self) -> &InForce {
        &self.log.in_force
    }

    /// Rises whenever what is in force on a topic of these kinds may have changed.
    pub(crate) fn edition(&self, kinds: &[Kind]) -> u32 {
        let (journal, own) = (self.in_force().journal(), self.editions.borrow());
        let editions = kinds.iter().flat_map(|kind| {
            [
                journal.edition(kind.key()),
                *own.get(kind.key()).unwrap_or(&0),
            ]
        });
        editions.fold(0, u32::wrapping_add)
    }

    pub(crate) fn set_preset(&self, decisions: Vec<Decision>) {
        decisions
            .iter()
            .for_each(|(topic, _)| self.note_change(&topic.subject()));
        self.in_force().set_preset(decisions);
    }

    /// Makes one action of these decisions, and gives its id unless they change nothing.
    /// `about` names the collection or the file for History.
    pub(crate) fn decide(
        self: &Rc<Self>,
        deed: Deed,
        about: &str,
        decisions: Vec<Decision>,
    ) -> Option<Id> {
        self.log.settle_draft();
        let packet = self
            .in_force()
            .journal()
            .draft(self.action(deed, about), by_subject(decisions));
        self.note_recent(deed, &packet);
        self.add_own(packet)
    }

    /// The same for a key that was typed. Keys in quick succession make one action.
    pub(crate) fn type_in(
        self: &Rc<Self>,
        text_box: Option<TextBox>,
        deed: Deed,
        about: &str,
        decisions: Vec<Decision>,
    ) {
        if self.typed_in.replace(text_box) != text_box {
            self.log.settle_draft();
        }
        let earlier = self.in_force().set_draft(Packet::default());
        let earlier_action = earlier.entries().next().map(|entry| entry.action);
        self.recent
            .borrow_mut()
            .retain(|action| Some(*action) != earlier_action);
        let mut all = BTreeMap::from_iter(
            earlier
                .entries()
                .map(|entry| (entry.subject.clone(), entry.value.clone())),
        );
        all.extend(by_subject(decisions));
        all.keys().for_each(|subject| self.note_change(subject));
        let draft = self
            .in_force()
            .journal()
            .draft(self.action(deed, about), all);
        self.note_recent(deed, &draft);
        self.in_force().set_draft(draft);
        self.log.keep_for_the_tab();
        let this = self.clone();
        self.saving_draft.start(&self.context, async move {
            this.context.platform.sleep(ONE_EDIT).await;
            this.save_soon();
        });
    }

    /// An action from before this page was loaded needs [`Self::read_history`] first.
    pub(crate) fn undo(self: &Rc<Self>, action: Id) -> Undoing {
        self.log.settle_draft();
        self.recent.borrow_mut().retain(|other| *other != action);
        let mut undoing = self
            .in_force()
            .journal()
            .undo(action, self.action(Deed::Undo, ""));
        self.add_own(std::mem::take(&mut undoing.packet));
        undoing
    }

    /// Blanks what the action said and is no longer in force, in every copy that the journal reaches. A batch's note of
    /// what it replaced goes whole.
    pub(crate) fn erase(self: &Rc<Self>, action: Id) -> usize {
        let erased = match self.in_force().batch_noted_by(action) {
            Some(_) => self.in_force().journal().all_on_subjects_of(action),
            None => self.in_force().journal().erasable(action),
        };
        let packet = self
            .in_force()
            .journal()
            .erase(&erased, self.action(Deed::Erase, ""));
        self.add_own(packet);
        erased.len()
    }

    /// The action that this tab's Undo button would take back.
    pub(crate) fn latest(&self) -> Option<Id> {
        self.recent.borrow().last().copied()
    }

    /// Whether it is among those that this tab has made, and can still undo.
    pub(crate) fn is_recent(&self, action: Id) -> bool {
        self.recent.borrow().contains(&action)
    }

    /// They stay in History.
    pub(crate) fn forget_recent(&self) {
        self.recent.take();
    }

    /// Returns once all that has been decided is on disk.
    pub(crate) async fn saved(&self) -> Result<(), DatabaseError> {
        self.log.settle_draft();
        let saved = self.log.save().await;
        let is_at_risk = saved.is_err() && !self.log.state().is_kept_for_the_tab;
        self.warning
            .replace(is_at_risk.then(|| self.context.platform.stay_awake()));
        saved
    }

    /// Takes up what other tabs and the team folder have, and passes on what they lack.
    pub(crate) async fn catch_up(&self) {
        self.log.read_new_rows().await;
        self.pass_on().await;
    }

    pub(crate) fn catch_up_soon(self: &Rc<Self>) {
        let this = self.clone();
        self.context.spawn(async move { this.catch_up().await });
    }

    /// Takes up what another tab has written. That tab passes it on.
    pub(crate) fn reread_soon(self: &Rc<Self>) {
        let this = self.clone();
        self.context.spawn(async move {
            this.log.read_new_rows().await;
            this.team.reread().await;
        });
    }

    /// Ends the draft, and saves it without waiting for the pause in typing.
    pub(crate) fn save_soon(self: &Rc<Self>) {
        if !self.is_passing_on_due.replace(true) {
            let this = self.clone();
            self.context.spawn(async move {
                this.is_passing_on_due.set(false);
                this.pass_on().await;
            });
        }
    }

    pub(crate) async fn read_history(&self) -> Result<(), DatabaseError> {
        self.log.read_history().await
    }

    pub(crate) fn team(&self) -> Ref<'_, TeamStatus> {
        self.team.status()
    }

    pub(crate) async fn choose_team_folder(&self) {
        self.team.choose().await;
    }

    pub(crate) async fn allow_team_folder(&self) {
        self.team.exchange(true).await;
    }

    pub(crate) async fn leave_team_folder(&self) {
        self.team.leave().await;
    }

    pub(crate) fn author(&self) -> String {
        let stored = self
            .context
            .platform
            .item(Area::Local, AUTHOR_KEY)
            .unwrap_or_default();
        versioned::decode::<Author>(&stored)
            .unwrap_or_default()
            .name
    }

    /// Tells whether the name could be kept.
    #[must_use]
    pub(crate) fn set_author(&self, name: &str) -> bool {
        let author = Author {
            name: name.trim().to_owned(),
        };
        self.context
            .platform
            .set_item(Area::Local, AUTHOR_KEY, &versioned::encode(&author))
    }

    /// A failure to save is kept by the log, and shown as a [`StorageTrouble`].
    async fn pass_on(&self) {
        let is_saved = self.saved().await.is_ok();
        if is_saved || self.team().folder.is_some() {
            self.team.exchange(false).await;
        }
        self.accepts_gaps
            .update(|accepts| accepts && self.may_be_incomplete());
    }

    fn action(&self, deed: Deed, about: &str) -> Action {
        // Who made the decisions that an earlier release stored is not known.
        let author = if deed == Deed::Migrate {
            String::new()
        } else {
            self.author()
        };
        Action {
            time: self.context.platform.now().0,
            author,
            about: about.to_owned(),
            ..Action::new(self.context.new_id(), deed.into())
        }
    }

    fn add_own(self: &Rc<Self>, packet: Packet) -> Option<Id> {
        let action = packet.entries().next()?.action;
        self.log.add(packet, Source::Here);
        self.save_soon();
        Some(action)
    }

    fn note_recent(&self, deed: Deed, packet: &Packet) {
        if matches!(
            deed,
            Deed::ChangeSettings | Deed::Correct | Deed::ChoosePages | Deed::MatchRows
        ) {
            self.recent
                .borrow_mut()
                .extend(packet.entries().next().map(|entry| entry.action));
        }
    }

    fn note_change(&self, subject: &Subject) {
        *self
            .editions
            .borrow_mut()
            .entry(subject.kind().to_owned())
            .or_default() += 1;
    }
}

fn by_subject(decisions: Vec<(Topic, Value)>) -> impl Iterator<Item = (Subject, Value)> {
    decisions
        .into_iter()
        .map(|(topic, value)| (topic.subject(), value))
}
