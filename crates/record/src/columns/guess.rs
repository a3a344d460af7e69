//! Guesses what a column is from its name, in the languages in which dates are read.

use vitrine_text::for_each_word;

use super::{Column, Role, access_role};
use crate::link::{Link, has_picture_ending};
use crate::record::Record;

/// Each name as its words give it when they are run together, less [`FILLERS`] and accents. The surest come first.
/// A name that is not listed may be for staff, so there is no matching of parts.
const NAMES: [(Role, &str); 26] = [
    (
        Role::Title,
        "title titles maintitle objecttitle phototitle imagetitle titre titel titulo titolo",
    ),
    (
        Role::Date,
        "date dates dateoriginal originaldate datetaken photodate datephoto datephotograph dateissued issued datestatement \
         displaydate datedisplay publicationdate datepublication productiondate year datum datierung jahr aufnahmedatum \
         entstehungszeit entstehungsdatum datering jaar datation annee dateprisevue fecha datacion ano data datazione anno",
    ),
    (Role::Approximate, "dateisapproximate dateapproximate"),
    (
        Role::Creator,
        "creator creators photographer photographers artist artists author authors maker createur auteur photographe artiste \
         urheber urheberin fotograf fotografin kunstler autor fotograaf vervaardiger kunstenaar creador fotografo artista \
         autore creatore criador",
    ),
    (
        Role::Description,
        "description descriptions abstract summary caption resume legende beschreibung beschrijving omschrijving \
         descripcion resumen descrizione descricao resumo",
    ),
    (
        Role::Subject,
        "subject subjects subjectheadings keyword keywords tags topic topics sujet sujets motscles motsclefs schlagwort \
         schlagworte schlagworter stichworter thema onderwerp onderwerpen trefwoord trefwoorden materia materias tema temas \
         palabrasclave soggetto soggetti parolechiave assunto assuntos palavraschave",
    ),
    (
        Role::Rights,
        "rights rightsstatement rightsstatementuri rightsuri rightsmanagement standardizedrightsstatement copyright \
         copyrightstatus copyrightstatement license licence accessrights rightsholder termsuse usagerights droits rechte lizenz \
         urheberrecht rechten licentie auteursrecht derechos licencia diritti licenza direitos licenca",
    ),
    (
        Role::Link,
        "referenceurl viewerurl link url permalink permanentlink persistenturl persistentlink recordurl cataloguelink \
         cataloglink catalogurl catalogueurl uri identifieruri handle lien enlace collegamento ligacao",
    ),
    (
        Role::Picture,
        "objectlocation imageurl pictureurl photourl fileurl mediaurl filename filenames file files imagefile imagefilename \
         filepath image images picture photo scan media fichier nomfichier datei dateiname bild bilddatei bestand bestandsnaam \
         afbeelding foto archivo nombrearchivo fichero imagen nomefile immagine arquivo ficheiro nomearquivo imagem \
         contentdmfilename cdmfile",
    ),
    (
        Role::Identifier,
        "objectid id identifier uniqueid recordid localid localidentifier digitalidentifier digitalid photoid imageid \
         accessionnumber accessionno inventorynumber objectnumber identifiant numeroinventaire identifikator inventarnummer \
         identificatie inventarisnummer objectnummer identificador numeroinventario identificativo",
    ),
    (Role::Parent, "parentid parent parents"),
    (Role::Pointer, "contentdmnumber cdmid dmrecord"),
    (
        Role::Latitude,
        "latitude lat breitengrad breedtegraad latitud latitudine",
    ),
    (
        Role::Longitude,
        "longitude lon long lng langengrad lengtegraad longitud longitudine",
    ),
    (
        Role::Coordinates,
        "coordinates geolocation latlong gps coordonnees koordinaten coordinaten coordenadas coordinate",
    ),
    (
        Role::Restricted,
        "cdmaccess dmaccess restricted private embargo embargoed suppressed suppress staffonly confidential donotpublish",
    ),
    (Role::Public, "public ispublic oispublic visibility"),
    (
        Role::Coverage,
        "coverage spatial spatialcoverage coveragespatial temporal place location lieu ort plaats lugar luogo local",
    ),
    (Role::Type, "type typ tipo"),
    (Role::Format, "format formaat formato"),
    (Role::Source, "source quelle bron fuente fonte"),
    (
        Role::Publisher,
        "publisher editeur verlag uitgever editor editore editora",
    ),
    (Role::Contributor, "contributor contributors"),
    (Role::Language, "language langue sprache taal idioma lingua"),
    (Role::Relation, "relation ispartof"),
    (
        Role::Unused,
        "oclcnumber datemodified contentdmfilepath cdmcreated cdmmodified cdmpath thumbnailurl",
    ),
];

