//! The text boxes of the Rules screen, whose text the app keeps.

use leptos::prelude::*;
use vitrine_app::{Command, RuleText, TextBox};

use super::fields::InsertFieldButton;
use crate::parts::TextField;
use crate::store::{use_commands, use_state};

#[component]
pub fn RulesTextBox(
    text_box: TextBox,
    label: &'static str,
    #[prop(optional)] hint: &'static str,
    #[prop(optional)] placeholder: &'static str,
    #[prop(optional)] class: &'static str,
    #[prop(optional)] rows: u8,
) -> impl IntoView {
    let send = use_commands();
    let entry = use_state(move |app| app.text_box(text_box));
    view! {
        <TextField
            id=element_id(text_box)
            label
            hint
            placeholder
            class
            rows
            value=move || entry.read().value.clone()
            fault=move || entry.read().fault.clone()
            on_change=move |text| send.run(Command::Type(text_box, text))
        />
    }
}

/// A box for a template, with the button that puts a field into it.
#[component]
pub fn TemplateBox(
    rule_set: usize,
    text: RuleText,
    label: &'static str,
    #[prop(optional)] placeholder: &'static str,
) -> impl IntoView {
    let text_box = TextBox::Rule(rule_set, text);
    view! {
        <div class="template">
            <RulesTextBox text_box label placeholder class="code" />
            <InsertFieldButton target=element_id(text_box) />
        </div>
    }
}

/// Such as "rule-0-line-2".
pub fn element_id(text_box: TextBox) -> String {
    let name = format!("{text_box:?}").to_lowercase();
    let words: Vec<&str> = name
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    words.join("-")
}
