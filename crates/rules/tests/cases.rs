//! The model-labelled case files in `../shared` beside the checkout. Ignored without it.

use serde_json::{Value, json};
use vitrine_harvest::{Decoder, read_document};
use vitrine_rules::{Context, Granularity, Mapping, Outcome, import_config, read_date};

fn case_file(name: &str) -> String {
    let path = format!(
        "{}/../../../shared/cases/{name}",
        env!("CARGO_MANIFEST_DIR")
    );
    std::fs::read_to_string(&path).expect(&path)
}

#[test_with::path(../shared/cases)]
#[test]
fn templates() {
    let text = case_file("rules.json");
    let cases: Value = serde_json::from_str(&text).unwrap();
    let mut record = Vec::new();
    for (name, values) in cases["record"].as_object().unwrap() {
        record.extend(
            values
                .as_array()
                .unwrap()
                .iter()
                .map(|value| (name, value.as_str().unwrap())),
        );
    }
    for case in cases["description_values"].as_array().unwrap() {
        let rules = json!({"line_pattern": "%value%", "collections": {"*": [{"lines": [{"label": "L", "template": case["template"]}]}]}});
        let mapping = Mapping::new(&serde_json::from_value(rules).unwrap(), "");
        assert_eq!(mapping.faults(), []);
        assert_eq!(
            mapping
                .map(&record, &Context::default())
                .unwrap()
                .photo
                .description,
            case["value"],
            "{case}"
        );
    }
}

#[test_with::path(../shared/cases)]
#[test]
fn dates() {
    let text = case_file("dates.tsv");
    for row in text.lines().skip(1) {
        let (text, expected) = row.split_once('\t').unwrap();
        let found = read_date(text)
            .map(|date| format!("{}\t{}", &date.text[..10], date.granularity.code()));
        assert_eq!(found.unwrap_or_default(), expected.trim(), "{text}");
    }
}

#[test_with::path(../shared/cases)]
#[test]
fn config_imports_whole() {
    let text = case_file("config.php");
    let imported = import_config(&text).unwrap();
    assert!(
        imported
            .report
            .iter()
            .all(|remark| remark.outcome != Outcome::NotUnderstood)
    );
    assert_eq!(
        imported
            .rules
            .collections
            .values()
            .map(Vec::len)
            .collect::<Vec<_>>(),
        [2, 1]
    );
    assert_eq!((imported.scale, imported.secrets.api_key), (Some(40), None));
    for alias in imported.rules.collections.keys() {
        assert_eq!(Mapping::new(&imported.rules, alias).faults(), []);
    }
}

#[test_with::path(../shared/data)]
#[test]
fn no_recorded_date_gains_precision() {
    struct Unicode;
    impl Decoder for Unicode {
        fn decode(&self, _: &str, _: &[u8]) -> Option<String> {
            None
        }
    }
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../../shared/data/oai");
    let files = std::fs::read_dir(folder).unwrap();
    let (mut all, mut read) = (0, 0);
    for file in files {
        let bytes = std::fs::read(file.unwrap().path()).unwrap();
        let records = read_document(&bytes, None, &Unicode).unwrap().batch.records;
        let fields = records.iter().flat_map(|record| record.fields());
        for (_, text) in fields.filter(|(name, _)| *name == "dc:date") {
            all += 1;
            let found = read_date(text);
            println!("{text}\t{:?}", found.as_ref().map(ToString::to_string));
            let Ok(date) = found else { continue };
            read += 1;
            let parts = text
                .split(|c: char| !c.is_alphanumeric())
                .filter(|part| !part.is_empty());
            let needed = match date.granularity {
                Granularity::Day => 3,
                Granularity::Month => 2,
                _ => 1,
            };
            assert!(
                text.contains(&date.text[..3]) && parts.count() >= needed,
                "{text}"
            );
            let doubted = text.contains(['?', '~']) || text.contains("ca");
            assert!(!doubted || date.granularity == Granularity::Circa, "{text}");
        }
    }
    assert!(read * 10 > all * 8, "{read} of {all}");
}
