//! JPEG: a row of segments, with the coded pixels after each start of a scan.

use std::io::BufRead;

use super::{Piece, keep};
use crate::directory::orientation_in;
use crate::exif::exif;
use crate::input::{Input, Reader};
use crate::{Caption, Error, Fingerprint, Prepared};

const START: [u8; 2] = [0xff, 0xd8];
const END: u8 = 0xd9;
const SCAN: u8 = 0xda;
const EXIF: &[u8] = b"Exif\0\0";

pub(crate) fn jpeg(input: &Input, caption: &Caption) -> Result<Prepared, Error> {
    let mut reader = input.reader(2..input.length());
    let (mut jfif, mut body, mut orientation, mut size, mut has_scan) =
        (Vec::new(), Vec::new(), None, None, false);
    let mut marker = next_marker(&mut reader)?;
    while marker != END {
        let start = reader.position() - 2;
        let length = u16::from_be_bytes(reader.array()?)
            .checked_sub(2)
            .ok_or(Error::Damaged)?;
        let content = input.bytes(reader.position(), length.into())?;
        reader.skip(length.into())?;
        let whole = start..reader.position();
        match (marker, content.as_slice()) {
            // The resolution stays, and the thumbnail goes.
            (0xe0, [b'J', b'F', b'I', b'F', 0, ..]) if content.len() >= 12 => {
                jfif = segment(0xe0, &[&content[..12], &[0, 0]])
            }
            (0xe1, _) if let Some(exif) = content.strip_prefix(EXIF) => {
                orientation = orientation.or_else(|| orientation_in(exif.to_vec()))
            }
            (0xe2, _) if content.starts_with(b"ICC_PROFILE\0") => keep(&mut body, whole),
            // It says which colours the channels stand for.
            (0xee, [b'A', b'd', b'o', b'b', b'e', ..]) if content.len() >= 12 => {
                body.push(Piece::New(segment(0xee, &[&content[..12]])))
            }
            // Tables, and the interval between restarts.
            (0xc4 | 0xcc | 0xdb | 0xdd | SCAN, _) => keep(&mut body, whole),
            (0xc0..=0xcf, &[_, h1, h0, w1, w0, ..]) if size.is_none() => {
                size = Some((
                    u16::from_be_bytes([w1, w0]).into(),
                    u16::from_be_bytes([h1, h0]).into(),
                ));
                keep(&mut body, whole);
            }
            (0xc0..=0xcf | 0xd8, _) => return Err(Error::Damaged),
            _ => {}
        }
        let (is_scan, after_segment) = (marker == SCAN, reader.position());
        marker = next_marker(&mut reader)?;
        if is_scan {
            has_scan = true;
            keep(&mut body, after_segment..reader.position() - 2);
        }
    }
    // What follows the end, such as a camera's second picture, is left out.
    keep(&mut body, reader.position() - 2..reader.position());
    let head = Piece::New([&START[..], &jfif, &jpeg_metadata(orientation, caption)].concat());
    let pieces = Vec::from_iter([head].into_iter().chain(body));
    Ok(Prepared {
        fingerprint: Fingerprint::of_parts(input, super::kept(&pieces))?,
        pieces,
        extension: "jpg",
        size: size.filter(|_| has_scan).ok_or(Error::Damaged)?,
    })
}

/// The segments that hold the orientation and the caption.
pub(crate) fn jpeg_metadata(orientation: Option<u8>, caption: &Caption) -> Vec<u8> {
    let exif = exif(orientation, caption).map(|exif| segment(0xe1, &[EXIF, &exif]));
    let xmp = caption
        .xmp()
        .map(|xmp| segment(0xe1, &[b"http://ns.adobe.com/xap/1.0/\0", &xmp]));
    let iptc = caption.iptc().map(|iptc| {
        let (length, padding) = ((iptc.len() as u32).to_be_bytes(), &[0][..iptc.len() % 2]);
        segment(
            0xed,
            &[
                b"Photoshop 3.0\x008BIM\x04\x04\0\0",
                &length,
                &iptc,
                padding,
            ],
        )
    });
    [exif, xmp, iptc].into_iter().flatten().flatten().collect()
}

fn segment(marker: u8, content: &[&[u8]]) -> Vec<u8> {
    let content = content.concat();
    [
        &[0xff, marker][..],
        &(content.len() as u16 + 2).to_be_bytes(),
        &content,
    ]
    .concat()
}

/// Moves past the next marker that starts a segment or ends the picture, and gives its code.
fn next_marker(reader: &mut Reader) -> Result<u8, Error> {
    let mut is_after_ff = false;
    loop {
        let bytes = reader.fill_buf()?;
        let first = *bytes.first().ok_or(Error::Damaged)?;
        // In coded pixels, FF is followed by a zero or by a restart.
        if is_after_ff && !matches!(first, 0 | 1 | 0xd0..=0xd7 | 0xff) {
            reader.consume(1);
            return Ok(first);
        }
        let found = memchr::memchr(0xff, bytes);
        let passed = found.map_or(bytes.len(), |at| at + 1);
        is_after_ff = found.is_some();
        reader.consume(passed);
    }
}
