//! Pieces that several screens are built from.

mod description;
mod erased;
mod fields;
mod window;

use leptos::prelude::*;
use vitrine_harvest::is_web_address;

pub use self::description::description;
pub use self::erased::{each, live, memo};
pub use self::fields::{Text, checkbox, choice, file_input, radio};
pub use self::window::Window;
use crate::browser::page;
use crate::state::app;

pub fn button(class: &'static str, label: impl Into<String>, act: impl Fn() + 'static) -> AnyView {
    fn build(class: &'static str, label: String, act: Box<dyn Fn()>) -> AnyView {
        view! { <button type="button" class=class on:click=move |_| act()>{label}</button> }
            .into_any()
    }
    build(class, label.into(), Box::new(act))
}

/// Opens in a new tab. Anything but an http(s) address is shown as plain text.
pub fn outside_link(href: &str, label: impl Into<String>) -> AnyView {
    let href = is_web_address(href).then(|| href.to_owned());
    view! { <a href=href target="_blank" rel="noopener noreferrer">{label.into()}</a> }.into_any()
}

pub fn alert(text: Option<String>) -> AnyView {
    text.map(|text| view! { <p class="message error" role="alert">{text}</p> })
        .into_any()
}

pub fn warning(text: impl Into<String>) -> AnyView {
    view! { <p class="message warning">{text.into()}</p> }.into_any()
}

pub fn hint(text: impl Into<String>) -> AnyView {
    view! { <p class="hint">{text.into()}</p> }.into_any()
}

/// Something that is folded away until it is asked for, and only then built.
pub fn folded(
    summary: impl Into<String>,
    content: impl Fn() -> AnyView + Send + 'static,
) -> AnyView {
    fn build(summary: String, content: Box<dyn Fn() -> AnyView + Send>) -> AnyView {
        let is_open = RwSignal::new(false);
        let was_opened = memo(move || is_open.get());
        view! {
            <details on:toggle=move |event| {
                is_open.set(true);
                page::reveal(&event);
            }>
                <summary>{summary}</summary>
                {live(move || was_opened.get().then(|| untrack(&content)))}
            </details>
        }
        .into_any()
    }
    build(summary.into(), Box::new(content))
}

/// Shows what `content` builds while `test` holds, and does not build it again until that changes.
pub fn when(
    test: impl Fn() -> bool + Send + Sync + 'static,
    content: impl Fn() -> AnyView + Send + 'static,
) -> AnyView {
    fn build(holds: Memo<bool>, content: Box<dyn Fn() -> AnyView + Send>) -> AnyView {
        live(move || holds.get().then(|| untrack(&content)))
    }
    build(memo(test), Box::new(content))
}

/// A list that may be very long, a hundred entries at a time.
pub fn long_list(count: usize, entry: impl Fn(usize) -> AnyView + Send + 'static) -> AnyView {
    const STEP: usize = 100;
    let entry: Box<dyn Fn(usize) -> AnyView + Send> = Box::new(entry);
    let shown = RwSignal::new(STEP);
    view! {
        <ul class="entries">{live(move || (0..count.min(shown.get())).map(|at| view! { <li>{entry(at)}</li> }).collect_view())}</ul>
        {when(move || shown.get() < count, move || button("quiet", "Show more", move || *shown.write() += STEP))}
    }
    .into_any()
}

/// A picture that gives way to a blank mount if it is missing.
pub fn picture(source: Option<String>) -> AnyView {
    let is_missing = RwSignal::new(source.is_none());
    // The relay wants to know which page asks. Other servers send no CORS header with their thumbnails.
    let is_relayed = source
        .as_ref()
        .zip(app().settings.relay())
        .is_some_and(|(source, relay)| source.starts_with(&relay));
    view! {
        <span class="mount" class:blank=is_missing>
            {source.map(|source| view! { <img crossorigin=is_relayed.then_some("anonymous") src=source alt="" decoding="async" hidden=is_missing on:error=move |_| _ = is_missing.try_set(true) /> })}
        </span>
    }
    .into_any()
}

/// Text for the user to send to someone.
pub fn text_to_copy(label: &'static str, text: String) -> AnyView {
    let outcome = RwSignal::new("");
    let copied = text.clone();
    let copy = move || {
        let text = copied.clone();
        leptos::task::spawn_local(async move {
            outcome.try_set(if page::copy(&text).await {
                "Copied."
            } else {
                "Select the text and copy it yourself."
            });
        });
    };
    view! {
        <label class="field">
            <span>{label}</span>
            <textarea readonly rows="7" on:focus=|event| page::select_text(&event)>{text}</textarea>
        </label>
        <div class="actions">{button("", "Copy", copy)} <span class="hint" aria-live="polite">{outcome}</span></div>
    }
    .into_any()
}
