//! What the chip for a piece of a template says.

use vitrine_rules::{PieceKind, TemplatePiece, Which};

use crate::base::shortened;

/// Words have no chip, and so no label.
pub(crate) fn chip_label(piece: &TemplatePiece, field_label: &dyn Fn(&str) -> String) -> String {
    match &piece.kind {
        PieceKind::Words => String::new(),
        PieceKind::Field { name, which } => match (which, field_label(name)) {
            (Which::Usual, label) => label,
            (Which::Nth(2), label) => format!("{label}, the second"),
            (Which::Nth(number), label) => format!("{label}, value {number}"),
            (Which::Last, label) => format!("{label}, the last"),
            (Which::Starting(start), label) => format!("{label}, if it starts with “{start}”"),
            (Which::Matching(pattern), label) => format!("{label}, if it matches {pattern}"),
            (Which::ItemPage, _) => "Link to the item".into(),
            (Which::Coordinates, _) => "Coordinates".into(),
        },
        PieceKind::Link { address, words } => {
            let link = match &address.kind {
                PieceKind::Field {
                    which: Which::ItemPage,
                    ..
                } => chip_label(address, field_label),
                PieceKind::Field { .. } => format!("Link to {}", chip_label(address, field_label)),
                _ => format!("Link to {}", shortened(&address.text, 40)),
            };
            words.as_ref().map_or(link.clone(), |words| {
                format!("{link}: “{}”", shortened(words, 60))
            })
        }
    }
}
