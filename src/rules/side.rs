//! What lies beside the photo page: a compound object's pages, and the record as it came.

use leptos::prelude::*;
use vitrine_harvest::Web;

use super::preview::Subject;
use crate::browser::Browser;
use crate::parts::{button, checkbox, folded, live, long_list, picture};
use crate::state::app;

pub fn pages(subject: Subject) -> AnyView {
    let content = move || {
        let (record, total) = (
            subject.record.get()?,
            subject
                .parts
                .read()
                .iter()
                .filter(|part| part.page.is_some())
                .count(),
        );
        let record = StoredValue::new(record);
        let choose = move |wanted: &dyn Fn(usize) -> bool| {
            let numbers = (1..=total).filter(|number| wanted(*number)).collect();
            app()
                .settings
                .edit(|settings| settings.choose_pages(&record.read_value(), Some(numbers)));
        };
        let page = move |at: usize| {
            let Some(part) = subject.parts.read_untracked().get(at).cloned() else {
                return ().into_any();
            };
            let (number, title) = part
                .page
                .map(|page| (page.number, page.title))
                .unwrap_or_default();
            let image = part.source.ok().and_then(|source| {
                Some(
                    untrack(|| app().listing.images())?
                        .source_thumbnail(&source, Browser.is_https()),
                )
            });
            let set = move |is_wanted| {
                choose(&|other| {
                    if other == number {
                        is_wanted
                    } else {
                        app().settings.now().wants_page(&record.read_value(), other)
                    }
                })
            };
            view! {
                <button type="button" class="page" aria-label=format!("Preview page {number}") aria-pressed=move || (subject.part.get() == at).to_string() on:click=move |_| subject.part.set(at)>
                    {picture(image)}
                </button>
                {checkbox(format!("{number}. {title}"), move || app().settings.get().wants_page(&record.read_value(), number), set)}
            }
            .into_any()
        };
        (total > 0).then(|| {
            view! {
                <fieldset class="pages">
                    <legend>"Pages to publish, each as a photo"</legend>
                    {long_list(total, page)}
                    <div class="actions">
                        {button("quiet", "Every page", move || choose(&|_| true))}
                        {button("quiet", "Only the first", move || choose(&|number| number == 1))}
                    </div>
                </fieldset>
            }
        })
    };
    live(content)
}

pub fn raw_record(subject: Subject) -> AnyView {
    let row = |(name, value): (&str, &str)| view! { <div><dt>{name.to_owned()}</dt><dd>{value.to_owned()}</dd></div> };
    let rows = move || {
        subject.record.get().map(|record| {
            [("identifier", record.identifier())]
                .into_iter()
                .chain(record.fields())
                .map(row)
                .collect::<Vec<_>>()
        })
    };
    folded("The record as the repository has it", move || {
        view! { <dl class="raw">{live(rows)}</dl> }.into_any()
    })
}
