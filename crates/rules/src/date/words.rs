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
    /// "To" between two dates, and "in" before the first: "du 3 au 5 mai", "au printemps".
    ToOrIn,
    /// "Années" or "década", which make a decade of the round year after them.
    Decade,
    And,
    Limit,
    Century,
    Undated,
    /// Digits that are not known: the `XX` of `1969-XX`.
    Blank,
    /// A word that does not change the date, such as "the" or "Monday".
    Filler,
}

/// Without accents, since not every cataloguer types them.
const MONTHS: [&str; 12] = [
    "january jan janvier janv januar janner januari enero gennaio janeiro",
    "february feb febr fevrier fevr februar februari febrero febbraio fevereiro",
    "march mar mars marz maerz maart marzo marco",
    "april apr avril avr abril aprile",
    "may mai mei mayo maggio maio",
    "june jun juin juni junio giugno junho",
    "july jul juillet juil juli julio luglio julho",
    "august aug aout augustus agosto",
    "september sep sept septembre septiembre settembre setembro",
    "october oct octobre oktober okt octubre ottobre outubro",
    "november nov novembre noviembre novembro",
    "december dec decembre dezember dez diciembre dicembre dezembro",
];

/// Likewise. Each list goes through English, French, German, Dutch, Spanish, Italian and Portuguese.
const OTHERS: [(Word, &str); 11] = [
    (
        Word::Circa,
        "ca c circa cir circ approximately approx about around abt probably prob possibly perhaps likely estimated \
         est copyright cop between from present vers environ entre um etwa gegen ungefahr zwischen von vermutlich \
         rond omstreeks ongeveer tussen hacia alrededor aprox intorno verso tra fra dal dagli cerca volta",
    ),
    (Word::Undated, "undated unknown unk nd sd none unavailable"),
    (Word::To, "to through thru a bis tot hasta ate"),
    (Word::ToOrIn, "au aux al all alla agli ao aos"),
    (Word::And, "and or et ou und oder en y o e ed"),
    (
        Word::Decade,
        "annees decennie jaren anos decada anni decennio",
    ),
    (
        Word::Portion,
        "early mid late middle debut milieu fin anfang mitte ende fruhe fruhen spate spaten begin midden eind \
         principios mediados finales inizio meta fine inicio meados final",
    ),
    (
        Word::Season,
        "spring summer autumn fall winter christmas xmas easter whitsun michaelmas midsummer printemps ete automne \
         hiver noel paques fruhling fruhjahr fruehling fruehjahr sommer fruhsommer spatsommer herbst weihnachten \
         ostern pfingsten lente voorjaar zomer herfst najaar kerst pasen primavera verano otono invierno navidad \
         estate autunno inverno natale pasqua verao outono natal pascoa",
    ),
    (
        Word::Limit,
        "before after pre post since until by prior earlier later avant apres depuis vor nach seit voor na sinds \
         antes despues desde prima dopo depois",
    ),
    (
        Word::Century,
        "century centuries cent siecle jahrhundert jh eeuw siglo secolo seculo",
    ),
    (
        Word::Filler,
        "of the in on at date dated anno ad ce monday tuesday wednesday thursday friday saturday sunday mon tue tues \
         wed thu thur thurs fri sat sun de du des le la les l annee im am den der die jahr jahre jahren het van jaar \
         del el los ano di da il gli nel nell nella negli dell della degli do dos os em no nos por",
    ),
];

/// `word` is in lower case. Any word not listed makes a date unreadable, since it may change it.
pub(super) fn meaning(word: &str) -> Option<Word> {
    let word = String::from_iter(word.chars().filter_map(vitrine_text::plain_letter));
    let listed = |list: &str| {
        list.as_bytes()
            .split(|b| *b == b' ')
            .any(|known| known == word.as_bytes())
    };
    if matches!(word.as_str(), "xx" | "uu" | "xxxx" | "uuuu") {
        return Some(Word::Blank);
    }
    let month = (1..).zip(MONTHS).find(|(_, list)| listed(list));
    month
        .map(|(month, _)| Word::Month(month))
        .or_else(|| Some(OTHERS.iter().find(|(_, list)| listed(list))?.0))
}

/// The month in `25.IV.1969`.
pub(super) fn roman_month(word: &str) -> Option<u8> {
    (1..)
        .zip("i ii iii iv v vi vii viii ix x xi xii".split(' '))
        .find(|(_, numeral)| *numeral == word)
        .map(|(month, _)| month)
}
