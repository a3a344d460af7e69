//! The crate against ImageMagick, libtiff and ExifTool, and against damaged files.

#![expect(clippy::unwrap_used, reason = "a test may panic")]

mod fax;
mod peers;
mod properties;
mod reduction;
mod sketches;
