//! How a TIFF's samples are arranged and compressed.

use crate::Error;
use crate::directory::Directory;

const MAX_SIDE: u32 = 100_000;
const MAX_PIXELS: u64 = 1_000_000_000;
const MAX_SAMPLES: usize = 8;
/// The most strips or tiles that are open at once, each with its decompressor.
const MAX_OPEN_CHUNKS: usize = 2_048;

const WIDTH: u16 = 256;
const HEIGHT: u16 = 257;
const BITS_PER_SAMPLE: u16 = 258;
const COMPRESSION: u16 = 259;
const PHOTOMETRIC: u16 = 262;
const FILL_ORDER: u16 = 266;
const STRIP_OFFSETS: u16 = 273;
const SAMPLES_PER_PIXEL: u16 = 277;
const ROWS_PER_STRIP: u16 = 278;
const STRIP_BYTE_COUNTS: u16 = 279;
const PLANAR_CONFIGURATION: u16 = 284;
const T4_OPTIONS: u16 = 292;
const PREDICTOR: u16 = 317;
const TILE_WIDTH: u16 = 322;
const TILE_LENGTH: u16 = 323;
const TILE_OFFSETS: u16 = 324;
const TILE_BYTE_COUNTS: u16 = 325;
const SAMPLE_FORMAT: u16 = 339;
const JPEG_TABLES: u16 = 347;

pub(super) struct Layout {
    pub(super) width: usize,
    pub(super) height: usize,
    pub(super) bits: usize,
    pub(super) samples: usize,
    /// The same as `samples` if each sample has chunks of its own, or else 1.
    pub(super) planes: usize,
    pub(super) photometric: Photometric,
    pub(super) compression: Compression,
    pub(super) is_little_endian: bool,
    /// The bits of each stored byte are in reverse order.
    pub(super) is_bit_reversed: bool,
    /// Each sample is stored as its difference from the one to its left.
    pub(super) has_predictor: bool,
    /// A chunk is a strip or a tile.
    pub(super) chunk_width: usize,
    pub(super) chunk_height: usize,
    pub(super) offsets: Vec<u64>,
    /// It may be shorter than `offsets`: old writers left it out.
    pub(super) lengths: Vec<u64>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Photometric {
    WhiteIsZero,
    BlackIsZero,
    Rgb,
    Palette,
    Cmyk,
    /// Only with JPEG compression, whose decoder makes RGB of it.
    YCbCr,
}

pub(super) enum Compression {
    None,
    Lzw,
    Deflate,
    PackBits,
    /// With the tables that all chunks share, if they do.
    Jpeg(Vec<u8>),
    Fax(Fax),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fax {
    RunLengths,
    Group3,
    Group3InTwoDimensions,
    Group4,
}

impl Layout {
    pub(super) fn read(directory: &Directory) -> Result<Self, Error> {
        let number = |tag, default: u64| {
            Ok::<_, Error>(
                directory
                    .number(tag)?
                    .unwrap_or(default)
                    .min(u32::MAX.into()) as usize,
            )
        };
        let (width, height) = (number(WIDTH, 0)?, number(HEIGHT, 0)?);
        let (bits, samples) = (number(BITS_PER_SAMPLE, 1)?, number(SAMPLES_PER_PIXEL, 1)?);
        if width.max(height) > MAX_SIDE as usize {
            return Err(Error::TooWide(MAX_SIDE));
        } else if width as u64 * height as u64 > MAX_PIXELS {
            return Err(Error::TooManyPixels(MAX_PIXELS));
        }
        let compression = compression(directory)?;
        let is_tiled = directory.number(TILE_WIDTH)?.is_some();
        let layout = Self {
            width,
            height,
            bits,
            samples,
            planes: if number(PLANAR_CONFIGURATION, 1)? == 2 {
                samples
            } else {
                1
            },
            photometric: photometric(directory, &compression)?,
            is_little_endian: directory.is_little_endian,
            is_bit_reversed: number(FILL_ORDER, 1)? == 2
                && !matches!(compression, Compression::Jpeg(_)),
            has_predictor: number(PREDICTOR, 1)? == 2
                && matches!(compression, Compression::Lzw | Compression::Deflate),
            compression,
            chunk_width: number(TILE_WIDTH, width as u64)?,
            chunk_height: if is_tiled {
                number(TILE_LENGTH, 0)?
            } else {
                number(ROWS_PER_STRIP, u64::MAX)?.min(height)
            },
            offsets: directory.numbers(if is_tiled {
                TILE_OFFSETS
            } else {
                STRIP_OFFSETS
            })?,
            lengths: directory.numbers(if is_tiled {
                TILE_BYTE_COUNTS
            } else {
                STRIP_BYTE_COUNTS
            })?,
        };
        if directory
            .numbers(SAMPLE_FORMAT)?
            .iter()
            .any(|format| !matches!(format, 1 | 4))
        {
            return Err(Error::Unsupported("signed or floating-point samples"));
        } else if !matches!(bits, 1 | 2 | 4 | 8 | 16)
            || directory
                .numbers(BITS_PER_SAMPLE)?
                .iter()
                .any(|each| *each != bits as u64)
        {
            return Err(Error::Unsupported(
                "other than 1, 2, 4, 8 or 16 bits a sample",
            ));
        }
        layout.check()?;
        Ok(layout)
    }

