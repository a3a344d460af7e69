//! The check summary: exactly what a run would do, and the button that starts it.

use leptos::prelude::*;
use vitrine_app::Command;
use vitrine_app::platform::FocusTarget;
use vitrine_app::state::ReviewState;

use super::finding::FindingView;
use crate::browser::page::focus_id;
use crate::parts::{CommandButton, Controls, Messages, Picture, Show, TextField, numbered};
use crate::store::use_commands;

#[component]
pub fn Review(review: Memo<ReviewState>) -> impl IntoView {
    let send = use_commands();
    let finding_at = move |at: usize| {
        Memo::new(move |_| review.read().findings.get(at).cloned().unwrap_or_default())
    };
    view! {
        <section
            class="panel summary"
            id=focus_id(FocusTarget::Review)
            tabindex="-1"
            aria-labelledby="summary-title"
        >
            <h2 id="summary-title">"Check summary"</h2>
            <ShowLet some=move || review.read().matched.clone() let:matched>
                <p class="matched" role="status">
                    {matched}
                </p>
            </ShowLet>
            <p class="headline" class:public=move || review.read().goes_public>
                {move || review.read().headline.clone()}
            </p>
            <Show when=move || !review.read().collections.is_empty()>
                <Collections review />
            </Show>
            <Messages messages=move || review.read().consequences.clone() />
            <Show when=move || !review.read().thumbnails.is_empty()>
                <div class="thumbnails">
                    <For
                        each=move || numbered(&review.read().thumbnails)
                        key=Clone::clone
                        let((_, thumbnail))
                    >
                        <Picture thumbnail=Some(thumbnail) />
                    </For>
                </div>
            </Show>
            <Messages messages=move || review.read().cautions.clone() />
            <For each=move || 0..review.read().findings.len() key=|at| *at let:at>
                <FindingView finding=finding_at(at) />
            </For>
            <Show when=move || review.read().why.is_some()>
                <TextField
                    id="why"
                    label="Why (for the receipt)"
                    value=move || review.read().why.clone().unwrap_or_default()
                    on_change=move |why| send.run(Command::ExplainTakedown(why))
                />
            </Show>
            <div class="actions">
                <button
                    type="button"
                    class="primary"
                    disabled=move || !review.read().can_start
                    on:click=move |_| send.run(Command::Start)
                >
                    "Start"
                </button>
                <CommandButton class="quiet" command=Command::CloseReview label="Back" />
            </div>
        </section>
    }
}

#[component]
fn Collections(review: Memo<ReviewState>) -> impl IntoView {
    let line = move |at: usize| {
        let line = Memo::new(move |_| {
            review
                .read()
                .collections
                .get(at)
                .cloned()
                .unwrap_or_default()
        });
        view! {
            <li class="message" class:warning=move || line.read().has_trouble>
                <p>
                    <strong>{move || line.read().title.clone()}</strong>
                    ". "
                    {move || line.read().text.clone()}
                </p>
                <Controls button_class="quiet" controls=move || line.read().controls.clone() />
            </li>
        }
    };
    let shown = move || {
        review
            .read()
            .collections
            .iter()
            .find(|line| line.is_shown)
            .map(|line| line.title.clone())
    };
    view! {
        <ul class="collection-lines">
            <For each=move || 0..review.read().collections.len() key=|at| *at children=line />
        </ul>
        <h3>"Details of " {shown}</h3>
    }
}
