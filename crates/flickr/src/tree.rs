//! A reply as a tree that reads the same whether it came as JSON or XML.

use serde_json::Value;
use std::{borrow::Cow, fmt, str::FromStr};

/// A whole reply. XML takes the shape of Flickr's JSON: attributes and children are keys.
#[derive(Clone, PartialEq)]
pub struct Tree(Value);

impl Tree {
    /// Reads JSON (also wrapped in `jsonFlickrApi(..)`) or XML.
    pub fn parse(body: &str) -> Option<Self> {
        let body = body.trim_start_matches('\u{feff}').trim();
        if body.starts_with('<') {
            return crate::xml::parse(body).map(Self);
        }
        let unwrapped = body
            .strip_prefix("jsonFlickrApi(")
            .and_then(|rest| rest.strip_suffix(')'));
        serde_json::from_str(unwrapped.unwrap_or(body))
            .ok()
            .map(Self)
    }

    pub fn root(&self) -> Node<'_> {
        Node(&self.0)
    }

    pub fn into_json(self) -> Value {
        self.0
    }
}

/// The `auth` methods reply with tokens; [`Tree::into_json`] shows everything.
impl fmt::Debug for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let keys = self
            .0
            .as_object()
            .into_iter()
            .flat_map(|object| object.keys());
        f.write_str("Tree")?;
        f.debug_list().entries(keys).finish()
    }
}

/// A place in a [`Tree`], perhaps an absent one.
///
/// Flickr mixes numbers and strings, wraps text in `_content` and may send a lone object for a
/// list. A node hides all that.
#[derive(Clone, Copy)]
pub struct Node<'a>(&'a Value);

impl<'a> Node<'a> {
    #[must_use]
    pub fn get(self, name: &str) -> Self {
        Self(self.0.get(name).unwrap_or(&Value::Null))
    }

    pub fn exists(self) -> bool {
        !self.0.is_null()
    }

    /// This node, or `other` if this is absent.
    #[must_use]
    pub fn or(self, other: Self) -> Self {
        if self.exists() { self } else { other }
    }

    /// The items of a list; a lone item is a list of one, and an absent node is empty.
    pub fn items(self) -> impl Iterator<Item = Node<'a>> {
        let items = match self.0 {
            Value::Array(items) => items.as_slice(),
            Value::Object(object) if object.is_empty() => &[],
            Value::String(text) if text.is_empty() => &[],
            lone => std::slice::from_ref(lone),
        };
        items.iter().map(Node).filter(|node| node.exists())
    }

    pub fn text(self) -> Option<Cow<'a, str>> {
        match self.0 {
            Value::String(text) => Some(Cow::Borrowed(text)),
            Value::Number(number) => Some(Cow::Owned(number.to_string())),
            Value::Bool(flag) => Some(Cow::Borrowed(if *flag { "1" } else { "0" })),
            Value::Object(_) => self.get("_content").text(),
            Value::Null | Value::Array(_) => None,
        }
    }

    /// The text, or an empty string.
    pub fn string(self) -> String {
        self.text().unwrap_or_default().into_owned()
    }

    pub fn number<N: FromStr>(self) -> Option<N> {
        self.text()?.trim().parse().ok()
    }

    pub fn flag(self) -> Option<bool> {
        match self.text()?.trim() {
            "1" | "true" => Some(true),
            "0" | "false" => Some(false),
            _ => None,
        }
    }

    /// Trimmed text that is not empty, as any id type.
    pub fn id<I: From<String>>(self) -> Option<I> {
        let text = self.text()?;
        let text = text.trim();
        (!text.is_empty()).then(|| text.to_owned().into())
    }

    pub(crate) fn to_tree(self) -> Tree {
        Tree(self.0.clone())
    }
}