    pub(super) fn chunks_across(&self) -> usize {
        self.width.div_ceil(self.chunk_width)
    }

    pub(super) fn chunks_down(&self) -> usize {
        self.height.div_ceil(self.chunk_height)
    }

    /// The samples that a chunk holds of each pixel.
    pub(super) fn chunk_samples(&self) -> usize {
        self.samples / self.planes
    }

    pub(super) fn chunk_row_bytes(&self) -> usize {
        (self.chunk_width * self.chunk_samples() * self.bits).div_ceil(8)
    }

    fn check(&self) -> Result<(), Error> {
        let sides = [self.width, self.height, self.chunk_width, self.chunk_height];
        let fits_its_compression = match self.compression {
            Compression::Fax(_) => self.bits == 1 && self.samples == 1,
            Compression::Jpeg(_) => self.bits == 8,
            _ => !self.has_predictor || self.bits >= 8,
        };
        if sides
            .iter()
            .any(|side| !(1..=MAX_SIDE as usize).contains(side))
            || self.samples == 0
            || !fits_its_compression
        {
            Err(Error::Damaged)
        } else if self.samples > MAX_SAMPLES {
            Err(Error::Unsupported("more than eight channels"))
        } else if self.chunks_across() * self.planes > MAX_OPEN_CHUNKS {
            Err(Error::Unsupported("very many narrow tiles"))
        } else if self.offsets.len() < self.chunks_across() * self.planes * self.chunks_down() {
            Err(Error::Damaged)
        } else {
            Ok(())
        }
    }
}

fn compression(directory: &Directory) -> Result<Compression, Error> {
    Ok(match directory.number(COMPRESSION)?.unwrap_or(1) {
        1 => Compression::None,
        2 => Compression::Fax(Fax::RunLengths),
        3 if directory
            .number(T4_OPTIONS)?
            .is_some_and(|options| options & 1 == 1) =>
        {
            Compression::Fax(Fax::Group3InTwoDimensions)
        }
        3 => Compression::Fax(Fax::Group3),
        4 => Compression::Fax(Fax::Group4),
        5 => Compression::Lzw,

        7 => Compression::Jpeg(directory.bytes(JPEG_TABLES)?.unwrap_or_default()),
        8 | 32946 => Compression::Deflate,
        32773 => Compression::PackBits,
        code => return Err(Error::Unsupported(name_of_compression(code))),
    })
}

fn name_of_compression(code: u64) -> &'static str {
    match code {
        6 => "the old kind of JPEG compression",
        9 | 10 | 34661 => "JBIG compression",
        32766 => "NeXT compression",
        32771 => "word-aligned fax compression",
        32809 => "ThunderScan compression",
        32895..=32898 => "IT8 compression",
        32908 | 32909 => "Pixar's compression",
        32947 => "Kodak DCS compression",
        33003..=33005 | 34712 => "JPEG 2000 compression",
        34676 | 34677 => "SGI Log compression",
        34718..=34720 => "Microsoft Document Imaging's compression",
        34887 => "LERC compression",
        34925 => "LZMA compression",
        50000 => "Zstandard compression",
        50001 => "WebP compression",
        50002 | 52546 => "JPEG XL compression",
        _ => "an unknown kind of compression",
    }
}

fn photometric(directory: &Directory, compression: &Compression) -> Result<Photometric, Error> {
    Ok(match (directory.number(PHOTOMETRIC)?, compression) {
        (Some(0), _) | (None, Compression::Fax(_)) => Photometric::WhiteIsZero,
        (Some(1), _) => Photometric::BlackIsZero,
        (Some(2), _) => Photometric::Rgb,
        (Some(3), _) => Photometric::Palette,
        (Some(5), _) => Photometric::Cmyk,
        (Some(6), Compression::Jpeg(_)) if directory.number(PLANAR_CONFIGURATION)? != Some(2) => {
            Photometric::YCbCr
        }
        (Some(6), _) => return Err(Error::Unsupported("YCbCr colours")),
        (Some(8..=10), _) => return Err(Error::Unsupported("Lab colours")),
        (Some(_), _) => return Err(Error::Unsupported("a rare kind of colours")),
        (None, _) => return Err(Error::Damaged),
    })
}
