//! The words that Vitrine itself puts into a description, and the library's own texts for them.

use std::collections::BTreeMap;
use std::sync::Arc;

/// Each with its key in [`crate::Rules::words`], which is stored. A statement's key is its code at rightsstatements.org.
pub const ADDED_WORDS: [(&str, &str); 16] = [
    ("warning", "Content warning"),
    ("credit", "Credit"),
    ("inc", "In Copyright"),
    ("inc-ow-eu", "In Copyright - EU Orphan Work"),
    ("inc-edu", "In Copyright - Educational Use Permitted"),
    ("inc-nc", "In Copyright - Non-Commercial Use Permitted"),
    (
        "inc-ruu",
        "In Copyright - Rights-holder(s) Unlocatable or Unidentifiable",
    ),
    ("noc-cr", "No Copyright - Contractual Restrictions"),
    ("noc-nc", "No Copyright - Non-Commercial Use Only"),
    ("noc-oklr", "No Copyright - Other Known Legal Restrictions"),
    ("noc-us", "No Copyright - United States"),
    ("cne", "Copyright Not Evaluated"),
    ("und", "Copyright Undetermined"),
    ("nkc", "No Known Copyright"),
    ("mark", "Public Domain Mark"),
    ("zero", "CC0 Public Domain Dedication"),
];

/// The default has them in English.
#[derive(Clone, Debug, Default)]
pub(crate) struct AddedWords(Option<Arc<BTreeMap<String, String>>>);

impl AddedWords {
    pub fn new(own: &BTreeMap<String, String>) -> Self {
        Self(Some(Arc::new(own.clone())))
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        let (_, english) = ADDED_WORDS.iter().find(|(known, _)| *known == key)?;
        let own = self.0.as_ref().and_then(|own| Some(own.get(key)?.trim()));
        own.filter(|own| !own.is_empty()).or(Some(english))
    }
}
