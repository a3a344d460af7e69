//! A file of the team folder: a head with a checksum, and then a packet on each line.
//! The checksum shows when a syncing drive has brought only part of a file.

use serde::{Deserialize, Serialize};

use crate::id::Id;
use crate::packet::{FormatError, Packet, VERSION, error_in};

const FORMAT: &str = "vitrine-journal";

#[derive(Serialize, Deserialize)]
struct Head {
    format: String,
    version: u64,
    checksum: Id,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    beside: Vec<Id>,
}

/// Each packet is given as [`Packet::encode`] wrote it.
/// `beside` has an entry of each of the writer's other files, by which a reader can tell that one has not come.
pub fn write_file(packets: &[String], beside: Vec<Id>) -> String {
    let head = Head {
        format: FORMAT.into(),
        version: VERSION,
        checksum: Id::of_content(packets.iter().map(String::as_str)),
        beside,
    };
    let mut text = serde_json::to_string(&head).expect("the head has only text keys");
    for packet in packets {
        text.extend(["\n", packet]);
    }
    text + "\n"
}

/// Gives its packets, and the entries that stand beside it.
pub fn read_file(text: &str) -> Result<(Vec<Packet>, Vec<Id>), FormatError> {
    let (head, lines) = lines_of_file(text)?;
    Ok((
        lines.map(Packet::decode).collect::<Result<_, _>>()?,
        head.beside,
    ))
}

/// Whether the file is whole. That is quicker to tell than what it holds.
pub fn check_file(text: &str) -> Result<(), FormatError> {
    lines_of_file(text).map(drop)
}

fn lines_of_file(text: &str) -> Result<(Head, std::str::Lines<'_>), FormatError> {
    let mut lines = text.trim_start_matches('\u{feff}').lines();
    let first = lines.next().unwrap_or_default();
    match serde_json::from_str::<Head>(first) {
        Ok(head)
            if (head.format.as_str(), head.version) == (FORMAT, VERSION)
                && head.checksum == Id::of_content(lines.clone()) =>
        {
            Ok((head, lines))
        }
        _ => Err(error_in(first)),
    }
}
