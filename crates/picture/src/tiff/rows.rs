//! Puts a TIFF's rows together from its strips or tiles, at one byte a sample.

use std::io::Read;

use super::chunks;
use super::layout::Layout;
use crate::Error;
use crate::input::Input;

/// Gives each row from the top, with the samples of each pixel side by side.
/// Samples of fewer than 8 bits keep their values, and those of 16 are scaled down.
pub(super) async fn each_row<'a>(
    input: &'a Input<'a>,
    layout: &Layout,
    mut take: impl FnMut(&[u8]),
) -> Result<(), Error> {
    let (across, down) = (layout.chunks_across(), layout.chunks_down());
    let (mut stored, mut unpacked) = (vec![0; layout.chunk_row_bytes()], Vec::new());
    let mut row = vec![0; layout.width * layout.samples];
    for band in 0..down {
        let rows = layout
            .chunk_height
            .min(layout.height - band * layout.chunk_height);
        let mut open = Vec::new();
        for plane in 0..layout.planes {
            for column in 0..across {
                open.push((
                    plane,
                    column,
                    chunks::open(input, layout, (plane * down + band) * across + column, rows)?,
                ));
            }
        }
        for _ in 0..rows {
            for (plane, column, chunk) in &mut open {
                chunk.read_exact(&mut stored)?;
                let samples = unpack(layout, &mut stored, &mut unpacked);
                let place = &mut row[*column * layout.chunk_width * layout.samples + *plane..];
                if layout.planes == 1 {
                    // A tile may reach past the picture's right edge.
                    let length = place.len().min(samples.len());
                    place[..length].copy_from_slice(&samples[..length]);
                } else {
                    for (place, sample) in place.iter_mut().step_by(layout.samples).zip(samples) {
                        *place = *sample;
                    }
                }
            }
            take(&row);
            input.pause_if_due().await;
        }
    }
    Ok(())
}

fn unpack<'a>(layout: &Layout, stored: &'a mut [u8], unpacked: &'a mut Vec<u8>) -> &'a [u8] {
    let (step, bits) = (layout.chunk_samples(), layout.bits);
    unpacked.clear();
    match bits {
        8 => {
            if layout.has_predictor {
                for at in step..stored.len() {
                    stored[at] = stored[at].wrapping_add(stored[at - step]);
                }
            }
            return stored;
        }
        16 => {
            let decode = |pair: [u8; 2]| {
                if layout.is_little_endian {
                    u16::from_le_bytes(pair)
                } else {
                    u16::from_be_bytes(pair)
                }
            };
            let mut values = Vec::from_iter(stored.as_chunks().0.iter().map(|pair| decode(*pair)));
            if layout.has_predictor {
                for at in step..values.len() {
                    values[at] = values[at].wrapping_add(values[at - step]);
                }
            }
            unpacked.extend(
                values
                    .iter()
                    .map(|value| ((u32::from(*value) + 128) / 257) as u8),
            );
        }
        _ => {
            let sample =
                |at: usize| stored[at * bits / 8] >> (8 - bits - at * bits % 8) & ((1 << bits) - 1);
            unpacked.extend((0..layout.chunk_width * step).map(sample));
        }
    }
    unpacked
}
