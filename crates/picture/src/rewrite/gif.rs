//! GIF: frames and extensions, each made of short blocks. It has a place for XMP, but none for IPTC.

use super::{Piece, keep};
use crate::input::{Input, Reader};
use crate::{Caption, Error, Fingerprint, Prepared};

const FRAME: u8 = 0x2c;
const EXTENSION: u8 = 0x21;
const END: u8 = 0x3b;
/// The extension with a frame's timing and transparency.
const CONTROL: u8 = 0xf9;
const APPLICATION: u8 = 0xff;
/// Looping, and the colour profile.
const KEPT_APPLICATIONS: [&[u8]; 2] = [b"\x0bNETSCAPE2.0", b"\x0bICCRGBG1012"];

pub(crate) fn gif(input: &Input, caption: &Caption) -> Result<Prepared, Error> {
    let mut reader = input.reader(6..input.length());
    let mut size = read_size(&mut reader)?;
    let [flags, _, _] = reader.array()?;
    skip_palette(&mut reader, flags)?;
    let mut pieces = vec![
        Piece::New(b"GIF89a".into()),
        Piece::Kept(6..reader.position()),
    ];
    loop {
        let start = reader.position();
        let is_kept = match reader.array()? {
            [FRAME] => {
                reader.skip(4)?;
                // Browsers show a frame whole even if it is larger than the file says that the picture is.
                let frame = read_size(&mut reader)?;
                size = (size.0.max(frame.0), size.1.max(frame.1));
                let [flags] = reader.array()?;
                skip_palette(&mut reader, flags)?;
                reader.skip(1)?;
                true
            }
            [EXTENSION] => match reader.array()? {
                [APPLICATION] => input
                    .bytes(reader.position(), 12)
                    .is_ok_and(|name| KEPT_APPLICATIONS.contains(&name.as_slice())),
                [label] => label == CONTROL,
            },
            [END] => break,
            _ => return Err(Error::Damaged),
        };
        while let [length @ 1..=255] = reader.array()? {
            reader.skip(length.into())?;
        }
        if is_kept {
            keep(&mut pieces, start..reader.position());
        }
    }
    if let Some(xmp) = caption.xmp() {
        // A reader that takes the text for blocks lands somewhere in this countdown, which leads it to the end.
        let countdown = Vec::from_iter([1].into_iter().chain((0..=255).rev()).chain([0]));
        pieces.push(Piece::New(
            [&b"\x21\xff\x0bXMP DataXMP"[..], &xmp, &countdown].concat(),
        ));
    }
    pieces.push(Piece::New(vec![END]));
    Ok(Prepared {
        fingerprint: Fingerprint::of_parts(input, super::kept(&pieces))?,
        pieces,
        extension: "gif",
        size,
    })
}

fn read_size(reader: &mut Reader) -> Result<(u32, u32), Error> {
    Ok((
        u16::from_le_bytes(reader.array()?).into(),
        u16::from_le_bytes(reader.array()?).into(),
    ))
}

fn skip_palette(reader: &mut Reader, flags: u8) -> Result<(), Error> {
    reader.skip(if flags & 0x80 == 0 {
        0
    } else {
        6 << (flags & 7)
    })
}
