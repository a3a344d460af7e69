//! The facets beside the list: each counts the records by a field or a state, and narrows them.

use leptos::prelude::*;
use vitrine_app::state::{FacetOffer, FacetState};
use vitrine_app::{Facet, FacetValue, LaterCommand};

use super::clusters::{self, Clusters};
use crate::browser::page;
use crate::parts::{Dialog, Folded, Hint, Show, TextField};
use crate::store::{App, use_later_commands, use_state};

const FIRST_VALUES: usize = 8;
/// The decades of photography fit.
const FIRST_STATES: usize = 24;
const MORE_VALUES: usize = 50;

#[component]
pub fn Facets() -> impl IntoView {
    let (offers, is_unfolded) = (use_state(App::facet_offers), RwSignal::new(false));
    let some = move |are_further: bool| {
        Vec::from_iter(
            offers
                .get()
                .into_iter()
                .filter(|offer| offer.is_further == are_further),
        )
    };
    view! {
        <section class="facets" class:unfolded=is_unfolded aria-label="Facets">
            <h2>"Narrow by"</h2>
            <button
                type="button"
                class="quiet unfold"
                aria-expanded=move || is_unfolded.get().to_string()
                on:click=move |_| is_unfolded.set(!is_unfolded.get())
            >
                "Narrow by…"
            </button>
            <div class="facet-list">
                <For each=move || some(false) key=FacetOffer::clone let:offer>
                    <OneFacet offer />
                </For>
                <Show when=move || !some(true).is_empty()>
                    <Folded summary="Other fields">
                        <For each=move || some(true) key=FacetOffer::clone let:offer>
                            <OneFacet offer />
                        </For>
                    </Folded>
                </Show>
            </div>
            <Dialog id=clusters::DIALOG title="Merge similar values">
                <Clusters />
            </Dialog>
        </section>
    }
}

#[component]
fn OneFacet(offer: FacetOffer) -> impl IntoView {
    let (send, facet) = (use_later_commands(), StoredValue::new(offer.facet));
    let first = if matches!(*facet.read_value(), Facet::Field(_)) {
        FIRST_VALUES
    } else {
        FIRST_STATES
    };
    let (text, limit) = (RwSignal::new(String::new()), RwSignal::new(first));
    let state = use_state(move |app| app.facet(&facet.read_value(), &text.read(), limit.get()));
    let is_open = move || state.read().is_some();
    let toggle = move |_| {
        text.set(String::new());
        limit.set(first);
        send.run(if is_open() {
            LaterCommand::CloseFacet
        } else {
            LaterCommand::OpenFacet
        }(facet.get_value()));
    };
    let label = offer.label.clone();
    view! {
        <div class="facet" role="group" aria-label=label>
            <button
                type="button"
                class="name"
                aria-expanded=move || is_open().to_string()
                on:click=toggle
            >
                {offer.label}
            </button>
            <Show when=is_open>
                <Values
                    facet
                    text
                    limit
                    state=Memo::new(move |_| state.get().unwrap_or_default())
                />
            </Show>
        </div>
    }
}

#[component]
fn Values(
    facet: StoredValue<Facet>,
    text: RwSignal<String>,
    limit: RwSignal<usize>,
    state: Memo<FacetState>,
) -> impl IntoView {
    let send = use_later_commands();
    let field = match facet.get_value() {
        Facet::Field(name) => Some(name),
        _ => None,
    };
    let id = format!("find-in-{}", field.clone().unwrap_or_default());
    let merge = field.map(|field| {
        let open = move |_| {
            send.run(LaterCommand::FindClusters(field.clone()));
            page::set_dialog(clusters::DIALOG, true);
        };
        view! {
            <button type="button" class="quiet" aria-haspopup="dialog" on:click=open>
                "Merge similar…"
            </button>
        }
    });
    let values =
        move || Vec::from_iter(state.read().entries.iter().map(|entry| entry.value.clone()));
    view! {
        <Show when=move || state.read().more != 0 || !text.read().is_empty()>
            <TextField
                id=id.clone()
                label="Find a value"
                value=text
                on_change=move |typed| text.set(typed)
            />
        </Show>
        <Hint text=move || state.read().is_counting.then(|| "Counting…".to_owned()) />
        <ul>
            <For each=values key=FacetValue::clone let:value>
                <li>
                    <Entry facet value state />
                </li>
            </For>
        </ul>
        <div class="actions">
            <Show when=move || state.read().more != 0>
                <button type="button" class="quiet" on:click=move |_| *limit.write() += MORE_VALUES>
                    "More values"
                </button>
            </Show>
            {merge}
        </div>
    }
}

#[component]
fn Entry(facet: StoredValue<Facet>, value: FacetValue, state: Memo<FacetState>) -> impl IntoView {
    let (send, value) = (use_later_commands(), StoredValue::new(value));
    let entry = Memo::new(move |_| {
        state
            .read()
            .entries
            .iter()
            .find(|entry| entry.value == *value.read_value())
            .cloned()
    });
    let choose = move |event| {
        send.run(LaterCommand::ChooseValue {
            facet: facet.get_value(),
            value: value.get_value(),
            is_chosen: event_target_checked(&event),
        })
    };
    view! {
        <label class="tick">
            <input
                type="checkbox"
                prop:checked=move || entry.get().is_some_and(|entry| entry.is_chosen)
                on:change=choose
            />
            <span>{move || entry.get().map(|entry| entry.label)}</span>
            " "
            <span class="count">{move || entry.get().map(|entry| entry.count)}</span>
        </label>
    }
}
