//! Vitrine's page: a folder for each screen, `state` for what they share, `browser` for all I/O.

mod browser;
mod collections;
mod parts;
mod publish;
mod rules;
mod settings;
mod shell;
mod state;
mod words;

use leptos::prelude::*;

use crate::browser::page;

fn main() {
    // A panic's message may quote the data at hand, which could be a key, so only its place is shown.
    std::panic::set_hook(Box::new(|panic| {
        let file = panic.location().map(|at| {
            (
                at.file()
                    .rsplit_once("src/")
                    .map_or(at.file(), |(_, file)| file),
                at.line(),
            )
        });
        page::show_crash(
            &file.map_or_else(String::new, |(file, line)| format!("{file}, line {line}")),
        );
    }));
    page::started();
    mount_to_body(|| {
        state::start();
        shell::Shell
    });
}
