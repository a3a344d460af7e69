//! What the default rules make of real records, in `../shared` beside the checkout. Ignored without it.

use std::path::PathBuf;

use serde_json::{Value, json};
use vitrine_app::FileUse;

use crate::tab::first_visit;

pub fn shared(path: &str) -> String {
    let folder = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../../shared");
    std::fs::read_to_string(folder.join(path)).unwrap()
}

/// The preview file that a first visit gives for this file.
pub fn preview_of(name: &str, text: &str) -> Vec<Value> {
    let (_, visit) = first_visit();
    visit.choose_file(FileUse::Records, name, text);
    visit.preview_file()
}

pub fn as_oai(metadata: &str) -> String {
    format!(
        "<OAI-PMH><ListRecords><record><header><identifier>oai:library.example:7</identifier></header>\
         <metadata>{metadata}</metadata></record></ListRecords></OAI-PMH>"
    )
}

/// `expected` names keys of the preview file, or what they must have or lack.
#[track_caller]
pub fn expect(row: &Value, expected: &Value) {
    let description = row["description"].as_str().unwrap();
    let problems = row["problems"].as_array().unwrap();
    for (key, value) in expected.as_object().unwrap() {
        let mut listed = value.as_array().into_iter().flatten();
        let is_described = |text: &Value| description.contains(text.as_str().unwrap());
        let is_problem = |kind: &Value| problems.iter().any(|problem| problem["kind"] == *kind);
        let holds = match key.as_str() {
            "description_has" => listed.all(is_described),
            "description_lacks" => !listed.any(is_described),
            "problems_have" => listed.all(is_problem),
            "problems_lack" => !listed.any(is_problem),
            "image_count" => row["images"].as_array().unwrap().len() == *value,
            // The preview file gives a date as Flickr is given it, with a time of day.
            "date_taken" if let Some(day) = value.as_str() => row[key] == format!("{day} 00:00:00"),
            _ => row.get(key).unwrap() == value,
        };
        assert!(holds, "{key}: {value} does not hold of {row:#}");
    }
}

#[test_with::path(../shared/cases)]
#[test]
fn every_case_gives_its_result() {
    let cases: Vec<Value> = serde_json::from_str(&shared("cases/records.json")).unwrap();
    assert!(!cases.is_empty());
    for case in cases {
        let preview = preview_of("case.xml", &as_oai(case["metadata"].as_str().unwrap()));
        expect(&preview[0], &case["expect"]);
    }
}

fn sample(name: &str, count: usize) -> Vec<Value> {
    let preview = preview_of(name, &shared(&format!("samples/{name}")));
    assert_eq!(preview.len(), count);
    preview
}

#[test_with::path(../shared/samples)]
#[test]
fn luna_names_only_a_thumbnail() {
    let expected = json!({
        "date_taken": "1912-01-01", "date_granularity": 6, "images": [], "problems_have": ["only_thumbnail"],
        "link": "https://www.davidrumsey.com/luna/servlet/detail/RUMSEY~8~1~318428~90087368",
        "description_has": ["Burrard, Sidney Gerald; Survey of India"], "description_lacks": ["Size1"],
    });
    expect(&sample("oai_luna_rumsey_dc.xml", 1)[0], &expected);
}

#[test_with::path(../shared/samples)]
#[test]
fn edm_gives_its_picture_its_rights_and_its_subjects_by_name() {
    let expected = json!({
        "date_taken": "1941-01-01", "date_granularity": 8, "problems": [], "licence_id": null,
        "link": "http://n2t.net/ark:/86084/b4p490",
        "images": ["https://cms-data.j-story.org/assets/4eebcfef-67c1-4708-b317-264dc695a27e"],
        "description_has": ["New Year; Siege of Leningrad", ">In Copyright</a>"],
    });
    expect(&sample("oai_blavatnik_edm.xml", 1)[0], &expected);
}

#[test_with::path(../shared/samples)]
#[test]
fn mods_leads_to_its_contentdm_item() {
    let expected = json!({
        "title": "Art Linkletter Natatorium at Springfield College",
        "date_taken": "1967-01-01", "date_granularity": 8, "problems": [],
        "link": "http://cdm16122.contentdm.oclc.org/cdm/ref/collection/p15370coll2/id/2977",
        "description_has": ["Alfred, 2000; John; American Photo-Relief Printing Co"],
    });
    expect(&sample("oai_commonwealth_mods.xml", 1)[0], &expected);
}

