//! Which of a sheet's rows have no picture, and which pictures of the folder have no row.

use std::collections::HashSet;

use vitrine_harvest::{Folder, ImageError, ImageSource, Part};

#[derive(Default)]
pub(crate) struct Matches {
    /// The position of each record that lacks a picture, and why.
    pub(crate) lacking: Vec<(usize, ImageError)>,
    pub(crate) unused: Vec<String>,
    /// How many pictures come from the folder, and how many from elsewhere.
    pub(crate) from_folder: usize,
    pub(crate) from_web: usize,
    used: HashSet<String>,
}

impl Matches {
    pub(super) fn add(&mut self, position: usize, parts: Vec<Part>) {
        // Only its site can say what such a record's pictures are.
        self.from_web += usize::from(parts.is_empty());
        let mut lack = None;
        for part in parts {
            match part.source {
                Ok(ImageSource::File { path, .. }) => {
                    self.from_folder += 1;
                    self.used.insert(path);
                }
                Ok(_) => self.from_web += 1,
                Err(ImageError::NotAnImage(_)) => {}
                Err(error) => _ = lack.get_or_insert(error),
            }
        }
        self.lacking.extend(lack.map(|error| (position, error)));
    }

    pub(super) fn finish<B>(mut self, folder: Option<&Folder<B>>) -> Self {
        let used = std::mem::take(&mut self.used);
        let paths = folder.into_iter().flat_map(Folder::paths);
        self.unused = paths
            .filter(|path| !used.contains(*path))
            .map(str::to_owned)
            .collect();
        self
    }
}
