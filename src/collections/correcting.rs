//! The dialogs that correct many records at once.

use leptos::ev::SubmitEvent;
use leptos::prelude::*;
use vitrine_app::state::CorrectionsState;
use vitrine_app::{Command, Replacement};
use vitrine_rules::Field;

use crate::browser::page;
use crate::parts::{
    Checkbox, Dialog, Hint, PhotoEntry, Select, Show, TextField, ValueInput, numbered,
};
use crate::store::{App, use_commands, use_state};

/// The button for "Edit…". Its form is built anew at each opening, so that no earlier text is applied by mistake.
#[component]
pub fn EditSelected(#[prop(into)] can_edit: Signal<bool>) -> impl IntoView {
    const DIALOG: &str = "edit-selected";
    let openings = RwSignal::new(None);
    let open = move |_| {
        *openings.write().get_or_insert(0) += 1;
        page::set_dialog(DIALOG, true);
        page::focus("edited-field");
    };
    view! {
        <button type="button" hidden=move || !can_edit.get() aria-haspopup="dialog" on:click=open>
            "Edit…"
        </button>
        <Dialog id=DIALOG title="Edit the selected records">
            <For each=move || openings.get() key=|opening: &u32| *opening let(_)>
                <EditForm dialog=DIALOG state=use_state(App::corrections) />
            </For>
        </Dialog>
    }
}

#[component]
fn EditForm(dialog: &'static str, state: Memo<CorrectionsState>) -> impl IntoView {
    let (send, field, text) = (
        use_commands(),
        RwSignal::new(Field::DATE),
        RwSignal::new(String::new()),
    );
    let choose = move |chosen| {
        text.set(String::new());
        field.set(chosen);
    };
    let name_of = move |chosen: Field| {
        let fields = state.get_untracked().fields;
        fields
            .into_iter()
            .find(|(field, _)| *field == chosen)
            .map(|(_, name)| name)
            .unwrap_or_default()
    };
    let apply = move |event: SubmitEvent| {
        event.prevent_default();
        page::set_dialog(dialog, false);
        send.run(Command::CorrectSelected(field.get(), text.get()));
    };
    let label = move || {
        let is_removal =
            text.read().trim().is_empty() && !matches!(*field.read(), Field::TAGS | Field::LICENCE);
        format!(
            "{} {}",
            if is_removal {
                "Leave it empty in"
            } else {
                "Apply to"
            },
            state.read().selected
        )
    };
    view! {
        <form on:submit=apply>
            <Select
                id="edited-field"
                label="What to set"
                options=move || state.read().fields.clone()
                value=move || field.get()
                on_change=choose
            />
            {move || {
                view! {
                    <ValueInput
                        id="edited-value"
                        field=field.get()
                        label=name_of(field.get())
                        text
                    />
                }
            }}
            <button type="submit" class="primary">
                {label}
            </button>
        </form>
    }
}

#[component]
pub fn FindAndReplace() -> impl IntoView {
    const DIALOG: &str = "replace";
    let (send, typed, was_opened) = (
        use_commands(),
        RwSignal::new(Replacement::default()),
        RwSignal::new(false),
    );
    let open = move |_| {
        was_opened.set(true);
        send.run(Command::Find(typed.get()));
        page::set_dialog(DIALOG, true);
        page::focus("find");
    };
    view! {
        <button type="button" class="quiet" aria-haspopup="dialog" on:click=open>
            "Find and replace…"
        </button>
        <Dialog id=DIALOG title="Find and replace">
            <Show when=move || was_opened.get()>
                <ReplaceForm dialog=DIALOG typed />
            </Show>
        </Dialog>
    }
}

#[component]
fn ReplaceForm(dialog: &'static str, typed: RwSignal<Replacement>) -> impl IntoView {
    let (send, state, examples) = (
        use_commands(),
        use_state(App::corrections),
        use_state(App::replacements),
    );
    let find = move |replacement: Replacement| {
        typed.set(replacement.clone());
        send.run(Command::Find(replacement));
    };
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
