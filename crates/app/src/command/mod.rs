//! Everything that the user can ask for, as plain data.

mod arguments;
mod later;
mod rule_edits;

use vitrine_flickr::{AlbumId, Consumer, ContentType, GroupId, PhotoId, SafetyLevel, Visibility};
use vitrine_harvest::Role;
use vitrine_journal::{Id, Value};
use vitrine_publish::decided::{NewsMark, Topic};
use vitrine_publish::{LocalTime, Marker, Pages};
use vitrine_rules::{Digest, Field, LicenceRule};

pub use self::arguments::{
    AlbumOrder, Decision, Fetch, FileUse, Mark, PhotoGroup, Preference, Replacement, Screen,
    Section, Setting, Slot, TableColumn, View,
};
pub use self::later::{Facet, FacetValue, LaterCommand, Merge};
pub use self::rule_edits::{Arrangement, RuleList, RuleSetEdit, RuleText, TextBox};

/// It has no `Debug`, since some commands carry secrets.
#[derive(Clone, PartialEq)]
pub enum Command {
    // The page as a whole.
    /// The fragment of the page's address has changed to this.
    FollowFragment(String),
    /// Another tab has changed this key of local storage, or with `None` has cleared it.
    FollowStorage(Option<String>),
    /// The rules are compiled again, since their patterns could not be run before.
    PatternsAreLoaded,
    /// Looks for what other tabs and the team folder have. The page sends it now and then.
    CatchUp,
    /// The page is about to be hidden or closed.
    SaveNow,
    DismissNotice(u32),
    /// Does what the warning about the journal's storage offers.
    MendStorage,
    /// Allows runs that show photos, although a decision may be missing.
    GoOnWithoutLatest,
    PutAside(Slot),
    GoOnWithoutPreset,
    Prefer(Preference, bool),

    // Collections.
    Connect(String),
    /// The cover of the collection with this alias has come into view.
    WantCover(String),
    ProbeConnection,
    OpenCollection(String),
    OpenSamples,
    UndoOpenFiles,
    /// What the column with this field is to be taken for.
    ChooseRole(String, Role),
    /// Lets the rows with this value in this column about access be published, or holds them back again.
    OpenValue {
        field: String,
        value: String,
        is_open: bool,
    },
    ChooseLanguage(String),
    /// Has the open file read from the worksheet, or in the encoding, with this name.
    ReadAs(String),
    NameSheet(String),
    SheetIsWhole(bool),
    /// The open file is the sheet with this id, or with `None` a sheet of its own.
    SheetIs(Option<String>),
    /// Whether a row is the one that was corrected earlier, for the pair at this position or for all.
    RowsAreSame {
        only: Option<usize>,
        are_same: bool,
    },
    /// The thumbnail with this `url` has come into view, or has left it.
    WantThumbnail(String, bool),
    /// The record at this position among those on show has come into view with only its title.
    WantDetails(usize),
    ShowCollections,
    ShowRecords,
    Refresh(Fetch),
    /// Gives up waiting for the repository.
    StopLoading,
    Search(String),
    /// Has the search look only in the field with this name, or else everywhere.
    SearchIn(Option<String>),
    ShowView(View),
    /// `at` counts among the records on show. `as_range` also takes in those back to the last one clicked.
    Tick {
        at: usize,
        is_ticked: bool,
        as_range: bool,
    },
    SortBy(TableColumn),
    SelectAll,
    ClearSelection,
    UntickUnshown,

    // Rules.
    /// By position among the records on show.
    Preview(usize),
    /// By its place among those that are being looked over.
    LookAt(usize),
    SelectPreviewed(bool),
    PreviewPrevious,
    PreviewNext,
    /// By position among the previewed record's pages, from 0.
    PreviewPage(usize),
    /// `as_range` also takes in the pages back to the last one clicked.
    WantPage {
        number: usize,
        is_wanted: bool,
        as_range: bool,
    },
    WantEveryPage,
    WantFirstPage,
    /// Narrows the list and the preview to this view, or widens them again.
    ToggleView(View),
    CheckPictures,
    DownloadPreviewJson,
    DownloadPreviewCsv,
    Type(TextBox, String),
    EditRuleSet(usize, RuleSetEdit),
    ArrangeRuleSet(usize, Arrangement),
    AddRuleSet,
    ShareRules,
    DiscardRules,
    /// Says which licence the records with this rights statement get. `None` opens the question again.
    ChooseLicence(String, Option<LicenceRule>),
    Undo,

    // Corrections.
    /// Gives a value of the previewed record this text, or with `None` has it follow the rules again.
    Correct(Field, Option<String>),
    /// The same for the page on show alone.
    CorrectPage(Field, Option<String>),
    CorrectSelected(Field, String),
    /// The previewed photo may go on showing the text with this digest, which a correction takes out elsewhere.
    LetStay(Digest),
    /// Drops the previewed record's correction of a line that has gone.
    DropStray(Field),
    /// The same in every record of the list.
    DropStrays(Field),
    /// Drops the previewed record's corrections of pages that it no longer has.
    DropStrayPages,
    /// Shows what it would change. `ReplaceAll` then makes those changes.
    Find(Replacement),
    ReplaceAll,
    ExportCorrections,

