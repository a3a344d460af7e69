//! The team folder, and the name by which colleagues know the user's decisions.

use leptos::prelude::*;
use vitrine_app::Command;

use crate::parts::{Controls, TextField};
use crate::store::{App, use_commands, use_state};

#[component]
pub fn Team() -> impl IntoView {
    let (send, team) = (use_commands(), use_state(App::team));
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
            <TextField
                id="author"
                label="Your name"
                hint="History shows it beside what you decide from now on."
                when_done=true
                value=move || team.read().author.clone()
                on_change=move |name| send.run(Command::NameAuthor(name))
            />
        </section>
    }
}
