//! Whole records through whole rule-sets.

use serde_json::{Value, json};
use vitrine_rules::ProblemKind::*;
use vitrine_rules::{
    Context, Correction, Day, Field, Mapped, Mapping, Override, Part, Photo, ProblemKind, RuleSet,
    Rules,
};

type Record<'a> = &'a [(&'a str, &'a str)];

fn rules(document: Value) -> Rules {
    serde_json::from_value(document).expect("valid rules")
}

fn mapping(rule_sets: Value) -> Mapping {
    Mapping::new(
        &rules(json!({"collections": {"mills": rule_sets}})),
        "mills",
    )
}

/// No rule-sets means the default.
fn map(rule_sets: Value, record: Record<'_>) -> Mapped {
    let context = Context {
        today: Day::new(2020, 6, 1),
        ..Context::default()
    };
    mapping(rule_sets)
        .map(record, &context)
        .expect("a rule-set matches")
}

fn kinds(mapped: &Mapped) -> Vec<ProblemKind> {
    mapped.problems.iter().map(|problem| problem.kind).collect()
}

#[test]
fn the_default_on_simple_dublin_core() {
    let record = [
        ("dc:title", "Mill & race; east side"),
        ("dc:creator", "Water Board;"),
        ("dc:creator", "Survey Office"),
        ("dc:date", "2011-03-04T10:00:00Z"),
        ("dc:date", "1932-06"),
        ("dc:description", "In <flood>."),
        ("dc:description", "https://mill.example/1/thumbnail.jpg"),
        ("dc:subject", "Mills<br>Weirs"),
        ("dc:rights", "Ask first."),
        ("dc:coverage", "Millrace"),
        ("dc:identifier", "neg-4"),
        ("dc:identifier", "http://mill.example/u?/mills,4"),
        ("dc:identifier", "https://doi.org/10.1/x"),
        ("dc:identifier", "http://mill.example/4.tif"),
    ];
    let mapped = map(json!([]), &record);
    let expected = json!({
        "title": "Mill & race; east side",
        "description": "<b>Title</b>: Mill &amp; race; east side\n\n<b>Creator</b>: Water Board; Survey Office\n\n\
            <b>Date</b>: 1932-06\n\n<b>Description</b>: In &lt;flood&gt;.\n\n<b>Subjects</b>: Mills; Weirs\n\n\
            <b>Rights</b>: Ask first.\n\n<b>Link</b>: <a href=\"http://mill.example/u?/mills,4\">http://mill.example/u?/mills,4</a>",
        "tags": ["Mills", "Weirs"],
        "date_taken": {"text": "1932-06-01 00:00:00", "granularity": 4},
    });
    assert_eq!(json!(mapped.photo), expected);
    assert_eq!(mapped.problems, []);

    let narrowed = RuleSet::standard_for(&|name| record.iter().any(|(has, _)| *has == name));
    assert_eq!(narrowed.lines[0].template, "%dc:title,plain%");
    assert_eq!(map(json!([narrowed]), &record), mapped);
    // Rules can be edited before any record has come.
    let blind = RuleSet::standard_for(&|_| false);
    assert_eq!(map(json!([blind]), &record), mapped);
}

#[test]
fn the_default_on_other_formats() {
    for names in [
        [
            "dcterms:title",
            "dcterms:created",
            "dcterms:abstract",
            "dcterms:identifier",
        ],
        [
            "mods:titleInfo/title",
            "mods:originInfo/dateCreated",
            "mods:abstract",
            "mods:location/url",
        ],
        [
            "xoai:dc/title",
            "xoai:dc/date/issued",
            "xoai:dc/description/abstract",
            "xoai:dc/identifier/uri",
        ],
    ] {
        let record: Vec<_> = names
            .into_iter()
            .zip(["Weir", "1932", "In flood", "https://m.example/4"])
            .collect();
        let photo = map(json!([]), &record).photo;
        assert_eq!(
            (
                photo.title.as_str(),
                photo.date_taken.unwrap().to_string().as_str()
            ),
            ("Weir", "1932")
        );
        assert!(photo.description.ends_with(
            "In flood\n\n<b>Link</b>: <a href=\"https://m.example/4\">https://m.example/4</a>"
        ));
    }
}

