//! A sheet's pictures and columns: what Vitrine has made of them, and the user's say.

use leptos::prelude::*;
use vitrine_app::Command;
use vitrine_app::state::{ColumnState, ROLES, SheetState, Unmatched};

use crate::parts::{
    Checkbox, Folded, FolderButton, Hint, LongList, Select, TextField, labelled, numbered,
};
use crate::store::{use_commands, use_state};

#[component]
pub fn Sheet(sheet: Memo<SheetState>) -> impl IntoView {
    view! {
        <section class="panel sheet" aria-label="Pictures and columns">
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
            <Folded summary=move || sheet.read().summary.clone()>
                <Columns sheet />
            </Folded>
        </section>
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
        <Hint text="Each was guessed from its name. \
        What you change here is remembered for files with the same columns." />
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
                hint="Only needed if another sheet has the same identifiers and file names. \
                Give the same name each time."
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
