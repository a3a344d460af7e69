//! Makes a proposal: finds each record's pictures, reads the account, and plans. Nothing is sent until Start.

mod albums;
mod all_collections;
mod candidates;
mod errands;

use std::cell::{Cell, Ref, RefCell};
use std::collections::HashMap;
use std::rc::Rc;
use std::time::Duration;

use futures_util::{StreamExt, stream};
use vitrine_flickr::{Permission, PhotoId, Visibility};
use vitrine_harvest::{Access, CONCURRENT_REQUESTS, ImageSource, Record};
use vitrine_publish::decided::{Approved, Grounds};
use vitrine_publish::decided::{Deed, Kind, Topic};
use vitrine_publish::{
    Difference, Mapper, Options, Pages, Plan, Planned, Purpose, Scope, Settings,
};

pub(crate) use self::all_collections::{CollectionNews, CollectionPart};
use self::candidates::{FoundPictures, takes_down};
use super::earlier_uploads::EarlierUploads;
use super::pictures;
use super::proposal::{Circumstances, Proposal, Release};
use crate::base::{Context, Failure, Follower, Task};
use crate::command::{Decision, Fetch};
use crate::list::{OpenList, Phase, Repository};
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
    stage: RefCell<Stage>,
    /// `None` until the journal and the list have been brought up to date.
    made_from: RefCell<Option<Inputs>>,
    /// What the latest review was asked for.
    asked: RefCell<Asked>,
    /// The reason that was typed before the tab went to Flickr for the permission to delete.
    earlier_why: RefCell<String>,
    /// In a review of all collections, each of them. The proposal of the one on show is in `stage`.
    parts: RefCell<Vec<CollectionPart>>,
    /// By alias, what the latest review of an update found, until a job is started.
    news: RefCell<HashMap<String, CollectionNews>>,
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

/// What a review is asked for.
#[derive(Clone)]
pub(crate) struct Asked {
    pub(crate) purpose: Purpose,
    /// It stands in for the one that is chosen for the collection.
    pub(crate) visibility: Option<Visibility>,
    pub(crate) matching: Matching,
    pub(crate) subject: Subject,
}

/// What a review is about.
#[derive(Clone, PartialEq)]
pub(crate) enum Subject {
    /// The ticked records, or for an update the whole list.
    Records,
    /// The whole list's pictures that are marked as never to be published.
    Withheld,
    /// So many of the whole list's private photos.
    Next(usize),
    AllCollections,
    /// By its id.
    Batch(String),
    Photo(PhotoId),
}

impl Asked {
    pub(crate) fn to(purpose: Purpose) -> Self {
        Self {
            purpose,
            visibility: None,
            matching: Matching::ByText,
            subject: Subject::Records,
        }
    }

    pub(crate) fn to_show_to(visibility: Visibility) -> Self {
        Self {
            visibility: Some(visibility),
            ..Self::to(Purpose::Visibility)
        }
    }
}

