//! The Publish screen: signing in, the choices, the check summary and the run.

mod albums;
mod form;
mod photos;
mod questions;
mod run;
mod sign_in;
mod summary;

use leptos::prelude::*;
use leptos::task::spawn_local;

pub use self::sign_in::account;
use crate::parts::{alert, button, live, memo, warning, when};
use crate::state::app;
use crate::state::publisher::Activity;
use crate::words::counted;

pub fn screen() -> AnyView {
    let publisher = app().publisher;
    let is_signed_in = memo(|| app().keys.account().is_some());
    // The rules or the ticks may change on any other screen.
    on_cleanup(move || publisher.abandon_check());
    if !untrack(|| publisher.is_running()) {
        spawn_local(publisher.refresh());
    }
    let needs_key = move || !is_signed_in.get() || app().signing_in.is_under_way();
    view! {
        <div class="heading">
            <h1>"Publish to Flickr"</h1>
            {when(move || is_signed_in.get(), account)}
        </div>
        {when(needs_key, sign_in::sign_in)}
        {when(move || !needs_key(), desk)}
    }
    .into_any()
}

fn desk() -> AnyView {
    let publisher = app().publisher;
    let is_idle = move || matches!(*publisher.activity.read(), Activity::Idle);
    let has_job = memo(move || {
        let is_shown = matches!(
            *publisher.activity.read(),
            Activity::Idle | Activity::Running | Activity::Pausing
        );
        is_shown && publisher.progress.read().total > 0
    });
    let albums = albums::Albums::load();
    let busy = move || match &*publisher.activity.read() {
        Activity::Checking(text) => Some(text.clone()),
        Activity::Starting => Some("Starting…".to_owned()),
        _ => None,
    };
    let summary = move || match publisher.activity.get() {
        Activity::Summary(check) => Some(untrack(|| summary::summary(check, albums))),
        _ => None,
    };
    view! {
        {live(move || alert(publisher.error.get()))}
        {live(move || alert(app().signing_in.error.get()))}
        {live(damage)}
        <div class="checking">
            <p class="busy" aria-live="polite">{live(busy)}</p>
            {when(move || matches!(*publisher.activity.read(), Activity::Checking(_)), move || button("quiet", "Cancel", move || publisher.abandon_check()))}
        </div>
        {live(summary)}
        <div class="desk">
            {when(move || has_job.get(), run::run)}
            {when(is_idle, move || form::form(albums))}
            {when(move || has_job.get(), photos::photos)}
        </div>
    }
    .into_any()
}

fn damage() -> Option<AnyView> {
    app().publisher.ledger_edition.track();
    let count =
        Some(app().publisher.session()?.ledger().damaged_rows()).filter(|count| *count > 0)?;
    Some(warning(format!(
        "In the ledger, {} damaged. Vitrine keeps a copy, which an export includes, and goes by what Flickr holds.",
        counted(count, "row", "is", "are")
    )))
}
