//! Makes a proposal: finds each record's pictures, reads the account, and plans. Nothing is sent until Start.

use std::cell::{Cell, Ref, RefCell};
use std::collections::{HashMap, HashSet};
use std::rc::Rc;
use std::time::Duration;

use futures_util::{StreamExt, stream};
use vitrine_flickr::{Permission, Visibility};
use vitrine_harvest::{Access, CONCURRENT_REQUESTS, ImageError, ImageSource, Record};
use vitrine_publish::{Candidate, InventoryUnit, Mapper, Marker, Options, Plan, Purpose, Scope};

use super::proposal::{Circumstances, Proposal};
use crate::base::{Context, Slices, Task};
use crate::command::{Decision, Fetch};
use crate::list::{OpenList, Phase};
use crate::platform::{FocusTarget, Platform};
use crate::publish::{Publisher, RunRequest, Sessions};
use crate::rules::Mapping;
use crate::stored::{KeyStore, SettingsStore};

const STILL_OPENING: &str = "The list is still opening. Try again in a moment.";
const REPORT_EVERY: Duration = Duration::from_millis(250);

pub(crate) struct Reviewer<P: Platform> {
    context: Rc<Context<P>>,
    settings: Rc<SettingsStore<P>>,
    keys: Rc<KeyStore<P>>,
    list: Rc<OpenList<P>>,
    mapping: Rc<Mapping<P>>,
    sessions: Rc<Sessions<P>>,
    publisher: Rc<Publisher<P>>,
    stage: RefCell<Stage>,
    made_from: Cell<Basis>,
    preparing: Task,
    reported_at: Cell<Duration>,
}

#[derive(Default)]
pub(crate) enum Stage {
    #[default]
    Closed,
    /// With a sentence on how far it has come.
    Preparing(String),
    Ready(Box<Proposal>),
}

/// The editions of what a proposal is made from. It holds only while none of them changes.
#[derive(Clone, Copy, Default, PartialEq)]
struct Basis {
    list: u32,
    account: u32,
}

/// The pictures of some records.
struct FoundPictures {
    /// Those to plan for.
    candidates: Vec<Candidate>,
    /// See [`Scope::pictures`].
    pictures: HashSet<u64>,
    /// The marker of each, wanted or not; or of each record, if some may have pages that cannot be listed.
    /// `None` if the repository failed to say what some record's pictures are.
    all: Option<(InventoryUnit, Vec<Marker>)>,
}

