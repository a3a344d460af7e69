//! Each Flickr account's ledger in the database, whether or not that account is signed in.

use std::collections::BTreeSet;
use std::rc::Rc;

use vitrine_flickr::UserId;
use vitrine_publish::Ledger;
use vitrine_publish::decided::Deed;

use crate::base::Failure;
use crate::platform::{DatabaseError, Platform, Table, Write};
use crate::stored::Decided;

/// The ledger, with what the journal says of its photos.
pub(crate) async fn read<P: Platform>(
    platform: &P,
    decided: &Rc<Decided<P>>,
    account: &UserId,
) -> Result<Ledger, Failure> {
    let rows = platform
        .texts(Table::Ledger, &key(account, ""))
        .await
        .map_err(Failure::LedgerUnreadable)?;
    let mut ledger = Ledger::read(rows).map_err(Failure::quoting)?;
    let earlier = ledger.decisions_unknown_to(decided.in_force());
    if !earlier.is_empty() {
        decided
            .take_in((Deed::Migrate, ""), earlier, Vec::new())
            .await
            .map_err(Failure::JournalUnreadable)?;
    }
    ledger.follow_journal(decided.in_force());
    Ok(ledger)
}

pub(super) async fn store(
    platform: &impl Platform,
    account: &UserId,
    rows: Vec<(String, String)>,
) -> Result<(), DatabaseError> {
    let writes = rows
        .into_iter()
        .map(|(row, text)| Write::Text(key(account, &row), text));
    platform.write(Table::Ledger, writes.collect()).await
}

/// Gives the number of photos that the exported ledger added. The caller holds the right to publish.
pub(crate) async fn import<P: Platform>(
    platform: &P,
    decided: &Rc<Decided<P>>,
    account: &UserId,
    text: &str,
) -> Result<usize, Failure> {
    let (added, rows) = read(platform, decided, account)
        .await?
        .import(text, account)
        .map_err(Failure::quoting)?;
    store(platform, account, rows)
        .await
        .map_err(Failure::NothingImported)?;
    // What an earlier release decided about those photos thereby enters the journal.
    read(platform, decided, account).await.map(|_| added)
}

/// The accounts that have rows under any of these keys. Only an account's id has an `@`.
pub(crate) fn accounts<'a>(keys: impl Iterator<Item = &'a str>) -> BTreeSet<UserId> {
    let starts = keys.filter_map(|key| Some(key.split_once('\n')?.0));
    starts
        .filter(|start| start.contains('@'))
        .map(UserId::from)
        .collect()
}

pub(super) fn key(account: &UserId, row: &str) -> String {
    format!("{account}\n{row}")
}
