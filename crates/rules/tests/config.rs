//! Importing config.php.

use serde_json::json;
use vitrine_rules::{Context, ImportError, Imported, Mapping, Outcome, import_config};

const CONFIG: &str = include_str!("fixtures/config.php");

fn lines(imported: &Imported, outcome: Outcome) -> Vec<usize> {
    imported
        .report
        .iter()
        .filter(|remark| remark.outcome == outcome)
        .map(|remark| remark.line)
        .collect()
}

#[test]
fn php_in_all_its_forms() {
    let imported = import_config(CONFIG).unwrap();
    let description = json!([
        {"label": "Title", "template": "%dc:title% (mill)"},
        {"label": "Credit", "template": "From Millrace County's \"mills\"\tfiles,\n  Millrace County's own"},
        {"label": "Price", "template": "$5 \\n"},
    ]);
    let expected = json!({
        "tags": ["Millrace", "café ☕"], "stop_words": ["etc.", "the"], "line_pattern": "<i>%key%</i> %value%\n",
        "collections": {
            "mills": [{"filters": [{"field": "dc:type", "pattern": "/^photo\\w+$/i"}], "lines": description, "date": "%dc:date,1%"}],
            "1904": [{"lines": description}],
        },
    });
    assert_eq!(json!(imported.rules), expected);
    assert_eq!(
        imported.repository_url.as_deref(),
        Some("https://images.millrace.example/oai/oai.php")
    );
    assert_eq!(
        imported.image_url.as_deref(),
        Some("https://images.millrace.example/cgi-bin/getimage.exe")
    );
    assert_eq!(imported.metadata_prefix.as_deref(), Some("oai_qdc"));
    assert_eq!(
        (imported.max_width, imported.max_height),
        (Some(1800), None)
    );
    assert_eq!(imported.covers, [("mills".into(), 7)].into());
    assert_eq!(lines(&imported, Outcome::NotUnderstood), [0; 0]);
    assert_eq!(lines(&imported, Outcome::Differs), [13, 35]);
}

#[test]
fn line_ends_and_a_byte_order_mark_change_nothing() {
    for variant in [
        CONFIG.replace('\n', "\r\n"),
        CONFIG.replace('\n', "\r"),
        format!("\u{feff}{CONFIG}"),
    ] {
        assert_eq!(import_config(&variant), import_config(CONFIG));
    }
}

#[test]
fn secrets_are_kept_apart() {
    let imported = import_config(CONFIG).unwrap();
    assert_eq!(
        imported.secrets.api_secret.as_ref().unwrap().expose(),
        "9f8e7d6c5b4a3921"
    );
    assert_eq!(
        imported.secrets.api_key.as_ref().unwrap().expose(),
        "0a1b2c3d4e5f60718293a4b5c6d7e8f9"
    );
    let shown = format!("{imported:?}");
    assert!(!shown.contains("9f8e7d") && !shown.contains("0a1b2c"));
    for placeholder in [
        "",
        "<KEY>",
        "put it here",
        "xxxxxxxx",
        "0000",
        "API_KEY",
        "YOUR-KEY",
    ] {
        assert_eq!(
            import_config(&format!("define('FLICKR_API_KEY', '{placeholder}');"))
                .unwrap()
                .secrets
                .api_key,
            None
        );
    }
}

#[test]
fn each_difference_from_the_old_tool_is_named() {
    let source = "<?php $manipulate_data = ['a' => [
        ['filter_rules' => ['dc:type' => '/a/', 'dc:title' => '/b/']],
        ['filter_rules' => [], 'mapping_rules' => [
            'Plain' => '%dc:title,0% %dc:title,99999%',
            'Second' => '%dc:title,1%',
            'Picked' => '%dc:title,/x/%']]]];";
    let imported = import_config(source).unwrap();
    assert_eq!(lines(&imported, Outcome::Differs), [2, 3, 5, 6]);
    assert!(
        imported
            .report
            .last()
            .unwrap()
            .message
            .starts_with("“a”, rule-set 2: in “Picked”")
    );
}

