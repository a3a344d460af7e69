//! Records beside the earlier uploads that may show them.

use leptos::prelude::*;

use crate::parts::{Controls, OutsideLink, Picture};
use crate::store::use_state;

#[component]
pub fn Comparisons(#[prop(into)] count: Signal<usize>) -> impl IntoView {
    view! {
        <For each=move || 0..count.get() key=|at| *at let:at>
            <Pair at />
        </For>
    }
}

#[component]
fn Pair(at: usize) -> impl IntoView {
    let pair = use_state(move |app| app.comparison(at).unwrap_or_default());
    let entry = NodeRef::<leptos::html::Li>::new();
    // An answer takes its button away. The focus stays on the pair, so that Tab leads on from there.
    let keep_focus = move |event: leptos::ev::MouseEvent| {
        if let Some(entry) = entry
            .get_untracked()
            .filter(|_| event_target::<web_sys::Element>(&event).tag_name() == "BUTTON")
        {
            _ = entry.focus();
        }
    };
    let on_flickr = move || {
        let (photo, thumbnail) = (pair.read().photo.clone()?, pair.read().counterpart.clone());
        Some(view! {
            <figure>
                <Picture thumbnail />
                <figcaption>
                    "On Flickr: " <OutsideLink url=photo.url label=photo.label />
                    <span class="hin\
                    t">{pair.read().caption.clone()}</span>
                </figcaption>
            </figure>
        })
    };
    let thumbnail = pair.read_untracked().thumbnail.clone();
    view! {
        <li class="comparison" tabindex="-1" node_ref=entry on:click=keep_focus>
            <figure>
                <Picture thumbnail />
                <figcaption>
                    "Your record: " <strong>{move || pair.read().title.clone()}</strong>
                </figcaption>
            </figure>
            {on_flickr}
            <p aria-live="polite">{move || pair.read().text.clone()}</p>
            <div class="actions">
                <Controls controls=move || pair.read().controls.clone() />
            </div>
        </li>
    }
}
