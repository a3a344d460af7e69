//! One picture of a record, with its photo and all else that a plan needs to know of it.

use vitrine_harvest::{Identity, ImageError, ImageSource, Page, Part, Record};
use vitrine_rules::{Credit, Field, Licence, Mapped, OpenStatement, Problem, ProblemKind};

use super::{Mapper, PageOf, image_problem};
use crate::decided::{CorrectionsDigest, corrections_digest, record_key};
use crate::marker::Marker;

/// One picture that could be published.
#[derive(Debug, Clone)]
pub struct Candidate {
    pub marker: Marker,
    pub(crate) identity: Identity,
    /// The marker of the record that describes the picture. It equals `marker`, except for a page or a file.
    pub(crate) parent: Marker,
    pub(crate) in_copyright: bool,
    /// The record claims a copyright, or the rules give it a licence that presumes one.
    pub(crate) has_rights_holder: bool,
    /// Its rights statements that are not understood, and of which nobody has said that they mean free.
    pub unknown_statements: Vec<String>,
    /// Its rights statement, if nobody has said yet which licence that is to get.
    pub open_statement: Option<OpenStatement>,
    /// Its rule-set, and no correction, gives it an open licence whatever it says.
    pub(crate) has_fixed_open_licence: bool,
    /// It is a page that someone has unticked by hand.
    pub(crate) is_unticked: bool,
    pub(crate) may_have_pages: bool,
    pub(crate) is_album_corrected: bool,
    pub(crate) has_corrected_line: bool,
    pub(crate) credit: Credit,
    /// The tags that the record could have had without its corrections, and has not now.
    pub(crate) tags_taken_out: Vec<String>,
    /// The corrections with which `mapped` was made.
    pub corrections: CorrectionsDigest,
    pub record: Record,
    pub page: Option<Page>,
    pub source: Result<ImageSource, ImageError>,
    pub mapped: Mapped,
}

impl Candidate {
    pub fn identity(&self) -> &Identity {
        &self.identity
    }

    pub fn is_withheld(&self) -> bool {
        self.mapped
            .problems
            .iter()
            .any(|problem| problem.kind == ProblemKind::NeverPublish)
    }

    /// For a record that is a page of an object which is never to be published.
    pub fn withhold_with_its_object(&mut self) {
        if !self.is_withheld() {
            self.mapped
                .problems
                .insert(0, Problem::object_is_withheld());
        }
    }

    pub(crate) fn has_unsettled_correction(&self) -> bool {
        let is_unsettled = |problem: &Problem| {
            matches!(
                problem.kind,
                ProblemKind::DisputedCorrection | ProblemKind::MisfitCorrection
            )
        };
        self.mapped.problems.iter().any(is_unsettled)
    }
    /// Whether the repository failed to say what its record's pictures are.
    pub fn are_pictures_unknown(&self) -> bool {
        self.source
            .as_ref()
            .is_err_and(|error| !error.is_permanent())
    }
}

impl Mapper {
    /// The photos for the wanted ones among all of the record's pictures. One that no rule-set takes has none.
    pub fn candidates(
        &self,
        record: &Record,
        parts: Vec<Part>,
        is_wanted: impl Fn(&Part) -> bool,
    ) -> Vec<Candidate> {
        let has_lost_a_page = !self.stray_pages(record, &parts).is_empty();
        let mut candidates = Vec::from_iter(
            parts
                .into_iter()
                .filter(is_wanted)
                .filter_map(|part| self.candidate(record, part)),
        );
        for candidate in candidates.iter_mut().filter(|_| has_lost_a_page) {
            candidate.mapped.problems.push(Problem::page_has_gone());
        }
        candidates
    }

    /// The photo for one of the record's pictures.
    pub fn candidate(&self, record: &Record, part: Part) -> Option<Candidate> {
        let marker = Marker::of(&part.identity);
        let page = PageOf::of(&part);
        let mut mapped = self.map(record, page.as_ref(), &marker.tag(), true)?;
        let is_notice = |problem: &Problem| problem.kind == ProblemKind::InCopyright;
        let in_copyright = mapped.problems.iter().any(is_notice);
        mapped
            .problems
            .retain(|problem| self.public || !is_notice(problem));
        if let (Err(error), None) = (&part.source, record.fault()) {
            mapped.problems.insert(0, image_problem(error));
        }
        let with_edits = self.described(record, page.as_ref(), None);
        let (described, edits) = (
            with_edits.fields(),
            with_edits.edits.clone().unwrap_or_default(),
        );
        let (mapping, key) = (self.mapping_of(record), record_key(record));
        let is_open = mapped
            .problems
            .iter()
            .any(|problem| problem.kind == ProblemKind::LicenceUnchosen);
        let has_rights_holder = mapped
            .photo
            .licence
            .is_some_and(|licence| !licence.is_public_domain())
            || mapping.has_rights_holder(&described);

        let mut unknown_statements = mapping.unknown_statements(&described);
        unknown_statements.retain(|statement| !self.decided.is_said_to_be_free(statement));
        Some(Candidate {
            unknown_statements,
            open_statement: is_open
                .then(|| mapping.open_statement(&described, &edits))
                .flatten(),
            is_unticked: part
                .page
                .as_ref()
                .is_some_and(|page| !self.decided.wants_page(key.clone(), page.number, true)),
            has_fixed_open_licence: mapping.fixes_licence(mapped.rule_set)
                && edits.get(&Field::LICENCE).is_none()
                && mapped
                    .photo
                    .licence
                    .is_some_and(|licence| licence != Licence::ALL_RIGHTS_RESERVED),
            credit: mapping.credit(&described, &edits, &mapped.photo),
            corrections: corrections_digest(&self.decided, &key),
            tags_taken_out: self.tags_taken_out(record, &mapped.photo),
            has_rights_holder,
            has_corrected_line: edits.corrections.keys().any(Field::is_line)
                || !edits.set_aside.is_empty(),
            is_album_corrected: edits.get(&Field::ALBUM).is_some(),
            marker,
            identity: part.identity,
            parent: Marker::of_record(record),
            in_copyright,
            may_have_pages: part.may_have_pages,
            record: record.clone(),
            page: part.page,
            source: part.source,
            mapped,
        })
    }
}
