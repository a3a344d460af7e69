//! Makes a record of each item of a table, with its pages, and says which rows cannot be told apart.

use std::collections::{BTreeSet, HashMap};
use std::time::Duration;

use vitrine_record::field::{
    ACCESS, CLOSED_BY, FAULT, FORMER_IDENTIFIER, FORMER_KEY, OPEN, RESTRICTED,
};
use vitrine_record::{
    Fields, Identity, ListedPicture, Record, Role, Table, is_web_address, item_key,
};
use vitrine_sort::Arrange;

use super::compound::Collections;
use super::gates::Gates;
use super::row::{ContentdmItem, Picture, Row, comparable};
use super::{ROWS_AT_A_TIME, compound};
use crate::note::{Note, Twins};
use crate::web::Web;

/// So many sets of twins, and so many rows of each, are named.
const NAMED: usize = 5;

pub(super) struct Sheet<'a> {
    table: &'a Table,
    name: String,
    rows: Vec<Row<'a>>,
    gates: Gates<'a>,
    parents: Vec<Option<usize>>,
    collections: Collections,
    pages: HashMap<usize, Vec<usize>>,
    /// The positions of the rows that have each key.
    by_key: HashMap<String, Vec<usize>>,
    /// By each file's stem, the first subfolder in which it is named, and whether it is named in another too.
    subfolders: HashMap<String, (String, bool)>,
    /// How many rows have each identifier that is no part of their keys.
    stand_ins: HashMap<&'a str, usize>,
}

impl<'a> Sheet<'a> {
    pub(super) async fn new(
        table: &'a Table,
        name: &str,
        mut rows: Vec<Row<'a>>,
        gates: Gates<'a>,
        web: &impl Web,
    ) -> Self {
        tell_apart_by_stand_ins(&mut rows);
        let collections = Collections::among(&rows);
        let parents = compound::parents(table, &rows, &collections);
        let (mut pages, mut by_key, mut subfolders) =
            (HashMap::new(), HashMap::new(), HashMap::new());
        let mut stand_ins = HashMap::new();
        for (at, row) in rows.iter().enumerate() {
            if let Some(identifier) = row
                .values
                .first(Role::Identifier)
                .filter(|_| row.has_only_a_stand_in())
            {
                *stand_ins.entry(identifier).or_default() += 1;
            }
            if let Some(parent) = parents[at] {
                pages.entry(parent).or_insert_with(Vec::new).push(at);
            }
            let is_marked_page = table.marks_pages && parents[at].is_some();
            if !row.key.is_empty() && !is_marked_page {
                by_key
                    .entry(row.key.clone())
                    .or_insert_with(Vec::new)
                    .push(at);
            }
            for Picture { name, .. } in &row.pictures {
                let (first, has_another) = subfolders
                    .entry(name.stem.clone())
                    .or_insert_with(|| (name.folders.clone(), false));
                *has_another |= *first != name.folders;
            }
            if at % (4 * ROWS_AT_A_TIME) == 0 {
                web.sleep(Duration::ZERO).await;
            }
        }
        Self {
            table,
            name: name.trim().to_lowercase(),
            rows,
            gates,
            parents,
            collections,
            pages,
            by_key,
            subfolders,
            stand_ins,
        }
    }

    /// The positions of the rows that are neither pages nor collections.
    pub(super) fn items(&self) -> Vec<usize> {
        (0..self.rows.len())
            .filter(|at| {
                self.parents[*at].is_none() && !self.collections.is_only_that(*at, &self.rows)
            })
            .collect()
    }

