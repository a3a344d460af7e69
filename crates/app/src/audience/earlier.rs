//! Moves into the journal the marks and the totals that an earlier release kept in rows of their own.

use std::rc::Rc;

use vitrine_publish::decided::{Deed, NewsMark};

use super::finds::PhotoNews;
use super::marks;
use super::news::NEWS_PREFIX;
use super::numbers::Visit;
use crate::command::Mark;
use crate::platform::{DatabaseError, Platform, Table, Write};
use crate::stored::{Decided, JOURNAL_PREFIX, versioned};

const VISIT_PREFIX: &str = "visit\n";

/// The rows stay as they are. Doing it again would add nothing, and is spared only for the time that it takes.
pub(crate) async fn migrate<P: Platform>(
    platform: &P,
    decided: &Rc<Decided<P>>,
) -> Result<(), DatabaseError> {
    let done = format!("{JOURNAL_PREFIX}has-news");
    if platform.text(Table::Ledger, &done).await?.is_some() {
        return Ok(());
    }
    let (mut marked, mut totals) = (Vec::new(), Vec::new());
    for (key, text) in platform.texts(Table::Ledger, NEWS_PREFIX).await? {
        // A row that cannot be read is reported under On Flickr.
        let (Some((account, _)), Ok(photo)) =
            (key.split_once('\n'), versioned::decode::<PhotoNews>(&text))
        else {
            continue;
        };
        for find in &photo.finds {
            let mark = match find.mark {
                Some(Mark::Useful) => NewsMark::Useful,
                Some(Mark::Done) => NewsMark::Done,
                Some(Mark::New) | None => continue,
            };
            marked.push(marks::decision(account, &photo.id, &find.key(), mark, true));
        }
    }
    for (key, text) in platform.texts(Table::Ledger, VISIT_PREFIX).await? {
        if let (Some((account, _)), Ok(visit)) =
            (key.split_once('\n'), versioned::decode::<Visit>(&text))
        {
            totals.push(visit.decision(account));
        }
    }

    if marked.is_empty() && totals.is_empty() {
        return Ok(());
    }
    decided
        .take_in((Deed::Migrate, ""), marked, Vec::new())
        .await?;
    decided
        .take_in((Deed::Note, ""), totals, Vec::new())
        .await?;
    decided.saved().await?;
    platform
        .write(
            Table::Ledger,
            vec![Write::Text(done, r#"{"version":1}"#.into())],
        )
        .await
}
