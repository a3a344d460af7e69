//! The state of the ledger's job, and the buttons that steer it.

use leptos::prelude::*;
use vitrine_flickr::Visibility;
use vitrine_publish::{Job, Marker, Order, Purpose, Wait};

use crate::browser::files::download;
use crate::browser::{page, time};
use crate::parts::{button, hint, live, memo, outside_link, warning, when};
use crate::state::app;
use crate::state::publisher::{Activity, Cue, budget};
use crate::words::{count, counted, seen_by};

pub fn run() -> AnyView {
    let publisher = app().publisher;
    let progress = publisher.progress;
    let title = memo(move || {
        progress.track();
        publisher
            .session()
            .and_then(|session| session.ledger().job().map(heading))
    });
    let done = move || progress.read().total - progress.read().remaining;
    let is_over = memo(move || !publisher.is_running() && progress.read().remaining == 0);
    let is_paused = move || !publisher.is_running() && progress.read().remaining > 0;
    // Each of these starts a run, which would also resume what was paused.
    let can_retry = move || is_over.get() && progress.read().can_retry;
    let is_pausing = move || matches!(*publisher.activity.read(), Activity::Pausing);
    let status = memo(status);
    let withdrawn = memo(|| {
        app()
            .analysis
            .withdrawn
            .read()
            .iter()
            .map(|(marker, ..)| *marker)
            .collect::<Vec<_>>()
    });
    let offer = move || {
        publisher.ledger_edition.track();
        let withdrawn = withdrawn.get();
        is_over.get().then(|| untrack(|| go_public(withdrawn)))
    };
    let warnings = move || {
        let number = progress.read().warnings;
        (number > 0).then(|| {
            warning(format!(
                "{} on Flickr with a warning, shown below.",
                counted(number, "photo", "is", "are")
            ))
        })
    };
    view! {
        <section class="panel run" id="run" tabindex="-1" aria-labelledby="run-title">
            <h2 id="run-title">{live(move || if is_over.get() && !publisher.has_finished.get() { "Last batch: " } else { "" })} {title}</h2>
            <p class="headline" role="status">{status}</p>
            {when(move || !is_over.get(), move || view! {
                <progress aria-label="Photos done" max=move || progress.read().total value=move || done() + progress.read().under_way / 2 />
                <p class="hint">{live(move || format!("{} of {} sent, {} complete. {}", done() + progress.read().under_way, progress.read().total, done(), outlook()))}</p>
            }.into_any())}
            {live(warnings)}
            <div class="actions">
                {when(move || publisher.is_running(), move || view! { <button type="button" aria-disabled=move || is_pausing().to_string() on:click=move |_| publisher.pause()>"Pause"</button> }.into_any())}
                {when(is_paused, move || button("primary", "Resume", move || publisher.start(Cue::Resume)))}
                {when(can_retry, move || button("", "Retry failed", move || publisher.start(Cue::Retry(None))))}
                {button("quiet", "Download report", report)}
                {photostream()}
            </div>
            {when(move || is_over.get() && progress.read().tally.unconfirmed > 0, unconfirmed)}
            {live(offer)}
        </section>
    }
    .into_any()
}

fn heading(job: &Job) -> String {
    match job.purpose {
        Purpose::Publish => job.title.clone(),
        Purpose::Update => format!("Updating {}", job.title),
        Purpose::Visibility => format!("Making {} {}", job.title, seen_by(job.options.visibility)),
        Purpose::Delete => format!("Deleting from Flickr: {}", job.title),
    }
}

/// It changes a tenth of the way at a time, since a screen reader reads out each change.
fn status() -> String {
    let publisher = app().publisher;
    let progress = publisher.progress.read();
    let tenths = (progress.total - progress.remaining) * 10 / progress.total.max(1);
    match (
        &*publisher.activity.read(),
        publisher.session().and_then(|session| session.wait()),
    ) {
        (Activity::Pausing, _) => "Pausing once the photos on their way have arrived…".into(),
        (Activity::Running, Some(Wait::Offline)) => {
            "Offline. Waiting for the connection to come back…".into()
        }
        (Activity::Running, Some(Wait::Budget(until))) => format!(
            "Flickr's hourly allowance is used up. Going on at {}.",
            time::clock_time(until)
        ),
        (Activity::Running, Some(Wait::BackOff(_))) => "Flickr is busy. Waiting a moment…".into(),
        (Activity::Running, None) if tenths == 0 => "Sending to Flickr…".into(),
        (Activity::Running, None) => format!("Sending to Flickr: {tenths}0% done"),
        _ if progress.remaining > 0 => {
            format!("Paused, with {} to go", count(progress.remaining, "photo"))
        }
        _ if publisher.has_finished.get() => format!("Finished: {}", progress.tally),
        _ => progress.tally.to_string(),
    }
}

