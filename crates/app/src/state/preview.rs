//! One record as Flickr will show it, and the problems of all records by kind.

use vitrine_publish::PageOf;
use vitrine_rules::{Misfit, Problem, ProblemKind};

use super::PhotoPage;
use crate::App;
use crate::base::message::{Control, Thumbnail, Tone};
use crate::base::shortened;
use crate::command::{Command, View};
use crate::platform::Platform;
use crate::rules::PictureCheck;
use crate::wording::corrections::picture_warning;
use crate::wording::{figure, labelled_field};

#[derive(Debug, Clone, PartialEq)]
pub struct PreviewState {
    /// Such as "Record 3 of 24".
    pub place: String,
    /// The record's, and the position of the page on show.
    pub identifier: Option<(String, usize)>,
    pub has_previous: bool,
    pub has_next: bool,
    pub matched_by: Option<String>,
    pub picture: Option<Thumbnail>,
    /// Degrees clockwise.
    pub turn: Option<u16>,
    pub photo: Option<PhotoPage>,
    /// Why there is no photo.
    pub no_photo: &'static str,
    pub picture_problem: Option<String>,
    pub problems: Vec<ProblemNote>,
    /// How many pages it has, if it is a compound object.
    pub pages: usize,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct ProblemNote {
    pub tone: Tone,
    pub heading: &'static str,
    pub message: String,
}

#[derive(Clone, Default, PartialEq)]
pub struct PageChoice {
    pub thumbnail: Option<Thumbnail>,
    pub is_on_show: bool,
    pub label: String,
    /// Whether it is ticked.
    pub is_wanted: bool,
    /// What keeps it from being published all the same.
    pub obstacle: Option<&'static str>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct ChecksState {
    /// The last result stays on show meanwhile, so that the page does not jump.
    pub is_checking: bool,
    pub remark: Option<&'static str>,
    pub chips: Vec<ProblemChip>,
    /// The label of the button that checks the pictures, until that has been done.
    pub picture_check: Option<&'static str>,
}

/// Narrows the list, and so the preview, to the records with one kind of problem.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct ProblemChip {
    pub view: View,
    pub tone: Tone,
    pub severity: &'static str,
    pub heading: &'static str,
    pub count: usize,
    pub is_pressed: bool,
}

impl PreviewState {
    pub fn is_held_back(&self) -> bool {
        self.problems
            .iter()
            .any(|problem| problem.tone == Tone::Error)
    }
}

impl<P: Platform> App<P> {
    pub fn preview(&self) -> PreviewState {
        let is_awaited = self.list.is_loading()
            && self
                .list
                .read()
                .current_record()
                .is_some_and(|record| record.is_outline());
        let mapped = self.preview.mapped().filter(|_| !is_awaited);
        let note = |problem: &Problem| ProblemNote {
            tone: problem.severity.into(),
            heading: problem.kind.heading(),
            message: problem.message.clone(),
        };
        PreviewState {
            place: match self.preview.place() {
                Some(at) => format!(
                    "Record {} of {}",
                    figure(at + 1),
                    figure(self.shown.positions().len())
                ),
                None => "This record is filtered out".into(),
            },
            identifier: self
                .list
                .read()
                .current_record()
                .map(|record| (record.identifier().to_owned(), self.preview.part_position())),
            has_previous: self.preview.previous().is_some(),
            has_next: self.preview.next().is_some(),
            matched_by: mapped
                .as_ref()
                .and_then(|mapped| self.matched_by(mapped.rule_set)),
            picture: self.preview.picture(),
            turn: mapped.as_ref().and_then(|mapped| mapped.photo.turn),
            no_photo: match self.list.read().current_record() {
                Some(record) if record.is_outline() => "This record's details have not come yet.",
                _ if self.preview.page().is_some() => {
                    "No rule-set takes this page, so it will not be published."
                }
                _ => "No rule-set takes this record, so it will not be published.",
            },
            picture_problem: self
                .preview
                .part()
                .and_then(|part| part.source.err())
                .map(|error| error.to_string()),
            problems: mapped
                .iter()
                .flat_map(|mapped| &mapped.problems)
                .map(note)
                .chain(self.preview.picture_warning().map(|warning| ProblemNote {
                    tone: Tone::Warning,
                    heading: "The picture",
                    message: picture_warning(warning),
                }))
                .collect(),
            photo: mapped.and_then(|mapped| self.photo_page(mapped.photo)),
            pages: self.preview.page_count(),
        }
    }

