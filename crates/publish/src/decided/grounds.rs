//! What a batch's texts and choice of rows rested on, apart from corrections. A batch may wait for days to be resumed
//! or made public, and must not then show what has been withheld meanwhile.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use vitrine_journal::Id;
use vitrine_rules::{RuleSet, Rules};

use super::in_force::InForce;
use super::records::sheet_key;
use super::topic::{Kind, SheetPart, Topic};

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Grounds {
    /// The collection whose rules it followed, and the ids of their lines.
    alias: String,
    lines: BTreeSet<String>,
    /// The id of its sheet, with a digest of that sheet's contents and of its columns' uses.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    sheet: Option<(String, Id)>,
    /// The values of its columns about access that had been let through.
    #[serde(default, skip_serializing_if = "BTreeSet::is_empty")]
    opened: BTreeSet<(String, String)>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum LostGround {
    LineDeleted,
    SheetChanged,
}

/// The part of a sheet's looks that changes with any of its cells.
#[derive(Deserialize)]
struct Contents {
    contents: Id,
}

impl Grounds {
    pub fn new(alias: &str, sheet: Option<&str>, rules: &Rules, in_force: &InForce) -> Self {
        let own = sheet
            .map(sheet_key)
            .filter(|key| rules.collections.contains_key(key));
        Self {
            alias: alias.to_owned(),
            opened: sheet
                .map(|sheet| in_force.opened_values(sheet))
                .unwrap_or_default(),
            lines: rules
                .for_collection(own.as_deref().unwrap_or(alias))
                .iter()
                .flat_map(RuleSet::line_ids)
                .collect(),
            sheet: sheet.map(|sheet| (sheet.to_owned(), digest_of_sheet(sheet, in_force))),
        }
    }

    pub fn lost(&self, rules: &Rules, in_force: &InForce) -> Option<LostGround> {
        let sheet = self.sheet.as_ref().map(|(sheet, _)| sheet.as_str());
        let now = Self::new(&self.alias, sheet, rules, in_force);
        (now.sheet != self.sheet || !self.opened.is_subset(&now.opened))
            .then_some(LostGround::SheetChanged)
            .or((!self.lines.is_subset(&now.lines)).then_some(LostGround::LineDeleted))
    }
}

fn digest_of_sheet(sheet: &str, in_force: &InForce) -> Id {
    let looks = Topic::Sheet {
        sheet: sheet.to_owned(),
        part: SheetPart::Looks,
    };
    let versions = in_force.read_all::<Contents>(&looks).into_iter().flatten();
    let mut parts = BTreeSet::from_iter(versions.map(|version| version.contents.to_string()));
    for topic in in_force.topics(Kind::Column, &[sheet]) {
        let roles = in_force.read_all::<String>(&topic).into_iter().flatten();
        if let Topic::Column { field, .. } = topic {
            parts.extend(roles.map(|role| format!("{field}={role}")));
        }
    }
    Id::of_content(parts.iter().map(String::as_str))
}
