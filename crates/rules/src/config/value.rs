//! The PHP values that settings are made of.

/// A value and the line that it, or its key, is on.
#[derive(Clone)]
pub(super) struct Value {
    pub line: usize,
    pub data: Data,
}

#[derive(Clone)]
pub(super) enum Data {
    /// A string, or a number as PHP would print it.
    Text(String),
    Array(Vec<(Key, Value)>),
    /// Known only by running the file.
    Unknown,
}

#[derive(Clone, PartialEq)]
pub(super) enum Key {
    Text(String),
    /// Given by position, with no `=>`.
    Index(u64),
    Unknown,
}

impl Value {
    pub fn text(&self) -> Option<&str> {
        match &self.data {
            Data::Text(text) => Some(text),
            _ => None,
        }
    }

    pub fn entries(&self) -> Option<&[(Key, Value)]> {
        match &self.data {
            Data::Array(entries) => Some(entries),
            _ => None,
        }
    }

    /// Roughly the bytes that a copy takes.
    pub fn approximate_bytes(&self) -> usize {
        64 + match &self.data {
            Data::Text(text) => text.len(),
            Data::Array(entries) => entries
                .iter()
                .map(|(key, value)| {
                    key.name().map_or(0, |name| name.len()) + value.approximate_bytes()
                })
                .sum(),
            Data::Unknown => 0,
        }
    }

    pub fn depth(&self) -> usize {
        self.entries().map_or(0, |entries| {
            1 + entries
                .iter()
                .map(|(_, value)| value.depth())
                .max()
                .unwrap_or(0)
        })
    }
}

impl Key {
    /// As in PHP, `'12'` and `12` are one key.
    pub fn of(value: &Value) -> Self {
        match value.text() {
            Some(text) => match text.parse::<u32>() {
                Ok(index) if index.to_string() == text => Self::Index(index.into()),
                _ => Self::Text(text.to_owned()),
            },
            None => Self::Unknown,
        }
    }

    pub fn name(&self) -> Option<String> {
        match self {
            Self::Text(text) => Some(text.clone()),
            Self::Index(index) => Some(index.to_string()),
            Self::Unknown => None,
        }
    }
}

/// The entry for `key`, added as an empty array if it is new. No key means the next index.
pub(super) fn slot(entries: &mut Vec<(Key, Value)>, key: Option<Key>, line: usize) -> &mut Value {
    let key = key.unwrap_or_else(|| {
        let after = entries.iter().map(|(key, _)| {
            if let Key::Index(index) = key {
                index + 1
            } else {
                0
            }
        });
        Key::Index(after.max().unwrap_or(0))
    });
    let found = entries
        .iter()
        .position(|(known, _)| *known == key && key != Key::Unknown);
    let at = found.unwrap_or_else(|| {
        entries.push((
            key,
            Value {
                line,
                data: Data::Array(Vec::new()),
            },
        ));
        entries.len() - 1
    });
    &mut entries[at].1
}
