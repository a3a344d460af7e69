//! The search, the choice of what is shown, and the selection.

use leptos::prelude::*;
use vitrine_app::state::SelectionState;
use vitrine_app::{Command, Screen};

use crate::parts::{CommandButton, Hint, Select, TextField};
use crate::store::use_commands;

#[component]
pub fn Toolbar(selection: Memo<SelectionState>) -> impl IntoView {
    let send = use_commands();
    view! {
        <div class="toolbar">
            <TextField
                id="search"
                label="Search"
                value=move || selection.read().query.clone()
                on_change=move |query| send.run(Command::Search(query))
            />
            <Select
                id="view"
                label="Show"
                options=move || selection.read().views.clone()
                value=move || selection.read().view
                on_change=move |view| send.run(Command::ShowView(view))
            />
            <div class="actions">
                <CommandButton command=Command::SelectAll label="Select all" />
                <CommandButton
                    class="quiet"
                    command=Command::ClearSelection
                    label="Clear selection"
                />
            </div>
            <div class="actions onward">
                <span class="count" aria-live="polite">
                    {move || selection.read().counts.clone()}
                </span>
                <a class="button primary" href=Screen::Publish.href()>
                    "Next: Flickr"
                </a>
            </div>
        </div>
        <Hint text=move || selection.read().left_out.clone() />
    }
}
