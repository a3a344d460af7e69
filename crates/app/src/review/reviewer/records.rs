//! The review of some of the open list's records, or of all.

use vitrine_flickr::{Permission, Visibility};
use vitrine_harvest::Record;
use vitrine_publish::decided::{Approved, Grounds};
use vitrine_publish::{Purpose, Scope};

use super::candidates::{FoundPictures, takes_down};
use super::{Asked, Matching, Preparation, Reviewer, Subject};
use crate::base::Failure;
use crate::command::Fetch;
use crate::list::Phase;
use crate::platform::Platform;
use crate::review::earlier_uploads::EarlierUploads;
use crate::review::proposal::{Circumstances, Proposal, Release};

impl<P: Platform> Reviewer<P> {
    pub(super) async fn propose(&self, asked: &Asked) -> Result<Proposal, Failure> {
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
        let uncorrected = releases.map_or(0, |_| plan.private_and_uncorrected());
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

        let circumstances = {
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
                self.outstanding.note_plan(&plan);
            }
            Circumstances {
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
            }
        };
        Ok(Proposal::new(&self.context.platform, plan, circumstances).await)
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
}
