//! The open list: how far it has loaded, the search, the selection and the records.

use std::sync::Arc;

use leptos::prelude::*;
use vitrine_publish::Mark;

use super::{card, connection, sidebar};
use crate::parts::{
    Text, Window, alert, button, choice, folded, hint, live, long_list, memo, when,
};
use crate::state::analysis::{KINDS, View};
use crate::state::app;
use crate::state::loading::{Fetch, Phase};
use crate::state::screen::Screen;
use crate::words::{count, counted, seen_by, title_or_untitled};

pub fn records() -> AnyView {
    let (listing, analysis) = (app().listing, app().analysis);
    let error = RwSignal::new(None);
    let has_site = move || {
        listing
            .origin
            .read()
            .as_ref()
            .is_some_and(|origin| origin.site().is_some())
    };
    let is_settled = move || matches!(listing.status.read().phase, Phase::Loaded | Phase::CutOff);
    let anchor = StoredValue::new(None);
    let entry = Arc::new(move |at, was_seen| card::card(at, was_seen, anchor));
    let list = Window {
        class: "records",
        label: "Records",
        count: Signal::derive(move || analysis.shown.read().len()),
        column: 190.0,
        entry,
    };
    view! {
        <div class="opened">
            {sidebar::sidebar(error)}
            <div class="list">
                <div class="heading">
                    <div>
                        <h1>{live(move || listing.title())}</h1>
                        {status()}
                    </div>
                    <div class="actions">
                        {when(move || has_site() && is_settled(), refresh)}
                        {when(move || listing.before_files.read().is_some(), move || button("", "Undo", move || listing.undo_files()))}
                    </div>
                </div>
                {live(move || alert(error.get()))}
                {remarks()}
                {live(move || has_site().then(|| untrack(connection::panel)))}
                {live(withdrawn)}
                {toolbar()}
                {list.view()}
                {live(move || (is_settled() && analysis.shown.read().is_empty()).then(nothing_shown))}
            </div>
        </div>
    }
    .into_any()
}

fn status() -> AnyView {
    let listing = app().listing;
    let phase = memo(move || listing.status.read().phase);
    // The running count stays outside the status, or a screen reader would read out every page.
    let announced = move || match phase.get() {
        Phase::Loading => "Loading records…".to_owned(),
        Phase::Refreshing => "Asking the repository what has changed…".to_owned(),
        Phase::Loaded => format!("Loaded {} records", listing.len()),
        Phase::CutOff => format!("Stopped after {}", count(listing.len(), "record")),
    };
    let so_far = move || {
        (phase.get() == Phase::Loading && listing.len() > 0).then(|| {
            match listing.status.read().total {
                Some(total) => format!(" {} of up to {total}", listing.len()),
                None => format!(" {} so far", listing.len()),
            }
        })
    };
    view! { <p class="tally"><span role="status">{live(announced)}</span> {live(so_far)}</p> }
        .into_any()
}

fn refresh() -> AnyView {
    let listing = app().listing;
    let label = move || {
        if listing.status.read().phase == Phase::CutOff {
            "Load the rest"
        } else {
            "Refresh"
        }
    };
    view! {
        <button type="button" on:click=move |_| listing.refresh(Fetch::ChangesForCertain)>{live(label)}</button>
        {button("quiet", "Fetch everything again", move || listing.refresh(Fetch::Everything))}
    }
    .into_any()
}

fn remarks() -> AnyView {
    let status = app().listing.status;
    let errors =
        memo(move || Some(status.read().errors.join("\n")).filter(|errors| !errors.is_empty()));
    let notes = memo(move || status.read().notes.clone());
    let list = move || {
        let notes = notes.get();
        (!notes.is_empty()).then(|| view! { <ul class="message warning">{notes.into_iter().map(|note| view! { <li>{note}</li> }).collect_view()}</ul> })
    };
    view! { {live(move || alert(errors.get()))} {live(list)} }.into_any()
}

fn withdrawn() -> Option<AnyView> {
    let photos = app().analysis.withdrawn.get();
    let summary = format!(
        "{} withdrawn from the repository since being published",
        counted(photos.len(), "photo", "was", "were")
    );
    (!photos.is_empty()).then(|| {
        let list = move || {
            let photos = photos.clone();
            let list = long_list(photos.len(), move |at| {
                format!(
                    "{}: {}",
                    title_or_untitled(&photos[at].1),
                    seen_by(photos[at].2)
                )
                .into_any()
            });
            view! { {hint("“Update” on the Publish screen offers to make them private.")} {list} }
                .into_any()
        };
        view! { <div class="message warning">{folded(summary, list)}</div> }.into_any()
    })
}

fn toolbar() -> AnyView {
    let (listing, analysis) = (app().listing, app().analysis);
    let search = Text::new(
        "search",
        "Search",
        move || analysis.query.get(),
        move |text| analysis.query.set(text),
    );
    let select_all = move || {
        listing.tick(&analysis.shown.get_untracked(), true);
        if analysis.view.get_untracked() == View::Listed
            && analysis.query.read_untracked().trim().is_empty()
        {
            listing.tick_arrivals_too();
        }
    };
    let counts = move || {
        let is_narrowed =
            analysis.view.get() != View::Listed || !analysis.query.read().trim().is_empty();
        let shown = if analysis.is_searching() {
            "Searching… ".to_owned()
        } else if is_narrowed {
            format!("{} shown, ", analysis.shown.read().len())
        } else {
            String::new()
        };
        format!("{shown}{} selected", analysis.selected())
    };
    let left_out = memo(move || analysis.left_out());
    let left_out = move || {
        (left_out.get() > 0).then(|| {
            hint(format!(
                "{} left out by the rules' filters. Choose “Left out” under “Show” to see them.",
                counted(left_out.get(), "record", "is", "are")
            ))
        })
    };
    view! {
        <div class="toolbar">
            {search.view()}
            {choice("view", "Show", views, move || analysis.view.get(), move |view| analysis.view.set(view))}
            <div class="actions">
                {button("", "Select all", select_all)}
                {button("quiet", "Clear selection", move || listing.untick_all())}
            </div>
            <div class="actions onward">
                <span class="count" aria-live="polite">{live(counts)}</span>
                <a class="button primary" href=Screen::Publish.href()>"Next: Flickr"</a>
            </div>
        </div>
        {live(left_out)}
    }
    .into_any()
}

fn views() -> Vec<(View, String)> {
    let analysis = app().analysis;
    let mut views = vec![
        (View::Listed, "All records".to_owned()),
        (View::Ticked, "Selected".to_owned()),
    ];
    let marks = analysis.marks.read();
    let mut offer = |view: View, label: &str, count: usize| {
        if count > 0 || analysis.view.get() == view {
            views.push((view, format!("{label} ({count})")));
        }
    };
    for mark in [Mark::New, Mark::Published, Mark::Changed, Mark::Unconfirmed] {
        offer(
            View::Marked(mark),
            card::mark_name(mark),
            marks.values.iter().filter(|other| **other == mark).count(),
        );
    }
    let problems = analysis.problem_counts.get().unwrap_or_default();
    for kind in KINDS {
        let counted = problems.iter().find(|(other, _)| *other == kind);
        offer(
            View::Problem(kind),
            kind.heading(),
            counted.map_or(0, |(_, count)| *count),
        );
    }
    offer(View::LeftOut, "Left out", analysis.left_out());
    views
}

fn nothing_shown() -> AnyView {
    let text = if app().listing.len() == 0 {
        "There are no records here."
    } else {
        "No record matches. Change the search, or what is shown."
    };
    view! { <p class="empty">{text}</p> }.into_any()
}
