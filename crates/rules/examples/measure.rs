//! Times the mapping of 100,000 records of 2 KB with the default rule-set. Build it optimised.
//!
//! `cargo run --profile site -p vitrine-rules --example measure`

use std::hint::black_box;
use std::time::Instant;

use vitrine_rules::{Context, Day, Mapping, Rules};

const RECORDS: usize = 100_000;

fn record(number: usize) -> Vec<(&'static str, String)> {
    let dates = [
        "1932",
        "1932-06-14",
        "ca. 1932",
        "1932 June 14",
        "1930-1939",
        "undated",
    ];
    let sentence =
        "Workers stand on the sluice of the \"old\" mill & its race, seen from the café. ";
    vec![
        ("dc:title", format!("Mill and race from the east bank, view {number}")),
        ("dc:creator", "Millrace County Water Board; Survey Office".into()),
        ("dc:subject", "Mills; Weirs; Locks--History; Rivers; Floods; Labourers; Water power".into()),
        ("dc:description", sentence.repeat(11)),
        ("dc:description", sentence.repeat(3)),
        ("dc:publisher", "Millrace County Library, Special Collections".into()),
        ("dc:date", dates[number % dates.len()].into()),
        ("dc:type", "Image; Still image".into()),
        ("dc:format", "Black and white photograph, 20 x 25 cm".into()),
        ("dc:source", "Water Board papers, box 12, folder 4".into()),
        ("dc:coverage", "Millrace County".into()),
        ("dc:coverage", "35.14953, -90.04898".into()),
        ("dc:rights", "Copyright Millrace County Library. This picture may be used for educational purposes if the library is credited. For any other use, ask the Special Collections desk for permission.".into()),
        ("dc:identifier", format!("neg-{number}")),
        ("dc:identifier", format!("http://images.millrace.example/cdm/ref/collection/mills/id/{number}")),
    ]
}

fn main() {
    let records: Vec<_> = (0..RECORDS).map(record).collect();
    let bytes: usize = records
        .iter()
        .flatten()
        .map(|(name, value)| name.len() + value.len())
        .sum();
    let mapping = Mapping::new(&Rules::default(), "mills");
    let context = Context {
        marker: Some("vitrine:id=0a1b2c3d4e5f6071"),
        today: Day::new(2030, 1, 1),
        public: true,
        ..Context::default()
    };
    let mut times: Vec<f64> = (0..7)
        .map(|_| {
            let start = Instant::now();
            for record in &records {
                black_box(mapping.map(record, &context));
            }
            start.elapsed().as_secs_f64() * 1e6 / RECORDS as f64
        })
        .collect();
    times.sort_by(f64::total_cmp);
    println!(
        "{} bytes a record: best {:.1} µs, median {:.1} µs",
        bytes / RECORDS,
        times[0],
        times[3]
    );
}
