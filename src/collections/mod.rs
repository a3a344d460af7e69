//! The Collections screen: from an address to a list of ticked records.

mod address;
mod connection_panel;
mod correcting;
mod record_card;
mod records;
mod sheet;
mod shelf;
mod sidebar;
mod table;
mod toolbar;

use leptos::prelude::*;
use vitrine_app::Command;

use self::address::Welcome;
use self::records::Records;
use self::shelf::Shelf;
use crate::parts::{CommandButton, Show};
use crate::store::{App, use_state};

#[component]
pub fn CollectionsScreen() -> impl IntoView {
    let connection = use_state(App::connection);
    view! {
        <Show when=move || connection.read().shows_records>
            <Records connection />
        </Show>
        <Show when=move || !connection.read().shows_records>
            <Welcome connection />
            <ShowLet some=move || connection.read().way_back.clone() let:label>
                <CommandButton class="quiet" command=Command::ShowRecords label />
            </ShowLet>
            <Show when=move || connection.read().collection_count.is_some()>
                <Shelf connection />
            </Show>
        </Show>
    }
}
