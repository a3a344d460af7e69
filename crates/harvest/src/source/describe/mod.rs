//! Turns the values of columns into Dublin Core, which the same rules then read as from any repository.

mod dates;
mod lists;
mod places;

use vitrine_record::field::UNREAD;
use vitrine_record::{Fields, Heading, Nuance, Role, begins_as_closed, is_web_address, means_open};
use vitrine_sort::Arrange;

pub(super) use self::places::point;

/// What a spreadsheet program leaves in a cell whose formula has failed, after a `#`.
const ERRORS: [&str; 14] = [
    "N/A", "REF!", "VALUE!", "NAME?", "DIV/0!", "NUM!", "NULL!", "SPILL!", "CALC!", "ERROR!", "NV",
    "BEZUG!", "WERT!", "VALEUR!",
];

/// A column of a sheet, or a label of a manifest.
pub(super) struct Header {
    pub(super) field: String,
    pub(super) label: String,
    pub(super) heading: Heading,
    /// See [`vitrine_record::Column::is_stand_in`].
    pub(super) is_stand_in: bool,
    /// The field of the column that says what this one's values are.
    qualifier: Option<String>,
}

#[derive(Clone, Copy)]
pub(super) struct Value<'a> {
    pub(super) role: Role,
    pub(super) under: &'a Header,
    pub(super) text: &'a str,
}

/// One row's values in their order.
pub(super) struct Values<'a>(pub(super) Vec<Value<'a>>);

impl Header {
    pub(super) fn new(field: &str, label: &str) -> Self {
        Self {
            field: field.to_owned(),
            label: label.to_owned(),
            heading: Heading::new(label),
            is_stand_in: false,
            qualifier: lists::qualifier_of(field),
        }
    }
}

impl<'a> Values<'a> {
    /// Those of stand-ins come only if there is no other.
    pub(super) fn all(&self, role: Role) -> impl Iterator<Item = &'a str> {
        let are_stand_ins = self.first_known_to_format_1(role).is_none();
        self.of(role)
            .filter(move |value| value.under.is_stand_in == are_stand_ins)
            .map(|value| value.text)
    }

    pub(super) fn first(&self, role: Role) -> Option<&'a str> {
        self.all(role).next()
    }

    pub(super) fn first_known_to_format_1(&self, role: Role) -> Option<&'a str> {
        self.of(role)
            .find(|value| !value.under.is_stand_in)
            .map(|value| value.text)
    }

    fn of(&self, role: Role) -> impl Iterator<Item = &Value<'a>> {
        self.0
            .iter()
            .filter(move |value| value.role == role && !is_error(value.text))
    }

    /// For a manifest's labels. A table has its gates.
    pub(super) fn is_restricted(&self) -> bool {
        self.0.iter().any(|&Value { role, under, text }| {
            begins_as_closed(&under.label, text)
                || matches!(role, Role::Restricted | Role::Public) && !means_open(role, text)
        })
    }

    pub(super) fn fields(&self) -> Fields {
        let mut fields = Fields::new();
        let mut titles = Vec::new();
        for value in &self.0 {
            let mut add = |element: &str, text: &str| {
                fields.push((["dc:", element].concat(), text.to_owned()))
            };
            match value.role {
                _ if is_error(value.text) => {}
                Role::Title => titles.extend(
                    lists::items(value, self)
                        .into_iter()
                        .map(|title| (value.under.heading.nuance, title)),
                ),
                Role::Line => add(
                    "description",
                    &format!("{}: {}", value.under.label, value.text),
                ),
                Role::Description => lists::items(value, self)
                    .into_iter()
                    .for_each(|text| add("description", text)),
                Role::Subject => add("subject", &lists::terms(value, self).join("; ")),
                Role::Creator => {
                    let (makers, others) = lists::makers_and_others(value, self);
                    add("creator", &makers.join("; "));
                    add("contributor", &others.join("; "));
                }
                Role::Rights => lists::items(value, self)
                    .into_iter()
                    .flat_map(with_linked_statements)
                    .for_each(|text| add("rights", text)),
                Role::Identifier if is_web_address(value.text) => {}
                role => element(role)
                    .into_iter()
                    .for_each(|element| add(element, value.text)),
            }
        }
        add_titles(titles, &mut fields);
        dates::add(self, &mut fields);
        places::add(self, &mut fields);
        // The item's page is its last identifier, as in CONTENTdm's own records.
        fields.extend(
            self.link()
                .map(|link| ("dc:identifier".into(), link.to_owned())),
        );
        fields
    }

    /// The cells that are filled and would be published, but hold something else than their column is for.
    pub(super) fn unread(&self) -> impl Iterator<Item = (String, String)> {
        let is_unread = |value: &&Value| match value.role {
            Role::Unused | Role::Public | Role::Restricted => false,
            _ if is_error(value.text) => true,
            Role::Link => self.link().is_none() && value.text.contains(['/', '.']),
            Role::Creator | Role::Subject => {
                self.of(value.role).all(|value| lists::are_codes(value))
            }
            _ => false,
        };
        self.0.iter().filter(is_unread).map(|value| {
            (
                UNREAD.into(),
                format!("{}\n{}", value.under.label, value.text),
            )
        })
    }

    pub(super) fn link(&self) -> Option<&'a str> {
        self.link_known_to_format_1().or_else(|| {
            let texts = self
                .of(Role::Link)
                .chain(self.of(Role::Identifier))
                .map(|value| value.text);
            texts
                .flat_map(|text| [text].into_iter().chain(linked_addresses(text)))
                .find(|text| is_web_address(text))
        })
    }

    pub(super) fn link_known_to_format_1(&self) -> Option<&'a str> {
        let mut values = self.of(Role::Link).chain(self.of(Role::Identifier));
        values
            .find(|value| !value.under.is_stand_in && is_web_address(value.text))
            .map(|value| value.text)
    }
}

