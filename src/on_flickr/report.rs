//! The report on a span of days. When it is on show, it is all that prints.

use leptos::prelude::*;
use vitrine_app::Command;
use vitrine_app::state::SpanReportState;

use super::numbers::NumbersTable;
use crate::browser::page;
use crate::parts::{Alert, CommandButton, Hint, Show};
use crate::store::{App, use_commands, use_state};

const REPORT: &str = "report";

/// `today` is as 2027-01-15. The span is this year's at first.
#[component]
pub fn ReportForm(today: String) -> impl IntoView {
    let (send, report) = (use_commands(), use_state(App::span_report));
    let year = today.split('-').next().unwrap_or_default();
    let (from, to) = (RwSignal::new(format!("{year}-01-01")), RwSignal::new(today));
    let submit = move |event: leptos::ev::SubmitEvent| {
        event.prevent_default();
        send.run(Command::ReportOn {
            from: from.get(),
            to: to.get(),
        });
    };
    let day = |(label, day): (&'static str, RwSignal<String>)| {
        view! {
            <label class="field">
                <span>{label}</span>
                <input type="date" bind:value=day />
            </label>
        }
    };
    view! {
        <form class="panel" on:submit=submit>
            <h2>"A report"</h2>
            <div class="span">{[("From", from), ("To", to)].map(day)}</div>
            <Alert text=move || report.get().and_then(Result::err) />
            <button type="submit">"Make the report"</button>
        </form>
    }
}

#[component]
pub fn Report() -> impl IntoView {
    let report = use_state(|app| app.span_report().and_then(Result::ok));
    view! {
        <Show when=move || report.read().is_some()>
            <Sheet report=Memo::new(move |_| report.get().unwrap_or_default()) />
        </Show>
    }
}

#[component]
fn Sheet(report: Memo<SpanReportState>) -> impl IntoView {
    page::focus(REPORT);
    let figure = |[name, number, remark]: [String; 3]| {
        view! {
            <div>
                <dt>{name}</dt>
                <dd class="number">{number}</dd>
                <dd class="hint">{remark}</dd>
            </div>
        }
    };
    view! {
        <section
            class="panel report numbers"
            id=REPORT
            tabindex="-1"
            aria-labelledby="report-title"
        >
            <div class="heading">
                <div>
                    <h2 id="report-title">{move || report.read().heading.clone()}</h2>
                    <p class="hint">{move || report.read().account.clone()}</p>
                </div>
                <div class="actions">
                    <button type="button" on:click=|_| page::print()>
                        "Print"
                    </button>
                    <CommandButton command=Command::DownloadSpanReport label="Download as CSV" />
                </div>
            </div>
            <dl>
                <For each=move || report.read().figures.clone() key=Clone::clone children=figure />
            </dl>
            <Show when=move || !report.read().most_seen.is_empty()>
                <h3>{move || report.read().most_seen_heading.clone()}</h3>
                <NumbersTable
                    headings=&["Photo", "Views"]
                    rows=move || report.read().most_seen.clone()
                />
            </Show>
            <Hint text=move || Some(report.read().beginning.clone()) />
        </section>
    }
}
