//! Which sheet a file is. A sheet has an id, under which its name and its columns' uses are kept.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use vitrine_harvest::{Identity, Record, Table};
use vitrine_journal::Value;
use vitrine_publish::decided::{Decision, Deed, InForce, Kind, SheetPart, Topic, record_key};
use vitrine_sort::Arrange;

use super::looks::Looks;
use super::origin::OpenTable;
use super::{OpenList, Origin};
use crate::command::Fetch;
use crate::platform::Platform;

/// No chain of versions is this long, but two people could each call one sheet a version of the other.
const MOST_VERSIONS: usize = 50;

/// What the journal says of the open sheet.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Sheet {
    pub(crate) id: String,
    /// It goes into the rows' markers, and so tells the sheet from others with the same identifiers.
    pub(crate) name: String,
    /// The user says that it holds the whole collection.
    pub(crate) is_whole: bool,
    /// The ids of the sheets that it may be a version of.
    pub(crate) may_be: Vec<String>,
}

impl Sheet {
    pub(super) fn of(open: &OpenTable, in_force: &InForce) -> Self {
        let id = original(&open.id, in_force);
        let may_be = looks(&id, in_force)
            .unwrap_or_default()
            .may_be
            .into_iter()
            .chain(open.twins.clone());
        let is_excerpt = [&open.id, &id]
            .into_iter()
            .filter_map(|id| looks(id, in_force))
            .any(|known| open.looks.may_be_excerpt_of(&known));
        Self {
            name: name(&id, in_force),
            is_whole: in_force.read_all(&part(&id, SheetPart::Whole)) == [Some(true)]
                && !is_excerpt,
            may_be: may_be
                .map(|other| original(&other, in_force))
                .filter(|other| *other != id)
                .collect(),
            id,
        }
    }
}

impl<P: Platform> OpenList<P> {
    /// Knows the file again by its rows, or else notes it as a new sheet.
    pub(super) async fn identify(
        &self,
        title: &str,
        copy: bool,
        table: Table,
        rows: &[Record],
    ) -> OpenTable {
        let looks = Looks::of(title, &table, rows, &self.context.platform).await;
        self.settings.decided().catch_up().await;
        let in_force = self.settings.decided().in_force();
        let known = known_sheets(in_force);
        let likeness = |other: &Looks| {
            (
                looks.shared_rows(other),
                other.title == title,
                other.length == looks.length,
            )
        };
        let best = known
            .iter()
            .map(|(_, other)| likeness(other))
            .max()
            .filter(|(shared, ..)| *shared >= 50);
        let mut same = known
            .iter()
            .filter(|(_, other)| Some(likeness(other)) == best);
        let id = match same.next() {
            Some((id, earlier)) => {
                self.keep_renamed_back(&original(id, in_force), earlier, &table);
                // The sheet is followed as it is edited, but not to an excerpt of it.
                if !looks.may_be_excerpt_of(earlier) {
                    let (may_be, same_as) = (earlier.may_be.clone(), earlier.same_as.clone());
                    let now = Looks {
                        may_be,
                        same_as,
                        ..looks.clone()
                    };
                    self.describe(
                        Deed::Note,
                        vec![(part(id, SheetPart::Looks), Value::of(&now))],
                    );
                }
                id.clone()
            }
            None => {
                let alike = known.iter().filter(|(_, other)| looks.resembles(other));
                let mut may_be = Vec::from_iter(alike.map(|(id, _)| original(id, in_force)));
                may_be.arrange();
                may_be.dedup();
                self.describe(
                    Deed::Note,
                    as_new(
                        &looks.id(),
                        Looks {
                            may_be,
                            ..looks.clone()
                        },
                        in_force,
                    ),
                );
                looks.id()
            }
        };
        let twins = same.map(|(id, _)| id.clone()).collect();
        OpenTable {
            title: title.to_owned(),
            copy,
            table,
            id,
            twins,
            looks,
            ..OpenTable::default()
        }
    }