#[test]
fn the_default_sets_only_a_place_that_is_beyond_doubt() {
    let place = |values: &[&str]| {
        let record: Vec<_> = values.iter().map(|value| ("dc:coverage", *value)).collect();
        map(json!([]), &record)
            .photo
            .place
            .map(|place| (place.latitude, place.longitude))
    };
    for values in [
        &["Millrace", "35.149, -90.048"][..],
        &["1930s", "35.149", "-90.048"],
        &["Millrace; 35.149, -90.048;"],
        &["east=-90.048; north=35.149"],
    ] {
        assert_eq!(place(values), Some((35.149, -90.048)), "{values:?}");
    }
    for values in [
        &["8.5, 11.5"][..],
        &["35.149", "Millrace", "-90.048"],
        &["35.149, -90.048", "36.149, -91.048"],
        &["35.149", "-90.048", "36.149", "-91.048"],
        &["19", "20"],
        &["4N", "5W"],
        &["1,250", "2,500"],
        &["027.5748", "028.1234"],
    ] {
        assert_eq!(place(values), None, "{values:?}");
    }
}

#[test]
fn places_from_two_fields() {
    let rule_sets = json!([{"latitude": "%x:lat%", "longitude": "%x:lon%", "accuracy": 11, "context": "indoors"}]);
    let photo = map(
        rule_sets.clone(),
        &[("x:lat", "35°30' S"), ("x:lon", "90,25")],
    )
    .photo;
    assert_eq!(
        json!(photo.place),
        json!({"latitude": -35.5, "longitude": 90.25, "accuracy": 11, "context": "indoors"})
    );
    assert_eq!(
        serde_json::from_str::<Photo>(&json!(photo).to_string()).unwrap(),
        photo
    );
    assert_eq!(
        kinds(&map(rule_sets, &[("dc:title", "Weir"), ("x:lat", "35.5")])),
        [BadPlace]
    );
}

#[test]
fn titles() {
    let title = |rule_set: Value, more: Record<'_>| {
        map(
            json!([rule_set]),
            &[&[("dc:title", "A & <b>"), ("dc:source", "S")], more].concat(),
        )
        .photo
        .title
    };
    let lines = json!([
        {"label": "Title", "template": "<a href=\"%dc:source%\">%dc:title%</a> &amp; co"},
        {"label": "Other Title", "template": "%dc:rights%"},
        {"label": "Subtitle", "template": "no"},
        {"label": "Series Title", "template": "%dc:source%"},
    ]);
    assert_eq!(title(json!({"lines": lines}), &[]), "A & <b> & co, S");
    assert_eq!(
        title(json!({"lines": lines, "title": "No. %dc:source%"}), &[]),
        "No. S"
    );
    assert_eq!(title(json!({"title": "No. %dc:rights%"}), &[]), "A & <b>");
    let page = [("page:title", "Back"), ("page:number", "2")];
    assert_eq!(title(json!({}), &page), "A & <b>: Back");
    assert_eq!(
        title(json!({"title": "%dc:source% p. %page:number%"}), &page),
        "S p. 2"
    );
    assert_eq!(title(json!({}), &page[1..]), "A & <b>");
}

