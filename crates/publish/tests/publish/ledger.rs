//! The ledger's stored and exported forms.

use vitrine_publish::{
    Badge, Inventory, InventoryUnit, Ledger, LedgerError, Mapper, Marker, Reason, Settings, Task,
};
use vitrine_rules::PhotoField;

use crate::librarian::{Librarian, account, record};
use crate::machine::{Machine, Weather};

/// Rows as the first release wrote them. They must open in every later one, so never edit this file.
const FORMAT_1: &str = include_str!("../fixtures/ledger-1.tsv");

fn format_1() -> Vec<(String, String)> {
    FORMAT_1
        .lines()
        .map(|line| line.split_once('\t').unwrap())
        .map(|(key, text)| (key.into(), text.into()))
        .collect()
}

/// A ledger caught in the middle of a troubled run.
fn interrupted(seed: u64) -> Librarian {
    let machine = Machine::new(
        seed,
        Weather {
            trouble: 0.2,
            uploads_unreadable: seed.is_multiple_of(2),
            ..Weather::default()
        },
    );
    let librarian = Librarian::new(&machine, 8);
    machine.drive(librarian.publish(), Some(20 + machine.below(120) as u32));
    librarian
}

fn badge(record: &vitrine_harvest::Record, ledger: &Ledger, mapper: &Mapper) -> Badge {
    let basis = vitrine_publish::BadgeBasis {
        albums: &Default::default(),
        ledger,
        holdings: None,
        mapper,
        hosts: &[],
    };
    basis
        .of(record, Marker::of_record(record), &[])
        .0
        .iter()
        .last()
        .unwrap()
}

#[test]
fn format_1_opens_whole() {
    let ledger = Ledger::read(format_1()).unwrap();
    assert_eq!(ledger.damaged_rows(), 0);
    let progress = ledger.progress();
    assert_eq!(
        progress.tally.to_string(),
        "1 published, 2 skipped, 1 failed, 1 unconfirmed"
    );
    assert_eq!(progress.tally.deleted, 1);
    assert_eq!(progress.remaining, 3);
    assert_eq!(
        ledger.report_line(0).unwrap().row.reasons,
        [
            Reason::NotDone(Task::Set(PhotoField::Place)),
            Reason::Quoted("No map.".into())
        ]
    );
}

#[test]
fn a_newer_ledger_is_refused() {
    let rows = [format_1(), vec![("version".into(), "2".into())]].concat();
    assert_eq!(Ledger::read(rows), Err(LedgerError::Newer(2)));
}

#[test]
fn a_damaged_row_is_copied_before_it_is_replaced_and_makes_no_duplicate() {
    let librarian = Librarian::new(&Machine::new(1, Weather::default()), 3);
    librarian.publish_undisturbed().unwrap();
    let disk = &librarian.machine.disk;
    let key = disk
        .borrow()
        .keys()
        .find(|key| key.starts_with("photo:"))
        .unwrap()
        .clone();
    disk.borrow_mut().insert(key, "{\"half".into());
    assert_eq!(librarian.ledger().damaged_rows(), 1);
    librarian.publish_undisturbed().unwrap();
    assert_eq!(librarian.machine.flickr.borrow().photos.len(), 3);
    assert_eq!(librarian.ledger().damaged_rows(), 0);
    assert!(
        librarian
            .ledger()
            .export(&account().id)
            .contains("{\\\"half")
    );
}

#[test]
fn an_export_gives_another_browser_the_same_marks_and_no_job() {
    let mapper = Mapper::new(&Settings::default(), "harbour", None, false);
    let marks = |ledger: &Ledger| {
        (0..8)
            .map(|number| badge(&record(number, &number.to_string()), ledger, &mapper))
            .collect::<Vec<_>>()
    };
    let mut seen = Vec::new();
    for seed in 0..100 {
        let ledger = interrupted(seed).ledger();
        let (file, mut other) = (ledger.export(&account().id), Ledger::default());
        let (_, rows) = other.import(&file, &account().id).unwrap();
        let other = &mut Ledger::read(rows).unwrap();
        assert_eq!(marks(other), marks(&ledger), "seed {seed}");
        assert_eq!(other.job(), None);
        assert_eq!(
            other.import(&file, &account().id).unwrap().0,
            0,
            "importing twice adds nothing"
        );
        seen.extend(marks(other));
    }
    assert!(
        [Badge::New, Badge::Private, Badge::Unconfirmed]
            .iter()
            .all(|mark| seen.contains(mark))
    );
}

