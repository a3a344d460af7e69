//! A record beside the earlier upload that may show it.

use leptos::ev;
use leptos::prelude::*;
use vitrine_app::platform::FocusTarget;
use vitrine_app::state::{Comparison, Control};

use crate::browser::page::{focus_id, key_within};
use crate::parts::{OutsideLink, Picture, Show};
use crate::store::{App, use_commands, use_state};

#[component]
pub fn ShownComparison() -> impl IntoView {
    let shown = use_state(App::shown_comparison);
    view! {
        <Show when=move || shown.read().is_some()>
            <Pair pair=Memo::new(move |_| shown.get().unwrap_or_default()) />
        </Show>
    }
}

#[component]
fn Pair(pair: Memo<Comparison>) -> impl IntoView {
    let send = use_commands();
    let keys = window_event_listener(ev::keydown, move |event| {
        let Comparison { answers, steps, .. } = pair.get_untracked();
        let pressed = key_within(&event, focus_id(FocusTarget::Review));
        if let Some((control, _)) = answers
            .into_iter()
            .chain(steps)
            .find(|(_, key)| pressed.as_deref() == Some(key))
        {
            event.prevent_default();
            send.run(control.command);
        }
    });
    on_cleanup(move || keys.remove());
    let photo = Memo::new(move |_| pair.read().photo.clone());
    view! {
        <section
            class="comparison"
            id=focus_id(FocusTarget::Comparison)
            tabindex="-1"
            aria-labelledby="pair-title"
        >
            <div class="heading">
                <h3 id="pair-title">{move || pair.read().heading.clone()}</h3>
                <KeyedButtons controls=move || pair.read().steps.clone() class="quiet" />
            </div>
            <figure>
                <Picture thumbnail=move || pair.read().thumbnail.clone() />
                <figcaption>
                    "Your record: " <strong>{move || pair.read().title.clone()}</strong>
                    <span class="hint">{move || pair.read().details.clone()}</span>
                </figcaption>
            </figure>
            <Show when=move || photo.read().is_some()>
                <figure>
                    <Picture thumbnail=move || pair.read().counterpart.clone() />
                    <figcaption>
                        "On Flickr: "
                        {move || {
                            photo
                                .get()
                                .map(|photo| {
                                    view! { <OutsideLink url=photo.url label=photo.label /> }
                                })
                        }} <span class="hint">{move || pair.read().caption.clone()}</span>
                    </figcaption>
                </figure>
            </Show>
            <div class="verdict">
                <p aria-live="polite">
                    <span class="unseen">
                        {move || format!("{}: {}. ", pair.read().heading, pair.read().title)}
                    </span>
                    {move || pair.read().text.clone()}
                </p>
                <KeyedButtons controls=move || pair.read().answers.clone() class="" />
            </div>
        </section>
    }
}

#[component]
fn KeyedButtons(
    #[prop(into)] controls: Signal<Vec<(Control, &'static str)>>,
    class: &'static str,
) -> impl IntoView {
    let send = use_commands();
    let button = move |(label, key): (String, &'static str)| {
        let operate = move |_| {
            if let Some((control, _)) = controls
                .get_untracked()
                .into_iter()
                .find(|(_, other)| *other == key)
            {
                send.run(control.command);
            }
        };
        let cap = match key {
            "ArrowLeft" => "←",
            "ArrowRight" => "→",
            letter => letter,
        };
        view! {
            <button type="button" class=class aria-keyshortcuts=key on:click=operate>
                {label}
                <kbd aria-hidden="true">{cap}</kbd>
            </button>
        }
    };
    let labels = move || {
        controls
            .get()
            .into_iter()
            .map(|(control, key)| (control.label, key))
    };
    view! {
        <div class="actions">
            <For each=labels key=Clone::clone children=button />
        </div>
    }
}
