//! The groups of near-equal values in one field, each of which can be made one value.

use leptos::ev::SubmitEvent;
use leptos::prelude::*;
use vitrine_app::state::ClusterState;
use vitrine_app::{LaterCommand, Merge};

use crate::browser::page;
use crate::parts::{Checkbox, Hint, LongList, Show, TextField};
use crate::store::{App, use_later_commands, use_reader, use_state};

pub const DIALOG: &str = "clusters";

#[component]
pub fn Clusters() -> impl IntoView {
    let (send, state, read) = (use_later_commands(), use_state(App::clusters), use_reader());
    let merge = Callback::new(move |merges| {
        send.run(LaterCommand::Merge {
            field: state.get_untracked().field,
            merges,
        });
        // What came of it stands above the list.
        if state.get_untracked().count == 0 {
            page::set_dialog(DIALOG, false);
        }
    });
    let merge_the_sure = move |_| {
        let sure = read(&|app| app.first_clusters(usize::MAX))
            .into_iter()
            .filter(|cluster| cluster.is_sure);
        let spellings = sure.map(|cluster| {
            Vec::from_iter(cluster.spellings.into_iter().map(|(spelling, _)| spelling))
        });
        merge.run(
            spellings
                .map(|spellings| Merge {
                    into: spellings[0].clone(),
                    spellings,
                })
                .collect(),
        );
    };
    view! {
        <p class:busy=move || state.read().is_looking aria-live="polite">
            {move || state.read().summary.clone()}
        </p>
        <Show when=move || { state.read().sure > 1 }>
            <button type="button" on:click=merge_the_sure>
                {move || {
                    format!(
                        "Give the {} groups with no typo their commonest spelling",
                        state.read().sure,
                    )
                }}
            </button>
        </Show>
        <LongList count=move || state.read().count let:limit>
            <ClusterList limit merge />
        </LongList>
        <Hint text="A merge corrects every record that has the value. \
        The catalogue is not changed, and you can undo it." />
    }
}

#[component]
fn ClusterList(limit: Signal<usize>, merge: Callback<Vec<Merge>>) -> impl IntoView {
    let (clusters, made) = (
        use_state(move |app| app.first_clusters(limit.get())),
        StoredValue::new(0_usize),
    );
    let entry = move |cluster| {
        made.update_value(|made| *made += 1);
        view! {
            <li>
                <Cluster id=format!("becomes-{}", made.get_value()) cluster merge />
            </li>
        }
    };
    view! { <For each=move || clusters.get() key=ClusterState::clone children=entry /> }
}

#[component]
fn Cluster(id: String, cluster: ClusterState, merge: Callback<Vec<Merge>>) -> impl IntoView {
    let all = Vec::from_iter(
        cluster
            .spellings
            .iter()
            .map(|(spelling, _)| spelling.clone()),
    );
    let (into, ticked) = (
        RwSignal::new(all.first().cloned().unwrap_or_default()),
        RwSignal::new(all),
    );
    let spelling = move |(text, records): (String, usize)| {
        let (label, text) = (format!("{text} ({records})"), StoredValue::new(text));
        let tick = move |is_on: bool| {
            ticked.write().retain(|other| *other != *text.read_value());
            ticked.write().extend(is_on.then(|| text.get_value()));
        };
        view! {
            <Checkbox
                label
                checked=move || ticked.read().contains(&text.read_value())
                on_change=tick
            />
        }
    };
    let changes_nothing = move || {
        into.read().trim().is_empty() || ticked.read().iter().all(|own| own == into.read().trim())
    };
    let submit = move |event: SubmitEvent| {
        event.prevent_default();
        merge.run(vec![Merge {
            spellings: ticked.get(),
            into: into.get(),
        }]);
    };
    view! {
        <form class="cluster" on:submit=submit>
            <div>
                {cluster.spellings.into_iter().map(spelling).collect_view()}
                {(!cluster.is_sure)
                    .then(|| {
                        view! { <span class="badge doubtful">"Not the same letters: check"</span> }
                    })}
            </div>
            <div class="inline">
                <TextField id label="Becomes" value=into on_change=move |text| into.set(text) />
                <button type="submit" disabled=changes_nothing>
                    "Merge"
                </button>
            </div>
        </form>
    }
}
