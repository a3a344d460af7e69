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
        "metadata" | "data" | "record" | "records" | "text" | "description" | "transcript"
        | "transcription" | "except" | "excluding" | "unless" | "formerly" | "previously"
        | "until" => true,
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

/// Whether a statement says without hedging that no copyright applies. `words` have no accents.
pub(super) fn says_free(words: &[&str]) -> bool {
    let is_phrase = |rest: &[&str]| {
        matches!(
            rest,
            ["public", "domain", ..]
                | ["publicdomain" | "gemeinfrei" | "rechtenvrij", ..]
                | ["domaine", "public", ..]
                | ["dominio", "publico" | "pubblico", ..]
                | ["pubblico", "dominio", ..]
                | ["publiek", "domein", ..]
                | ["no", "copyright", ..]
                | ["no", "known", "restrictions", ..]
                | ["noc", "us", ..]
                | ["not", "in" | "under", "copyright", ..]
                | ["out" | "free", "of", "copyright", ..]
                | ["copyright", "free" | "expired", ..]
                | ["copyright", "has", "expired", ..]
        )
    };
    let doubts = "not no may might possibly probably if whether unless some except nicht kein pas niet geen non nao";
    let is_doubt = |word: &&str| doubts.split(' ').any(|doubt| doubt == *word);
    (0..words.len())
        .any(|at| is_phrase(&words[at..]) && !words[at.saturating_sub(6)..at].iter().any(is_doubt))
}