#[test]
fn what_is_not_understood_publishes_nothing() {
    for statement in [
        "$manipulate_data['a'] = ['filter_rules' => ['dc:type' => pattern()]];",
        "$manipulate_data['a'] = ['filter_rules' => ['dc:type' => \"/$missing/\"]];",
        "$manipulate_data['a'] = ['filter_rules' => ['dc:type' => '/^(?!x)/']];",
        "$manipulate_data['a'] = ['filter_rules' => [FIELD => '/x/']];",
        "$manipulate_data['a'] = ['filter_rules' => $filters];",
        "$manipulate_data['a'] = ['filter_rule' => ['dc:type' => '/x/']];",
        "$manipulate_data['a'] = ['mapping_rules' => [] 'filter_rules' => ['dc:type' => '/x/']];",
        "$manipulate_data['a'] = [rules(), []];",
        "$manipulate_data['a'] = $on ? [] : [];",
        "$manipulate_data = ['b' => [] 'a' => ['filter_rules' => ['dc:type' => '/x/']]];",
        "$manipulate_data = [ALIAS => ['filter_rules' => ['dc:type' => '/x/']]];",
        "$manipulate_data = [...$others];",
        "$manipulate_data = [['filter_rules' => ['dc:type' => '/x/']]];",
        "$manipulate_data = load();",
        "$manipulate_data = ['a' => [[]]]; $manipulate_data[ALIAS] = [];",
        "$manipulate_data = ['a' => [[]]]; if ($x) { $manipulate_data['a'][0]['filter_rules'] = []; }",
        "if ($x): echo 1; $manipulate_data['a'] = [[]]; endif;",
        "$manipulate_data = ['a' => [[]]]; $other = &$manipulate_data;",
        "$GLOBALS['manipulate_data']['a'] = ['filter_rules' => ['dc:type' => '/x/']];",
        "$f = []; array_push($f, 'x'); $manipulate_data['a'] = ['filter_rules' => $f];",
        "$f = []; $n = add_filters($f); $manipulate_data['a'] = ['filter_rules' => $f];",
        "$x = 1 $manipulate_data['a'] = ['filter_rules' => ['dc:type' => '/x/']];",
        "require 'rules.php';",
    ] {
        let imported =
            import_config(&format!("<?php define('STD_TAGS', 'a');\n{statement}")).unwrap();
        assert!(
            lines(&imported, Outcome::NotUnderstood).contains(&2),
            "{statement}"
        );
        let stored = serde_json::from_value(json!(imported.rules)).unwrap();
        let mapped = Mapping::new(&stored, "a").map(&[("dc:type", "Image")], &Context::default());
        assert!(
            mapped.is_some_and(|mapped| mapped.has_errors()),
            "{statement}"
        );
    }
}

#[test]
fn other_code_is_reported_and_passed_over() {
    let imported = import_config("<?php\nini_set('a', 1);\nfunction f() { return 1; }\ndefine('CDM_URL', getenv('U'));\ndefine('STD_TAGS', 'a');").unwrap();
    assert_eq!(lines(&imported, Outcome::NotUnderstood), [2, 3, 4]);
    assert_eq!(json!(imported.rules), json!({"tags": ["a"]}));
}

#[test]
fn files_that_are_refused() {
    let error = |rest: &str| import_config(&format!("<?php $stopwords = [];\n{rest}")).unwrap_err();
    for (rest, what) in [
        ("$a = 'x;", "quoted text"),
        ("$a = <<<X\ny", "quoted text"),
        ("/* x", "comment"),
        ("$a = array(\n[1];", "bracket"),
    ] {
        assert_eq!(error(rest), ImportError::Unclosed { what, line: 2 });
    }
    assert_eq!(error(");"), ImportError::StrayBracket { line: 2 });
    assert_eq!(
        error(&"[".repeat(100_000)),
        ImportError::TooDeep { line: 2 }
    );
    assert_eq!(
        error(&"$stopwords = [$stopwords];".repeat(100)),
        ImportError::TooDeep { line: 2 }
    );
    assert_eq!(
        error(&format!("$a = 'x'; {}", "$a = $a . $a;".repeat(100))),
        ImportError::TooComplex { line: 2 }
    );
    assert_eq!(error(&" ".repeat(1 << 20)), ImportError::TooLarge);
    for other in ["", "{\"version\": 1}", "<?php echo 'STD_TAGS';"] {
        assert_eq!(import_config(other), Err(ImportError::NoSettings));
    }
}