#[test]
fn warnings_do_not_hold_a_photo_back() {
    let (long, longer) = ("é word ".repeat(60), "x".repeat(9000));
    for (field, value, kind) in [
        ("dc:date", "4/5/1932", UnreadDate),
        ("dc:date", "2020-06-02", FutureDate),
        ("dc:date", "n.d.", Undated),
        ("dc:title", &long, TextTooLong),
        ("dc:description", &longer, TextTooLong),
        ("dc:title", "CafÃ©", GarbledText),
        ("dc:creator", "Millâ€™s", GarbledText),
        ("dc:subject", "caf\u{fffd}", GarbledText),
        ("dc:coverage", "-122.4194, 37.7749", BadPlace),
    ] {
        let mapped = map(
            json!([]),
            &[(field, value), ("dc:title", "SÃO JOÃO, château, «Å» 港 🌊")],
        );
        assert_eq!(kinds(&mapped), [kind], "{value}");
        assert!(!mapped.has_errors() && mapped.photo.date_taken.is_none());
        assert!(mapped.photo.title.chars().count() <= 255);
    }
    assert_eq!(
        kinds(&map(json!([]), &[("dc:date", "2020-06-01")])),
        [NoTitle]
    );
}

#[test]
fn the_first_rule_set_whose_filters_match() {
    let mapping = mapping(json!([
        {"filters": [{"field": "dc:type", "is": "image"}, {"field": "dc:title", "starts_with": "ÉCLUSE"}]},
        {"match_any": true, "filters": [{"field": "dc:title", "contains": "Map"}, {"field": "dc:format", "pattern": "/^Black/"}]},
        {"filters": [{"field": "dc:title", "missing": true}]},
    ]));
    for (record, expected) in [
        (
            &[("dc:type", "Text; Image"), ("dc:title", "Écluse map")][..],
            Some(0),
        ),
        (
            &[("dc:type", "Images"), ("dc:title", "Écluse map")],
            Some(1),
        ),
        (
            &[
                ("dc:title", "x"),
                ("dc:format", "Print"),
                ("dc:format", "Black ink"),
            ],
            Some(1),
        ),
        (&[("dc:title", " ")], Some(2)),
        (&[("dc:type", "Image"), ("dc:title", "Weir")], None),
    ] {
        assert_eq!(mapping.rule_set_for(record), expected);
        assert_eq!(
            mapping
                .map(record, &Context::default())
                .map(|mapped| mapped.rule_set),
            expected
        );
    }
}

#[test]
fn a_broken_filter_holds_back_the_records_that_it_might_decide() {
    let working = json!({"field": "dc:type", "is": "image"});
    for broken in [
        json!({"field": "dc:title", "pattern": "/(?!x)/"}),
        json!({"field": "title", "missing": true}),
        json!({"field": "dc:title", "contains": ""}),
        json!({"field": "dc:title", "ends_with": "x"}),
        json!({"field": "dc:title", "is": "x", "not": true}),
        json!({"field": "dc:title", "missing": false}),
    ] {
        let outcome = |any: bool, kind: &str| {
            let mapping = mapping(json!([{"match_any": any, "filters": [working, broken]}, {}]));
            assert_eq!(mapping.faults()[0].part, Part::Filter(1));
            let mapped = mapping
                .map(&[("dc:type", kind)], &Context::default())
                .unwrap();
            (mapped.rule_set, mapped.has_errors())
        };
        assert_eq!(
            [outcome(false, "Image"), outcome(false, "Text")],
            [(0, true), (1, false)]
        );
        assert_eq!(
            [outcome(true, "Image"), outcome(true, "Text")],
            [(0, false), (0, true)]
        );
    }
    assert!(map(json!([{"filter": [working]}]), &[("dc:type", "Text")]).has_errors());
}

fn tagged(subjects: &str, edits: Option<&Override>) -> Mapped {
    let rules = rules(json!({
        "tags": ["Mill Archive"], "stop_words": [", etc.", "the"],
        "collections": {"*": [{"subjects_as_tags": true, "identifier_tag": true, "tags": ["%dc:coverage,all%"], "album": "Mills of\n%dc:coverage%"}]},
    }));
    let record = [
        ("dc:title", "Weir"),
        ("dc:coverage", "Millrace"),
        ("dc:subject", subjects),
        ("dc:identifier", "http://m.example/4"),
    ];
    let context = Context {
        marker: Some("vitrine:id=a1"),
        edits,
        ..Context::default()
    };
    Mapping::new(&rules, "mills")
        .map(&record, &context)
        .expect("no filters")
}

