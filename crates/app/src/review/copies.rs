//! The review copy: the ticked photos with small pictures, for whoever must approve them. And her approval.

use std::cell::{Ref, RefCell};
use std::collections::HashSet;
use std::rc::Rc;

use futures_util::{StreamExt, stream};
use vitrine_harvest::{Access, CONCURRENT_REQUESTS, Identity, Part, Pictures};
use vitrine_journal::Value;
use vitrine_picture::Request;
use vitrine_publish::decided::{Approval, Deed, ReviewCopy, Topic, digest_of};
use vitrine_publish::{Candidate, LocalTime, Marker};

use crate::base::{Context, Failure, Slices, Task};
use crate::list::OpenList;
use crate::platform::Platform;
use crate::publish::{AccountList, Reading};
use crate::rules::Mapping;
use crate::stored::{Decided, SettingsStore};

const PICTURE_SIZE: u32 = 360;
/// That many make a file of about 100 MB.
const MOST_PHOTOS: usize = 3_000;
const MOST_FAILURES_AT_FIRST: usize = 8;
const CODE_LENGTH: usize = 5;

pub(crate) struct ReviewCopies<P: Platform> {
    context: Rc<Context<P>>,
    decided: Rc<Decided<P>>,
    list: Rc<OpenList<P>>,
    mapping: Rc<Mapping<P>>,
    account: Rc<AccountList<P>>,
    /// With the edition of the list that it is about.
    making: RefCell<(u32, Making)>,
    task: Task,
}

#[derive(Default)]
pub(crate) enum Making {
    #[default]
    Nothing,
    UnderWay {
        done: usize,
        total: usize,
    },
    Made {
        photos: usize,
        left_out: LeftOut,
    },
    Failed(Failure),
}

/// How many photos are not in a copy.
#[derive(Clone, Copy, Default)]
pub(crate) struct LeftOut {
    /// Marked as never to be published, hidden, deleted or restricted.
    pub(crate) withheld: usize,
    pub(crate) with_errors: usize,
    /// The repository did not give the picture, or did not say whether it is restricted.
    pub(crate) unanswered: usize,
    /// Corrected while the copy was being made.
    pub(crate) corrected: usize,
    /// Flickr did not say which photos are hidden.
    pub(crate) is_hiding_unknown: bool,
}

pub(crate) struct Contents {
    pub(crate) title: String,
    pub(crate) code: String,
    pub(crate) made: LocalTime,
    pub(crate) photos: Vec<(Candidate, SmallPicture)>,
}

pub(crate) struct SmallPicture {
    pub(crate) bytes: Vec<u8>,
    pub(crate) extension: &'static str,
}

enum Lack {
    Withheld,
    Unanswered,
}