#[test]
fn an_import_is_refused_whole_if_it_is_not_this_accounts_ledger() {
    let file = Ledger::read(format_1()).unwrap().export(&account().id);
    let mut ledger = Ledger::default();
    assert_eq!(
        ledger.import(&file, &"2@N01".into()),
        Err(LedgerError::OtherAccount("1@N01".into()))
    );
    assert_eq!(
        ledger.import(
            &file.replacen("\"version\":1", "\"version\":7", 1),
            &account().id
        ),
        Err(LedgerError::Newer(7))
    );
    for text in ["", "[]", "{\"version\":1}", &file[..file.len() - 20]] {
        assert!(
            matches!(
                ledger.import(text, &account().id),
                Err(LedgerError::NotALedger(_))
            ),
            "{text}"
        );
    }
    assert_eq!(ledger, Ledger::default());
}

#[test]
fn an_import_never_brings_a_step_that_reveals_or_deletes() {
    let file = Ledger::read(format_1()).unwrap().export(&account().id);
    let steps = ["{\"visibility\":\"public\"}", "\"delete\"", "{\"group\":"];
    assert!(steps.iter().all(|step| file.contains(step)));
    let (_, rows) = Ledger::default().import(&file, &account().id).unwrap();
    assert!(
        rows.iter()
            .all(|(_, text)| steps.iter().all(|step| !text.contains(step)))
    );
}

#[test]
fn garbling_one_row_costs_at_most_that_row() {
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..2_000 {
        let mut rows = format_1();
        let at = random.usize(1..rows.len());
        let mut bytes = std::mem::take(&mut rows[at].1).into_bytes();
        let place = random.usize(..bytes.len());
        match random.u8(..3) {
            0 => bytes.truncate(place),
            1 => bytes[place] = random.u8(..),
            _ => _ = bytes.remove(place),
        }
        rows[at].1 = String::from_utf8_lossy(&bytes).into_owned();
        let ledger = Ledger::read(rows).unwrap();
        assert!(ledger.damaged_rows() <= 1 && ledger.published() >= 3);
        assert!((0..ledger.progress().total).all(|line| ledger.report_line(line).is_some()));
    }
}

#[test]
fn a_record_is_changed_when_its_photo_would_be() {
    let librarian = Librarian::new(&Machine::new(1, Weather::default()), 2);
    librarian.publish_undisturbed().unwrap();
    let (ledger, mapper) = (
        librarian.ledger(),
        Mapper::new(&Settings::default(), "harbour", None, false),
    );
    let marks = [record(0, "0"), record(1, "Renamed"), record(2, "2")]
        .map(|record| badge(&record, &ledger, &mapper));
    assert_eq!(marks, [Badge::Private, Badge::Changed, Badge::New]);
    let withdrawn = Inventory::new(
        "harbour",
        &[],
        InventoryUnit::Records,
        &[Marker::of_record(&record(0, "0"))],
    )
    .withdrawn_from(&ledger);
    assert_eq!(
        withdrawn
            .iter()
            .map(|photo| &photo.title)
            .collect::<Vec<_>>(),
        ["1"]
    );
}

#[test]
fn format_1s_entries_are_exported_as_they_were_stored() {
    let export = Ledger::read(format_1()).unwrap().export(&account().id);
    let export: serde_json::Value = serde_json::from_str(&export).unwrap();
    let rows = format_1()
        .into_iter()
        .filter(|(key, _)| key.starts_with("photo:"));
    let stored = rows.map(|(_, text)| serde_json::from_str::<serde_json::Value>(&text).unwrap());
    assert_eq!(export["photos"], serde_json::Value::from_iter(stored));
}

#[test]
fn an_export_carries_earlier_batches_as_reports_that_cannot_be_reopened() {
    let machine = Machine::new(1, Weather::default());
    Librarian::new(&machine, 2).publish_undisturbed().unwrap();
    let mut librarian = Librarian::new(&machine, 3);
    librarian.candidates.drain(..2);
    librarian.publish_undisturbed().unwrap();
    let own = librarian.ledger();
    let original = own.earlier_jobs().next().unwrap();
    let file = own.export(&account().id);

    let (_, rows) = Ledger::default().import(&file, &account().id).unwrap();
    let other = Ledger::read(rows).unwrap();
    let copy = other.earlier_jobs().next().unwrap();
    assert_eq!(
        (&copy.report, copy.report.len(), copy.can_reopen()),
        (&original.report, 2, false)
    );

    let mut restored = own.clone();
    restored.import(&file, &account().id).unwrap();
    assert!(restored.earlier_jobs().next().unwrap().can_reopen());
}

#[test]
fn an_earlier_batch_of_format_1_keeps_its_sentences() {
    let job = format_1().pop().unwrap().1.replace("1800000000000", "5");
    let row = r#"{"item":"a","title":"A","photo":null,"outcome":"failed","reason":"No image.","duplicates":[]}"#;
    let batch = format!(r#"{{"job":{job},"tally":{{"failed":1}},"remaining":0,"report":[{row}]}}"#);
    let ledger = Ledger::read(vec![("batch:5".into(), batch)]).unwrap();
    let report = &ledger.earlier_jobs().next().unwrap().report;
    assert_eq!(report[0].reasons, [Reason::Quoted("No image.".into())]);
}
