//! Components that several screens are built from.

mod buttons;
mod corrections;
mod description;
mod dialog;
mod inputs;
mod lists;
mod messages;
mod photo_entry;
mod picture;
mod probes;
mod select;
mod sheet_question;
mod show;
mod text_field;
mod virtual_list;

pub use self::buttons::{
    CommandButton, Controls, FileButton, FileInput, FolderButton, LaterButton, OutsideLink,
};
pub use self::corrections::{CorrectionsOutcome, ValueInput, WithheldNotice};
pub use self::description::Description;
pub use self::dialog::{Dialog, DialogButton};
pub use self::inputs::{Checkbox, Radio, TextToCopy};
pub use self::lists::{Folded, LongList, numbered};
pub use self::messages::{Alert, Badge, Hint, Messages, Notice, Warning, tone_class};
pub use self::photo_entry::PhotoEntry;
pub use self::picture::Picture;
pub use self::probes::ProbeTable;
pub use self::select::{Select, labelled};
pub use self::sheet_question::SheetQuestion;
pub use self::show::Show;
pub use self::text_field::TextField;
pub use self::virtual_list::{VirtualList, VirtualRows};
