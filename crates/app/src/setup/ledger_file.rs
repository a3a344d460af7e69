//! Exports and imports the signed-in account's ledger, alone or in a backup with the settings.

use std::cell::RefCell;
use std::rc::Rc;

use serde::Deserialize;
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

#[derive(Deserialize)]
struct Backup {
    settings: serde_json::Value,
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

    /// With `settings`, the file is a backup.
    pub(crate) fn export(self: &Rc<Self>, settings: Option<String>) {
        let name = if settings.is_some() {
            "vitrine-backup.json"
        } else {
            "vitrine-ledger.json"
        };
        let this = self.clone();
        self.context.spawn(async move {
            match this.exported(settings.as_deref()).await {
                Ok(text) => this.context.download_json(name, text),
                Err(reason) => this.report(Err(reason)),
            }
        });
    }

    pub(crate) async fn import(&self, file: &ChosenFile<P::Blob>) {
        let outcome = async { self.publisher.import_ledger(&self.read(file).await?).await };
        self.report(outcome.await);
    }

    /// Imports a backup's ledger, and if that works gives its settings.
    pub(crate) async fn restore(&self, file: &ChosenFile<P::Blob>) -> Option<String> {
        let outcome = async {
            let text = self.read(file).await?;
            let Backup { settings } = serde_json::from_str(text.trim_start_matches('\u{feff}'))
                .map_err(|error| {
                    format!(
                        "This is not a backup that Vitrine made, or it is cut short ({error}). \
                     Check that it is the right file."
                    )
                })?;
            Ok::<_, String>((
                self.publisher.import_ledger(&text).await?,
                settings.to_string(),
            ))
        };
        let outcome = outcome.await;
        self.report(outcome.clone().map(|(added, _)| added));
        outcome.ok().map(|(_, settings)| settings)
    }

    async fn exported(&self, settings: Option<&str>) -> Result<String, String> {
        let (account, session) = (self.sessions.account()?, self.sessions.open().await?);
        Ok(session.ledger().export(&account.id, settings))
    }

    async fn read(&self, file: &ChosenFile<P::Blob>) -> Result<String, String> {
        let platform = &self.context.platform;
        let bytes = files::read(platform, file, Ledger::MAX_FILE_BYTES).await?;
        files::certain_text_of(&bytes, platform)
    }

    fn report(&self, outcome: Result<usize, String>) {
        self.outcome.replace(Some(outcome));
        self.context.changed();
    }
}
