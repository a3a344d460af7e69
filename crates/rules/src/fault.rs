//! A mistake in the rules themselves, and where it is.

use std::fmt;
use std::ops::Range;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    /// The index of the rule-set; `None` for [`Part::LinePattern`], which they share.
    pub rule_set: Option<usize>,
    pub part: Part,
    /// Characters (not bytes) of that part's template, pattern or text. May be empty.
    pub range: Range<usize>,
    pub message: String,
}

/// A part of a rule-set. Indexes count from 0; `Display` counts from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    Filter(usize),
    Line(usize),
    Tag(usize),
    Title,
    Date,
    Geo,
    Latitude,
    Longitude,
    PlaceNames,
    Accuracy,
    Album,
    AlbumsBy,
    LinePattern,
}

impl fmt::Display for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Filter(index) => write!(f, "filter {}", index + 1),
            Self::Line(index) => write!(f, "line {}", index + 1),
            Self::Tag(index) => write!(f, "tag rule {}", index + 1),
            Self::Title => f.write_str("the title"),
            Self::Date => f.write_str("the date taken"),
            Self::Geo => f.write_str("the place"),
            Self::Latitude => f.write_str("the latitude"),
            Self::Longitude => f.write_str("the longitude"),
            Self::PlaceNames => f.write_str("the names of places"),
            Self::Accuracy => f.write_str("the accuracy"),
            Self::AlbumsBy => f.write_str("the further albums"),
            Self::Album => f.write_str("the album"),
            Self::LinePattern => f.write_str("the line pattern"),
        }
    }
}

/// A mistake in one piece of text. [`Self::at`] makes it a [`Fault`] once its place in the rules is known.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct UnplacedFault {
    pub bytes: Range<usize>,
    pub message: String,
}

impl UnplacedFault {
    pub fn new(bytes: Range<usize>, message: impl Into<String>) -> Self {
        Self {
            bytes,
            message: message.into(),
        }
    }

    pub fn shifted(self, by: usize) -> Self {
        Self::new(self.bytes.start + by..self.bytes.end + by, self.message)
    }

    pub fn at(self, rule_set: Option<usize>, part: Part, source: &str) -> Fault {
        let characters = |byte| source[..source.floor_char_boundary(byte)].chars().count();
        Fault {
            rule_set,
            part,
            range: characters(self.bytes.start)..characters(self.bytes.end),
            message: self.message,
        }
    }
}
