//! One record as Flickr will show it.

use leptos::prelude::*;
use vitrine_app::Command;
use vitrine_app::state::{Fact, PhotoPage, PreviewState};

use super::by_hand::EditByHand;
use super::pages::Pages;
use crate::parts::{Description, Folded, Hint, Picture, Warning, numbered, tone_class};
use crate::store::{App, use_commands, use_state};

#[component]
pub fn Preview() -> impl IntoView {
    let preview = use_state(App::preview);
    let left_out =
        || view! { <Warning text="No rule-set takes this record, so it will not be published." /> };
    view! {
        <Stepper preview />
        <article class="photo-page" aria-label="The photo page">
            <Picture thumbnail=move || preview.read().picture.clone() />
            <Show when=move || preview.read().photo.is_some() fallback=left_out>
                <Caption photo=Memo::new(move |_| {
                    preview.read().photo.clone().unwrap_or_default()
                }) />
            </Show>
        </article>
        <Warning text=move || preview.read().picture_problem.clone() />
        <For each=move || numbered(&preview.read().problems) key=Clone::clone let((_, problem))>
            <p class=tone_class(problem.tone)>
                <strong>{problem.heading} ". "</strong>
                {problem.message}
            </p>
        </For>
        <Show when=move || preview.read().pages != 0>
            <Pages count=move || preview.read().pages />
        </Show>
        <Folded summary="The record as the repository has it">
            <RawRecord />
        </Folded>
        <EditByHand is_edited=move || preview.read().is_edited_by_hand />
    }
}

#[component]
fn Stepper(preview: Memo<PreviewState>) -> impl IntoView {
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
fn Caption(photo: Memo<PhotoPage>) -> impl IntoView {
    view! {
        <div class="caption">
            <h2>{move || photo.read().title.clone()}</h2>
            <Description markup=move || photo.read().description.clone() />
            <dl class="facts">
                <For each=move || photo.read().facts.clone() key=Fact::clone let:fact>
                    <div>
                        <dt>{fact.name}</dt>
                        <dd class:hint=!fact.is_set>{fact.text}</dd>
                    </div>
                </For>
            </dl>
            <ul class="tags" aria-label="Tags">
                <For each=move || numbered(&photo.read().tags) key=Clone::clone let((_, tag))>
                    <li>{tag}</li>
                </For>
                <li class="marker" title="The machine tag by which Vitrine finds the photo again">
                    "vitrine:id=…"
                </li>
            </ul>
        </div>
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
