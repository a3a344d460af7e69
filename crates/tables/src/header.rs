//! Finds the row of column names, and the further rows that only explain the columns.

use vitrine_record::{Column, Heading, Role, is_web_address};

use crate::{Cells, Error};

/// The header is among so many rows, since a title and remarks may stand above it.
pub(crate) const FIRST_ROWS: usize = 30;
const LONGEST_NAME: usize = 80;
/// So many rows of labels and help may follow the names.
const MOST_EXPLANATIONS: usize = 4;
/// What templates write under a name, beside other words.
const HELP: [&str; 8] = [
    "required",
    "optional",
    "mandatory",
    "recommended",
    "repeatable",
    "pflichtfeld",
    "obligatoire",
    "verplicht",
];

pub(crate) struct Header {
    pub(crate) names: Vec<String>,
    /// Of its row in the file.
    pub(crate) number: usize,
    /// How many rows of labels and help follow it.
    pub(crate) explanations: usize,
    /// The position of the first row after those.
    pub(crate) end: usize,
}

impl Header {
    pub(crate) fn find(rows: &[Cells]) -> Result<Self, Error> {
        let first = &rows[..rows.len().min(FIRST_ROWS)];
        // A sheet whose pictures format 1 found keeps its columns, and so its markers.
        let in_format_1 = position(first, |cells| roles_in_format_1(cells).count())
            .filter(|at| roles_in_format_1(&first[*at].1).any(|role| role == Role::Picture));
        // ArchivesSpace's labels repeat, so its row of codes is the one to go by.
        let of_codes = first.iter().position(|(_, cells)| {
            cells
                .first()
                .is_some_and(|cell| cell.contains("ArchivesSpace") && cell.contains("field code"))
        });
        let at = in_format_1
            .or(of_codes)
            .or_else(|| position(first, known_names))
            .ok_or(Error::NoRows)?;
        let (number, names) = rows[at].clone();
        if names.len() < 2 && known_names(&names) == 0 {
            return Err(Error::NoColumns);
        }
        let mut header = Self {
            names,
            number,
            explanations: 0,
            end: at + 1,
        };
        let following = rows[at + 1..].iter().take(MOST_EXPLANATIONS);
        header.explanations = following
            .take_while(|(_, cells)| !header.is_repeated_in(cells) && is_explanation(cells))
            .count();
        header.end += header.explanations;
        Ok(header)
    }

    pub(crate) fn columns(&self) -> Vec<Column> {
        let mut columns = Vec::new();
        for (at, name) in self.names.iter().enumerate() {
            let has_name = name.chars().any(char::is_alphanumeric);
            add_column(
                &mut columns,
                &if has_name { name.clone() } else { letters(at) },
            );
        }
        columns
    }

    pub(crate) fn is_repeated_in(&self, cells: &[String]) -> bool {
        cells.len() >= self.names.len().min(2)
            && cells
                .iter()
                .zip(&self.names)
                .all(|(a, b)| a.eq_ignore_ascii_case(b))
    }

    pub(crate) fn has(&self, role: Role) -> bool {
        roles(&self.names).any(|own| own == role)
    }
}

pub(crate) fn known_names(cells: &[String]) -> usize {
    roles(cells).count()
}

fn roles(cells: &[String]) -> impl Iterator<Item = Role> {
    let names = cells
        .iter()
        .filter(|cell| !cell.is_empty() && cell.len() < LONGEST_NAME);
    // A file's name such as "Image 1.jpg" is made of known words too.
    names
        .filter(|cell| !vitrine_record::has_picture_ending(cell))
        .filter_map(|cell| Heading::new(cell).guess(&[]))
}

fn roles_in_format_1(cells: &[String]) -> impl Iterator<Item = Role> {
    cells
        .iter()
        .filter(|cell| cell.len() < 60)
        .filter_map(|cell| Heading::new(cell).guess_in_format_1(&[]))
}

/// A row of further names, or of a template's help. One that names a file or an address is an item whatever else it says.
fn is_explanation(cells: &[String]) -> bool {
    let filled = Vec::from_iter(cells.iter().filter(|cell| !cell.is_empty()));
    let is_help = |cell: &&&String| HELP.iter().any(|word| cell.to_lowercase().contains(word));
    let names_a_file = |cell: &&String| {
        vitrine_record::has_picture_ending(cell) && !cell.contains(' ') || is_web_address(cell)
    };
    let has_numbers = || {
        filled
            .iter()
            .any(|cell| cell.ends_with(|last: char| last.is_ascii_digit()))
    };
    let are_names =
        roles(cells).any(|role| role == Role::Title) && known_names(cells) >= 3 && !has_numbers();
    cells.first().is_some_and(|first| first == "Field name")
        || !filled.iter().any(names_a_file)
            && (are_names || 2 * filled.iter().filter(is_help).count() > filled.len())
}

/// Adds a column, numbered if there is one of that name already.
pub(crate) fn add_column(columns: &mut Vec<Column>, name: &str) {
    let name = Vec::from_iter(name.split_whitespace()).join(" ");
    let mut labels = [name.clone()]
        .into_iter()
        .chain((2..).map(|number| format!("{name} ({number})")));
    let is_free = |label: &String| {
        let field = Column::field_for(label);
        !columns.iter().any(|column| column.field == field)
    };
    let label = labels.find(is_free).unwrap_or_default();
    columns.push(Column {
        field: Column::field_for(&label),
        label,
        ..Column::default()
    });
}

/// The first row with the most known names; or, where names are unknown, the first that is not nearly empty.
fn position(first: &[Cells], known_names: fn(&[String]) -> usize) -> Option<usize> {
    let filled = |(_, cells): &Cells| cells.iter().filter(|cell| !cell.is_empty()).count();
    let widest = first.iter().map(filled).max()?;
    let first_wide = first.iter().position(|row| filled(row) * 2 > widest)?;
    let most = first.iter().map(|(_, cells)| known_names(cells)).max()?;
    // Values such as "Image" and "Photo" are known names too, but in few of a row's cells.
    let is_named = |(at, row): &(usize, &Cells)| {
        known_names(&row.1) == most
            && most >= 2
            && (*at <= first_wide
                || most > known_names(&first[first_wide].1) + 1 && most * 2 >= filled(row))
    };
    Some(
        first
            .iter()
            .enumerate()
            .find(is_named)
            .map_or(first_wide, |(at, _)| at),
    )
}

/// The heading of a column that has none. Its field is made from this and is stored, so it cannot be reworded.
fn letters(at: usize) -> String {
    let letter = |at: usize| char::from(b'A' + (at % 26) as u8);
    format!(
        "Column {}{}",
        String::from_iter((at / 26).checked_sub(1).map(letter)),
        letter(at)
    )
}
