//! A condition on one field, and its stored form.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

/// Stored as `{"field": "dc:type", "contains": "map"}`, with the test's key.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "Map<String, Value>", into = "Map<String, Value>")]
pub struct Filter {
    pub field: String,
    pub test: Test,
    /// The text or pattern. [`Test::IsMissing`] has none.
    pub value: String,
}

impl Filter {
    pub(crate) fn is_on_pages(&self) -> bool {
        crate::text::starts_with(self.field.trim(), "page:")
    }

    pub fn new(field: impl Into<String>, test: Test, value: impl Into<String>) -> Self {
        Self {
            field: field.into(),
            test,
            value: value.into(),
        }
    }
}

/// What a filter asks of its field. Only a pattern minds capitals.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Test {
    #[default]
    Contains,
    Lacks,
    StartsWith,
    Is,
    IsMissing,
    Pattern,
    /// An imported filter that could not be read. It holds back the records that it might decide.
    NotUnderstood,
}

impl Test {
    /// The tests that an editor offers.
    pub const CHOICES: [Self; 6] = [
        Self::Contains,
        Self::Lacks,
        Self::StartsWith,
        Self::Is,
        Self::IsMissing,
        Self::Pattern,
    ];

    pub fn label(self) -> &'static str {
        match self {
            Self::Contains => "contains",
            Self::Lacks => "does not contain",
            Self::StartsWith => "starts with",
            Self::Is => "is",
            Self::IsMissing => "is missing",
            Self::Pattern => "matches the pattern",
            Self::NotUnderstood => "was not understood",
        }
    }

    /// The key in the settings document.
    pub fn key(self) -> &'static str {
        match self {
            Self::Contains => "contains",
            Self::Lacks => "does_not_contain",
            Self::StartsWith => "starts_with",
            Self::Is => "is",
            Self::IsMissing => "missing",
            Self::Pattern => "pattern",
            Self::NotUnderstood => "not_understood",
        }
    }
}

impl From<Map<String, Value>> for Filter {
    fn from(mut keys: Map<String, Value>) -> Self {
        let field = match keys.remove("field") {
            Some(Value::String(field)) => field,
            _ => String::new(),
        };
        // A second key might narrow or reverse the test, so it cannot be passed over.
        if keys.len() == 1 {
            for test in Test::CHOICES.into_iter().chain([Test::NotUnderstood]) {
                match (test == Test::IsMissing, keys.get(test.key())) {
                    (true, Some(Value::Bool(true))) => return Self::new(field, test, ""),
                    (false, Some(Value::String(value))) => return Self::new(field, test, value),
                    _ => {}
                }
            }
        }
        Self::new(field, Test::NotUnderstood, Value::Object(keys).to_string())
    }
}

impl From<Filter> for Map<String, Value> {
    fn from(filter: Filter) -> Self {
        let value = match filter.test {
            Test::IsMissing => Value::Bool(true),
            _ => Value::String(filter.value),
        };
        let mut keys = Self::new();
        keys.insert("field".into(), Value::String(filter.field));
        keys.insert(filter.test.key().into(), value);
        keys
    }
}
