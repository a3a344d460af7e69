//! Sentences in their tones. Each of these shows nothing while it has no text.

use leptos::prelude::*;
use vitrine_app::state::{Banner, Message, Tone};

use super::{Controls, Show, numbered};

#[component]
pub fn Alert(#[prop(into)] text: Signal<Option<String>>) -> impl IntoView {
    view! { <Sentence tone=Tone::Alert text /> }
}

#[component]
pub fn Warning(#[prop(into)] text: Signal<Option<String>>) -> impl IntoView {
    view! { <Sentence tone=Tone::Warning text /> }
}

#[component]
pub fn Hint(#[prop(into)] text: Signal<Option<String>>) -> impl IntoView {
    view! { <Sentence tone=Tone::Hint text /> }
}

#[component]
pub fn Messages(#[prop(into)] messages: Signal<Vec<Message>>) -> impl IntoView {
    view! {
        <For each=move || numbered(&messages.read()) key=Clone::clone let((_, message))>
            <Sentence tone=message.tone text=Signal::stored(Some(message.text)) />
        </For>
    }
}

#[component]
fn Sentence(tone: Tone, text: Signal<Option<String>>) -> impl IntoView {
    let text = Memo::new(move |_| text.get());
    let role = (tone == Tone::Alert).then_some("alert");
    view! {
        <Show when=move || text.read().is_some()>
            <p class=tone_class(tone) role=role>
                {text}
            </p>
        </Show>
    }
}

/// A message with the controls that deal with it.
#[component]
pub fn Notice(#[prop(into)] banner: Signal<Banner>) -> impl IntoView {
    view! {
        <div class=move || tone_class(banner.read().tone)>
            <p role=move || {
                (banner.read().tone == Tone::Alert).then_some("alert")
            }>{move || banner.read().text.clone()}</p>
            <div class="actions">
                <Controls controls=move || banner.read().controls.clone() />
            </div>
        </div>
    }
}

pub fn tone_class(tone: Tone) -> &'static str {
    match tone {
        Tone::Plain => "",
        Tone::Hint => "hint",
        Tone::Note => "message",
        Tone::Warning => "message warning",
        Tone::Error | Tone::Alert => "message error",
    }
}

/// A state in a word or two. The style sheet colours the kinds `good`, `under-way`, `doubtful` and `bad`.
#[component]
pub fn Badge(label: &'static str, kind: &'static str) -> impl IntoView {
    view! { <span class=format!("badge {kind}")>{label}</span> }
}
