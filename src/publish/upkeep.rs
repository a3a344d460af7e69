//! The actions on photos that are already on Flickr. Each leads to a review.

use leptos::prelude::*;
use vitrine_app::Command;
use vitrine_app::state::AUDIENCES;
use vitrine_flickr::Visibility;

use crate::parts::{CommandButton, Folded, Hint, Select, labelled};
use crate::store::{use_commands, use_state};

#[component]
pub fn Upkeep(#[prop(into)] about_update: Signal<Option<String>>) -> impl IntoView {
    let send = use_commands();
    let audience = RwSignal::new(Visibility::default());
    let change_privacy = move |_| send.run(Command::ReviewVisibility(audience.get()));
    view! {
        <section class="panel">
            <h2>"Already on Flickr"</h2>
            <p>{about_update}</p>
            <div class="actions">
                <CommandButton command=Command::ReviewUpdate label="Update" />
                <CommandButton command=Command::ReviewUpdateOfAll label="Update all collections" />
            </div>
            <Release />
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

#[component]
fn Release() -> impl IntoView {
    let (send, last) = (
        use_commands(),
        use_state(|app| app.release_size()).get_untracked(),
    );
    let count = RwSignal::new(Some(last));
    let outlook = use_state(move |app| app.release_outlook(count.get()?));
    let release = move |event: leptos::ev::SubmitEvent| {
        event.prevent_default();
        count
            .get()
            .into_iter()
            .for_each(|count| send.run(Command::ReviewRelease(count)));
    };
    view! {
        <form class="inline release" on:submit=release>
            <div class="field">
                <label for="how-many">"How many"</label>
                <input
                    id="how-many"
                    type="number"
                    min="1"
                    required
                    value=last
                    on:input=move |event| count.set(event_target_value(&event).parse().ok())
                />
            </div>
            <button type="submit">"Release the next"</button>
        </form>
        <Hint text=move || outlook.get() />
    }
}
