//! The model-labelled case files that are kept beside the checkout, when they are there.

use serde_json::{Value, json};
use vitrine_rules::{Context, Mapping, Outcome, import_config, read_date};

fn case_file(name: &str) -> Option<String> {
    let path = format!(
        "{}/../../../shared/cases/{name}",
        env!("CARGO_MANIFEST_DIR")
    );
    std::fs::read_to_string(path)
        .inspect_err(|_| println!("skipped: {name} is not there"))
        .ok()
}

#[test]
fn templates() {
    let Some(text) = case_file("rules.json") else {
        return;
    };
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

#[test]
fn dates() {
    let Some(text) = case_file("dates.tsv") else {
        return;
    };
    for row in text.lines().skip(1) {
        let (text, expected) = row.split_once('\t').unwrap();
        let found = read_date(text)
            .map(|date| format!("{}\t{}", &date.text[..10], date.granularity.code()));
        assert_eq!(found.unwrap_or_default(), expected.trim(), "{text}");
    }
}

#[test]
fn config_imports_whole() {
    let Some(text) = case_file("config.php") else {
        return;
    };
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
