//! What screens, columns, states and collections are called.

use vitrine_harvest::{Connection, Role, site_name};
use vitrine_publish::Badge;
use vitrine_rules::{ContentKind, Extent, Field, Licence, Safety};

use crate::command::{Screen, TableColumn};
use crate::list::Provenance;

pub const ROLES: [(Role, &str); 27] = [
    (Role::Unused, "Not published"),
    (Role::Title, "Title"),
    (Role::Date, "Date of the picture"),
    (Role::Creator, "Creator"),
    (Role::Description, "Description"),
    (Role::Line, "Description, after the column's name"),
    (Role::Subject, "Subjects"),
    (Role::Rights, "Rights"),
    (Role::Link, "Link to the item"),
    (Role::Picture, "Picture: file name or address"),
    (Role::Identifier, "Identifier"),
    (Role::Latitude, "Latitude"),
    (Role::Longitude, "Longitude"),
    (Role::Coordinates, "Latitude and longitude"),
    (Role::Approximate, "Says that the date is approximate"),
    (Role::Restricted, "Says that the item is restricted"),
    (Role::Public, "Says that the item is public"),
    (
        Role::Parent,
        "Identifier of the object that it is a page of",
    ),
    (Role::Pointer, "CONTENTdm number"),
    (Role::Coverage, "Place, for your own rules"),
    (Role::Type, "Type, for your own rules"),
    (Role::Format, "Format, for your own rules"),
    (Role::Source, "Source, for your own rules"),
    (Role::Publisher, "Publisher, for your own rules"),
    (Role::Contributor, "Contributor, for your own rules"),
    (Role::Language, "Language, for your own rules"),
    (Role::Relation, "Relation, for your own rules"),
];

pub const EXTENTS: [(Extent, &str); 4] = [
    (Extent::Building, "Building"),
    (Extent::Street, "Street"),
    (Extent::Town, "Town"),
    (Extent::Region, "Region"),
];

impl crate::command::Section {
    pub fn name(self) -> &'static str {
        match self {
            Self::Overview => "Overview",
            Self::Inbox => "Inbox",
            Self::Numbers => "Numbers",
            Self::Reports => "Reports",
            Self::History => "History",
            Self::Takedown => "Take down",
        }
    }
}

impl Screen {
    pub fn name(self) -> &'static str {
        match self {
            Self::Collections => "Collections",
            Self::LookOver => "Look over",
            Self::Rules => "Rules",
            Self::Publish => "Publish",
            Self::OnFlickr => "On Flickr",
            Self::Settings => "Settings",
        }
    }
}

impl TableColumn {
    pub fn name(self) -> &'static str {
        match self {
            Self::Title => "Title",
            Self::Date => "Date",
            Self::Creator => "Creator",
            Self::Licence => "Licence",
            Self::State => "On Flickr",
        }
    }
}

pub fn badge_label(badge: Badge) -> &'static str {
    match badge {
        Badge::New => "New",
        Badge::Public => "Public",
        Badge::Limited => "Friends or family",
        Badge::Private => "Private",
        Badge::Hidden => "Hidden",
        Badge::Changed => "Changed",
        Badge::Duplicated => "Duplicated",
        Badge::Unconfirmed => "Unconfirmed",
        Badge::TakenDown => "Taken down",
        Badge::WithheldOnShow => "Withheld, but on show",
    }
}

/// The texts that a value can be given, each with its label, if it is one of a few. The first sets none.
pub fn value_choices(field: &Field) -> Option<Vec<(String, String)>> {
    let (none, named): (_, Vec<_>) = match *field {
        Field::LICENCE => (
            "The account's default",
            Licence::all().map(|own| (own.name(), own.name())).collect(),
        ),
        Field::SAFETY => (
            AS_THE_BATCH,
            Safety::ALL
                .map(|level| (level.word(), safety_label(level)))
                .into(),
        ),
        Field::Turn => (
            "Not turned",
            vitrine_rules::TURNS
                .into_iter()
                .zip([
                    "To the right (90°)",
                    "Upside down (180°)",
                    "To the left (270°)",
                ])
                .collect(),
        ),
        Field::CONTENT_TYPE => (
            AS_THE_BATCH,
            ContentKind::ALL
                .map(|kind| (kind.word(), content_label(kind)))
                .into(),
        ),
        _ => return None,
    };
    Some(
        [("", none)]
            .into_iter()
            .chain(named)
            .map(|(text, label)| (text.to_owned(), label.to_owned()))
            .collect(),
    )
}

