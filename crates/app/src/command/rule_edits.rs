//! The changes that the Rules screen can make, and what each does to a rule-set.

use vitrine_rules::{
    ContentKind, DateOrder, LicenceRule, Part, PlaceContext, RuleSet, Safety, Test,
};

/// A text box of the Rules screen. Keys typed into one box in quick succession are undone together.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TextBox {
    /// In the rule-set at this position.
    Rule(usize, RuleText),
    StandardTags,
    StopWords,
    LinePattern,
    /// One of the words that Vitrine adds, by its key.
    Word(&'static str),
}

/// A text in a rule-set. Positions count from 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RuleText {
    Name,
    FilterValue(usize),
    Title,
    LineLabel(usize),
    Line(usize),
    Date,
    Geo,
    Latitude,
    Longitude,
    PlaceNames,
    Tag(usize),
    Album,
    AlbumsBy,
}

/// A change to a rule-set other than typing.
#[derive(Debug, Clone, PartialEq)]
pub enum RuleSetEdit {
    Add(RuleList),
    Arrange(RuleList, usize, Arrangement),
    FilterField(usize, String),
    FilterTest(usize, Test),
    MatchAny(bool),
    DateOrder(Option<DateOrder>),
    Accuracy(u8),
    Context(PlaceContext),
    Licence(LicenceRule),
    SubjectsAsTags(bool),
    SplitSubjects(bool),
    AlbumsByDecade(bool),
    Safety(Option<Safety>),
    ContentType(Option<ContentKind>),
    IdentifierTag(bool),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RuleList {
    Filters,
    Lines,
    Tags,
}

/// What is done to one entry of a list.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Arrangement {
    Up,
    Down,
    Duplicate,
    Delete,
}

impl Arrangement {
    /// Whether it would change a list of `total` entries.
    pub fn applies(self, at: usize, total: usize) -> bool {
        match self {
            Self::Up => at > 0 && at < total,
            Self::Down => at + 1 < total,
            Self::Duplicate | Self::Delete => at < total,
        }
    }

    pub(crate) fn apply<T: Clone>(self, list: &mut Vec<T>, at: usize) {
        if !self.applies(at, list.len()) {
            return;
        }
        match self {
            Self::Up => list.swap(at - 1, at),
            Self::Down => list.swap(at, at + 1),
            Self::Duplicate => list.insert(at + 1, list[at].clone()),
            Self::Delete => drop(list.remove(at)),
        }
    }
}

impl RuleText {
    pub(crate) fn within(self, rules: &mut RuleSet) -> Option<&mut String> {
        Some(match self {
            Self::Name => &mut rules.name,
            Self::FilterValue(at) => &mut rules.filters.get_mut(at)?.value,
            Self::Title => &mut rules.title,
            Self::LineLabel(at) => &mut rules.lines.get_mut(at)?.label,
            Self::Line(at) => &mut rules.lines.get_mut(at)?.template,
            Self::Date => &mut rules.date,
            Self::Geo => &mut rules.geo,
            Self::Latitude => &mut rules.latitude,
            Self::Longitude => &mut rules.longitude,
            Self::PlaceNames => &mut rules.place_names,
            Self::Tag(at) => rules.tags.get_mut(at)?,
            Self::Album => &mut rules.album,
            Self::AlbumsBy => &mut rules.albums_by,
        })
    }

    /// The part under which a fault in this text is reported. Plain text has none.
    pub(crate) fn part(self) -> Option<Part> {
        Some(match self {
            Self::Name | Self::LineLabel(_) => return None,
            Self::FilterValue(at) => Part::Filter(at),
            Self::Title => Part::Title,
            Self::Line(at) => Part::Line(at),
            Self::Date => Part::Date,
            Self::Geo => Part::Geo,
            Self::Latitude => Part::Latitude,
            Self::Longitude => Part::Longitude,
            Self::PlaceNames => Part::PlaceNames,
            Self::Tag(at) => Part::Tag(at),
            Self::Album => Part::Album,
            Self::AlbumsBy => Part::AlbumsBy,
        })
    }

    pub(crate) fn is_template(self) -> bool {
        !matches!(self, Self::Name | Self::LineLabel(_) | Self::FilterValue(_))
    }
}
