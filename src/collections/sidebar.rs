//! Beside an open list: its facets, and the way to the other collections, and to other records altogether.

use leptos::prelude::*;
use vitrine_app::Command;
use vitrine_app::platform::FocusTarget;
use vitrine_app::state::{ConnectionState, ListState, NearbyCollection};

use super::address::{AddressForm, OpenSavedRecords};
use super::connection_panel::ConnectionPanel;
use crate::browser::page;
use crate::later_screens::{Later, Part};
use crate::parts::{CommandButton, Show, numbered};
use crate::store::{App, use_commands, use_state};

#[component]
pub fn Sidebar(connection: Memo<ConnectionState>, list: Memo<ListState>) -> impl IntoView {
    // What the panel found was about the last load, so each load gets a new one.
    let repository_load = move || list.with(|list| list.is_from_repository.then_some(list.load));
    let nearby = use_state(App::nearby_collections);
    view! {
        <section class="sidebar" aria-label="Beside the list">
            <CommandButton
                class="quiet back"
                command=Command::ShowCollections
                label="All collections"
            />
            <Later part=Part::Facets />
            <Show when=move || !nearby.read().is_empty()>
                <ul class="nearby">
                    <For
                        each=move || numbered(&nearby.read())
                        key=Clone::clone
                        let((_, collection))
                    >
                        <li>
                            <CollectionButton collection />
                        </li>
                    </For>
                </ul>
            </Show>
            <AddressForm connection />
            <OpenSavedRecords />
            <For each=repository_load key=|load| *load let(_)>
                <ConnectionPanel />
            </For>
        </section>
    }
}

#[component]
fn CollectionButton(collection: NearbyCollection) -> impl IntoView {
    let NearbyCollection {
        alias,
        title,
        is_open,
    } = collection;
    let send = use_commands();
    let open = move |_| {
        send.run(Command::OpenCollection(alias.clone()));
        page::focus(page::focus_id(FocusTarget::Content));
    };
    view! {
        <button type="button" aria-current=is_open.then_some("true") on:click=open>
            {title}
        </button>
    }
}
