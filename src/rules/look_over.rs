//! The Look over screen: one photo at a time, large, with its text as Flickr will show it.

use leptos::ev;
use leptos::prelude::*;
use vitrine_app::state::{LookOverState, Neighbour, Tone};
use vitrine_app::{Command, Screen};

use super::NoRecords;
use super::preview::{Appendix, NeverPublish, PictureAndWords, Problems, StepButton, use_editing};
use crate::browser::page;
use crate::parts::{Checkbox, CorrectionsOutcome, Picture, Show, WithheldNotice};
use crate::store::{App, use_commands, use_state};

#[component]
pub fn LookOverScreen() -> impl IntoView {
    let state = use_state(App::look_over);
    let none = || {
        view! {
            <h1>"Look over"</h1>
            <NoRecords />
        }
    };
    view! {
        <Show when=move || state.read().is_some() fallback=none>
            <Lightbox state=Memo::new(move |_| state.get().unwrap_or_default()) />
        </Show>
    }
}

#[component]
fn Lightbox(state: Memo<LookOverState>) -> impl IntoView {
    let (send, preview) = (use_commands(), use_state(App::preview));
    let editing = use_editing(preview);
    // Choosing the record that she is correcting keeps it on show while others are still being checked.
    Effect::new(move || {
        if editing.read().is_some() {
            let place = state.read_untracked().place;
            send.run(Command::LookAt(place));
        }
    });
    let keys = window_event_listener(ev::keydown, move |event| {
        // Stepping on would lose what is being typed.
        let place = match page::key_outside_fields(&event)
            .filter(|_| editing.read_untracked().is_none())
            .as_deref()
        {
            Some("ArrowLeft") => state.read_untracked().previous,
            Some("ArrowRight") => state.read_untracked().next,
            _ => None,
        };
        if let Some(place) = place {
            event.prevent_default();
            send.run(Command::LookAt(place));
        }
    });
    on_cleanup(move || keys.remove());
    let step = move |to: fn(&LookOverState) -> Option<usize>| {
        Signal::derive(move || Command::LookAt(to(&state.read()).unwrap_or(state.read().place)))
    };
    view! {
        <div class="heading list-heading">
            <h1>"Look over"</h1>
            <p class="tally">
                {move || state.read().remark.clone()} " Click a value to correct it."
            </p>
            <div class="actions">
                <a href=Screen::Rules.href()>"Change the rules for all"</a>
                <a class="button primary" href=Screen::Publish.href()>
                    "Next: Flickr"
                </a>
            </div>
        </div>
        <CorrectionsOutcome />
        <WithheldNotice />
        <section class="lightbox" aria-label="Preview">
            <div class="stepper">
                <StepButton
                    class="icon previous"
                    label="Previous record"
                    command=step(|state| state.previous)
                    can_step=move || state.read().previous.is_some()
                />
                <span aria-live="polite">{move || state.read().position.clone()}</span>
                <StepButton
                    class="icon next"
                    label="Next record"
                    command=step(|state| state.next)
                    can_step=move || state.read().next.is_some()
                />
                <span class="hint keys">"or ← and →"</span>
                <Strip state />
                <Checkbox
                    label="Selected"
                    checked=move || state.read().is_ticked
                    on_change=move |is_ticked| send.run(Command::SelectPreviewed(is_ticked))
                />
                <NeverPublish preview editing />
            </div>
            <Problems preview are_errors=true />
            <Problems preview are_errors=false />
            <article class="photo-page" aria-label="The photo page">
                <PictureAndWords preview editing />
            </article>
            <Appendix preview />
        </section>
    }
}

#[component]
fn Strip(state: Memo<LookOverState>) -> impl IntoView {
    let send = use_commands();
    let neighbour = move |Neighbour {
                              place,
                              title,
                              thumbnail,
                              tone,
                          }| {
        let class = match tone {
            Tone::Plain => "",
            Tone::Error => "error",
            _ => "warning",
        };
        // The arrows reach every photo, so these are no further stops for the Tab key.
        view! {
            <button
                type="button"
                class=class
                tabindex="-1"
                aria-label=format!("Look at {title}")
                aria-pressed=move || (state.read().place == place).to_string()
                on:click=move |_| send.run(Command::LookAt(place))
            >
                <Picture thumbnail />
            </button>
        }
    };
    view! {
        <div class="strip">
            <For each=move || state.read().strip.clone() key=Neighbour::clone children=neighbour />
        </div>
    }
}
