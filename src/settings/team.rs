//! The team folder.

use leptos::prelude::*;

use crate::parts::{Controls, Show};
use crate::store::{App, use_state};

#[component]
pub fn Team() -> impl IntoView {
    let team = use_state(App::team);
    view! {
        <section class="panel">
            <h2>"Team folder"</h2>
            <p>
                "In a folder on a shared or synced drive, your decisions reach your colleagues and outlive this "
                "computer. Everyone chooses the same folder. No key goes there."
            </p>
            <p class="hint" aria-live="polite">
                {move || team.read().status.clone()}
            </p>
            <Show when=move || !team.read().controls.is_empty()>
                <div class="actions">
                    <Controls controls=move || team.read().controls.clone() />
                </div>
            </Show>
        </section>
    }
}
