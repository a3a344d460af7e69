//! A line for each photo of the job: its thumbnail, and its link or the reason that it has none.

use std::sync::Arc;

use leptos::prelude::*;
use vitrine_harvest::{Images, Web};
use vitrine_publish::{Outcome, ReportLine};

use crate::browser::Browser;
use crate::parts::{Window, button, checkbox, live, long_list, memo, outside_link, picture, when};
use crate::state::app;
use crate::state::publisher::Cue;
use crate::words::title_or_untitled;

pub fn photos() -> AnyView {
    let progress = app().publisher.progress;
    let attention = memo(move || progress.read().attention.clone());
    let only_those = RwSignal::new(false);
    let is_narrowed = memo(move || only_those.get() && !attention.read().is_empty());
    let all = move || {
        Window {
            class: "lines",
            label: "Photos",
            count: Signal::derive(move || progress.read().total),
            column: f64::MAX,
            entry: Arc::new(line),
        }
        .view()
    };
    // These lines are as tall as their reasons, which the list of all lines may cut short.
    let those = move || {
        let positions = attention.get();
        is_narrowed.get().then(|| {
            long_list(positions.len(), move |at| {
                line(positions[at], Signal::stored(true))
            })
        })
    };
    view! {
        <section class="photos" aria-label="Photos of this batch">
            {when(move || !attention.read().is_empty(), move || checkbox("Show only those that need attention, with full reasons", move || only_those.get(), move |only| only_those.set(only)))}
            {when(move || !is_narrowed.get(), all)}
            {live(those)}
        </section>
    }
    .into_any()
}

fn line(at: usize, was_seen: Signal<bool>) -> AnyView {
    let publisher = app().publisher;
    let line = memo(move || {
        publisher.progress.track();
        publisher.session()?.ledger().report_line(at)
    });
    let thumbnail = memo(move || {
        let source = line.get()?.source.filter(|_| was_seen.get())?;
        let images = app()
            .listing
            .images()
            .unwrap_or_else(|| Images::new(None, app().settings.image_options()).into());
        Some(images.source_thumbnail(&source, Browser.is_https()))
    });
    view! { <div class="line">{live(move || picture(thumbnail.get()))} {live(move || line.get().map(details))}</div> }.into_any()
}

fn details(line: ReportLine) -> AnyView {
    let publisher = app().publisher;
    let ReportLine {
        marker,
        title,
        photo,
        outcome,
        reason,
        duplicates,
        can_retry,
        ..
    } = line;
    let title = title_or_untitled(&title);
    let link = |photo, label: String| {
        outside_link(&publisher.photo_link(&photo).unwrap_or_default(), label)
    };
    let title = photo.map_or_else(
        || title.clone().into_any(),
        |photo| link(photo, title.clone()),
    );
    let duplicates = duplicates
        .into_iter()
        .map(|photo| view! { " " {link(photo, "It has a duplicate on Flickr.".into())} })
        .collect_view();
    let action = move || match outcome {
        Outcome::Unconfirmed => button("quiet", "Send again", move || {
            publisher.start(Cue::SendAgain(marker))
        }),
        _ => button("quiet", "Try again", move || {
            publisher.start(Cue::Retry(marker))
        }),
    };
    view! {
        <div class="words">
            <span class="title">{title}</span>
            <span class="reason" class:warning=can_retry title=reason.clone()>{reason.clone()} {duplicates}</span>
        </div>
        <div class="state">
            <span class=format!("badge {}", outcome.label().to_lowercase())>{outcome.label()}</span>
            {(can_retry || outcome == Outcome::Unconfirmed).then(|| when(move || !publisher.is_running() && publisher.progress.read().remaining == 0, action))}
        </div>
    }
    .into_any()
}
