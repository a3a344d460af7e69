//! What the editor's buttons and the default rules make of a record.

use serde_json::{Value, json};
use vitrine_rules::{
    Context, Correction, Field, Mapped, Mapping, Override, ProblemKind, Rules, read_position,
};

fn map(rules: Value, record: &[(&str, &str)]) -> Option<Mapped> {
    let rules: Rules = serde_json::from_value(rules).expect("valid rules");
    Mapping::new(&rules, "").map(record, &Context::default())
}

fn by(rule_set: Value, record: &[(&str, &str)]) -> Option<Mapped> {
    map(json!({"collections": {"*": [rule_set]}}), record)
}

#[test]
fn the_default_splits_subjects_into_tags_and_a_stored_rule_set_does_not() {
    let record = [
        ("dc:title", "Weir"),
        ("dc:subject", "Mills--Virginia -- Richmond."),
        ("dc:subject", "Washington, D.C."),
    ];
    assert_eq!(
        map(json!({}), &record).unwrap().photo.tags,
        ["Mills", "Virginia", "Richmond", "Washington, D.C."]
    );
    let lines = json!([{"label": "Title", "template": "%dc:title%"}]);
    assert!(
        by(json!({"lines": lines}), &record)
            .unwrap()
            .photo
            .tags
            .is_empty()
    );
    assert_eq!(
        by(json!({"lines": lines, "subjects_as_tags": true}), &record)
            .unwrap()
            .photo
            .tags
            .len(),
        2
    );
}

#[test]
fn a_template_takes_the_second_value_the_last_or_one_by_its_start() {
    let record = [
        ("dc:date", "1901"),
        ("dc:date", "ca. 1902"),
        ("dc:date", "1903"),
    ];
    for (template, title) in [
        ("%dc:date,second%", "ca. 1902"),
        ("%dc:date,final%", "1903"),
        ("%dc:date,starts CA.%", "ca. 1902"),
    ] {
        assert_eq!(
            by(json!({"title": template}), &record).unwrap().photo.title,
            title
        );
    }
}

#[test]
fn a_date_that_a_condition_misses_is_a_problem() {
    let problems = |date: &str| {
        let mapped = by(
            json!({"title": "T", "date": "%dc:date,/^ca\\./%"}),
            &[("dc:date", date)],
        )
        .unwrap();
        Vec::from_iter(mapped.problems.iter().map(|problem| problem.kind))
    };
    assert_eq!(
        (problems("1901"), problems("ca. 1901")),
        (vec![ProblemKind::MissedDate], vec![])
    );
}

#[test]
fn the_words_that_vitrine_adds_are_the_librarys_own() {
    let record = [
        ("dc:title", "Weir"),
        ("dc:rights", "http://rightsstatements.org/vocab/InC/1.0/"),
    ];
    let description = map(
        json!({"words": {"inc": "Urheberrechtsschutz <de>"}}),
        &record,
    )
    .unwrap()
    .photo
    .description;
    assert!(
        description.contains(">Urheberrechtsschutz &lt;de&gt;</a>")
            && !description.contains("In Copyright"),
        "{description}"
    );
}

#[test]
fn a_position_is_read_from_the_links_of_both_maps() {
    for link in [
        "60.39, 5.32",
        "https://www.openstreetmap.org/#map=17/60.39/5.32",
        "https://www.openstreetmap.org/?mlat=60.39&mlon=5.32#map=12/61/6",
        "https://www.google.com/maps/@60.39,5.32,15z",
        "https://www.google.no/maps/place/Bryggen/@61,6,17z/data=!3m1!4b1!4m6!3m5!8m2!3d60.39!4d5.32!16z",
        "https://maps.google.com/?q=60.39%2C5.32",
    ] {
        assert_eq!(
            read_position(link)
                .ok()
                .map(|at| (at.latitude, at.longitude)),
            Some((60.39, 5.32)),
            "{link}"
        );
    }
    for link in [
        "https://maps.app.goo.gl/Ab12",
        "https://www.openstreetmap.org/way/12345",
        "https://www.google.com/maps/@160.39,5.32,15z",
    ] {
        assert!(read_position(link).is_err(), "{link}");
    }
}

fn corrected(rule_set: Value, record: &[(&str, &str)], line: &str, text: &str) -> Mapped {
    let rules: Rules =
        serde_json::from_value(json!({"collections": {"*": [rule_set]}})).expect("valid rules");
    let mut edits = Override::default();
    edits.corrections.insert(
        Field::Line(line.into()),
        Correction {
            text: text.into(),
            label: line.into(),
            ..Correction::default()
        },
    );
    Mapping::new(&rules, "")
        .map(
            record,
            &Context {
                edits: Some(&edits),
                ..Context::default()
            },
        )
        .expect("a photo")
}

#[test]
fn a_corrected_line_keeps_its_link_and_its_words_in_angle_brackets() {
    let address = "http://rightsstatements.org/vocab/InC/1.0/";
    let lines =
        json!({"title": "T", "lines": [{"label": "Rights", "template": "%dc:rights,rights%"}]});
    let mapped = corrected(
        lines,
        &[("dc:rights", address)],
        "Rights",
        &format!("In Copyright ({address}), <illegible>"),
    );
    assert_eq!(
        mapped.photo.description,
        format!("<b>Rights</b>: <a href=\"{address}\">In Copyright</a>, &lt;illegible&gt;")
    );
}

#[test]
fn a_link_that_a_corrected_line_gains_holds_nothing_back() {
    let lines = json!({"title": "T", "lines": [
        {"label": "About", "template": "%dc:description% <a href=\"%dc:identifier%\">More</a>"},
        {"label": "Link", "template": "%dc:identifier%"},
    ]});
    let record = [
        ("dc:description", "a weir"),
        ("dc:identifier", "https://mill.example/4"),
    ];
    assert!(!corrected(lines, &record, "About", "a weir in flood").has_errors());
}
