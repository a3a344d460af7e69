//! Checks a text before it becomes a correction.

use super::Mapping;
use crate::fields::Fields;
use crate::place::is_link;
use crate::text::{quoted, starts_with};
use crate::{
    ContentKind, DateError, Day, Field, Licence, Never, PlaceError, Safety, TURNS, read_date_in,
    read_position,
};

/// Why a text cannot be one of a photo's values. Each has the text, in quotation marks.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("{0} {1}. Write it as 1932-06-14, June 1932 or ca. 1932.")]
    Date(String, DateError),
    #[error("{0} is in the future. Check its year.")]
    Future(String),
    #[error("{0} {1}. Coordinates look like 37.5483, -77.4385.")]
    Place(String, PlaceError),
    #[error("{0} is not one of Flickr's licences, such as “CC BY 4.0”.")]
    Licence(String),
    #[error("{0} is not a safety level. Write safe, moderate or restricted.")]
    Safety(String),
    #[error("{0} is not a content type. Write photo, screenshot or art.")]
    ContentType(String),
    #[error(
        "{0} does not say whether to publish. Write never, perhaps with a reason after it, or yes."
    )]
    Publish(String),
    #[error("{0} is not a turn. Write 90, 180 or 270, for degrees clockwise.")]
    Turn(String),
}

impl Mapping {
    /// The text in the form in which this value of the record is corrected. An empty one is always good.
    pub fn checked_text(
        &self,
        fields: &(impl Fields + ?Sized),
        (field, text): (&Field, &str),
        today: Option<Day>,
    ) -> Result<String, Refusal> {
        let (text, shown) = (text.trim(), || quoted(text.trim()));
        let is = |word: &str| text.eq_ignore_ascii_case(word);
        let word = match *field {
            _ if text.is_empty() => text,
            Field::DATE => {
                let order = self
                    .rules_for(&self.names.read(fields))
                    .and_then(|rules| rules.date.date_order);
                match read_date_in(text, order) {
                    Ok(date) if today.is_some() && date.day() > today => {
                        return Err(Refusal::Future(shown()));
                    }
                    Ok(_) | Err(DateError::Undated) => text,
                    Err(error) => return Err(Refusal::Date(shown(), error)),
                }
            }
            Field::PLACE => match read_position(text)
                .map_err(|error| Refusal::Place(shown(), error))?
            {
                at if is_link(text) => return Ok(format!("{:?}, {:?}", at.latitude, at.longitude)),
                _ => text,
            },
            Field::LICENCE if is("CC0") => Licence::CC0.name(),
            Field::LICENCE => Licence::named(text)
                .ok_or_else(|| Refusal::Licence(shown()))?
                .name(),
            Field::SAFETY => Safety::named(text)
                .ok_or_else(|| Refusal::Safety(shown()))?
                .word(),
            Field::CONTENT_TYPE => ContentKind::named(text)
                .ok_or_else(|| Refusal::ContentType(shown()))?
                .word(),
            Field::Turn => match text.trim_end_matches('°') {
                "0" => "",
                turn if TURNS.contains(&turn) => turn,
                _ => return Err(Refusal::Turn(shown())),
            },
            Field::Publish if is("yes") => "",
            Field::Publish if is("no") => return Ok(Never::default().text()),
            Field::Publish if starts_with(text, "never") => {
                return Ok(Never::read(text).unwrap_or_default().text());
            }
            Field::Publish => return Err(Refusal::Publish(shown())),
            _ => text,
        };
        Ok(word.to_owned())
    }
}
