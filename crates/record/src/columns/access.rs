//! Columns that say whether a row is for the public: which they are, and which of their values mean that it is.
//!
//! A name is read by its words, and a value counts as open only if all of its words are known.

use super::words::{is_among, words, words_of_heading};
use super::{Role, closed};

/// Words that make a column one about access, unless it is about something in [`OTHER_MATTERS`].
pub(super) const ACCESS: &str = "access visibility visible privacy protocol protocols zugang zugriff zuganglichkeit sichtbarkeit acces \
    visibilite communicabilite diffusion consent tk dostep toegang zichtbaarheid openbaarheid acceso visibilidad accesso visibilita acesso \
    visibilidade";
/// The same for beginnings of words, in a column where "yes" closes a row.
const CLOSING: &str = "restric restriz embarg suppress confiden sensitiv sperr gesperrt vertraulich beschrank \
    zugangsbeschrank beperk toegangsbeperk vertrouwelijk riservat";
const OTHER_MATTERS: &str = "point points copy copies file filename url uri link format derivative master id \
    identifier number sharing start begin during reproduction copyright";
/// These are about access only beside words of [`NEUTRAL`], or above values that are all yes or no.
const OPENING_ALONE: &str = "public publish published publishable status state online live release released approved \
    cleared display show open unrestricted offentlich veroffentlicht veroffentlichen freigabe freigegeben statut publie publier \
    publiable openbaar gepubliceerd publiceren estado publico publicado publicar stato pubblico pubblicato pubblicare";
/// These are about access only above yes and no, or after a negation.
const VENUES: &str = "publication publishing web website flickr upload veroffentlichung publicatie publicacion \
    pubblicazione publicacao";
/// Each turns a heading round.
pub(super) const NEGATIONS: &str =
    "not no non never dont nicht kein keine nie pas jamais niet geen nooit nunca mai nao";
const REMOVALS: &str = "exclude excluded withhold withheld remove omit skip block blocked denied ausschliessen \
    exclure uitsluiten excluir escludere";
const CLOSING_ALONE: &str = "private hidden hide closed draft internal unpublished privat intern prive masque \
    verborgen privado oculto privato nascosto";
const NEUTRAL: &str = "is item record digital object resource post special field publication publishing moderation workflow \
    review approval web website site flickr ok to on for the of de di da publicacion pubblicazione publicacao \
    be can may do ne from zur fur voor para per flag apply donor ready only until";

const YES: &str = "yes y t true 1 x ok oui ja si sim vrai wahr waar verdadero vero verdadeiro";
const NO: &str = "no n f false 0 non nein nee nao faux falsch onwaar falso";
const NONE: &str = "none keine aucun aucune geen ninguna nessuna nenhuma";
const PUBLISHED: &str = "published veroffentlicht publie gepubliceerd publicado pubblicato";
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
    let are_answers = !values.is_empty() && values.iter().all(|value| is_answer(value));
    let is_negated = has(NEGATIONS) || has(REMOVALS);
    // "Public domain?" is answered by yes or no too.
    let stands_alone = |list| has(list) && (is_known(&words) || are_answers && !has("domain"));
    let is_closing = has_closing || stands_alone(CLOSING_ALONE);
    // "Published" above years is a date, and "State" above Ohio a place.
    let are_dates =
        2 * values.iter().filter(|value| has_year(value)).count() >= values.len().max(1);
    let is_opening =
        stands_alone(OPENING_ALONE) && !are_dates && words != ["state"] && words != ["estado"]
            || stands_alone(VENUES) && (are_answers || is_negated);
    // Then the values show what the heading may not, as under "Catalogue status".
    let is_status = words
        .iter()
        .any(|word| word.ends_with("status") || is_among(OPENING_ALONE, word))
        && values
            .iter()
            .any(|value| closed::is_status(value) || is_just(PUBLISHED, value));
    if has(OTHER_MATTERS) || has("use usage") && !has(ACCESS) && !are_answers {
        None
    } else if has(ACCESS) && has("after") {
        Some(Role::Public)
    } else if is_closing {
        // "No restrictions" is closed by "no".
        Some(if has(NEGATIONS) && are_answers {
            Role::Public
        } else {
            Role::Restricted
        })
    } else if has(ACCESS) || is_opening || is_status {
        Some(if is_negated {
            Role::Restricted
        } else {
            Role::Public
        })
    } else {
        stands_alone(REMOVALS).then_some(Role::Restricted)
    }
}

/// Whether nobody can tell from this heading what these values mean. Under "Restriction lifted?", "yes" opens a row.
pub fn could_mean_either<'a>(label: &str, mut values: impl Iterator<Item = &'a str>) -> bool {
    let is_bare = |value: &str| {
        let words = words(value);
        is_answer(&words) && !is_just(NONE, &words)
    };
    !is_known(&words_of_heading(label)) && values.any(is_bare)
}

/// Whether this value, in a column with this role, is known to mean that anyone may see the row.
pub fn means_open(role: Role, value: &str) -> bool {
    let mut words = words(value);
    if is_answer(&words) {
        return is_just(YES, &words) != (role == Role::Restricted);
    }
    words.retain(|word| !is_among(IDLE, word));
    match &words[..] {
        [first, second] if is_among(WITHOUT, first) => is_closing(second),
        words => !words.is_empty() && words.iter().all(|word| is_among(OPEN, word)),
    }
}

/// Whether no word of a heading could turn its meaning round unnoticed.
fn is_known(heading: &[String]) -> bool {
    let lists = [
        ACCESS,
        OPENING_ALONE,
        CLOSING_ALONE,
        VENUES,
        NEGATIONS,
        REMOVALS,
        NEUTRAL,
    ];
    heading
        .iter()
        .all(|word| is_closing(word) || lists.iter().any(|list| is_among(list, word)))
}

fn is_answer(value: &[String]) -> bool {
    [YES, NO, NONE].iter().any(|list| is_just(list, value))
}

pub(super) fn is_closing(word: &str) -> bool {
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
