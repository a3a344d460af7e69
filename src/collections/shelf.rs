//! The repository's collections, each with a cover picture.

use std::sync::Arc;

use leptos::prelude::*;
use vitrine_harvest::Connection;

use super::connection;
use crate::parts::{Text, Window, button, hint, live, memo, picture};
use crate::state::app;
use crate::state::listing::Origin;
use crate::words::{count, shortened};

/// With more collections than this, they can be searched.
const FEW: usize = 12;

pub fn shelf() -> AnyView {
    let listing = app().listing;
    let back = listing
        .origin
        .read()
        .as_ref()
        .filter(|origin| origin.site().is_none())
        .map(|origin| format!("Back to {}", origin.title()));
    let back = back.map(|label| button("quiet", label, move || listing.show_records()));
    let collections = app()
        .repository
        .connection()
        .map(|connection| untrack(|| collections(connection)));
    view! { {back} {collections} }.into_any()
}

fn collections(connection: Arc<Connection>) -> AnyView {
    let (total, connection) = (connection.collections.len(), StoredValue::new(connection));
    let query = RwSignal::new(String::new());
    let found = memo(move || {
        let (query, connection) = (query.get().trim().to_lowercase(), connection.get_value());
        let matches = |at: &usize| {
            [
                &connection.collections[*at].title,
                &connection.collections[*at].alias,
            ]
            .iter()
            .any(|text| text.to_lowercase().contains(&query))
        };
        (0..total).filter(matches).collect::<Vec<_>>()
    });
    let entry = move |at: usize, was_seen: Signal<bool>| {
        (move || {
            found
                .read()
                .get(at)
                .map(|at| card(connection.get_value(), *at, was_seen))
        })
        .into_any()
    };
    let list = Window {
        class: "shelf",
        label: "Collections",
        count: Signal::derive(move || found.read().len()),
        column: 230.0,
        entry: Arc::new(entry),
    };
    view! {
        {connection::panel()}
        <div class="heading">
            <h2>{count(total, "collection")}</h2>
            {(total > FEW).then(|| Text::new("find-collection", "Find a collection", move || query.get(), move |text| query.set(text)).view())}
        </div>
        {list.view()}
        {live(move || found.read().is_empty().then(|| hint("No collection has that in its title.")))}
    }
    .into_any()
}

fn card(connection: Arc<Connection>, at: usize, was_seen: Signal<bool>) -> AnyView {
    let collection = connection.collections[at].clone();
    let (title, about, alias) = (
        collection.title.clone(),
        shortened(&collection.description, 200),
        StoredValue::new(collection.alias.clone()),
    );
    Effect::new(move || {
        if was_seen.get() {
            app().repository.want_cover(alias.get_value());
        }
    });
    let cover = memo(move || {
        app()
            .repository
            .cover(&alias.read_value())
            .filter(|_| was_seen.get())
    });
    let open = move |_| {
        app().listing.open(Origin::Repository {
            site: connection.site.clone().into(),
            collection: collection.clone(),
        });
        crate::browser::page::scroll_to_top();
        crate::browser::page::focus("main");
    };
    view! {
        <div class="card">
            {live(move || picture(cover.get()))}
            <button type="button" class="title" on:click=open>{title}</button>
            <span class="about">{about}</span>
        </div>
    }
    .into_any()
}
