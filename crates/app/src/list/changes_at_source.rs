//! Asks a repository what has changed in a collection that is not open. The browser's copy stays as it is.

use async_trait::async_trait;
use vitrine_harvest::{Catalogue, Completeness, ListPage, Sink};

use super::cache::Cache;
use super::{OpenList, Origin};
use crate::platform::Platform;

struct Counter<'a> {
    known: &'a Catalogue,
    changes: usize,
}

impl<P: Platform> OpenList<P> {
    /// How many records are new, edited or deleted since the collection was last loaded here. `None` if it never was
    /// loaded whole, or the repository does not say.
    pub(crate) async fn changes_at_source(&self, origin: &Origin) -> Option<usize> {
        let cache = Cache::open(&self.context, &origin.cache_name(&self.settings.get())?).await;
        let cursor = Some(cache.head.cursor.clone())
            .filter(|cursor| cursor.is_complete() && !cursor.is_short())?;
        let mut known = Catalogue::default();
        for number in 0..cache.head.batches {
            known.apply(cache.batch(number).await?);
        }
        let (source, mut counter) = (
            self.source(origin).await,
            Counter {
                known: &known,
                changes: 0,
            },
        );
        let listed = source
            .list(
                &self.context.platform,
                cursor,
                known.records(),
                &mut counter,
            )
            .await;
        (listed == Completeness::Complete).then_some(counter.changes)
    }
}

#[async_trait(?Send)]
impl Sink for Counter<'_> {
    async fn take(&mut self, ListPage { batch, .. }: ListPage) {
        let known = |identifier: &str| {
            self.known
                .position(identifier)
                .map(|at| &self.known.records()[at])
        };
        let edited = batch
            .records
            .iter()
            .filter(|record| !record.is_outline() && known(record.identifier()) != Some(record));
        self.changes += edited.count()
            + batch
                .deleted
                .iter()
                .filter(|identifier| known(identifier).is_some())
                .count();
    }
}
