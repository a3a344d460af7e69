//! What an update does to photos.

use vitrine_publish::{Action, Part};
use vitrine_rules::PhotoField;

/// A field as a heading.
pub(crate) fn field_name(field: PhotoField) -> &'static str {
    field_words(field).heading
}

/// `photos` is a count such as "3 photos", or a pronoun.
pub(crate) fn action_sentence(action: &Action, photos: &str) -> String {
    let name = |part: &Part| match part {
        Part::Field(field) => field_words(*field).object.to_owned(),
        Part::Line(label) => format!("the {label} line"),
    };
    match action {
        Action::Add(Part::Field(PhotoField::Album)) => format!("Put {photos} into another album."),
        Action::Change(Part::Field(PhotoField::Album)) => {
            format!("Move {photos} to another album.")
        }
        Action::Remove(Part::Field(PhotoField::Album)) => format!("Take {photos} out of an album."),
        Action::Add(part) => format!("Add {} to {photos}.", name(part)),
        Action::Change(part) => format!("Change {} of {photos}.", name(part)),
        Action::Remove(part) => format!("Remove {} from {photos}.", name(part)),
        Action::Reorder => format!("Reorder the description of {photos}."),
        Action::Set(field, word) => {
            format!("Set {} “{word}” on {photos}.", field_words(*field).object)
        }
        Action::SetLicence(licence) => format!("Set the licence “{licence}” on {photos}."),
    }
}

pub(super) struct FieldWords {
    heading: &'static str,
    /// As the object of a verb.
    object: &'static str,
    /// What a report says if Flickr refuses to set it.
    pub(super) not_set: &'static str,
}

pub(super) fn field_words(field: PhotoField) -> FieldWords {
    let (heading, object, not_set) = match field {
        PhotoField::Title => ("Title", "the title", "Title and description not changed."),
        PhotoField::Description => ("Description", "the description", "Description not changed."),
        PhotoField::Tags => ("Tags", "tags", "Tags not changed."),
        PhotoField::Date => ("Date taken", "the date taken", "Date not set."),
        PhotoField::Place => ("Place", "the place", "Place not set."),
        PhotoField::Licence => ("Licence", "the licence", "Licence not set."),
        PhotoField::Safety => ("Safety level", "the safety level", "Safety level not set."),
        PhotoField::ContentType => ("Content type", "the content type", "Content type not set."),
        PhotoField::Album => ("Album", "the album", "Not added to the album."),
    };
    FieldWords {
        heading,
        object,
        not_set,
    }
}
