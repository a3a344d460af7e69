//! The open list: how far it has loaded, the selection, and each record.

use vitrine_flickr::Visibility;
use vitrine_publish::{Badge, WithdrawnEntry};
use vitrine_rules::{Field, ProblemKind, Safety};

use crate::App;
use crate::base::Failure;
use crate::base::message::{Banner, Control, Thumbnail, Tone};
use crate::base::shortened;
use crate::command::{Command, Preference, TableColumn, View};
use crate::list::{Origin, Phase};
use crate::platform::Platform;
use crate::publish::Reading;
use crate::wording::corrections::pages_unlisted;
use crate::wording::review::withheld_on_show;
use crate::wording::{badge_label, count, counted, figure, seen_by, title_or_untitled};

const PARTIAL: &str = "Until all details have come, counts and filters are partial, \
    and some records are found only by their titles.";

#[derive(Debug, Clone, PartialEq)]
pub struct ListState {
    pub title: String,
    /// Changes whenever the list starts to load, even the same one again.
    pub load: u32,
    pub status: String,
    /// The running count is apart from the status, or a screen reader would read out every page.
    pub so_far: Option<String>,
    /// Set when the repository can be asked again.
    pub refresh_label: Option<&'static str>,
    pub can_stop: bool,
    pub is_from_repository: bool,
    pub busy: Option<&'static str>,
    pub can_undo: bool,
    pub error: Option<String>,
    /// What was repaired on the way.
    pub notes: Vec<String>,
    pub withdrawn: Option<WithdrawnNotice>,
}

/// [`App::withdrawn_photos`] names them.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct WithdrawnNotice {
    pub summary: String,
    pub count: usize,
}

#[derive(Clone, PartialEq)]
pub struct SelectionState {
    pub query: String,
    /// The field that is searched, and those that can be.
    pub search_field: Option<String>,
    pub search_fields: Vec<(Option<String>, String)>,

    pub view: View,
    pub views: Vec<(View, String)>,
    /// How many records are on show.
    pub shown: usize,
    pub counts: String,
    pub left_out: Option<String>,
    /// Says so while the counts rest on some of the records.
    pub partial: Option<&'static str>,
    /// Why no record is on show.
    pub empty: Option<&'static str>,
    pub has_selected: bool,
    pub can_edit: bool,
    /// What can be done on Flickr to the selected records' photos. Nothing is, while some of them are not on show.
    pub actions: Vec<Control>,
    /// Why the records' states may be out of date.
    pub warning: Option<String>,
    pub shows_table: bool,
    /// The column by which the records are sorted, and whether from the last to the first.
    pub sort: Option<(TableColumn, bool)>,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct RecordCard {
    /// Its place in the whole list, which tells it from a record that looks the same.
    pub position: usize,
    pub title: String,
    pub date: String,
    pub thumbnail: Option<Thumbnail>,
    pub is_ticked: bool,
    /// There are none while nothing is known to be on Flickr.
    pub badges: Vec<Badge>,
    pub photo_page: Option<String>,
    pub is_corrected: bool,
    /// It is marked as never to be published.
    pub is_withheld: bool,
    pub is_compound: bool,
    /// Its own safety level, unless that is the lowest.
    pub safety: Option<&'static str>,
    /// Its row or its manifest does not say that it is for everyone.
    pub is_closed: bool,
    /// Only its title has come so far.
    pub is_outline: bool,
}

impl<P: Platform> App<P> {
    pub fn list(&self) -> ListState {
        let list = self.list.read();
        let (status, records) = (&list.status, list.records().len());
        let so_far = match (status.outlines(), status.total) {
            (Some(outlines), _) => {
                format!(". The details of {} are still coming.", figure(outlines))
            }
            (None, Some(total)) => format!(" {} of up to {}", figure(records), figure(total)),
            (None, None) => format!(" {} so far", figure(records)),
        };
        let refresh_label = match status.phase {
            Phase::Loaded => Some("Refresh"),
            Phase::CutOff => Some("Load the rest"),
            Phase::Loading | Phase::Refreshing | Phase::Replacing => None,
        };
        let unkept = list.storage_error.as_ref().map(|error| {
            format!("What is open and ticked may not outlast a reload, because {error}.")
        });
        let withdrawn = self.analysis.results().withdrawn.len();
        let photos_were = counted(withdrawn, "photo", "was", "were");
        ListState {
            title: list.title().to_owned(),
            load: list.editions.load,
            // Scripts read the two counts, so they have no separators.
            status: match status.phase {
                Phase::Loading if status.is_listed() => format!("Listed {records} records"),
                Phase::Loading => "Loading records…".into(),
                Phase::Refreshing => "Asking the repository what has changed…".into(),
                Phase::Replacing => {
                    "Fetching everything again. This list stays until the new one is whole…".into()
                }
                Phase::Loaded if status.is_outdated() => {
                    format!("Loaded {records} records from this browser's copy")
                }
                Phase::Loaded => format!("Loaded {records} records"),
                Phase::CutOff => format!("Stopped after {}", count(records, "record")),
            },
            so_far: (status.phase == Phase::Loading && records > 0).then_some(so_far),
            refresh_label: refresh_label
                .filter(|_| list.origin.as_ref().is_some_and(Origin::can_refresh)),
            can_stop: status.is_loading() && list.origin.as_ref().is_some_and(Origin::can_refresh),
            is_from_repository: list.site().is_some(),
            busy: list.is_reading_files.then_some("Reading the file…"),
            can_undo: list.before_files.is_some(),
            error: in_lines(&status.errors),
            notes: status
                .notes
                .iter()
                .cloned()
                .chain(status.copy_failure.as_ref().map(Failure::to_string))
                .chain(unkept)
                .collect(),
            withdrawn: (withdrawn > 0).then(|| WithdrawnNotice {
                summary: format!(
                    "{photos_were} withdrawn from the repository since being published"
                ),
                count: withdrawn,
            }),
        }
    }

