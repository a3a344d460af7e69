//! The findings about what is settled once for many photos: a statement's licence, and a review copy's approval.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use vitrine_flickr::Visibility;
use vitrine_publish::Purpose;
use vitrine_rules::{Licence, LicenceRule, OpenStatement};
use vitrine_sort::Arrange;

use super::findings::{Finding, Findings, are};
use crate::base::message::{Control, Tone};
use crate::base::shortened;
use crate::command::{Command, PhotoGroup};
use crate::wording::figures::counted;

/// So many statements are asked about in one review. The next asks about the others.
const MOST_STATEMENTS: usize = 3;

impl Findings<'_> {
    pub(super) fn open_statements(&mut self) {
        if self.proposal.circumstances.survey.licences().is_commons() {
            return;
        }
        let (members, mut counts) = (
            self.proposal.members(PhotoGroup::LicenceUnchosen),
            BTreeMap::new(),
        );
        for statement in members.filter_map(|item| item.candidate.open_statement.as_ref()) {
            counts.entry(&statement.text).or_insert((0, statement)).0 += 1;
        }
        let mut counts = Vec::from_iter(counts.into_values());
        counts.arrange_by_key(|(photos, _)| Reverse(*photos));
        for (photos, statement) in counts.into_iter().take(MOST_STATEMENTS) {
            let text = format!(
                "{} “{}”, which names no licence. Which should such photos get? \
                 With none, Flickr may show All Rights Reserved. There are more choices under Rules.",
                counted(photos, "photo", "says", "say"),
                shortened(&statement.text, 300),
            );
            self.found.push(Finding {
                tone: Tone::Warning,
                text: Some(text),
                controls: answers(statement),
                photos: None,
            });
        }
    }

    pub(super) fn approvals(&mut self) {
        let (circumstances, earlier) = (&self.proposal.circumstances, self.found.len());
        let shows_anything = circumstances.purpose != Purpose::Visibility
            || circumstances.options.visibility != Visibility::Private;
        let mut names = Vec::from_iter(
            circumstances
                .approved
                .approvals
                .iter()
                .map(|approval| approval.by.as_str()),
        );
        names.arrange();
        names.dedup();
        let names = shortened(&names.join(", "), 120);
        for group in [PhotoGroup::ChangedSinceApproval, PhotoGroup::NotApproved] {
            if let Some(photos) = self.list(group, |number| {
                (number > crate::review::FEW).then(|| "Which ones".into())
            }) {
                let text = match group {
                    PhotoGroup::NotApproved => format!(
                        "{} in no review copy that {names} approved.",
                        are(photos.count)
                    ),
                    _ => format!(
                        "{} changed since {names} approved the review copy.",
                        counted(photos.count, "photo", "has", "have")
                    ),
                };
                self.found.push(Finding {
                    tone: Tone::Warning,
                    text: Some(text),
                    controls: Vec::new(),
                    photos: Some(photos),
                });
            }
        }
        if !names.is_empty()
            && shows_anything
            && self.found.len() == earlier
            && self.proposal.touched_items().next().is_some()
        {
            let text = Some(format!("These photos are as {names} approved them."));
            self.found.push(Finding {
                tone: Tone::Hint,
                text,
                ..Finding::default()
            });
        }
    }
}

fn answers(statement: &OpenStatement) -> Vec<Control> {
    let answer = |label: &str, rule| {
        Control::button(
            label,
            Command::ChooseLicence(statement.text.clone(), Some(rule)),
        )
    };
    let likely = [Licence::PUBLIC_DOMAIN_MARK, Licence::CC0]
        .into_iter()
        .filter(|licence| statement.allowed.contains(licence));
    let likely = likely.map(|licence| answer(licence.name(), LicenceRule::Fixed(licence)));
    likely
        .chain([answer("Set no licence", LicenceRule::None)])
        .collect()
}
