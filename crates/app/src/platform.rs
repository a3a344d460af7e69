//! What the app asks of the outside world. A browser supplies it, and so do the tests.

#![expect(
    async_fn_in_trait,
    reason = "the app has one thread, so futures need not be Send"
)]

use std::time::Duration;

use futures_util::future::LocalBoxFuture;
use vitrine_flickr::{HttpRequest, HttpResponse};
use vitrine_harvest::{Reply, SheetCells, Web};
use vitrine_picture::{Request, Sketch};
use vitrine_publish::{LocalTime, PhotoFile};
use vitrine_rules::{Day, Imported};

pub trait Platform: Clock + Storage + Folders + Network + Page + 'static {}

impl<P: Clock + Storage + Folders + Network + Page + 'static> Platform for P {}

/// Time, and the thread on which the app's tasks run. Sleeping is part of [`Web`].
pub trait Clock {
    /// The computer's clock, which may be put forward or back at any moment.
    fn now(&self) -> LocalTime;

    /// The time that was seen to pass since the page was loaded. It never jumps, so waits are measured by it.
    fn elapsed(&self) -> Duration;

    /// The day where the user is.
    fn today(&self) -> Option<Day>;

    /// The day that it was, where the user is.
    fn day_of(&self, at: LocalTime) -> Day;

    /// A moment as the user would write it.
    fn clock_time(&self, at: LocalTime) -> String;

    /// Lets input and other tasks be handled.
    async fn give_way(&self);

    fn spawn(&self, task: LocalBoxFuture<'static, ()>);
}

/// Small items that are read at once, a database, and a lock that all tabs share.
///
/// A worker has no local storage, so a platform in one would keep a copy of the items.
pub trait Storage {
    /// The right to change Flickr, which is given up when this is dropped.
    type Lock: 'static;

    fn item(&self, area: Area, key: &str) -> Option<String>;

    /// Tells whether the value was stored.
    #[must_use]
    fn set_item(&self, area: Area, key: &str, value: &str) -> bool;

    fn remove_item(&self, area: Area, key: &str);

    fn item_keys(&self, area: Area) -> Vec<String>;

    /// Makes all of the changes or none. Writes take effect in the order of the calls.
    async fn write(&self, table: Table, writes: Vec<Write>) -> Result<(), DatabaseError>;

    /// A row that is not text is given as the empty text.
    async fn text(&self, table: Table, key: &str) -> Result<Option<String>, DatabaseError>;

    async fn bytes(&self, table: Table, key: &str) -> Result<Option<Vec<u8>>, DatabaseError>;

    /// Every key that starts with `prefix`, less that prefix, and its text, in key order.
    async fn texts(
        &self,
        table: Table,
        prefix: &str,
    ) -> Result<Vec<(String, String)>, DatabaseError>;

    /// Whether the browser has promised not to erase what is stored.
    async fn is_persistent(&self) -> bool;

    async fn lock(&self) -> Result<Self::Lock, LockError>;

    /// Removes the database and every item of Vitrine's. This tab stores nothing afterwards.
    async fn erase_everything(&self) -> Result<(), DatabaseError>;
}

/// The one folder on a shared drive that the user has let the page use.
pub trait Folders {
    type Folder: Folder + 'static;
    /// The right to use it, which is given up when this is dropped.
    type FolderLock: 'static;

    /// Not every browser lets a page write to a folder.
    fn has_folders(&self) -> bool;

    /// Has the user pick one, and remembers it. `None` if she thinks better of it.
    async fn pick_folder(&self) -> Result<Option<Self::Folder>, FolderError>;

    async fn remembered_folder(&self) -> Result<Option<Self::Folder>, FolderError>;

    async fn forget_folder(&self) -> Result<(), FolderError>;

    /// Waits until no other tab is using it.
    async fn lock_folder(&self) -> Self::FolderLock;
}

pub trait Folder {
    fn name(&self) -> String;

    /// The permission can lapse with a reload. Asking for it works only just after a click.
    async fn is_permitted(&self, asks: bool) -> bool;

    async fn file_names(&self) -> Result<Vec<String>, FolderError>;

    async fn read(&self, name: &str) -> Result<String, FolderError>;

    async fn write(&self, name: &str, text: &str) -> Result<(), FolderError>;

    async fn remove(&self, name: &str) -> Result<(), FolderError>;
}

/// The browser's name for what went wrong, such as `NotFoundError`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct FolderError(pub String);

/// HTTP beyond what a repository needs, and the bytes behind a blob.
pub trait Network: Web<Blob: Clone + 'static> {
    /// An address that shows a blob for as long as this lives.
    type BlobAddress: AsRef<str> + 'static;

