//! Turns a catalogue record and a librarian's rules into a Flickr photo and its problems.
//!
//! The crate does no I/O. `docs/rules.md` describes the language.
//!
//! ```
//! use vitrine_rules::{Context, Mapping, Rules};
//!
//! let mapping = Mapping::new(&Rules::default(), "harbour");
//! let record = [("dc:title", "North quay"), ("dc:date", "ca. 1978")];
//! let photo = mapping.map(&record, &Context::default()).unwrap().photo;
//! assert_eq!(photo.title, "North quay");
//! assert_eq!(photo.date_taken.unwrap().text, "1978-01-01 00:00:00");
//! ```

mod added_words;
mod cause;
mod config;
mod correction;
mod csv;
mod date;
mod digest;
mod export;
mod fault;
mod fields;
mod filter;
mod html;
mod licence;
mod mapping;
mod markup;
mod names;
mod pattern;
mod photo;
mod place;
mod plain;
mod problem;
mod rating;
mod rights;
mod rule_set;
mod standard;
mod tags;
mod template;
mod text;

pub use added_words::ADDED_WORDS;
pub use config::{ImportError, Imported, Outcome, Remark, Secret, Secrets, import_config};
pub use correction::{Correction, Field, Never, Override, PageId, TURNS, Value};
pub use csv::Csv;
pub use date::{DateError, DateOrder, DateTaken, Day, Granularity, read_date, read_date_in};
pub use digest::{Digest, parts as list_items};
pub use export::{PreviewCsv, PreviewJson, PreviewRow};
pub use fault::{Fault, Part};
pub use fields::{Fields, HAS_PAGES};
pub use filter::{Filter, Test};
pub use html::{Element, Node, description_nodes, description_text, editable_text};
pub use licence::{Licence, LicenceRule};
pub use mapping::{
    Changes, Context, Findings, Mapped, Mapping, Misfit, OpenStatement, PlaceNames, Refusal,
    WrittenLine,
};
pub use markup::with_words_in_brackets_kept;
pub use pattern::{Matcher, PatternEngine, PatternRefusal, regex_engine, use_pattern_engine};
pub use photo::{Credit, Photo, PhotoField};
pub use place::{
    Coordinates, Extent, NamedPlace, Place, PlaceContext, PlaceError, place_key, read_place,
    read_position,
};
pub use problem::{Problem, ProblemKind, Severity};
pub use rating::{ContentKind, Safety};
pub use rule_set::{DEFAULT_LINE_PATTERN, Line, RuleSet, Rules};
pub use template::{PieceKind, TemplatePiece, Which, link_template, template_pieces};