    // Signing in.
    SignIn {
        consumer: Consumer,
        by_code: bool,
    },
    TradeOldToken(Consumer),
    /// A pasted reply or a typed code, whichever was asked for.
    AnswerSignIn(String),
    CancelSignIn,
    /// With the keys that are stored.
    SignInAgain,
    AskForPermissionToDelete,
    KeepKeysForThisTab(bool),
    SignOut,
    ForgetKeys,

    // The choices for a batch.
    NameAlbum(String),
    ChooseAlbum(Option<AlbumId>),
    ChooseVisibility(Visibility),
    ChooseSafety(SafetyLevel),
    ChooseContentType(ContentType),
    ChoosePages(Pages),
    ChooseHidden(bool),
    ChooseGroup(GroupId, bool),
    /// With `None` an album that is made gets the collection's description, and one that exists keeps its own.
    DescribeAlbum(Option<String>),
    /// Makes the previewed record the album's cover, or leaves the cover as it is.
    ChooseCover(bool),
    ChooseAlbumOrder(Option<AlbumOrder>),
    ReadAlbums,
    ReadGroups,

    // The review. Nothing changes on Flickr before `Start`.
    ReviewPublish,
    ReviewUpdate,
    ReviewVisibility(Visibility),
    ReviewDelete,
    /// Hides the photos that are marked as never to be published, whichever records are ticked.
    HideWithheld,
    /// One summary for every collection that has photos.
    ReviewUpdateOfAll,
    /// Shows the details of the collection at this position in that summary.
    ShowCollectionInReview(usize),
    ReviewReplace,
    /// Makes so many of the open list's private photos public, dated now.
    ReviewRelease(usize),
    /// Takes back the batch with this id.
    ReviewUndo(String),
    /// Hides one photo of the account, or deletes it. It needs no record.
    ReviewTakedown {
        photo: PhotoId,
        deletes: bool,
    },
    /// Why the photos of the open review are taken down, for the receipt.
    ExplainTakedown(String),
    /// That of the batch on show, or of the earlier one that was started then.
    DownloadReceipt(Option<LocalTime>),

    ReviewUndoAdoption,
    /// Compares pictures too: for the open review, or else for the whole list.
    MatchEarlierUploads,
    StopMatching,
    Decide(Decision),
    CloseReview,
    Start,

    // The run. `None` stands for every photo of the batch.
    Pause,
    Resume,
    Retry(Option<Marker>),
    SendAgain(Option<Marker>),
    /// Sends a picture that was held back as another item's, or as not what its server promised.
    AcceptPicture(Option<Marker>),
    AskToGoPublic(bool),
    GoPublic,
    DownloadReport,
    /// An earlier batch is known by the time at which it was started.
    Reopen(LocalTime),
    DownloadEarlierReport(LocalTime),

    // On Flickr.
    LookForNews,
    StopLooking,
    MarkNews {
        photo: String,
        find: String,
        mark: NewsMark,
        is_on: bool,
    },
    /// Marks what the photo with this id has as read or unread, or with `None` what every photo that is found has.
    MarkRead {
        photo: Option<String>,
        is_read: bool,
    },
    SearchNews(String),
    /// Opens the form by which a contribution is added to its photo's record.
    BeginAddition {
        photo: String,
        find: String,
    },
    /// The text goes at the end of this line, with the visitor's name.
    AddToRecord(Field, String),
    CancelAddition,
    DownloadContributions,
    ReadNumbers,
    DownloadNumbers,
    DownloadLinks,
    /// The first and the last day, each as 2027-01-15, or empty for no limit.
    ReportOn {
        from: String,
        to: String,
    },
    DownloadSpanReport,

    // Settings.
    Set(Setting, String),
    ChooseFormat(Option<String>),
    AcceptThumbnails(bool),
    /// For collections that have no choice of their own.
    ChooseUsualPages(Pages),
    ExportSettings,
    UndoImport,
    UseImportedRelay,
    ExportLedger,
    DownloadBackup,
    SelfTest {
        may_upload: bool,
    },

    // The journal.
    ReadHistory,
    UndoAction(Id),
    AskToErase(Option<Id>),
    Erase,
    ShowDisagreements,
    /// Chooses between the decisions on a topic, of which the user was shown so many.
    Settle {
        topic: Topic,
        value: Value,
        sides: usize,
    },
    /// Settles each conflict in which one side only took a correction back, in favour of the correction.
    KeepOverUndoings,
    NameAuthor(String),
    ChooseTeamFolder,
    AllowTeamFolder,
    LeaveTeamFolder,
    AskToLeave(bool),
    Leave,
}
