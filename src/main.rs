//! Vitrine's page: a folder for each screen, `state` for what they share, `browser` for all I/O.

mod browser;
mod collections;
mod panic_report;
mod parts;
mod publish;
mod rules;
mod settings;
mod shell;
mod state;
mod words;

use leptos::prelude::*;

fn main() {
    browser::report_panics();
    mount_to_body(|| {
        state::start();
        shell::Shell
    });
}
