//! One record as Flickr will show it.

use leptos::prelude::*;
use vitrine_harvest::{ImageError, Part, Record, Web};
use vitrine_rules::{Licence, Mapped, Photo, Problem, Severity};

use super::side;
use crate::browser::{Browser, ObjectUrl, time};
use crate::parts::{description, hint, live, memo, picture, warning};
use crate::state::{Task, app};
use crate::words::title_or_untitled;

const PREVIEW_SIZE: u32 = 800;

/// The previewed record's pictures, once its server has listed them, and which one is on show.
#[derive(Clone, Copy)]
pub struct Subject {
    pub record: Memo<Option<Record>>,
    pub parts: RwSignal<Vec<Part>>,
    pub part: RwSignal<usize>,
    pub mapped: Memo<Option<Mapped>>,
}

pub fn preview() -> AnyView {
    let subject = Subject::new();
    let (mapped, image) = (subject.mapped, image(subject));
    let page = move || match mapped.get() {
        Some(mapped) => photo_page(&mapped.photo),
        None => warning("No rule-set takes this record, so it will not be published."),
    };
    let problems = move || {
        let unfit = subject
            .parts
            .read()
            .get(subject.part.get())
            .and_then(|part| part.source.clone().err());
        let problems = mapped
            .get()
            .map(|mapped| mapped.problems)
            .unwrap_or_default();
        view! { {unfit.map(|error| warning(error.to_string()))} {problems.into_iter().map(problem).collect_view()} }
    };
    view! {
        {stepper(subject)}
        <article class="photo-page" aria-label="The photo page">
            {live(move || picture(image.get()))}
            {live(page)}
        </article>
        {live(problems)}
        {side::pages(subject)}
        {side::raw_record(subject)}
        {super::edits::edits(subject)}
    }
    .into_any()
}

impl Subject {
    fn new() -> Self {
        let (listing, analysis) = (app().listing, app().analysis);
        // Arriving from the list, begin with a record that is in it.
        let shown = analysis.shown.get_untracked();
        if let (Err(_), Some(first)) = (
            shown.binary_search(&(listing.current.get_untracked() as u32)),
            shown.first(),
        ) {
            listing.current.set(*first as usize);
        }
        let record = memo(move || listing.current_record());
        let (parts, part, task) = (
            RwSignal::new(Vec::<Part>::new()),
            RwSignal::new(0),
            Task::scoped(),
        );
        Effect::new(move || {
            parts.set(Vec::new());
            part.set(0);
            let (Some(record), Some(images)) = (record.get(), listing.images()) else {
                return;
            };
            task.start(async move {
                // Not for each record that is merely stepped past.
                time::sleep(std::time::Duration::from_millis(200)).await;
                let mut found = images
                    .parts(&Browser, &record, app().settings.now().size_limit())
                    .await;
                // The preview works with no network, so a server that cannot be asked is no problem here.
                found.retain(|part| {
                    !matches!(
                        part.source,
                        Err(ImageError::Failed(_) | ImageError::Unreadable)
                    )
                });
                parts.set(found);
            });
        });
        let mapped = memo(move || {
            let page = parts
                .read()
                .get(part.get())
                .and_then(|part| part.page.clone());
            analysis.mapper.get().photo(&record.get()?, page.as_ref())
        });
        Self {
            record,
            parts,
            part,
            mapped,
        }
    }
}

