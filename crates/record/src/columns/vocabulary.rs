//! What the words of a heading mean.
//!
//! A heading has a use only if every one of its words is known to go with that use. So "Description (internal)",
//! "Series title" and "Date acquired" have none, and neither has the next heading that nobody here has thought of.

use super::words::is_among;
use super::{Role, names};

pub(super) struct Meaning {
    role: Role,
    /// One of these must be there, or else a word that is a whole name of this use.
    heads: &'static str,
    /// These may be there too.
    companions: &'static str,
}

/// Words that go with every use: prefixes of schemas and tools, small words, languages, and words for the item itself.
const IDLE: &str = "dc dcterms dcterm dct dcmi dublin core qdc mods schema sdo edm isad rad ead vra field fields \
    metadata special tesim tesi ssim ssi sim tsim txt str string literal value values text long full main primary \
    preferred display plain html optional required s n a the of on in or and by for de du d des del della la le l el il \
    van het een der die das von do da di en eng english fr fre fra french francais ger deu german deutsch nl nld dut dutch \
    nederlands es spa spanish espanol it ita italian pt por cy welsh cymraeg item object work resource photo photograph \
    image picture foto fotografia fotografie photographie bild bildes objekt objekts objet oeuvre afbeelding obra opera imagen immagine \
    imagem";

/// A date with one of these is that of the making of the work.
pub(super) const MAKING: &str = "taken made original origin photographed production produced executed captured \
    aufnahme aufnahmedatum entstehung entstehungszeit entstehungsdatum herstellung herstellungsdatum prise vue \
    vervaardiging vervaardigd opname toma scatto";
/// Said of a work and of its record alike.
pub(super) const CREATION: &str =
    "created creation erstellt erstellungsdatum gemaakt creacion creazione criacao";
/// A date with one of these is there for sorting, beside the cataloguer's own words.
pub(super) const SORTING: &str = "year years jahr jaar annee ano anno rok begin start from earliest early first von \
    debut inicio inizio vanaf normalized normalised normal sort sortable sorting search iso w3cdtf machine key numeric period";
pub(super) const ENDING: &str = "end latest late last to until bis fin fine tot eind";
/// A date with a word that begins so is that of the scan or of the record.
pub(super) const OF_THE_RECORD: &str = "scan digit modif updat upload ingest catalog deposit submit numeris added \
    entered erfass";
pub(super) const OTHER_TITLE: &str = "alt alternative alternate alternatives other variant translated parallel \
    subtitle sub additional untertitel sous ondertitel subtitulo sottotitolo";

const MEANINGS: [Meaning; 16] = [
    Meaning {
        role: Role::Approximate,
        heads: "certainty qualifier approximate approx circa estimated uncertain erganzende",
        companions: "date dates datum datierung datering fecha data is created",
    },
    Meaning {
        role: Role::Title,
        heads: "subtitle untertitel ondertitel subtitulo sottotitolo nazev tytul tittel otsikko teitl \
        objekttitel bildtitel intitule",
        companions: "proper info supplied devised descriptive original short uniform",
    },
    Meaning {
        role: Role::Date,
        heads: "dated dating datiert datace dato dyddiad expression begin end period entstehung imprint published",
        companions: "edtf event events issued publication statement range text free label freetext single \
        inclusive textual human readable yyyy mm dd info indexed approximate estimated circa",
    },
    Meaning {
        role: Role::Creator,
        heads: "actors agent makers illustrator engraver cartographer painter lithographer \
        studio fotografen urhebers hersteller auteurs autores autori tworca",
        companions: "name names personal person people corporate family families linked event header display nom naam \
        nombre nome",
    },
    Meaning {
        role: Role::Description,
        heads: "scope scopecontent content popis opis beskrivelse beskrivning disgrifiad \
        kurzbeschreibung bildbeschreibung bildunterschrift bijschrift didascalia legenda",
        companions: "short brief general public note contents narrative",
    },
    Meaning {
        role: Role::Subject,
        heads: "tag mots palabras parole palavras schlagworter emneord amnesord",
        companions: "access point points term terms heading headings name names personal person people corporate \
        geographic geographical geo place places temporal topical concept descriptive general local controlled lc loc lcsh lctgm tgm \
        aat fast lcnaf gnd rameau cles clefs clave chiave chave",
    },
    Meaning {
        role: Role::Rights,
        heads: "userestrict reproduction use usage reuse nutzungsbedingungen nutzungsrechte \
        rechteinhaber lizenzhinweis rechtehinweis gebruiksvoorwaarden utilisation licences licenses licensing permission",
        companions: "statement statements status uri url link information info notice holder holders owner terms \
        condition conditions governing attribution permissions restrictions standardized standardised local type cc creative commons",
    },
    Meaning {
        role: Role::Line,
        heads: "credit creditline credits attribution courtesy",
        companions: "line statement",
    },
    Meaning {
        role: Role::Latitude,
        heads: "",
        companions: "description geo geolocation gps decimal coordinates coordinate location wgs",
    },
    Meaning {
        role: Role::Longitude,
        heads: "",
        companions: "description geo geolocation gps decimal coordinates coordinate location wgs",
    },
    Meaning {
        role: Role::Coordinates,
        heads: "coords latlng latlon georeference",
        companions: "geo geographic geographical decimal location point lat long latitude longitude lon lng cartographic",
    },
    Meaning {
        role: Role::Parent,
        heads: "",
        companions: "ark id identifier source",
    },
    Meaning {
        role: Role::Identifier,
        heads: "ark pid identifiers number no nr shelfmark callnumber signatur signatura cote \
        segnatura archivsignatur bildnummer fotonummer negativnummer",
        companions: "source local unique unit component accession inventory inv call catalogue catalog reference ref \
        negative digital record museum",
    },
    Meaning {
        role: Role::Picture,
        heads: "digital remote jpg jpeg tif tiff",
        companions: "name names path url urls uri link location address id iiif access source original master large \
        high res resolution download linked out rep representative version",
    },
    Meaning {
        role: Role::Link,
        heads: "purl homepage page shown links online",
        companions: "record catalogue catalog persistent permanent stable reference landing web available view digital \
        linked out is at to this citable identifier ref datensatz",
    },
    Meaning {
        role: Role::Coverage,
        heads: "places",
        companions: "geographic name access points",
    },
];

/// The uses that a heading of these words could have, the likeliest first.
pub(super) fn roles(words: &[String]) -> Vec<Role> {
    let named = Vec::from_iter(
        words
            .iter()
            .map(|word| names::look_up(word).map(|(role, _)| role)),
    );
    let fits = |meaning: &&Meaning| {
        // "Long" is a longitude only by itself.
        let is_head = |at: &usize| {
            named[*at] == Some(meaning.role) && words[*at] != "long"
                || is_among(meaning.heads, &words[*at])
                || meaning.role == Role::Date && is_among(CREATION, &words[*at])
        };
        let further: &[&str] = match meaning.role {
            Role::Title => &[OTHER_TITLE],
            Role::Date => &[MAKING, SORTING, ENDING],
            _ => &[],
        };
        let goes_along = |at: usize| {
            is_head(&at)
                || [IDLE, meaning.companions]
                    .iter()
                    .chain(further)
                    .any(|list| is_among(list, &words[at]))
        };
        (0..words.len()).any(|at| is_head(&at)) && (0..words.len()).all(goes_along)
    };
    MEANINGS
        .iter()
        .filter(fits)
        .map(|meaning| meaning.role)
        .collect()
}
