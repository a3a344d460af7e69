//! The shared files that once went wrong, each with its right result.

use std::collections::BTreeSet;

use vitrine_app::Command;

use crate::not_public::{open, published};
use crate::platforms::lines;

/// Each file, how many photos it gives, and what its preview has. A text that begins with `!` must not be there.
const CASES: [(&str, usize, &[&str]); 44] = [
    ("workbench-unpublished.csv", 2, &[]),
    ("workbench-comment-row.csv", 2, &["!202"]),
    (
        "archivesspace-publish.xlsx",
        1,
        &[
            "B-1 Bell foundry yard 1926-01-01 6",
            "foundry-3.jpg",
            "!Field name",
        ],
    ),
    ("atom-draft.csv", 1, &[]),
    ("bulkrax-embargo.csv", 1, &[]),
    ("access-in-words.csv", 1, &[]),
    ("hidden-rows.xlsx", 2, &[]),
    ("tainacan-status.csv", 1, &[]),
    ("mukurtu-protocols.csv", 1, &[]),
    ("iiif3-auth-service.json", 1, &[]),
    ("workbench-collection-parent.csv", 4, &["!CC0"]),
    ("hyrax-collection-parent.csv", 2, &["!CC0"]),
    (
        "workbench-columns.csv",
        2,
        &[
            "1934-08-01 4 CC BY 4.0 52.9012",
            "Odile; Ombry Camera Club\n",
            "Eel fishing; Estuaries",
            "1936-01-01 8",
            "!relators",
            "!Isolde",
        ],
    ),
    (
        "bulkrax-columns.csv",
        2,
        &[
            "wind-1 Post mill with broken sail 1994-10-02 0",
            "wind-2 Miller dressing a stone 1996-01-01 6",
        ],
    ),
    (
        "hyrax-separator.csv",
        1,
        &["Odile; Tarnwick, Bram", "Beehives; Garden walls"],
    ),
    (
        "hyrax-dotted-columns.csv",
        2,
        &[
            "99999/fk4aa1 Rope walk",
            "Creator: Tarnwick",
            "walking backwards",
            "Rights: copyrighted",
        ],
    ),
    (
        "atom-columns.csv",
        2,
        &[
            "1922-01-01 8",
            "Salt industry; Sea walls",
            "All rights reserved",
            "Bram\nDate: 1927\n",
            "!NULL",
            "!STAFF",
        ],
    ),
    ("omeka-columns.csv", 1, &["Dancers; clogs; May Day"]),
    (
        "addresses-as-column-names.csv",
        1,
        &[
            "Snow plough 1947-01-01 6 CC BY 4.0",
            "Creator: Quillfeather",
        ],
    ),
    (
        "space-after-comma.csv",
        2,
        &["Ferry, with cattle 1912-01-01 6", "Creator: Tarnwick, Bram"],
    ),
    (
        "second-title-column.csv",
        2,
        &[
            "m-1 Maltings from the river",
            "De mouterij",
            "m-2 De eestvloer",
        ],
    ),
    (
        "windows-1250.csv",
        2,
        &["Přístaviště v Dolní Lhotě", "Łódź rybacka o świcie"],
    ),
    (
        "dos-850.csv",
        2,
        &["Mühle am Flößgraben", "Fête des pêcheurs à l'écluse"],
    ),
    (
        "date-with-time.csv",
        5,
        &["underpass 2007-07-20 0", "Date: 1927-06-29 06:23:00"],
    ),
    (
        "date-beside-year.csv",
        4,
        &[
            "fair 1923-01-01 6",
            "Date: Michaelmas 1923",
            "Date: before 1930",
            "shed 1925-01-01 8",
            "!1930-01",
            "!1900-01",
        ],
    ),
    ("scanning-date.csv", 3, &["1902-01-01 6", "!2016"]),
    (
        "number-format.xlsx",
        3,
        &["1985.001 ", "1985.010 ", "1985.100 "],
    ),
    (
        "date-before-1900.xlsx",
        3,
        &["1887-06-21 0", "1895-02-09 0", "1911-06-22 0"],
    ),
    (
        "dates-from-1904.xlsx",
        3,
        &["1909-04-17 0", "1931-10-03 0", "1904-01-01 0"],
    ),
    (
        "time-of-day.xlsx",
        2,
        &["Description: 09:46:00 AM", "Sledge null", "Date: 14:00:00"],
    ),
    (
        "hyperlink-cells.xlsx",
        2,
        &["item/h-1", "item/h-2", "h-1.jpg", "h-2.jpg"],
    ),
    (
        "merged-cells.xlsx",
        1,
        &["widow 1929-01-01", "quarryman\nCreator: Quillfeather"],
    ),
    ("second-sheet.xlsx", 2, &["Pottery yard", "Saggar maker"]),
    (
        "iiif2-value-without-at.json",
        1,
        &["1924-01-01 6", "Creator: Quillfeather", "Three weavers"],
    ),
    (
        "iiif2-shelf-mark-label.json",
        1,
        &["Title: Lifeboat drawn by horses"],
    ),
    ("iiif3-date-made.json", 1, &["1893-01-01 6", "!2019"]),
    ("iiif3-datering.json", 1, &["1905-01-01 8"]),
    (
        "iiif2-licence-in-attribution.json",
        1,
        &["null CC BY 4.0", "Credit: Ombry"],
    ),
    (
        "iiif2-licence-as-link.json",
        1,
        &["null CC BY-SA 4.0", "Rights: CC BY-SA 4.0"],
    ),
    (
        "iiif3-region-and-rotation.json",
        2,
        &[
            "leaf/100,200,900,700/max/0/",
            "leaf/1400,200,800,1000/max/270/",
        ],
    ),
    ("iiif2-film-placeholder.json", 0, &["not_an_image"]),
    ("bare-marcxml.xml", 2, CANALS),
    ("bare-mods.xml", 2, CANALS),
    ("bare-qualified-dc.xml", 2, CANALS),
];
const CANALS: &[&str] = &[
    "cottage 1921-01-01 6",
    "Narrow boats in ice 1947-01-01 6",
    "Creator: Quillfeather, Odile\n",
];

