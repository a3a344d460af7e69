//! Generated pictures: what an item's master shows, and JPEGs of it at any size.

mod canvas;
mod finish;
mod motifs;
mod reprint;
mod scenes;

use std::{
    collections::HashMap,
    hash::{DefaultHasher, Hasher},
    sync::{Arc, LazyLock, Mutex, OnceLock},
};

use jpeg_encoder::{ColorType, Encoder};
use serde::Deserialize;
use tiny_skia::Pixmap;

pub use self::reprint::Reprint;

/// Larger pictures are painted at this size and stretched.
const LONGEST_PAINTED: u32 = 1400;
const MAX_PIXELS: u64 = 100_000_000;
const MAX_CACHED: usize = 256;
/// The start of a JPEG's fourth quantisation table.
const SPARE_TABLE: &[u8] = b"\xff\xdb\0\x43\x03";
const TABLE_LENGTH: usize = 64;
/// A comment, such as a careful client leaves out.
const STAFF_NOTE: &[u8] = b"\xff\xfe\0\x11FILE-STAFF-NOTE";
const MASTER_SIZES: [(u32, u32); 6] = [
    (1600, 1100),
    (3000, 2000),
    (1200, 900),
    (640, 480),
    (1800, 2700),
    (2000, 1400),
];

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Master {
    pub size: (u32, u32),
    pub scene: Scene,
    pub finish: Finish,
    pub lettering: String,
    pub reprint: Reprint,
    seed: u64,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Scene {
    Docks,
    Town,
    Lighthouse,
    Regatta,
    Mountains,
    Viaduct,
    /// The back of a postcard.
    Card,
    /// A page of print.
    Text,
    /// The back of a postcard on which nobody has written.
    Blank,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Finish {
    Colour,
    Sepia,
    Silver,
    Poster,
}

impl Master {
    /// A picture that no other item has.
    pub fn varied(alias: &str, pointer: u32) -> Self {
        let seed = alias.bytes().map(u64::from).sum::<u64>() * 1000 + u64::from(pointer);
        Self {
            seed,
            ..Self::stock(pointer)
        }
    }

    /// One of six pictures, so that thousands of items cost six paintings.
    pub fn stock(pointer: u32) -> Self {
        use Scene::{Docks, Lighthouse, Mountains, Regatta, Town, Viaduct};
        let index = pointer as usize % MASTER_SIZES.len();
        Self {
            size: MASTER_SIZES[index],
            scene: [Docks, Town, Mountains, Regatta, Lighthouse, Viaduct][index],
            finish: Finish::Colour,
            lettering: String::new(),
            reprint: Reprint::default(),
            seed: index as u64,
        }
    }
}

/// What is needed to render one JPEG.
pub struct JpegSpec {
    master: Master,
    size: (u32, u32),
    /// The part of `size` that is kept, from the top left.
    pub window: (u32, u32),
    pub padded_to: usize,
    label: String,
}

type Cache = HashMap<(Master, (u32, u32), (u32, u32)), Arc<OnceLock<Option<Vec<u8>>>>>;
static CACHE: LazyLock<Mutex<Cache>> = LazyLock::new(Mutex::default);

impl JpegSpec {
    pub fn new(master: &Master, size: (u32, u32), label: String) -> Self {
        Self {
            master: master.clone(),
            size,
            window: size,
            padded_to: 0,
            label,
        }
    }

    /// The label and the padding are added afterwards, so the picture itself can be shared. Both outlast the removal
    /// of metadata: the label is a quantisation table that nothing uses, and the padding follows the coded pixels.
    pub fn jpeg(&self) -> Option<Vec<u8>> {
        let slot = {
            let mut cache = CACHE.lock().ok()?;
            if cache.len() >= MAX_CACHED {
                cache.clear();
            }
            cache
                .entry((self.master.clone(), self.size, self.window))
                .or_default()
                .clone()
        };
        let plain = slot.get_or_init(|| self.encode()).as_ref()?;
        // The JFIF header has to stay first.
        let (head, rest) = plain.split_at_checked(20)?;
        let mut jpeg = Vec::with_capacity(self.padded_to.max(plain.len() + 100));
        jpeg.extend_from_slice(head);
        let cropped = if self.window == self.size {
            ""
        } else {
            " cropped"
        };
        let mut table = format!("{}{cropped}", self.label).into_bytes();
        table.resize(TABLE_LENGTH, b'\n');
        jpeg.extend([SPARE_TABLE, &table, STAFF_NOTE].concat());
        let (body, end) = rest.split_at_checked(rest.len().checked_sub(2)?)?;
        jpeg.extend_from_slice(body);
        jpeg.resize(jpeg.len().max(self.padded_to.saturating_sub(end.len())), 0);
        jpeg.extend_from_slice(end);
        Some(jpeg)
    }

    fn encode(&self) -> Option<Vec<u8>> {
        let (width, height) = (
            u16::try_from(self.window.0).ok()?,
            u16::try_from(self.window.1).ok()?,
        );
        if u64::from(width) * u64::from(height) > MAX_PIXELS {
            return None;
        }
        let shrink = self.size.0.max(self.size.1).div_ceil(LONGEST_PAINTED);
        let painting = finish::paint(
            &self.master,
            self.size.0.div_ceil(shrink),
            self.size.1.div_ceil(shrink),
        )?;
        let pixels = enlarge(&painting, shrink as usize, width.into(), height.into());
        let (pixels, width, height) = self.master.reprint.apply(pixels, width, height);
        let mut jpeg = Vec::new();
        Encoder::new(&mut jpeg, 84)
            .encode(&pixels, width, height, ColorType::Rgba)
            .ok()?;
        Some(jpeg)
    }
}

fn enlarge(painting: &Pixmap, factor: usize, width: usize, height: usize) -> Vec<u8> {
    let mut pixels = Vec::with_capacity(width * (height + factor) * 4);
    let mut wide = Vec::new();
    for row in painting
        .data()
        .chunks_exact(painting.width() as usize * 4)
        .take(height.div_ceil(factor))
    {
        wide.clear();
        for pixel in row.as_chunks::<4>().0 {
            wide.resize(wide.len() + factor, *pixel);
        }
        for _ in 0..factor {
            pixels.extend_from_slice(wide[..width].as_flattened());
        }
    }
    pixels.truncate(width * height * 4);
    pixels
}

/// The label of a JPEG that the sandbox made and nobody has encoded anew.
pub fn label_in(jpeg: &[u8]) -> Option<String> {
    let start = jpeg
        .windows(SPARE_TABLE.len())
        .take(100_000)
        .position(|bytes| bytes == SPARE_TABLE)?;
    let text = jpeg.get(start + SPARE_TABLE.len()..)?.get(..TABLE_LENGTH)?;
    String::from_utf8(text.split(|byte| *byte == b'\n').next()?.to_vec()).ok()
}

pub fn checksum(bytes: &[u8]) -> u64 {
    let mut hasher = DefaultHasher::new();
    hasher.write(bytes);
    hasher.finish()
}
