//! Keeps the list of a large account's photos, so that a later visit asks Flickr only for what has changed.
//! It is a cache: whatever cannot be stored or read here is read from Flickr again.

use std::rc::Rc;

use futures_util::lock::Mutex;
use futures_util::{StreamExt, stream};
use serde::{Deserialize, Serialize};
use vitrine_publish::{CallError, Held, Holdings, Host, LocalTime, Session, Snapshot};

use crate::base::Context;
use crate::platform::{Platform, Table, Write};

const PHOTOS_IN_A_ROW: usize = 500;
/// Asked for together, so that each does not wait its turn behind the checking of the records.
const ROWS_AHEAD: usize = 6;
const HEAD: &str = "head";

pub(super) struct Snapshots<P: Platform> {
    context: Rc<Context<P>>,
    /// With its account's id. One who asks while another is reading waits, and then has only the changes to read.
    latest: Mutex<Option<(String, Rc<Snapshot>)>>,
}

/// How much of the account is asked for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Depth {
    Changes,
    /// Only this gives fresh numbers of views.
    Everything,
}

/// Of the photos as they were all read, or of those that have changed since. Each is written with its rows at once.
#[derive(Serialize, Deserialize)]
struct Head {
    counted: LocalTime,
    whole_until: u64,
    rows: usize,
}

impl<P: Platform> Snapshots<P> {
    pub(super) fn new(context: &Rc<Context<P>>) -> Self {
        Self {
            context: context.clone(),
            latest: Mutex::default(),
        }
    }

    pub(super) async fn take(
        &self,
        session: &Session<impl Host>,
        account: String,
        depth: Depth,
    ) -> Result<Rc<Snapshot>, CallError> {
        let (platform, mut latest) = (&self.context.platform, self.latest.lock().await);
        let prefix = format!("account.1\n{account}\n");
        let earlier = latest
            .clone()
            .filter(|(owner, _)| *owner == account)
            .map(|(_, snapshot)| snapshot);
        let stored = head(platform, &prefix).await;
        // Another tab may have read everything since.
        let is_newer = |stored: &&Head| {
            earlier
                .as_ref()
                .is_none_or(|own| own.counted < stored.counted)
        };
        let mut snapshot = match stored.as_ref().filter(is_newer) {
            _ if depth == Depth::Everything => session.snapshot(None).await?,
            Some(stored) => {
                let changed = head(platform, &rows_key(&prefix, stored.counted, "changed")).await;
                let whole_until = changed.as_ref().unwrap_or(stored).whole_until;
                session
                    .snapshot_after(Some(whole_until), load(platform, &prefix, stored))
                    .await?
            }
            None => session.snapshot(earlier.as_deref()).await?,
        };
        let gone = platform
            .text(Table::Records, &gone_key(&account))
            .await
            .ok()
            .flatten();
        snapshot.gone = gone
            .and_then(|text| serde_json::from_str(&text).ok())
            .unwrap_or_default();
        let snapshot = Rc::new(snapshot);
        if snapshot.is_whole() {
            *latest = Some((account, snapshot.clone()));
            let (context, snapshot) = (self.context.clone(), snapshot.clone());
            if stored.is_some() || snapshot.is_worth_keeping() {
                let counted = stored.map(|stored| stored.counted);
                self.context.spawn(async move {
                    store(&context.platform, &prefix, &snapshot, counted).await
                });
            }
        }
        Ok(snapshot)
    }

    /// Each of those has cost a call, which the next visit is spared.
    pub(super) async fn keep_gone(&self, account: &str, holdings: &Holdings) {
        if !holdings.gone.is_empty() {
            let row = Write::Text(
                gone_key(account),
                serde_json::to_string(&holdings.gone).unwrap_or_default(),
            );
            let _ = self.context.platform.write(Table::Records, vec![row]).await;
        }
    }
}

fn gone_key(account: &str) -> String {
    format!("gone.1\n{account}")
}

async fn head(platform: &impl Platform, prefix: &str) -> Option<Head> {
    serde_json::from_str(
        &platform
            .text(Table::Records, &format!("{prefix}{HEAD}"))
            .await
            .ok()??,
    )
    .ok()
}

/// The keys name the time of the reading, so rows of two readings are never mixed.
fn rows_key(prefix: &str, counted: LocalTime, part: &str) -> String {
    format!("{prefix}{}\n{part}\n", counted.0)
}

async fn load(platform: &impl Platform, prefix: &str, head: &Head) -> Option<Snapshot> {
    let (mut photos, mut changes, mut whole_until) = (Vec::new(), Vec::new(), head.whole_until);
    let read = |row| async move {
        let key = format!("{}{row:06}", rows_key(prefix, head.counted, "all"));
        platform.text(Table::Records, &key).await.ok()?
    };
    let mut rows = stream::iter(0..head.rows).map(read).buffered(ROWS_AHEAD);
    while let Some(row) = rows.next().await {
        photos.extend(Snapshot::decode(&row?)?);
    }
    for (key, text) in platform
        .texts(Table::Records, &rows_key(prefix, head.counted, "changed"))
        .await
        .ok()?
    {
        if key == HEAD {
            whole_until = serde_json::from_str::<Head>(&text).ok()?.whole_until;
        } else {
            changes.extend(Snapshot::decode(&text)?);
            platform.give_way().await;
        }
    }
    Some(Snapshot::restored(
        head.counted,
        whole_until,
        photos,
        changes,
    ))
}

/// `stored` is the time of the reading that is stored already.
async fn store(
    platform: &impl Platform,
    prefix: &str,
    snapshot: &Snapshot,
    stored: Option<LocalTime>,
) {
    let writes = if !snapshot.is_worth_keeping() {
        vec![Write::Clear(prefix.to_owned())]
    } else if stored == Some(snapshot.counted) {
        let key = rows_key(prefix, snapshot.counted, "changed");
        replacing(platform, (&key, &key), snapshot, &snapshot.changed_photos()).await
    } else {
        replacing(
            platform,
            (prefix, &rows_key(prefix, snapshot.counted, "all")),
            snapshot,
            snapshot.photos(),
        )
        .await
    };
    let _ = platform.write(Table::Records, writes).await;
}

/// The writes that leave only a head and these photos under `prefix`.
async fn replacing(
    platform: &impl Platform,
    (prefix, rows_key): (&str, &str),
    snapshot: &Snapshot,
    photos: &[Rc<Held>],
) -> Vec<Write> {
    let head = Head {
        counted: snapshot.counted,
        whole_until: snapshot.whole_until,
        rows: photos.len().div_ceil(PHOTOS_IN_A_ROW),
    };
    let head = serde_json::to_string(&head).unwrap_or_default();
    let mut writes = vec![
        Write::Clear(prefix.to_owned()),
        Write::Text(format!("{prefix}{HEAD}"), head),
    ];
    for (row, photos) in photos.chunks(PHOTOS_IN_A_ROW).enumerate() {
        writes.push(Write::Text(
            format!("{rows_key}{row:06}"),
            Snapshot::encode(photos),
        ));
        platform.give_way().await;
    }
    writes
}