    /// A line for each of the first `limit` photos whose records have left the collection.
    pub fn withdrawn_photos(&self, limit: usize) -> Vec<String> {
        let line = |photo: &WithdrawnEntry| {
            format!(
                "{}: {}",
                title_or_untitled(&photo.title),
                seen_by(photo.visibility)
            )
        };
        self.analysis
            .results()
            .withdrawn
            .iter()
            .take(limit)
            .map(line)
            .collect()
    }

    pub fn selection(&self) -> SelectionState {
        let (shown, selected) = (self.shown.positions().len(), self.shown.selected());
        let counts = if self.shown.is_searching() {
            format!("Searching… {} selected", figure(selected))
        } else if self.shown.is_narrowed() {
            format!("{} shown, {} selected", figure(shown), figure(selected))
        } else {
            format!("{} selected", figure(selected))
        };
        let left_out = Some(self.shown.totals().left_out).filter(|number| *number > 0).map(|number| {
            let records_are = counted(number, "record", "is", "are");
            format!("{records_are} left out by the rules' filters. Choose “Left out” under “Show” to see them.")
        });
        let empty = if self.list.read().records().is_empty()
            && self.list.read().status.phase == Phase::CutOff
        {
            "No record could be loaded, so it is not known what this list holds."
        } else if self.list.read().records().is_empty() {
            "There are no records here."
        } else {
            "No record matches. Change the search, the facets or what is shown."
        };
        let actions = [
            Control::button("Make public", Command::ReviewVisibility(Visibility::Public)),
            Control::button("Hide", Command::ReviewVisibility(Visibility::Private)),
            Control::button("Delete", Command::ReviewDelete),
            Control::button("Replace pictures", Command::ReviewReplace),
        ];
        let may_be_on_flickr = !self.analysis.results().badges.values.is_empty()
            || self.account_list.known().is_none();
        let (ticked, unshown) = self.shown.ticks();
        let can_act = ticked > 0
            && self.keys.is_signed_in()
            && may_be_on_flickr
            && !self.publisher.is_running();
        SelectionState {
            has_selected: ticked > 0,
            can_edit: selected > 0 && unshown == 0,
            actions: if unshown > 0 {
                vec![Control::button(
                    format!("Untick the {} not on show", figure(unshown)),
                    Command::UntickUnshown,
                )]
            } else {
                actions.into_iter().filter(|_| can_act).collect()
            },
            warning: match self.account_list.holdings() {
                Reading::Failed(reason) => Some(format!(
                    "Flickr could not be asked, \
                    so the records' states are those that this browser remembers. {reason}"
                )),
                Reading::Read(holdings) if holdings.is_short => Some(
                    "Flickr left some photos out of its \
                    list, so a record marked “New” may be there already."
                        .into(),
                ),
                _ => Some(self.shown.finder().unlisted())
                    .filter(|records| *records > 0)
                    .map(pages_unlisted),
            },
            shows_table: self.navigation.is_on(Preference::Table),
            sort: self.sorting.sort(),
            query: self.shown.finder().query(),
            search_field: self.shown.finder().field(),
            search_fields: self.search_fields(),
            view: self.shown.view(),
            views: self.views(),
            shown,
            counts,
            left_out,
            partial: self.list.read().status.outlines().map(|_| PARTIAL),
            empty: (shown == 0 && !self.list.is_loading()).then_some(empty),
        }
    }

