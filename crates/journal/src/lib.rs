//! What people have decided, as entries that are never changed. The crate does no I/O, and knows no kind of decision.
//!
//! An [`Entry`] gives a [`Subject`] a [`Value`], and names the entries that it replaces. Those that nothing replaces
//! are in force. So merging two journals is the union of two sets, and two entries in force on one subject are a
//! conflict. Time decides nothing, since clocks differ.
//!
//! ```
//! use vitrine_journal::{Action, Id, Journal, Subject, Value};
//!
//! let (mut hers, mut his) = (Journal::default(), Journal::default());
//! let title = Subject::new(["title", "harbour/7"]);
//! let packet = hers.draft(Action::new(Id::random([1; 8]), "correct"), [(title.clone(), Value::of(&"Quay"))]);
//! hers.merge(packet.clone());
//! his.merge(packet);
//! assert_eq!(his.values(&title)[0].read::<String>().unwrap(), "Quay");
//! ```

mod entry;
mod file;
mod id;
mod journal;
mod packet;
mod subject;
mod undo;
mod value;

pub use entry::{Action, Entry};
pub use file::{check_file, read_file, write_file};
pub use id::Id;
pub use journal::{Journal, Past};
pub use packet::{FormatError, Packet};
pub use subject::Subject;
pub use undo::Undoing;
pub use value::Value;
