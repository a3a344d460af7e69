//! The text boxes of the Rules screen, whose text the app keeps.

use leptos::prelude::*;
use vitrine_app::{Command, RuleText, TextBox};

use super::chips::Chips;
use super::fields::InsertButton;
use crate::parts::{Show, TextField};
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
    let chips = use_state(move |app| app.chips(text_box).unwrap_or_default());
    // Text that is being typed stays text, even once it could be shown as chips.
    let is_typing = RwSignal::new(false);
    let as_text = move || {
        view! {
            <div
                class="as-text"
                on:focusin=move |_| is_typing.set(true)
                on:focusout=move |_| _ = is_typing.try_set(false)
            >
                <RulesTextBox text_box label placeholder class="code" />
            </div>
        }
    };
    view! {
        <div class="template">
            <Show when=move || !chips.read().is_empty() && !is_typing.get() fallback=as_text>
                <Chips text_box label placeholder chips />
            </Show>
            <InsertButton target=element_id(text_box) />
            {matches!(text, RuleText::Line(_))
                .then(|| view! { <InsertButton target=element_id(text_box) is_link=true /> })}
        </div>
    }
}

pub fn element_id(text_box: TextBox) -> String {
    match text_box {
        TextBox::Rule(rule_set, text) => format!("rule-{rule_set}-{}", name_in_rule_set(text)),
        TextBox::StandardTags => "standard-tags".into(),
        TextBox::StopWords => "stop-words".into(),
        TextBox::Word(key) => format!("word-{key}"),
        TextBox::LinePattern => "line-pattern".into(),
    }
}

fn name_in_rule_set(text: RuleText) -> String {
    match text {
        RuleText::FilterValue(at) => format!("filter-{at}"),
        RuleText::LineLabel(at) => format!("label-{at}"),
        RuleText::Line(at) => format!("line-{at}"),
        RuleText::Tag(at) => format!("tag-{at}"),
        RuleText::Name => "name".into(),
        RuleText::Title => "title".into(),
        RuleText::Date => "date".into(),
        RuleText::Geo => "geo".into(),
        RuleText::Latitude => "latitude".into(),
        RuleText::Longitude => "longitude".into(),
        RuleText::PlaceNames => "place-names".into(),
        RuleText::AlbumsBy => "albums-by".into(),
        RuleText::Album => "album".into(),
    }
}
