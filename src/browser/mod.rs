//! Everything that touches the browser. No other module uses web-sys or gloo-net.

pub mod database;
pub mod files;
mod flickr;
mod http;
mod js;
pub mod locks;
pub mod page;
mod panic;
mod repository;
pub mod storage;
pub mod time;

pub use self::flickr::{FlickrLink, stamp};
pub use self::http::site_file;
pub use self::panic::report_panics;
pub use self::repository::{Browser, ObjectUrl};
pub use web_sys::Blob;
