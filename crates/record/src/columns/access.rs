//! Columns that say whether a row is for the public: which they are, and which of their values mean that it is.
//!
//! A name is read by its words, and a value counts as open only if all of its words are known.

use super::Role;
use super::words::{is_among, words, words_of_heading};

/// Words that make a column one about access, unless it is about something in [`OTHER_MATTERS`].
const ACCESS: &str = "access visibility visible privacy protocol protocols zugang zuganglichkeit sichtbarkeit acces \
    visibilite communicabilite toegang zichtbaarheid openbaarheid acceso visibilidad accesso visibilita acesso \
    visibilidade";
/// The same for beginnings of words, in a column where "yes" closes a row.
const CLOSING: &str = "restric restriz embarg suppress confiden sensitiv sperr gesperrt vertraulich beschrank \
    zugangsbeschrank beperk toegangsbeperk vertrouwelijk riservat";
const OTHER_MATTERS: &str = "point points copy copies file filename url uri link format derivative master id \
    identifier number sharing start begin during reproduction copyright";
/// These are about access only beside words of [`NEUTRAL`], or above values that are all yes or no.
const OPENING_ALONE: &str = "public publish published publishable status state online live release released approved \
    cleared display show offentlich veroffentlicht veroffentlichen freigabe freigegeben statut publie publier \
    publiable openbaar gepubliceerd publiceren estado publico publicado publicar stato pubblico pubblicato";
const CLOSING_ALONE: &str = "private hidden hide closed draft internal unpublished privat intern prive masque \
    verborgen privado oculto privato nascosto";
const NEUTRAL: &str = "is item record digital object resource post special field publication publishing moderation workflow \
    review approval web website site flickr ok to on for the of de di da publicacion pubblicazione publicacao";

const YES: &str = "yes y t true 1 x ok oui ja si sim vrai wahr waar verdadero vero verdadeiro";
const NO: &str = "no n f false 0 none non nein nee nao faux falsch onwaar falso keine aucun aucune geen ninguna nessuna nenhuma";
const OPEN: &str = "open openaccess public publicly publish published unrestricted free everyone live online approved \
    offen offentlich veroffentlicht frei freier freigegeben uneingeschrankt ouvert libre publique publie publiee \
    openbaar vrij gepubliceerd abierto publico publica publicado publicada aperto libero pubblico pubblicato aberto livre";
const WITHOUT: &str =
    "no not without keine ohne sans aucune geen zonder sin ninguna senza nessuna sem";
/// Words that change nothing of what an open value says.
const IDLE: &str = "access accessible available to for the all on is are this there of known item collection material \
    materials research use web zugang zuganglich fur alle acces a tous toegang toegankelijk voor iedereen acceso de \
    accesso di acesso info eu repo semantics";

/// [`Role::Public`] or [`Role::Restricted`], if a column with this name and these values is about access.
pub fn access_role<'a>(label: &str, values: impl Iterator<Item = &'a str>) -> Option<Role> {
    let words = words_of_heading(label);
    let has = |list| words.iter().any(|word| is_among(list, word));
    let has_closing = words.iter().any(|word| is_closing(word));
    let values = Vec::from_iter(values.take(200).map(self::words));
    let are_answers = !values.is_empty()
        && values
            .iter()
            .all(|value| is_just(YES, value) || is_just(NO, value));
    let stands_alone = |list| {
        let is_known = |word: &String| {
            [list, NEUTRAL, "not"]
                .iter()
                .any(|list| is_among(list, word))
        };
        // "Public domain?" is answered by yes or no too.
        has(list) && (words.iter().all(is_known) || are_answers && !has("domain"))
    };
    if has(OTHER_MATTERS) || has("use usage") && !has(ACCESS) {
        None
    } else if has(ACCESS) && has("after") {
        Some(Role::Public)
    } else if has_closing
        || stands_alone(CLOSING_ALONE)
        || has("not") && stands_alone(OPENING_ALONE)
    {
        Some(Role::Restricted)
    } else {
        // "Published" above years is a date, and "State" above Ohio a place.
        let is_plain = !values.iter().any(|value| has_year(value))
            && words != ["state"]
            && words != ["estado"];
        (has(ACCESS) || stands_alone(OPENING_ALONE) && is_plain).then_some(Role::Public)
    }
}

/// Whether this value, in a column with this role, is known to mean that anyone may see the row.
pub fn means_open(role: Role, value: &str) -> bool {
    let mut words = words(value);
    if is_just(if role == Role::Restricted { NO } else { YES }, &words) {
        return true;
    }
    words.retain(|word| !is_among(IDLE, word));
    match &words[..] {
        [first, second] if is_among(WITHOUT, first) => is_closing(second),
        words => !words.is_empty() && words.iter().all(|word| is_among(OPEN, word)),
    }
}

fn is_closing(word: &str) -> bool {
    CLOSING
        .split_ascii_whitespace()
        .any(|start| word.starts_with(start))
}

fn is_just(list: &str, words: &[String]) -> bool {
    matches!(words, [only] if is_among(list, only))
}

fn has_year(words: &[String]) -> bool {
    words
        .iter()
        .any(|word| word.len() == 4 && word.parse::<u16>().is_ok())
}
