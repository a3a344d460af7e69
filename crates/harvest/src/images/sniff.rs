//! Tells what a download is from its first bytes, since servers mislabel them.

use super::file_kind::FileKind;

/// What the bytes turned out to be.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Content {
    /// With its width and height where they could be read. A TIFF may keep them after its pixels.
    Picture(Option<(u32, u32)>),
    Other(FileKind),
    Empty,
    /// Probably an error page.
    Unknown,
}

pub(super) fn sniff(head: &[u8]) -> Content {
    let is_picture = match head {
        [0xff, 0xd8, 0xff, ..] | [0x89, b'P', b'N', b'G', ..] | [b'G', b'I', b'F', b'8', ..] => {
            true
        }
        [b'I', b'I', 42 | 43, 0, ..]
        | [b'M', b'M', 0, 42 | 43, ..]
        | [b'B', b'M', _, _, _, _, 0, 0, 0, 0, ..] => true,
        _ => {
            head.starts_with(b"RIFF") && head.get(8..12) == Some(b"WEBP")
                || head.get(4..11) == Some(b"ftypavi")
        }
    };
    match head {
        [] => Content::Empty,
        _ if is_picture => Content::Picture(
            imagesize::blob_size(head)
                .ok()
                .map(|size| (size.width as u32, size.height as u32)),
        ),
        [b'%', b'P', b'D', b'F', ..] => Content::Other(FileKind::Pdf),
        [b'I', b'D', b'3', ..]
        | [0xff, 0xe0..=0xff, ..]
        | [b'O', b'g', b'g', b'S', ..]
        | [b'R', b'I', b'F', b'F', ..] => Content::Other(FileKind::Sound),
        [_, _, _, _, b'f', b't', b'y', b'p', b'h', b'e', ..]
        | [_, _, _, _, b'f', b't', b'y', b'p', b'm', _, b'f', b'1', ..] => {
            Content::Other(FileKind::Heic)
        }
        [_, _, _, _, b'f', b't', b'y', b'p', ..] => Content::Other(FileKind::Video),
        [_, _, _, _, b'j', b'P', ..] | [0xff, 0x4f, 0xff, 0x51, ..] => {
            Content::Other(FileKind::Jpeg2000)
        }
        _ => Content::Unknown,
    }
}

/// What a file with this extension is, unless it may be a picture.
pub(crate) fn non_image_by_extension(extension: &str) -> Option<FileKind> {
    match extension.to_ascii_lowercase().as_str() {
        "mp3" | "wav" | "m4a" | "wma" | "aif" | "aiff" | "ogg" | "flac" | "ra" | "ram" | "aac" => {
            Some(FileKind::Sound)
        }
        "mp4" | "m4v" | "mov" | "avi" | "wmv" | "mpg" | "mpeg" | "flv" | "webm" | "rm" | "mkv" => {
            Some(FileKind::Video)
        }
        "pdf" | "pdfpage" => Some(FileKind::Pdf),
        "url" => Some(FileKind::Link),
        "doc" | "docx" | "txt" | "rtf" | "xml" | "htm" | "html" | "xls" | "xlsx" | "csv"
        | "ppt" | "pptx" | "zip" | "epub" => Some(FileKind::Document),
        _ => None,
    }
}

/// What a file of this media type is, unless it may be a picture.
pub(super) fn non_image_by_media_type(media_type: &str) -> Option<FileKind> {
    match media_type.split_once('/')? {
        ("image", _) | (_, "octet-stream") => None,
        ("audio", _) => Some(FileKind::Sound),
        ("video", _) => Some(FileKind::Video),
        (_, "pdf") => Some(FileKind::Pdf),
        _ => Some(FileKind::Document),
    }
}
