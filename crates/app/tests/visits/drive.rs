//! A folder on a shared drive, and a browser's way to it.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;

use futures_util::lock::{Mutex, OwnedMutexGuard};
use vitrine_app::platform::{Clock, Folder, FolderError, Folders};

use crate::browser::Window;

#[derive(Default)]
pub struct Drive {
    pub files: RefCell<BTreeMap<String, String>>,
    pub is_away: Cell<bool>,
    pub is_read_only: Cell<bool>,
}

#[derive(Default)]
pub struct FolderAccess {
    /// What the user would pick.
    pub offered: RefCell<Option<Rc<Drive>>>,
    pub remembered: RefCell<Option<Rc<Drive>>>,
    pub has_lapsed: Cell<bool>,
    lock: std::sync::Arc<Mutex<()>>,
}

pub struct Handle(Window, Rc<Drive>);

impl Folders for Window {
    type Folder = Handle;
    type FolderLock = OwnedMutexGuard<()>;

    fn has_folders(&self) -> bool {
        self.profile.folders.offered.borrow().is_some()
    }

    async fn pick_folder(&self) -> Result<Option<Handle>, FolderError> {
        let folders = &self.profile.folders;
        folders.remembered.replace(folders.offered.borrow().clone());
        folders.has_lapsed.set(false);
        self.remembered_folder().await
    }

    async fn remembered_folder(&self) -> Result<Option<Handle>, FolderError> {
        Ok(self
            .profile
            .folders
            .remembered
            .borrow()
            .clone()
            .map(|drive| Handle(self.clone(), drive)))
    }

    async fn forget_folder(&self) -> Result<(), FolderError> {
        self.profile.folders.remembered.take();
        Ok(())
    }

    async fn lock_folder(&self) -> OwnedMutexGuard<()> {
        self.profile.folders.lock.clone().lock_owned().await
    }
}

impl Handle {
    async fn files(&self, writes: bool) -> Result<&RefCell<BTreeMap<String, String>>, FolderError> {
        self.0.give_way().await;
        match (self.1.is_away.get(), writes && self.1.is_read_only.get()) {
            (true, _) => Err(FolderError("NotFoundError".into())),
            (_, true) => Err(FolderError("NoModificationAllowedError".into())),
            _ => Ok(&self.1.files),
        }
    }
}

impl Folder for Handle {
    fn name(&self) -> String {
        "Shared".into()
    }

    async fn is_permitted(&self, asks: bool) -> bool {
        let has_lapsed = &self.0.profile.folders.has_lapsed;
        has_lapsed.update(|has_lapsed| has_lapsed && !asks);
        !has_lapsed.get()
    }

    async fn file_names(&self) -> Result<Vec<String>, FolderError> {
        Ok(self.files(false).await?.borrow().keys().cloned().collect())
    }

    async fn read(&self, name: &str) -> Result<String, FolderError> {
        self.files(false)
            .await?
            .borrow()
            .get(name)
            .cloned()
            .ok_or(FolderError("NotFoundError".into()))
    }

    /// As in a browser, the file is there and empty before it has its text.
    async fn write(&self, name: &str, text: &str) -> Result<(), FolderError> {
        for text in ["", text] {
            self.files(true)
                .await?
                .borrow_mut()
                .insert(name.into(), text.into());
        }
        Ok(())
    }

    async fn remove(&self, name: &str) -> Result<(), FolderError> {
        self.files(true).await?.borrow_mut().remove(name);
        Ok(())
    }
}
