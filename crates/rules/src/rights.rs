//! Reads rights statements, and settles a licence that is never more open than they are.

use crate::licence::terms::{BY, NC, ND, RESERVED, SA};
use crate::{Licence, LicenceRule, Problem, ProblemKind};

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
    /// Terms that are stated in prose, such as "for non-commercial use".
    prose: u8,
}

/// An open licence that a statement names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Grant {
    terms: u8,
    exact: Option<Licence>,
    /// Without a version, it is only a mention that an address may make exact.
    versioned: bool,
}

impl Rights {
    pub fn read(&mut self, statement: &str) {
        let lower = statement.to_ascii_lowercase();
        let words = words(&lower);
        let grants_before = self.grants.len();
        self.copyright |= statement.contains('©');
        for at in 0..words.len() {
            // Most words start nothing, and this is run for every record.
            if !matches!(
                words[at].as_bytes(),
                [b'c', b'c' | b'o' | b'r', ..]
                    | [b'r', b'i', ..]
                    | [b'p', b'u', ..]
                    | [b'n', b'o', ..]
            ) {
                continue;
            }
            let (before, rest) = words.split_at(at);
            let hedged = || {
                before
                    .iter()
                    .rev()
                    .take(4)
                    .any(|word| matches!(*word, "not" | "no" | "may" | "if"))
            };
            if let Some(grant) = grant(rest) {
                self.qualified |= before.iter().rev().take(5).any(|word| *word == "not");
                self.grants.push(grant);
            }
            match (before, rest) {
                ([.., "all"], ["rights", "reserved", ..])
                | (_, ["rightsstatements", "org", _, "inc", ..]) => self.reserved = true,
                (_, ["rightsstatements", "org", _, "nkc", ..])
                | ([.., "no", "known"], ["copyright", ..]) => self.no_known_copyright = true,
                (
                    _,
                    ["noncommercial" | "nonprofit", ..]
                    | ["non" | "no", "commercial" | "profit", ..]
                    | ["not", "for", "commercial", ..],
                ) => self.prose |= NC,
                (_, ["no", "derivatives" | "derivative", ..]) => self.prose |= ND,
                ([], ["copyright", next, ..]) if !is_about_copyright(next) => self.copyright = true,
                ([.., "in"], ["copyright", ..]) => self.reserved |= !hedged(),
                ([.., "under" | "by" | "own" | "retains" | "holds"], ["copyright", ..])
                | (_, ["copyrighted", ..]) => self.copyright |= !hedged(),
                (_, ["copyright", after @ ..]) => self.copyright |= !hedged() && is_claim(after),
                _ => {}
            }
        }
        if self.grants.len() > grants_before {
            self.qualified |= words
                .iter()
                .any(|word| matches!(*word, "metadata" | "except" | "excluding" | "unless"));
        }
    }

    /// The licence to set, with whatever the user should know about it.
    pub fn settle(
        &self,
        rule: LicenceRule,
        public: bool,
        problems: &mut Vec<Problem>,
    ) -> Option<Licence> {
        let mut report = |kind, message: &str| problems.push(Problem::new(kind, message));
        if public && (self.reserved || self.copyright && self.grants.is_empty()) {
            report(
                ProblemKind::InCopyright,
                "The record says that this item is in copyright. Make sure that you may show it publicly.",
            );
        }
        match rule {
            LicenceRule::None => None,
            LicenceRule::Fixed(licence) if self.allows(licence) => Some(licence),
            LicenceRule::Fixed(licence) => {
                let message = format!(
                    "{} is more open than the record's rights statement, so it is not set. Correct the record, or give it another rule-set.",
                    licence.name()
                );
                report(ProblemKind::LicenceConflict, &message);
                None
            }
            LicenceRule::FromRights => self.stated().unwrap_or_else(|(kind, message)| {
                report(kind, message);
                None
            }),
        }
    }

