//! Prints the records in saved XML files, as the page reads them: `read_saved FILE...`

use std::process::ExitCode;

use vitrine_harvest::{Decoder, read_saved};

struct Encodings;

impl Decoder for Encodings {
    fn decode(&self, label: &str, bytes: &[u8]) -> Option<String> {
        Some(
            encoding_rs::Encoding::for_label(label.as_bytes())?
                .decode(bytes)
                .0
                .into_owned(),
        )
    }
}

fn main() -> std::io::Result<ExitCode> {
    let files = std::env::args()
        .skip(1)
        .map(|name| std::fs::read(&name).map(|bytes| (name, bytes)));
    let saved = read_saved(files.collect::<Result<_, _>>()?, &Encodings);
    for record in saved.batches.iter().flat_map(|batch| &batch.records) {
        println!("{}", record.identifier());
        record
            .fields()
            .for_each(|(name, value)| println!("  {name}: {value:?}"));
    }
    saved.notes.iter().for_each(|note| eprintln!("{note}"));
    saved
        .failures
        .iter()
        .for_each(|(name, error)| eprintln!("{name}: {error}"));
    Ok(if saved.failures.is_empty() {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    })
}
