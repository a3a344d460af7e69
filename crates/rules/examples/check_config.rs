//! Prints what importing a config.php would give. It prints no secret.

use std::error::Error;
use std::process::ExitCode;

use vitrine_harvest::{Decoder, decode_text};
use vitrine_rules::import_config;

/// A PHP file declares no encoding, so none is ever asked for by name.
struct NoLegacyTables;

impl Decoder for NoLegacyTables {
    fn decode(&self, _: &str, _: &[u8]) -> Option<String> {
        None
    }
}

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<(), Box<dyn Error>> {
    let path = std::env::args_os()
        .nth(1)
        .ok_or("Usage: check_config CONFIG.php")?;
    let bytes = std::fs::read(&path).map_err(|error| format!("{}: {error}", path.display()))?;
    let (source, note) = decode_text(&bytes, None, &NoLegacyTables)?;
    if let Some(note) = note {
        eprintln!("{note}");
    }
    let imported = import_config(&source)?;
    println!("{}", serde_json::to_string_pretty(&imported.rules)?);
    println!(
        "repository: {:?} {:?}",
        imported.repository_url, imported.metadata_prefix
    );
    println!(
        "images: {:?} {:?}",
        imported.image_url, imported.thumbnail_url
    );
    println!(
        "size: {:?} {:?} {:?}",
        imported.max_width, imported.max_height, imported.scale
    );
    println!("covers: {:?}\n{:?}", imported.covers, imported.secrets);
    for remark in &imported.report {
        println!(
            "line {}: {}: {}",
            remark.line,
            remark.outcome.heading(),
            remark.message
        );
    }
    Ok(())
}
