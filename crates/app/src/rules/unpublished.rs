//! The columns of a sheet, or the labels of manifests, whose values go into no photo.

use vitrine_harvest::{Column, Role, element};

use super::Mapping;
use crate::platform::Platform;

impl<P: Platform> Mapping<P> {
    /// `columns` are those that hold anything, with their uses. It gives labels.
    pub(crate) fn unpublished(&self, columns: &[(Column, Role)]) -> Vec<String> {
        let (mapper, list) = (self.mapper(), self.list.read());
        let Some(first) = list.records().first() else {
            return Vec::new();
        };
        let rules = mapper.mapping(mapper.alias_of(first));
        let is_left_out = |(column, role): &&(Column, Role)| {
            let is_shown_by_its_use = match (role, element(*role)) {
                (Role::Unused, _) => false,
                // These say which item it is, or which picture, and are not meant to be read.
                (Role::Identifier | Role::Picture | Role::Pointer | Role::Parent, _) => {
                    list.is_table()
                }
                (_, Some(element)) => rules.shows(&["dc:", element].concat()),
                (_, None) => true,
            };
            !is_shown_by_its_use && !rules.shows(&column.field)
        };
        columns
            .iter()
            .filter(is_left_out)
            .map(|(column, _)| {
                if column.label.is_empty() {
                    column.samples.concat()
                } else {
                    column.label.clone()
                }
            })
            .filter(|label| !label.is_empty())
            .collect()
    }
}