impl<P: Platform> Reviewer<P> {
    pub(crate) fn new(
        context: &Rc<Context<P>>,
        settings: &Rc<SettingsStore<P>>,
        keys: &Rc<KeyStore<P>>,
        list: &Rc<OpenList<P>>,
        mapping: &Rc<Mapping<P>>,
        sessions: &Rc<Sessions<P>>,
        publisher: &Rc<Publisher<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            settings: settings.clone(),
            keys: keys.clone(),
            list: list.clone(),
            mapping: mapping.clone(),
            sessions: sessions.clone(),
            publisher: publisher.clone(),
            stage: RefCell::default(),
            made_from: Cell::default(),
            preparing: Task::default(),
            reported_at: Cell::default(),
        })
    }

    /// Closes the review once its run has started, or the list or the account is no longer the same.
    pub(crate) fn follow(&self) {
        if self.publisher.is_running() || self.made_from.get() != self.basis() {
            self.close();
        }
    }

    pub(crate) fn stage(&self) -> Ref<'_, Stage> {
        self.stage.borrow()
    }

    /// An update concerns the whole list, which is read again first. Everything else concerns the ticked records.
    pub(crate) fn open(self: &Rc<Self>, purpose: Purpose, options: Options) {
        self.publisher.forget_outcome();
        self.made_from.set(self.basis());
        self.report("Waiting for the records to load…".into());
        let this = self.clone();
        self.preparing.start(&self.context, async move {
            match this.propose(purpose, options).await {
                Ok(mut proposal) => {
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

    pub(crate) fn decide(&self, decision: Decision) {
        if let Stage::Ready(proposal) = &mut *self.stage.borrow_mut() {
            proposal.decide(decision);
        }
    }

    /// The review stays open if the run cannot begin, as when another tab is publishing.
    pub(crate) fn start(&self) {
        if let Stage::Ready(proposal) = &*self.stage()
            && proposal.can_start()
        {
            self.publisher
                .start(RunRequest::NewJob(Box::new(proposal.job.clone())));
        }
    }

    pub(crate) fn close(&self) {
        self.preparing.cancel();
        self.stage.take();
    }

    async fn propose(&self, purpose: Purpose, mut options: Options) -> Result<Proposal, String> {
        self.list.listed().await;
        if purpose == Purpose::Update {
            self.list.loaded().await;
            self.list.refresh(Fetch::ChangesAndDeletions);
            self.made_from.set(self.basis());
            self.list.loaded().await;
        }
        let mut records = self.records_for(purpose)?;
        // Taking a photo out of sight needs nothing but its marker, and must work with the repository down.
        if !takes_down(purpose, options.visibility) {
            records = self.list.with_details(records).await?;
        }
        options.size_limit = self.settings.get().size_limit();
        let FoundPictures {
            candidates,
            pictures,
            all,
        } = self
            .find_pictures(&records, purpose, options.visibility)
            .await?;

        self.report("Looking at what is already on Flickr…".into());
        let session = self.sessions.open().await?;
        let survey = session.survey(&candidates).await;
        let survey = survey.map_err(|error| {
            format!("Flickr could not be checked, so nothing was sent. {error}")
        })?;

        // Only a list that is known to be complete can imply that a photo's record is gone.
        let all =
            all.filter(|_| purpose == Purpose::Update && self.list.read().status.is_complete());
        let knows_withdrawn = all.is_some();
        let rows = self.all_rows().await;
        let scope = {
            let list = self.list.read();
            Scope {
                purpose,
                visibility: options.visibility,
                alias: list.name_in_ledger(),
                title: list.title().to_owned(),
                hosts: list.hosts(),
                pictures,
                rows,
                inventory: all
                    .map(|(unit, markers)| list.inventory(unit, &markers, &session.ledger())),
            }
        };
        let mut plan = Plan::new(candidates, scope, &session.ledger(), &survey);
        let is_access_stated = self.check_access(&mut plan).await?;

        let (list, ledger) = (self.list.read(), session.ledger());
        let circumstances = Circumstances {
            purpose,
            options,
            survey,
            may_delete: self.keys.get().permission == Some(Permission::Delete),
            knows_withdrawn,
            is_access_stated,
            is_table: list.is_table(),
            is_list_cut_off: list.status.phase == Phase::CutOff,
            is_list_outdated: list.status.is_outdated(),
            unfinished: ledger
                .job()
                .filter(|_| ledger.progress().remaining > 0)
                .map(|job| job.title.clone()),
        };
        Ok(Proposal::new(plan, circumstances))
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

    /// The markers of all of a sheet's pictures, ticked or not.
    async fn all_rows(&self) -> HashSet<Marker> {
        let (mut markers, mut slices) = (HashSet::new(), Slices::new(&self.context.platform));
        let Some(pictures) = self.list.pictures().filter(|_| self.list.read().is_table()) else {
            return markers;
        };
        let records = self.list.read().records().to_vec();
        for record in records {
            markers.extend(
                pictures
                    .known_parts(&record, 0)
                    .iter()
                    .map(|part| Marker::of(&part.identity)),
            );
            slices.pause().await;
        }
        markers
    }

    /// Has the plan hold back what is restricted. Tells whether the repository has a route that says so.
    async fn check_access(&self, plan: &mut Plan) -> Result<bool, String> {
        let (platform, pictures) = (
            &self.context.platform,
            &self.list.pictures().ok_or(STILL_OPENING)?,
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
            self.report_now_and_then(|| {
                format!(
                    "Asking which items are restricted: {} of {total}…",
                    answers.len()
                )
            });
            answers.insert(part, access);
        }
        plan.note_access(&answers);
        Ok(answers.values().all(|access| *access != Access::NotStated))
    }

    fn records_for(&self, purpose: Purpose) -> Result<Vec<Record>, &'static str> {
        let list = self.list.read();
        if list.origin.is_none() {
            return Err("Open a collection first, under Collections.");
        } else if purpose == Purpose::Update {
            return Ok(list.records().to_vec());
        }
        let ticked: Vec<Record> = list.ticked_records().cloned().collect();
        if ticked.is_empty() {
            return Err("No records are selected. Tick some under Collections first.");
        }
        Ok(ticked)
    }

    async fn find_pictures(
        &self,
        records: &[Record],
        purpose: Purpose,
        visibility: Visibility,
    ) -> Result<FoundPictures, String> {
        let (platform, settings) = (&self.context.platform, self.settings.get());
        let pictures = self.list.pictures().ok_or(STILL_OPENING)?;
        // A takedown must reach even a record that a filter has come to leave out, so it ignores the user's rules.
        let mapper = if takes_down(purpose, visibility) {
            Rc::new(Mapper::without_filters())
        } else {
            self.mapping.mapper()
        };
        let (mut candidates, mut all, mut are_all_known) = (Vec::new(), Vec::new(), true);
        let mut may_have_pages = false;
        let mut slices = Slices::new(platform);
        for (done, record) in records.iter().enumerate() {
            self.report_now_and_then(|| {
                format!("Finding the pictures: {done} of {} records…", records.len())
            });
            // An update needs the markers of left-out records too, or their photos would seem withdrawn.
            if purpose != Purpose::Update && mapper.rule_set(record).is_none() {
                continue;
            }
            for part in pictures
                .parts(platform, record, settings.size_limit())
                .await
            {
                are_all_known &= part
                    .source
                    .as_ref()
                    .err()
                    .is_none_or(ImageError::is_permanent);
                may_have_pages |= part.may_have_pages;
                all.push(Marker::of(&part.identity));
                let is_chosen = part
                    .page
                    .as_ref()
                    .is_none_or(|page| settings.wants_page(record, page.number));
                // Hiding or deleting a record must reach every page that was ever published.
                if is_chosen || !purpose.sends_metadata() {
                    candidates.extend(mapper.candidate(record, part));
                }
            }
            slices.pause().await;
        }
        let pictures = all.iter().map(|marker| marker.item()).collect();
        let all = if may_have_pages {
            (
                InventoryUnit::Records,
                records.iter().map(Marker::of_record).collect(),
            )
        } else {
            (InventoryUnit::Pictures, all)
        };
        Ok(FoundPictures {
            candidates,
            pictures,
            all: are_all_known.then_some(all),
        })
    }

    fn basis(&self) -> Basis {
        Basis {
            list: self.list.read().editions.load,
            account: self.keys.account_edition(),
        }
    }

    fn report(&self, progress: String) {
        self.set_stage(Stage::Preparing(progress));
    }

    fn report_now_and_then(&self, progress: impl FnOnce() -> String) {
        if self.is_report_due() {
            self.report(progress());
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

fn takes_down(purpose: Purpose, visibility: Visibility) -> bool {
    purpose == Purpose::Delete
        || purpose == Purpose::Visibility && visibility == Visibility::Private
}