#[test]
fn tags_are_split_cleaned_and_distinct() {
    let mapped = tagged(
        "Locks--History; The theatre, etc.;MILL-ARCHIVE<br>\"Old\"\n mill; ?!; Été; été; R&amp;D",
        None,
    );
    assert_eq!(
        mapped.photo.tags,
        [
            "vitrine:id=a1",
            "Mill Archive",
            "dc:identifier=http://m.example/4",
            "Millrace",
            "Locks--History",
            "theatre",
            "Old mill",
            "Été",
            "R&D"
        ]
    );
    assert_eq!(mapped.photo.album.as_deref(), Some("Mills of Millrace"));
}

#[test]
fn the_marker_is_neither_dropped_nor_forged() {
    let many: String = (0..100).map(|n| format!("tag {n};")).collect();
    let mapped = tagged(&many, None);
    assert_eq!(
        (mapped.photo.tags.len(), mapped.photo.tags[0].as_str()),
        (75, "vitrine:id=a1")
    );
    assert_eq!(kinds(&mapped), [TooManyTags]);
    let mapped = tagged(
        "vitrine:id=b2; \"VIT\"rine :id=b3; x,vitrine:id=b4; Vitrines: glass",
        None,
    );
    assert_eq!(mapped.photo.tags[4..], ["Vitrines: glass"]);
    assert_eq!(kinds(&mapped), [ReservedTag]);
}

#[test]
fn overrides_replace_all_but_the_marker() {
    let description = Correction {
        text: "<b>a</b>\r\nb".into(),
        ..Correction::default()
    };
    let edits = Override {
        title: Some(" Mine ".into()),
        tags: Some(vec!["own".into(), "vitrine:id=b2".into()]),
        corrections: [(Field::DESCRIPTION, description)].into(),
        ..Override::default()
    };
    let photo = tagged("Locks", Some(&edits)).photo;
    assert_eq!(
        (photo.title.as_str(), photo.description.as_str()),
        ("Mine", "<b>a</b>\nb")
    );
    assert_eq!(photo.tags, ["vitrine:id=a1", "own"]);
}

#[test]
fn stored_rules_keep_their_shape() {
    let document = json!({"tags": ["A"], "collections": {
        "mills": [{"filters": [{"field": "dc:format", "pattern": "/^B/"}], "lines": [{"label": "T", "template": "%dc:title%"}], "licence": {"fixed": 11}, "later": [1]}],
        "maps": [], "*": [{"geo": "%dc:coverage%"}],
    }});
    let read = rules(document.clone());
    assert_eq!(json!(read), document);
    assert_eq!(json!(Rules::default()), json!({}));
    assert_eq!(read.for_collection("maps"), read.collections["*"]);
    assert_eq!(
        Rules::default().for_collection("maps"),
        [RuleSet::standard()]
    );
    fn shareable(_: impl Send + Sync) {}
    shareable((Mapping::new(&read, "mills"), read));
}

#[test]
fn a_space_as_a_stop_word_changes_nothing() {
    let rules =
        rules(json!({"stop_words": [" ", ""], "collections": {"*": [{"subjects_as_tags": true}]}}));
    let mapped = Mapping::new(&rules, "").map(&[("dc:subject", "Old mill")], &Context::default());
    assert_eq!(mapped.unwrap().photo.tags, ["Old mill"]);
}

#[test]
fn a_filter_takes_a_no_break_space_for_a_space() {
    let mapping = mapping(json!([{"filters": [{"field": "dc:type", "is": "still image"}]}]));
    assert_eq!(
        mapping.rule_set_for(&[("dc:type", "Still\u{a0}Image")]),
        Some(0)
    );
}
