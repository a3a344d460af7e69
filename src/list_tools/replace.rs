//! The form of "Find and replace".

use leptos::prelude::*;
use vitrine_app::{Command, Replacement};

use crate::browser::page;
use crate::parts::{Checkbox, Hint, PhotoEntry, TextField, numbered};
use crate::store::{App, use_commands, use_state};

#[component]
pub fn ReplaceForm(dialog: &'static str) -> impl IntoView {
    let (send, state, examples) = (
        use_commands(),
        use_state(App::corrections),
        use_state(App::replacements),
    );
    let typed = RwSignal::new(Replacement::default());
    Effect::new(move || send.run(Command::Find(typed.get())));
    page::focus("find");
    let find = move |replacement: Replacement| typed.set(replacement);
    let replace = move |_| {
        send.run(Command::ReplaceAll);
        page::set_dialog(dialog, false);
    };
    view! {
        <div class="row">
            <TextField
                id="find"
                label="Find"
                value=move || typed.get().find
                on_change=move |text| find(Replacement {
                    find: text,
                    ..typed.get()
                })
            />
            <TextField
                id="with"
                label="Replace with"
                value=move || typed.get().with
                on_change=move |with| find(Replacement { with, ..typed.get() })
            />
        </div>
        <Checkbox
            label="Capitals must match"
            checked=move || typed.read().minds_capitals
            on_change=move |minds_capitals| find(Replacement {
                minds_capitals,
                ..typed.get()
            })
        />
        <div class="actions">
            <button
                type="button"
                class="primary"
                disabled=move || !state.read().can_replace
                on:click=replace
            >
                "Replace all"
            </button>
            <span aria-live="polite">{move || state.read().found.clone()}</span>
        </div>
        <Hint text="The catalogue is not changed, and you can undo this." />
        <ul class="entries">
            <For each=move || numbered(&examples.read()) key=Clone::clone let((_, photo))>
                <PhotoEntry photo />
            </For>
        </ul>
    }
}
