//! The team folder. This browser's rows go there as files of its own, and colleagues' files come here.

mod own_files;

use std::cell::{Cell, Ref, RefCell};
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use vitrine_journal::{FormatError, Id, read_file};

use super::log::Log;
use super::rows::{Single, Source};
use crate::base::{Context, Slices};
use crate::platform::{DatabaseError, Folder, FolderError, Platform};

const ENDING: &str = ".journal";
pub(super) struct Team<P> {
    context: Rc<Context<P>>,
    log: Rc<Log<P>>,
    status: RefCell<TeamStatus>,
    /// This browser's files are read back once after the page is loaded, and when the user asks.
    has_checked_own: Cell<bool>,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct TeamStatus {
    /// The folder's name, if one has been chosen.
    pub(crate) folder: Option<String>,
    pub(crate) trouble: Option<TeamTrouble>,
    /// This browser's rows that the folder holds.
    pub(super) shared: BTreeSet<String>,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum TeamTrouble {
    /// It has not been looked into since the page was loaded.
    Unread,
    Lapsed,
    Unreachable(FolderError),
    /// Colleagues' files, by name.
    BadFiles(Vec<(String, FormatError)>),
    /// So many files that later ones name have not come.
    Awaited(usize),
    NotWritten(FolderError),
    NotChosen(FolderError),
    Storage(DatabaseError),
}

/// What this browser has exchanged with the folder.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
struct Exchanged {
    folder: String,
    /// Begins the name of each of this browser's files.
    writer: String,
    /// Colleagues' files, each with the first entry of each of its packets. Packing files leaves those as they are.
    read: BTreeMap<String, Vec<Id>>,
    own: BTreeMap<String, OwnFile>,
    /// Colleagues' rows that the folder may lack: it is another folder, or their files have gone from it.
    brought: BTreeSet<String>,
    /// Entries of colleagues' files that have been heard of, and have not come.
    awaited: BTreeSet<Id>,
}

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
struct OwnFile {
    rows: Vec<String>,
    first_entry: Option<Id>,
    bytes: usize,
    /// How many entries had been erased when it was written.
    erasures: usize,
}

impl TeamStatus {
    /// Whether a colleague's decision may have failed to come.
    pub(super) fn may_lack_decisions(&self) -> bool {
        !matches!(
            self.trouble,
            None | Some(TeamTrouble::NotWritten(_) | TeamTrouble::NotChosen(_))
        )
    }
}

impl From<DatabaseError> for TeamTrouble {
    fn from(error: DatabaseError) -> Self {
        Self::Storage(error)
    }
}

impl<P: Platform> Team<P> {
    pub(super) fn new(context: &Rc<Context<P>>, log: &Rc<Log<P>>) -> Self {
        Self {
            context: context.clone(),
            log: log.clone(),
            status: RefCell::default(),
            has_checked_own: Cell::default(),
        }
    }

    pub(super) fn status(&self) -> Ref<'_, TeamStatus> {
        self.status.borrow()
    }

    /// Learns whether there is a folder, without waiting for a drive that may be slow.
    pub(super) async fn load(&self) {
        // If the database cannot be read, the log reports that.
        if let Ok(Some(exchanged)) = self.exchanged().await {
            self.show(Some(&exchanged), Some(TeamTrouble::Unread));
        }
    }

    /// Takes up what another tab has noted of its dealings with the folder. That says nothing of this tab's permission.
    pub(super) async fn reread(&self) {
        let TeamStatus {
            folder, trouble, ..
        } = self.status().clone();
        match self.log.rows().single::<Exchanged>(Single::Team).await {
            Ok(Some(exchanged))
                if folder.as_ref() == Some(&exchanged.folder) && trouble.is_none() =>
            {
                self.show(Some(&exchanged), None)
            }
            Ok(None) if folder.is_none() => {}
            _ => self.exchange(false).await,
        }
    }

    /// Takes up another folder, or the same anew. All that this browser holds is then written there.
    pub(super) async fn choose(&self) {
        let folder = match self.context.platform.pick_folder().await {
            Ok(Some(folder)) => folder,
            Ok(None) => return,
            Err(error) => return self.report(TeamTrouble::NotChosen(error)),
        };
        let begun = async {
            let _lock = self.context.platform.lock_folder().await;
            // If it is the same folder, this browser's files there are still its own to pack and to scrub.
            let earlier: Option<Exchanged> = self.log.rows().single(Single::Team).await?;
            let (writer, own) = earlier.map_or_else(
                || (self.new_writer(), BTreeMap::new()),
                |earlier| (earlier.writer, earlier.own),
            );
            let exchanged = Exchanged {
                folder: folder.name(),
                read: BTreeMap::new(),
                writer,
                own,
                brought: self.rows_of_colleagues(),
                awaited: BTreeSet::new(),
            };
            self.log
                .write_and_tell(vec![Single::Team.set(&exchanged)])
                .await
        };
        match begun.await {
            Ok(()) => self.exchange(false).await,
            Err(error) => self.report(error.into()),
        }
    }

    /// The files stay where they are, and so does what has come from them.
    pub(super) async fn leave(&self) {
        let _lock = self.context.platform.lock_folder().await;
        match self.log.write_and_tell(vec![Single::Team.remove()]).await {
            Ok(()) => self.show(
                None,
                self.context
                    .platform
                    .forget_folder()
                    .await
                    .err()
                    .map(TeamTrouble::NotChosen),
            ),
            Err(error) => self.report(error.into()),
        }
    }

    /// Reads colleagues' new files and writes this browser's. `asks` for the permission, if that has lapsed.
    pub(super) async fn exchange(&self, asks: bool) {
        let platform = &self.context.platform;
        if !platform.has_folders() {
            return;
        }
        // The question comes before the lock, which another tab would otherwise wait for until it is answered.
        let folder = match platform.remembered_folder().await {
            Ok(Some(folder)) if folder.is_permitted(asks).await => Ok(folder),
            Ok(Some(_)) => Err(TeamTrouble::Lapsed),
            Ok(None) => Err(TeamTrouble::Unreachable(FolderError(
                "NotFoundError".into(),
            ))),
            Err(error) => Err(TeamTrouble::Unreachable(error)),
        };
        let _lock = platform.lock_folder().await;
        let before = match self.exchanged().await {
            Ok(Some(exchanged)) => exchanged,
            // Once the site's data has been cleared, this tab alone knows that there was a folder.
            Ok(None) if self.log.state().was_cleared && self.status().folder.is_some() => {
                return self.report(folder.err().unwrap_or(TeamTrouble::Unread));
            }
            Ok(None) => return self.show(None, None),
            Err(_) if self.status().folder.is_none() && self.log.state().read_error.is_some() => {
                return;
            }
            Err(error) => return self.report(error.into()),
        };
        let mut exchanged = before.clone();
        if let Ok(folder) = &folder {
            exchanged.folder = folder.name();
        }
        self.has_checked_own
            .update(|has_checked| has_checked && !asks);
        let mut trouble = async { self.exchange_with(&folder?, &mut exchanged).await }
            .await
            .err();
        if exchanged != before
            && let Err(error) = self
                .log
                .write_and_tell(vec![Single::Team.set(&exchanged)])
                .await
        {
            trouble.get_or_insert(error.into());
        }
        self.show(Some(&exchanged), trouble);
    }

    async fn exchange_with(
        &self,
        folder: &P::Folder,
        exchanged: &mut Exchanged,
    ) -> Result<(), TeamTrouble> {
        let names = folder
            .file_names()
            .await
            .map_err(TeamTrouble::Unreachable)?;
        let mut names =
            BTreeSet::from_iter(names.into_iter().filter(|name| name.ends_with(ENDING)));
        // Another tab may have read some of them into the database.
        self.log.read_new_rows().await;
        if !self.has_checked_own.get() {
            for name in self.damaged_own(folder, exchanged, &names).await? {
                folder
                    .remove(&name)
                    .await
                    .map_err(TeamTrouble::NotWritten)?;
                names.remove(&name);
            }
            self.has_checked_own.set(true);
        }
        let vanished = exchanged
            .read
            .extract_if(.., |name, _| !names.contains(name));
        let mut lost = BTreeSet::from_iter(vanished.flat_map(|(_, packets)| packets));
        exchanged.own.retain(|name, _| names.contains(name));
        let (mut read, mut bad_files) = (Vec::new(), Vec::new());
        let is_new =
            |name: &String| !exchanged.read.contains_key(name) && !exchanged.own.contains_key(name);
        for name in Vec::from_iter(names.into_iter().filter(is_new)) {
            match self.take_in(folder, &name, &mut exchanged.awaited).await {
                // This browser was closed just after it wrote the file, which is still its own to pack and to scrub.
                Ok(_) if name.starts_with(&exchanged.writer) => {
                    _ = exchanged.own.insert(name, OwnFile::default())
                }
                Ok(packets) => read.push((name, packets)),
                // This browser was closed while it wrote the file, and writes those rows again.
                Err(_) if name.starts_with(&exchanged.writer) => folder
                    .remove(&name)
                    .await
                    .map_err(TeamTrouble::NotWritten)?,
                Err(error) => bad_files.push((name, error)),
            }
        }
        // A file counts as read only once its entries are on this disk.
        self.log.save().await?;
        exchanged.read.extend(read);
        // This browser may have the last copy of what those files held.
        exchanged
            .read
            .values()
            .flatten()
            .for_each(|packet| _ = lost.remove(packet));
        if !lost.is_empty() {
            exchanged.brought = self.rows_of_colleagues();
        }
        let written = self.write_own(folder, exchanged).await;
        exchanged
            .awaited
            .retain(|id| !self.log.in_force.journal().has(*id));
        match (bad_files.is_empty(), exchanged.awaited.len()) {
            (false, _) => Err(TeamTrouble::BadFiles(bad_files)),
            (true, 0) => written,
            (true, files) => Err(TeamTrouble::Awaited(files)),
        }
    }

    /// Gives the first entry of each packet.
    async fn take_in(
        &self,
        folder: &P::Folder,
        name: &str,
        awaited: &mut BTreeSet<Id>,
    ) -> Result<Vec<Id>, FormatError> {
        let text = folder.read(name).await.map_err(|_| FormatError::Damaged)?;
        let (mut firsts, mut slices) = (Vec::new(), Slices::new(&self.context.platform));
        let (packets, beside) = read_file(&text)?;
        awaited.extend(beside);
        for packet in packets {
            firsts.extend(packet.entries().next().map(|entry| entry.id));
            self.log.add(packet, Source::Team);
            slices.pause().await;
        }
        Ok(firsts)
    }

    fn rows_of_colleagues(&self) -> BTreeSet<String> {
        let state = self.log.state();
        let rows = state
            .rows
            .iter()
            .filter(|(_, head)| head.source == Source::Team);
        rows.map(|(row, _)| row.clone()).collect()
    }

    /// `None` if no folder has been chosen. If the note of it is damaged, all is exchanged anew.
    async fn exchanged(&self) -> Result<Option<Exchanged>, DatabaseError> {
        let rows = self.log.rows();
        match rows.single(Single::Team).await? {
            None if rows.has(Single::Team).await? => Ok(Some(Exchanged {
                writer: self.new_writer(),
                brought: self.rows_of_colleagues(),
                ..Exchanged::default()
            })),
            exchanged => Ok(exchanged),
        }
    }

    fn new_writer(&self) -> String {
        format!("vitrine-{}-", self.context.new_id())
    }

    fn show(&self, exchanged: Option<&Exchanged>, trouble: Option<TeamTrouble>) {
        let own = exchanged
            .into_iter()
            .flat_map(|exchanged| exchanged.own.values());
        self.status.replace(TeamStatus {
            folder: exchanged.map(|exchanged| exchanged.folder.clone()),
            shared: own.flat_map(|file| file.rows.clone()).collect(),
            trouble,
        });
        self.context.changed();
    }

    fn report(&self, trouble: TeamTrouble) {
        // A failed attempt to choose must not hide that the present folder cannot be read.
        if !matches!(trouble, TeamTrouble::NotChosen(_)) || !self.status().may_lack_decisions() {
            self.status.borrow_mut().trouble = Some(trouble);
        }
        self.context.changed();
    }
}
