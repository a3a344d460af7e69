//! A sheet's columns and the folder of its pictures; and the labels of IIIF manifests, which are mapped alike.

use vitrine_harvest::{ImageError, ImageSource, ReadAs, Role, Table};
use vitrine_publish::decided::Topic;

use crate::App;
use crate::base::message::{Banner, Control, Tone};
use crate::base::shortened;
use crate::command::Command;
use crate::list::{MovedRow, Origin};
use crate::platform::Platform;
use crate::wording::decisions::{corrected_name, value_words};
use crate::wording::{count, counted, encoding_label, title_or_untitled, unpublished_columns};

#[derive(Debug, Clone, Default, PartialEq)]
pub struct SheetState {
    /// Such as "Columns: 7 used, 5 not published".
    pub summary: String,
    pub columns: Vec<ColumnState>,
    /// Names the columns that hold something and go into no photo.
    pub unpublished: Option<String>,
    pub reading: Option<ReadingChoice>,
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

/// Which worksheet of the file is read, or in which encoding.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct ReadingChoice {
    pub label: &'static str,
    /// Each name with its label.
    pub options: Vec<(String, String)>,
    pub chosen: String,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct ColumnState {
    pub field: String,
    pub label: String,
    pub samples: String,
    pub role: Role,
}

/// The rows that may be those that were corrected under another identifier or file name.
#[derive(Clone, Default, PartialEq)]
pub struct MovedRowsState {
    pub count: usize,
    pub question: String,
    pub answers: Vec<Control>,
}

#[derive(Clone, Default, PartialEq)]
pub struct MovedRowState {
    pub title: String,
    pub change: String,
    /// What the earlier row was corrected to.
    pub corrections: Vec<String>,
    pub answers: Vec<Control>,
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
        list.origin
            .as_ref()
            .filter(|origin| origin.layout().is_some())?;
        let columns = self.list.columns();
        let unpublished = self.mapping.unpublished(&columns);
        let columns = columns.into_iter().map(|(column, role)| ColumnState {
            samples: Vec::from_iter(column.samples.iter().map(|sample| shortened(sample, 60)))
                .join(" · "),
            field: column.field,
            label: column.label,
            role,
        });
        let columns = Vec::from_iter(columns);
        let unused = unpublished.len();
        let mut sheet = SheetState {
            summary: format!(
                "Columns: {} used, {unused} not published",
                columns.len() - unused
            ),
            columns,
            unpublished: unpublished_columns(&unpublished),
            reading: list
                .origin
                .as_ref()
                .and_then(Origin::table)
                .and_then(|open| reading_choice(&open.table)),
            language: self.settings.get().language.clone(),
            ..SheetState::default()
        };
        match list.sheet() {
            Some(open) => {
                (sheet.is_table, sheet.is_whole) = (true, open.is_whole);
                sheet.name.clone_from(&open.name);
                self.describe_pictures(&mut sheet);
            }
            None => sheet.languages = self.list.offered_languages(),
        }
        Some(sheet)
    }

    /// Asks which sheet the open file is, if that is not certain.
    pub fn sheet_question(&self) -> Option<Banner> {
        let similar = self.list.similar_sheets();
        let same = similar.iter().map(|(id, name, looks)| {
            let name = if name.is_empty() {
                String::new()
            } else {
                format!(", named “{name}”")
            };
            let label = format!(
                "It is a version of {} ({}{name})",
                looks.title,
                count(looks.length, "row")
            );
            Control::button(label, Command::SheetIs(Some(id.clone())))
        });
        (!similar.is_empty()).then(|| Banner {
            tone: Tone::Warning,
            text:
                "This file is like a sheet that was opened earlier, but most of its rows differ. \
                   A version of that sheet keeps its photos, columns, album and corrections."
                    .into(),
            controls: same
                .chain([Control::button(
                    "It is another sheet",
                    Command::SheetIs(None),
                )])
                .collect(),
        })
    }

    /// How many values of the columns about access are not known to mean open, and a sentence on them.
    pub fn closing_values(&self) -> Option<(usize, String)> {
        let values = self.list.closing_values();
        let sentence = match values.iter().filter(|value| !value.is_opened).count() {
            0 => "No row is held back: you have let every value through".into(),
            number => format!(
                "Some rows are held back: {} may mean “not for the public”",
                count(number, "value")
            ),
        };
        (!values.is_empty()).then_some((values.len(), sentence))
    }

