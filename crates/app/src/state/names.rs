//! The names of places and the rights statements of the open list, with the answer to each.

use vitrine_rules::{Digest, Extent, LicenceRule, NamedPlace, read_position};

use crate::App;
use crate::base::message::TextFault;
use crate::base::shortened;
use crate::platform::Platform;
use crate::rules::Position;
use crate::wording::{count, counted, figure, position};

#[derive(Debug, Clone, Default, PartialEq)]
pub struct NamesState {
    pub is_listing: bool,
    pub error: Option<String>,
    pub places: Vec<PlaceRow>,
    pub about_places: String,
    pub statements: Vec<StatementRow>,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct PlaceRow {
    pub name: String,
    pub records: String,
    /// The coordinates that it has been given, and how large it is.
    pub given: Option<(String, Extent)>,
    /// What another collection has for the name, with the label of the button that takes that.
    pub offer: Option<(String, Extent, String)>,
    /// The address of a map that shows its position, or else looks for the name.
    pub map: String,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct StatementRow {
    pub text: String,
    pub label: String,
    pub answer: Option<LicenceRule>,
    pub choices: Vec<(Option<LicenceRule>, String)>,
}

impl<P: Platform> App<P> {
    pub fn names(&self) -> NamesState {
        let listed = self.names.listed();
        let listed = match &*listed {
            None => {
                return NamesState {
                    is_listing: true,
                    ..NamesState::default()
                };
            }
            Some(Err(failure)) => {
                return NamesState {
                    error: Some(failure.to_string()),
                    ..NamesState::default()
                };
            }
            Some(Ok(listed)) => listed,
        };
        let rows = listed.places.iter().zip(self.names.positions());
        let places =
            Vec::from_iter(rows.map(|(place, at)| place_row(&place.name, place.records, at)));
        let placed = places.iter().filter(|place| place.given.is_some()).count();
        let mut about_places = match places.len() {
            0 => "No record names a place. If yours are in another field, choose it under \
                  “More about the place”."
                .into(),
            all => format!("{} of {} placed.", figure(placed), count(all, "name")),
        };
        if listed.with_coordinates > 0 {
            about_places += &format!(
                " {} coordinates already.",
                counted(listed.with_coordinates, "record", "has", "have")
            );
        }
        let licences = &self.settings.get().rules.licences;
        let statements = listed.statements.iter().map(|(statement, records)| {
            let named = statement.allowed.iter().map(|licence| {
                (
                    Some(LicenceRule::Fixed(*licence)),
                    licence.name().to_owned(),
                )
            });
            let answer = licences
                .iter()
                .find(|(text, _)| Digest::of(text) == Digest::of(&statement.text));
            StatementRow {
                text: statement.text.clone(),
                label: format!(
                    "{} ({})",
                    shortened(&statement.text, 300),
                    count(*records, "record")
                ),
                answer: answer.map(|(_, rule)| *rule),
                choices: [
                    (None, "Not chosen yet".into()),
                    (Some(LicenceRule::None), "Set no licence".into()),
                ]
                .into_iter()
                .chain(named)
                .collect(),
            }
        });
        NamesState {
            is_listing: false,
            error: None,
            statements: statements.collect(),
            places,
            about_places,
        }
    }
}

impl PlaceRow {
    /// What is wrong with a text that was typed as a position.
    pub fn fault_in(text: &str) -> Option<TextFault> {
        let message = match read_position(text).err()? {
            _ if text.trim().is_empty() => "Paste coordinates, or the link of a map, first.".into(),
            error => format!(
                "“{}” {error}. Coordinates look like 37.5483, -77.4385.",
                shortened(text.trim(), 60)
            ),
        };
        Some(TextFault {
            message,
            excerpt: None,
        })
    }
}

fn place_row(name: &str, records: usize, at: Position) -> PlaceRow {
    const MAP: &str = "https://www.openstreetmap.org";
    let text = |at: &NamedPlace| format!("{:?}, {:?}", at.latitude, at.longitude);
    let search = format!(
        "{MAP}/search?{}",
        vitrine_flickr::oauth1::form::encode(&[("query".into(), name.into())])
    );
    let row = PlaceRow {
        name: name.to_owned(),
        records: count(records, "record"),
        map: search,
        ..PlaceRow::default()
    };
    match at {
        Position::Given(at) => PlaceRow {
            given: Some((text(&at), at.extent)),
            map: format!("{MAP}/?mlat={}&mlon={}", at.latitude, at.longitude),
            ..row
        },
        Position::Elsewhere(at) => PlaceRow {
            offer: Some((
                text(&at),
                at.extent,
                format!("As in another collection: {}", position(&at)),
            )),
            ..row
        },
        Position::Unknown => row,
    }
}
