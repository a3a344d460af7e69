//! The form that puts a link into a line, so that nobody has to type HTML.

use leptos::ev::SubmitEvent;
use leptos::prelude::*;
use vitrine_app::state::FieldsState;
use vitrine_harvest::is_web_address;
use vitrine_rules::link_template;

use crate::parts::{Select, Show, TextField};

#[component]
pub fn LinkForm(fields: Memo<FieldsState>, insert: Callback<String>) -> impl IntoView {
    // A placeholder, or with `None` the address that is typed.
    let target = RwSignal::new(Some(fields.get_untracked().item_page));
    let (address, words) = (RwSignal::new(String::new()), RwSignal::new(String::new()));
    let targets = move || {
        let FieldsState {
            fields, item_page, ..
        } = fields.get();
        let with_addresses = fields
            .into_iter()
            .filter(|field| is_web_address(&field.samples));
        let with_addresses = with_addresses.map(|field| {
            (
                Some(format!("%{}%", field.name)),
                format!("The address in {}", field.label),
            )
        });
        [
            (Some(item_page), "The item's page".to_owned()),
            (None, "One address for all".to_owned()),
        ]
        .into_iter()
        .chain(with_addresses)
        .collect()
    };
    let link = move || {
        target
            .get()
            .or_else(|| Some(address.get()).filter(|address| is_web_address(address.trim())))
    };
    let submit = move |event: SubmitEvent| {
        event.prevent_default();
        link()
            .into_iter()
            .for_each(|link| insert.run(link_template(&link, &words.get())));
    };
    view! {
        <form on:submit=submit>
            <Select
                id="link-target"
                label="It leads to"
                options=targets
                value=move || target.get()
                on_change=move |own| target.set(own)
            />
            <Show when=move || target.read().is_none()>
                <TextField
                    id="link-address"
                    label="Address"
                    hint="It begins with https://"
                    value=address
                    on_change=move |text| address.set(text)
                />
            </Show>
            <TextField
                id="link-words"
                label="Words to show"
                hint="With none, the address is shown."
                value=words
                on_change=move |text| words.set(text)
            />
            <button type="submit" class="primary" disabled=move || link().is_none()>
                "Insert the link"
            </button>
        </form>
    }
}