    pub(super) fn notes(&self) -> Vec<Note> {
        let is_first_twin = |at: &usize| matches!(self.twins(*at), [first, _, ..] if first == at);
        let mut twins = (0..self.rows.len()).filter(is_first_twin);
        let mut notes: Vec<Note> = twins
            .by_ref()
            .take(NAMED)
            .filter_map(|at| self.described_twins(at))
            .map(Note::Twins)
            .collect();
        if let more @ 1.. = twins.count() {
            notes.push(Note::MoreTwins(more));
        }
        notes.extend(self.shared_pictures());
        if let pages @ 1.. = self.parents.iter().flatten().count()
            && !self.table.marks_pages
        {
            notes.push(Note::RowsTakenForPages(pages));
        }
        let collections =
            (0..self.rows.len()).filter(|at| self.collections.is_only_that(*at, &self.rows));
        notes.extend(
            Some(collections.count())
                .filter(|rows| *rows > 0)
                .map(Note::RowsTakenForCollections),
        );
        if self.rows.iter().any(|row| {
            row.contentdm.is_none()
                && row.values.first(Role::Pointer).is_some()
                && row.cells.set().is_empty()
        }) {
            notes.push(Note::NumbersWithoutSite);
        }
        notes
    }

    fn shared_pictures(&self) -> Option<Note> {
        let mut first_naming = HashMap::new();
        let named = self
            .rows
            .iter()
            .enumerate()
            .filter(|(at, _)| self.twins(*at).len() < 2);
        let named =
            named.flat_map(|(_, row)| row.pictures.iter().map(move |picture| (row, picture)));
        let mut sharing = named
            .filter(|(_, picture)| picture.other_kind().is_none())
            .filter_map(|(row, picture)| {
                let first = *first_naming
                    .entry((picture.path(), &picture.name.ending))
                    .or_insert(row.number());
                (first != row.number()).then(|| {
                    (
                        [first, row.number()].map(str::to_owned),
                        picture.written.to_owned(),
                    )
                })
            });
        let (rows, picture) = sharing.next()?;
        Some(Note::SharedPicture {
            rows,
            picture,
            count: 1 + sharing.count(),
        })
    }

    pub(super) fn record(&self, at: usize) -> Record {
        let row = &self.rows[at];
        let pages = self.pages.get(&at).map_or(&[][..], Vec::as_slice);
        let mut fields = if row.contentdm.is_some() {
            Fields::new()
        } else {
            self.identity(row, row.pictures.first()).to_fields()
        };
        fields.extend(row.key_without_picture().map(|key| {
            let Identity { site, key } = self.identity_of(&key, &key);
            (FORMER_KEY.into(), format!("{site}/{key}"))
        }));
        fields.extend(row.values.fields());
        fields.extend(row.values.unread());
        fields.extend(
            former_identifier(row).map(|former| (FORMER_IDENTIFIER.into(), former.to_owned())),
        );
        fields.extend(
            row.contentdm
                .as_ref()
                .and_then(|item| item.page.clone())
                .map(|page| ("dc:identifier".into(), page)),
        );
        fields.extend(
            row.cells
                .described()
                .map(|(name, value)| (name.to_owned(), value.to_owned())),
        );
        let fault = [at].iter().chain(pages).find_map(|at| self.fault(*at));
        fields.extend(fault.map(|fault| (FAULT.into(), fault)));
        // What closes a row closes all that is in it.
        let above = self
            .collections
            .above(at, &self.rows)
            .into_iter()
            .flat_map(|at| self.gates.closed_by(self.rows[at].cells, true));
        let closed_by = Vec::from_iter(
            self.gates
                .closed_by(row.cells, false)
                .into_iter()
                .chain(above),
        );
        let of_pages = pages
            .iter()
            .flat_map(|at| self.gates.closed_by(self.rows[*at].cells, true));
        for (field, value) in BTreeSet::from_iter(closed_by.iter().cloned().chain(of_pages)) {
            fields.push((CLOSED_BY.into(), format!("{field}\n{value}")));
        }
        if !self.gates.lets_through(&closed_by) {
            fields.push((ACCESS.into(), RESTRICTED.into()));
        } else if self.table.marks_pages {
            fields.push((ACCESS.into(), OPEN.into()));
        }
        fields.extend(
            self.pictures(row, pages)
                .iter()
                .map(ListedPicture::to_field),
        );
        let set = row.contentdm.as_ref().map_or("", |item| &item.alias);
        Record::from_fields(&self.identifier(at), set, &fields)
    }

