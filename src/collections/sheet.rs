//! A sheet's pictures and columns: what Vitrine has made of them, and the user's say.

use leptos::prelude::*;
use vitrine_app::Command;
use vitrine_app::state::{ColumnState, ROLES, ReadingChoice, SheetState, Unmatched};

use crate::parts::{
    Checkbox, Controls, Folded, FolderButton, Hint, LongList, Select, SheetQuestion, Show,
    TextField, labelled, numbered,
};
use crate::store::{App, use_commands, use_state};

#[component]
pub fn Sheet(sheet: Memo<SheetState>) -> impl IntoView {
    view! {
        <section class="panel sheet" aria-label="Pictures and columns">
            <SheetQuestion />
            <Show when=move || sheet.read().reading.is_some()>
                <Reading reading=Memo::new(move |_| {
                    sheet.read().reading.clone().unwrap_or_default()
                }) />
            </Show>
            <MovedRows />
            <ClosingValues />
            <Show when=move || sheet.read().is_table>
                <div class="heading" class:wanting=move || sheet.read().needs_folder>
                    <p aria-live="polite">{move || sheet.read().pictures.clone()}</p>
                    <FolderButton />
                </div>
            </Show>
            <For
                each=move || sheet.read().unmatched.clone()
                key=Clone::clone
                let((which, summary, count))
            >
                <Folded summary=summary>
                    <LongList count let:limit>
                        <UnmatchedLines which limit />
                    </LongList>
                </Folded>
            </For>
            <p class="unpublished">{move || sheet.read().unpublished.clone()}</p>
            <Folded summary=move || sheet.read().summary.clone()>
                <Columns sheet />
            </Folded>
        </section>
    }
}

#[component]
fn Reading(reading: Memo<ReadingChoice>) -> impl IntoView {
    let send = use_commands();
    view! {
        <For each=move || [reading.read().label] key=|label| *label let:label>
            <Select
                id="reading"
                label
                options=move || reading.read().options.clone()
                value=move || reading.read().chosen.clone()
                on_change=move |name| send.run(Command::ReadAs(name))
            />
        </For>
    }
}

#[component]
fn ClosingValues() -> impl IntoView {
    let closing = use_state(App::closing_values);
    let count = move || closing.read().as_ref().map_or(0, |(count, _)| *count);
    view! {
        <Show when=move || count() != 0>
            <div class="message warning closing-values">
                <p>{move || closing.get().map(|(_, sentence)| sentence)} "."</p>
                <LongList count let:limit>
                    <For each=move || 0..limit.get() key=|at| *at let:at>
                        <li>
                            <Controls controls=use_state(move |app| Vec::from_iter(
                                app.closing_value(at),
                            )) />
                        </li>
                    </For>
                </LongList>
            </div>
        </Show>
    }
}

#[component]
fn MovedRows() -> impl IntoView {
    let moved = use_state(App::moved_rows);
    view! {
        <Show when=move || moved.read().count != 0>
            <div class="message warning">
                <p>{move || moved.read().question.clone()}</p>
                <div class="actions">
                    <Controls controls=move || moved.read().answers.clone() />
                </div>
                <LongList count=move || moved.read().count let:limit>
                    <For each=move || 0..limit.get() key=|at| *at let:at>
                        <MovedRow at />
                    </For>
                </LongList>
            </div>
        </Show>
    }
}

#[component]
fn MovedRow(at: usize) -> impl IntoView {
    let row = use_state(move |app| app.moved_row(at).unwrap_or_default());
    view! {
        <li class="decision">
            <div>
                <strong>{move || row.read().title.clone()}</strong>
                <p>{move || row.read().change.clone()}</p>
                <For
                    each=move || numbered(&row.read().corrections)
                    key=Clone::clone
                    let((_, correction))
                >
                    <p class="detail">{correction}</p>
                </For>
            </div>
            <div class="actions">
                <Controls controls=move || row.read().answers.clone() />
            </div>
        </li>
    }
}

#[component]
fn UnmatchedLines(which: Unmatched, limit: Signal<usize>) -> impl IntoView {
    let lines = use_state(move |app| app.unmatched(which, limit.get()));
    view! {
        <For each=move || numbered(&lines.read()) key=Clone::clone let((_, line))>
            <li>{line}</li>
        </For>
    }
}

#[component]
fn Columns(sheet: Memo<SheetState>) -> impl IntoView {
    let send = use_commands();
    let languages = move || {
        let offered = sheet
            .get()
            .languages
            .into_iter()
            .map(|language| (language.clone(), language));
        [(String::new(), "English, or else the first".into())]
            .into_iter()
            .chain(offered)
            .collect()
    };
    view! {
        <Hint text="Each was guessed from its name and its values. \
        What you change here is remembered for this sheet, and for no other." />
        <ul class="columns-of-sheet">
            <For each=move || 0..sheet.read().columns.len() key=|at| *at let:at>
                <ColumnChoice at sheet />
            </For>
        </ul>
        <Show when=move || { sheet.read().languages.len() > 1 }>
            <Select
                id="language"
                label="Preferred language"
                options=languages
                value=move || sheet.read().language.clone()
                on_change=move |language| send.run(Command::ChooseLanguage(language))
            />
        </Show>
        <Show when=move || sheet.read().is_table>
            <Checkbox
                label="This file is the whole collection: a row that has gone was withdrawn"
                checked=move || sheet.read().is_whole
                on_change=move |is_whole| send.run(Command::SheetIsWhole(is_whole))
            />
            <TextField
                id="sheet-name"
                label="Name of this sheet"
                hint="It tells this sheet's photos from those of another with the same identifiers and file names. \
                Vitrine remembers it."
                value=move || sheet.read().name.clone()
                when_done=true
                on_change=move |name| send.run(Command::NameSheet(name))
            />
        </Show>
    }
}

#[component]
fn ColumnChoice(at: usize, sheet: Memo<SheetState>) -> impl IntoView {
    let send = use_commands();
    let column =
        move || -> ColumnState { sheet.read().columns.get(at).cloned().unwrap_or_default() };
    view! {
        <For each=move || [column().label] key=String::clone let:label>
            <li>
                <Select
                    id=format!("column-{at}")
                    label
                    options=labelled(&ROLES)
                    value=move || column().role
                    on_change=move |role| send.run(Command::ChooseRole(column().field, role))
                />
                <p class="hint">{move || column().samples}</p>
            </li>
        </For>
    }
}
