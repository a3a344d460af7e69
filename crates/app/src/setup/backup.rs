//! Makes and restores backups, which hold everything but the keys. It also exports and imports one ledger alone.

use std::cell::RefCell;
use std::collections::{BTreeMap, HashSet};
use std::rc::Rc;

use vitrine_journal::{Id, Value};
use vitrine_publish::decided::{Deed, Kind, Topic};
use vitrine_publish::{Import, Ledger, Settings};

use super::Preferences;
use super::backup_file::{BackupFile, Contents};
use crate::audience::{LOOK, NEWS_PREFIX};
use crate::base::{Context, Failure, Slices, files};
use crate::platform::{ChosenFile, DatabaseError, LockError, Platform, Table, Write};
use crate::publish::{Publisher, Sessions, ledgers};
use crate::stored::{SettingsStore, replaced_texts};

pub(crate) struct Backups<P: Platform> {
    context: Rc<Context<P>>,
    settings: Rc<SettingsStore<P>>,
    sessions: Rc<Sessions<P>>,
    publisher: Rc<Publisher<P>>,
    preferences: Rc<Preferences<P>>,
    transfer: RefCell<Transfer>,
}

/// How the last backup, restore, export or import stands.
#[derive(Clone, Default)]
pub(crate) enum Transfer {
    #[default]
    None,
    UnderWay,
    /// The backup has been handed to the browser. It may lack what could not be read.
    BackedUp {
        lacks: Option<Failure>,
    },
    Restored(Restored),
    LedgerImported {
        photos: usize,
    },
    Failed(Failure),
    /// Nothing of the file with this name was taken.
    Refused(String, Failure),
}

/// What a backup added.
#[derive(Clone, Default)]
pub(crate) struct Restored {
    /// Decisions that are now in force.
    pub(crate) decisions: BTreeMap<Kind, usize>,
    /// Entries that only add to History, or take an earlier decision back.
    pub(crate) other_entries: usize,
    pub(crate) photos: usize,
    /// Photos with visitors' news.
    pub(crate) news: usize,
    /// Parts that were damaged before the backup was made.
    pub(crate) unreadable: usize,
    /// A relay that the file names. It would see Flickr's tokens, so it is set only with consent.
    pub(crate) relay: Option<String>,
}

