//! Cells that show one thing and link to another.

use std::collections::BTreeSet;

use vitrine_record::{Heading, Role, has_picture_ending, is_web_address};

use super::{Grid, cell_mut};
use crate::header::Header;

/// In a column of links or pictures, a text such as "Open the scan" gives way to its link. Any other column's links
/// become a column of their own, which is not published unless the user says so, since they may be for staff.
pub(super) fn follow(grid: &mut Grid, header: &mut Header) {
    let is_below = |number: &usize| *number > header.number;
    let linking = BTreeSet::from_iter(
        grid.links
            .keys()
            .filter(|(number, _)| is_below(number))
            .map(|(_, column)| *column),
    );
    for column in linking {
        let Some(name) = header.names.get(column) else {
            continue;
        };
        let is_for_links = matches!(
            Heading::new(name).guess(&[]),
            Some(Role::Link | Role::Picture)
        );
        let (target, mut is_used) = (
            if is_for_links {
                column
            } else {
                header.names.len()
            },
            false,
        );
        for (number, cells) in &mut grid.rows[header.end..] {
            let says_it_itself = cells
                .get(column)
                .is_some_and(|text| is_web_address(text) || has_picture_ending(text));
            if let Some(link) = grid
                .links
                .get(&(*number, column))
                .filter(|_| !says_it_itself)
            {
                let former = std::mem::replace(cell_mut(cells, target), link.clone());
                grid.former.entry((*number, target)).or_insert(former);
                is_used = true;
            }
        }
        if is_used && !is_for_links {
            // Its field is made from this and is stored, so it cannot be reworded.
            header.names.push(format!("{name} (its hyperlink)"));
        }
    }
}
