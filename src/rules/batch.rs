//! The whole list at once: its problems by kind, and its preview as a file.

use leptos::prelude::*;
use vitrine_rules::{PreviewCsv, PreviewJson, PreviewRow, ProblemKind, Severity};

use crate::browser::files::download;
use crate::browser::time::Slices;
use crate::parts::{button, hint, live, when};
use crate::state::analysis::{View, missing_image};
use crate::state::{Task, app};

pub fn check() -> AnyView {
    let analysis = app().analysis;
    // The last result stays on show while the next is worked out, so the page does not jump.
    let counts = Memo::new(move |last: Option<&Option<_>>| {
        analysis
            .problem_counts
            .get()
            .or_else(|| last.cloned().flatten())
    });
    let kinds = move || match counts.get() {
        None => hint("Checking every record…"),
        Some(counts) if counts.is_empty() => hint("No problems found in the text."),
        Some(counts) => counts
            .into_iter()
            .map(|(kind, count)| chip(View::Problem(kind), kind, count))
            .collect_view()
            .into_any(),
    };
    let left_out = move || {
        Some(analysis.left_out())
            .filter(|count| *count > 0)
            .map(|count| chip(View::LeftOut, ProblemKind::NoRuleSet, count))
    };
    view! {
        <section class="batch" aria-labelledby="batch-title" aria-busy=move || analysis.problem_counts.read().is_none().to_string()>
            <h2 id="batch-title">"All records"</h2>
            {live(kinds)}
            {live(left_out)}
            {when(move || analysis.unfit.read().is_none(), pictures)}
        </section>
    }
    .into_any()
}

fn pictures() -> AnyView {
    let (task, is_asking) = (Task::scoped(), RwSignal::new(false));
    let ask = move |_| {
        is_asking.set(true);
        task.start(app().analysis.check_pictures());
    };
    let label = move || {
        if is_asking.get() {
            "Asking the repository…"
        } else {
            "Check the pictures too"
        }
    };
    view! { <button type="button" class="quiet" on:click=ask>{live(label)}</button> }.into_any()
}

/// A button that narrows the list, and so the preview, to the records with this problem.
fn chip(view: View, kind: ProblemKind, count: usize) -> AnyView {
    let analysis = app().analysis;
    let toggle = move |_| {
        analysis.query.set(String::new());
        analysis
            .view
            .update(|shown| *shown = if *shown == view { View::Listed } else { view });
        if let Some(first) = analysis.shown.get_untracked().first() {
            app().listing.current.set(*first as usize);
        }
    };
    let class = match kind.severity() {
        Severity::Error => "chip error",
        Severity::Warning => "chip warning",
        Severity::Note => "chip",
    };
    view! {
        <button type="button" class=class aria-pressed=move || (analysis.view.get() == view).to_string() on:click=toggle>
            <span class="unseen">{kind.severity().label()} ": "</span> {kind.heading()} " " <b>{count}</b>
        </button>
    }
    .into_any()
}

pub fn downloads() -> AnyView {
    let task = Task::scoped();
    let json = async || {
        let mut file = PreviewJson::new();
        each_row(&mut |row| file.push(row)).await;
        download("vitrine-preview.json", "application/json", &file.finish());
    };
    let csv = async || {
        let mut file = PreviewCsv::new();
        each_row(&mut |row| file.push(row)).await;
        download("vitrine-preview.csv", "text/csv", &file.finish());
    };
    view! {
        <div class="actions">
            {button("", "Download as CSV", move || task.start(csv()))}
            {button("", "Download preview", move || task.start(json()))}
        </div>
    }
    .into_any()
}

async fn each_row(push: &mut dyn FnMut(PreviewRow<'_>)) {
    let listing = app().listing;
    listing.loaded().await;
    let (mapper, images) = (
        app().analysis.mapper.get_untracked(),
        untrack(|| listing.images()),
    );
    let (records, mut slices) = (
        listing.catalogue.read_untracked().records().to_vec(),
        Slices::new(),
    );
    for record in records {
        if let Some(mut mapped) = mapper.photo(&record, None) {
            let missing = images
                .as_deref()
                .and_then(|images| missing_image(&record, images));
            mapped.problems.extend(missing);
            push(PreviewRow {
                identifier: record.identifier(),
                photo: Some(&mapped.photo),
                problems: &mapped.problems,
            });
        }
        slices.pause().await;
    }
}