/// A photo has one title, so any other goes into its description.
fn add_titles(mut titles: Vec<(Nuance, &str)>, fields: &mut Fields) {
    titles.arrange_by_key(|(nuance, _)| *nuance == Nuance::OtherTitle);
    for (at, (_, title)) in titles.iter().enumerate() {
        fields.push(("dc:title".into(), (*title).to_owned()));
        if at > 0
            && titles[..at]
                .iter()
                .all(|(_, earlier)| !earlier.contains(title))
        {
            fields.push(("dc:description".into(), format!("Other title: {title}")));
        }
    }
}

/// A licence may be given only as a link, behind a badge or a word.
fn with_linked_statements(statement: &str) -> impl Iterator<Item = &str> {
    let is_standard = |address: &&str| {
        ["creativecommons.org/", "rightsstatements.org/"]
            .iter()
            .any(|site| address.contains(site))
    };
    [statement]
        .into_iter()
        .chain(linked_addresses(statement).filter(is_standard))
}

fn linked_addresses(html: &str) -> impl Iterator<Item = &str> {
    html.split("href=")
        .skip(1)
        .filter_map(|rest| rest.split(['"', '\'']).nth(1))
}

pub(super) fn is_error(text: &str) -> bool {
    text.strip_prefix('#').is_some_and(|rest| {
        ERRORS.contains(&rest) || rest.len() > 2 && rest.bytes().all(|byte| byte == b'#')
    })
}

/// The element of Dublin Core that takes a value with this use as it is.
pub fn element(role: Role) -> Option<&'static str> {
    Some(match role {
        Role::Identifier => "identifier",
        Role::Coverage => "coverage",
        Role::Type => "type",
        Role::Format => "format",
        Role::Source => "source",
        Role::Publisher => "publisher",
        Role::Contributor => "contributor",
        Role::Language => "language",
        Role::Relation => "relation",
        _ => return None,
    })
}
