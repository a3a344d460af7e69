//! Reads rights statements, and chooses a licence that is never more open than they are.

mod grant;
mod names;
mod phrases;

use crate::cause::Cause;
use crate::licence::terms::{BY, NC, ND, RESERVED, SA};
use crate::{Licence, LicenceRule, Problem};
use grant::{Grant, grant};
pub(crate) use names::name_of;
use phrases::{
    after_freedom, asks_permission, is_about_copyright, is_claim, is_hedged, is_partial,
    permits_commerce, says_only_free, words,
};

/// What a record's rights statements say, taken together.
#[derive(Debug, Default)]
pub(crate) struct Rights {
    grants: Vec<Grant>,
    /// A licence is named, but perhaps for something else or with exceptions.
    qualified: bool,
    /// "All rights reserved" or "In Copyright", which no open licence agrees with.
    reserved: bool,
    /// A copyright notice, which a Creative Commons licence may go with.
    copyright: bool,
    no_known_copyright: bool,
    /// The statement says that nobody knows, or has looked.
    undetermined: bool,
    /// Terms that are stated in prose, such as "for non-commercial use".
    prose: u8,
    /// Use needs permission, or is only for study. Beside a licence, that speaks of other uses.
    restricted: bool,
}

impl Licence {
    /// The one that this text grants, if it plainly grants one.
    pub fn stated_in(text: &str) -> Option<Self> {
        let mut rights = Rights::default();
        rights.read(text);
        rights.stated().ok()?.filter(|_| !rights.grants.is_empty())
    }
}

impl Rights {
    pub fn read(&mut self, statement: &str) {
        let lower = statement.to_ascii_lowercase();
        let words = words(&lower);
        let grants_before = self.grants.len();
        self.copyright |= statement.contains('©');
        for at in 0..words.len() {
            let (before, rest) = words.split_at(at);
            if let Some(grant) = grant(rest) {
                self.qualified |= before
                    .iter()
                    .rev()
                    .take(5)
                    .any(|word| matches!(*word, "not" | "no" | "non" | "never" | "may" | "if"));
                self.grants.push(grant);
            }
            self.read_phrase(before, rest);
        }
        if self.grants.len() > grants_before {
            self.qualified |= is_partial(&words);
        }
    }

    pub fn names_a_licence(statement: &str) -> bool {
        let mut rights = Self::default();
        rights.read(statement);
        !rights.grants.is_empty()
    }

    /// Whether the statement is known to free the work, to license it or to claim it.
    pub fn understands(statement: &str) -> bool {
        let mut rights = Self::default();
        rights.read(statement);
        let plain = without_accents(statement);
        let words = Vec::from_iter(plain.split_whitespace());
        let is_question = statement
            .split_whitespace()
            .any(|word| word.contains('?') && !word.contains("://"));
        if rights.has_holder() {
            !rights.qualified
        } else {
            !is_question
                && says_only_free(
                    &words,
                    !rights.grants.is_empty() || rights.no_known_copyright,
                )
        }
    }

    /// Whether the statements name a licence, or claim a copyright.
    pub fn settle_the_licence(&self) -> bool {
        self.reserved || self.copyright || !self.grants.is_empty()
    }

    /// Whether the statements, of which this is the text, say anywhere that no copyright applies.
    pub fn say_free(&self, text: &str) -> bool {
        let plain = without_accents(text);
        let words = Vec::from_iter(plain.split_whitespace());
        self.no_known_copyright
            || words.contains(&"noc")
            || (0..words.len()).any(|at| after_freedom(&words[at..]).is_some())
    }

