//! Exports and imports the signed-in account's ledger.

use std::cell::RefCell;
use std::rc::Rc;

use vitrine_publish::Ledger;

use crate::base::{Context, files};
use crate::platform::{ChosenFile, Platform};
use crate::publish::{Publisher, Sessions};

pub(crate) struct LedgerFile<P: Platform> {
    context: Rc<Context<P>>,
    sessions: Rc<Sessions<P>>,
    publisher: Rc<Publisher<P>>,
    /// The number of photos that the last import added, or why an import or an export failed.
    outcome: RefCell<Option<Result<usize, String>>>,
}

impl<P: Platform> LedgerFile<P> {
    pub(crate) fn new(
        context: &Rc<Context<P>>,
        sessions: &Rc<Sessions<P>>,
        publisher: &Rc<Publisher<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            sessions: sessions.clone(),
            publisher: publisher.clone(),
            outcome: RefCell::default(),
        })
    }

    pub(crate) fn outcome(&self) -> Option<Result<usize, String>> {
        self.outcome.borrow().clone()
    }

    pub(crate) fn forget_outcome(&self) {
        self.outcome.take();
    }

    pub(crate) fn export(self: &Rc<Self>) {
        let this = self.clone();
        self.context.spawn(async move {
            match this.exported().await {
                Ok(text) => this.context.download_json("vitrine-ledger.json", text),
                Err(reason) => this.report(Err(reason)),
            }
        });
    }

    pub(crate) async fn import(&self, file: &ChosenFile<P::Blob>) {
        self.report(self.try_import(file).await);
    }

    async fn exported(&self) -> Result<String, String> {
        let (account, session) = (self.sessions.account()?, self.sessions.open().await?);
        Ok(session.ledger().export(&account.id))
    }

    async fn try_import(&self, file: &ChosenFile<P::Blob>) -> Result<usize, String> {
        let platform = &self.context.platform;
        let bytes = files::read(platform, file, Ledger::MAX_FILE_BYTES).await?;
        self.publisher
            .import_ledger(&files::certain_text_of(&bytes, platform)?)
            .await
    }

    fn report(&self, outcome: Result<usize, String>) {
        self.outcome.replace(Some(outcome));
        self.context.changed();
    }
}