#[test_with::path(../shared/cases/files)]
#[test]
fn each_file_gives_its_right_result() {
    for (name, photos, texts) in CASES {
        let (world, visit) = open("");
        world.repository.borrow_mut().describes_any_image = true;
        let path = format!(
            "{}/../../../shared/cases/files/{name}",
            env!("CARGO_MANIFEST_DIR")
        );
        visit.choose_bytes(name, std::fs::read(path).unwrap());
        let (mut preview, mut files) = (String::new(), BTreeSet::new());
        for (at, photo) in visit.preview_file().iter().enumerate() {
            for key in [
                "identifier",
                "title",
                "date_taken",
                "date_granularity",
                "licence",
                "latitude",
                "images",
                "problems",
            ] {
                preview += &photo[key]
                    .to_string()
                    .trim_matches('"')
                    .replace(" 00:00:00", "");
                preview.push(' ');
            }
            preview += &(lines(photo) + "\n");
            visit.press(Command::Preview(at));
            let values = visit.previewed_fields().into_iter().map(|(_, value)| value);
            let named = values.filter(|value| {
                !value.contains('/') && (value.ends_with(".jpg") || value.starts_with("1985."))
            });
            files.extend(named.map(|name| name.replace(".jpg", "") + ".jpg"));
        }
        for text in texts {
            let (wanted, text) = text
                .strip_prefix('!')
                .map_or((true, *text), |unwanted| (false, unwanted));
            assert_eq!(
                preview.contains(text),
                wanted,
                "{name}: {text} in {preview}"
            );
        }
        visit.choose_folder(&Vec::from_iter(files.iter().map(String::as_str)), "pixels");
        assert_eq!(published(&world, &visit).len(), photos, "{name}");
    }
}
