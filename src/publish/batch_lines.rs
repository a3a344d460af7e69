//! A line for each photo of the batch: its thumbnail, and its link or the reason that it has none.

use leptos::prelude::*;
use vitrine_app::state::{BatchState, Link};
use vitrine_publish::Outcome;

use crate::parts::{Badge, Checkbox, Controls, LongList, OutsideLink, Picture, Show, VirtualList};
use crate::store::use_state;

#[component]
pub fn BatchLines(batch: Memo<BatchState>) -> impl IntoView {
    let only_those = RwSignal::new(false);
    let needs_attention = move || !batch.read().attention.is_empty();
    let is_narrowed = move || only_those.get() && needs_attention();
    let first_needing_attention = move |limit: Signal<usize>| {
        move || {
            batch
                .read()
                .attention
                .iter()
                .copied()
                .take(limit.get())
                .collect::<Vec<_>>()
        }
    };
    view! {
        <section class="photos" aria-label="Photos of this batch">
            <Show when=needs_attention>
                <Checkbox
                    label="Show only those that need attention, with full reasons"
                    checked=only_those
                    on_change=move |only| only_those.set(only)
                />
            </Show>
            <Show when=move || !is_narrowed()>
                <VirtualList
                    class="lines"
                    label="Photos"
                    count=move || batch.read().lines
                    let:at
                    let:was_seen
                >
                    <Line at was_seen />
                </VirtualList>
            </Show>
            // These lines are as tall as their reasons, which the list of all lines may cut short.
            <Show when=is_narrowed>
                <LongList count=move || batch.read().attention.len() let:limit>
                    <For each=first_needing_attention(limit) key=|at| *at let:at>
                        <li>
                            <Line at was_seen=Signal::stored(true) />
                        </li>
                    </For>
                </LongList>
            </Show>
        </section>
    }
}

#[component]
fn Line(at: usize, was_seen: Signal<bool>) -> impl IntoView {
    let line = use_state(move |app| app.batch_line(at).unwrap_or_default());
    let reason = move || line.read().reason.clone();
    let title = move || {
        let line = line.get();
        match line.url {
            Some(url) => view! { <OutsideLink url label=line.title /> }.into_any(),
            None => line.title.into_any(),
        }
    };
    view! {
        <div class="line">
            <Picture thumbnail=move || line.read().thumbnail.clone().filter(|_| was_seen.get()) />
            <div class="words">
                <span class="title">{title}</span>
                <span class="reason" class:warning=move || line.read().has_failure title=reason>
                    {reason}
                    <For each=move || line.read().duplicates.clone() key=Link::clone let:link>
                        " "
                        <OutsideLink url=link.url label=link.label />
                    </For>
                </span>
            </div>
            <div class="state">
                {move || {
                    view! { <Badge label=line.read().outcome kind=badge_kind(line.read().kind) /> }
                }}
                <Controls
                    button_class="quiet"
                    controls=move || Vec::from_iter(line.read().action.clone())
                />
            </div>
        </div>
    }
}

fn badge_kind(outcome: Option<Outcome>) -> &'static str {
    match outcome {
        Some(Outcome::Published | Outcome::Updated | Outcome::Deleted) => "good",
        Some(Outcome::Sent | Outcome::Finishing) => "under-way",
        Some(Outcome::Unconfirmed | Outcome::Unknown) => "doubtful",
        Some(Outcome::Failed) => "bad",
        Some(Outcome::Waiting | Outcome::Skipped) | None => "",
    }
}
