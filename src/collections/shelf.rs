//! The repository's collections, each with a cover picture.

use leptos::prelude::*;
use vitrine_app::Command;
use vitrine_app::state::ConnectionState;

use super::connection_panel::ConnectionPanel;
use crate::browser::page;
use crate::parts::{Hint, Picture, Show, TextField, VirtualList};
use crate::store::{use_commands, use_state};

#[component]
pub fn Shelf(connection: Memo<ConnectionState>) -> impl IntoView {
    let query = RwSignal::new(String::new());
    let found = use_state(move |app| app.find_collections(&query.read()));
    view! {
        <ConnectionPanel />
        <div class="heading">
            <h2>{move || connection.read().collection_count.clone()}</h2>
            <Show when=move || connection.read().can_search>
                <TextField
                    id="find-collection"
                    label="Find a collection"
                    value=query
                    on_change=move |text| query.set(text)
                />
            </Show>
        </div>
        <VirtualList
            class="shelf"
            label="Collections"
            column_width=230.0
            count=move || found.read().len()
            let:at
            let:was_seen
        >
            <CollectionCard position=move || found.read().get(at).copied() was_seen />
        </VirtualList>
        <Show when=move || found.read().is_empty()>
            <Hint text="No collection has that in its title." />
        </Show>
    }
}

#[component]
fn CollectionCard(
    #[prop(into)] position: Signal<Option<usize>>,
    was_seen: Signal<bool>,
) -> impl IntoView {
    let send = use_commands();
    let card = use_state(move |app| {
        position
            .get()
            .and_then(|at| app.collection_card(at))
            .unwrap_or_default()
    });
    let alias = Memo::new(move |_| card.read().alias.clone());
    Effect::new(move || {
        if was_seen.get() {
            send.run(Command::WantCover(alias.get()));
        }
    });
    let open = move |_| {
        send.run(Command::OpenCollection(alias.get()));
        page::go_to_top();
    };
    view! {
        <div class="card">
            <Picture thumbnail=move || card.read().cover.clone().filter(|_| was_seen.get()) />
            <button type="button" class="title" on:click=open>
                {move || card.read().title.clone()}
            </button>
            <ShowLet some=move || card.read().on_flickr.clone() let:counts>
                <span class="badge good">{counts}</span>
            </ShowLet>
            <ShowLet some=move || card.read().news.clone() let:news>
                <span class="badge doubtful">{news}</span>
            </ShowLet>
            <span class="about">{move || card.read().description.clone()}</span>
        </div>
    }
}
