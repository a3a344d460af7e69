//! The whole names of columns that format 1 of the marker knows, in the languages in which dates are read.
//!
//! Markers are made from the columns that these names pick as identifier, picture, link and number. So those lists
//! cannot change: a new name belongs in `vocabulary`.

use vitrine_text::for_each_word;

use super::Role;
use super::words::is_among;

/// Each name as its words give it when they are run together, less [`FILLERS`] and accents. The surest come first.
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

/// CONTENTdm's own name for a file, which counts beside any other column of pictures.
const CONTENTDM_FILE: &str = "contentdmfilename cdmfile";

/// The use of a column with this name, and how many names of that use are surer.
pub(super) fn look_up(key: &str) -> Option<(Role, usize)> {
    NAMES.iter().find_map(|(role, names)| {
        Some((
            *role,
            names
                .split_ascii_whitespace()
                .position(|name| name == key)?,
        ))
    })
}

pub(super) fn is_contentdm_file(key: &str) -> bool {
    is_among(CONTENTDM_FILE, key)
}

/// A heading as [`NAMES`] would list it.
pub(super) fn key(label: &str) -> String {
    let mut key = String::new();
    for_each_word(label, &mut Vec::new(), |word| {
        let word = String::from_utf8_lossy(word);
        if !is_among(FILLERS, &word) {
            key.push_str(word.trim_end_matches(|character: char| character.is_ascii_digit()));
        }
    });
    key
}
