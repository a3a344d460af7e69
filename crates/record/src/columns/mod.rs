//! Columns of a spreadsheet or an export, and labels of a IIIF manifest: what each one is taken for.

mod access;
mod closed;
mod guess;
mod heading;
mod names;
mod vocabulary;
mod words;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

pub use self::access::{access_role, could_mean_either, means_open};
pub use self::closed::{begins_as_closed, is_about_access, says_closed};
pub use self::guess::guess_columns;
pub use self::heading::{Heading, Nuance};

/// Begins the name of the field that holds a column's value as it came.
const PREFIX: &str = "column:";

/// What a column says of its item.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Role {
    #[default]
    Unused,
    Title,
    Date,
    /// Whether the date is only approximate.
    Approximate,
    Creator,
    Description,
    /// It goes into the description after the column's name.
    Line,
    Subject,
    Rights,
    Link,
    Picture,
    Identifier,
    /// The identifier of the row of which this one is a page.
    Parent,
    /// The item's number in CONTENTdm.
    Pointer,
    Latitude,
    Longitude,
    Coordinates,
    Restricted,
    Public,
    // The default rules show none of the rest, but a library's own may name them.
    Coverage,
    Type,
    Format,
    Source,
    Publisher,
    Contributor,
    Language,
    Relation,
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Column {
    /// Its name in a record, such as `column:date-original`.
    pub field: String,
    pub label: String,
    pub samples: Vec<String>,
    pub guess: Role,
    /// Format 1 of the marker does not know it for an identifier, a picture or a link. So that no marker changes, it
    /// counts in a row's marker only where the columns that format 1 knows give nothing.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_stand_in: bool,
}

/// What the user chose for the columns of one kind of sheet, in place of the guesses.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct ColumnChoices {
    /// The fields of all the sheet's columns, by which it is known again. For IIIF, the server's name.
    pub of: Vec<String>,
    pub roles: BTreeMap<String, Role>,
}

impl Column {
    /// The field for a column of this name. Capitals, spaces and punctuation make no difference to it.
    pub fn field_for(label: &str) -> String {
        let label = vitrine_accents::composed(label).to_lowercase();
        let words = label
            .split(|character: char| !character.is_alphanumeric())
            .filter(|word| !word.is_empty());
        format!("{PREFIX}{}", Vec::from_iter(words).join("-"))
    }

    pub fn is_field(name: &str) -> bool {
        name.starts_with(PREFIX)
    }
}

impl ColumnChoices {
    /// The choices for a sheet with these columns. It may have gained or lost a few since they were made.
    /// Another sheet's choices never publish a column, but those that keep one back hold for all.
    pub fn for_sheet(all: &[Self], of: &[String]) -> BTreeMap<String, Role> {
        let likeness = |choices: &&Self| {
            let shared = of.iter().filter(|field| choices.of.contains(field)).count();
            100 * shared / of.len().max(choices.of.len()).max(1)
        };
        let mut roles = BTreeMap::new();
        let own = all
            .iter()
            .max_by_key(likeness)
            .filter(|choices| likeness(choices) >= 75);
        let kept_back = all
            .iter()
            .flat_map(|choices| &choices.roles)
            .filter(|(_, role)| **role == Role::Unused);
        for (field, role) in kept_back.chain(own.into_iter().flat_map(|choices| &choices.roles)) {
            roles.insert(field.clone(), *role);
        }
        roles
    }
}
