//! Recognises an open licence by its address or name.

use crate::Licence;
use crate::licence::terms::{BY, NC, ND, SA};

/// An open licence that a statement names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Grant {
    pub terms: u8,
    pub exact: Option<Licence>,
    /// A licence named without a version is only a mention, which an address elsewhere may make exact.
    pub versioned: bool,
}

/// The licence named at the start of `words`.
pub(super) fn grant(words: &[&str]) -> Option<Grant> {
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
        [
            "creativecommons",
            "org",
            "publicdomain" | "licenses",
            "mark",
            ..,
        ]
        | ["public", "domain", "mark", ..] => dedication(Licence::PUBLIC_DOMAIN_MARK),
        ["creativecommons", "org", "licenses", rest @ ..] => Some(creative_commons(rest)),
        ["cc", rest @ ..] | ["creative", "commons", rest @ ..]
            if matches!(rest, ["by" | "attribution" | "nc" | "nd" | "sa", ..]) =>
        {
            Some(creative_commons(rest))
        }
        ["ccby", ..] => Some(creative_commons(words)),
        _ => None,
    }
}

/// Reads `by nc 4.0` or `attribution noncommercial 4.0`.
fn creative_commons(mut words: &[&str]) -> Grant {
    let mut terms = 0;
    while let [word, rest @ ..] = words {
        terms |= match *word {
            "by" | "ccby" | "attribution" => BY,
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