    pub fn withheld_notice(&self) -> Option<Banner> {
        let (_, records) = self
            .shown
            .totals()
            .badges
            .into_iter()
            .find(|(badge, _)| *badge == Badge::WithheldOnShow)?;
        let hide = Control::button("Make them private", Command::HideWithheld);
        (records > 0).then(|| Banner {
            tone: Tone::Warning,
            text: withheld_on_show(records),
            controls: vec![hide],
        })
    }

    /// `at` counts among the records on show.
    pub fn record_card(&self, at: usize) -> Option<RecordCard> {
        let (list, position) = (self.list.read(), *self.shown.positions().get(at)?);
        let record = list.records().get(position)?;
        let (mapper, results) = (self.mapping.mapper(), self.analysis.results());
        let is_corrected = mapper
            .edits(record)
            .is_some_and(|edits| edits.corrects_anything());
        let corrected = |field| {
            is_corrected
                .then(|| mapper.value(record, field)?.corrected)
                .flatten()
        };
        let date = mapper
            .value(record, Field::DATE)
            .map(|date| date.text().to_owned());
        let state = results.badges.values.get(position);
        Some(RecordCard {
            position,
            title: shortened(
                &title_or_untitled(
                    corrected(Field::TITLE)
                        .as_deref()
                        .or(record.title())
                        .unwrap_or_default(),
                ),
                200,
            ),
            date: shortened(&date.unwrap_or_default(), 40),
            thumbnail: self.list.record_thumbnail(record),
            is_ticked: list.selection.is_ticked(position),
            badges: state
                .into_iter()
                .flat_map(|(badges, _)| badges.iter())
                .collect(),
            photo_page: state.and_then(|(_, photo)| self.sessions.photo_page(photo.as_ref()?)),
            is_corrected,
            is_withheld: corrected(Field::Publish).is_some_and(|text| !text.is_empty()),
            is_compound: self.mapping.compounds().has_pages(record) == Some(true),
            safety: match mapper
                .value(record, Field::SAFETY)
                .and_then(|value| Safety::named(value.text()))
            {
                Some(Safety::Restricted) => Some("Safety: restricted"),
                Some(Safety::Moderate) => Some("Safety: moderate"),
                Some(Safety::Safe) | None => None,
            },
            is_closed: record.is_closed(),
            is_outline: record.is_outline(),
        })
    }

    /// One cell of the table, as the rules and corrections give it. `at` counts among the records on show.
    pub fn table_cell(&self, at: usize, column: TableColumn) -> Option<String> {
        let list = self.list.read();
        let record = list.records().get(*self.shown.positions().get(at)?)?;
        Some(shortened(
            self.mapping.mapper().value(record, column.field()?)?.text(),
            200,
        ))
    }

    /// The views that have any records, and the one that is chosen.
    fn views(&self) -> Vec<(View, String)> {
        let (totals, results) = (self.shown.totals(), self.analysis.results());
        let problem_count = |kind: ProblemKind| {
            let mut counts = results.problem_counts.iter().flatten();
            counts
                .find(|(other, _)| *other == kind)
                .map_or(0, |(_, number)| *number)
        };
        let badges = totals
            .badges
            .map(|(badge, number)| (View::Badge(badge), badge_label(badge), number));
        let problems = ProblemKind::ALL
            .iter()
            .map(|&kind| (View::Problem(kind), kind.heading(), problem_count(kind)));
        let counted = badges.into_iter().chain(problems).chain([(
            View::LeftOut,
            "Left out",
            totals.left_out,
        )]);
        let offered = counted
            .filter(|(view, _, number)| *number > 0 || *view == self.shown.view())
            .map(|(view, label, number)| (view, format!("{label} ({})", figure(number))));
        [
            (View::Listed, "All records".into()),
            (View::Ticked, "Selected".into()),
        ]
        .into_iter()
        .chain(offered)
        .collect()
    }
}

pub(super) fn in_lines(failures: &[Failure]) -> Option<String> {
    (!failures.is_empty())
        .then(|| Vec::from_iter(failures.iter().map(Failure::to_string)).join("\n"))
}
