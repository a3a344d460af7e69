//! Tells what a download is from its first bytes, since servers mislabel them.

/// What the bytes turned out to be.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Content {
    /// A format that Flickr takes, by extension, with its width and height where they could be read.
    Picture(&'static str, Option<(u32, u32)>),
    /// A picture that Flickr refuses but a browser can convert.
    Convertible,
    /// Something else, in words.
    Other(&'static str),
    Empty,
    /// Probably an error page.
    Unknown,
}

pub(super) fn sniff(head: &[u8]) -> Content {
    let number = |at: usize, length: usize| {
        Some(
            head.get(at..at + length)?
                .iter()
                .fold(0, |sum, &byte| sum << 8 | u32::from(byte)),
        )
    };
    let little = |at: usize| Some(u32::from((number(at, 2)? as u16).swap_bytes()));
    match head {
        [] => Content::Empty,
        [0xff, 0xd8, 0xff, ..] => Content::Picture("jpg", jpeg_size(head)),
        [0x89, b'P', b'N', b'G', ..] => Content::Picture("png", number(16, 4).zip(number(20, 4))),
        [b'G', b'I', b'F', b'8', ..] => Content::Picture("gif", little(6).zip(little(8))),
        [b'I', b'I', 42, 0, ..] | [b'M', b'M', 0, 42, ..] => {
            Content::Picture("tif", tiff_size(head))
        }
        [
            b'R',
            b'I',
            b'F',
            b'F',
            _,
            _,
            _,
            _,
            b'W',
            b'E',
            b'B',
            b'P',
            ..,
        ]
        | [b'B', b'M', _, _, _, _, 0, 0, 0, 0, ..] => Content::Convertible,
        [b'%', b'P', b'D', b'F', ..] => Content::Other(PDF),
        [b'I', b'D', b'3', ..]
        | [0xff, 0xe0..=0xff, ..]
        | [b'O', b'g', b'g', b'S', ..]
        | [b'R', b'I', b'F', b'F', ..] => Content::Other(SOUND),
        [_, _, _, _, b'f', b't', b'y', b'p', ..] => Content::Other(VIDEO),
        [_, _, _, _, b'j', b'P', ..] => Content::Other("a JPEG 2000 file"),
        _ => Content::Unknown,
    }
}

fn jpeg_size(head: &[u8]) -> Option<(u32, u32)> {
    let mut rest = head.get(2..)?;
    loop {
        rest = match *rest {
            [0xff, 0xff, ..] => &rest[1..],
            [
                0xff,
                0xc0..=0xc3 | 0xc5..=0xc7 | 0xc9..=0xcb | 0xcd..=0xcf,
                _,
                _,
                _,
                h1,
                h0,
                w1,
                w0,
                ..,
            ] => {
                return Some((
                    u16::from_be_bytes([w1, w0]).into(),
                    u16::from_be_bytes([h1, h0]).into(),
                ));
            }
            [0xff, _, high, low, ..] => {
                rest.get(2 + usize::from(u16::from_be_bytes([high, low]))..)?
            }
            _ => return None,
        };
    }
}

/// `None` where the directory stands after the pixels, and so beyond `head`.
fn tiff_size(head: &[u8]) -> Option<(u32, u32)> {
    let number = |at: usize, length: usize| {
        let bytes = head.get(at..)?.get(..length)?.iter();
        let join = |sum: u32, byte: &u8| sum << 8 | u32::from(*byte);
        Some(match head[0] {
            b'I' => bytes.rev().fold(0, join),
            _ => bytes.fold(0, join),
        })
    };
    let directory = number(4, 4)? as usize;
    let count = number(directory, 2)? as usize;
    let side = |tag: u32| {
        let entry = (0..count)
            .map(|index| directory + 2 + 12 * index)
            .find(|&entry| number(entry, 2) == Some(tag))?;
        let is_short = number(entry + 2, 2)? == 3;
        number(entry + 8, if is_short { 2 } else { 4 })
    };
    side(256).zip(side(257))
}

const SOUND: &str = "an audio recording";
const VIDEO: &str = "a video";
const PDF: &str = "a PDF document";

/// What a file with this extension is, unless it may be a picture.
pub(super) fn other_kind(extension: &str) -> Option<&'static str> {
    match extension.to_ascii_lowercase().as_str() {
        "mp3" | "wav" | "m4a" | "wma" | "aif" | "aiff" | "ogg" | "flac" | "ra" | "ram" | "aac" => {
            Some(SOUND)
        }
        "mp4" | "m4v" | "mov" | "avi" | "wmv" | "mpg" | "mpeg" | "flv" | "webm" | "rm" | "mkv" => {
            Some(VIDEO)
        }
        "pdf" | "pdfpage" => Some(PDF),
        "url" => Some("a link to another site"),
        "doc" | "docx" | "txt" | "rtf" | "xml" | "htm" | "html" | "xls" | "xlsx" | "csv"
        | "ppt" | "pptx" | "zip" | "epub" => Some("a document"),
        _ => None,
    }
}

/// What a file of this media type is, unless it may be a picture.
pub(super) fn other_media(media_type: &str) -> Option<&'static str> {
    match media_type.split_once('/')? {
        ("image", _) | (_, "octet-stream") => None,
        ("audio", _) => Some(SOUND),
        ("video", _) => Some(VIDEO),
        (_, "pdf") => Some(PDF),
        _ => Some("a document"),
    }
}
