//! Settings and the ledger as files, what cannot be read, and the self-test.

use vitrine_app::state::Verdict;
use vitrine_app::{Command, FileUse, Setting, TextBox};

use crate::browser::Profile;
use crate::tab::{Visit, first_visit, ready_to_publish};

#[test]
fn an_import_needs_consent_for_a_relay_and_can_be_undone() {
    let (_, visit) = first_visit();
    let before = visit.download(Command::ExportSettings);
    visit.choose_file(
        FileUse::Settings,
        "a.json",
        r#"{"version":1,"tags":["Imported"],"relay":"https://relay.test/"}"#,
    );
    assert_eq!(visit.text_box(TextBox::StandardTags).value, "Imported");
    assert_eq!(visit.setting(Setting::Relay).value, "");
    visit.press(Command::UseImportedRelay);
    assert_eq!(visit.setting(Setting::Relay).value, "https://relay.test/");
    visit.press(Command::UndoImport);
    assert_eq!(visit.download(Command::ExportSettings), before);
}

#[test]
fn the_keys_of_a_config_php_never_replace_a_sign_in() {
    const CONFIG: &str = "<?php define('FLICKR_API_KEY', '0123456789abcdef0123456789abcdef');";
    let (_, visit) = first_visit();
    visit.choose_file(FileUse::Settings, "config.php", CONFIG);
    assert!(visit.sign_in().consumer.key.starts_with("0123"));
    let (_, visit) = ready_to_publish();
    visit.choose_file(FileUse::Settings, "config.php", CONFIG);
    assert_eq!(visit.sign_in().consumer.key, "api-key-1");
    assert!(
        visit.import().messages[0]
            .text
            .contains("keys were not taken")
    );
}

