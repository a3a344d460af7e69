//! A dialog of the fields that the open records really have, to be put into a rule without typing.

use leptos::prelude::*;
use vitrine_app::state::FieldOffer;

use crate::browser::page;
use crate::parts::{Dialog, Hint, Select, Show, labelled};
use crate::store::{App, use_state};

const DIALOG: &str = "fields";
/// What follows a field's name in a placeholder, for each choice among several values.
const WHICH_VALUES: &[(&str, &str)] = &[
    ("", "The first"),
    (",list", "All, in a list"),
    (",text", "All, one to a line"),
    (",prose", "All, one to a line, with any HTML removed"),
    (",earliest", "The earliest date"),
    (",99999", "The last"),
];

/// The id of the text box that the dialog types into. The editor provides it as context.
#[derive(Clone, Copy, Default)]
pub struct InsertTarget(StoredValue<String>);

#[component]
pub fn InsertFieldButton(target: String) -> impl IntoView {
    let InsertTarget(current) = expect_context();
    let open = move |_| {
        current.set_value(target.clone());
        page::set_dialog(DIALOG, true);
    };
    view! {
        <button
            type="button"
            class="icon insert"
            aria-label="Insert a field"
            title="Insert a field"
            aria-haspopup="dialog"
            on:click=open
        />
    }
}

#[component]
pub fn FieldsDialog() -> impl IntoView {
    let InsertTarget(target) = expect_context();
    let fields = use_state(App::fields);
    let which = RwSignal::new("");
    let insert = Callback::new(move |name: String| {
        page::set_dialog(DIALOG, false);
        page::type_into(&target.get_value(), &format!("%{name}{}%", which.get()));
    });
    view! {
        <Dialog id=DIALOG title="Insert a field">
            <Select
                id="which-values"
                label="If a record has several values, use"
                options=labelled(WHICH_VALUES)
                value=move || which.get()
                on_change=move |choice| which.set(choice)
            />
            <Show when=move || !fields.read().has_records>
                <Hint text="Open a collection to see its fields here." />
            </Show>
            <ul class="fields">
                <For each=move || fields.read().fields.clone() key=FieldOffer::clone let:field>
                    <li>
                        <FieldButton field on_choose=insert />
                    </li>
                </For>
            </ul>
        </Dialog>
    }
}

#[component]
fn FieldButton(field: FieldOffer, on_choose: Callback<String>) -> impl IntoView {
    let name = field.name.clone();
    view! {
        <button type="button" on:click=move |_| on_choose.run(name.clone())>
            <strong>{field.label}</strong>
            " "
            <code>{field.name}</code>
            " "
            <span class="hint">{field.filled}</span>
            " "
            <span class="samples">{field.samples}</span>
        </button>
    }
}
