//! Faxes that are written code by code, with runs of no length.

use std::process::Command;

use fastrand::Rng;
use vitrine_picture::{Outcome, Request, prepare};
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;

/// `codes` are zeros and ones, with spaces for the reader.
fn group_4(width: u32, height: u32, codes: &str) -> Vec<u8> {
    let bits = Vec::from_iter(codes.bytes().filter(|bit| *bit != b' '));
    let byte = |bits: &[u8]| {
        bits.iter()
            .enumerate()
            .map(|(at, bit)| (bit - b'0') << (7 - at))
            .sum()
    };
    let strip: Vec<u8> = bits.chunks(8).map(byte).collect();
    let tags = [
        (256_u16, width),
        (257, height),
        (259, 4),
        (262, 0),
        (273, 86),
        (279, strip.len() as u32),
    ];
    let entries = tags.map(|(tag, value)| {
        [
            &tag.to_le_bytes()[..],
            b"\x04\0\x01\0\0\0",
            &value.to_le_bytes(),
        ]
        .concat()
    });
    [
        &b"II*\0\x08\0\0\0\x06\0"[..],
        &entries.concat(),
        &[0; 4],
        &strip,
    ]
    .concat()
}

/// With `#` for black.
fn pixels(file: &Vec<u8>) -> Option<String> {
    let request = Request {
        limit: 5000,
        ..Request::default()
    };
    let Outcome::Ready(prepared) = prepare(file, &request).ok()? else {
        return None;
    };
    let mut decoder = JpegDecoder::new(ZCursor::new(prepared.assemble(file)));
    let levels = decoder.decode().unwrap();
    let channels = decoder.output_colorspace()?.num_components();
    Some(
        levels
            .iter()
            .step_by(channels)
            .map(|level| if *level < 128 { '#' } else { '.' })
            .collect(),
    )
}

#[test]
fn a_row_may_be_coded_against_runs_of_no_length() {
    // No white and no black, two white and three black, and the rest.
    // The second row begins as the first does, with no white, and so says again where its black begins.
    let first = "001 00110101 0000110111  001 0111 10  1";
    assert_eq!(
        pixels(&group_4(
            8,
            2,
            &format!("{first} 1 001 0000110111 0111 1 1")
        ))
        .unwrap(),
        "..###...".repeat(2)
    );
    assert_eq!(pixels(&group_4(8, 2, first)), None);
}

#[test]
#[ignore = "scripts/test-peers runs it"]
fn any_codes_give_the_pixels_that_libtiff_gives() {
    let codes = [
        "1",
        "1",
        "1",
        "1",
        "011",
        "010",
        "000011",
        "000010",
        "0001",
        "001 00110101 0000110111",
        "001 0000110111 00110101",
        "001 0111 10",
        "001 00110101 11",
        "001 0111 0000110111",
        "001 11 0111",
    ];
    let (folder, random) = (tempfile::TempDir::new().unwrap(), &mut Rng::with_seed(4));
    let path = folder.path().join("fax.tif");
    let mut compared = 0;
    while compared < 150 {
        let chosen = String::from_iter((0..14).map(|_| random.choice(codes).unwrap()));
        let file = group_4(40, 4, &(chosen.clone() + &"1".repeat(120)));
        let Some(ours) = pixels(&file) else { continue };
        std::fs::write(&path, file).unwrap();
        let output = Command::new("convert")
            .arg(&path)
            .args(["-depth", "8", "gray:-"])
            .output()
            .unwrap();
        let theirs = String::from_iter(
            output
                .stdout
                .iter()
                .map(|level| if *level < 128 { '#' } else { '.' }),
        );
        assert_eq!(
            ours,
            theirs,
            "{chosen}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        compared += 1;
    }
}

#[test_with::path(../shared/cases/files)]
#[test]
fn the_shared_cases_are_a_black_square() {
    for name in ["group4-empty-runs.tif", "group4-empty-runs-refused.tif"] {
        let file = std::fs::read(format!(
            "{}/../../../shared/cases/files/{name}",
            env!("CARGO_MANIFEST_DIR")
        ))
        .unwrap();
        let pixels = pixels(&file).unwrap();
        assert_eq!(pixels.matches('#').count(), 300 * 300, "{name}");
        assert_eq!(pixels.matches(&"#".repeat(300)).count(), 300, "{name}");
    }
}
