//! What a sheet is known again by. Its file's name would not do, since many sheets share one, and nor would its
//! columns. So it is known by its rows, of which a sample of digests is kept.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use vitrine_harvest::{Record, Role, Table};
use vitrine_journal::Id;
use vitrine_rules::Digest;

use crate::base::Slices;
use crate::platform::Platform;

const SAMPLED: usize = 200;

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Looks {
    /// The name of the file, for people to know it by.
    pub(crate) title: String,
    pub(super) columns: Vec<String>,
    pub(crate) length: usize,
    /// Each row's identifier and file name, which its marker is made from.
    pub(super) keys: Sample,
    pub(super) texts: Sample,
    /// Both together.
    pub(super) rows: Sample,
    /// All of each row's cells, as format 1 read them. Unlike the others, it stays the same when they are read better.
    pub(super) cells: Sample,
    /// It changes with any cell.
    pub(super) contents: Option<Id>,
    /// The ids of sheets that it may be a version of, until someone says.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(super) may_be: Vec<String>,
    /// The id of the sheet that someone has said it is a version of.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) same_as: Option<String>,
}

/// The lowest digests of a set. Two sets that share much have samples that do.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub(super) struct Sample(BTreeSet<Digest>);

impl Looks {
    /// It goes by the columns' guessed uses, which no choice of the user's changes.
    pub(super) async fn of(
        title: &str,
        table: &Table,
        rows: &[Record],
        platform: &impl Platform,
    ) -> Self {
        let guesses = table
            .columns
            .iter()
            .filter(|column| !column.is_stand_in || column.guess == Role::Picture);
        let guesses = Vec::from_iter(guesses.map(|column| (column.field.as_str(), column.guess)));
        let fields_of = |roles: &[Role]| {
            let of_role = |wanted: &Role| {
                (
                    *wanted,
                    Vec::from_iter(
                        guesses
                            .iter()
                            .filter(|(_, role)| role == wanted)
                            .map(|(field, _)| *field),
                    ),
                )
            };
            Vec::from_iter(roles.iter().map(of_role))
        };
        let [keys, links, texts] = [
            [Role::Identifier, Role::Picture],
            [Role::Link, Role::Pointer],
            [Role::Title, Role::Description],
        ]
        .map(|roles| fields_of(&roles));
        let mut looks = Self {
            title: title.to_owned(),
            columns: table.fields(),
            length: rows.len(),
            ..Self::default()
        };
        let (mut slices, mut all) = (Slices::new(platform), BTreeSet::new());
        for row in rows {
            let cells = |fields: &[(Role, Vec<&str>)]| {
                let cells = fields
                    .iter()
                    .filter_map(|(role, fields)| Some((role, row.first(fields)?)))
                    .map(|(role, cell)| match role {
                        // A scan keeps its marker in another format.
                        Role::Picture => cell.rsplit_once('.').map_or(cell, |(stem, _)| stem),
                        _ => cell,
                    });
                Some(Vec::from_iter(cells).join(" ")).filter(|text| !text.is_empty())
            };
            let former = Table::former_row(row);
            let whole = Vec::from_iter(
                former
                    .as_ref()
                    .unwrap_or(row)
                    .fields()
                    .map(|(_, cell)| cell),
            )
            .join(" ");
            let key = cells(&keys).or_else(|| cells(&links));
            let text = cells(&texts).unwrap_or_else(|| whole.clone());
            looks.keys.add(key.as_deref().unwrap_or(&text));
            looks
                .rows
                .add(&[key.as_deref().unwrap_or_default(), &text].join(" "));
            looks.texts.add(&text);

            looks.cells.add(&whole);
            // The order of the rows does not count.
            let digest = Id::of_content(row.fields().flat_map(|(field, cell)| [field, cell]));
            all.insert(digest.to_string());
            slices.pause().await;
        }
        looks.contents = Some(Id::of_content(all.iter().map(String::as_str)));
        looks
    }

    pub(crate) fn is_a_version(&self) -> bool {
        self.same_as.is_some()
    }

    /// The id that every browser gives to a sheet that it first sees like this.
    pub(super) fn id(&self) -> String {
        let digests = self.cells.0.iter().map(Digest::to_string);
        let parts = Vec::from_iter(digests.chain([self.length.to_string()]));
        Id::of_content(parts.iter().map(String::as_str)).to_string()
    }

    /// In percent, how many rows of the shorter sheet the other has too. Half of them make them one sheet.
    pub(super) fn shared_rows(&self, other: &Self) -> usize {
        self.rows
            .shared(&other.rows)
            .max(self.cells.shared(&other.cells))
    }

    /// Whether this may be only some rows of the other, and not that sheet after rows were withdrawn from it.
    pub(super) fn may_be_excerpt_of(&self, other: &Self) -> bool {
        2 * self.length < other.length || self.length < other.length && self.title != other.title
    }

    /// Whether some of their rows would get the same markers, unless the sheets have different names.
    pub(super) fn collides_with(&self, other: &Self) -> bool {
        self.keys.0.intersection(&other.keys.0).next().is_some()
    }

    /// Whether one could be the other after much editing.
    pub(super) fn resembles(&self, other: &Self) -> bool {
        self.title == other.title
            || self.collides_with(other)
            || self.texts.shared(&other.texts) >= 50
    }
}

impl Sample {
    fn add(&mut self, text: &str) {
        let digest = Digest::of(text);
        if self.0.len() < SAMPLED || self.0.last().is_some_and(|last| digest < *last) {
            self.0.insert(digest);
        }
        if self.0.len() > SAMPLED {
            self.0.pop_last();
        }
    }

    /// In percent of the smaller. Beyond a full sample's last digest, nothing is known of its set.
    fn shared(&self, other: &Self) -> usize {
        let ends = [self, other]
            .into_iter()
            .filter(|sample| sample.0.len() == SAMPLED);
        let end = ends.filter_map(|sample| sample.0.last()).min();
        let known = |sample: &Self| {
            sample
                .0
                .iter()
                .filter(|digest| end.is_none_or(|end| *digest <= end))
                .count()
        };
        100 * self.0.intersection(&other.0).count() / known(self).min(known(other)).max(1)
    }
}