    /// What can be done about the previewed record's corrections that no longer fit.
    pub fn misfit_controls(&self) -> Vec<Control> {
        let (list, mapper) = (self.list.read(), self.mapping.mapper());
        let Some(record) = list.current_record() else {
            return Vec::new();
        };
        let page = self.preview.page();
        let controls = mapper
            .misfits(record, page.as_ref())
            .into_iter()
            .flat_map(|misfit| match misfit {
                Misfit::Stray { field, label, .. } => vec![
                    Control::button(
                        format!("Drop this correction of {label}"),
                        Command::DropStray(field.clone()),
                    ),
                    Control::button(
                        format!("Drop every record's correction of {label}, unseen"),
                        Command::DropStrays(field),
                    ),
                ],
                Misfit::StillShown { text, digest, .. } => vec![Control::button(
                    format!("“{}” may stay", shortened(&text, 40)),
                    Command::LetStay(digest),
                )],
            });
        let is_disputed = mapper.edits(record).is_some_and(|edits| edits.is_disputed);
        let has_strays = !self.preview.stray_pages().is_empty();
        controls
            .chain(has_strays.then(|| {
                Control::button(
                    "Drop the corrections of pages that have gone",
                    Command::DropStrayPages,
                )
            }))
            .chain(
                is_disputed.then(|| {
                    Control::button("Choose between the texts", Command::ShowDisagreements)
                }),
            )
            .collect()
    }

    /// The previewed record's page at this position, from 0.
    pub fn page_choice(&self, at: usize) -> Option<PageChoice> {
        let parts = self.preview.parts();
        let part = parts.get(at)?;
        let page = PageOf::of(part)?;
        let mapped = self
            .mapping
            .mapper()
            .photo(self.list.read().current_record()?, Some(&page));
        let (number, label) = (page.number, format!("{}. {}", page.number, page.title));
        Some(PageChoice {
            thumbnail: part
                .source
                .as_ref()
                .ok()
                .map(|image| self.list.image_thumbnail(image)),
            is_on_show: self.preview.part_position() == at,
            label,
            is_wanted: self.preview.wants_page(number),
            obstacle: match mapped {
                None => Some("Left out by a filter"),
                Some(mapped) => mapped
                    .problems
                    .iter()
                    .any(|problem| problem.kind == ProblemKind::NeverPublish)
                    .then_some("Never publish"),
            },
        })
    }

    /// The previewed record as the repository has it: each field's name and value.
    pub fn previewed_fields(&self) -> Vec<(String, String)> {
        let list = self.list.read();
        let Some(record) = list.current_record() else {
            return Vec::new();
        };
        let fields = [("identifier", record.identifier())]
            .into_iter()
            .chain(record.described());
        fields
            .map(|(name, value)| {
                (
                    labelled_field(name, list.status.labels.get(name), None),
                    value.to_owned(),
                )
            })
            .collect()
    }

    pub fn checks(&self) -> ChecksState {
        let results = self.analysis.results();
        let problems = results
            .problem_counts
            .iter()
            .flatten()
            .map(|&(kind, count)| (View::Problem(kind), kind, count));
        let left_out = (
            View::LeftOut,
            ProblemKind::NoRuleSet,
            self.shown.totals().left_out,
        );
        let chip = |(view, kind, count): (View, ProblemKind, usize)| ProblemChip {
            view,
            tone: kind.severity().into(),
            severity: kind.severity().label(),
            heading: kind.heading(),
            count,
            is_pressed: self.shown.view() == view,
        };
        ChecksState {
            is_checking: !results.is_checked,
            remark: match &results.problem_counts {
                _ if self.list.read().status.outlines().is_some() => {
                    Some("Partial: some records' details are still coming.")
                }
                None => Some("Checking every record…"),
                Some(counts) => counts
                    .is_empty()
                    .then_some("No problems found in the text."),
            },
            chips: problems
                .chain([left_out])
                .map(chip)
                .filter(|chip| chip.count > 0)
                .collect(),
            picture_check: match self.mapping.picture_check() {
                PictureCheck::NotMade => Some("Check the pictures too"),
                PictureCheck::UnderWay => Some("Asking the repository…"),
                PictureCheck::Made => None,
            },
        }
    }

    fn matched_by(&self, rule_set: usize) -> Option<String> {
        let (settings, mapper, list) =
            (self.settings.get(), self.mapping.mapper(), self.list.read());
        let name = &settings
            .rules
            .for_collection(mapper.alias_of(list.current_record()?))
            .get(rule_set)?
            .name;
        Some(if name.is_empty() {
            format!("Matched by rule-set {}", rule_set + 1)
        } else {
            format!("Matched by “{name}”")
        })
    }
}
