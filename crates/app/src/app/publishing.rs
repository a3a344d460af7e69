//! Hands on the commands that lead to a review or a run. Only [`App::provide_publishing`] names the function that does
//! so, and so the code behind it is loaded with the later screens.

use std::cell::{Cell, RefCell};

use vitrine_flickr::Visibility;
use vitrine_publish::decided::Topic;
use vitrine_publish::{Purpose, Receipt};

use super::App;
use crate::command::{Command, Screen};
use crate::platform::Platform;
use crate::publish::RunRequest;
use crate::review::{Asked, Subject};

type Handler<P> = fn(&App<P>, Command);

pub(super) struct Publishing<P: Platform> {
    handler: Cell<Option<Handler<P>>>,
    /// The last command that came before it.
    waiting: RefCell<Option<Command>>,
}

impl<P: Platform> Default for Publishing<P> {
    fn default() -> Self {
        Self {
            handler: Cell::default(),
            waiting: RefCell::default(),
        }
    }
}

impl<P: Platform> App<P> {
    pub fn provide_publishing(&self) {
        self.publishing.handler.set(Some(Self::handle_publishing));
        if let Some(command) = self
            .publishing
            .waiting
            .take()
            .filter(|_| self.navigation.shows(Screen::Publish))
        {
            self.send(command);
        }
    }

    pub(super) fn hand_to_publishing(&self, command: Command) {
        match self.publishing.handler.get() {
            Some(handle) => handle(self, command),
            None => {
                // That screen says so if the code does not come.
                self.go_to(Screen::Publish);
                self.publishing.waiting.replace(Some(command));
            }
        }
    }

    fn handle_publishing(&self, command: Command) {
        let (about, hiding) = (
            |subject, asked| Asked { subject, ..asked },
            Asked::to_show_to(Visibility::Private),
        );
        match command {
            Command::ReviewPublish => self.open_review(Asked::to(Purpose::Publish)),
            Command::ReviewUpdate => self.open_review(Asked::to(Purpose::Update)),
            Command::ReviewUpdateOfAll => {
                self.open_review(about(Subject::AllCollections, Asked::to(Purpose::Update)))
            }
            Command::ReviewDelete => self.open_review(Asked::to(Purpose::Delete)),
            Command::ReviewUndoAdoption => self.open_review(Asked::to(Purpose::Disown)),
            Command::ReviewReplace => self.open_review(Asked::to(Purpose::Replace)),
            Command::ReviewVisibility(visibility) => {
                self.open_review(Asked::to_show_to(visibility))
            }
            Command::ReviewRelease(count) => {
                self.navigation.prefer_release_size(count);
                self.open_review(about(
                    Subject::Next(count),
                    Asked::to_show_to(Visibility::Public),
                ))
            }
            Command::ReviewUndo(batch) => {
                self.open_review(about(Subject::Batch(batch), Asked::to(Purpose::Undo)))
            }
            Command::ReviewTakedown { photo, deletes } => {
                let asked = if deletes {
                    Asked::to(Purpose::Delete)
                } else {
                    hiding
                };
                self.open_review(about(Subject::Photo(photo), asked));
            }
            Command::HideWithheld => self.open_review(about(Subject::Withheld, hiding)),
            Command::MatchEarlierUploads => {
                self.go_to(Screen::Publish);
                self.go_public.ask(false);
                self.reviewer.match_earlier_uploads();
            }
            Command::PatternsAreLoaded => self.reviewer.renew(),
            Command::StopMatching => self.reviewer.stop_matching(),
            Command::ShowCollectionInReview(at) => self.reviewer.show_collection(at),
            Command::ExplainTakedown(why) => self.reviewer.explain(why),
            Command::Decide(decision) => self.reviewer.decide(decision),
            Command::ChooseLicence(statement, rule) => {
                self.editor.choose_licence(statement, rule);
                self.reviewer.renew();
            }
            Command::Start => self
                .reviewer
                .start(&|mapper, kept| self.corrections.keep_flickrs(mapper, kept)),
            Command::Resume => self.publisher.start(RunRequest::Resume),
            Command::Retry(only) => self.publisher.start(RunRequest::Retry(only)),
            Command::AcceptPicture(only) => self.publisher.start(RunRequest::AcceptPicture(only)),
            Command::SendAgain(only) => self.publisher.start(RunRequest::SendAgain(only)),
            Command::GoPublic => self.go_public.confirm(),
            Command::DownloadReceipt(started) => self.download_receipt(started),
            Command::SelfTest { may_upload } => self.self_test.start(may_upload),
            _ => {}
        }
    }

    fn open_review(&self, asked: Asked) {
        self.go_to(Screen::Publish);
        self.go_public.ask(false);
        self.reviewer.open(asked);
    }

    fn download_receipt(&self, started: Option<vitrine_publish::LocalTime>) {
        let Some(session) = self.publisher.session() else {
            return;
        };
        let ledger = session.ledger();
        let in_force = self.settings.decided().in_force();
        let of_colleague = || {
            let mut batches = in_force.batches(&self.sessions.account_id()).into_iter();
            in_force.read(&Topic::Receipt {
                batch: batches.find(|(_, note)| Some(note.started) == started)?.0,
            })
        };
        let receipt = match started {
            Some(started) => ledger
                .earlier_job(started)
                .map(|earlier| Receipt::of(&earlier.job, earlier.report.iter().cloned())),
            None => ledger.job().map(|job| Receipt::of(job, ledger.report())),
        };
        if let Some(receipt) = receipt.or_else(of_colleague) {
            let photo_page = |photo: &_| self.sessions.photo_page(photo).unwrap_or_default();
            let html = crate::wording::receipt::html(&receipt, &photo_page);
            self.context
                .download("vitrine-receipt.html", "text/html", html.into());
        }
    }
}