    fn identifier(&self, at: usize) -> String {
        let row = &self.rows[at];
        let own = match &row.contentdm {
            Some(ContentdmItem {
                site,
                alias,
                pointer,
                ..
            }) => format!("oai:{site}:{alias}/{pointer}"),
            None => {
                let picture = row.pictures.first().map(|picture| picture.written);
                row.values
                    .first(Role::Identifier)
                    .or(picture)
                    .or(row.values.link())
                    .unwrap_or_default()
                    .to_owned()
            }
        };
        let is_taken = || {
            self.stand_ins
                .get(own.as_str())
                .is_some_and(|rows| *rows > 1)
        };
        match self.twins(at) {
            [_] if !is_taken() => own,
            _ => format!("{own} (row {})", row.number()),
        }
    }

    /// Two sheets may both count from 1, so a row's site is its picture's name. The plan knows a photo again by either.
    fn identity(&self, row: &Row, picture: Option<&Picture>) -> Identity {
        let key = if row.key.is_empty() {
            format!("#{}", row.number())
        } else {
            row.key.clone()
        };
        self.identity_of(&key, picture.map_or(&key, |picture| &picture.name.stem))
    }

    fn identity_of(&self, key: &str, stem: &str) -> Identity {
        Identity {
            site: format!("{}{}/{stem}", Identity::ROWS, self.name),
            key: format!("{}/{key}", Identity::ROWS),
        }
    }

    fn pictures(&self, row: &Row, pages: &[usize]) -> Vec<ListedPicture> {
        let mut pictures = match (&row.contentdm, pages) {
            // With no file name it may be a compound object, which only its site can tell.
            (Some(_), []) if row.pictures.is_empty() => Vec::new(),
            (Some(item), []) => vec![self.of_contentdm(row, item, item.pointer)],
            (Some(_), _) => Vec::new(),
            (None, []) if row.pictures.is_empty() => {
                vec![ListedPicture::new(self.identity(row, None))]
            }
            (None, _) => self.of_sheet(row),
        };
        let mut pages = Vec::from_iter(pages.iter().map(|at| &self.rows[*at]));
        let pointer = |page: &Row| {
            page.contentdm
                .as_ref()
                .map(|item| item.pointer)
                .or_else(|| page.values.first(Role::Pointer)?.parse().ok())
        };
        if row.is_compound_file() && !self.table.marks_pages {
            pages.arrange_by_key(|page| pointer(page));
        }
        for page in pages {
            let of_page = match row.contentdm.as_ref().zip(pointer(page)) {
                // As by OAI-PMH, a page has its object's description.
                Some((item, pointer)) => vec![self.of_contentdm(page, item, pointer)],
                None => {
                    let mut fields = Vec::from_iter(
                        page.values
                            .fields()
                            .into_iter()
                            .chain(page.values.unread())
                            .filter(|(name, value)| {
                                name != "dc:identifier" || is_web_address(value)
                            }),
                    );
                    // Its corrections are the row's, and each of several pictures has another identity than that.
                    if page.pictures.len() > 1 && !fields.is_empty() {
                        fields.extend(self.identity(page, page.pictures.first()).to_fields());
                    }
                    let described = |picture| ListedPicture {
                        fields: fields.clone(),
                        ..picture
                    };
                    self.of_sheet(page).into_iter().map(described).collect()
                }
            };
            let title = page
                .cells
                .first(&[Table::PAGE_TITLE])
                .or(page.values.first(Role::Title))
                .unwrap_or_default();
            let is_restricted = !self
                .gates
                .lets_through(&self.gates.closed_by(page.cells, true));
            pictures.extend(of_page.into_iter().map(|picture| ListedPicture {
                page: Some(title.to_owned()),
                is_restricted,
                ..picture
            }));
        }
        if pictures.len() > 1 {
            pictures
                .iter_mut()
                .for_each(|picture| _ = picture.page.get_or_insert_default());
        } else if pictures.is_empty() && row.contentdm.is_none() {
            pictures.push(ListedPicture::new(self.identity(row, None)));
        }
        pictures
    }

