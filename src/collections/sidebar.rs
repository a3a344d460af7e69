//! Beside an open list: the way to the other collections, and to other records altogether.

use leptos::prelude::*;

use super::address;
use crate::parts::{button, live};
use crate::state::app;
use crate::state::listing::Origin;

/// So many collections are named here, around the open one. The rest are under "All collections".
const NEARBY: usize = 10;

/// `error` is where a file that cannot be opened is reported.
pub fn sidebar(error: RwSignal<Option<String>>) -> AnyView {
    view! {
        <section class="sidebar" aria-label="Other records">
            {button("quiet back", "All collections", || app().listing.browse())}
            {live(nearby)}
            {address::form("")}
            {address::saved_records(error)}
        </section>
    }
    .into_any()
}

fn nearby() -> Option<AnyView> {
    let (connection, origin) = (app().repository.connection()?, app().listing.origin.get()?);
    let is_from_here = origin.site() == Some(&connection.site);
    let open = connection
        .collections
        .iter()
        .position(|collection| is_from_here && collection.alias == origin.alias());
    let first = open
        .unwrap_or(0)
        .saturating_sub(NEARBY / 2)
        .min(connection.collections.len().saturating_sub(NEARBY));
    let entries = connection.collections.iter().enumerate().skip(first).take(NEARBY).map(|(at, collection)| {
        let origin = Origin::Repository { site: connection.site.clone().into(), collection: collection.clone() };
        let choose = move |_| {
            app().listing.open(origin.clone());
            crate::browser::page::focus("main");
        };
        view! { <li><button type="button" aria-current=(open == Some(at)).then_some("true") on:click=choose>{collection.title.clone()}</button></li> }
    });
    Some(view! { <ul>{entries.collect_view()}</ul> }.into_any())
}
