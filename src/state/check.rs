//! The check before a run: finds each record's pictures, reads the account, and makes the plan.

use std::rc::Rc;

use leptos::prelude::*;
use vitrine_flickr::Visibility;
use vitrine_harvest::{ImageError, Record};
use vitrine_publish::{Candidate, Mapper, Marker, Options, Plan, Purpose, Scope, Settings, Survey};

use super::app;
use super::loading::{Fetch, Phase};
use super::publisher::{Activity, Publisher};
use crate::browser::time::{self, Slices};
use crate::browser::{Browser, page};

pub struct Check {
    pub plan: Plan,
    pub survey: Survey,
    pub purpose: Purpose,
    pub options: Options,
    /// Whether the plan could tell which photos' records are gone.
    pub knows_withdrawn: bool,
    pub is_list_cut_off: bool,
    /// The repository could not be asked for changes.
    pub is_list_old: bool,
    /// The title of an unfinished batch that starting would replace.
    pub replaces: Option<String>,
}

impl Publisher {
    /// An update concerns the whole list, and everything else the ticked records.
    pub fn check(self, purpose: Purpose, options: Options) {
        self.error.set(None);
        self.has_finished.set(false);
        if purpose == Purpose::Update && !app().listing.is_loading() {
            app().listing.refresh(Fetch::ChangesForCertain);
        }
        self.activity.set(Activity::Checking(
            "Waiting for the records to load…".into(),
        ));
        self.checking.start(async move {
            match self.make_check(purpose, options).await {
                Ok(check) => {
                    self.activity.set(Activity::Summary(Rc::new(check)));
                    page::focus("summary");
                }
                Err(reason) => {
                    self.activity.set(Activity::Idle);
                    self.error.set(Some(reason));
                }
            }
        });
    }

    /// A summary holds only for the list and the rules that it was made from.
    pub fn abandon_check(self) {
        if matches!(
            self.activity.get_untracked(),
            Activity::Checking(_) | Activity::Summary(_)
        ) {
            self.checking.cancel();
            self.activity.set(Activity::Idle);
        }
    }

    async fn make_check(self, purpose: Purpose, mut options: Options) -> Result<Check, String> {
        let listing = app().listing;
        listing.loaded().await;
        let origin = listing
            .origin
            .get_untracked()
            .ok_or("Open a collection first, under Collections.")?;
        let records = if purpose == Purpose::Update {
            listing.catalogue.read_untracked().records().to_vec()
        } else {
            listing.ticked_records()
        };
        if records.is_empty() && purpose != Purpose::Update {
            return Err("No records are selected. Tick some under Collections first.".into());
        }
        options.size_limit = app().settings.now().size_limit();
        let (candidates, all) = self
            .candidates(&records, purpose, options.visibility)
            .await?;
        self.activity.set(Activity::Checking(
            "Looking at what is already on Flickr…".into(),
        ));
        let session = self.side_session().await?;
        let survey = session.survey(&candidates).await.map_err(|trouble| {
            format!("Flickr could not be checked, so nothing was sent. {trouble}")
        })?;
        let status = listing.status.get_untracked();
        let all = all.filter(|_| purpose == Purpose::Update && status.is_current);
        let knows_withdrawn = all.is_some();
        let scope = Scope {
            purpose,
            alias: origin.alias().to_owned(),
            title: origin.title().to_owned(),
            hosts: listing.hosts(),
            all,
        };
        let ledger = session.ledger();
        let plan = Plan::new(candidates, scope, &ledger, &survey);
        let replaces = ledger
            .job()
            .filter(|_| ledger.progress().remaining > 0)
            .map(|job| job.title.clone());
        Ok(Check {
            plan,
            survey,
            purpose,
            options,
            knows_withdrawn,
            is_list_cut_off: status.phase == Phase::CutOff,
            is_list_old: origin.site().is_some()
                && status.phase == Phase::Loaded
                && !status.is_current,
            replaces,
        })
    }

    /// The pictures to plan for, and the markers of all the records' pictures if every one could be found.
    async fn candidates(
        self,
        records: &[Record],
        purpose: Purpose,
        visibility: Visibility,
    ) -> Result<(Vec<Candidate>, Option<Vec<Marker>>), String> {
        let images = untrack(|| app().listing.images())
            .ok_or("The list is still opening. Try again in a moment.")?;
        let (mapper, settings) = (app().analysis.mapper.get_untracked(), app().settings.now());
        // Hiding must reach even a record that a filter has come to leave out.
        let hides = purpose == Purpose::Visibility && visibility == Visibility::Private;
        let mapper = if hides {
            Mapper::new(&Settings::default(), "", None, false).into()
        } else {
            mapper
        };
        let (mut candidates, mut all, mut is_certain) = (Vec::new(), Vec::new(), true);
        let (mut slices, mut shown_at) = (Slices::new(), 0);
        for (done, record) in records.iter().enumerate() {
            if time::now() > shown_at + 250 {
                shown_at = time::now();
                self.activity.set(Activity::Checking(format!(
                    "Finding the pictures: {done} of {} records…",
                    records.len()
                )));
            }
            if purpose != Purpose::Update && mapper.rule_set(record).is_none() {
                continue;
            }
            for part in images.parts(&Browser, record, settings.size_limit()).await {
                is_certain &= part
                    .source
                    .as_ref()
                    .err()
                    .is_none_or(ImageError::is_settled);
                all.push(Marker::of(&part.identity));
                // Hiding or deleting a record must reach every page that was ever published.
                let is_wanted = !purpose.sends_metadata()
                    || part
                        .page
                        .as_ref()
                        .is_none_or(|page| settings.wants_page(record, page.number));
                candidates.extend(mapper.candidate(record, part).filter(|_| is_wanted));
            }
            slices.pause().await;
        }
        Ok((candidates, is_certain.then_some(all)))
    }
}