    fn is_online(&self) -> bool;

    /// Sends a request for Flickr to `url`, which may be the relay's. It must never retry.
    async fn send(
        &self,
        url: &str,
        request: &HttpRequest<Self::Blob>,
    ) -> Result<HttpResponse, SendError>;

    /// Asks for a file beside `index.html`. An error is a clause such as "the server did not answer".
    async fn site_file(&self, name: &str) -> Result<Reply, String>;

    /// Whether an `<img>` with this address shows a picture. Unlike a request, that needs no CORS header.
    async fn shows_picture(&self, url: &str, is_relayed: bool) -> bool;

    async fn read_blob(&self, blob: &Self::Blob) -> Option<Vec<u8>>;

    /// Has the picture crate make a photo's file of a picture, away from the page's thread.
    async fn prepare_picture(
        &self,
        picture: &Self::Blob,
        request: &Request,
    ) -> Result<PhotoFile<Self::Blob>, vitrine_harvest::ImageError>;

    /// Has the picture crate sketch a small JPEG, PNG or GIF, likewise.
    async fn sketch(&self, picture: &Self::Blob) -> Option<Sketch>;

    /// Has the tables crate read a file, away from the page's thread. It gives the rows as encoded batches.
    /// An error is a sentence for the user.
    async fn read_table(
        &self,
        file: &Self::Blob,
        wish: &vitrine_harvest::ReadAs,
    ) -> Result<(vitrine_harvest::Table, Vec<Vec<u8>>), String>;

    /// Has it read a sheet of corrections, likewise.
    async fn read_cells(&self, file: &Self::Blob) -> Result<SheetCells, String>;
    /// Has it make an xlsx file of such a sheet, likewise.
    async fn write_workbook(&self, cells: &SheetCells) -> Result<Vec<u8>, String>;
    /// Has the rules crate read a config.php, likewise.
    async fn read_config(&self, text: &str) -> Result<Imported, String>;

    fn blob_address(&self, blob: &Self::Blob) -> Option<Self::BlobAddress>;
}

/// The page that shows the app.
pub trait Page {
    /// Keeps the computer awake and warns before the tab is closed, until it is dropped.
    type StayAwake: 'static;

    /// The page's address with no query or fragment.
    fn address(&self) -> String;

    fn origin(&self) -> String;

    /// `url` made absolute against the page's address.
    fn resolve(&self, url: &str) -> Option<String>;

    fn browser_name(&self) -> String;

    /// Bytes from a secure source.
    fn random(&self) -> [u8; 15];

    fn stay_awake(&self) -> Self::StayAwake;

    /// It must not call back into the app before it returns.
    fn emit(&self, output: Output);
}

/// What the app tells the page.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Output {
    /// Some state may have changed, and is to be read again.
    Changed,
    Focus(FocusTarget),
    Download {
        name: &'static str,
        media_type: &'static str,
        bytes: Vec<u8>,
    },
    /// Leave the page for this address.
    Visit(String),
    /// Put the page's address with this fragment, and no query, in place of the history's current entry.
    ReplaceFragment(&'static str),
    /// Add an entry to the history, without reporting it back as a change of address.
    PushFragment(&'static str),
}

/// Something that has just appeared, and that the user should be taken to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum FocusTarget {
    Content,
    SignInStep,
    Review,
    Comparison,
    Run,
    GoPublicQuestion,
    Disagreements,
    Leaving,
}

/// A file that the user chose, not yet read.
#[derive(Clone)]
pub struct ChosenFile<B> {
    /// For a file of a folder, its path from that folder's name on.
    pub name: String,
    pub size: u64,
    pub blob: B,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Area {
    /// Stays, and is shared by every tab.
    Local,
    /// Ends with the tab.
    Session,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Table {
    /// On disk before a write is reported done.
    Ledger,
    /// Can be fetched again, so it may be written at leisure.
    Records,
}

pub enum Write {
    Text(String, String),
    Bytes(String, Vec<u8>),
    /// Removes every key that starts with this.
    Clear(String),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum DatabaseError {
    Full,
    /// It was written by a newer release.
    Newer,
    /// With the browser's name for the error.
    Unavailable(String),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum LockError {
    Taken,
    /// Browsers have locks only on https and on localhost.
    Unsupported,
}

/// Why a request has no reply.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum SendError {
    /// The connection failed or the browser withheld the reply. Browsers do not say which.
    Unreadable,
    TimedOut,
    TooLarge,
    /// The relay answered for itself, with one of the kinds that docs/relay.md lists.
    Relay {
        kind: String,
        message: String,
    },
}
