//! The kinds of file that Flickr does not take as a photo.

use std::fmt;

/// `Display` gives the words that follow "This is".
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum FileKind {
    Sound,
    Video,
    Pdf,
    Document,
    Jpeg2000,
    Heic,
    Link,
    /// A compound object in a table that gives each of its pages a row.
    Compound,
    /// The source says only that it is no picture.
    Other,
}

impl FileKind {
    /// A further sentence, if there is a way to publish it after all.
    pub(super) fn advice(self) -> &'static str {
        match self {
            Self::Jpeg2000 | Self::Heic => {
                " Save a copy as JPEG or TIFF under the same name, and use that."
            }
            _ => "",
        }
    }
}

impl fmt::Display for FileKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Sound => "an audio recording",
            Self::Video => "a video",
            Self::Pdf => "a PDF document",
            Self::Document => "a document",
            Self::Jpeg2000 => "a JPEG 2000 file",
            Self::Heic => "a HEIC picture",
            Self::Link => "a link to another site",
            Self::Compound => "a compound object whose pages are rows of their own",
            Self::Other => "audio, video or another kind of file",
        })
    }
}
