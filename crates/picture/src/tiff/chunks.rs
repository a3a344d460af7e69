//! Opens one strip or tile as a stream of its decompressed bytes.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use weezl::decode::Configuration;
use weezl::{BitOrder, LzwStatus};
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use super::fax;
use super::layout::{Compression, Layout, Photometric};
use crate::Error;
use crate::input::Input;

/// JPEG and fax chunks are decoded whole. One row of them may come to so many bytes.
const MAX_DECODED: u64 = 256 << 20;

/// `rows` is how many of the chunk's rows lie within the picture.
pub(super) fn open<'a>(
    input: &'a Input<'a>,
    layout: &Layout,
    number: usize,
    rows: usize,
) -> Result<Box<dyn Read + 'a>, Error> {
    let start = layout.offsets[number];
    let stored = input.reader(
        start..start.saturating_add(layout.lengths.get(number).copied().unwrap_or(u64::MAX)),
    );
    let mut stored: Box<dyn BufRead> = if layout.is_bit_reversed {
        Box::new(BufReader::new(BitReversed(stored)))
    } else {
        Box::new(stored)
    };
    Ok(match &layout.compression {
        Compression::None => stored,
        Compression::Deflate => Box::new(flate2::bufread::ZlibDecoder::new(stored)),
        Compression::Lzw => {
            // Before version 5 of the format, the codes were packed from the other end, as the first one shows.
            let kind = match stored.fill_buf()? {
                [0, second, ..] if second & 1 == 1 => Configuration::new(BitOrder::Lsb, 8),
                _ => Configuration::with_tiff_size_switch(BitOrder::Msb, 8),
            };
            let decoder = kind.with_yield_on_full_buffer(true).build();
            Box::new(Lzw { stored, decoder })
        }
        Compression::PackBits => Box::new(PackBits {
            stored,
            repeated: None,
            left: 0,
        }),
        Compression::Jpeg(tables) => {
            Box::new(Cursor::new(jpeg(tables, whole(stored, layout)?, layout)?))
        }
        Compression::Fax(kind) => {
            let bitmap = fax::decode(*kind, &whole(stored, layout)?, layout.chunk_width, rows);
            Box::new(Cursor::new(bitmap.ok_or(Error::Damaged)?))
        }
    })
}

fn whole(stored: impl Read, layout: &Layout) -> Result<Vec<u8>, Error> {
    let row_bytes =
        layout.chunk_row_bytes() as u64 * (layout.chunks_across() * layout.planes) as u64;
    if row_bytes * layout.chunk_height as u64 > MAX_DECODED {
        return Err(Error::Unsupported(
            "JPEG or fax compression in strips of over 256 MB",
        ));
    }
    let mut bytes = Vec::new();
    stored.take(MAX_DECODED).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn jpeg(tables: &[u8], mut stream: Vec<u8>, layout: &Layout) -> Result<Vec<u8>, Error> {
    // Both are JPEG streams, with a marker at each end. The tables go after the stream's first.
    if let Some(tables) = tables
        .get(2..tables.len().saturating_sub(2))
        .filter(|_| stream.len() >= 2)
    {
        stream.splice(2..2, tables.iter().copied());
    }
    // A last strip may be coded at its full height, and a height rounded up to whole blocks.
    let options = DecoderOptions::default()
        .set_max_width(layout.chunk_width)
        .set_max_height(layout.chunk_height + 16)
        .set_strict_mode(true);
    let mut decoder = JpegDecoder::new_with_options(ZCursor::new(stream), options);
    decoder.decode_headers().map_err(|_| Error::Damaged)?;
    // The TIFF's tags say what the channels are. The decoder would guess.
    let space = match layout.photometric {
        Photometric::YCbCr => ColorSpace::RGB,
        _ => decoder.input_colorspace().ok_or(Error::Damaged)?,
    };
    if decoder.dimensions().map(|(width, _)| width) != Some(layout.chunk_width)
        || space.num_components() != layout.chunk_samples()
    {
        return Err(Error::Damaged);
    }
    decoder.set_options(options.jpeg_set_out_colorspace(space));
    decoder.decode().map_err(|_| Error::Damaged)
}

struct BitReversed<R>(R);

impl<R: Read> Read for BitReversed<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let count = self.0.read(out)?;
        for byte in &mut out[..count] {
            *byte = byte.reverse_bits();
        }
        Ok(count)
    }
}

struct Lzw<R> {
    stored: R,
    decoder: weezl::decode::Decoder,
}

impl<R: BufRead> Read for Lzw<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        loop {
            let step = self.decoder.decode_bytes(self.stored.fill_buf()?, out);
            self.stored.consume(step.consumed_in);
            let is_over = matches!(step.status.map_err(io::Error::other)?, LzwStatus::Done);
            if step.consumed_out > 0 || step.consumed_in == 0 || is_over {
                return Ok(step.consumed_out);
            }
        }
    }
}

struct PackBits<R> {
    stored: R,
    /// The byte that the present run repeats. With none, the run is copied.
    repeated: Option<u8>,
    left: usize,
}

impl<R: BufRead> PackBits<R> {
    fn byte(&mut self) -> io::Result<u8> {
        let mut byte = [0];
        self.stored.read_exact(&mut byte).map(|()| byte[0])
    }
}

impl<R: BufRead> Read for PackBits<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        while self.left == 0 {
            (self.repeated, self.left) = match self.byte()? {
                128 => continue,
                code @ ..128 => (None, usize::from(code) + 1),
                code => (Some(self.byte()?), 257 - usize::from(code)),
            };
        }
        let wanted = out.len().min(self.left);
        let count = match self.repeated {
            Some(byte) => io::repeat(byte).read(&mut out[..wanted])?,
            None => self.stored.read(&mut out[..wanted])?,
        };
        self.left -= count;
        Ok(count)
    }
}
