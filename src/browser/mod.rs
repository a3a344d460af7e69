//! Everything that touches the browser. No other module uses web-sys or gloo-net.

mod database;
mod dropping;
mod files;
mod folders;
mod http;
mod js;
mod locks;
mod network;
pub mod page;
mod panic;
mod patterns;
mod pictures;
mod readers;
mod storage;
mod time;
mod turns;
mod web;
mod window;
mod workers;

pub use self::dropping::on_drop;
pub use self::files::{ChosenFiles, chosen_files};
pub use self::panic::report_panics;
pub use self::patterns::provide_patterns;
pub use self::storage::on_storage_change;
pub use self::window::{fragment, on_chance_of_news, on_fragment_change, on_hiding, query};

/// The app's platform. Each of its traits is implemented in a module beside this one.
pub struct Browser {
    on_change: Box<dyn Fn()>,
}

impl Browser {
    /// `on_change` is called whenever the app's state is to be read again.
    pub fn new(on_change: impl Fn() + 'static) -> Self {
        Self {
            on_change: Box::new(on_change),
        }
    }
}
