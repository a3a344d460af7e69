//! A template as plain controls: a chip for each field, and small boxes for the words around them.

use leptos::prelude::*;
use vitrine_app::state::Chip;
use vitrine_app::{Command, TextBox};

use super::text_box::element_id;
use crate::browser::page;
use crate::store::use_commands;

/// `chips` are words and fields by turns. The last words stand for the whole: they have its id and its label.
#[component]
pub fn Chips(
    text_box: TextBox,
    label: &'static str,
    placeholder: &'static str,
    chips: Memo<Vec<Chip>>,
) -> impl IntoView {
    let send = use_commands();
    let replace = move |at: usize, text: String| {
        let mut pieces = Vec::from_iter(chips.get().into_iter().map(|chip| chip.text));
        if let Some(piece) = pieces.get_mut(at) {
            *piece = text;
        }
        send.run(Command::Type(text_box, pieces.concat()));
        if chips.read().len() != pieces.len() {
            page::focus(element_id(text_box));
        }
    };
    let chip_at = move |at: usize| chips.read().get(at).cloned().unwrap_or_default();
    let last = move || chips.read().len().saturating_sub(1);
    let words = move |at: Signal<usize>| {
        let is_last = move || at.get() == last();
        view! {
            <input
                type="text"
                autocomplete="off"
                id=move || is_last().then(|| element_id(text_box))
                aria-label=move || {
                    (!is_last()).then(|| format!("Words before {}", chip_at(at.get() + 1).label))
                }
                placeholder=move || (last() == 0).then_some(placeholder)
                style:width=move || format!("{}.5ch", chip_at(at.get()).text.chars().count())
                prop:value=move || chip_at(at.get()).text
                on:input=move |event| replace(at.get(), event_target_value(&event))
            />
        }
    };
    let words_and_field = move |at: usize| {
        let remove = move || format!("Remove the field {}", chip_at(at + 1).label);
        view! {
            {words(Signal::stored(at))}
            <span class="field-chip">
                {move || chip_at(at + 1).label}
                <button
                    type="button"
                    class="icon delete"
                    aria-label=remove
                    on:click=move |_| replace(at + 1, String::new())
                />
            </span>
        }
    };
    view! {
        <div class="field">
            <label for=element_id(text_box)>{label}</label>
            <span class="chips">
                <For each=move || (0..last()).step_by(2) key=|at| *at children=words_and_field />
                {words(Signal::derive(last))}
            </span>
        </div>
    }
}
