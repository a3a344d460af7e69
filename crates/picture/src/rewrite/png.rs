//! PNG: a row of chunks.

use super::{Piece, keep};
use crate::directory::orientation_in;
use crate::exif::exif;
use crate::input::Input;
use crate::{Caption, Error, Fingerprint, Prepared};

/// The pixels, and what says which colours they are.
const KEPT: [&[u8; 4]; 10] = [
    b"PLTE", b"tRNS", b"IDAT", b"IEND", b"iCCP", b"sRGB", b"gAMA", b"cHRM", b"cICP", b"sBIT",
];
/// The signature and the header chunk.
const HEAD: u64 = 33;

pub(crate) fn png(input: &Input, caption: &Caption) -> Result<Prepared, Error> {
    let mut reader = input.reader(8..input.length());
    if reader.array()? != *b"\0\0\0\x0dIHDR" {
        return Err(Error::Damaged);
    }
    let size = (
        u32::from_be_bytes(reader.array()?),
        u32::from_be_bytes(reader.array()?),
    );
    reader.skip(HEAD - reader.position())?;
    let (mut body, mut orientation) = (Vec::new(), None);
    loop {
        let start = reader.position();
        let (length, kind) = (
            u64::from(u32::from_be_bytes(reader.array()?)),
            reader.array()?,
        );
        reader.skip(length + 4)?;
        if KEPT.contains(&&kind) {
            keep(&mut body, start..reader.position());
        }
        match &kind {
            b"eXIf" => orientation = orientation_in(input.bytes(start + 8, length)?),
            b"IEND" => break,
            _ => {}
        }
    }
    let exif = exif(orientation, caption).map(|exif| chunk(b"eXIf", &[&exif]));
    let xmp = caption
        .xmp()
        .map(|xmp| chunk(b"iTXt", &[b"XML:com.adobe.xmp\0\0\0\0\0", &xmp]));
    // PNG has no place for IPTC. This is where ImageMagick and ExifTool keep it.
    let iptc = caption.iptc().map(|iptc| {
        let digits: String = iptc.iter().map(|byte| format!("{byte:02x}")).collect();
        chunk(
            b"tEXt",
            &[format!(
                "Raw profile type iptc\0\nIPTC profile\n{:8}\n{digits}\n",
                iptc.len()
            )
            .as_bytes()],
        )
    });
    let added = Piece::New([exif, xmp, iptc].into_iter().flatten().flatten().collect());
    let pieces = Vec::from_iter([Piece::Kept(0..HEAD), added].into_iter().chain(body));
    Ok(Prepared {
        fingerprint: Fingerprint::of_parts(input, super::kept(&pieces))?,
        pieces,
        extension: "png",
        size,
    })
}

fn chunk(kind: &[u8; 4], content: &[&[u8]]) -> Vec<u8> {
    let checked = [&kind[..], &content.concat()].concat();
    [
        &(checked.len() as u32 - 4).to_be_bytes()[..],
        &checked,
        &crc32fast::hash(&checked).to_be_bytes(),
    ]
    .concat()
}
