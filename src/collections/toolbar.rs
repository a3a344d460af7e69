//! The search, the choice of what is shown, and the selection.

use leptos::prelude::*;
use vitrine_app::state::SelectionState;
use vitrine_app::{Command, Preference, Screen};

use super::correcting::{EditSelected, FindAndReplace};
use crate::parts::{
    CommandButton, Controls, CorrectionsOutcome, Hint, Select, Show, TextField, Warning,
    WithheldNotice,
};
use crate::store::use_commands;

#[component]
pub fn Toolbar(selection: Memo<SelectionState>) -> impl IntoView {
    let send = use_commands();
    let layout = move |(label, is_table): (&'static str, bool)| {
        view! {
            <button
                type="button"
                aria-pressed=move || (selection.read().shows_table == is_table).to_string()
                on:click=move |_| send.run(Command::Prefer(Preference::Table, is_table))
            >
                {label}
            </button>
        }
    };
    let has_selected = move || selection.read().has_selected;
    view! {
        <div class="toolbar">
            <TextField
                id="search"
                label="Search"
                placeholder="Search"
                value=move || selection.read().query.clone()
                on_change=move |query| send.run(Command::Search(query))
            />
            <Select
                id="search-field"
                label="Within"
                options=move || selection.read().search_fields.clone()
                value=move || selection.read().search_field.clone()
                on_change=move |field| send.run(Command::SearchIn(field))
            />
            <Select
                id="view"
                label="Show"
                options=move || selection.read().views.clone()
                value=move || selection.read().view
                on_change=move |view| send.run(Command::ShowView(view))
            />
            <div class="actions tools-of-list">
                <div class="switch">{[("Pictures", false), ("Table", true)].map(layout)}</div>
                <FindAndReplace />
            </div>
            <div class="actions selection-bar" role="group" aria-label="Selection">
                <CommandButton command=Command::SelectAll label="Select all" />
                <Show when=has_selected>
                    <CommandButton
                        class="quiet"
                        command=Command::ClearSelection
                        label="Clear selection"
                    />
                </Show>
                <span class="count" aria-live="polite">
                    {move || selection.read().counts.clone()}
                </span>
                <div class="actions onward">
                    <EditSelected can_edit=move || selection.read().can_edit />
                    <Controls controls=move || selection.read().actions.clone() />
                    <a class="button primary" href=Screen::LookOver.href()>
                        "Next: look over"
                    </a>
                </div>
            </div>
        </div>
        <CorrectionsOutcome />
        <WithheldNotice />
        <Warning text=move || selection.read().warning.clone() />
        <Hint text=move || selection.read().partial.map(str::to_owned) />
        <Hint text=move || selection.read().left_out.clone() />
    }
}