#[test]
fn a_bad_file_or_value_is_refused_and_changes_nothing() {
    let (_, visit) = first_visit();
    let before = visit.download(Command::ExportSettings);
    visit.choose_file(FileUse::Settings, "a.json", r#"{"version": 1, "tags": ["#);
    assert!(visit.import().error.unwrap().contains("not valid JSON"));
    for setting in [
        Setting::Relay,
        Setting::SizeLimit,
        Setting::ImageTemplate,
        Setting::WaitingTime,
    ] {
        visit.press(Command::Set(setting, "large".into()));
        assert!(visit.setting(setting).fault.is_some(), "{setting:?}");
    }
    assert_eq!(visit.download(Command::ExportSettings), before);
}

#[test]
fn stored_settings_from_a_newer_release_are_kept_until_they_are_put_aside() {
    const NEWER: &str = r#"{"version": 2}"#;
    let (_, mut visit) = first_visit();
    visit
        .profile()
        .local
        .borrow_mut()
        .insert("vitrine.settings".into(), NEWER.into());
    visit.reload();
    assert!(visit.notices().contains("newer Vitrine"));
    visit.press(Command::Type(TextBox::StandardTags, "Changed".into()));
    visit.reload();
    assert_eq!(visit.text_box(TextBox::StandardTags).value, "Changed");
    assert_eq!(visit.profile().local.borrow()["vitrine.settings"], NEWER);

    visit.answer_notice("Put it aside");
    let local = visit.profile().local.borrow();
    assert!(
        local
            .iter()
            .any(|(key, value)| key.starts_with("vitrine.settings.kept.") && value == NEWER)
    );
    assert!(visit.notices().is_empty());
}

#[test]
fn a_colleague_takes_over_the_ledger() {
    let (world, visit) = ready_to_publish();
    visit.carry_out(Command::ReviewPublish);
    let mut colleague = Visit::open(&Profile::new(&world));
    colleague.sign_in_to_flickr();
    colleague.choose_file(
        FileUse::Ledger,
        "ledger.json",
        &visit.download(Command::ExportLedger),
    );
    assert_eq!(
        colleague.backup().status.unwrap(),
        "Added 7 photos to the ledger."
    );
}

#[test]
fn the_self_test_uploads_only_if_the_user_agrees_and_reports_no_keys() {
    let (world, visit) = ready_to_publish();
    visit.press(Command::SelfTest { may_upload: false });
    assert!(world.photos().is_empty());
    visit.press(Command::SelfTest { may_upload: true });
    let test = visit.self_test();
    assert_eq!(
        Vec::from_iter(test.probes.iter().map(|probe| probe.verdict)),
        [Verdict::Works; 6]
    );
    assert_eq!(
        (world.photos(), world.public_photos()),
        (vec!["Vitrine test picture".to_owned()], Vec::new())
    );
    assert!(
        ["api-key", "secret", "access-token"].iter().all(|key| !test
            .report
            .as_ref()
            .unwrap()
            .contains(key))
    );
}

#[test]
fn a_backup_is_advised_and_hands_both_ledger_and_rules_to_a_colleague() {
    let (world, visit) = ready_to_publish();
    assert!(!visit.publish().advises_backup);
    visit.press(Command::Type(
        vitrine_app::TextBox::StandardTags,
        "Harbour Library".into(),
    ));
    visit.carry_out(Command::ReviewPublish);
    assert!(visit.publish().advises_backup);
    let backup = visit.download(Command::DownloadBackup);
    assert!(!backup.contains("secret"));

    let mut colleague = Visit::open(&Profile::new(&world));
    colleague.sign_in_to_flickr();
    let settings = || colleague.download(Command::ExportSettings);
    for wrong in [
        &backup[..backup.len() - 9],
        &visit.download(Command::ExportLedger),
    ] {
        colleague.choose_file(FileUse::Backup, "backup.json", wrong);
        assert!(colleague.backup().error.unwrap().contains("not a backup"));
        assert!(!settings().contains("Harbour Library"));
    }
    colleague.choose_file(FileUse::Backup, "backup.json", &backup);
    assert_eq!(
        colleague.backup().status.unwrap(),
        "Restored. Added 1 setting, 1 batch. Added 7 photos to the ledger."
    );
    assert_eq!(settings(), visit.download(Command::ExportSettings));
}

#[test]
fn a_config_php_adds_to_her_standard_tags_and_says_so() {
    let (_, visit) = first_visit();
    visit.press(Command::Type(TextBox::StandardTags, "Ours".into()));
    visit.choose_file(
        FileUse::Settings,
        "config.php",
        "<?php define('STD_TAGS', 'Theirs');",
    );
    assert_eq!(visit.text_box(TextBox::StandardTags).value, "Ours\nTheirs");
    assert_eq!(
        visit.import().messages[0].text,
        "Your standard tags stay, and the file adds: Theirs."
    );
    visit.choose_file(
        FileUse::Settings,
        "a.json",
        r#"{"version": 1, "tags": ["Other"]}"#,
    );
    assert!(
        visit.import().messages[0]
            .text
            .ends_with("• The standard tags")
    );
}

#[test]
fn overrides_of_any_size_go_in_and_out_and_never_into_local_storage() {
    let (world, mut visit) = first_visit();
    world.checks_drawing.set(false);
    let entry = |number| {
        (
            format!("library.test/{number}"),
            serde_json::json!({"description": "Long. ".repeat(300)}),
        )
    };
    let overrides = serde_json::Map::from_iter((0..3_000).map(entry));
    let file = serde_json::json!({"version": 1, "overrides": overrides}).to_string();
    assert!(file.len() > 5 << 20);
    visit.choose_file(FileUse::Settings, "large.json", &file);
    visit.reload();
    let exported: serde_json::Value =
        serde_json::from_str(&visit.download(Command::ExportSettings)).unwrap();
    assert!(exported["overrides"].as_object() == Some(&overrides));
    assert!(
        visit
            .profile()
            .local
            .borrow()
            .values()
            .map(String::len)
            .sum::<usize>()
            < 1_000
    );
}