    /// Notes what the phrase at the start of `rest` says.
    fn read_phrase(&mut self, before: &[&str], rest: &[&str]) {
        let [word, after @ ..] = rest else { return };
        match (*word, before, after) {
            ("rights", [.., "all"], ["reserved", ..])
            | ("droits", [.., "tous"], _)
            | ("rechte", [.., "alle"], _)
            | ("derechos", _, ["reservados", ..]) => self.reserved = true,
            ("rightsstatements", _, ["org", _, code @ ..]) => match code {
                ["inc", ..] => self.reserved = true,
                ["cne" | "und", ..] => self.undetermined = true,
                ["nkc", ..] => self.no_known_copyright = true,
                ["noc", "nc", ..] => self.prose |= NC,
                ["noc", "cr" | "oklr", ..] => self.restricted = true,
                _ => {}
            },
            ("copyright", ..) => match (before, after) {
                ([.., "no", "known"], _) => self.no_known_copyright = true,
                (
                    _,
                    ["undetermined" | "unknown", ..]
                    | ["not", "evaluated", ..]
                    | ["status", "undetermined" | "unknown", ..],
                ) => self.undetermined = true,
                ([], [next, ..]) if !is_about_copyright(next) => self.copyright = true,
                ([.., "in"], _) => self.reserved |= !is_hedged(before),
                ([.., "under" | "by" | "own" | "retains" | "holds"], _) => {
                    self.copyright |= !is_hedged(before)
                }
                _ => self.copyright |= !is_hedged(before) && is_claim(after),
            },
            ("copyrighted", ..) => self.copyright |= !is_hedged(before),
            ("noncommercial" | "nonprofit" | "nocomercial", ..)
            | ("profit", [.., "non" | "no"] | [.., "not", "for"], _) => self.prose |= NC,
            (
                "commercial" | "commercially" | "commerciale" | "comercial" | "kommerziell"
                | "kommerzielle",
                ..,
            ) if !permits_commerce(before, after) => self.prose |= NC,
            ("noderivs" | "noderivatives", ..)
            | (
                "derivatives" | "derivative" | "modification" | "modifications",
                [.., "no" | "de"],
                _,
            ) => self.prose |= ND,
            ("sharealike", ..) | ("alike", [.., "share"], _) => self.prose |= SA,
            (
                "educational" | "personal" | "research" | "private" | "scholarly",
                _,
                ["use" | "uses" | "purposes" | "study" | "only", ..],
            )
            | ("restrictions", [.., "contractual" | "legal"], _) => {
                self.restricted |= !is_hedged(before)
            }
            ("permission" | "permissions", ..) => self.restricted |= asks_permission(before, after),
            _ => {}
        }
    }

    /// The licence to set, with whatever the user should know about it.
    pub fn choose_licence(
        &self,
        rule: LicenceRule,
        public: bool,
        problems: &mut Vec<Problem>,
    ) -> Option<Licence> {
        if public && (self.reserved || self.copyright && self.grants.is_empty()) {
            problems.push(Cause::InCopyright.into());
        }
        match rule {
            LicenceRule::None => None,
            LicenceRule::Fixed(licence) if self.allows(licence) => Some(licence),
            LicenceRule::Fixed(licence) => {
                problems.push(Cause::RuleTooOpen(licence).into());
                None
            }
            LicenceRule::FromRights => self.stated().unwrap_or_else(|cause| {
                problems.push(cause.into());
                None
            }),
        }
    }

    fn prose_terms(&self) -> u8 {
        self.prose | if self.restricted { NC } else { 0 }
    }

    /// Whether the statements claim a copyright, set terms that only a copyright could, or leave that open.
    pub fn has_holder(&self) -> bool {
        self.undetermined || !self.allows(Licence::PUBLIC_DOMAIN_MARK)
    }

    pub fn allows(&self, licence: Licence) -> bool {
        let stated = self
            .grants
            .iter()
            .fold(self.prose_terms(), |terms, grant| terms | grant.terms);
        let needed = if self.reserved || self.restricted && self.grants.is_empty() {
            RESERVED
        } else if self.copyright && self.grants.is_empty() {
            BY | stated
        } else {
            stated
        };
        // Forbidding all adaptations covers sharing them alike.
        let offered = licence.terms() | if licence.terms() & ND == 0 { 0 } else { SA };
        needed & !offered == 0
    }

    fn stated(&self) -> Result<Option<Licence>, Cause<'static>> {
        let Some(best) = self.grants.iter().max_by_key(|grant| grant.versioned) else {
            if self.no_known_copyright {
                return Err(Cause::NoKnownRestrictions);
            }
            return Ok(None);
        };
        let disagree = self
            .grants
            .iter()
            .any(|grant| grant.terms != best.terms || grant.versioned && grant.exact != best.exact);
        let claimed = self.copyright && best.exact == Some(Licence::PUBLIC_DOMAIN_MARK);
        let narrowed = self.prose_terms() & !best.terms != 0;
        if disagree || claimed || narrowed || self.reserved || self.qualified {
            return Err(Cause::LicenceLimited);
        }
        best.exact.map(Some).ok_or(Cause::LicenceNotOnFlickr)
    }
}

/// Its words in lower case, each followed by a space.
fn without_accents(statement: &str) -> String {
    let mut plain = String::new();
    vitrine_text::for_each_word(statement, &mut Vec::new(), |word| {
        plain.extend([&String::from_utf8_lossy(word), " "])
    });
    plain
}
