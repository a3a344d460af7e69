//! The settings document: its layers, its errors, and what an import may not do.

use vitrine_publish::decided::{InForce, Topic};
use vitrine_publish::{Contents, OwnSettings, Preset, Settings};

const EVERY_KEY: &str = r#"{
  "version": 1,
  "repository": { "url": "https://library.example/oai/oai.php", "metadata_prefix": "oai_qdc" },
  "relay": "https://library.example/relay",
  "images": { "max_size": 2000, "template": "https://library.example/{pointer}.jpg", "image_url": "https://library.example/i", "thumbnail_url": "https://library.example/t" },
  "waiting_time": 90,
  "pages": "first",
  "chosen_pages": { "library.example/cards/2": [2, 3] },
  "overrides": { "library.example/harbour/1": { "title": "By hand", "tags": ["a b"] } },
  "covers": { "harbour": 4 },
  "tags": ["Example Library"],
  "stop_words": ["Photographs"],
  "line_pattern": "%key%: %value%\n",
  "collections": { "*": [{ "lines": [{ "label": "Title", "template": "%dc:title%" }] }] },
  "from_a_later_release": { "kept": true }
}"#;

fn json(text: &str) -> serde_json::Value {
    serde_json::from_str(text).unwrap()
}

fn read(text: &str) -> Contents {
    Preset::read(text).unwrap().contents
}

fn exported(Contents { settings, handwork }: Contents) -> serde_json::Value {
    json(&settings.export(&InForce::of(handwork.decisions)))
}

#[test]
fn format_1_is_read_and_written_whole() {
    assert_eq!(exported(read(EVERY_KEY)), json(EVERY_KEY));
}

#[test]
fn what_format_1_stored_is_read_over_the_preset_of_the_day() {
    let preset =
        read(r#"{"version": 1, "tags": ["New"], "relay": "relay", "waiting_time": 100}"#).settings;
    let (own, earlier) = OwnSettings::read(
        r#"{"version": 1, "relay": "", "waiting_time": 120}"#,
        &preset,
    )
    .unwrap();
    let settings = earlier.unwrap().settings;
    assert_eq!(
        (settings.rules.tags, own.relay, settings.waiting_time),
        (vec!["New".to_owned()], Some(String::new()), Some(120))
    );
}

#[test]
fn an_import_cannot_redirect_flickr_set_a_relay_or_bring_secrets() {
    let file = r#"{"version": 1, "tags": ["Kept"], "relay": "https://other.example/relay", "api_secret": "s3cret",
        "flickr": {"rest_url": "https://other.example/"}, "practice": {"api_key": "k"}}"#;
    let import = Settings::default().import(file).unwrap();
    assert_eq!(
        json(&import.settings.export(&InForce::default())),
        json(r#"{"version": 1, "tags": ["Kept"]}"#)
    );
    assert_eq!(import.relay.as_deref(), Some("https://other.example/relay"));
    assert_eq!(import.left_out.len(), 3);
}

#[test]
fn a_file_of_rules_keeps_the_way_to_the_repository() {
    let before = read(EVERY_KEY).settings;
    let after = json(
        &before
            .import("\u{feff}{\"version\": 1, \"tags\": [\"New\"]}")
            .unwrap()
            .settings
            .export(&InForce::default()),
    );
    for key in ["repository", "relay", "images"] {
        assert_eq!(after[key], json(EVERY_KEY)[key], "{key}");
    }
    assert!(after.get("collections").is_none());
}

#[test]
fn each_bad_file_has_its_own_error() {
    let check = |text: &str, expected: &str| {
        let error = Settings::default().import(text).unwrap_err().to_string();
        assert!(error.contains(expected), "{text:.40}: {error}");
    };
    check(" \n", "empty");
    check("{\"version\": 1,", "not valid JSON");
    check("[]", "does not hold Vitrine's settings");
    check("<html></html>", "does not hold Vitrine's settings");
    check("{\"tags\": []}", "\"version\": 1");
    check(
        "{\"version\": 1, \"format\": \"vitrine-ledger\"}",
        "does not hold Vitrine's settings",
    );
    check("{\"version\": 2}", "newer Vitrine");
    check("{\"version\": \"1\"}", "it must be 1, with no quotes");
    check(
        "// Ours\n{\"version\": 1}",
        "not valid JSON (expected value at line 1",
    );
    check(
        "{\"version\": 1, \"waiting_time\": \"n/a\"}",
        "expected a whole number",
    );
    check(
        "{\"version\": 1, \"tags\": \"one\"}",
        "\"tags\" cannot be used",
    );
    check(
        "{\"version\": 1, \"images\": {\"max_size\": 0}}",
        "0 is not between 100 and 30000",
    );
    check(
        "{\"version\": 1, \"waiting_time\": -1}",
        "\"waiting_time\" cannot be used",
    );
    check(&"[".repeat(100_000), "not valid JSON");
    check(
        &" ".repeat(Settings::MAX_FILE_BYTES + 1),
        "larger than 400 MB",
    );
    assert!(Settings::is_config("<?php echo 1;") && !Settings::is_config("{\"define\": 1}"));
}

#[test]
fn whatever_is_accepted_survives_being_stored() {
    let (mut random, mut accepted) = (fastrand::Rng::with_seed(3), 0);
    for _ in 0..3_000 {
        let mut text = EVERY_KEY.to_owned();
        let at = random.usize(1..text.len());
        text.replace_range(
            at..=at,
            random
                .choice(["", "0", "\"", "null", "[", "}", "é", "-1", ","])
                .unwrap(),
        );
        match Settings::default().import(&text) {
            Ok(import) => {
                accepted += 1;
                let (mut stored, unreadable) =
                    Settings::in_force(&InForce::of(import.settings.decisions()));
                stored
                    .repository
                    .url
                    .clone_from(&import.settings.repository.url);
                assert_eq!(
                    (stored, unreadable),
                    (import.settings, Vec::new()),
                    "{text}"
                );
            }
            Err(error) => assert!(error.to_string().ends_with('.'), "{text}"),
        }
    }
    assert!(accepted > 500);
}

#[test]
fn an_import_names_the_rules_that_it_replaces_and_a_config_keeps_the_others() {
    let rules = r#"{"version": 1, "collections": {"a": [{"title": "A"}], "b": [{"title": "B"}]}}"#;
    let before = read(rules).settings;
    assert_eq!(
        before
            .import(r#"{"version": 1, "collections": {"a": [{"title": "A"}]}}"#)
            .unwrap()
            .replaced,
        [Topic::Rules("b".into())]
    );
    let import = before.import_config(
        vitrine_rules::import_config(
            "<?php $manipulate_data['a'] = ['mapping_rules' => ['Title' => '%dc:title%']];",
        )
        .unwrap(),
    );
    assert_eq!(import.replaced, [Topic::Rules("a".into())]);
    assert_eq!(
        import.settings.rules.collections["b"],
        before.rules.collections["b"]
    );
}
