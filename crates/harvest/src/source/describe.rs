//! Turns the values of columns into Dublin Core, which the same rules then read as from any repository.

use vitrine_record::{Fields, Role, is_web_address, means_open};

/// One row's values in their order, each with its column's role and label.
pub(super) struct Values<'a>(pub(super) Vec<(Role, &'a str, &'a str)>);

impl<'a> Values<'a> {
    pub(super) fn all(&self, wanted: Role) -> impl Iterator<Item = &'a str> {
        self.0
            .iter()
            .filter(move |(role, ..)| *role == wanted)
            .map(|(.., value)| *value)
    }

    pub(super) fn first(&self, role: Role) -> Option<&'a str> {
        self.all(role).next()
    }

    /// For a manifest's labels. A table has its gates.
    pub(super) fn is_restricted(&self) -> bool {
        self.0.iter().any(|&(role, label, value)| {
            is_plainly_closed(label, value)
                || matches!(role, Role::Restricted | Role::Public) && !means_open(role, value)
        })
    }

    pub(super) fn fields(&self) -> Fields {
        let is_approximate = self
            .all(Role::Approximate)
            .any(|value| !is_one_of(NO, value));
        let mut fields = Fields::new();
        for &(role, label, value) in &self.0 {
            let (element, value) = match role {
                Role::Date => ("date", date(value, is_approximate)),
                Role::Line => ("description", format!("{label}: {value}")),
                Role::Subject | Role::Creator => (
                    if role == Role::Subject {
                        "subject"
                    } else {
                        "creator"
                    },
                    as_list(value),
                ),
                Role::Coordinates => ("coverage", pair(value).unwrap_or_else(|| value.to_owned())),
                Role::Identifier if is_web_address(value) => continue,
                _ => match element(role) {
                    Some(element) => (element, value.to_owned()),
                    None => continue,
                },
            };
            fields.push((format!("dc:{element}"), value));
        }
        if let (Some(latitude), Some(longitude)) =
            (self.first(Role::Latitude), self.first(Role::Longitude))
        {
            fields.push(("dc:coverage".into(), point(latitude, longitude)));
        }
        // The item's page is its last identifier, as in CONTENTdm's own records.
        fields.extend(
            self.link()
                .map(|link| ("dc:identifier".into(), link.to_owned())),
        );
        fields
    }

    pub(super) fn link(&self) -> Option<&'a str> {
        self.all(Role::Link)
            .chain(self.all(Role::Identifier))
            .find(|value| is_web_address(value))
    }
}

/// Labels about access also head terms of use, so under those only a plain word counts.
pub(super) fn is_plainly_closed(label: &str, value: &str) -> bool {
    let (label, value) = (
        label.to_lowercase().replace("accession", ""),
        value.to_lowercase(),
    );
    let closed = [
        "restricted",
        "closed",
        "private",
        "staff only",
        "campus only",
        "embargo",
        "confidential",
    ];
    ["access", "restriction"]
        .iter()
        .any(|word| label.contains(word))
        && closed.iter().any(|word| value.starts_with(word))
}
const NO: &str = "no n false 0 non nein nee não nao none";

fn is_one_of(words: &str, value: &str) -> bool {
    let value = value.to_lowercase();
    words.split(' ').any(|word| word == value)
}

fn element(role: Role) -> Option<&'static str> {
    Some(match role {
        Role::Title => "title",
        Role::Description => "description",
        Role::Rights => "rights",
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

fn date(value: &str, is_approximate: bool) -> String {
    // A year that has passed through a program as a number.
    let year = value
        .strip_suffix(".0")
        .or(value.strip_suffix(",0"))
        .filter(|year| year.len() == 4);
    let is_bare = value.starts_with(|first: char| first.is_ascii_digit());
    format!(
        "{}{}",
        if is_approximate && is_bare {
            "ca. "
        } else {
            ""
        },
        year.unwrap_or(value)
    )
}

/// Omeka parts several values by a bar.
fn as_list(value: &str) -> String {
    Vec::from_iter(
        value
            .split('|')
            .map(str::trim)
            .filter(|item| !item.is_empty()),
    )
    .join("; ")
}

/// The labels tell the rules that these are coordinates, however few their decimals.
pub(super) fn point(latitude: &str, longitude: &str) -> String {
    // Excel can show a negative number in brackets.
    let number = |text: &str| {
        let bracketed = text
            .strip_prefix('(')
            .and_then(|text| text.strip_suffix(')'));
        bracketed
            .map_or(text.to_owned(), |number| {
                format!("-{}", number.trim_start_matches('-'))
            })
            .replace(',', ".")
    };
    format!("Lat: {} Long: {}", number(latitude), number(longitude))
}

fn pair(value: &str) -> Option<String> {
    let (latitude, longitude) = value
        .split_once(';')
        .or(value.split_once(", "))
        .or(value.split_once(','))?;
    let is_number = |text: &str| {
        text.contains(['.', ',']) && text.trim().replace(',', ".").parse::<f64>().is_ok()
    };
    (is_number(latitude) && is_number(longitude)).then(|| point(latitude.trim(), longitude.trim()))
}
