//! Rows whose keys have changed only because a cell is read better than format 1 read it. Their corrections follow
//! with no question.

use std::rc::Rc;

use vitrine_harvest::{Identity, Record};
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
        for RenamedRow { former, record } in renamed
            .iter()
            .filter(|row| in_force.record_note(&row.former).is_some())
        {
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
