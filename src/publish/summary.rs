//! The check summary: exactly what a run would do, and the button that starts it.

use std::rc::Rc;

use leptos::prelude::*;
use vitrine_flickr::{Permission, Visibility};
use vitrine_harvest::Web;
use vitrine_publish::{AlbumChoice, Decisions, Order, Purpose, Standing};
use vitrine_rules::{ProblemKind, Severity};

use super::albums::Albums;
use super::questions;
use crate::browser::{Browser, time};
use crate::parts::{
    alert, button, checkbox, folded, hint, live, long_list, memo, picture, warning,
};
use crate::state::analysis::KINDS;
use crate::state::app;
use crate::state::check::Check;
use crate::state::publisher::{Cue, budget};
use crate::words::{count, counted, seen_by, title_or_untitled};

/// The check, and the user's answers to it so far.
#[derive(Clone, Copy)]
pub struct Review {
    pub check: StoredValue<Rc<Check>, LocalStorage>,
    pub decisions: RwSignal<Decisions>,
}

impl Review {
    pub fn order(self) -> Order {
        let check = self.check.get_value();
        check.plan.order(&check.options, self.decisions.get())
    }

    pub fn count(self, standing: Standing) -> usize {
        self.check.read_value().plan.with(standing).count()
    }
}

pub fn summary(check: Rc<Check>, albums: Albums) -> AnyView {
    let decisions = Decisions {
        adopt: true,
        same_site: check.plan.same_site_by_titles(),
        hide_withdrawn: true,
        ..Decisions::default()
    };
    let review = Review {
        check: StoredValue::new_local(check.clone()),
        decisions: RwSignal::new(decisions),
    };
    let is_confirmed = RwSignal::new(false);
    let is_adding = check.purpose.sends_metadata();
    let start = move |_| {
        app()
            .publisher
            .start(Cue::Order(Box::new(untrack(|| review.order()))))
    };
    let obstacle = memo(move || {
        let check = review.check.get_value();
        let is_risky = check.is_list_old && check.purpose == Purpose::Update;
        let old = is_risky.then(|| "The repository could not be asked for changes, and old records could undo newer ones. Try again when it answers.".into());
        old.or_else(|| {
            check
                .survey
                .lack_of_room(review.order().uploads(), check.options.visibility)
        })
    });
    let is_held = move || {
        let is_unanswered = is_adding
            && review.count(Standing::Namesake) > 0
            && review.decisions.read().same_site.is_none();
        is_unanswered
            || obstacle.read().is_some()
            || review.check.read_value().purpose == Purpose::Delete && !is_confirmed.get()
    };
    view! {
        <section class="panel summary" id="summary" tabindex="-1" aria-labelledby="summary-title">
            <h2 id="summary-title">"Check summary"</h2>
            {live(move || headline(review, albums))}
            {(check.purpose == Purpose::Publish).then(|| glimpse(&check))}
            {check.is_list_cut_off.then(|| warning("The list of records is incomplete, so this covers only those that were loaded."))}
            {(check.is_list_old && check.purpose == Purpose::Publish).then(|| warning("The repository could not be asked for changes, so these are the records as they were last loaded."))}
            {check.replaces.as_ref().map(|title| warning(format!("The batch from {title} is unfinished. Starting this one gives up whatever of it is not part of this. To finish it first, go back and resume it.")))}
            {live(move || alert(obstacle.get()))}
            {(!is_adding).then(|| out_of_reach(review))}
            {is_adding.then(|| questions::questions(review))}
            {is_adding.then(|| problems(review))}
            {(check.purpose == Purpose::Delete).then(|| deletion(review, is_confirmed))}
            <div class="actions">
                <button type="button" class="primary" disabled=is_held on:click=start>"Start"</button>
                {button("quiet", "Back", || app().publisher.abandon_check())}
            </div>
        </section>
    }
    .into_any()
}

fn headline(review: Review, albums: Albums) -> AnyView {
    let (check, order) = (review.check.get_value(), review.order());
    let (uploads, changes, visibility) =
        (order.uploads(), order.changes(), check.options.visibility);
    let mut sentences = Vec::new();
    match check.purpose {
        Purpose::Visibility => sentences.push(format!(
            "{} will become {}.",
            count(changes, "photo"),
            seen_by(visibility)
        )),
        Purpose::Delete => sentences.push(format!(
            "{} will be deleted from Flickr.",
            count(changes, "photo")
        )),
        Purpose::Update if changes > 0 => {
            sentences.push(format!("{} will be updated.", count(changes, "photo")))
        }
        Purpose::Update if uploads == 0 => sentences.push("Nothing will be changed.".into()),
        Purpose::Publish if changes > 0 => sentences.push(format!(
            "{} on Flickr will be updated.",
            count(changes, "photo")
        )),
        Purpose::Publish if uploads == 0 => {
            sentences.push("There is nothing new to upload.".into())
        }
        Purpose::Update | Purpose::Publish => {}
    }
    if uploads > 0 {
        sentences.push(format!(
            "{} will be uploaded, and will be {}.",
            count(uploads, "photo"),
            seen_by(visibility)
        ));
    }
    let goes_public = visibility == Visibility::Public
        && (uploads > 0 || check.purpose == Purpose::Visibility && changes > 0);
    let in_copyright = Some(order.in_copyright())
        .filter(|count| check.purpose == Purpose::Visibility && goes_public && *count > 0);
    view! {
        <p class="headline" class:public=goes_public>{sentences.join(" ")}</p>
        {(uploads > 0).then(|| hint(destination(&check, &order, albums)))}
        {in_copyright.map(|number| warning(format!("{} in copyright, by the rights statement.", counted(number, "photo", "is", "are"))))}
        {(uploads + changes == 0 && !check.plan.items.is_empty()).then(|| hint("“Start” finishes anything left undone, and notes in this browser what is on Flickr."))}
        {duration(order.calls())}
    }
    .into_any()
}