/// How much a review does about earlier uploads.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Matching {
    ByText,
    ByPicturesToo,
    /// The same for the whole list, in a job that does nothing else.
    Alone,
}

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
        context: &Rc<Context<P>>,
        settings: &Rc<SettingsStore<P>>,
        keys: &Rc<KeyStore<P>>,
        repository: &Rc<Repository<P>>,
        mapping: &Rc<Mapping<P>>,
        sessions: &Rc<Sessions<P>>,
        publisher: &Rc<Publisher<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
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
            news: RefCell::default(),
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
        self.news.take();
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

    async fn propose(&self, asked: &Asked) -> Result<Proposal, Failure> {
        let Asked {
            purpose,
            visibility,
            matching,
            ..
        } = *asked;
        let only_withheld = asked.subject == Subject::Withheld;
        let releases = if let Subject::Next(count) = asked.subject {
            Some(count)
        } else {
            None
        };
        let only_matches = matching == Matching::Alone;
        self.settings.decided().catch_up().await;
        // A colleague's decision may have the list loaded anew.
        self.context.platform.give_way().await;
        self.list.listed().await;
        if purpose == Purpose::Update || releases.is_some() {
            self.list.loaded().await;
            self.list.refresh(Fetch::ChangesAndDeletions);
            self.list.loaded().await;
        }
        self.made_from.replace(Some(self.present_inputs()));
        let mut options = self.choices.options();
        options.visibility = visibility.unwrap_or(options.visibility);
        let mut records = self.records(
            purpose == Purpose::Update || only_matches || asked.subject != Subject::Records,
        )?;
        // Taking a photo out of sight needs nothing but its marker, and must work with the repository down.
        if !takes_down(purpose, options.visibility) {
            records = self.list.with_details(records).await?;
        }
        options.size_limit = self.settings.get().size_limit();
        let FoundPictures {
            mut candidates,
            pictures,
            all,
            later_pages,
            filtered_pages,
        } = self
            .find_pictures(&records, purpose, options.visibility, only_withheld)
            .await?;

        self.report(Preparation::Flickr);
        let session = self.sessions.open().await?;
        let survey = self.sessions.survey(&session, &candidates).await;
        let survey = survey.map_err(Failure::of_survey)?;
        self.put_in_album_order(&mut candidates);
        let album_looks = self.album_looks(&session, &options, purpose).await?;

        // Only a list that is known to be complete can imply that a photo's record is gone.
        let all =
            all.filter(|_| purpose == Purpose::Update && self.list.read().status.is_complete());
        let knows_withdrawn = all.is_some();
        let rows = self.all_rows().await;
        let hosts = self.list.read().hosts();
        self.report(Preparation::EarlierUploads);
        let earlier = EarlierUploads::by_text(
            &self.context.platform,
            &self.repository,
            &session,
            (&candidates, &pictures),
            &survey,
        )
        .await;
        let mut compared = None;
        if matching != Matching::ByText {
            let report = |phase, done, total| {
                self.report_now_and_then(Preparation::Matching { phase, done, total })
            };
            let pictures = self.list.pictures().ok_or(Failure::StillOpening)?;
            compared = Some(
                earlier
                    .by_pictures(
                        &self.context.platform,
                        pictures,
                        self.settings.decided(),
                        &report,
                    )
                    .await,
            );
        }
        let (strangers, search) = (earlier.strangers.len(), earlier.search);
        let scope = {
            let list = self.list.read();
            Scope {
                purpose,
                visibility: options.visibility,
                options: options.clone(),
                alias: list.name_in_ledger(),
                title: list.title().to_owned(),
                hosts,
                search,
                album_looks,
                in_force: self.settings.decided().in_force().clone(),
                sheet: list.sheet().map(|sheet| sheet.id.clone()),
                pictures,
                rows,
                inventory: all
                    .map(|(unit, markers)| list.inventory(unit, &markers, &session.ledger())),
            }
        };
        let mut plan = session.plan(candidates, scope, &survey).await;
        let uncorrected = plan.private_and_uncorrected();
        if let Some(count) = releases {
            let album = self
                .album_members(&session, options.album.clone().or(plan.first_album()))
                .await?;
            plan.line_up(&album.map(|(_, photos)| photos).unwrap_or_default());
            plan.take_next(count);
        }
        let is_access_stated = loop {
            self.compare_doubtful_pictures(&mut plan, &survey).await?;
            let is_stated = only_matches || self.check_access(&mut plan).await?;
            if !releases.is_some_and(|count| plan.take_next(count)) {
                break is_stated;
            }
        };
        let later = plan.left_for_later();
        self.context.platform.give_way().await;

        let (list, ledger) = (self.list.read(), session.ledger());
        let (own, unticked) = (
            list.name_in_ledger(),
            ledger.unticked_pages(self.settings.decided().in_force()),
        );
        let unticked_on_show = unticked
            .filter(|(_, collection, seen_by)| {
                *collection == own && *seen_by != Visibility::Private
            })
            .count();
        let sheet = list.sheet().map(|sheet| sheet.id.as_str());
        if purpose == Purpose::Update && !list.status.is_outdated() {
            self.news
                .borrow_mut()
                .insert(list.alias().to_owned(), CollectionNews::of(&plan));
        }
        let circumstances = Circumstances {
            mapper: Some(self.mapping.mapper()),
            grounds: Some(Grounds::new(
                list.alias(),
                sheet,
                &self.settings.get().rules,
                self.settings.decided().in_force(),
            )),
            release: releases.map(|each_time| Release {
                each_time,
                later,
                uncorrected,
            }),
            purpose,
            options,
            survey,
            only_matches,
            compared,
            strangers,
            may_delete: self.keys.get().permission == Some(Permission::Delete),
            knows_withdrawn,
            is_access_stated,
            is_table: list.is_table(),
            unpublished: self.mapping.unpublished(&self.list.columns()),
            later_pages,
            filtered_pages,
            approved: Approved::of(&list.key(), self.settings.decided().in_force()),
            unticked_on_show,
            are_rules_unsettled: self.are_rules_unsettled(),
            is_sheet_unsettled: self.list.is_sheet_in_doubt(),
            is_list_cut_off: list.status.phase == Phase::CutOff,
            is_list_outdated: list.status.is_outdated(),
            unfinished: ledger
                .job()
                .filter(|_| ledger.progress().remaining > 0)
                .map(|job| job.title.clone()),
        };
        Ok(Proposal::new(plan, circumstances))
    }

    /// Has the plan hold back each record whose picture is no longer the one in its photo.
    async fn compare_doubtful_pictures(
        &self,
        plan: &mut Plan,
        survey: &vitrine_publish::Survey,
    ) -> Result<(), Failure> {
        let doubtful = plan.may_be_others();
        if doubtful.is_empty() {
            return Ok(());
        }
        let report = |done| {
            self.report_now_and_then(Preparation::Matching {
                phase: pictures::Phase::Comparing,
                done,
                total: doubtful.len(),
            })
        };
        let items = Vec::from_iter(doubtful.iter().map(|at| &plan.items[*at]));
        let source = self.list.pictures().ok_or(Failure::StillOpening)?;
        let found =
            pictures::closeness_to_own(&self.context.platform, source, &items, survey, &report)
                .await;
        doubtful
            .iter()
            .zip(found)
            .for_each(|(at, closeness)| plan.note_closeness(*at, closeness));
        Ok(())
    }

    async fn measure(&self, sources: Vec<(usize, ImageSource)>) {
        let (platform, pictures) = (&self.context.platform, &self.list.pictures_or_web());
        let measure = |(at, source)| async move { (at, pictures.size(platform, &source).await) };
        let mut sizes = stream::iter(sources)
            .map(measure)
            .buffered(CONCURRENT_REQUESTS);
        while let Some((at, size)) = sizes.next().await {
            if let Stage::Ready(proposal) = &mut *self.stage.borrow_mut() {
                proposal.note_size(at, size);
            }
            if self.is_report_due() {
                self.context.changed();
            }
        }
        self.context.changed();
    }

    /// Has the plan hold back what is restricted. Tells whether the repository has a route that says so.
    async fn check_access(&self, plan: &mut Plan) -> Result<bool, Failure> {
        let (platform, pictures) = (
            &self.context.platform,
            &self.list.pictures().ok_or(Failure::StillOpening)?,
        );
        let wanted = plan.access_to_check();
        let total = wanted.len();
        let ask = |(part, record)| async move {
            let access = pictures.access(platform, &record, &part).await;
            (part, access)
        };
        let mut asking = stream::iter(wanted)
            .map(ask)
            .buffer_unordered(CONCURRENT_REQUESTS);
        let mut answers = HashMap::new();
        while let Some((part, access)) = asking.next().await {
            self.report_now_and_then(Preparation::Access {
                done: answers.len(),
                total,
            });
            answers.insert(part, access);
        }
        plan.note_access(&answers);
        Ok(answers.values().all(|access| *access != Access::NotStated))
    }

    fn records(&self, of_whole_list: bool) -> Result<Vec<Record>, Failure> {
        let list = self.list.read();
        if list.origin.is_none() {
            return Err(Failure::NoList);
        } else if of_whole_list {
            return Ok(list.records().to_vec());
        }
        let ticked: Vec<Record> = list.ticked_records().cloned().collect();
        if ticked.is_empty() {
            return Err(Failure::NoSelection);
        }
        Ok(ticked)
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
