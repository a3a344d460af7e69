//! What this crate asks of the outside world.

use std::time::Duration;

use vitrine_text::Decoder;

/// The largest XML or JSON reply, or saved file, that is read.
pub const MAX_REPLY_BYTES: usize = 100 << 20;
/// The largest image that is fetched.
pub const MAX_IMAGE_BYTES: usize = 1000 << 20;
/// How much of an image [`Download::head`] holds: enough to get past a JPEG's embedded profiles.
pub const HEAD_BYTES: usize = 256 << 10;

/// HTTP as a web page has it, and a timer.
#[expect(
    async_fn_in_trait,
    reason = "a page has one thread, so futures need not be Send"
)]
pub trait Web: Decoder {
    /// Image bytes, which stay outside the program's memory.
    type Blob;

    /// Fetches text of at most [`MAX_REPLY_BYTES`], giving up after `timeout` without progress.
    async fn get(&self, url: &str, timeout: Duration) -> Result<Reply, NoReply>;

    /// Fetches an image of at most [`MAX_IMAGE_BYTES`].
    async fn download(&self, url: &str, timeout: Duration)
    -> Result<Download<Self::Blob>, NoReply>;

    /// Whether any server answers at `url`, even one whose reply the page may not read.
    async fn answers(&self, url: &str) -> bool;

    /// The first [`HEAD_BYTES`] of an image, without fetching the rest.
    async fn head(&self, url: &str) -> Option<Vec<u8>>;

    /// The first [`HEAD_BYTES`] of a file of the user's.
    async fn start_of(&self, file: &Self::Blob) -> Option<Vec<u8>>;

    async fn sleep(&self, duration: Duration);

    /// Whether the page came over https, and so may not fetch from http.
    fn is_https(&self) -> bool;
}

/// A reply whose body was read.
#[derive(Debug, Clone, Default)]
pub struct Reply {
    pub status: u16,
    pub content_type: Option<String>,
    pub retry_after: Option<String>,
    pub body: Vec<u8>,
}

/// A reply whose body should be an image.
#[derive(Debug)]
pub struct Download<B> {
    pub status: u16,
    /// The first [`HEAD_BYTES`] of the body.
    pub head: Vec<u8>,
    pub blob: B,
}

/// Why there is nothing to read.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum NoReply {
    /// The server is down or does not let pages read it. Browsers do not say which.
    Unreadable,
    TimedOut,
    TooLarge,
    /// The relay refused the request or could not reach the server, in its own words.
    Relay(String),
}