const FILLERS: &str = "dc dcterms dublin core item of the s de du d des van del do da di lcsh tgm aat fast topical yyyy mm dd";
/// The day on which either the picture or its record was made.
const CREATED: &str = "created datecreated creationdate datecreation creation erstellt erstellungsdatum datumgemaakt \
                       fechacreacion datacreazione datacriacao";
/// No record is older than this, so an earlier date of creation is the picture's.
const FIRST_DIGITAL_YEAR: u32 = 1990;
/// These are the title if no other column is.
const NAMES_OF_THINGS: &str = "caption name label nom legende bezeichnung naam nombre nome";
/// CONTENTdm's own name for a file, which counts beside any other column of pictures.
const CONTENTDM_FILE: &str = "contentdmfilename cdmfile";

/// `None` if the name is not known. `values` are read only for a name that leaves a doubt.
pub fn guess_by_name<'a>(label: &str, mut values: impl Iterator<Item = &'a str>) -> Option<Role> {
    let key = key(label);
    if rank(CREATED, &key).is_some() {
        let is_of_the_work = label == "dateCreated" || label.to_lowercase().starts_with("dcterms");
        return Some(if is_of_the_work || values.any(has_early_year) {
            Role::Date
        } else {
            Role::Unused
        });
    }
    let (role, _) = NAMES
        .iter()
        .find(|(_, names)| rank(names, &key).is_some())?;
    Some(match role {
        Role::Link if values.next().is_some_and(is_picture) => Role::Picture,
        role => *role,
    })
}

/// Gives each column its samples and its guess.
pub fn guess_columns(columns: &mut [Column], rows: &[Record]) {
    for column in columns.iter_mut() {
        let values = || rows.iter().filter_map(|row| row.first(&[&column.field]));
        for value in values().take(200) {
            let sample: String = value.chars().take(80).collect();
            if column.samples.len() < 3 && !column.samples.contains(&sample) {
                column.samples.push(sample);
            }
        }
        column.guess = guess_by_name(&column.label, values())
            .or_else(|| access_role(&column.label, values()))
            .unwrap_or_default();
    }
    keep_the_surest(columns, Role::Identifier);
    keep_the_surest(columns, Role::Picture);
    fill_gap(columns, Role::Title, |column| {
        rank(NAMES_OF_THINGS, &key(&column.label)).is_some()
    });
    fill_gap(columns, Role::Picture, |column| {
        let is_small = ["thumb", "small"]
            .iter()
            .any(|word| column.field.contains(word));
        !is_small
            && column.guess == Role::Unused
            && column.samples.iter().all(|sample| is_picture(sample))
    });
}

/// Two such columns are more likely two names for one thing than two things. Numbered ones count as one.
fn keep_the_surest(columns: &mut [Column], role: Role) {
    let names = NAMES
        .iter()
        .find(|(other, _)| *other == role)
        .map_or("", |(_, names)| names);
    let competes = |column: &Column| {
        column.guess == role && rank(CONTENTDM_FILE, &key(&column.label)).is_none()
    };
    let place = |column: &Column| {
        (
            column.samples.is_empty(),
            rank(names, &key(&column.label)).unwrap_or(usize::MAX),
        )
    };
    let surest = columns
        .iter()
        .filter(|column| competes(column))
        .map(place)
        .min();
    for column in columns
        .iter_mut()
        .filter(|column| competes(column) && Some(place(column)) != surest)
    {
        column.guess = Role::Unused;
    }
}

fn fill_gap(columns: &mut [Column], role: Role, may_be: impl Fn(&Column) -> bool) {
    let is_filled = |column: &Column| !column.samples.is_empty();
    if !columns
        .iter()
        .any(|column| column.guess == role && is_filled(column))
        && let Some(column) = columns
            .iter_mut()
            .find(|column| is_filled(column) && may_be(column))
    {
        column.guess = role;
    }
}

fn key(label: &str) -> String {
    let mut key = String::new();
    for_each_word(label, &mut Vec::new(), |word| {
        let word = String::from_utf8_lossy(word);
        if rank(FILLERS, &word).is_none() {
            key.push_str(word.trim_end_matches(|character: char| character.is_ascii_digit()));
        }
    });
    key
}

fn rank(names: &str, key: &str) -> Option<usize> {
    names.split_ascii_whitespace().position(|name| name == key)
}

fn has_early_year(value: &str) -> bool {
    let numbers = value.split(|character: char| !character.is_ascii_digit());
    numbers.filter(|digits| digits.len() == 4).any(|year| {
        year.parse()
            .is_ok_and(|year| (1000..FIRST_DIGITAL_YEAR).contains(&year))
    })
}

fn is_picture(value: &str) -> bool {
    Link(value).is_picture() || Link(value).iiif().is_some() || has_picture_ending(value)
}