const AS_THE_BATCH: &str = "As chosen when publishing";

pub(crate) fn safety_label(level: Safety) -> &'static str {
    match level {
        Safety::Safe => "Safe",
        Safety::Moderate => "Moderate",
        Safety::Restricted => "Restricted",
    }
}

pub(crate) fn content_label(kind: ContentKind) -> &'static str {
    match kind {
        ContentKind::Photo => "Photo",
        ContentKind::Screenshot => "Screenshot",
        ContentKind::Art => "Art or illustration",
    }
}

pub(crate) fn collection_title(provenance: &Provenance, connection: Option<&Connection>) -> String {
    match provenance {
        Provenance::Unknown => "Other".into(),
        Provenance::NoRecord => "Not matched to a record".into(),
        Provenance::Sheet => "Spreadsheets and exports".into(),
        Provenance::Iiif(address) => format!("IIIF at {}", site_name(address).unwrap_or_default()),
        Provenance::Collection(alias) => {
            let mut collections = connection
                .into_iter()
                .flat_map(|connection| &connection.collections);
            collections
                .find(|collection| collection.alias == *alias)
                .map_or(alias, |collection| &collection.title)
                .clone()
        }
    }
}

/// A field's name after the collection's own label for it, if there is one, and with `more` beside it.
pub(crate) fn labelled_field(name: &str, label: Option<&String>, more: Option<String>) -> String {
    match (label, more) {
        (Some(label), Some(more)) => format!("{label} ({name}, {more})"),
        (Some(label), None) => format!("{label} ({name})"),
        (None, Some(more)) => format!("{name} ({more})"),
        (None, None) => name.to_owned(),
    }
}

/// Such as "Central European (windows-1250)".
pub(crate) fn encoding_label(name: &str) -> String {
    let letters = match name {
        "windows-1252" | "DOS-850" | "macintosh" => "Western European",
        "windows-1250" | "ISO-8859-2" | "DOS-852" => "Central European",
        "windows-1251" | "IBM866" | "KOI8-R" => "Cyrillic",
        "windows-1253" => "Greek",
        "windows-1254" => "Turkish",
        "windows-1255" => "Hebrew",
        "windows-1256" => "Arabic",
        "windows-1257" => "Baltic",
        "DOS-437" => "American",
        _ => return name.to_owned(),
    };
    format!("{letters} ({name})")
}

/// The one line on the columns, or a manifest's labels, that hold something and are not published.
pub(crate) fn unpublished_columns(labels: &[String]) -> Option<String> {
    const NAMED: usize = 12;
    let named = Vec::from_iter(
        labels
            .iter()
            .take(NAMED)
            .map(|label| crate::base::shortened(label, 40)),
    )
    .join(", ");
    match labels.len() {
        0 => None,
        1..=NAMED => Some(format!("Columns that are not published: {named}.")),
        all => Some(format!(
            "Columns that are not published: {named} and {} more.",
            all - NAMED
        )),
    }
}

/// Such as "37.5483, -77.4385 (town)".
pub(crate) fn position(place: &vitrine_rules::NamedPlace) -> String {
    let extent = EXTENTS
        .iter()
        .find(|(extent, _)| *extent == place.extent)
        .map_or("", |(_, name)| name);
    format!(
        "{}, {} ({})",
        place.latitude,
        place.longitude,
        extent.to_lowercase()
    )
}
