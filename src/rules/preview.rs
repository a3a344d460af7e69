//! One record as Flickr will show it.

use leptos::prelude::*;
use vitrine_app::Command;
use vitrine_app::state::{PhotoPage, PreviewState, Tone};

use super::caption::{Caption, Editing, INPUT};
use super::pages::Pages;
use crate::browser::page;
use crate::parts::{Controls, Folded, Hint, Picture, Show, Warning, numbered, tone_class};
use crate::store::{App, use_commands, use_state};

/// The name of the value that is being corrected. What was being typed for one record must not be saved for the next.
pub fn use_editing(preview: Memo<PreviewState>) -> Editing {
    let (editing, record) = (
        RwSignal::new(None),
        Memo::new(move |_| preview.read().identifier.clone()),
    );
    Effect::new(move || {
        _ = record.read();
        editing.set(None);
    });
    editing
}

#[component]
pub fn Preview() -> impl IntoView {
    let preview = use_state(App::preview);
    let editing = use_editing(preview);
    view! {
        <Stepper preview editing />
        <Problems preview are_errors=true />
        <article class="photo-page" aria-label="The photo page">
            <PictureAndWords preview editing />
        </article>
        <Problems preview are_errors=false />
        <Appendix preview />
    }
}

#[component]
pub fn PictureAndWords(preview: Memo<PreviewState>, editing: Editing) -> impl IntoView {
    let left_out =
        move || view! { <Warning text=move || Some(preview.read().no_photo.to_owned()) /> };
    view! {
        <div class="turned" data-turn=move || preview.read().turn>
            <Picture thumbnail=move || preview.read().picture.clone() />
        </div>
        <Show when=move || preview.read().photo.is_some() fallback=left_out>
            <Caption
                editing
                photo=Memo::new(move |_| preview.read().photo.clone().unwrap_or_default())
            />
        </Show>
    }
}

/// The record's pages, and its fields as they came.
#[component]
pub fn Appendix(preview: Memo<PreviewState>) -> impl IntoView {
    view! {
        <Show when=move || preview.read().pages != 0>
            <Pages count=move || preview.read().pages />
        </Show>
        <Folded summary="The record as the repository has it">
            <RawRecord />
        </Folded>
    }
}

#[component]
pub fn NeverPublish(preview: Memo<PreviewState>, editing: Editing) -> impl IntoView {
    let withhold = move |_| {
        editing.set(Some(PhotoPage::PUBLISH.into()));
        page::focus(INPUT);
    };
    view! {
        <button
            type="button"
            class="quiet"
            hidden=move || preview.read().photo.is_none()
            on:click=withhold
        >
            "Never publish…"
        </button>
    }
}

/// Those that hold the record back, or the rest, with what can be done about them.
#[component]
pub fn Problems(preview: Memo<PreviewState>, are_errors: bool) -> impl IntoView {
    let remedies = use_state(App::misfit_controls);
    let problems = move || {
        let mut problems = numbered(&preview.read().problems);
        problems.retain(|(_, problem)| (problem.tone == Tone::Error) == are_errors);
        problems
    };
    view! {
        <For each=problems key=Clone::clone let((_, problem))>
            <p class=tone_class(problem.tone)>
                <strong>{problem.heading} ". "</strong>
                {problem.message}
            </p>
        </For>
        <Warning text=move || preview.read().picture_problem.clone().filter(|_| !are_errors) />
        <Show when=move || {
            !remedies.read().is_empty() && preview.read().is_held_back() == are_errors
        }>
            <div class="actions">
                <Controls controls=remedies />
            </div>
        </Show>
    }
}

#[component]
fn Stepper(preview: Memo<PreviewState>, editing: Editing) -> impl IntoView {
    view! {
        <div class="stepper">
            <StepButton
                class="icon previous"
                label="Previous record"
                command=Command::PreviewPrevious
                can_step=move || preview.read().has_previous
            />
            <span aria-live="polite">{move || preview.read().place.clone()}</span>
            <StepButton
                class="icon next"
                label="Next record"
                command=Command::PreviewNext
                can_step=move || preview.read().has_next
            />
            <Hint text=move || preview.read().matched_by.clone() />
            <NeverPublish preview editing />
        </div>
    }
}

/// At the end of the list it is not really disabled, which would take the focus from it.
#[component]
pub fn StepButton(
    class: &'static str,
    label: &'static str,
    #[prop(into)] command: Signal<Command>,
    #[prop(into)] can_step: Signal<bool>,
) -> impl IntoView {
    let send = use_commands();
    view! {
        <button
            type="button"
            class=class
            aria-label=label
            title=label
            aria-disabled=move || (!can_step.get()).to_string()
            on:click=move |_| send.run(command.get())
        />
    }
}

#[component]
fn RawRecord() -> impl IntoView {
    let fields = use_state(App::previewed_fields);
    view! {
        <dl class="raw">
            <For each=move || numbered(&fields.read()) key=Clone::clone let((_, (name, value)))>
                <div>
                    <dt>{name}</dt>
                    <dd>{value}</dd>
                </div>
            </For>
        </dl>
    }
}
