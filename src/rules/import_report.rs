//! What the last import changed, what it asks about, and what it passed over.

use leptos::prelude::*;
use vitrine_app::LaterCommand;
use vitrine_app::state::{ImportQuestion, ImportReportState};

use crate::parts::{Folded, LaterButton, LongList, PhotoEntry, Show, numbered};
use crate::store::{App, use_state};

/// So many changes are shown unasked.
const FEW: usize = 5;

#[component]
pub fn ImportReport() -> impl IntoView {
    let report = use_state(App::import_report);
    view! {
        <Show when=move || report.read().is_some()>
            <Report report=Memo::new(move |_| report.get().unwrap_or_default()) />
        </Show>
    }
}

#[component]
fn Report(report: Memo<ImportReportState>) -> impl IntoView {
    let answer_all = |takes| LaterCommand::AnswerImport { only: None, takes };
    view! {
        <section class="panel import-report" aria-label="Import report">
            <div class="heading">
                <h2>{move || report.read().summary.clone()}</h2>
                <LaterButton
                    class="quiet"
                    command=LaterCommand::CloseImport
                    label="Close the report"
                />
            </div>
            <For each=move || report.read().remarks.clone() key=String::clone let:remark>
                <p class="message warning">{remark}</p>
            </For>
            <Show when=move || report.read().questions != 0>
                <div class="message warning">
                    <h3>"To decide"</h3>
                    <p>
                        "Vitrine cannot tell whether these cells are corrections. Nothing is changed until you say so."
                    </p>
                    <Show when=move || { report.read().questions > 1 }>
                        <div class="actions">
                            <LaterButton command=answer_all(true) label="Take all from the file" />
                            <LaterButton command=answer_all(false) label="Keep all as they are" />
                        </div>
                    </Show>
                    <LongList count=move || report.read().questions let:limit>
                        <Questions limit />
                    </LongList>
                </div>
            </Show>
            <Show when=move || report.read().omissions != 0>
                <Folded summary="Passed over" is_open=true>
                    <LongList count=move || report.read().omissions let:limit>
                        <Omissions limit />
                    </LongList>
                </Folded>
            </Show>
            <Show when=move || report.read().changes != 0>
                <Folded summary="Changed" is_open=report.read_untracked().changes <= FEW>
                    <LongList count=move || report.read().changes let:limit>
                        <Changes limit />
                    </LongList>
                </Folded>
            </Show>
        </section>
    }
}

#[component]
fn Questions(limit: Signal<usize>) -> impl IntoView {
    let questions = use_state(move |app| app.import_questions(limit.get()));
    let question = |ImportQuestion { at, photo }| {
        let answer = move |takes| LaterCommand::AnswerImport {
            only: Some(at),
            takes,
        };
        view! {
            <PhotoEntry photo />
            <li class="actions answers">
                <LaterButton command=answer(true) label="Take the file's" />
                <LaterButton command=answer(false) label="Keep it as it is" />
            </li>
        }
    };
    view! { <For each=move || questions.get() key=ImportQuestion::clone children=question /> }
}

#[component]
fn Omissions(limit: Signal<usize>) -> impl IntoView {
    let lines = use_state(move |app| app.import_omissions(limit.get()));
    view! {
        <For each=move || numbered(&lines.read()) key=Clone::clone let((_, line))>
            <li>{line}</li>
        </For>
    }
}

#[component]
fn Changes(limit: Signal<usize>) -> impl IntoView {
    let changes = use_state(move |app| app.import_changes(limit.get()));
    view! {
        <For each=move || numbered(&changes.read()) key=Clone::clone let((_, photo))>
            <PhotoEntry photo />
        </For>
    }
}
