//! History, and the decisions that disagree.

use leptos::prelude::*;
use vitrine_app::Command;
use vitrine_app::platform::FocusTarget;
use vitrine_app::state::{HistoryLine, HistoryState};

use crate::browser::page;
use crate::parts::{
    Controls, Folded, Hint, LongList, Messages, Show, TextField, Warning, numbered,
};
use crate::store::{App, use_commands, use_reader, use_state};

#[component]
pub fn Disagreements(history: Memo<HistoryState>) -> impl IntoView {
    let count = move || history.read().disagreements;
    view! {
        <Show when=move || count() != 0>
            <section class="panel disagreements">
                <h2 id=page::focus_id(FocusTarget::Disagreements) tabindex="-1">
                    "Decided in two ways"
                </h2>
                <p>
                    "Each of these was decided twice, by people who could not see each other's work. Until you "
                    "choose, a record with two texts is held back, and the more private choice applies."
                </p>
                <div class="actions">
                    <Controls controls=use_state(App::settle_together) />
                </div>
                <LongList count let:limit>
                    <For each=move || 0..limit.get() key=|at| *at let:at>
                        <Disagreement at />
                    </For>
                </LongList>
            </section>
        </Show>
    }
}

#[component]
fn Disagreement(at: usize) -> impl IntoView {
    let disagreement = use_state(move |app| app.disagreement(at).unwrap_or_default());
    let side = move |at: usize| {
        Memo::new(move |_| {
            disagreement
                .read()
                .sides
                .get(at)
                .cloned()
                .unwrap_or_default()
        })
    };
    view! {
        <li>
            <h3>{move || disagreement.read().heading.clone()}</h3>
            <ul class="sides">
                <For each=move || 0..disagreement.read().sides.len() key=|at| *at let:at>
                    <Line line=side(at) />
                </For>
            </ul>
        </li>
    }
}

#[component]
pub fn History(history: Memo<HistoryState>, #[prop(optional)] is_open: bool) -> impl IntoView {
    let (send, author) = (use_commands(), use_state(App::author));
    view! {
        <section class="panel decisions" aria-labelledby="history">
            <h2 id="history">"History"</h2>
            <Folded is_open summary="What was decided, when and by whom">
                <Actions history />
            </Folded>
            <TextField
                id="author"
                label="Your name"
                hint="Colleagues see it beside what you decide from now on."
                when_done=true
                value=move || author.get()
                on_change=move |name| send.run(Command::NameAuthor(name))
            />
        </section>
    }
}

#[component]
fn Actions(history: Memo<HistoryState>) -> impl IntoView {
    use_commands().run(Command::ReadHistory);
    let remark = move || match history.read().actions {
        None => Some("Reading…".to_owned()),
        Some(0) => Some("Nothing has been decided yet.".to_owned()),
        Some(_) => None,
    };
    view! {
        <div class="outcome" aria-live="polite">
            <Messages messages=move || history.read().outcome.clone() />
        </div>
        <Hint text=remark />
        <LongList count=move || history.read().actions.unwrap_or(0) let:limit>
            <Lines history limit />
        </LongList>
    }
}

/// A line stays with its action as newer ones come, so that no click lands on another's Undo.
#[component]
fn Lines(history: Memo<HistoryState>, limit: Signal<usize>) -> impl IntoView {
    let (edition, read) = (Memo::new(move |_| history.read().edition), use_reader());
    let lines = Memo::new(move |_| {
        edition.track();
        read(&|app| app.history_lines(limit.get()))
    });
    let line = move |action| {
        Memo::new(move |_| {
            lines
                .read()
                .iter()
                .find(|line| line.action == action)
                .cloned()
                .unwrap_or_default()
        })
    };
    view! {
        <For
            each=move || Vec::from_iter(lines.read().iter().map(|line| line.action))
            key=|action| *action
            let:action
        >
            <Line line=line(action) />
        </For>
    }
}

#[component]
fn Line(line: Memo<HistoryLine>) -> impl IntoView {
    view! {
        <li class="decision" class:over=move || line.read().is_over>
            <div>
                <strong>{move || line.read().heading.clone()}</strong>
                <p class="hint">
                    {move || line.read().when_and_who.clone()}
                    {move || line.read().is_over.then_some(" · No longer in force")}
                </p>
                <For each=move || numbered(&line.read().details) key=Clone::clone let((_, detail))>
                    <p class="detail">{detail}</p>
                </For>
                <Warning text=move || line.read().question.map(str::to_owned) />
            </div>
            <div class="actions">
                <Controls controls=move || line.read().controls.clone() />
            </div>
        </li>
    }
}
