//! One record as Flickr will show it.

use leptos::prelude::*;
use vitrine_app::Command;
use vitrine_app::state::{PhotoPage, PreviewState, Tone};

use super::caption::{Caption, INPUT};
use super::pages::Pages;
use crate::browser::page;
use crate::parts::{Controls, Folded, Hint, Picture, Show, Warning, numbered, tone_class};
use crate::store::{App, use_commands, use_state};

#[component]
pub fn Preview() -> impl IntoView {
    let (preview, remedies) = (use_state(App::preview), use_state(App::misfit_controls));
    // What was being typed for one record must not be saved for the next.
    let (editing, record) = (
        RwSignal::new(None),
        Memo::new(move |_| preview.read().identifier.clone()),
    );
    Effect::new(move || {
        _ = record.read();
        editing.set(None);
    });
    let left_out =
        move || view! { <Warning text=move || Some(preview.read().no_photo.to_owned()) /> };
    view! {
        <Stepper preview editing />
        <Problems preview are_errors=true />
        <Show when=move || !remedies.read().is_empty() && preview.read().is_held_back()>
            <div class="actions">
                <Controls controls=remedies />
            </div>
        </Show>
        <article class="photo-page" aria-label="The photo page">
            <div class="turned" data-turn=move || preview.read().turn>
                <Picture thumbnail=move || preview.read().picture.clone() />
            </div>
            <Show when=move || preview.read().photo.is_some() fallback=left_out>
                <Caption
                    editing
                    photo=Memo::new(move |_| { preview.read().photo.clone().unwrap_or_default() })
                />
            </Show>
        </article>
        <Warning text=move || preview.read().picture_problem.clone() />
        <Problems preview are_errors=false />
        <Show when=move || !remedies.read().is_empty() && !preview.read().is_held_back()>
            <div class="actions">
                <Controls controls=remedies />
            </div>
        </Show>
        <Show when=move || preview.read().pages != 0>
            <Pages count=move || preview.read().pages />
        </Show>
        <Folded summary="The record as the repository has it">
            <RawRecord />
        </Folded>
    }
}

/// What holds the record back stands above its picture, and the rest below.
#[component]
fn Problems(preview: Memo<PreviewState>, are_errors: bool) -> impl IntoView {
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
    }
}

#[component]
fn Stepper(preview: Memo<PreviewState>, editing: RwSignal<Option<String>>) -> impl IntoView {
    let withhold = move |_| {
        editing.set(Some(PhotoPage::PUBLISH.into()));
        page::focus(INPUT);
    };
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
            <button
                type="button"
                class="quiet"
                hidden=move || preview.read().photo.is_none()
                on:click=withhold
            >
                "Never publish…"
            </button>
        </div>
    }
}

/// At the end of the list it is not really disabled, which would take the focus from it.
#[component]
fn StepButton(
    class: &'static str,
    label: &'static str,
    command: Command,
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
            on:click=move |_| send.run(command.clone())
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
