//! What a browser has decoded, reduced.

use vitrine_picture::{Reduction, Request};
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;

#[test]
fn fine_lines_become_an_even_grey() {
    let request = Request {
        limit: 250,
        ..Request::default()
    };
    let mut reduction = Reduction::new(90, 610, &request);
    for y in 0..610 {
        let level = if y % 3 == 0 { 0 } else { 255 };
        reduction.push(&[level, level, level, 255].repeat(90));
    }
    let prepared = reduction.finish().unwrap();
    assert_eq!(prepared.size, (37, 250));
    let levels = JpegDecoder::new(ZCursor::new(prepared.assemble(&[])))
        .decode()
        .unwrap();
    let away_from_the_edges = &levels[levels.len() / 10..levels.len() * 9 / 10];
    assert!(
        away_from_the_edges
            .iter()
            .all(|level| level.abs_diff(170) <= 3)
    );
}
