//! Pieces of state that several screens show.

use std::ops::Range;

use vitrine_harvest::ImageSource;
use vitrine_rules::Severity;

use crate::command::Command;

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Message {
    pub tone: Tone,
    pub text: String,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Tone {
    /// Set off in no way.
    #[default]
    Plain,
    Hint,
    Note,
    Warning,
    Error,
    /// An error that a screen reader should announce at once.
    Alert,
}

/// A button, checkbox or radio button, and what operating it asks for.
#[derive(Clone, PartialEq)]
pub struct Control {
    pub kind: ControlKind,
    pub label: String,
    pub is_on: bool,
    pub command: Command,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum ControlKind {
    Button,
    Checkbox,
    Radio,
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct Link {
    pub label: String,
    pub url: String,
}

/// A picture for an `<img>`.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Thumbnail {
    /// For a file in the user's folder, it only stands in for an address: see [`crate::App::thumbnail_address`].
    pub url: String,
    /// The relay wants to know which page asks. Other servers send no CORS header with their thumbnails.
    pub is_relayed: bool,
}

/// What a text box holds, and what is wrong with it.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct TextEntry {
    pub value: String,
    pub fault: Option<TextFault>,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct TextFault {
    pub message: String,
    pub excerpt: Option<Excerpt>,
}

/// The characters at fault, with a few on either side.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Excerpt {
    pub before: String,
    pub marked: String,
    pub after: String,
}

impl Thumbnail {
    pub fn is_of_file(&self) -> bool {
        ImageSource::behind_thumbnail(&self.url).is_some()
    }
}

impl Message {
    pub(crate) fn new(tone: Tone, text: impl Into<String>) -> Self {
        Self {
            tone,
            text: text.into(),
        }
    }
}

impl From<Severity> for Tone {
    fn from(severity: Severity) -> Self {
        match severity {
            Severity::Error => Self::Error,
            Severity::Warning => Self::Warning,
            Severity::Note => Self::Note,
        }
    }
}

/// Something that concerns the whole page, and what can be done about it.
#[derive(Clone, Default, PartialEq)]
pub struct Banner {
    pub tone: Tone,
    pub text: String,
    pub controls: Vec<Control>,
}

impl Control {
    pub(crate) fn button(label: impl Into<String>, command: Command) -> Self {
        Self {
            kind: ControlKind::Button,
            label: label.into(),
            is_on: false,
            command,
        }
    }

    /// `set` gives the command for the state that the box is to take.
    pub(crate) fn checkbox(
        label: impl Into<String>,
        is_on: bool,
        set: impl FnOnce(bool) -> Command,
    ) -> Self {
        Self {
            kind: ControlKind::Checkbox,
            label: label.into(),
            is_on,
            command: set(!is_on),
        }
    }

    pub(crate) fn radio(label: impl Into<String>, is_on: bool, command: Command) -> Self {
        Self {
            kind: ControlKind::Radio,
            label: label.into(),
            is_on,
            command,
        }
    }
}

impl TextFault {
    /// `range` counts the characters of `text`, and may be empty.
    pub(crate) fn at(text: &str, range: Range<usize>, message: String) -> Self {
        const AROUND: usize = 20;
        let part = |from: usize, to: usize| text.chars().take(to).skip(from).collect();
        let excerpt = (!range.is_empty()).then(|| Excerpt {
            before: part(range.start.saturating_sub(AROUND), range.start),
            marked: part(range.start, range.end),
            after: part(range.end, range.end + AROUND),
        });
        Self { message, excerpt }
    }
}
