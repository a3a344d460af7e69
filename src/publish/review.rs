//! The check summary: exactly what a run would do, and the button that starts it.

use leptos::prelude::*;
use vitrine_app::Command;
use vitrine_app::platform::FocusTarget;
use vitrine_app::state::{Rank, ReviewState};

use super::finding::FindingView;
use crate::browser::page::focus_id;
use crate::parts::{CommandButton, Controls, Hint, Messages, Picture, Show, TextField, numbered};
use crate::store::use_commands;

#[component]
pub fn Review(review: Memo<ReviewState>) -> impl IntoView {
    let send = use_commands();
    let steps = move || Some(review.read().steps.join(" ")).filter(|steps| !steps.is_empty());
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
            <div class="lead" class:public=move || review.read().goes_public>
                <div class="headline">
                    <p>{move || review.read().headline.clone()}</p>
                    " "
                    <Hint text=steps />
                </div>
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
                <div class="consequences">
                    <Messages messages=move || review.read().consequences.clone() />
                </div>
            </div>
            <Show when=move || review.read().why.is_some()>
                <TextField
                    id="why"
                    label="Why (for the receipt)"
                    value=move || review.read().why.clone().unwrap_or_default()
                    on_change=move |why| send.run(Command::ExplainTakedown(why))
                />
            </Show>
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
            <Show when=move || !review.read().collections.is_empty()>
                <Collections review />
            </Show>
            <div class="ranked urgent">
                <h3>"Needs a look"</h3>
                <Findings review ranks=&[Rank::Grave] />
                <Messages messages=move || review.read().cautions.clone() />
                <Findings review ranks=&[Rank::Question, Rank::Warning] />
            </div>
            <div class="ranked">
                <Findings review ranks=&[Rank::Substance, Rank::Offer] />
            </div>
            <details class="ranked">
                <summary>"More about this batch"</summary>
                <Findings review ranks=&[Rank::Remark] />
            </details>
        </section>
    }
}

/// The review's findings that have these ranks.
#[component]
fn Findings(review: Memo<ReviewState>, ranks: &'static [Rank]) -> impl IntoView {
    let own = Memo::new(move |_| {
        Vec::from_iter(
            review
                .read()
                .findings
                .iter()
                .filter(|finding| ranks.contains(&finding.rank()))
                .cloned(),
        )
    });
    view! {
        <For each=move || 0..own.read().len() key=|at| *at let:at>
            <FindingView finding=Memo::new(move |_| {
                own.read().get(at).cloned().unwrap_or_default()
            }) />
        </For>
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
            <li class="finding" class:warning=move || line.read().has_trouble>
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