    fn allows(&self, licence: Licence) -> bool {
        let stated = self
            .grants
            .iter()
            .fold(self.prose, |terms, grant| terms | grant.terms);
        let needed = if self.reserved {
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

    fn stated(&self) -> Result<Option<Licence>, (ProblemKind, &'static str)> {
        let Some(best) = self.grants.iter().max_by_key(|grant| grant.versioned) else {
            if self.no_known_copyright {
                return Err((
                    ProblemKind::LicenceNotSet,
                    "Flickr does not let programs set “No known copyright restrictions”. Your account's default licence applies.",
                ));
            }
            return Ok(None);
        };
        let disagree = self
            .grants
            .iter()
            .any(|grant| grant.terms != best.terms || grant.versioned && grant.exact != best.exact);
        let claimed = self.copyright && best.exact == Some(Licence::PUBLIC_DOMAIN_MARK);
        let narrowed = self.prose & !best.terms != 0;
        if disagree || claimed || narrowed || self.reserved || self.qualified {
            return Err((
                ProblemKind::LicenceConflict,
                "The record names a licence but also says something that may limit it, so none is set. Check its rights statement.",
            ));
        }
        best.exact.map(Some).ok_or((ProblemKind::LicenceNotSet, "Flickr has only versions 2.0 and 4.0 of the Creative Commons licences, and none for one country. The record does not name one of those, so your account's default licence applies."))
    }
}

/// Runs of ASCII letters and digits; `4.0` is one word.
fn words(text: &str) -> Vec<&str> {
    let bytes = text.as_bytes();
    let mut words = Vec::with_capacity(bytes.len() / 4);
    let (mut start, mut at) = (0, 0);
    while at <= bytes.len() {
        let inside = at < bytes.len()
            && match bytes[at] {
                b'a'..=b'z' | b'0'..=b'9' => true,
                b'.' => {
                    at > start
                        && bytes[at - 1].is_ascii_digit()
                        && bytes.get(at + 1).is_some_and(u8::is_ascii_digit)
                }
                _ => false,
            };
        if !inside {
            if at > start {
                words.push(&text[start..at]);
            }
            start = at + 1;
        }
        at += 1;
    }
    words
}

/// "Copyright status unknown" claims nothing; "Copyright Mill Archive" does.
fn is_about_copyright(next: &str) -> bool {
    let words = "not status undetermined unknown expired free has is may term law laws information notice statement restrictions and of in for to on";
    words.split(' ').any(|word| word == next)
}

/// Whether the words after "copyright" claim it: "2013", "(c)", "is retained by".
fn is_claim(after: &[&str]) -> bool {
    after.first().is_some_and(|word| {
        matches!(*word, "c" | "by") || word.len() == 4 && word.parse::<u16>().is_ok()
    }) || after
        .iter()
        .take(7)
        .any(|word| matches!(*word, "retained" | "held" | "owned" | "belongs" | "remains"))
}

fn grant(words: &[&str]) -> Option<Grant> {
    let dedication = |licence| {
        Some(Grant {
            terms: 0,
            exact: Some(licence),
            versioned: true,
        })
    };
    match words {
        ["creativecommons", "org", "publicdomain", "zero", ..] | ["cc0", ..] => {
            dedication(Licence::CC0)
        }
        ["creativecommons", "org", "publicdomain", "mark", ..]
        | ["public", "domain", "mark", ..] => dedication(Licence::PUBLIC_DOMAIN_MARK),
        ["creativecommons", "org", "licenses", rest @ ..] => Some(creative_commons(rest)),
        ["cc", rest @ ..] | ["creative", "commons", rest @ ..]
            if matches!(rest, ["by" | "attribution", ..]) =>
        {
            Some(creative_commons(rest))
        }
        _ => None,
    }
}

/// Reads `by nc 4.0` or `attribution noncommercial 4.0`.
fn creative_commons(mut words: &[&str]) -> Grant {
    let mut terms = 0;
    while let [word, rest @ ..] = words {
        terms |= match *word {
            "by" | "attribution" => BY,
            "nc" | "noncommercial" | "commercial" => NC,
            "sa" | "sharealike" | "alike" => SA,
            "nd" | "noderivs" | "noderivatives" | "noderivative" | "derivs" | "derivatives"
            | "derivative" => ND,
            "non" | "no" | "share" | "works" | "license" | "licence" | "version" => 0,
            _ => break,
        };
        words = rest;
    }
    let version = words.first().copied().filter(|word| word.contains('.'));
    let exact = match words {
        // Terms written after the version would be missed, and the licence too open.
        [
            _,
            "nc" | "nd" | "sa" | "non" | "noncommercial" | "no" | "noderivs" | "noderivatives"
            | "share" | "sharealike",
            ..,
        ] => None,
        // 4.0 has no ports. After 2.0, any unknown word may be a country.
        ["4.0", ..]
        | ["2.0"]
        | [
            "2.0",
            "generic" | "deed" | "legalcode" | "license" | "licence" | "http" | "https" | "cc",
            ..,
        ] => Licence::creative_commons(terms, words[0]),
        _ => None,
    };
    Grant {
        terms,
        exact,
        versioned: version.is_some(),
    }
}