    /// The tick that lets the rows with the value at this position be published.
    pub fn closing_value(&self, at: usize) -> Option<Control> {
        let (values, list) = (self.list.closing_values(), self.list.read());
        let closing = values.get(at)?;
        let column = list
            .status
            .labels
            .get(&closing.field)
            .unwrap_or(&closing.field);
        let rows = count(closing.records, "record");
        let label = match closing.value.as_str() {
            "" => format!("Publish the {rows} where “{column}” is empty"),
            value => format!(
                "Publish the {rows} where “{column}” says “{}”",
                shortened(value, 200)
            ),
        };
        let (field, value) = (closing.field.clone(), closing.value.clone());
        Some(Control::checkbox(label, closing.is_opened, |is_open| {
            Command::OpenValue {
                field,
                value,
                is_open,
            }
        }))
    }

    pub fn moved_rows(&self) -> MovedRowsState {
        let moved = self.list.moved_rows();
        let answer = |label, are_same| {
            Control::button(
                label,
                Command::RowsAreSame {
                    only: None,
                    are_same,
                },
            )
        };
        MovedRowsState {
            // One question at a time. The rows are held back meanwhile.
            count: if self.list.similar_sheets().is_empty() {
                moved.pairs.len()
            } else {
                0
            },
            question: format!(
                "{} like one that was corrected under another identifier or file name. \
                 Until you say whether it is the same, it is held back.",
                counted(moved.keys.len(), "row", "looks", "look")
            ),
            answers: match moved.pairs.len() {
                0 | 1 => Vec::new(),
                _ => vec![
                    answer("All are the same", true),
                    answer("None is the same", false),
                ],
            },
        }
    }

    pub fn moved_row(&self, at: usize) -> Option<MovedRowState> {
        let moved = self.list.moved_rows();
        let row @ MovedRow {
            record,
            former_identifier,
            ..
        } = moved.pairs.get(at)?;
        let ([former_file, file], identifier) = (row.files(), record.identifier());
        let changes = [
            (former_identifier != identifier && !former_identifier.is_empty()).then(|| {
                format!("Its identifier was {former_identifier}, and is now {identifier}.")
            }),
            (former_file != file)
                .then(|| format!("Its file was {former_file}, and is now {file}.")),
        ];
        let answer = |label, are_same| {
            Control::button(
                label,
                Command::RowsAreSame {
                    only: Some(at),
                    are_same,
                },
            )
        };
        Some(MovedRowState {
            title: title_or_untitled(&shortened(record.title().unwrap_or_default(), 200)),
            change: match Vec::from_iter(changes.into_iter().flatten()) {
                changes if changes.is_empty() => {
                    "A row with this identifier and file was corrected in another sheet.".into()
                }
                changes => changes.join(" "),
            },
            corrections: self.corrections_of(&row.former),
            answers: vec![
                answer("The same: keep its corrections", true),
                answer("Another row", false),
            ],
        })
    }

    fn corrections_of(&self, record: &str) -> Vec<String> {
        let by_field = self
            .settings
            .decided()
            .in_force()
            .corrections_by_field(record)
            .into_iter();
        let words = |(field, values): (String, Vec<_>)| {
            let (value, name) = (values.first()?, corrected_name(&field, values.first()));
            let topic = Topic::Correction {
                record: record.to_owned(),
                field,
            };
            Some(format!(
                "{name} was corrected to {}.",
                value_words(&topic, value)
            ))
        };
        by_field.filter_map(words).collect()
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
            self.list.folder_of_sheet().is_none() && (waits_for_folder || matches.from_web == 0);
        sheet.pictures = match self.list.folder_of_sheet() {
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

fn reading_choice(table: &Table) -> Option<ReadingChoice> {
    let (label, chosen, words): (_, _, fn(&str) -> String) = match &table.read_as {
        ReadAs {
            worksheet: Some(name),
            ..
        } => ("Sheet of the workbook", name, str::to_owned),
        ReadAs { encoding, .. } => ("Encoding", encoding.as_ref()?, encoding_label),
    };
    let options = table
        .alternatives
        .iter()
        .map(|name| (name.clone(), words(name)))
        .collect();
    Some(ReadingChoice {
        label,
        options,
        chosen: chosen.clone(),
    })
}
