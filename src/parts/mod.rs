//! Components that several screens are built from.

mod buttons;
mod description;
mod inputs;
mod lists;
mod messages;
mod picture;
mod probes;
mod select;
mod text_field;
mod virtual_list;

pub use self::buttons::{CommandButton, Controls, FileButton, FolderButton, OutsideLink};
pub use self::description::Description;
pub use self::inputs::{Checkbox, Radio, TextToCopy};
pub use self::lists::{Folded, LongList, numbered};
pub use self::messages::{Alert, Badge, Hint, Messages, Warning, tone_class};
pub use self::picture::Picture;
pub use self::probes::ProbeTable;
pub use self::select::{Select, labelled};
pub use self::text_field::TextField;
pub use self::virtual_list::VirtualList;
