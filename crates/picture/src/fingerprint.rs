//! Tells whether two photos are the very same picture, whatever credit was written into each.

use std::io::BufRead;
use std::ops::Range;

use crc32fast::Hasher;
use serde::{Deserialize, Serialize};

use crate::Error;
use crate::input::Input;

/// The length and the CRC-32 of a photo's bytes less its metadata, in hexadecimal digits. The ledger stores it.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Fingerprint(pub String);

impl Fingerprint {
    pub(crate) fn of(bytes: &[u8]) -> Self {
        Self::new(bytes.len() as u64, crc32fast::hash(bytes))
    }

    pub(crate) fn of_parts(
        input: &Input,
        parts: impl Iterator<Item = Range<u64>>,
    ) -> Result<Self, Error> {
        let (mut length, mut hasher) = (0, Hasher::new());
        for range in parts {
            let mut reader = input.reader(range);
            while let bytes @ [_, ..] = reader.fill_buf()? {
                hasher.update(bytes);
                let count = bytes.len();
                length += count as u64;
                reader.consume(count);
            }
        }
        Ok(Self::new(length, hasher.finalize()))
    }

    fn new(length: u64, checksum: u32) -> Self {
        Self(format!("{length:x}-{checksum:08x}"))
    }
}
