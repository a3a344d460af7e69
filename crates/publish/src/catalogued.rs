//! Where in the catalogue a photo is from.

use vitrine_harvest::{Identity, Part, Record};

use crate::matching::call_number;

/// What is not known is empty.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Catalogued {
    pub record: String,
    /// A page's own identifier, if the photo is one of its record's several.
    pub page: String,
    pub call_number: String,
    /// The item's page.
    pub link: String,
}

impl Catalogued {
    pub fn of_record(record: &Record, link: String) -> Self {
        Self::of(record, &Identity::of(record), None, link)
    }

    pub fn of_part(record: &Record, part: &Part, link: String) -> Self {
        Self::of(
            record,
            &part.identity,
            part.page.as_ref().map(|page| page.number),
            link,
        )
    }

    pub(crate) fn of(
        record: &Record,
        picture: &Identity,
        page: Option<usize>,
        link: String,
    ) -> Self {
        let of_page = page.and_then(|number| record.of_page(number));
        Self {
            record: record.identifier().to_owned(),
            page: page
                .map(|_| page_identifier(record, picture))
                .unwrap_or_default(),
            call_number: of_page
                .iter()
                .chain([record])
                .find_map(call_number)
                .unwrap_or_default()
                .to_owned(),
            link,
        }
    }
}

/// It has the form of its record's: CONTENTdm's with the page's pointer, a row's own, or else that and the file's name.
fn page_identifier(record: &Record, page: &Identity) -> String {
    let (identifier, whole) = (record.identifier(), Identity::of(record));
    let last = |key: &str| key.rsplit('/').next().unwrap_or_default().to_owned();
    if let Some(file) = page
        .key
        .strip_prefix(&whole.key)
        .filter(|rest| rest.starts_with('#'))
    {
        format!("{identifier}{file}")
    } else if let Some(row) = page.key.strip_prefix(Identity::ROWS) {
        row.trim_start_matches('/').to_owned()
    } else if let Some(start) = identifier.strip_suffix(&last(&whole.key)) {
        format!("{start}{}", last(&page.key))
    } else {
        page.key.clone()
    }
}
