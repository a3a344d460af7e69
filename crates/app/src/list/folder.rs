//! The folder of the user's pictures, and the sheet that it is for.

use std::rc::Rc;

use vitrine_harvest::Folder;

use super::{OpenList, Origin};
use crate::base::{Failure, Slices};
use crate::platform::{ChosenFile, Platform};

const MAX_FILES: usize = 200_000;

/// It lasts until the page is closed, since a page cannot open a folder by itself.
pub(super) struct ChosenFolder<B> {
    files: Rc<Folder<B>>,
    /// Another sheet's files may have the same names. `None` for a folder that came before its sheet, or with it.
    sheet: Option<String>,
}

impl<P: Platform> OpenList<P> {
    pub(crate) async fn choose_folder(self: &Rc<Self>, chosen: Vec<ChosenFile<P::Blob>>) {
        let (mut folder, mut slices) = (Folder::default(), Slices::new(&self.context.platform));
        let error = if chosen.len() > MAX_FILES {
            Some(Failure::FolderTooLarge { limit: MAX_FILES })
        } else {
            for ChosenFile { name, size, blob } in chosen {
                folder.add(name, size, blob);
                slices.pause().await;
            }
            (folder.paths().len() == 0).then_some(Failure::FolderWithoutPictures)
        };
        self.contents.borrow_mut().file_errors = Vec::from_iter(error.clone());
        if error.is_none() {
            let sheet = self
                .open_table_id()
                .filter(|_| !self.read().is_reading_files);
            self.folder.replace(Some(ChosenFolder {
                files: Rc::new(folder),
                sheet,
            }));
            self.find_pictures_again();
        }
        self.context.changed();
    }

    /// For the files that the ledger names, each with its size, whatever list is open.
    pub(crate) fn folder(&self) -> Option<Rc<Folder<P::Blob>>> {
        self.folder
            .borrow()
            .as_ref()
            .map(|folder| folder.files.clone())
    }

    /// The folder in which the open sheet's pictures are looked for. One that has no sheet yet becomes this one's.
    pub(crate) fn folder_of_sheet(&self) -> Option<Rc<Folder<P::Blob>>> {
        let (open, folder) = (self.open_table_id()?, &mut *self.folder.borrow_mut());
        let ChosenFolder { files, sheet } = folder.as_mut()?;
        let list = self.read();
        if sheet.is_none() && !list.is_reading_files {
            *sheet = Some(open.clone());
        }
        let is_a_version = list
            .sheet()
            .is_some_and(|own| Some(&own.id) == sheet.as_ref());
        (*sheet == Some(open) || is_a_version).then(|| files.clone())
    }

    fn open_table_id(&self) -> Option<String> {
        self.read()
            .origin
            .as_ref()
            .and_then(Origin::table)
            .map(|open| open.id.clone())
    }
}
