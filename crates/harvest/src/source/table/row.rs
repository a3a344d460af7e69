//! What one row says of its item: which it is, and where its pictures are. Markers are made from this.

use std::collections::HashMap;

use vitrine_record::{
    Address, ImageSource, Link, Record, Role, Table, has_picture_ending, is_alias, is_web_address,
    item_key, site_name,
};

use crate::images::{FileName, non_image_by_extension};
use crate::source::describe::{Header, Value, Values};

/// Sites whose addresses lead to a player or a paper.
const NO_PICTURES: [&str; 5] = [
    "youtu.be",
    "youtube.com",
    "vimeo.com",
    "soundcloud.com",
    "doi.org",
];

pub(super) struct Row<'a> {
    pub(super) cells: &'a Record,
    pub(super) values: Values<'a>,
    pub(super) pictures: Vec<Picture<'a>>,
    pub(super) contentdm: Option<ContentdmItem>,
    /// Tells it from the other rows. It is empty if nothing does.
    pub(super) key: String,
    /// Its key and the stem of its first picture in format 1, where that misread a cell from which they are made.
    pub(super) formerly: Option<(String, String)>,
}

/// Each column's use and header, by its field.
pub(super) type Columns = HashMap<String, (Role, Header)>;

pub(super) struct ContentdmItem {
    pub(super) site: String,
    pub(super) alias: String,
    pub(super) pointer: u64,
    /// Its page, if the row does not link to that.
    pub(super) page: Option<String>,
}

/// A file's name or a picture's address, as a cell gives it.
pub(super) struct Picture<'a> {
    pub(super) written: &'a str,
    /// For an address, the stem is all of it but its scheme, its extension and what IIIF adds.
    pub(super) name: FileName,
}

impl<'a> Row<'a> {
    pub(super) fn new(cells: &'a Record, columns: &'a Columns, repository_address: &str) -> Self {
        let mut row = Self::as_it_is_read(cells, columns, Some(repository_address));
        if let Some(former) = Table::former_row(cells) {
            let former = Row::as_it_is_read(&former, columns, Some(repository_address));
            // It may have been published as a row, before its hyperlink showed that it is an item of CONTENTdm.
            if row.contentdm.is_some() && former.contentdm.is_none() && !former.pictures.is_empty()
            {
                row = Self::as_it_is_read(cells, columns, None);
            }
            let [former, now] = [&former, &row]
                .map(|row| Some((row.key.clone(), row.pictures.first()?.name.stem.clone())));
            row.formerly = former.filter(|former| Some(former) != now.as_ref());
        }
        row
    }

    /// With no address, it is not taken for an item of CONTENTdm.
    fn as_it_is_read(
        cells: &'a Record,
        columns: &'a Columns,
        repository_address: Option<&str>,
    ) -> Self {
        let with_role = |(field, text)| {
            columns.get(field).map(|(role, under)| Value {
                role: *role,
                under,
                text,
            })
        };
        let values = Values(cells.fields().filter_map(with_role).collect());
        let mut pictures: Vec<Picture> = Vec::new();
        for picture in values
            .all(Role::Picture)
            .flat_map(several)
            .map(Picture::new)
        {
            if !pictures.iter().any(|other| other.path() == picture.path()) {
                pictures.push(picture);
            }
        }
        let has_pictures_in_format_1 = values.first_known_to_format_1(Role::Picture).is_some();
        let link = if has_pictures_in_format_1 {
            values.link_known_to_format_1()
        } else {
            values.link()
        };
        let contentdm =
            repository_address.and_then(|address| ContentdmItem::of(cells, link, &values, address));
        let key = match &contentdm {
            Some(item) => format!("{}/{}", item.site, item_key(&item.alias, item.pointer)),
            None => (values
                .first_known_to_format_1(Role::Identifier)
                .map(comparable))
            .or_else(|| pictures.first().map(Picture::path))
            .or_else(|| values.link_known_to_format_1().map(without_scheme))
            .or_else(|| values.first(Role::Identifier).map(comparable))
            .or_else(|| values.link().map(without_scheme))
            .unwrap_or_default(),
        };
        Self {
            cells,
            values,
            pictures,
            contentdm,
            key,
            formerly: None,
        }
    }

    /// Its number in the file.
    pub(super) fn number(&self) -> &str {
        self.cells.identifier()
    }

    /// Whether it has an identifier, but none that format 1 finds.
    pub(super) fn has_only_a_stand_in(&self) -> bool {
        self.contentdm.is_none()
            && self
                .values
                .first_known_to_format_1(Role::Identifier)
                .is_none()
            && self.values.first(Role::Identifier).is_some()
    }

