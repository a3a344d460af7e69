//! Pictures on the user's own disk, found by their names.

use std::collections::HashMap;

use vitrine_record::{ImageSource, PICTURE_ENDINGS, has_picture_ending};

use super::ImageError;

/// The pictures in a folder and its subfolders. `B` is the platform's handle on a file.
pub struct Folder<B> {
    name: String,
    files: Vec<FolderFile<B>>,
    /// By their [`simplified`] stems.
    by_stem: HashMap<String, Vec<usize>>,
}

struct FolderFile<B> {
    /// From the folder's own name on.
    path: String,
    size: u64,
    blob: B,
}

/// A file's name or path, in the form in which two are compared.
#[derive(PartialEq)]
pub(crate) struct FileName {
    /// With a final `/`, or empty.
    pub(crate) folders: String,
    pub(crate) stem: String,
    pub(crate) ending: String,
}

impl FileName {
    pub(crate) fn new(path: &str) -> Self {
        let path = vitrine_accents::composed(path.trim())
            .to_lowercase()
            .replace('\\', "/");
        let path = path.trim_start_matches("./").trim_start_matches('/');
        let (folders, name) = path.split_at(path.rfind('/').map_or(0, |at| at + 1));
        // What follows the dot in "MS 12.4" is no ending.
        let is_ending = |(_, ending): &(&str, &str)| {
            PICTURE_ENDINGS.contains(ending)
                || *ending == "cpd"
                || super::sniff::non_image_by_extension(ending).is_some()
        };
        let (stem, ending) = name
            .rsplit_once('.')
            .filter(is_ending)
            .unwrap_or((name, ""));
        Self {
            folders: folders.into(),
            stem: stem.into(),
            ending: ending.into(),
        }
    }

    /// Whether the file at `found` lies in other folders than this path names. The folder that the user chose may be
    /// called anything, unless the two names are of a series.
    fn rules_out(&self, found: &Self) -> bool {
        let mut pairs = self
            .folders
            .rsplit_terminator('/')
            .zip(found.folders.rsplit_terminator('/'))
            .enumerate();
        let subfolders = found.folders.matches('/').count().saturating_sub(1);
        let differing = pairs.find(|(_, (named, found))| simplified(named) != simplified(found));
        differing.is_some_and(|(level, (named, found))| {
            level < subfolders || are_of_a_series(named, found)
        })
    }

    /// How many folders, counted from the file upwards, have the same names in both.
    fn shared_folders(&self, other: &Self) -> usize {
        let pairs = self
            .folders
            .rsplit_terminator('/')
            .zip(other.folders.rsplit_terminator('/'));
        pairs
            .take_while(|(a, b)| simplified(a) == simplified(b))
            .count()
    }
}

/// Less its accents. A folder may have lost those on its way from one computer to another.
fn simplified(name: &str) -> String {
    name.chars()
        .filter_map(vitrine_text::plain_letter)
        .collect()
}

/// Such as "box1" and "box2", "1921" and "1922", or "box a" and "box b".
fn are_of_a_series(a: &str, b: &str) -> bool {
    fn less_its_number(name: &str) -> Option<&str> {
        match name.find(|character: char| character.is_ascii_digit()) {
            Some(at) => Some(name[..at].trim_end_matches([' ', '_', '-'])),
            None => name
                .rsplit_once([' ', '_', '-'])
                .filter(|(_, last)| last.len() <= 2)
                .map(|(start, _)| start),
        }
    }
    less_its_number(a).is_some() && less_its_number(a) == less_its_number(b)
}

impl<B> Default for Folder<B> {
    fn default() -> Self {
        Self {
            name: String::new(),
            files: Vec::new(),
            by_stem: HashMap::new(),
        }
    }
}

impl<B> Folder<B> {
    /// Takes the file in, unless it is no picture or is hidden, as are the companions that macOS writes.
    pub fn add(&mut self, path: String, size: u64, blob: B) {
        if !has_picture_ending(&path) || path.starts_with('.') || path.contains("/.") {
            return;
        }
        if self.files.is_empty() {
            path.split_once('/')
                .map_or("", |(name, _)| name)
                .clone_into(&mut self.name);
        }
        self.by_stem
            .entry(simplified(&FileName::new(&path).stem))
            .or_default()
            .push(self.files.len());
        self.files.push(FolderFile { path, size, blob });
    }

    /// Empty if files were chosen without their folder.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn paths(&self) -> impl ExactSizeIterator<Item = &str> {
        self.files.iter().map(|file| file.path.as_str())
    }

    /// The file that was found earlier, in this folder or in a copy of it. One of another size is another picture.
    pub fn file(&self, path: &str, size: u64) -> Option<&B> {
        let name = FileName::new(path);
        let same = self.namesakes(&name).filter(|file| file.size == size);
        let likeness = |file: &&FolderFile<B>| {
            (
                file.path == path,
                FileName::new(&file.path).shared_folders(&name),
            )
        };
        same.max_by_key(likeness).map(|file| &file.blob)
    }

    /// The one file that a row means. Its accents and its ending count only to tell two apart. With `needs_subfolder`
    /// it must be in the subfolder that the row names, and otherwise only not in another.
    pub(super) fn find(
        &self,
        written: &str,
        needs_subfolder: bool,
    ) -> Result<ImageSource, ImageError> {
        let wanted = FileName::new(written);
        let likeness = |file: &FolderFile<B>| {
            let name = FileName::new(&file.path);
            (
                name.shared_folders(&wanted),
                name.stem == wanted.stem,
                // No photo is made of a HEIC file, so its copy in another format is the one to take.
                !name.ending.starts_with("hei"),
                name.ending == wanted.ending,
                file.path.ends_with(written),
            )
        };
        let found = || {
            self.namesakes(&wanted).filter(|file| {
                !wanted.rules_out(&FileName::new(&file.path))
                    && (!needs_subfolder || wanted.folders.is_empty() || likeness(file).0 > 0)
            })
        };
        let best = found().map(likeness).max();
        let mut found = found().filter(|file| Some(likeness(file)) == best);
        match (found.next(), found.next()) {
            (Some(file), None) => Ok(ImageSource::File {
                path: file.path.clone(),
                size: file.size,
            }),
            (Some(one), Some(other)) => {
                Err(ImageError::TwoFiles(one.path.clone(), other.path.clone()))
            }
            (None, _) => Err(
                match self.namesakes(&wanted).next().filter(|_| !needs_subfolder) {
                    Some(file) => ImageError::InOtherFolder {
                        named: written.to_owned(),
                        found: file.path.clone(),
                    },
                    None => ImageError::NotInFolder(written.to_owned()),
                },
            ),
        }
    }

    fn namesakes(&self, name: &FileName) -> impl Iterator<Item = &FolderFile<B>> + use<'_, B> {
        self.by_stem
            .get(&simplified(&name.stem))
            .into_iter()
            .flatten()
            .map(|at| &self.files[*at])
    }
}
