//! A catalogue record, its fields and its lasting key, whichever source it came from. No I/O.
//!
//! A [`Record`] is a list of named values, and its [`Identity`] is what it is known by for good. A row of a
//! [`Table`] is a record too, whose fields are [`Column`]s.

mod address;
mod batch;
mod cells;
mod columns;
pub mod field;
mod image_source;
mod item;
mod link;
mod listed;
mod record;
mod table;
mod table_note;

pub use address::{Address, Scheme, is_alias, is_web_address, site_name};
pub use batch::{Batch, UnreadableBatch};
pub use cells::SheetCells;
pub use columns::{
    Column, ColumnChoices, Heading, Nuance, Role, access_role, begins_as_closed, could_mean_either,
    guess_columns, is_about_access, means_open, says_closed,
};
pub use image_source::{ImageSource, THUMBNAIL_SIZE};
pub use item::{Identity, Item, item_key, item_page, named_item, split_identifier};
pub use link::{IiifImage, Link, PICTURE_ENDINGS, has_picture_ending};
pub use listed::{ListedPicture, is_replaced_by};
pub use record::{Fields, Packer, Record};
pub use table::{ReadAs, Table};
pub use table_note::{TableNote, TableNotes};