impl<P: Platform> ReviewCopies<P> {
    pub(crate) fn new(
        context: &Rc<Context<P>>,
        settings: &Rc<SettingsStore<P>>,
        list: &Rc<OpenList<P>>,
        mapping: &Rc<Mapping<P>>,
        account: &Rc<AccountList<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            decided: settings.decided().clone(),
            list: list.clone(),
            mapping: mapping.clone(),
            account: account.clone(),
            making: RefCell::default(),
            task: Task::default(),
        })
    }

    pub(crate) fn making(&self) -> Option<Ref<'_, Making>> {
        let origin = self.list.read().editions.origin;
        Ref::filter_map(self.making.borrow(), |(of, making)| {
            (*of == origin).then_some(making)
        })
        .ok()
    }

    /// `write` makes the file's text of the copy.
    pub(crate) fn download(self: &Rc<Self>, write: impl FnOnce(&Contents) -> String + 'static) {
        let (this, collection, origin) = (
            self.clone(),
            self.list.read().key(),
            self.list.read().editions.origin,
        );
        self.making
            .replace((origin, Making::UnderWay { done: 0, total: 0 }));
        self.task.start(&self.context, async move {
            let making = match this.gather().await {
                Ok((copy, left_out)) => {
                    let shown = copy
                        .photos
                        .iter()
                        .map(|(photo, _)| (photo.marker, digest_of(&photo.mapped.photo)));
                    let value = Value::of(&ReviewCopy {
                        made: copy.made,
                        photos: shown.collect(),
                    });
                    let topic = Topic::ReviewCopy {
                        collection,
                        code: copy.code.clone(),
                    };
                    this.decided
                        .decide(Deed::Note, &copy.title, vec![(topic, value)]);
                    this.context.download(
                        "vitrine-review-copy.html",
                        "text/html",
                        write(&copy).into(),
                    );
                    Making::Made {
                        photos: copy.photos.len(),
                        left_out,
                    }
                }
                Err(failure) => Making::Failed(failure),
            };
            this.report(making);
        });
    }

    pub(crate) fn stop(&self) {
        self.task.cancel();
        self.making.take();
    }

    pub(crate) fn approve(&self, code: String, by: Option<String>) {
        let recorded = self.context.platform.now();
        let approval = by.map(|by| Approval {
            by: by.trim().to_owned(),
            recorded,
        });
        if approval
            .as_ref()
            .is_none_or(|approval| !approval.by.is_empty())
        {
            let topic = Topic::Approval {
                collection: self.list.read().key(),
                code,
            };
            self.decided.decide(
                Deed::Approve,
                self.list.read().title(),
                vec![(topic, Value::of(&approval))],
            );
        }
    }

    async fn gather(&self) -> Result<(Contents, LeftOut), Failure> {
        let title = self.list.read().title().to_owned();
        // A colleague may have withheld something a moment ago.
        self.decided.catch_up().await;
        let pictures = self.list.pictures().ok_or(Failure::StillOpening)?;
        let (mut candidates, mut left_out) =
            (self.candidates(&*pictures).await?, LeftOut::default());
        self.mapping
            .withhold_pages_listed_alone(&mut candidates)
            .await;
        // Only Flickr knows what a colleague has hidden in another browser.
        self.context.until(|| !self.account.is_reading()).await;
        let holdings = self.account.known();
        left_out.is_hiding_unknown = matches!(self.account.holdings(), Reading::Failed(_));
        let hidden = holdings
            .iter()
            .flat_map(|holdings| &holdings.photos)
            .filter(|held| held.is_hidden());
        let hidden = HashSet::<_>::from_iter(hidden.filter_map(|held| Some(held.marker?.item())));
        let is_withheld = |photo: &Candidate| {
            let in_force = self.decided.in_force();
            photo.is_withheld()
                || hidden.contains(&photo.marker.item())
                || in_force.has_taken_down(photo.marker)
                || in_force.withholds(photo.marker, Marker::of_record(&photo.record))
        };
        left_out.withheld = candidates
            .extract_if(.., |photo| is_withheld(photo))
            .count();
        left_out.unanswered = candidates
            .extract_if(.., |photo| photo.are_pictures_unknown())
            .count();
        left_out.with_errors = candidates
            .extract_if(.., |photo| photo.mapped.has_errors())
            .count();
        let (total, mut photos) = (candidates.len(), Vec::new());
        let with_picture = async |photo| (self.small_picture(&*pictures, &photo).await, photo);
        let mut fetching = stream::iter(candidates)
            .map(with_picture)
            .buffered(CONCURRENT_REQUESTS)
            .enumerate();
        while let Some((done, (picture, photo))) = fetching.next().await {
            match picture {
                Ok(picture) => photos.push((photo, picture)),
                Err(Lack::Withheld) => left_out.withheld += 1,
                Err(Lack::Unanswered) => left_out.unanswered += 1,
            }
            // Each failure takes its retries, so a repository that is down is not asked for every picture.
            if photos.is_empty() && done + 1 >= MOST_FAILURES_AT_FIRST && left_out.unanswered > done
            {
                break;
            }
            self.report(Making::UnderWay { done, total });
        }
        // Fetching may have taken minutes.
        self.decided.catch_up().await;
        left_out.withheld += photos
            .extract_if(.., |(photo, _)| is_withheld(photo))
            .count();
        left_out.corrected = photos
            .extract_if(.., |(photo, _)| {
                photo.corrections.is_outdated(self.decided.in_force())
            })
            .count();
        if photos.is_empty() {
            return Err(if left_out.unanswered > 0 {
                Failure::NoPicturesToReview
            } else {
                Failure::NothingToReview
            });
        }
        let code = self.context.new_id().to_string()[..CODE_LENGTH].to_uppercase();
        Ok((
            Contents {
                title,
                code,
                made: self.context.platform.now(),
                photos,
            },
            left_out,
        ))
    }

    async fn candidates(&self, pictures: &dyn Pictures<P>) -> Result<Vec<Candidate>, Failure> {
        let ticked = Vec::from_iter(self.list.read().ticked_records().cloned());
        if ticked.is_empty() {
            return Err(Failure::NoSelection);
        }
        let too_many = Failure::TooManyToReview { limit: MOST_PHOTOS };
        if ticked.len() > MOST_PHOTOS {
            return Err(too_many);
        }
        let records = self.list.with_details(ticked).await?;
        let (platform, mapper, mut candidates) =
            (&self.context.platform, self.mapping.mapper(), Vec::new());
        let (mut seen, mut slices) = (HashSet::new(), Slices::new(platform));
        for record in &records {
            let is_wanted = |part: &Part| {
                part.page
                    .as_ref()
                    .is_none_or(|page| self.mapping.wants_page(record, page.number))
            };
            let own = mapper.candidates(
                record,
                pictures.parts(platform, record, PICTURE_SIZE).await,
                is_wanted,
            );
            candidates.extend(own.into_iter().filter(|photo| seen.insert(photo.marker)));
            if candidates.len() > MOST_PHOTOS {
                return Err(too_many);
            }
            slices.pause().await;
        }
        Ok(candidates)
    }

    async fn small_picture(
        &self,
        pictures: &dyn Pictures<P>,
        photo: &Candidate,
    ) -> Result<SmallPicture, Lack> {
        let (platform, whole) = (&self.context.platform, Identity::of(&photo.record));
        for part in [
            Some(&whole),
            Some(photo.identity()).filter(|own| **own != whole),
        ]
        .into_iter()
        .flatten()
        {
            match pictures.access(platform, &photo.record, part).await {
                Access::Restricted => return Err(Lack::Withheld),
                Access::NotAnswered => return Err(Lack::Unanswered),
                Access::Open | Access::NotStated => {}
            }
        }
        let source = photo.source.as_ref().map_err(|_| Lack::Unanswered)?;
        let image = pictures
            .fetch(platform, source, PICTURE_SIZE)
            .await
            .map_err(|_| Lack::Unanswered)?;
        if image.suspicion == Some(vitrine_harvest::Suspicion::Guarded) {
            return Err(Lack::Withheld);
        }
        let request = Request {
            limit: PICTURE_SIZE,
            ..Request::default()
        };
        let small = platform
            .prepare_picture(&image.blob, &request)
            .await
            .map_err(|_| Lack::Unanswered)?;
        Ok(SmallPicture {
            bytes: platform
                .read_blob(&small.file)
                .await
                .ok_or(Lack::Unanswered)?,
            extension: small.extension,
        })
    }

    fn report(&self, making: Making) {
        self.making.borrow_mut().1 = making;
        self.context.changed();
    }
}
