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
    // The page on show and the number of pages, of a compound object.
    let page_of = move || {
        let preview = preview.read();
        let at = preview.identifier.as_ref()?.1;
        (preview.pages > 1).then_some((at, preview.pages))
    };
    // Stepping on would lose what is being typed.
    let is_typing = move || editing.read().is_some();
    let previous = move || match page_of() {
        _ if is_typing() => None,
        Some((at @ 1.., _)) => Some(Command::PreviewPage(at - 1)),
        _ => state.read().previous.map(Command::LookAt),
    };
    let next = move || match page_of() {
        _ if is_typing() => None,
        Some((at, pages)) if at + 1 < pages => Some(Command::PreviewPage(at + 1)),
        _ => state.read().next.map(Command::LookAt),
    };
    let keys = window_event_listener(ev::keydown, move |event| {
        let command = match page::key_outside_fields(&event).as_deref() {
            Some("ArrowLeft") => untrack(previous),
            Some("ArrowRight") => untrack(next),
            _ => None,
        };
        if let Some(command) = command {
            event.prevent_default();
            send.run(command);
        }
    });
    on_cleanup(move || keys.remove());
    let stay = move || Command::LookAt(state.read().place);
    let position = move || {
        let page = page_of().map(|(at, pages)| format!(", page {} of {pages}", at + 1));
        state.read().position.clone() + &page.unwrap_or_default()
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
                    command=move || previous().unwrap_or_else(stay)
                    can_step=move || previous().is_some()
                />
                <span aria-live="polite">{position}</span>
                <StepButton
                    class="icon next"
                    label="Next record"
                    command=move || next().unwrap_or_else(stay)
                    can_step=move || next().is_some()
                />
                <span class="hint keys">"or ← and →"</span>
                <Strip state is_locked=Signal::derive(is_typing) />
                <Checkbox
                    label="Selected"
                    checked=move || state.read().is_ticked
                    on_change=move |is_ticked| send.run(Command::SelectPreviewed(is_ticked))
                />
                <NeverPublish preview editing />
            </div>
            <Show when=move || state.read().is_closed>
                <p class="message warning">
                    "Its record restricts it, so the summary will hold it back."
                </p>
            </Show>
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
fn Strip(state: Memo<LookOverState>, is_locked: Signal<bool>) -> impl IntoView {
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
                disabled=is_locked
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
