//! What each screen shows, as plain data. Each module adds the methods of [`crate::App`] that give its state.
//!
//! They are read again after every change, so each must be quick however long the list is.

mod backup;
mod batch;
mod choices;
mod collections;
mod corrections;
mod earlier_batches;
mod editor;
mod facets;
mod history;
mod import;
mod inbox;
mod look_over;
mod names;
mod on_flickr;
mod photo_page;
mod preview;
mod records;
mod review;
mod review_copies;
mod settings;
mod sheet;
mod shell;
mod sign_in;
mod span_report;
mod upkeep;

pub use self::backup::{BackupState, Farewell, LeavingState, TeamState};
pub use self::batch::{BatchLine, BatchState, GoPublicOffer, ProgressBar};
pub use self::choices::{AlbumNode, AlbumsState, ChoicesState, GroupsState};
pub use self::collections::{
    CollectionCard, ConnectFailure, ConnectionState, NearbyCollection, ProbesState,
};
pub use self::corrections::{CorrectionsOutcome, CorrectionsState};
pub use self::earlier_batches::EarlierBatch;
pub use self::editor::{Chip, EditorState, FieldOffer, FieldsState, FilterState, RuleSetState};
pub use self::facets::{ClusterState, ClustersState, FacetEntry, FacetOffer, FacetState};
pub use self::history::{Disagreement, HistoryLine, HistoryState};
pub use self::import::{ImportQuestion, ImportReportState};
pub use self::inbox::{AdditionState, InboxState, NewsEntry, NewsItem};
pub use self::look_over::{LookOverState, Neighbour};
pub use self::names::{NamesState, PlaceRow, StatementRow};
pub use self::on_flickr::{Chart, NumbersRow, OnFlickrState};
pub use self::photo_page::{PageValue, PhotoPage, ShownValue};
pub use self::preview::{ChecksState, PageChoice, PreviewState, ProblemChip, ProblemNote};
pub use self::records::{ListState, RecordCard, SelectionState, WithdrawnNotice};
pub use self::review::{CollectionLine, PublishState, ReviewState};
pub use self::review_copies::{CopyState, ReviewCopiesState};
pub use self::settings::{ImportState, RemarkGroup, SelfTestState};
pub use self::sheet::{
    ColumnState, MovedRowState, MovedRowsState, ReadingChoice, SheetState, Unmatched,
};
pub use self::shell::ShellState;
pub use self::sign_in::{AccountState, SignInState};
pub use self::span_report::SpanReportState;
pub use self::upkeep::{ALBUM_ORDERS, AlbumLooksState, FoundPhoto};
pub use crate::base::message::{
    Banner, Control, ControlKind, Excerpt, Link, Message, TextEntry, TextFault, Thumbnail, Tone,
};
pub use crate::publish::SignInStep;
pub use crate::setup::Verdict;
pub use crate::wording::probes::ProbeLine;
pub use crate::wording::review::{
    Change, Comparison, Finding, Passage, PhotoList, Rank, ReviewedPhoto, Side,
};
pub use crate::wording::{AUDIENCES, EXTENTS, ROLES, badge_label, value_choices};