/// The first few new pictures, so that a wrong selection is seen at a glance.
fn glimpse(check: &Check) -> Option<AnyView> {
    let images = app().listing.images()?;
    let sources = check
        .plan
        .with(Standing::New)
        .filter_map(|item| item.candidate.source.as_ref().ok());
    let pictures: Vec<_> = sources
        .take(8)
        .map(|source| picture(Some(images.source_thumbnail(source, Browser.is_https()))))
        .collect();
    (!pictures.is_empty()).then(|| view! { <div class="glimpse">{pictures}</div> }.into_any())
}

fn destination(check: &Check, order: &Order, albums: Albums) -> String {
    let named = order.named_albums();
    let describe = |title: &String| {
        format!(
            "the {} album “{title}”",
            if albums.has(title) { "existing" } else { "new" }
        )
    };
    let mut places: Vec<String> = named.iter().take(5).map(describe).collect();
    places.extend((named.len() > 5).then(|| format!("{} more", named.len() - 5)));
    if let Some(AlbumChoice::Existing(id)) = &check.options.album {
        places.push(format!(
            "the album “{}”",
            albums.title(id).unwrap_or_default()
        ));
    }
    let size = format!(
        "Pictures are sent at up to {} pixels.",
        check.options.size_limit
    );
    if places.is_empty() {
        format!("They go into no album. {size}")
    } else {
        format!("They go into {}. {size}", places.join(", "))
    }
}

fn duration(calls: usize) -> Option<AnyView> {
    let now = time::now();
    let end = budget().room_for(calls, now);
    (end > now).then(|| warning(format!("This takes about {calls} requests, more than Flickr allows in this hour. Vitrine waits when it must, and will finish after {}. Keep this tab open, or resume later.", time::clock_time(end))))
}

/// The problems of the photos that are not on Flickr yet, by kind.
fn problems(review: Review) -> AnyView {
    let check = review.check.get_value();
    let mut kinds = KINDS.map(|kind| (kind, Vec::new()));
    for item in check
        .plan
        .items
        .iter()
        .filter(|item| item.standing != Standing::Published)
    {
        let mapped = &item.candidate.mapped;
        for problem in &mapped.problems {
            if let Some((_, records)) = kinds.iter_mut().find(|(kind, _)| *kind == problem.kind) {
                records.push((mapped.photo.title.clone(), problem.message.clone()));
            }
        }
    }
    let kind = |(kind, records): (ProblemKind, Vec<(String, String)>)| {
        let (class, consequence) = match kind.severity() {
            Severity::Error => ("message error", ", left out"),
            Severity::Warning => ("message warning", ""),
            Severity::Note => ("message", ""),
        };
        let total = records.len();
        view! { <div class=class>{folded(format!("{}: {total}{consequence}", kind.heading()), move || reasons(records.clone()))}</div> }
    };
    kinds
        .into_iter()
        .filter(|(_, records)| !records.is_empty())
        .map(kind)
        .collect_view()
        .into_any()
}

fn out_of_reach(review: Review) -> Option<AnyView> {
    let failures = review.order().failures();
    let text = format!(
        "{} out of reach, and may stay on Flickr unchanged.",
        counted(failures.len(), "selected item", "is", "are")
    );
    (!failures.is_empty()).then(|| view! { <div class="message error"><p role="alert">{text}</p> {reasons(failures)}</div> }.into_any())
}

/// Titles, each with a sentence.
fn reasons(records: Vec<(String, String)>) -> AnyView {
    long_list(records.len(), move |at| {
        let (title, reason) = &records[at];
        view! { <strong>{title_or_untitled(title)}</strong> " " {reason.clone()} }.into_any()
    })
}

fn deletion(review: Review, is_confirmed: RwSignal<bool>) -> AnyView {
    if app().keys.now().permission != Some(Permission::Delete) {
        return view! {
            <div class="message warning">
                <p>"Your sign-in does not let Vitrine delete. To allow that, approve it on Flickr, then choose this again."</p>
                {button("", "Ask for permission to delete", || app().signing_in.begin(Permission::Delete, false))}
            </div>
        }
        .into_any();
    }
    let label = format!(
        "Yes, delete {} for good, with all views and comments",
        count(review.count(Standing::Published), "photo")
    );
    view! {
        {questions::list(review, "Which photos", |item| item.standing == Standing::Published)}
        <div class="message error">{checkbox(label, move || is_confirmed.get(), move |on| is_confirmed.set(on))}</div>
    }
    .into_any()
}
