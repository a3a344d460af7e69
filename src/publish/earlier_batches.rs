//! The batches before the one on show.

use leptos::prelude::*;

use crate::parts::{Controls, Folded, LongList, Show};
use crate::store::{App, use_state};

#[component]
pub fn EarlierBatches(is_open: bool) -> impl IntoView {
    let (count, of_colleagues) = (
        use_state(App::earlier_batch_count),
        use_state(App::colleagues_batches),
    );
    let first = move |limit: Signal<usize>| move || 0..count.get().min(limit.get());
    view! {
        <Show when=move || count.get() != 0>
            <section class="panel history" aria-label="Earlier batches">
                <Folded is_open summary=move || format!("Earlier batches ({})", count.get())>
                    <LongList count let:limit>
                        <For each=first(limit) key=|at| *at let:at>
                            <EarlierBatch batch=use_state(move |app| {
                                app.earlier_batch(at).unwrap_or_default()
                            }) />
                        </For>
                    </LongList>
                </Folded>
            </section>
        </Show>
        <Show when=move || !of_colleagues.read().is_empty()>
            <section class="panel history" aria-label="Batches from other browsers">
                <Folded is_open summary="Batches from other browsers">
                    <ul class="entries">
                        <For each=move || 0..of_colleagues.read().len() key=|at| *at let:at>
                            <EarlierBatch batch=Memo::new(move |_| {
                                of_colleagues.read().get(at).cloned().unwrap_or_default()
                            }) />
                        </For>
                    </ul>
                </Folded>
            </section>
        </Show>
    }
}

#[component]
fn EarlierBatch(batch: Memo<vitrine_app::state::EarlierBatch>) -> impl IntoView {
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