impl<P: Platform> Backups<P> {
    pub(crate) fn new(
        context: &Rc<Context<P>>,
        settings: &Rc<SettingsStore<P>>,
        sessions: &Rc<Sessions<P>>,
        publisher: &Rc<Publisher<P>>,
        preferences: &Rc<Preferences<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            settings: settings.clone(),
            sessions: sessions.clone(),
            publisher: publisher.clone(),
            preferences: preferences.clone(),
            transfer: RefCell::default(),
        })
    }

    pub(crate) fn transfer(&self) -> Transfer {
        self.transfer.borrow().clone()
    }

    pub(crate) fn forget_outcome(&self) {
        if !matches!(self.transfer(), Transfer::UnderWay) {
            self.transfer.take();
        }
    }

    /// Whatever has gone wrong with the browser's storage, it holds what this tab knows.
    pub(crate) fn download(self: &Rc<Self>) {
        self.report(Transfer::UnderWay);
        let this = self.clone();
        self.context.spawn(async move {
            let decided = this.settings.decided();
            let mut copy = decided.copy().await;
            let mut contents = Contents {
                site: this.context.platform.address(),
                settings: this.settings.get().export(decided.in_force()),
                journal: std::mem::take(&mut copy.packets),
                unreadable: std::mem::take(&mut copy.unreadable),
                ledgers: Vec::new(),
                news: Vec::new(),
            };
            let lacks = this.add_stored(&mut contents).await.err();
            this.context
                .download_json("vitrine-backup.json", contents.write());
            decided.note_backed_up(copy).await;
            this.report(Transfer::BackedUp { lacks });
        });
    }

    /// Adds what the file has and this browser lacks, and takes nothing back.
    pub(crate) async fn restore(&self, file: &ChosenFile<P::Blob>) {
        self.report(Transfer::UnderWay);
        let transfer = match self.read(file).await {
            Ok(text) => self.restore_text(&file.name, &text).await,
            Err(failure) => Err(failure),
        };
        self.publisher.reread_ledger().await;
        self.report(
            transfer.unwrap_or_else(|failure| Transfer::Refused(file.name.clone(), failure)),
        );
    }

    pub(crate) fn export_ledger(self: &Rc<Self>) {
        let this = self.clone();
        self.context.spawn(async move {
            let exported = async {
                Ok(this
                    .sessions
                    .open()
                    .await?
                    .ledger()
                    .export(&this.sessions.account()?.id))
            };
            match exported.await {
                Ok(text) => this.context.download_json("vitrine-ledger.json", text),
                Err(failure) => this.report(Transfer::Failed(failure)),
            }
        });
    }

    pub(crate) async fn import_ledger(&self, file: &ChosenFile<P::Blob>) {
        let photos = async {
            let (text, account) = (self.read(file).await?, self.sessions.account()?);
            let _lock = self.publisher.lock().await?;
            ledgers::import(
                &self.context.platform,
                self.settings.decided(),
                &account.id,
                &text,
            )
            .await
        };
        let transfer =
            photos
                .await
                .map_or_else(Transfer::Failed, |photos| Transfer::LedgerImported {
                    photos,
                });
        self.publisher.reread_ledger().await;
        self.report(transfer);
    }

    async fn add_stored(&self, contents: &mut Contents) -> Result<(), Failure> {
        let platform = &self.context.platform;
        let rows = platform
            .texts(Table::Ledger, "")
            .await
            .map_err(Failure::NotExported)?;
        let signed_in = self.sessions.account().ok().map(|account| account.id);
        let others = ledgers::accounts(rows.iter().map(|(key, _)| key.as_str()));
        let others = others
            .into_iter()
            .filter(|account| Some(account) != signed_in.as_ref());
        let accounts = Vec::from_iter(signed_in.clone().into_iter().chain(others));
        let news = rows
            .into_iter()
            .filter_map(|(key, text)| Some((key.strip_prefix(NEWS_PREFIX)?.to_owned(), text)));
        // When this browser last looked for news says nothing of what another has seen.
        contents.news = news
            .filter(|(key, _)| key.rsplit('\n').next() != Some(LOOK))
            .collect();
        for account in accounts {
            let ledger = ledgers::read(platform, self.settings.decided(), &account).await?;
            contents.ledgers.push((account, ledger));
        }
        Ok(())
    }

    /// An error means that nothing was taken, since the whole file is checked first.
    async fn restore_text(&self, name: &str, text: &str) -> Result<Transfer, Failure> {
        let (platform, decided, file) = (
            &self.context.platform,
            self.settings.decided(),
            BackupFile::read(text)?,
        );
        let (mut packets, mut slices) = (Vec::new(), Slices::new(platform));
        for packet in file.packets() {
            packets.push(packet?);
            slices.pause().await;
        }
        let mut unreadable = 0;
        for packet in file.doubtful_packets() {
            unreadable += usize::from(packet.is_none());
            packets.extend(packet);
        }
        let import = Settings::default()
            .import(file.settings.get())
            .map_err(Failure::quoting)?;
        let exported = file.ledgers()?;
        let _lock = match platform.lock().await {
            Err(LockError::Taken) => return Err(Failure::Lock(LockError::Taken)),
            // Where there are no locks, nothing publishes.
            lock => lock.ok(),
        };
        decided.catch_up().await;
        let mut added = Vec::new();
        for packet in packets {
            added.extend(decided.restore(packet));
            slices.pause().await;
        }
        let restored = async {
            let relay = import.relay.clone();
            added.extend(
                self.restore_settings(name, &file, import)
                    .await
                    .map_err(Failure::PartlyRestored)?,
            );
            decided.saved().await.map_err(Failure::PartlyRestored)?;
            let mut restored = Restored {
                relay,
                unreadable,
                ..self.tally(&added)
            };
            for (account, text) in exported {
                restored.photos += ledgers::import(platform, decided, &account, text).await?;
            }
            restored.news = self
                .restore_news(file.news)
                .await
                .map_err(Failure::PartlyRestored)?;
            Ok(restored)
        };
        Ok(restored
            .await
            .map_or_else(Transfer::Failed, Transfer::Restored))
    }

    /// A backup without a journal has its decisions in the settings alone. One from another site may have more there
    /// than in its journal: what that site's preset gave.
    async fn restore_settings(
        &self,
        name: &str,
        file: &BackupFile<'_>,
        import: Import,
    ) -> Result<Vec<Id>, DatabaseError> {
        let (decided, mut own) = (
            self.settings.decided(),
            Settings::clone(&self.settings.get()),
        );
        if own.repository.url.is_empty() {
            own.repository
                .url
                .clone_from(&import.settings.repository.url);
            self.preferences.move_towards(&own);
        }
        let mut decisions = [import.settings.decisions(), import.handwork.decisions].concat();
        if file.has_journal() {
            let (in_force, is_from_here) = (
                decided.in_force(),
                file.site == self.context.platform.address(),
            );
            let is_open = |topic: &Topic| {
                in_force
                    .journal()
                    .in_force(&topic.subject())
                    .next()
                    .is_none()
                    && in_force.values(topic) == [Value::Undecided]
            };
            decisions.retain(|(topic, _)| !is_from_here && is_open(topic));
        }
        let (_, added) = decided
            .take_in((Deed::Import, name), decisions, Vec::new())
            .await?;
        replaced_texts::keep(&self.context, import.handwork.replaced_texts).await?;
        Ok(added)
    }

    async fn restore_news(&self, mut news: Vec<(String, String)>) -> Result<usize, DatabaseError> {
        let platform = &self.context.platform;
        let known = HashSet::<String>::from_iter(
            platform
                .texts(Table::Ledger, NEWS_PREFIX)
                .await?
                .into_iter()
                .map(|(key, _)| key),
        );
        news.retain(|(key, _)| !known.contains(key));
        let writes = Vec::from_iter(
            news.into_iter()
                .map(|(key, text)| Write::Text([NEWS_PREFIX, &key].concat(), text)),
        );
        let added = writes.len();
        platform.write(Table::Ledger, writes).await.map(|()| added)
    }

    fn tally(&self, added: &[Id]) -> Restored {
        let (journal, mut restored) = (
            self.settings.decided().in_force().journal(),
            Restored::default(),
        );
        for entry in added.iter().filter_map(|id| journal.entry(*id)) {
            match entry.subject.kind().parse() {
                Ok(kind) if !journal.is_replaced(entry.id) && entry.value != Value::Undecided => {
                    *restored.decisions.entry(kind).or_default() += 1
                }
                _ => restored.other_entries += 1,
            }
        }
        restored
    }

    async fn read(&self, file: &ChosenFile<P::Blob>) -> Result<String, Failure> {
        let platform = &self.context.platform;
        files::certain_text_of(
            &files::read(platform, file, Ledger::MAX_FILE_BYTES).await?,
            platform,
        )
    }

    fn report(&self, transfer: Transfer) {
        self.transfer.replace(transfer);
        self.context.changed();
    }
}
