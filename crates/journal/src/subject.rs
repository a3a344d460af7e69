//! What a decision is about.

use std::borrow::Cow;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

/// Words that last, parted by spaces. The first is the kind, and the rest go from the general to the particular.
#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Subject(Rc<str>);

impl Subject {
    /// A part may hold any text.
    pub fn new<'a>(parts: impl IntoIterator<Item = &'a str>) -> Self {
        let mut text = String::new();
        for part in parts {
            for character in part.chars() {
                match character {
                    '%' => text.push_str("%25"),
                    ' ' => text.push_str("%20"),
                    other => text.push(other),
                }
            }
            text.push(' ');
        }
        text.pop();
        Self(text.into())
    }

    pub fn kind(&self) -> &str {
        self.0.split(' ').next().unwrap_or_default()
    }

    pub fn parts(&self) -> impl Iterator<Item = Cow<'_, str>> {
        self.0.split(' ').map(|part| match part.contains('%') {
            true => part.replace("%20", " ").replace("%25", "%").into(),
            false => part.into(),
        })
    }

    pub fn is_under(&self, parent: &Self) -> bool {
        parent.descendants().contains(self)
    }

    pub(crate) fn as_str(&self) -> &str {
        &self.0
    }

    /// The subjects that have this one's parts and more, in their sorted order.
    pub(crate) fn descendants(&self) -> std::ops::Range<Self> {
        // The exclamation mark is the character after the space.
        Self([self.as_str(), " "].concat().into())..Self([self.as_str(), "!"].concat().into())
    }
}