    /// Gives an id to a sheet that an earlier release had open, and makes what was said of it that sheet's own.
    pub(super) async fn identify_earlier(&self, earlier: &mut OpenTable) {
        let Some(rows) = self.kept(earlier.copy).await else {
            return;
        };
        let open = self
            .identify(&earlier.title, earlier.copy, earlier.table.clone(), &rows)
            .await;
        let roles = vitrine_harvest::ColumnChoices::for_sheet(
            &self.settings.get().columns,
            &open.table.fields(),
        );
        let roles = roles
            .into_iter()
            .filter(|(field, _)| open.table.fields().contains(field));
        let roles = roles.map(|(field, role)| {
            (
                Topic::Column {
                    sheet: open.id.clone(),
                    field,
                },
                Value::of(&role),
            )
        });
        let name = (!earlier.name.is_empty())
            .then(|| (part(&open.id, SheetPart::Name), Value::of(&earlier.name)));
        let whole = earlier
            .is_whole
            .then(|| (part(&open.id, SheetPart::Whole), Value::of(&true)));
        let decisions = roles.chain(name).chain(whole).collect();
        // If the journal cannot be read, that is reported, and the sheet is left as it was stored for a later visit.
        if self
            .settings
            .decided()
            .take_in((Deed::Migrate, &open.title), decisions, Vec::new())
            .await
            .is_ok()
        {
            *earlier = open;
        }
    }

    /// The sheets that the open one may be a version of, each with its name.
    pub(crate) fn similar_sheets(&self) -> Vec<(String, String, Looks)> {
        let in_force = self.settings.decided().in_force();
        let may_be = self
            .read()
            .sheet()
            .map(|sheet| sheet.may_be.clone())
            .unwrap_or_default();
        may_be
            .into_iter()
            .filter_map(|id| Some((id.clone(), name(&id, in_force), looks(&id, in_force)?)))
            .collect()
    }

    /// Whether the open file's rows would get other markers if it were one of those sheets.
    pub(crate) fn is_sheet_in_doubt(&self) -> bool {
        let list = self.read();
        let own = list
            .origin
            .as_ref()
            .and_then(Origin::table)
            .zip(list.sheet());
        own.is_some_and(|(open, sheet)| {
            self.similar_sheets()
                .iter()
                .any(|(_, name, looks)| *name != sheet.name && open.looks.collides_with(looks))
        })
    }

    /// The user says which sheet the open file is: the one with this id, or one of its own.
    pub(crate) fn say_which_sheet(self: &Rc<Self>, which: Option<String>) {
        let in_force = self.settings.decided().in_force();
        let Some(mut open) = self.read().origin.as_ref().and_then(Origin::table).cloned() else {
            return;
        };
        let own = original(&open.id, in_force);
        let had_twins = !std::mem::take(&mut open.twins).is_empty();
        match (
            looks(&own, in_force).filter(|looks| !looks.may_be.is_empty()),
            which,
        ) {
            (Some(looks), same_as) => {
                let settled = Looks {
                    may_be: Vec::new(),
                    same_as,
                    ..looks
                };
                self.describe(
                    Deed::DescribeSheet,
                    vec![(part(&own, SheetPart::Looks), Value::of(&settled))],
                );
            }
            (None, Some(id)) => open.id = id,
            (None, None) if had_twins => {}
            (None, None) => {
                open.id = self.context.new_id().to_string();
                self.describe(
                    Deed::DescribeSheet,
                    as_new(&open.id, open.looks.clone(), in_force),
                );
            }
        }
        self.load(Origin::Table(open.into()), Fetch::Changes);
    }

    /// The name is part of each row's key, so the sheet's corrections and chosen pages are given to the new keys.
    pub(crate) fn name_sheet(&self, name: &str) {
        let (in_force, list) = (self.settings.decided().in_force(), self.read());
        let Some(sheet) = list.sheet().filter(|sheet| sheet.name != name.trim()) else {
            return;
        };
        let given = Some(name.trim()).filter(|name| !name.is_empty());
        let mut decisions = vec![in_force.decision(part(&sheet.id, SheetPart::Name), given)];
        let [old, new] = [&sheet.name, name].map(key_start);
        for key in list.records().iter().map(record_key).filter(|_| old != new) {
            if let Some(rest) = key.strip_prefix(&old)
                && in_force
                    .record_note(&key)
                    .is_some_and(|note| note.sheet == sheet.id)
            {
                decisions.extend(in_force.copied(&key, &[&new, rest].concat(), None));
            }
        }
        self.describe(Deed::DescribeSheet, decisions);
    }

