//! Makes a proposal: finds each record's pictures, reads the account, and plans. Nothing is sent until Start.

mod albums;
mod all_collections;
mod asked;
mod candidates;
mod checks;
mod errands;
mod records;

use std::cell::{Cell, Ref, RefCell};
use std::rc::Rc;
use std::time::Duration;

use vitrine_publish::decided::{Deed, Kind, Topic};
use vitrine_publish::{Difference, Mapper, Options, Pages, Planned, Purpose, Settings};

pub(crate) use self::all_collections::CollectionPart;
pub(crate) use self::asked::{Asked, Matching, Subject};
use super::outstanding::Outstanding;
use super::pictures;
use super::proposal::{Proposal, obstacle_to_all};
use crate::base::{Context, Failure, Follower, Task};
use crate::command::Decision;
use crate::list::{OpenList, Repository};
use crate::platform::{FocusTarget, Platform};
use crate::publish::{Choices, Publisher, RunRequest, Sessions};
use crate::rules::Mapping;
use crate::stored::{KeyStore, SettingsStore};

const REPORT_EVERY: Duration = Duration::from_millis(250);

pub(crate) struct Reviewer<P: Platform> {
    context: Rc<Context<P>>,
    settings: Rc<SettingsStore<P>>,
    keys: Rc<KeyStore<P>>,
    list: Rc<OpenList<P>>,
    repository: Rc<Repository<P>>,
    choices: Rc<Choices<P>>,
    mapping: Rc<Mapping<P>>,
    sessions: Rc<Sessions<P>>,
    publisher: Rc<Publisher<P>>,
    outstanding: Rc<Outstanding<P>>,
    stage: RefCell<Stage>,
    /// `None` until the journal and the list have been brought up to date.
    made_from: RefCell<Option<Inputs>>,
    /// What the latest review was asked for.
    asked: RefCell<Asked>,
    /// The reason that was typed before the tab went to Flickr for the permission to delete.
    earlier_why: RefCell<String>,
    /// In a review of all collections, each of them. The proposal of the one on show is in `stage`.
    parts: RefCell<Vec<CollectionPart>>,

    was_matching_stopped: Cell<bool>,
    preparing: Task,
    reported_at: Cell<Duration>,
}

#[derive(Default)]
pub(crate) enum Stage {
    #[default]
    Closed,
    Preparing(Preparation),
    Ready(Box<Proposal>),
}

#[derive(Clone, Copy)]
pub(crate) enum Preparation {
    Records,
    Pictures {
        done: usize,
        total: usize,
    },
    Flickr,
    EarlierUploads,
    Matching {
        phase: pictures::Phase,
        done: usize,
        total: usize,
    },
    Access {
        done: usize,
        total: usize,
    },
}

/// Makes corrections of what Flickr has and is to keep, by the rules of its own collection.
type KeepFlickrs<'a> = dyn Fn(&Mapper, Vec<(&Planned, &Difference)>) + 'a;

/// What a proposal is made from. It holds only while none of this changes.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Inputs {
    list: u32,
    account: u32,
    is_running: bool,
    decided: Basis,
}

/// A correction is not among these, since a run looks for each record's own before it sends the photo.
#[derive(Clone, Default, PartialEq)]
struct Basis {
    settings: Rc<Settings>,
    options: Options,
    pages: Pages,
    /// The edition of the decisions about single photos and pages.
    photos: u32,
    are_rules_unsettled: bool,
}

impl<P: Platform> Follower for Reviewer<P> {
    /// `None` while no review is open.
    type Inputs = Option<Inputs>;

    fn inputs(&self) -> Option<Inputs> {
        self.is_open().then(|| self.present_inputs())
    }

    fn follow(self: &Rc<Self>, _: Option<Inputs>, now: Option<Inputs>) {
        let Some(now) = now else { return };
        let then = self.made_from.borrow().clone();
        if now.is_running || then.as_ref().is_some_and(|then| *then != now) {
            self.close();
        }
        if !now.is_running && then.is_some_and(|then| then.decided != now.decided) {
            self.publisher.report_error(Failure::DecidedMeanwhile);
        }
    }
}