fn outlook() -> String {
    let publisher = app().publisher;
    if !publisher.is_running() {
        return "Resuming sends nothing twice.".into();
    }
    let (now, left, (began, at_first)) = (
        time::now(),
        publisher.progress.read().calls_left,
        publisher.pace.get_value(),
    );
    let by_pace = at_first
        .checked_sub(left)
        .filter(|made| *made >= 10)
        .map(|made| now + now.saturating_sub(began) * left as u64 / made as u64);
    let by_budget = budget().room_for(left, now);
    match if by_budget > now {
        Some(by_budget)
    } else {
        by_pace
    } {
        Some(end) if end > now + 60_000 => format!(
            "It should finish at about {}. Keep this tab open.",
            time::clock_time(end)
        ),
        _ => "Keep this tab open.".into(),
    }
}

fn photostream() -> Option<AnyView> {
    let url = app()
        .settings
        .endpoints()
        .ok()?
        .photostream(&app().keys.now().account?.id);
    Some(outside_link(&url, "Your photostream"))
}

fn report() {
    let csv = || {
        Some(app().publisher.session()?.ledger().report_csv(
            &app().settings.endpoints().ok()?,
            &app().keys.now().account?.id,
        ))
    };
    csv()
        .into_iter()
        .for_each(|csv| download("vitrine-report.csv", "text/csv", &csv));
}

fn unconfirmed() -> AnyView {
    let publisher = app().publisher;
    let text = move || {
        format!(
            "{} sent, but Vitrine cannot tell whether Flickr took them. Look at your photostream: sending one that is there makes a duplicate.",
            counted(
                publisher.progress.read().tally.unconfirmed,
                "photo",
                "was",
                "were"
            )
        )
    };
    view! {
        <div class="message warning">
            <p>{live(text)}</p>
            <div class="actions">
                {button("", "Look for them again", move || publisher.start(Cue::Resume))}
                {button("", "They are not there: send them again", move || publisher.start(Cue::SendAgain(None)))}
            </div>
        </div>
    }
    .into_any()
}

/// Publish privately, review on Flickr, then show the whole batch in one step, less what is known to be withdrawn.
fn go_public(withdrawn: Vec<Marker>) -> AnyView {
    let publisher = app().publisher;
    let Some(order) = publisher.session().and_then(|session| {
        Order::for_last_batch(&session.ledger(), Visibility::Public, &withdrawn)
    }) else {
        return ().into_any();
    };
    let (photos, in_copyright, is_asking) = (
        count(order.changes(), "photo"),
        order.in_copyright(),
        RwSignal::new(false),
    );
    let (order, photos) = (StoredValue::new(order), StoredValue::new(photos));
    let ask = move || {
        is_asking.set(true);
        page::focus("go-public");
    };
    let offer = move || {
        view! { <div class="actions">{button("", "Make this batch public…", ask)} {hint("Once you have looked them over on Flickr.")}</div> }.into_any()
    };
    let question = move || {
        view! {
            <div class="message warning">
                <p id="go-public" tabindex="-1"><strong>{format!("{} will be {}.", photos.get_value(), seen_by(Visibility::Public))}</strong></p>
                {(in_copyright > 0).then(|| warning(format!("{} in copyright, by the rights statement.", counted(in_copyright, "photo", "is", "are"))))}
                <div class="actions">
                    {button("primary", format!("Make {} public", photos.get_value()), move || publisher.start(Cue::OrderForBatch(Box::new(order.get_value()))))}
                    {button("quiet", "Cancel", move || is_asking.set(false))}
                </div>
            </div>
        }
        .into_any()
    };
    view! { {when(move || !is_asking.get(), offer)} {when(move || is_asking.get(), question)} }
        .into_any()
}
