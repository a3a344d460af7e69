//! A dialog of the fields that the open records really have, to be put into a rule without typing.

use leptos::prelude::*;
use vitrine_app::state::FieldOffer;

use super::link::LinkForm;
use crate::browser::page;
use crate::parts::{Dialog, Hint, Select, Show, TextField, labelled};
use crate::store::{App, use_state};

const DIALOG: &str = "fields";
const LINK_DIALOG: &str = "link";
/// A text follows it.
const STARTING: &str = ",starts ";
/// What follows a field's name in a placeholder, for each choice among several values.
const WHICH_VALUES: &[(&str, &str)] = &[
    ("", "The first"),
    (",second", "The second"),
    (",final", "The last"),
    (STARTING, "The one that starts with…"),
    (",list", "All, in a list"),
    (",text", "All, one to a line"),
    (",prose", "All, one to a line, with any HTML removed"),
    (",earliest", "The earliest date"),
];

/// The id of the text box that the dialog types into. The editor provides it as context.
#[derive(Clone, Copy, Default)]
pub struct InsertTarget(StoredValue<String>);

#[component]
pub fn InsertButton(target: String, #[prop(optional)] is_link: bool) -> impl IntoView {
    let InsertTarget(current) = expect_context();
    let (dialog, class, label) = if is_link {
        (LINK_DIALOG, "icon link", "Insert a link")
    } else {
        (DIALOG, "icon insert", "Insert a field")
    };
    let open = move |_| {
        current.set_value(target.clone());
        page::set_dialog(dialog, true);
    };
    view! {
        <button
            type="button"
            class=class
            aria-label=label
            title=label
            aria-haspopup="dialog"
            on:click=open
        />
    }
}

#[component]
pub fn FieldsDialog() -> impl IntoView {
    let InsertTarget(target) = expect_context();
    let fields = use_state(App::fields);
    let (which, start) = (RwSignal::new(""), RwSignal::new(String::new()));
    let type_in = move |dialog, text: &str| {
        page::set_dialog(dialog, false);
        page::type_into(&target.get_value(), text);
    };
    let insert = Callback::new(move |name: String| {
        match (which.get(), start.get().replace('%', "").trim()) {
            (STARTING, "") => page::focus("starts-with"),
            (STARTING, start) => type_in(DIALOG, &format!("%{name}{STARTING}{start}%")),
            (which, _) => type_in(DIALOG, &format!("%{name}{which}%")),
        }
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
            <Show when=move || which.get() == STARTING>
                <TextField
                    id="starts-with"
                    label="It starts with"
                    value=start
                    on_change=move |text| start.set(text)
                />
            </Show>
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
        <Dialog id=LINK_DIALOG title="Insert a link">
            <For each=move || [fields.read().item_page.clone()] key=String::clone let(_)>
                <LinkForm
                    fields
                    insert=Callback::new(move |html: String| type_in(LINK_DIALOG, &html))
                />
            </For>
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
