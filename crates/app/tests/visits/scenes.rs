//! What the tests' JPEGs show. In place of pixels, each has an address, from which a picture is made up here.

use std::hash::{DefaultHasher, Hash, Hasher};

use vitrine_picture::Sketch;

use crate::repository::JPEG_START;

/// A picture whose address has this in it is blank.
pub const BLANK: &str = "blank";
const SIDE: usize = 48;
const CELL: usize = 4;

pub fn jpeg(address: &str) -> Vec<u8> {
    [JPEG_START, address.as_bytes(), b"\xff\xd9"].concat()
}

/// Files of one name show the same, wherever they lie. CONTENTdm's are named by their pointers.
pub fn name_in(jpeg: &[u8]) -> String {
    let text = String::from_utf8_lossy(&jpeg[..jpeg.len() - 2]);
    match text.split_once("/full/") {
        Some((service, _)) => format!("{}.jpg", service.rsplit([':', '/']).next().unwrap()),
        None => text.rsplit('/').next().unwrap().to_owned(),
    }
}

pub fn sketch_of(jpeg: &[u8]) -> Sketch {
    let (name, mut hasher) = (name_in(jpeg), DefaultHasher::new());
    name.hash(&mut hasher);
    let mut random = fastrand::Rng::with_seed(hasher.finish());
    let levels = Vec::from_iter((0..SIDE * SIDE).map(|_| {
        if name.contains(BLANK) {
            230
        } else {
            random.u8(..)
        }
    }));
    Sketch::from_bytes(
        (0..SIDE * SIDE)
            .map(|at| levels[at / SIDE / CELL * SIDE + at % SIDE / CELL])
            .collect(),
    )
    .unwrap()
}
