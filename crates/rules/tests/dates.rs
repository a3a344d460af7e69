//! Date spellings, from the model-labelled table in `fixtures/dates.tsv`.

use vitrine_rules::{DateError, read_date};

#[test]
fn every_spelling_in_the_table() {
    let mut wrong = Vec::new();
    for row in include_str!("fixtures/dates.tsv").lines() {
        let (text, expected) = row.split_once('\t').unwrap();
        let found = match read_date(text) {
            Ok(date) => format!(
                "{} {}",
                date.text.strip_suffix(" 00:00:00").unwrap(),
                date.granularity.code()
            ),
            Err(error) => format!("{error:?}"),
        };
        if found != expected {
            wrong.push(format!("{text}: {found}, not {expected}"));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn a_range_written_as_a_list_of_its_years() {
    let years: String = (1750..2000).map(|year| format!("{year}; ")).collect();
    assert_eq!(read_date(&years).unwrap().to_string(), "circa 1750");
    assert_eq!(read_date(&years.repeat(3)), Err(DateError::Unreadable));
}

#[test]
fn dates_show_no_more_than_is_known() {
    for text in ["14 June 1932", "June 1932", "1932", "circa 1932"] {
        assert_eq!(read_date(text).unwrap().to_string(), text);
    }
}
