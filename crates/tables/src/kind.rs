//! Tells what a file is from its content, and names those that are no table.

use crate::Error;

const WANTED: &str = "Open a spreadsheet, an export from CONTENTdm, records in XML (OAI-PMH, MARC, MODS or Dublin Core) or a IIIF file.";
const SAVE_AS: &str = "Save it as xlsx or CSV, and open that.";
const SETTINGS: &str = "Use “Import settings” under Settings.";

pub(crate) enum Container {
    Xlsx,
    Ods,
    /// Or anything else that is not known by its first bytes.
    Text,
}

pub(crate) fn container(bytes: &[u8]) -> Result<Container, Error> {
    let holds = |name: &str| {
        bytes
            .windows(name.len())
            .any(|window| window == name.as_bytes())
    };
    let (kind, advice) = match bytes {
        [b'P', b'K', 3, 4, ..] if holds("xl/workbook.xml") => return Ok(Container::Xlsx),
        [b'P', b'K', 3, 4, ..] if holds("xl/workbook.bin") => ("a binary Excel workbook", SAVE_AS),
        [b'P', b'K', 3, 4, ..] if holds("opendocument.spreadsheet") => return Ok(Container::Ods),
        [b'P', b'K', 3, 4, ..] if holds("xl/") => return Err(Error::DamagedWorkbook),
        [b'P', b'K', 3, 4, ..] if holds(".iwa") => ("a Numbers or Pages document", SAVE_AS),
        [b'P', b'K', 3, 4, ..] if holds("word/document") || holds("opendocument.text") => {
            ("a word processor's document", WANTED)
        }
        [b'P', b'K', ..=7, ..]
        | [0x1f, 0x8b, ..]
        | [b'7', b'z', 0xbc, ..]
        | [b'R', b'a', b'r', b'!', ..] => (
            "a zip or other archive",
            "Unpack it, and open the file that it holds.",
        ),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => (
            "an older Office file such as .xls, or a workbook with a password",
            SAVE_AS,
        ),
        [b'%', b'P', b'D', b'F', ..] => ("a PDF document", WANTED),
        [0xff, 0xd8, 0xff, ..]
        | [0x89, b'P', b'N', b'G', ..]
        | [b'G', b'I', b'F', b'8', ..]
        | [b'I', b'I', 42 | 43, 0, ..]
        | [b'M', b'M', 0, 42 | 43, ..]
        | [0, 0, 0, 12, b'j', b'P', ..] => (
            "a picture",
            "Open the sheet that describes it, and then use “Choose the pictures' folder”.",
        ),
        [
            b'0'..=b'9',
            b'0'..=b'9',
            b'0'..=b'9',
            b'0'..=b'9',
            b'0'..=b'9',
            ..,
        ] if bytes.get(20..24) == Some(b"4500") => (
            "a file of MARC records",
            "Export them as MARCXML, or connect to the catalogue's OAI-PMH address.",
        ),
        _ => return Ok(Container::Text),
    };
    Err(Error::WrongKind(kind, advice))
}

/// `Ok(false)` for what may be delimited text.
pub(crate) fn is_xml_export(text: &str) -> Result<bool, Error> {
    let start = text[..text.floor_char_boundary(4096)].trim_start();
    let lower = start.to_ascii_lowercase();
    let is_markup = start.starts_with('<');
    let (kind, advice) = match () {
        _ if start
            .chars()
            .filter(|character| matches!(character, '\0'..='\x08'))
            .count()
            > 8 =>
        {
            ("neither text nor a workbook", WANTED)
        }
        _ if lower.starts_with("<?php") => ("a config.php", SETTINGS),
        _ if is_markup && lower.contains("<metadata") => return Ok(true),
        _ if is_markup && lower.contains("urn:schemas-microsoft-com:office") => {
            ("a sheet that Excel saved as XML or as a web page", SAVE_AS)
        }
        _ if is_markup && lower.contains("<html") => ("a web page", WANTED),
        _ if is_markup => ("XML of a kind that Vitrine does not read", WANTED),
        _ if start.starts_with("{\\rtf") => ("a word processor's document", WANTED),
        _ if start.starts_with('{') && start.contains("\"vitrine-ledger\"") => {
            ("Vitrine's ledger or backup", "Restore it under Settings.")
        }
        _ if start.starts_with('{') && start.contains("\"version\"") => {
            ("a settings file", SETTINGS)
        }
        _ if start.starts_with('{')
            || start
                .strip_prefix('[')
                .is_some_and(|rest| rest.trim_start().starts_with(['{', ']'])) =>
        {
            ("JSON, but no whole IIIF collection or manifest", WANTED)
        }
        _ => return Ok(false),
    };
    Err(Error::WrongKind(kind, advice))
}
