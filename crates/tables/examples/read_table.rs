//! Prints the columns and the number of rows of a spreadsheet or an export, as the page reads it: `read_table FILE`

use std::process::ExitCode;

fn main() -> std::io::Result<ExitCode> {
    let name = std::env::args().nth(1).unwrap_or_default();
    Ok(match vitrine_tables::read(&std::fs::read(&name)?) {
        Ok((table, rows)) => {
            println!("{} rows", rows.len());
            for column in table.columns {
                println!("{}: {:?} {:?}", column.label, column.guess, column.samples);
            }
            table.notes.0.iter().for_each(|note| eprintln!("{note}"));
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{name}: {error}");
            ExitCode::FAILURE
        }
    })
}
