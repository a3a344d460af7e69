//! The words that dates are written with, in English and the commoner European languages.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Word {
    Month(u8),
    /// Or a feast.
    Season,
    Circa,
    /// Early, mid or late.
    Portion,
    To,
    And,
    Limit,
    Century,
    Undated,
    /// Digits that are not known: the `XX` of `1969-XX`.
    Blank,
    /// A word that does not change the date, such as "the" or "Monday".
    Filler,
}

/// `word` is in lower case. Any word not listed makes a date unreadable, since it may change it.
pub(super) fn meaning(word: &str) -> Option<Word> {
    const MONTHS: [&str; 12] = [
        "january jan janvier janv januar jänner januari enero gennaio janeiro",
        "february feb febr février fevrier févr februar februari febrero febbraio fevereiro",
        "march mar mars märz maart marzo março",
        "april apr avril avr abril aprile",
        "may mai mei mayo maggio maio",
        "june jun juin juni junio giugno junho",
        "july jul juillet juil juli julio luglio julho",
        "august aug août aout augustus agosto",
        "september sep sept septembre septiembre settembre setembro",
        "october oct octobre oktober okt octubre ottobre outubro",
        "november nov novembre noviembre novembro",
        "december dec décembre decembre déc dezember dez diciembre dicembre dezembro",
    ];
    const OTHERS: [(Word, &str); 9] = [
        (
            Word::Circa,
            "ca c circa cir circ approximately approx about around abt probably prob possibly perhaps likely estimated est copyright cop vers um hacia between from present",
        ),
        (Word::Undated, "undated unknown unk nd sd none unavailable"),
        (Word::To, "to through thru bis"),
        (Word::And, "and or et und y"),
        (Word::Portion, "early mid late middle"),
        (
            Word::Season,
            "spring summer autumn fall winter christmas xmas easter whitsun michaelmas midsummer printemps été automne hiver noël pâques frühling frühjahr sommer herbst weihnachten ostern pfingsten lente zomer herfst kerst pasen primavera verano otoño invierno navidad estate autunno inverno natale pasqua verão outono",
        ),
        (
            Word::Limit,
            "before after pre post since until by prior earlier later avant après vor nach voor antes después prima dopo",
        ),
        (
            Word::Century,
            "century centuries cent siècle jahrhundert jh eeuw siglo secolo século",
        ),
        (
            Word::Filler,
            "of the in on at de del le date dated anno ad ce monday tuesday wednesday thursday friday saturday sunday mon tue tues wed thu thur thurs fri sat sun",
        ),
    ];
    let listed = |list: &str| {
        list.as_bytes()
            .split(|b| *b == b' ')
            .any(|known| known == word.as_bytes())
    };
    if matches!(word, "xx" | "uu" | "xxxx" | "uuuu") {
        return Some(Word::Blank);
    }
    let (commonest, others) = OTHERS.split_at(2);
    let among = |lists: &[(Word, &str)]| {
        lists
            .iter()
            .find(|(_, list)| listed(list))
            .map(|(meaning, _)| *meaning)
    };
    among(commonest)
        .or_else(|| {
            (1..)
                .zip(MONTHS)
                .find(|(_, list)| listed(list))
                .map(|(month, _)| Word::Month(month))
        })
        .or_else(|| among(others))
}

/// The month in `25.IV.1969`.
pub(super) fn roman_month(word: &str) -> Option<u8> {
    (1..)
        .zip("i ii iii iv v vi vii viii ix x xi xii".split(' '))
        .find(|(_, numeral)| *numeral == word)
        .map(|(month, _)| month)
}
