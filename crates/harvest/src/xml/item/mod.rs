//! Adds the `item:` fields: a title, a name, a date and so on, each whole, whatever pieces its format keeps it in.
//!
//! The default rules and the search for pictures read these first. The format's own fields stay as they are, since
//! users' templates name them.

mod dotted;
mod edm;
mod marc;
mod mods;

use vitrine_record::Record;

/// An element of a nested format.
#[derive(Default)]
pub(super) struct Element {
    /// Such as `mods` or `marc`.
    pub(super) format: String,
    pub(super) name: String,
    /// By their local names.
    pub(super) attributes: Vec<(String, String)>,
    /// Its text, or else the address that it refers to.
    pub(super) value: String,
    pub(super) children: Vec<Element>,
}

type Fields = Vec<(&'static str, String)>;

/// `elements` are the outermost of the record's nested elements.
pub(super) fn with_item_fields(record: &Record, elements: &[Element]) -> Record {
    let mut fields = Fields::new();
    read(record, elements, &mut fields);
    if fields.is_empty() {
        dotted::read(record, &mut fields);
    }
    record.with(fields.iter().map(|(name, value)| (*name, value.as_str())))
}

fn read(record: &Record, elements: &[Element], fields: &mut Fields) {
    let has = |format: &str| {
        elements.iter().any(|element| {
            element.format == format && element.name != format && element.name != "record"
        })
    };
    if has("mods") {
        mods::read(elements, fields);
    } else if has("marc") {
        marc::read(elements, fields);
    } else if has("edm") {
        edm::read(record, elements, fields);
    } else {
        // METS and others wrap a record in elements of their own. Its first is the item's, and later ones its parts'.
        for element in elements {
            if fields.is_empty() {
                read(record, &element.children, fields);
            }
        }
    }
}

impl Element {
    pub(super) fn is_unshareable(&self) -> bool {
        self.attribute("shareable") == "no"
    }

    /// The empty text if it has none.
    fn attribute(&self, name: &str) -> &str {
        self.attributes
            .iter()
            .find(|(key, _)| key == name)
            .map_or("", |(_, value)| value.trim())
    }

    fn values<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a str> {
        named(&self.children, name)
            .map(|child| child.value.as_str())
            .filter(|value| !value.is_empty())
    }
}

fn named<'a>(elements: &'a [Element], name: &'a str) -> impl Iterator<Item = &'a Element> {
    elements.iter().filter(move |element| element.name == name)
}

fn joined<'a>(parts: impl IntoIterator<Item = &'a str>, between: &str) -> String {
    Vec::from_iter(parts.into_iter().filter(|part| !part.is_empty())).join(between)
}

/// Whether someone in this role, by its name or its MARC code, had no hand in making the item.
fn is_no_maker(role: &str) -> bool {
    let role = role
        .trim_matches(|character: char| !character.is_alphanumeric())
        .to_lowercase();
    let role = role.rsplit('/').next().unwrap_or_default();
    matches!(
        role,
        "own"
            | "fmo"
            | "dnr"
            | "rps"
            | "dpc"
            | "spn"
            | "fnd"
            | "col"
            | "cph"
            | "dte"
            | "rcp"
            | "pbl"
            | "dpt"
    ) || [
        "owner",
        "donor",
        "repositor",
        "depicted",
        "subject",
        "sponsor",
        "funder",
        "collector",
        "holder",
        "dedicatee",
        "addressee",
        "publisher",
        "depositor",
    ]
    .iter()
    .any(|word| role.contains(word))
}
