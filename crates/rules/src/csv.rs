//! Writes CSV that Excel opens as UTF-8 and never runs as a formula.

/// Excel holds 32,767 UTF-16 units in a cell, and spills the rest into new cells, unguarded.
/// This many bytes leave room for the apostrophes that may be added.
const MAX_CELL: usize = 21_000;

/// A CSV file in the making, with a byte-order mark and CRLF after each row.
#[derive(Clone, Debug)]
pub struct Csv(String);

impl Csv {
    pub fn new(header: &[&str]) -> Self {
        let mut csv = Self("\u{feff}".into());
        csv.row(header);
        csv
    }

    pub fn row(&mut self, cells: &[&str]) {
        for (index, cell) in cells.iter().enumerate() {
            if index > 0 {
                self.0.push(',');
            }
            if cell.len() > MAX_CELL {
                self.cell(&[&cell[..cell.floor_char_boundary(MAX_CELL)], "…"].concat());
            } else {
                self.cell(cell);
            }
        }
        self.0.push_str("\r\n");
    }

    pub fn finish(self) -> String {
        self.0
    }

    fn cell(&mut self, text: &str) {
        let formula = could_run(text) && !is_number(text);
        // Excel splits at semicolons where the decimal mark is a comma.
        let quoted = formula
            || text
                .bytes()
                .any(|b| matches!(b, b'"' | b',' | b';' | b'\t' | b'\r' | b'\n'));
        if !quoted {
            return self.0.push_str(text);
        }
        self.0.push_str(if formula { "\"'" } else { "\"" });
        // An Excel that splits at semicolons also ignores the quotes, so text after one may become a cell.
        for (index, piece) in text.split_inclusive([';', '\t', '\r', '\n']).enumerate() {
            let start = piece.trim_start_matches([' ', '"']);
            let calls = start.starts_with(['+', '-', '@']) && start.contains(['(', '|', '!']);
            if index > 0 && (calls || start.starts_with('=')) {
                self.0.push('\'');
            }
            self.0.push_str(&piece.replace('"', "\"\""));
        }
        self.0.push('"');
    }
}

fn could_run(text: &str) -> bool {
    text.starts_with(['\t', '\r', '\n'])
        || text
            .trim_start()
            .starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
}

fn is_number(text: &str) -> bool {
    let digits = text.strip_prefix('-').unwrap_or(text);
    digits
        .splitn(2, '.')
        .all(|part| !part.is_empty() && part.bytes().all(|b| b.is_ascii_digit()))
}
