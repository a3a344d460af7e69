//! The form of "Edit…", which gives one value of every selected record the same text.

use leptos::ev::SubmitEvent;
use leptos::prelude::*;
use vitrine_app::Command;
use vitrine_rules::{Field, Never};

use crate::browser::page;
use crate::parts::{Checkbox, Select, Show, ValueInput};
use crate::store::{App, use_commands, use_reader, use_state};

#[component]
pub fn EditForm(dialog: &'static str) -> impl IntoView {
    let (send, state) = (use_commands(), use_state(App::corrections));
    let fields = StoredValue::new(use_reader()(&App::editable_fields));
    let (field, text, empties) = (
        RwSignal::new(None::<Field>),
        RwSignal::new(String::new()),
        RwSignal::new(false),
    );
    let fault = use_state(move |app| app.fault_in_value(&field.get()?, &text.read()));
    page::focus("edited-field");
    let choose = move |chosen: Option<Field>| {
        text.set(if chosen == Some(Field::Publish) {
            Never::default().text()
        } else {
            String::new()
        });
        empties.set(false);
        field.set(chosen);
    };
    let options = move || {
        let own = fields
            .get_value()
            .into_iter()
            .map(|(field, label)| (Some(field), label));
        [(None, "Choose…".to_owned())]
            .into_iter()
            .chain(own)
            .collect()
    };
    // An empty box must not empty the value in every record by mistake.
    let is_ready = move || {
        field.get().is_some_and(|field| {
            field == Field::Publish || empties.get() || !text.read().trim().is_empty()
        })
    };
    let (was_tried, can_empty) = (RwSignal::new(false), move || {
        field
            .get()
            .is_some_and(|field| !matches!(field, Field::TAGS | Field::Publish))
    });
    let apply = move |event: SubmitEvent| {
        event.prevent_default();
        was_tried.set(true);
        if let Some(field) = field
            .get()
            .filter(|_| is_ready() && (empties.get() || fault.read().is_none()))
        {
            page::set_dialog(dialog, false);
            send.run(Command::CorrectSelected(
                field,
                if empties.get() {
                    String::new()
                } else {
                    text.get()
                },
            ));
        }
    };
    let input = move || {
        let (field, label) = fields
            .get_value()
            .into_iter()
            .find(|(own, _)| Some(own) == field.read().as_ref())?;
        let fault = Signal::derive(move || fault.get().filter(|_| was_tried.get()));
        (!empties.get()).then(|| view! { <ValueInput id="edited-value" field label text fault /> })
    };
    let label = move || {
        format!(
            "{} {}",
            if empties.get() {
                "Leave it empty in"
            } else if field.get() == Some(Field::Publish) && text.read().is_empty() {
                "Lift “Never publish” from"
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
                options
                value=move || field.get()
                on_change=choose
            />
            {input}
            <Show when=can_empty>
                <Checkbox
                    label="Leave it empty instead"
                    checked=empties
                    on_change=move |is_on| empties.set(is_on)
                />
            </Show>
            <button type="submit" class="primary" disabled=move || !is_ready()>
                {label}
            </button>
        </form>
    }
}