    /// Each of the row's file names is a name of the one picture.
    fn of_contentdm(&self, row: &Row, item: &ContentdmItem, pointer: u64) -> ListedPicture {
        let files = row
            .pictures
            .iter()
            .filter(|picture| picture.source().is_none());
        ListedPicture {
            files: files.map(|picture| picture.written.to_owned()).collect(),
            pointer: Some(pointer),
            other_kind: row.pictures.iter().find_map(Picture::other_kind),
            ..ListedPicture::new(Identity {
                site: item.site.clone(),
                key: item_key(&item.alias, pointer),
            })
        }
    }

    fn of_sheet(&self, row: &Row) -> Vec<ListedPicture> {
        let listed = |picture: &Picture| {
            let mut identity = self.identity(row, Some(picture));
            let mut formerly = row.formerly.as_ref().map(|(key, stem)| {
                self.identity_of(
                    key,
                    if row.pictures.len() > 1 {
                        &picture.name.stem
                    } else {
                        stem
                    },
                )
            });
            for identity in formerly
                .iter_mut()
                .chain([&mut identity])
                .filter(|_| row.pictures.len() > 1)
            {
                identity.key = format!("{}#{}", identity.key, picture.path());
            }
            let source = picture.source();
            ListedPicture {
                formerly: formerly.map(|Identity { site, key }| (site, key)),
                files: Vec::from_iter(source.is_none().then(|| picture.written.to_owned())),
                source,
                has_namesakes: self
                    .subfolders
                    .get(&picture.name.stem)
                    .is_some_and(|(_, has_another)| *has_another),
                other_kind: picture.other_kind(),
                ..ListedPicture::new(identity)
            }
        };
        row.pictures.iter().map(listed).collect()
    }

    /// The rows with this one's key, itself among them. None if it has no key.
    fn twins(&self, at: usize) -> &[usize] {
        self.by_key
            .get(&self.rows[at].key)
            .map_or(&[], Vec::as_slice)
    }

    /// `None` if no other row has this one's key.
    fn described_twins(&self, at: usize) -> Option<Twins> {
        let (row, twins) = (&self.rows[at], self.twins(at));
        if twins.len() < 2 {
            return None;
        }
        let shared = row
            .values
            .first(Role::Identifier)
            .filter(|_| row.contentdm.is_none())
            .unwrap_or(&row.key);
        let named = twins.iter().take(NAMED);
        Some(Twins {
            rows: named.map(|at| self.rows[*at].number().to_owned()).collect(),
            has_more: twins.len() > NAMED,
            shared: shared.to_owned(),
        })
    }

    fn fault(&self, at: usize) -> Option<String> {
        match self.described_twins(at) {
            Some(twins) => Some(twins.to_string()),
            None => self.rows[at].cells.fault().map(str::to_owned),
        }
    }
}

/// Rows that are known by their picture may share it. Format 1 published none of those, so they are free to be known
/// by an identifier that it did not find.
fn tell_apart_by_stand_ins(rows: &mut [Row]) {
    let mut counts: HashMap<String, usize> = HashMap::new();
    for row in rows.iter().filter(|row| row.has_only_a_stand_in()) {
        *counts.entry(row.key.clone()).or_default() += 1;
    }
    for row in rows
        .iter_mut()
        .filter(|row| row.has_only_a_stand_in() && counts[&row.key] > 1)
    {
        row.key = comparable(row.values.first(Role::Identifier).unwrap_or_default());
    }
}

/// What format 1 listed the row by, if it has an identifier that format 1 did not find.
fn former_identifier<'a>(row: &Row<'a>) -> Option<&'a str> {
    row.pictures
        .first()
        .map(|picture| picture.written)
        .or(row.values.link_known_to_format_1())
        .filter(|_| row.has_only_a_stand_in())
}
