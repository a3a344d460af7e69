//! What this crate asks of the outside world.

use std::time::Duration;

use vitrine_flickr::{Stamp, Transport};
use vitrine_harvest::{Access, ImageError, ImageSource};

use crate::{Budget, LocalTime};

/// HTTP to Flickr, images, a clock and storage. Tests supply one that crashes and loses replies.
#[expect(
    async_fn_in_trait,
    reason = "a page has one thread, so futures need not be Send"
)]
pub trait Host: Transport<File: Clone> + 'static {
    fn now(&self) -> LocalTime;

    async fn sleep(&self, duration: Duration);

    fn is_online(&self) -> bool;

    fn stamp(&self) -> Stamp;

    /// The picture, and its file extension.
    async fn image(
        &self,
        source: &ImageSource,
        limit: u32,
    ) -> Result<(Self::File, &'static str), ImageError>;

    /// Whether the repository lets everyone see this picture.
    async fn access(&self, source: &ImageSource) -> Access;

    /// Whether the picture's server answers at all. What was found not to work there is tried afresh afterwards.
    async fn answers(&self, source: &ImageSource) -> bool;

    /// Puts all of these ledger rows on disk, or none. Writes take effect in the order of the calls.
    async fn store(&self, rows: Vec<(String, String)>) -> Result<(), String>;

    /// The stored budget. It is read afresh for every call, since other tabs spend from it too.
    fn budget(&self) -> Budget;

    /// Stores the budget, and tells whether that worked.
    fn store_budget(&self, budget: &Budget) -> bool;

    /// Something that the page shows has changed. The host must not call back into the session.
    fn changed(&self);
}