    /// The sheet is then known by this file, even if that looked like an excerpt.
    pub(crate) fn say_sheet_is_whole(&self, is_whole: bool) {
        let (list, in_force) = (self.read(), self.settings.decided().in_force());
        let Some((open, sheet)) = list
            .origin
            .as_ref()
            .and_then(Origin::table)
            .zip(list.sheet())
        else {
            return;
        };
        let mut decisions = vec![(
            part(&sheet.id, SheetPart::Whole),
            Value::of(&is_whole.then_some(true)),
        )];
        for id in BTreeSet::from([&open.id, &sheet.id])
            .into_iter()
            .filter(|_| is_whole)
        {
            let Looks {
                may_be, same_as, ..
            } = looks(id, in_force).unwrap_or_default();
            let now = Looks {
                may_be,
                same_as,
                ..open.looks.clone()
            };
            decisions.push((part(id, SheetPart::Looks), Value::of(&now)));
        }
        self.describe(Deed::DescribeSheet, decisions);
    }

    pub(super) fn describe(&self, deed: Deed, decisions: Vec<Decision>) {
        self.settings
            .decided()
            .decide(deed, self.read().title(), decisions);
    }
}

/// How the key of each row begins in a sheet with this name.
pub(super) fn key_start(name: &str) -> String {
    format!("{}{}/", Identity::ROWS, name.trim().to_lowercase())
}

/// A sheet whose rows would take the markers of another's gets a name, so that nothing of one reaches the other.
fn as_new(id: &str, new: Looks, in_force: &InForce) -> Vec<Decision> {
    let takes_markers = known_sheets(in_force).iter().any(|(other, looks)| {
        new.collides_with(looks) && name(&original(other, in_force), in_force).is_empty()
    });
    let stem = new
        .title
        .rsplit_once('.')
        .map_or(&*new.title, |(stem, _)| stem);
    let name = takes_markers.then(|| {
        (
            part(id, SheetPart::Name),
            Value::of(&format!("{stem} {}", &id[..4])),
        )
    });
    name.into_iter()
        .chain([(part(id, SheetPart::Looks), Value::of(&new))])
        .collect()
}

/// Two colleagues may have seen different versions of one sheet, and it is known by either.
fn known_sheets(in_force: &InForce) -> Vec<(String, Looks)> {
    let mut known: BTreeMap<String, Vec<Looks>> = BTreeMap::new();
    for topic in in_force.topics(Kind::Sheet, &[]) {
        if let Topic::Sheet {
            sheet,
            part: SheetPart::Looks,
        } = &topic
        {
            known.insert(
                sheet.clone(),
                in_force.read_all(&topic).into_iter().flatten().collect(),
            );
        }
    }
    known
        .into_iter()
        .flat_map(|(id, all)| all.into_iter().map(move |looks| (id.clone(), looks)))
        .collect()
}

/// The sheet that this one is a version of, or else itself.
fn original(id: &str, in_force: &InForce) -> String {
    let chain = std::iter::successors(Some(id.to_owned()), |id| looks(id, in_force)?.same_as);
    chain.take(MOST_VERSIONS).last().unwrap_or_default()
}

/// Of those that colleagues saw, one that has been answered for counts first.
fn looks(id: &str, in_force: &InForce) -> Option<Looks> {
    let all = in_force
        .read_all::<Looks>(&part(id, SheetPart::Looks))
        .into_iter()
        .flatten();
    all.min_by_key(|looks| (looks.same_as.is_none(), looks.may_be.len()))
}

fn name(id: &str, in_force: &InForce) -> String {
    in_force
        .read(&part(id, SheetPart::Name))
        .unwrap_or_default()
}

fn part(sheet: &str, part: SheetPart) -> Topic {
    Topic::Sheet {
        sheet: sheet.to_owned(),
        part,
    }
}
