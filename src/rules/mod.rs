//! The Rules screen: the rules on one side, and on the other the photo page that they make.

mod arrange;
mod batch;
mod draft;
mod editor;
mod edits;
mod fields;
mod preview;
mod rule_set;
mod side;

use leptos::prelude::*;

use crate::parts::{button, live, memo, when};
use crate::state::app;
use crate::state::listing::Origin;
use crate::state::screen::Screen;

pub fn screen() -> AnyView {
    let has_records = memo(|| app().listing.len() > 0);
    let title = || {
        Some(app().listing.title())
            .filter(|title| !title.is_empty())
            .map(|title| format!(" for {title}"))
    };
    view! {
        <div class="heading">
            <div>
                <h1>"Rules" {live(title)}</h1>
                <p class="tally">"Rules turn a record into a photo's title, description and tags. The default ones suit most collections."</p>
            </div>
            {when(move || has_records.get(), batch::downloads)}
        </div>
        {when(move || has_records.get(), batch::check)}
        <div class="studio">
            <section class="showcase" aria-label="Preview">
                {when(move || has_records.get(), preview::preview)}
                {when(move || !has_records.get(), no_records)}
            </section>
            {editor::editor()}
        </div>
    }
    .into_any()
}

fn no_records() -> AnyView {
    view! {
        <div class="empty">
            <p>"Open some records to see what the rules make of them."</p>
            <div class="actions">
                <a class="button primary" href=Screen::Collections.href()>"Choose records"</a>
                {button("", "Try sample records", || app().listing.open(Origin::Samples))}
            </div>
        </div>
    }
    .into_any()
}
