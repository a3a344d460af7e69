//! The fields that the open records really have, to be put into a rule without typing.

use std::ops::Range;

use leptos::prelude::*;

use crate::browser::page;
use crate::parts::{button, choice, hint, live};
use crate::state::analysis::FieldUse;
use crate::state::app;

const DIALOG: &str = "fields";
const DUBLIN_CORE: [&str; 15] = [
    "dc:contributor",
    "dc:coverage",
    "dc:creator",
    "dc:date",
    "dc:description",
    "dc:format",
    "dc:identifier",
    "dc:language",
    "dc:publisher",
    "dc:relation",
    "dc:rights",
    "dc:source",
    "dc:subject",
    "dc:title",
    "dc:type",
];

thread_local! {
    /// The text box that the open list will type into.
    static TARGET: std::cell::RefCell<String> = const { std::cell::RefCell::new(String::new()) };
}

pub fn opener(target: String) -> AnyView {
    let open = move |_| {
        TARGET.set(target.clone());
        page::set_dialog(DIALOG, true);
    };
    view! { <button type="button" class="icon insert" aria-label="Insert a field" title="Insert a field" aria-haspopup="dialog" on:click=open /> }.into_any()
}

/// The dialog that the openers open.
pub fn suggestions() -> AnyView {
    let which = RwSignal::new("");
    let values = || {
        [
            ("", "The first"),
            (",list", "All, in a list"),
            (",text", "All, one to a line"),
            (",99999", "The last"),
        ]
        .map(|(choice, label)| (choice, label.to_owned()))
        .into()
    };
    let entries = move || {
        let (total, fields) = app().analysis.fields.get();
        let pages = [
            ("page:title", "The title of a compound object's page"),
            ("page:number", "Its number"),
        ];
        let pages =
            pages.map(|(name, about)| entry(name.into(), String::new(), about.into(), which));
        let is_empty = fields.is_empty();
        let filled = |field: &FieldUse| format!("in {} of {total}", field.filled);
        let own = fields
            .into_iter()
            .map(|(name, field)| entry(name, filled(&field), field.samples.join(" · "), which));
        view! { {is_empty.then(|| hint("Open a collection to see its fields here."))} <ul class="fields">{own.chain(pages).collect_view()}</ul> }
    };
    view! {
        <dialog id=DIALOG aria-labelledby="fields-title">
            <div class="heading">
                <h2 id="fields-title">"Insert a field"</h2>
                {button("quiet", "Close", || page::set_dialog(DIALOG, false))}
            </div>
            {choice("which-values", "If a record has several values, use", values, move || which.get(), move |choice| which.set(choice))}
            {live(entries)}
        </dialog>
    }
    .into_any()
}

fn entry(name: String, filled: String, samples: String, which: RwSignal<&'static str>) -> AnyView {
    let shown = name.clone();
    let insert = move |_| {
        page::set_dialog(DIALOG, false);
        page::type_into(
            &TARGET.take(),
            &format!("%{name}{}%", which.get_untracked()),
        );
    };
    view! {
        <li><button type="button" on:click=insert><code>{shown}</code> " " <span class="hint">{filled}</span> " " <span class="samples">{samples}</span></button></li>
    }
    .into_any()
}

/// The choices for a filter's field, among them the one that it has now.
pub fn names(current: &str) -> Vec<(String, String)> {
    let (total, fields) = &*app().analysis.fields.read();
    let own = fields.iter().map(|(name, field)| {
        (
            name.clone(),
            format!("{name} ({} of {total})", field.filled),
        )
    });
    let mut others: Vec<&str> = DUBLIN_CORE
        .into_iter()
        .chain([current])
        .filter(|name| !fields.contains_key(*name))
        .collect();
    others.sort_unstable();
    others.dedup();
    own.chain(
        others
            .into_iter()
            .map(|name| (name.to_owned(), name.to_owned())),
    )
    .collect()
}

pub fn likely_filter_field() -> String {
    let fields = &app().analysis.fields.read_untracked().1;
    let likely = ["dc:type", "dc:format", "dc:subject"]
        .into_iter()
        .find(|name| fields.contains_key(*name));
    likely
        .or(fields.keys().next().map(String::as_str))
        .unwrap_or("dc:title")
        .to_owned()
}

/// A name in the template that is probably a slip, and where it is.
pub fn misspelt(template: &str) -> Option<(String, Range<usize>)> {
    let (total, fields) = &*app().analysis.fields.read();
    template.match_indices('%').find_map(|(at, _)| {
        let rest = &template[at + 1..];
        let name = &rest[..rest.find(['%', ','])?];
        let is_known = |name: &str| {
            fields
                .keys()
                .map(String::as_str)
                .chain(DUBLIN_CORE)
                .any(|known| known.eq_ignore_ascii_case(name))
        };
        let message = match name.split_once(':') {
            None if is_known(&format!("dc:{name}")) => {
                format!("A field's name has a prefix: write %dc:{name}%.")
            }
            Some(("dc", local))
                if *total > 0
                    && local.bytes().all(|byte| byte.is_ascii_alphabetic())
                    && !is_known(name) =>
            {
                format!("No record here has {name}. The + button lists their fields.")
            }
            _ => return None,
        };
        let from = template[..=at].chars().count();
        Some((message, from..from + name.chars().count()))
    })
}
