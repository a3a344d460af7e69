//! The Collections screen: from an address to a list of ticked records.

mod address;
mod card;
mod connection;
mod records;
mod shelf;
mod sidebar;

use leptos::prelude::*;

use crate::parts::{live, memo, when};
use crate::state::app;

pub fn screen() -> AnyView {
    let listing = app().listing;
    let shows_records = memo(move || listing.origin.read().is_some() && !listing.is_browsing.get());
    view! {
        {when(move || shows_records.get(), records::records)}
        {when(move || !shows_records.get(), || view! { {address::address()} {live(shelf::shelf)} }.into_any())}
    }
    .into_any()
}