#[test_with::path(../shared/samples)]
#[test]
fn a_iiif_preview_in_mods_leads_to_the_full_picture() {
    let preview = sample("oai_qdl_arabic_mods.xml", 20);
    let service = "https://images.qdl.qa/iiif/images/81055/vdc_100000000041.0x0001c1/Add%20MS%2019547_0001.jp2";
    let expected = json!({
        "date_taken": "1748-01-01", "date_granularity": 6, "images": [format!("{service}/full/max/0/default.jpg")],
        "description_has": ["عبد الغني بن إسماعيل نابلسي"],
    });
    expect(&preview[0], &expected);
    preview
        .iter()
        .for_each(|row| expect(row, &json!({"image_count": 1})));
}

#[test_with::path(../shared/samples)]
#[test]
fn marc_links_to_the_item_and_takes_no_hijri_year_for_a_date() {
    let preview = sample("oai_alma_csic_marcxml.xml", 182);
    let expected = json!({
        "title": "مجموعة مؤلفات تنجيمية وقصص", "link": "http://simurg.csic.es/view/302096",
        "date_taken": null, "problems_have": ["not_an_image"],
    });
    expect(&preview[0], &expected);
    let is_of_1261 = |row: &&Value| {
        row["description"]
            .as_str()
            .unwrap()
            .contains("[1845] 1261 de la Hégira")
    };
    expect(
        preview.iter().find(is_of_1261).unwrap(),
        &json!({"date_taken": "1845-01-01"}),
    );
}

#[test_with::path(../shared/samples)]
#[test]
fn collectionbuilders_sheets_give_their_items() {
    let boxing = sample("cb_idaho_boxing.csv", 52);
    let expected = json!({
        "identifier": "oai:digital.lib.uidaho.edu:boxing/0", "date_taken": "1950-01-01", "date_granularity": 8,
        "title": "Len Walker, \"University of Idaho\" boxer Pacific Coast and National boxing champion",
        "latitude": 46.727485, "problems": [], "description_lacks": ["2014", "News Bureau"],
    });
    expect(&boxing[0], &expected);
    // Of its 34 rows, 20 are pages.
    let compound = sample("cb_compound.csv", 14);
    expect(
        &compound[0],
        &json!({"title": "Administration Building, University of Idaho, No. 30", "licence_id": 10}),
    );
    expect(
        &compound[3],
        &json!({"identifier": "demo_004", "problems_have": ["not_an_image"]}),
    );
    expect(
        &compound[8],
        &json!({"title": "Peeled Tree", "image_count": 3}),
    );
}

#[test_with::path(../shared/samples)]
#[test]
fn iiif_files_give_their_records() {
    for (name, count, expected) in [
        (
            "iiif2_nls_collection.json",
            20,
            json!({"title": "Ernest Brooks", "problems_have": ["broken_record"]}),
        ),
        (
            "iiif3_wellcome_collection.json",
            4,
            json!({"title": "Titres et travaux scientifiques du Dr F. Lejars."}),
        ),
        (
            "iiif2_nga_manifest.json",
            1,
            json!({"title": "National Gallery of Art Collection Highlights", "image_count": 26}),
        ),
        (
            "iiif3_bodleian_manifest.json",
            1,
            json!({
                "title": "Portrait of a woman, called Mary, Queen of Scots (1542–1587)", "date_taken": "1838-01-01",
                "description_has": ["Terms of use: CC-BY-NC 4.0"],
                "description_lacks": ["Probably commissioned", "2019"],
            }),
        ),
        (
            "iiif3_ldmax_manifest.json",
            1,
            json!({
                "title": "De familie van Grenthe, het kippenvrouwtje", "date_taken": "1938-01-01", "image_count": 6,
                "licence_id": 11, "description_has": ["Provided by Museum Kranenburgh"],
                "description_lacks": ["KO.rek"],
            }),
        ),
    ] {
        expect(&sample(name, count)[0], &expected);
    }
}