impl<P: Platform> Reviewer<P> {
    pub(crate) fn new(
        settings: &Rc<SettingsStore<P>>,
        keys: &Rc<KeyStore<P>>,
        repository: &Rc<Repository<P>>,
        mapping: &Rc<Mapping<P>>,
        sessions: &Rc<Sessions<P>>,
        publisher: &Rc<Publisher<P>>,
        outstanding: &Rc<Outstanding<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            context: outstanding.context.clone(),
            outstanding: outstanding.clone(),
            settings: settings.clone(),
            keys: keys.clone(),
            list: repository.list().clone(),
            repository: repository.clone(),
            choices: mapping.choices().clone(),
            mapping: mapping.clone(),
            sessions: sessions.clone(),
            publisher: publisher.clone(),
            stage: RefCell::default(),
            made_from: RefCell::default(),
            asked: RefCell::new(Asked::to(Purpose::Publish)),
            earlier_why: RefCell::default(),
            parts: RefCell::default(),
            was_matching_stopped: Cell::default(),
            preparing: Task::default(),
            reported_at: Cell::default(),
        })
    }

    pub(crate) fn stage(&self) -> Ref<'_, Stage> {
        self.stage.borrow()
    }

    /// An update concerns the whole list, which is read again first. Everything else concerns the ticked records.
    pub(crate) fn open(self: &Rc<Self>, asked: Asked) {
        self.publisher.forget_outcome();
        self.made_from.take();
        self.asked.replace(asked.clone());
        self.parts.take();
        self.was_matching_stopped.take();
        self.report(Preparation::Records);
        let (this, earlier_why) = (self.clone(), self.earlier_why.take());
        self.preparing.start(&self.context, async move {
            let proposed = match &asked.subject {
                Subject::AllCollections => this.propose_for_all().await,
                Subject::Batch(_) | Subject::Photo(_) => this.propose_errands(&asked).await,
                _ => this.propose(&asked).await,
            };
            match proposed {
                Ok(mut proposal) => {
                    if asked.purpose == Purpose::Delete {
                        proposal.why = earlier_why;
                    }
                    let pictures = proposal.begin_measuring();
                    this.set_stage(Stage::Ready(Box::new(proposal)));
                    this.context.focus(FocusTarget::Review);
                    this.measure(pictures).await;
                }
                Err(reason) => {
                    this.set_stage(Stage::Closed);
                    this.publisher.report_error(reason);
                }
            }
        });
    }

    /// Makes the open review anew with the pictures compared, or else one that only matches.
    pub(crate) fn match_earlier_uploads(self: &Rc<Self>) {
        let open = match &*self.stage() {
            Stage::Ready(proposal)
                if !proposal.circumstances.only_matches && self.parts.borrow().is_empty() =>
            {
                Some(proposal.circumstances.purpose)
            }
            _ => None,
        };
        match open.filter(|purpose| purpose.sends_metadata()) {
            Some(purpose) => self.open(Asked {
                matching: Matching::ByPicturesToo,
                ..Asked::to(purpose)
            }),
            None => self.open(Asked {
                matching: Matching::Alone,
                ..Asked::to(Purpose::Publish)
            }),
        }
    }

    /// Goes back to the review from which it was begun, if there was one.
    pub(crate) fn stop_matching(self: &Rc<Self>) {
        if !matches!(
            *self.stage(),
            Stage::Preparing(Preparation::Matching { .. })
        ) {
            return;
        }
        let asked = self.asked.borrow().clone();
        match asked {
            Asked {
                purpose,
                matching: Matching::ByPicturesToo,
                ..
            } => self.open(Asked::to(purpose)),
            _ => self.close(),
        }
        self.was_matching_stopped.set(true);
    }

    pub(crate) fn is_open(&self) -> bool {
        !matches!(*self.stage(), Stage::Closed)
    }

    /// Makes the open review anew, since the rules have changed.
    pub(crate) fn renew(self: &Rc<Self>) {
        if self.is_open() {
            let asked = self.asked.borrow().clone();
            self.open(asked);
        }
    }

    pub(crate) fn was_matching_stopped(&self) -> bool {
        self.was_matching_stopped.get()
    }

    pub(crate) fn decide(&self, decision: Decision) {
        let lasting = match &mut *self.stage.borrow_mut() {
            Stage::Ready(proposal) => proposal.decide(decision, self.context.platform.now()),
            _ => Vec::new(),
        };
        // An answer may take its button away.
        match decision {
            Decision::ShowPair(_) | Decision::Judge(..) => {
                self.context.focus(FocusTarget::Comparison)
            }
            Decision::AcceptSureMatches | Decision::NoneOfTheRest => {
                self.context.focus(FocusTarget::Review)
            }
            _ => {}
        }
        if !lasting.is_empty() {
            let title = self.list.read().title().to_owned();
            self.settings
                .decided()
                .decide(Deed::MatchPhotos, &title, lasting);
            // The proposal has these answers already, so they do not outdate it.
            self.made_from.replace(Some(self.present_inputs()));
        }
    }

    /// The review stays open if the run cannot begin, as when another tab is publishing.
    pub(crate) fn start(&self, correct: &KeepFlickrs<'_>) {
        let (Stage::Ready(shown), parts) = (&*self.stage(), self.parts.borrow()) else {
            return;
        };
        let others = parts
            .iter()
            .filter_map(|part| part.proposal.as_ref().ok()?.as_deref());
        let proposals = Vec::from_iter(
            [&**shown]
                .into_iter()
                .chain(others)
                .filter(|proposal| proposal.can_start()),
        );
        if obstacle_to_all(&proposals).is_some() {
            return;
        }
        let id = self.context.new_id().to_string();
        let jobs = proposals.iter().map(
            |Proposal {
                 job, circumstances, ..
             }| {
                job.clone()
                    .resting_on(circumstances.grounds.clone())
                    .remembering(id.clone(), Some(circumstances.survey.account()))
            },
        );
        let Some(mut job) = jobs.reduce(|job, next| job.followed_by(next)) else {
            return;
        };
        let kept = proposals
            .iter()
            .flat_map(|proposal| proposal.kept_differences());
        let records = kept
            .map(|(item, _)| item.candidate.corrections.record.clone())
            .collect();
        for proposal in &proposals {
            if let Some(mapper) = &proposal.circumstances.mapper {
                correct(mapper, proposal.kept_differences().collect());
            }
        }
        job.note_corrected(&records, self.settings.decided().in_force());
        let by = self.settings.decided().author();
        let by = if by.is_empty() {
            self.sessions
                .account()
                .map(|account| account.username)
                .unwrap_or_default()
        } else {
            by
        };
        let job = job.signed(by, shown.why.clone());
        for proposal in proposals
            .iter()
            .filter(|proposal| proposal.circumstances.purpose == Purpose::Update)
        {
            self.outstanding.clear(proposal.plan.alias());
        }
        self.publisher.start(RunRequest::NewJob(Box::new(job)));
    }

    pub(crate) fn explain(&self, why: String) {
        if let Stage::Ready(proposal) = &mut *self.stage.borrow_mut() {
            proposal.why = why;
        }
    }

    pub(crate) fn close(&self) {
        self.parts.take();
        self.preparing.cancel();
        self.stage.take();
        self.was_matching_stopped.take();
    }

    /// Reads what Flickr has, for a review that has no records to ask about yet.
    async fn survey_account(
        &self,
    ) -> Result<(crate::publish::AppSession<P>, vitrine_publish::Survey), Failure> {
        self.report(Preparation::Flickr);
        let session = self.sessions.open().await?;
        let survey = self
            .sessions
            .survey(&session, &[])
            .await
            .map_err(Failure::of_survey)?;
        Ok((session, survey))
    }

    fn present_inputs(&self) -> Inputs {
        Inputs {
            list: self.list.read().editions.load,
            account: self.keys.account_edition(),
            is_running: self.publisher.is_running(),
            decided: Basis {
                settings: self.settings.get(),
                options: self.choices.options(),
                pages: self.choices.pages(),
                photos: self.settings.decided().edition(&[
                    Kind::Photo,
                    Kind::Pages,
                    Kind::Statement,
                    Kind::Match,
                ]),
                are_rules_unsettled: self.are_rules_unsettled(),
            },
        }
    }

    /// Whether what the open list's photos are made by is in conflict, or cannot be read.
    fn are_rules_unsettled(&self) -> bool {
        let (list, conflicts) = (self.list.read(), self.settings.decided().conflicts());
        let applies = |topic: &Topic| match topic {
            Topic::Setting(_) => true,
            Topic::Rules(alias) => {
                list.alias().is_empty() || [list.alias(), "*"].contains(&alias.as_str())
            }
            Topic::Sheet { sheet, .. } | Topic::Column { sheet, .. } => {
                list.sheet().is_some_and(|own| own.id == *sheet)
            }
            _ => false,
        };
        conflicts
            .iter()
            .map(|conflict| &conflict.topic)
            .chain(&self.settings.unreadable())
            .any(applies)
    }

    fn report(&self, preparation: Preparation) {
        self.set_stage(Stage::Preparing(preparation));
    }

    fn report_now_and_then(&self, preparation: Preparation) {
        if self.is_report_due() {
            self.report(preparation);
        }
    }

    fn is_report_due(&self) -> bool {
        let now = self.context.platform.elapsed();
        let is_due = now > self.reported_at.get() + REPORT_EVERY;
        if is_due {
            self.reported_at.set(now);
        }
        is_due
    }

    fn set_stage(&self, stage: Stage) {
        self.stage.replace(stage);
        self.context.changed();
    }
}
