//! The batches before the one on show.

use leptos::prelude::*;

use crate::parts::{Controls, Folded, LongList, Show};
use crate::store::{App, use_state};

#[component]
pub fn EarlierBatches(is_open: bool) -> impl IntoView {
    let count = use_state(App::earlier_batch_count);
    let first = move |limit: Signal<usize>| move || 0..count.get().min(limit.get());
    view! {
        <Show when=move || count.get() != 0>
            <section class="panel history" aria-label="Earlier batches">
                <Folded is_open summary=move || format!("Earlier batches ({})", count.get())>
                    <LongList count let:limit>
                        <For each=first(limit) key=|at| *at let:at>
                            <EarlierBatch at />
                        </For>
                    </LongList>
                </Folded>
            </section>
        </Show>
    }
}

#[component]
fn EarlierBatch(at: usize) -> impl IntoView {
    let batch = use_state(move |app| app.earlier_batch(at).unwrap_or_default());
    view! {
        <li>
            <strong>{move || batch.read().heading.clone()}</strong>
            <p class="hint">{move || batch.read().summary.clone()}</p>
            <div class="actions">
                <Controls button_class="quiet" controls=move || batch.read().controls.clone() />
            </div>
        </li>
    }
}
