//! Prints what importing a config.php, saved as UTF-8, would give. It prints no secret.

use std::error::Error;
use std::process::ExitCode;

use vitrine_rules::import_config;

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
    let source = String::from_utf8(bytes)
        .ok()
        .filter(|text| !text.contains('\0'))
        .ok_or("This file is not UTF-8. Save it as UTF-8, or import it in the app.")?;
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
