//! The wording of rights statements: what claims, denies or limits.

/// Runs of ASCII letters and digits; `4.0` is one word.
pub(super) fn words(text: &str) -> Vec<&str> {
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
pub(super) fn is_about_copyright(next: &str) -> bool {
    let words = "not status undetermined unknown expired free has is may term law laws information notice statement restrictions and of in for to on";
    words.split(' ').any(|word| word == next)
}

/// Whether the words after "copyright" claim it: "2013", "(c)", "is retained by".
pub(super) fn is_claim(after: &[&str]) -> bool {
    after.first().is_some_and(|word| {
        matches!(*word, "c" | "by") || word.len() == 4 && word.parse::<u16>().is_ok()
    }) || after
        .iter()
        .take(7)
        .any(|word| matches!(*word, "retained" | "held" | "owned" | "belongs" | "remains"))
}

/// Whether what follows is denied or doubted: "not in", "may still be protected by".
pub(super) fn is_hedged(before: &[&str]) -> bool {
    let links = "in under by be is it still longer currently protected covered subject to the this work item known other legal contractual";
    before
        .iter()
        .rev()
        .find(|word| !links.split(' ').any(|link| link == **word))
        .is_some_and(|word| matches!(*word, "not" | "no" | "may" | "if"))
}

/// Whether a statement's licence may be for something else, for a part, or a thing of the past.
pub(super) fn is_partial(words: &[&str]) -> bool {
    words.iter().enumerate().any(|(at, word)| match *word {
        "some" => words.get(at + 1) != Some(&"rights"),
        // In any of our languages.
        _ if word.starts_with("metad") => true,
        "data" | "record" | "records" | "text" | "description" | "transcript" | "transcription"
        | "except" | "excluding" | "unless" | "formerly" | "previously" | "until" => true,
        _ => false,
    })
}

/// Commerce is nearly always named to forbid it. "Even commercially" is the exception.
pub(super) fn permits_commerce(before: &[&str], after: &[&str]) -> bool {
    matches!(
        before,
        [.., "even" | "including"] | [.., "even" | "including", "for"]
    ) || !matches!(before, [.., "no" | "non"])
        && matches!(
            after,
            ["use", "allowed" | "permitted"] | ["use", "is", "allowed" | "permitted"]
        )
}

/// Whether the words around "permission" ask for it, rather than waive it.
pub(super) fn asks_permission(before: &[&str], after: &[&str]) -> bool {
    let recent = &before[before.len().saturating_sub(6)..];
    match (before, after) {
        ([.., "no"], _) | (_, ["is", "not", ..] | ["not", ..]) => false,
        // "May not be copied without permission", but "may be copied without permission".
        _ if recent.contains(&"without") => before
            .iter()
            .any(|word| matches!(*word, "not" | "no" | "cannot" | "prohibited" | "forbidden")),
        _ => true,
    }
}

/// Words that change nothing of what a free statement says: small ones, those for the work and for places, and those
/// of the names and addresses of the standard dedications.
const IDLE: &str = "this the is are in of a an to and it its has been under on for as work works item image photograph \
    photo picture material object resource united states us usa worldwide dedicated dedication marked license licence \
    licensed licenses released made available freely used use reused reproduced publication known creative commons \
    cc cc0 zero mark universal deed legalcode en de fr nl es pt 1 0 http https www creativecommons org publicdomain \
    rightsstatements vocab page language nkc href target blank rel span p br dieses das werk ist cette oeuvre est dans le du \
    dit het esta obra el questa nel";

/// Whether a statement says that no copyright applies, and nothing else. Any further word might take that back.
/// `words` have no accents.
pub(super) fn says_only_free(words: &[&str], names_a_dedication: bool) -> bool {
    let (mut rest, mut is_free) = (words, names_a_dedication);
    while let [word, after @ ..] = rest {
        rest = match rest {
            _ if let Some(after) = after_freedom(rest) => {
                is_free = true;
                after
            }
            [
                "may",
                "be",
                "used" | "reused" | "reproduced" | "freely",
                after @ ..,
            ] => after,
            _ if IDLE.split_ascii_whitespace().any(|idle| idle == *word) => after,
            _ => return false,
        };
    }
    is_free
}

/// What follows the phrase at the start of `words`, if that says that no copyright applies.
pub(super) fn after_freedom<'a>(words: &'a [&'a str]) -> Option<&'a [&'a str]> {
    match words {
        ["public", "domain", after @ ..]
        | ["publicdomain" | "gemeinfrei" | "rechtenvrij", after @ ..]
        | ["domaine", "public", after @ ..]
        | ["dominio", "publico" | "pubblico", after @ ..]
        | ["pubblico", "dominio", after @ ..]
        | ["publiek", "domein", after @ ..]
        | ["no", "known", "copyright", "restrictions", after @ ..]
        | ["no", "copyright", "restrictions", after @ ..]
        | ["no", "copyright", after @ ..]
        | ["no", "known", "restrictions" | "copyright", after @ ..]
        | ["noc", "us", after @ ..]
        | ["not", "in" | "under", "copyright", after @ ..]
        | ["out" | "free", "of", "copyright", after @ ..]
        | ["copyright", "free" | "expired", after @ ..]
        | ["copyright", "has", "expired", after @ ..] => Some(after),
        _ => None,
    }
}
