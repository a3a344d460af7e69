//! "Fetch everything again": the new list is gathered out of sight, and takes the old one's place only once it is
//! whole.

use async_trait::async_trait;
use vitrine_harvest::{Completeness, Cursor, Gap, ListPage, Sink, Source};

use super::{OpenList, Phase};
use crate::platform::Platform;

impl<P: Platform> OpenList<P> {
    /// The pages of the new list, unless that is not whole; and what its source said at the end.
    pub(super) async fn gather_anew(
        &self,
        source: &dyn Source<P>,
    ) -> (Option<Vec<ListPage>>, Completeness) {
        self.contents.borrow_mut().status.phase = Phase::Replacing;
        self.context.changed();
        let mut gathered = Gathered::default();
        let completeness = source
            .list(
                &self.context.platform,
                Cursor::default(),
                &[],
                &mut gathered,
            )
            .await;
        let is_whole = matches!(
            completeness,
            Completeness::Complete | Completeness::Incomplete(Gap::Excerpt)
        );
        (is_whole.then_some(gathered.0), completeness)
    }
}

#[derive(Default)]
struct Gathered(Vec<ListPage>);

#[async_trait(?Send)]
impl Sink for Gathered {
    async fn take(&mut self, page: ListPage) {
        self.0.push(page);
    }
}
