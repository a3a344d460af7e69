//! Vitrine's page. It shows the state of `vitrine_app::App` and passes commands on to it; it decides nothing.
//! There is a folder for each screen, `parts` for what they share, and `browser` for all I/O.

mod browser;
mod collections;
mod later_screens;
mod list_tools;
mod on_flickr;
mod parts;
mod publish;
mod rules;
mod settings;
mod shell;
mod store;

use leptos::prelude::*;

use crate::shell::Shell;

fn main() {
    browser::report_panics();
    mount_to_body(|| {
        store::provide_store();
        later_screens::provide_later_parts();
        view! { <Shell /> }
    });
}
