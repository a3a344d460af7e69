//! A sheet's columns and the folder of its pictures; and the labels of IIIF manifests, which are mapped alike.

use vitrine_harvest::{ImageError, ImageSource, Role};

use crate::App;
use crate::base::words::{count, counted, shortened, title_or_untitled};
use crate::platform::Platform;

pub const ROLES: [(Role, &str); 27] = [
    (Role::Unused, "Not published"),
    (Role::Title, "Title"),
    (Role::Date, "Date of the picture"),
    (Role::Creator, "Creator"),
    (Role::Description, "Description"),
    (Role::Line, "Description, after the column's name"),
    (Role::Subject, "Subjects"),
    (Role::Rights, "Rights"),
    (Role::Link, "Link to the item"),
    (Role::Picture, "Picture: file name or address"),
    (Role::Identifier, "Identifier"),
    (Role::Latitude, "Latitude"),
    (Role::Longitude, "Longitude"),
    (Role::Coordinates, "Latitude and longitude"),
    (Role::Approximate, "Says that the date is approximate"),
    (Role::Restricted, "Says that the item is restricted"),
    (Role::Public, "Says that the item is public"),
    (
        Role::Parent,
        "Identifier of the object that it is a page of",
    ),
    (Role::Pointer, "CONTENTdm number"),
    (Role::Coverage, "Place, for your own rules"),
    (Role::Type, "Type, for your own rules"),
    (Role::Format, "Format, for your own rules"),
    (Role::Source, "Source, for your own rules"),
    (Role::Publisher, "Publisher, for your own rules"),
    (Role::Contributor, "Contributor, for your own rules"),
    (Role::Language, "Language, for your own rules"),
    (Role::Relation, "Relation, for your own rules"),
];

#[derive(Debug, Clone, Default, PartialEq)]
pub struct SheetState {
    /// Such as "Columns: 7 used, 5 not published".
    pub summary: String,
    pub columns: Vec<ColumnState>,
    /// A spreadsheet or an export, and not IIIF.
    pub is_table: bool,
    pub name: String,
    pub is_whole: bool,
    /// There is a choice only if there are several. The empty text is the default.
    pub languages: Vec<String>,
    pub language: String,
    /// Where the pictures come from.
    pub pictures: String,
    pub needs_folder: bool,
    /// The summary and the length of each [`Unmatched`] list.
    pub unmatched: Vec<(Unmatched, String, usize)>,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct ColumnState {
    pub field: String,
    pub label: String,
    pub samples: String,
    pub role: Role,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Unmatched {
    Rows,
    Pictures,
}

impl<P: Platform> App<P> {
    /// `None` unless the open list has columns.
    pub fn sheet(&self) -> Option<SheetState> {
        let list = self.list.read();
        let origin = list
            .origin
            .as_ref()
            .filter(|origin| origin.layout().is_some())?;
        let columns = self
            .list
            .columns()
            .into_iter()
            .map(|(column, role)| ColumnState {
                samples: Vec::from_iter(column.samples.iter().map(|sample| shortened(sample, 60)))
                    .join(" · "),
                field: column.field,
                label: column.label,
                role,
            });
        let columns = Vec::from_iter(columns);
        let unused = columns
            .iter()
            .filter(|column| column.role == Role::Unused)
            .count();
        let mut sheet = SheetState {
            summary: format!(
                "Columns: {} used, {unused} not published",
                columns.len() - unused
            ),
            columns,
            language: self.settings.get().language.clone(),
            ..SheetState::default()
        };
        match origin.table() {
            Some(open) => {
                (sheet.is_table, sheet.is_whole) = (true, open.is_whole);
                sheet.name.clone_from(&open.name);
                self.describe_pictures(&mut sheet);
            }
            None => sheet.languages = self.list.offered_languages(),
        }
        Some(sheet)
    }

    /// The first `limit` entries of the list.
    pub fn unmatched(&self, which: Unmatched, limit: usize) -> Vec<String> {
        let (list, results) = (self.list.read(), self.analysis.results());
        let row = |(position, error): &(usize, ImageError)| {
            let record = list.records().get(*position)?;
            Some(format!(
                "{}: {error}",
                title_or_untitled(record.title().unwrap_or(record.identifier()))
            ))
        };
        match (&results.matches, which) {
            (None, _) => Vec::new(),
            (Some(matches), Unmatched::Rows) => {
                matches.lacking.iter().take(limit).filter_map(row).collect()
            }
            (Some(matches), Unmatched::Pictures) => {
                matches.unused.iter().take(limit).cloned().collect()
            }
        }
    }

    /// The address for an `<img>`. A file's thumbnail has one only after [`crate::Command::WantThumbnail`].
    pub fn thumbnail_address(&self, url: &str) -> Option<String> {
        match ImageSource::behind_thumbnail(url) {
            Some(_) => self.thumbnails.address(url),
            None => Some(url.to_owned()),
        }
    }

    fn describe_pictures(&self, sheet: &mut SheetState) {
        let results = self.analysis.results();
        let Some(matches) = &results.matches else {
            return sheet.pictures = "Looking for the pictures…".into();
        };
        let waits_for_folder = matches
            .lacking
            .first()
            .is_some_and(|(_, error)| *error == ImageError::NoFolder);
        let from_web = |number: usize| {
            format!(
                "{} from the web.",
                counted(number, "picture", "comes", "come")
            )
        };
        sheet.needs_folder =
            self.list.folder().is_none() && (waits_for_folder || matches.from_web == 0);
        sheet.pictures = match self.list.folder() {
            None if waits_for_folder => {
                "This sheet names files on your computer. Choose their folder, or drop it here."
                    .into()
            }
            None if matches.from_web == 0 => {
                "No column names the pictures. Say under Columns which does.".into()
            }
            None => format!(
                "{} A folder of scans can take their place.",
                from_web(matches.from_web)
            ),
            Some(folder) => {
                let name = if folder.name().is_empty() {
                    "the files that you chose".into()
                } else {
                    format!("the folder “{}”", folder.name())
                };
                let others = Some(matches.from_web)
                    .filter(|number| *number > 0)
                    .map(from_web)
                    .unwrap_or_default();
                format!(
                    "{} from {name}. {others}",
                    counted(matches.from_folder, "picture", "comes", "come")
                )
            }
        };
        let lists = [
            (Unmatched::Rows, "row", "picture", matches.lacking.len()),
            (Unmatched::Pictures, "picture", "row", matches.unused.len()),
        ];
        let shown = lists
            .into_iter()
            .filter(|(.., length)| *length > 0 && !sheet.needs_folder);
        sheet.unmatched = shown
            .map(|(which, noun, lack, length)| {
                (
                    which,
                    format!("{} with no {lack}", count(length, noun)),
                    length,
                )
            })
            .collect();
    }
}
