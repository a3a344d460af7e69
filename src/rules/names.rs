//! The dialogs in which a place gets its position, and a rights statement its licence.

use leptos::prelude::*;
use vitrine_app::state::{EXTENTS, NamesState, PlaceRow};
use vitrine_app::{Command, LaterCommand};
use vitrine_rules::Extent;

use crate::browser::page;
use crate::parts::{
    Alert, DialogButton, Hint, LaterButton, LongList, OutsideLink, Select, Show, TextField,
};
use crate::store::{App, use_commands, use_later_commands, use_state};

#[component]
pub fn NamesButtons() -> impl IntoView {
    view! {
        <div class="actions names">
            <DialogButton id="places" label="Places…" title="Places">
                <Places />
            </DialogButton>
            <DialogButton id="statements" label="Rights statements…" title="Rights statements">
                <Statements />
            </DialogButton>
        </div>
    }
}

fn use_names() -> Memo<NamesState> {
    let send = use_later_commands();
    Effect::new(move || send.run(LaterCommand::ListNames));
    use_state(App::names)
}

#[component]
fn Progress(names: Memo<NamesState>) -> impl IntoView {
    view! {
        <Show when=move || names.read().is_listing>
            <p class="busy">"Reading every record…"</p>
        </Show>
        <Alert text=move || names.read().error.clone() />
    }
}

#[component]
fn Places() -> impl IntoView {
    let names = use_names();
    let first = move |limit: usize| {
        Vec::from_iter(
            names
                .read()
                .places
                .iter()
                .take(limit)
                .map(|row| row.name.clone())
                .enumerate(),
        )
    };
    view! {
        <Hint text="Paste coordinates, or a link from OpenStreetMap or Google Maps, and say how large the place is. \
        A record with several names gets the smallest place." />
        <Progress names />
        <p aria-live="polite">{move || names.read().about_places.clone()}</p>
        <LongList count=move || names.read().places.len() let:limit>
            <For each=move || first(limit.get()) key=Clone::clone let((at, _))>
                <Place
                    at
                    row=Memo::new(move |_| names.read().places.get(at).cloned().unwrap_or_default())
                />
            </For>
        </LongList>
    }
}

#[component]
fn Place(at: usize, row: Memo<PlaceRow>) -> impl IntoView {
    let (send, name) = (
        use_later_commands(),
        StoredValue::new(row.get_untracked().name),
    );
    let (typed, fault) = (RwSignal::new(None::<String>), RwSignal::new(None));
    let given = move || row.get().given.map(|(text, _)| text).unwrap_or_default();
    let text = move || typed.get().unwrap_or_else(given);
    let place = move |at| LaterCommand::Place {
        name: name.get_value(),
        at,
    };
    let box_at = |at: usize| format!("position-{at}");
    if at == 0 {
        page::focus(box_at(at));
    }
    let extent = move |(extent, label): (Extent, &'static str)| {
        let save = move |_| {
            fault.set(PlaceRow::fault_in(&text()));
            if fault.read().is_none() {
                send.run(place(Some((text(), extent))));
                typed.set(None);
                page::focus(box_at(at + 1));
            }
        };
        let is_pressed =
            move || typed.read().is_none() && row.get().given.is_some_and(|(_, own)| own == extent);
        view! {
            <button type="button" aria-pressed=move || is_pressed().to_string() on:click=save>
                {label}
            </button>
        }
    };
    view! {
        <li class="place">
            <div role="group" aria-label=name.get_value()>
                <TextField
                    id=box_at(at)
                    label=format!("{} ({})", name.get_value(), row.get_untracked().records)
                    placeholder="Coordinates or a link"
                    value=text
                    fault
                    on_change=move |text| typed.set(Some(text))
                />
                <div class="switch">{EXTENTS.map(extent)}</div>
                <div class="actions">
                    <For each=move || [row.get().map] key=String::clone let:url>
                        <OutsideLink
                            url
                            label=if row.get_untracked().given.is_some() {
                                "See it on the map"
                            } else {
                                "Look for it on the map"
                            }
                        />
                    </For>
                    <Show when=move || row.read().given.is_some()>
                        <LaterButton
                            class="quiet"
                            command=place(None)
                            label="Take the position away"
                        />
                    </Show>
                    <ShowLet some=move || row.get().offer let((text, extent, label))>
                        <LaterButton class="quiet" command=place(Some((text, extent))) label />
                    </ShowLet>
                    <Hint text=move || {
                        typed
                            .read()
                            .is_some()
                            .then(|| "Not saved until you choose its size.".to_owned())
                    } />
                </div>
            </div>
        </li>
    }
}

#[component]
fn Statements() -> impl IntoView {
    let (send, names) = (use_commands(), use_names());
    let first = move |limit: usize| {
        Vec::from_iter(
            names
                .read()
                .statements
                .iter()
                .take(limit)
                .map(|row| row.label.clone())
                .enumerate(),
        )
    };
    let statement = move |(at, label): (usize, String)| {
        let row = move || names.read().statements.get(at).cloned().unwrap_or_default();
        view! {
            <li>
                <Select
                    id=format!("statement-{at}")
                    label
                    options=move || row().choices
                    value=move || row().answer
                    on_change=move |rule| send.run(Command::ChooseLicence(row().text, rule))
                />
            </li>
        }
    };
    let is_empty = move || {
        names
            .with(|names| !names.is_listing && names.error.is_none() && names.statements.is_empty())
    };
    view! {
        <Hint text="These say that no copyright applies, and name none of Flickr's licences. \
        Your choice holds for every record with the same statement, in any collection." />
        <Progress names />
        <Show when=is_empty>
            <p>"No record here has such a statement."</p>
        </Show>
        <LongList count=move || names.read().statements.len() let:limit>
            <For each=move || first(limit.get()) key=Clone::clone children=statement />
        </LongList>
    }
}
