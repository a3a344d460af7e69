//! Writes a block of EXIF, which is a TIFF with no pixels: an orientation, a date and a place.

use crate::Caption;

const ORIENTATION: u16 = 0x112;
const EXIF_DIRECTORY: u16 = 0x8769;
const GPS_DIRECTORY: u16 = 0x8825;
const EXIF_VERSION: u16 = 0x9000;
const DATE_TIME_ORIGINAL: u16 = 0x9003;

const BYTE: u16 = 1;
const TEXT: u16 = 2;
const SHORT: u16 = 3;
const LONG: u16 = 4;
const FRACTION: u16 = 5;
const UNDEFINED: u16 = 7;

/// A tag, its type, how many values it has, and their bytes.
struct Entry(u16, u16, u32, Vec<u8>);

/// `None` if there is nothing to write.
pub(crate) fn exif(orientation: Option<u8>, caption: &Caption) -> Option<Vec<u8>> {
    let mut block = b"MM\0*\0\0\0\0".to_vec();
    let mut main = Vec::from_iter(
        orientation.map(|orientation| Entry(ORIENTATION, SHORT, 1, vec![0, orientation])),
    );
    if let Some(taken) = &caption.taken {
        let entries = [
            Entry(EXIF_VERSION, UNDEFINED, 4, b"0232".into()),
            text(DATE_TIME_ORIGINAL, &taken.replace('-', ":")),
        ];
        main.push(Entry(
            EXIF_DIRECTORY,
            LONG,
            1,
            append_directory(&mut block, &entries).into(),
        ));
    }
    if let Some((latitude, longitude)) = caption.place {
        let entries = [
            Entry(0, BYTE, 4, vec![2, 3, 0, 0]),
            text(1, if latitude < 0.0 { "S" } else { "N" }),
            angle(2, latitude),
            text(3, if longitude < 0.0 { "W" } else { "E" }),
            angle(4, longitude),
        ];
        main.push(Entry(
            GPS_DIRECTORY,
            LONG,
            1,
            append_directory(&mut block, &entries).into(),
        ));
    }
    let start = append_directory(&mut block, &main);
    block[4..8].copy_from_slice(&start);
    (!main.is_empty()).then_some(block)
}

/// Gives the directory's offset. Values of more than four bytes follow it; all those here have an even length.
fn append_directory(block: &mut Vec<u8>, entries: &[Entry]) -> [u8; 4] {
    let start = block.len();
    let (values_start, mut values) = (start + 2 + 12 * entries.len() + 4, Vec::new());
    block.extend((entries.len() as u16).to_be_bytes());
    for Entry(tag, kind, count, bytes) in entries {
        block.extend(
            [
                &tag.to_be_bytes()[..],
                &kind.to_be_bytes(),
                &count.to_be_bytes(),
            ]
            .concat(),
        );
        if bytes.len() <= 4 {
            block.extend(bytes.iter().chain(&[0; 4]).take(4));
        } else {
            block.extend(((values_start + values.len()) as u32).to_be_bytes());
            values.extend(bytes);
        }
    }
    block.extend([0; 4].iter().chain(values));
    (start as u32).to_be_bytes()
}

fn text(tag: u16, text: &str) -> Entry {
    Entry(
        tag,
        TEXT,
        text.len() as u32 + 1,
        [text.as_bytes(), &[0]].concat(),
    )
}

/// Degrees, minutes and seconds, the last in ten-thousandths.
fn angle(tag: u16, degrees: f64) -> Entry {
    let parts = (degrees.abs() * 36_000_000.0).round() as u64;
    let fractions = [
        parts / 36_000_000,
        1,
        parts / 600_000 % 60,
        1,
        parts % 600_000,
        10_000,
    ];
    Entry(
        tag,
        FRACTION,
        3,
        fractions
            .map(|number| (number as u32).to_be_bytes())
            .concat(),
    )
}
