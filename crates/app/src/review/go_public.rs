//! The offer to make the last batch public in one step, once it has been looked over on Flickr.

use std::cell::RefCell;
use std::rc::Rc;

use vitrine_flickr::Visibility;
use vitrine_publish::decided::Kind;
use vitrine_publish::{Marker, PendingJob};

use crate::base::{Cached, Context};
use crate::platform::{FocusTarget, Platform};
use crate::publish::{AccountList, Publisher, RunRequest};
use crate::rules::Analysis;
use crate::stored::Decided;

pub(crate) struct GoPublic<P: Platform> {
    context: Rc<Context<P>>,
    decided: Rc<Decided<P>>,
    publisher: Rc<Publisher<P>>,
    analysis: Rc<Analysis<P>>,
    account_list: Rc<AccountList<P>>,
    /// By the edition of the account's list.
    hidden: Cached<u32, Vec<Marker>>,
    job: Cached<Basis, Option<Rc<PendingJob>>>,
    /// What the question on show was asked about. It is taken back if that changes before it is answered.
    asked_about: RefCell<Option<Basis>>,
}

#[derive(PartialEq)]
struct Basis {
    ledger_edition: u32,
    decisions_edition: u32,
    /// The photos that are known to be withdrawn, or tagged as hidden.
    passed_over: Vec<Marker>,
}

impl<P: Platform> GoPublic<P> {
    pub(crate) fn new(
        context: &Rc<Context<P>>,
        decided: &Rc<Decided<P>>,
        publisher: &Rc<Publisher<P>>,
        analysis: &Rc<Analysis<P>>,
        account_list: &Rc<AccountList<P>>,
    ) -> Self {
        Self {
            context: context.clone(),
            decided: decided.clone(),
            publisher: publisher.clone(),
            analysis: analysis.clone(),
            account_list: account_list.clone(),
            hidden: Cached::default(),
            job: Cached::default(),
            asked_about: RefCell::default(),
        }
    }

    /// The photos that the last batch uploaded, less those known to be withdrawn, withheld, hidden or unticked.
    pub(crate) fn job(&self) -> Option<Rc<PendingJob>> {
        let session = self
            .publisher
            .session()
            .filter(|_| self.publisher.status().is_over())?;
        let basis = self.basis();
        let mut passed_over = basis.passed_over.clone();
        self.job.get(basis, || {
            passed_over.extend(
                session
                    .ledger()
                    .unticked_pages(self.decided.in_force())
                    .map(|(marker, ..)| marker),
            );
            passed_over.extend(session.ledger().withheld(self.decided.in_force()));
            PendingJob::for_last_batch(&session.ledger(), Visibility::Public, &passed_over)
                .map(Rc::new)
        })
    }

    pub(crate) fn is_asking(&self) -> bool {
        *self.asked_about.borrow() == Some(self.basis())
    }

    pub(crate) fn ask(&self, is_asking: bool) {
        self.asked_about.replace(is_asking.then(|| self.basis()));
        if is_asking {
            self.context.focus(FocusTarget::GoPublicQuestion);
        }
    }

    pub(crate) fn confirm(&self) {
        if let Some(job) = self.job().filter(|_| self.is_asking()) {
            self.publisher.start(RunRequest::FollowUp(Box::new(
                PendingJob::clone(&job).remembering(self.context.new_id().to_string(), None),
            )));
        }
    }

    fn basis(&self) -> Basis {
        let mut passed_over = self.hidden.get(self.account_list.edition(), || {
            let known = self.account_list.known();
            let photos = known.iter().flat_map(|holdings| &holdings.photos);
            photos
                .filter(|held| held.is_hidden())
                .filter_map(|held| held.marker)
                .collect()
        });
        passed_over.extend(
            self.analysis
                .results()
                .withdrawn
                .iter()
                .map(|photo| photo.marker),
        );
        Basis {
            ledger_edition: self.publisher.status().ledger_edition,
            decisions_edition: self.decided.edition(&[Kind::Pages, Kind::Correction]),
            passed_over,
        }
    }
}
