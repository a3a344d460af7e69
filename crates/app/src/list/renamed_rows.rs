//! Rows whose keys have changed only because a cell is read better than format 1 read it. Their corrections follow
//! with no question.

use std::rc::Rc;

use vitrine_harvest::{FORMER_KEY, Identity, Record};
use vitrine_journal::Value;
use vitrine_publish::decided::{Deed, Topic, record_key};

use super::OpenList;
use crate::platform::Platform;

pub(super) struct RenamedRow {
    former: String,
    record: Record,
}

impl<P: Platform> OpenList<P> {
    pub(super) fn follow_renamed_rows(&self) {
        let (list, in_force) = (self.read(), self.settings.decided().in_force());
        if list.sheet().is_none() || list.status.is_loading() {
            return;
        }
        let renamed = self.renamed.get(list.editions.listed(), || {
            Rc::new(renamed_among(list.records()))
        });
        let mut decisions = Vec::new();
        // Two sheets that name no pictures may both count from 1.
        let is_this_sheets = |row: &&RenamedRow| {
            in_force.record_note(&row.former).is_some_and(|note| {
                note.sheet.is_empty()
                    || row.record.first(&[FORMER_KEY]).is_none()
                    || note.sheet == list.note_of(&row.record).sheet
            })
        };
        for RenamedRow { former, record } in renamed.iter().filter(is_this_sheets) {
            let now = record_key(record);
            let is_same = Topic::SameRow {
                former: former.clone(),
                now: now.clone(),
            };
            if in_force.values(&is_same) == [Value::Undecided] {
                decisions.extend(in_force.copied(former, &now, Some(&list.note_of(record))));
                decisions.push((is_same, Value::of(&true)));
            }
        }
        if !decisions.is_empty() {
            self.describe(Deed::Note, decisions);
        }
    }
}

fn renamed_among(records: &[Record]) -> Vec<RenamedRow> {
    let renamed = |record: &Record| {
        if let Some(former) = record.first(&[FORMER_KEY]) {
            return Some(RenamedRow {
                former: former.to_owned(),
                record: record.clone(),
            });
        }
        let (former, now) = record.renamed_pictures().into_iter().next()?;
        // The key of one of several pictures goes on after its record's.
        let more = now.key.strip_prefix(&Identity::of(record).key)?;
        Some(RenamedRow {
            former: format!("{}/{}", former.site, former.key.strip_suffix(more)?),
            record: record.clone(),
        })
    };
    records.iter().filter_map(renamed).collect()
}
