//! The actions on photos that are already on Flickr. Each leads to a review.

use leptos::prelude::*;
use vitrine_app::Command;
use vitrine_app::state::AUDIENCES;
use vitrine_flickr::Visibility;

use crate::parts::{CommandButton, Folded, Select, labelled};
use crate::store::use_commands;

#[component]
pub fn Upkeep(#[prop(into)] about_update: Signal<Option<String>>) -> impl IntoView {
    let send = use_commands();
    let audience = RwSignal::new(Visibility::default());
    let change_privacy = move |_| send.run(Command::ReviewVisibility(audience.get()));
    view! {
        <section class="panel">
            <h2>"Already on Flickr"</h2>
            <p>{about_update}</p>
            <CommandButton command=Command::ReviewUpdate label="Update" />
            <Folded summary="Change who sees the selected photos, or take them off Flickr">
                <div class="inline">
                    <Select
                        id="new-audience"
                        label="Who can see them"
                        options=labelled(&AUDIENCES)
                        value=move || audience.get()
                        on_change=move |visibility| audience.set(visibility)
                    />
                    <button type="button" on:click=change_privacy>
                        "Change privacy"
                    </button>
                </div>
                <div class="actions">
                    <CommandButton command=Command::ReviewUndoAdoption label="Undo adoption…" />
                    <CommandButton
                        class="danger"
                        command=Command::ReviewDelete
                        label="Delete from Flickr…"
                    />
                </div>
            </Folded>
        </section>
    }
}
