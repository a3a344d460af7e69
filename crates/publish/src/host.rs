//! What this crate asks of the outside world.

use std::time::Duration;

use vitrine_flickr::{Stamp, Transport};
use vitrine_harvest::{Access, ImageError, ImageSource, Suspicion};
use vitrine_picture::{Fingerprint, Request};

use crate::budget::{Budget, BudgetWatch};
use crate::clock::Moment;
use crate::decided::InForce;

/// A picture whose longer side has fewer pixels than this looks poor on Flickr.
pub const SMALL_BELOW: u32 = 800;

pub fn is_small((width, height): (u32, u32)) -> bool {
    width.max(height) < SMALL_BELOW
}

/// A file that is fit to send: within the size limit, and with no metadata but its credit.
pub struct PhotoFile<F> {
    pub file: F,
    pub extension: &'static str,
    pub size: (u32, u32),
    pub fingerprint: Fingerprint,
    pub suspicion: Option<Suspicion>,
}

/// HTTP to Flickr, images, a clock and storage. Tests supply one that crashes and loses replies.
#[expect(
    async_fn_in_trait,
    reason = "a page has one thread, so futures need not be Send"
)]
pub trait Host: Transport<File: Clone> + 'static {
    /// Both clocks. Waits are measured by the steady one.
    fn moment(&self) -> Moment;

    /// A number below `limit`, which another browser cannot be expected to draw too.
    fn random_below(&self, limit: u32) -> u32;

    async fn sleep(&self, duration: Duration);

    /// Lets the page handle input, in the middle of long work.
    async fn give_way(&self);

    fn is_online(&self) -> bool;

    fn stamp(&self) -> Stamp;

    /// Fetches the picture, and makes of it the file that `request` asks for.
    async fn image(
        &self,
        source: &ImageSource,
        request: &Request,
    ) -> Result<PhotoFile<Self::File>, ImageError>;

    /// Whether the repository lets everyone see this picture.
    async fn access(&self, source: &ImageSource) -> Access;

    /// Whether the picture's server answers at all. What was found not to work there is tried afresh afterwards.
    async fn answers(&self, source: &ImageSource) -> bool;

    /// Puts all of these ledger rows on disk, or none. Writes take effect in the order of the calls.
    async fn store(&self, rows: Vec<(String, String)>) -> Result<(), String>;

    /// Whether a ledger row with this key is on disk.
    async fn has_row(&self, key: &str) -> Result<bool, String>;

    /// What people have decided. A colleague's decision may arrive at any moment of a run.
    fn in_force(&self) -> &InForce;

    /// The stored budget. It is read afresh for every call, since other tabs spend from it too.
    fn budget(&self) -> Budget;

    /// What this page last saw of the budget. All of the page's sessions share it.
    fn budget_watch(&self) -> &BudgetWatch;

    /// Stores the budget, and tells whether that worked.
    fn store_budget(&self, budget: &Budget) -> bool;

    /// Something that the page shows has changed. The host must not call back into the session.
    fn changed(&self);
}
