//! Gives records that name no file the pictures that the same records name in another metadata format.
//!
//! The records themselves stay in their own format, since rules and markers are made from its fields.

use std::collections::HashMap;

use vitrine_record::Record;

use super::Cursor;
use super::oai_list::List;
use crate::error::{Error, OaiCode};
use crate::images::{addresses_of_files, names_a_file};
use crate::site::Site;
use crate::web::Web;

/// Parts of the prefixes of formats that can name a picture, the likeliest first.
const FORMATS: [&str; 8] = [
    "xoai", "mods", "edm", "dpla", "marc", "qdc", "dcterms", "mets",
];
const MOST_TRIED: usize = 4;
/// Both lists are nearly always in the same order. A record is not looked for further ahead than this.
const MOST_AHEAD: usize = 200_000;

pub(super) struct Companion<'a, W> {
    pub(super) prefix: &'a str,
    list: List<'a, W>,
    cursor: Cursor,
    /// By identifier, the fields that name the files of each record that has been read and not yet asked for.
    ahead: HashMap<String, Vec<(&'static str, String)>>,
}

impl<'a, W: Web> Companion<'a, W> {
    /// For the same list as `of` is a place in. It keeps a place of its own.
    pub(super) fn new(
        web: &'a W,
        site: &'a Site,
        (alias, prefix): (&'a str, &'a str),
        of: &Cursor,
    ) -> Self {
        let cursor = Cursor {
            from: of.from.clone(),
            ..Cursor::default()
        };
        Self {
            prefix,
            list: List::new(web, site.endpoint(), alias, prefix),
            cursor,
            ahead: HashMap::new(),
        }
    }

    /// A format whose first page names files, if none of `records` does.
    pub(super) async fn find(
        web: &'a W,
        site: &'a Site,
        (alias, own): (&'a str, &str),
        of: &Cursor,
        records: &[Record],
    ) -> Result<Option<Self>, Error> {
        if site.is_contentdm()
            || own != "oai_dc"
            || records.is_empty()
            || records.iter().any(names_a_file)
        {
            return Ok(None);
        }
        let offered = |part: &str| {
            site.formats
                .iter()
                .find(|prefix| prefix.to_ascii_lowercase().contains(part))
        };
        for prefix in FORMATS.into_iter().filter_map(offered).take(MOST_TRIED) {
            let mut companion = Self::new(web, site, (alias, prefix), of);
            match companion.read_page().await {
                Ok(_) if companion.ahead.values().any(|fields| !fields.is_empty()) => {
                    return Ok(Some(companion));
                }
                // A server that is busy has not said that the format has no pictures.
                Err(
                    error @ (Error::Unreachable | Error::TimedOut | Error::Status(429 | 502..=504)),
                ) => return Err(error),
                _ => {}
            }
        }
        Ok(None)
    }

    pub(super) async fn add_pictures(&mut self, records: &mut [Record]) -> Result<(), Error> {
        for record in records {
            while !self.ahead.contains_key(record.identifier())
                && self.ahead.len() < MOST_AHEAD
                && self.read_page().await?
            {}
            if let Some(fields) = self
                .ahead
                .remove(record.identifier())
                .filter(|_| !names_a_file(record))
            {
                *record = record.with(fields.iter().map(|(name, url)| (*name, url.as_str())));
            }
        }
        Ok(())
    }

    /// Tells whether there was another page to read.
    async fn read_page(&mut self) -> Result<bool, Error> {
        if self.cursor.complete {
            return Ok(false);
        }
        let page = match self.list.page(&self.cursor).await {
            Err(error) if error.is_oai(OaiCode::NoRecordsMatch) && self.cursor.token.is_none() => {
                Default::default()
            }
            page => page?,
        };
        let known = self.ahead.len();
        self.ahead.extend(
            page.batch
                .records
                .iter()
                .map(|record| (record.identifier().to_owned(), addresses_of_files(record))),
        );
        if page.token.is_some() && page.token == self.cursor.token && self.ahead.len() == known {
            return Err(Error::Looping);
        }
        (self.cursor.complete, self.cursor.token) = (page.token.is_none(), page.token);
        page.error.map_or(Ok(true), Err)
    }
}