/// The thumbnail at once, and a sharper picture once the user has stayed with the record.
fn image(subject: Subject) -> Memo<Option<String>> {
    let listing = app().listing;
    let source = memo(move || {
        subject
            .parts
            .read()
            .get(subject.part.get())?
            .source
            .clone()
            .ok()
    });
    let (sharp, task) = (RwSignal::new(None::<ObjectUrl>), Task::scoped());
    Effect::new(move || {
        task.cancel();
        sharp.set(None);
        let (Some(source), Some(images)) = (source.get(), listing.images()) else {
            return;
        };
        task.start(async move {
            // Browsers show no TIFF.
            let image = images
                .fetch(&Browser, &source, PREVIEW_SIZE)
                .await
                .ok()
                .filter(|image| image.extension != "tif");
            sharp.set(image.and_then(|image| ObjectUrl::new(&image.blob)));
        });
    });
    memo(move || {
        let of_page = || {
            Some(listing.images()?.source_thumbnail(
                &source.get().filter(|_| subject.part.get() > 0)?,
                Browser.is_https(),
            ))
        };
        let sharp = sharp.read().as_ref().map(|url| url.as_str().to_owned());
        sharp
            .or_else(of_page)
            .or_else(|| listing.thumbnail(&subject.record.get()?))
    })
}

fn stepper(subject: Subject) -> AnyView {
    let (current, shown) = (app().listing.current, app().analysis.shown);
    let neighbour = move |is_next: bool| {
        let (shown, current) = (shown.get(), current.get() as u32);
        let at = if is_next {
            Some(shown.partition_point(|at| *at <= current))
        } else {
            shown.partition_point(|at| *at < current).checked_sub(1)
        };
        shown.get(at?).map(|at| *at as usize)
    };
    let step = move |class: &'static str, label: &'static str, is_next: bool| {
        let go = move |_| {
            untrack(|| neighbour(is_next))
                .into_iter()
                .for_each(|at| current.set(at))
        };
        view! { <button type="button" class=class aria-label=label title=label aria-disabled=move || neighbour(is_next).is_none().to_string() on:click=go /> }
    };
    let place = move || match shown.read().binary_search(&(current.get() as u32)) {
        Ok(at) => format!("Record {} of {}", at + 1, shown.read().len()),
        Err(_) => "This record is filtered out".to_owned(),
    };
    let matched = move || {
        let (index, record) = (
            subject.mapped.read().as_ref()?.rule_set,
            subject.record.get()?,
        );
        let name = app()
            .settings
            .get()
            .rules
            .for_collection(app().analysis.mapper.get().alias_of(&record))
            .get(index)?
            .name
            .clone();
        Some(hint(if name.is_empty() {
            format!("Matched by rule-set {}", index + 1)
        } else {
            format!("Matched by “{name}”")
        }))
    };
    view! {
        <div class="stepper">
            {step("icon previous", "Previous record", false)}
            <span aria-live="polite">{live(place)}</span>
            {step("icon next", "Next record", true)}
            {live(matched)}
        </div>
    }
    .into_any()
}

fn photo_page(photo: &Photo) -> AnyView {
    let fact = |name: &'static str, value: Option<String>, absent: &'static str| {
        view! { <div><dt>{name}</dt><dd class:hint=value.is_none()>{value.clone().unwrap_or_else(|| absent.into())}</dd></div> }
    };
    let tags = photo
        .tags
        .iter()
        .map(|tag| view! { <li>{tag.clone()}</li> })
        .collect_view();
    view! {
        <div class="caption">
            <h2>{title_or_untitled(&photo.title)}</h2>
            {description(&photo.description)}
            <dl class="facts">
                {fact("Taken", photo.date_taken.as_ref().map(ToString::to_string), "Not set")}
                {fact("Place", photo.place.map(|place| format!("{}, {}", place.latitude, place.longitude)), "Not set")}
                {fact("Licence", photo.licence.map(Licence::name).map(str::to_owned), "The account's default")}
                {photo.album.clone().map(|album| fact("Album", Some(album), ""))}
            </dl>
            <ul class="tags" aria-label="Tags">
                {tags}
                <li class="marker" title="The machine tag by which Vitrine finds the photo again">"vitrine:id=…"</li>
            </ul>
        </div>
    }
    .into_any()
}

fn problem(problem: Problem) -> AnyView {
    let class = match problem.severity {
        Severity::Error => "message error",
        Severity::Warning => "message warning",
        Severity::Note => "message",
    };
    view! { <p class=class><strong>{problem.kind.heading()} ". "</strong> {problem.message}</p> }
        .into_any()
}