    /// Its key in format 1, if it has pictures and format 1 found none.
    pub(super) fn key_without_picture(&self) -> Option<String> {
        let is_so = self.contentdm.is_none()
            && !self.pictures.is_empty()
            && self.values.first_known_to_format_1(Role::Picture).is_none();
        let identifier = self
            .values
            .first_known_to_format_1(Role::Identifier)
            .map(comparable);
        identifier
            .or_else(|| self.values.link_known_to_format_1().map(without_scheme))
            .filter(|_| is_so)
    }

    pub(super) fn is_compound_file(&self) -> bool {
        self.pictures
            .iter()
            .any(|picture| picture.name.ending == "cpd")
    }
}

impl ContentdmItem {
    fn of(
        cells: &Record,
        link: Option<&str>,
        values: &Values,
        repository_address: &str,
    ) -> Option<Self> {
        let linked = link.and_then(Address::of_link).and_then(|link| {
            let (alias, pointer) = link.contentdm_place()?;
            Some(Self {
                site: site_name(&link.host)?,
                alias,
                pointer: pointer?,
                page: None,
            })
        });
        linked.or_else(|| {
            let pointer = values.first(Role::Pointer)?.parse().ok()?;
            let path = cells.first(&[
                "column:collectionid",
                "column:contentdm-file-path",
                "column:cdmpath",
            ]);
            let repository = Address::parse(repository_address)?;
            let alias = match path {
                Some(path) => path.trim_start_matches('/').split('/').next()?.to_owned(),
                None => repository.contentdm_place()?.0,
            };
            let (scheme, host, root) = (
                repository.schemes()[0],
                &repository.host,
                &repository.roots()[0],
            );
            let page = Some(format!(
                "{scheme}://{host}{root}/cdm/ref/collection/{alias}/id/{pointer}"
            ));
            is_alias(&alias).then_some(Self {
                site: site_name(host)?,
                alias,
                pointer,
                page,
            })
        })
    }
}

impl<'a> Picture<'a> {
    fn new(written: &'a str) -> Self {
        let name = if is_web_address(written) {
            let link = Link(written);
            let ending = link.extension().to_ascii_lowercase();
            // Where the path names the file, a query is likely a signature that expires.
            let named = if link.is_file() { link.path() } else { written };
            let stem = without_scheme(
                link.iiif()
                    .filter(|image| !image.is_framed)
                    .map_or(named, |image| image.service),
            );
            let stem = stem
                .strip_suffix(&format!(".{ending}"))
                .unwrap_or(&stem)
                .to_owned();
            FileName {
                folders: String::new(),
                stem,
                ending,
            }
        } else {
            FileName::new(written)
        };
        Self { written, name }
    }

    pub(super) fn path(&self) -> String {
        format!("{}{}", self.name.folders, self.name.stem)
    }

    pub(super) fn source(&self) -> Option<ImageSource> {
        is_web_address(self.written).then(|| ImageSource::at(self.written))
    }

    /// Its extension, which may be empty, if it is no picture.
    pub(super) fn other_kind(&self) -> Option<String> {
        let ending = &self.name.ending;
        let is_elsewhere = is_web_address(self.written)
            && NO_PICTURES
                .iter()
                .any(|site| self.name.stem.starts_with(site));
        (is_elsewhere || ending == "cpd" || non_image_by_extension(ending).is_some())
            .then(|| ending.clone())
    }
}

/// An identifier as it is compared. Excel drops the zeros before a number.
pub(super) fn comparable(identifier: &str) -> String {
    let identifier = vitrine_accents::composed(identifier).to_lowercase();
    match identifier
        .strip_suffix(".0")
        .unwrap_or(&identifier)
        .parse::<u64>()
    {
        Ok(number) if !identifier.contains('.') || !identifier.starts_with('0') => {
            number.to_string()
        }
        _ => identifier,
    }
}

fn without_scheme(address: &str) -> String {
    address
        .split_once("://")
        .map_or(address, |(_, rest)| rest)
        .trim_start_matches("www.")
        .to_lowercase()
}

/// The pictures that one cell names. A semicolon or a comma may be part of a name, as in "a;b.jpg".
fn several(cell: &str) -> impl Iterator<Item = &str> {
    let is_one_address = is_web_address(cell) && cell.matches("://").count() == 1;
    let names = || {
        cell.split([';', '|', '\n'])
            .map(str::trim)
            .filter(|name| !name.is_empty())
    };
    let is_whole = |name: &str| is_web_address(name) || !FileName::new(name).ending.is_empty();
    let has_semicolons = names().all(is_whole) || !names().any(is_whole);
    let has_commas = cell.split(',').all(|name| has_picture_ending(name.trim()));
    let parts = move |character: char| match character {
        _ if is_one_address => false,
        '|' | '\n' => true,
        ';' => has_semicolons,
        ',' => has_commas,
        _ => false,
    };
    cell.split(parts)
        .map(str::trim)
        .filter(|name| !matches!(*name, "" | "~"))
}
