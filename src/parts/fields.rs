//! Form controls with their labels.

use leptos::prelude::*;

use super::{live, memo};
use crate::browser::files::{self, Chosen};

/// A text box. By default it reports every key.
pub struct Text {
    id: String,
    label: String,
    value: Signal<String>,
    set: Box<dyn Fn(String)>,
    pub hint: &'static str,
    pub placeholder: &'static str,
    pub class: &'static str,
    /// More than one makes it a text area.
    pub rows: u8,
    /// Reports only when the user leaves the box or presses Enter.
    pub when_done: bool,
    pub fault: Signal<Option<AnyFault>>,
}

/// What is wrong with a box's text, and the characters at fault.
pub type AnyFault = (String, std::ops::Range<usize>);

impl Text {
    pub fn new(
        id: impl Into<String>,
        label: impl Into<String>,
        value: impl Fn() -> String + Send + Sync + 'static,
        set: impl Fn(String) + 'static,
    ) -> Self {
        Self {
            id: id.into(),
            label: label.into(),
            value: Signal::derive(value),
            set: Box::new(set),
            hint: "",
            placeholder: "",
            class: "",
            rows: 1,
            when_done: false,
            fault: Signal::stored(None),
        }
    }

    pub fn with(mut self, change: impl FnOnce(&mut Self)) -> Self {
        change(&mut self);
        self
    }

    pub fn view(self) -> AnyView {
        let Self {
            id,
            label,
            value,
            set,
            hint,
            placeholder,
            class,
            rows,
            when_done,
            fault,
        } = self;
        let (value, fault) = (memo(move || value.get()), memo(move || fault.get()));
        let (set, about) = (
            std::rc::Rc::<dyn Fn(String)>::from(set),
            format!("{id}-about"),
        );
        let report = move |now: bool| {
            let set = set.clone();
            move |event: leptos::ev::Event| {
                if now {
                    set(event_target_value(&event));
                }
            }
        };
        let is_invalid = move || fault.read().is_some().then_some("true");
        let control = if rows > 1 {
            view! {
                <textarea id=id.clone() rows=rows placeholder=placeholder aria-describedby=about.clone() aria-invalid=is_invalid
                    prop:value=value on:input=report(!when_done) on:change=report(when_done) />
            }
            .into_any()
        } else {
            view! {
                <input type="text" id=id.clone() placeholder=placeholder autocomplete="off" autocapitalize="off" spellcheck="false"
                    aria-describedby=about.clone() aria-invalid=is_invalid
                    prop:value=value on:input=report(!when_done) on:change=report(when_done) />
            }
            .into_any()
        };
        view! {
            <div class=format!("field {class}")>
                <label for=id>{label}</label>
                {control}
                <div id=about>
                    {live(move || fault.get().map(|fault| marked(&value.get(), fault)))}
                    {(!hint.is_empty()).then(|| super::hint(hint))}
                </div>
            </div>
        }
        .into_any()
    }
}

fn marked(text: &str, (message, range): AnyFault) -> AnyView {
    let part = |from: usize, to: usize| text.chars().take(to).skip(from).collect::<String>();
    let place = (!range.is_empty()).then(|| {
        view! { <code>{part(range.start.saturating_sub(20), range.start)} <mark>{part(range.start, range.end)}</mark> {part(range.end, range.end + 20)}</code> }
    });
    view! { <p class="fault" role="alert">{place} {message}</p> }.into_any()
}

pub fn checkbox(
    label: impl Into<String>,
    value: impl Fn() -> bool + Send + Sync + 'static,
    set: impl Fn(bool) + 'static,
) -> AnyView {
    tick(
        "checkbox",
        None,
        label.into(),
        Signal::derive(value),
        Box::new(set),
    )
}

pub fn radio(
    group: &'static str,
    label: impl Into<String>,
    is_chosen: impl Fn() -> bool + Send + Sync + 'static,
    choose: impl Fn() + 'static,
) -> AnyView {
    tick(
        "radio",
        Some(group),
        label.into(),
        Signal::derive(is_chosen),
        Box::new(move |_| choose()),
    )
}

fn tick(
    kind: &'static str,
    group: Option<&'static str>,
    label: String,
    value: Signal<bool>,
    set: Box<dyn Fn(bool)>,
) -> AnyView {
    view! {
        <label class="tick">
            <input type=kind name=group prop:checked=value on:change=move |event| set(event_target_checked(&event)) />
            <span>{label}</span>
        </label>
    }
    .into_any()
}

/// A menu of values with their labels.
pub fn choice<T: Clone + PartialEq + Send + Sync + 'static>(
    id: impl Into<String>,
    label: &'static str,
    options: impl Fn() -> Vec<(T, String)> + Send + Sync + 'static,
    value: impl Fn() -> T + Send + Sync + 'static,
    set: impl Fn(T) + 'static,
) -> AnyView {
    let options = memo(options);
    let labels = Signal::derive(move || {
        options
            .read()
            .iter()
            .map(|(_, label)| label.clone())
            .collect()
    });
    let chosen = Signal::derive(move || {
        let value = value();
        options
            .read()
            .iter()
            .position(|(option, _)| *option == value)
    });
    let choose = move |at: usize| {
        let option = options.read_untracked().get(at).cloned();
        option.into_iter().for_each(|(option, _)| set(option));
    };
    menu(id.into(), label, labels, chosen, Box::new(choose))
}

fn menu(
    id: String,
    label: &'static str,
    labels: Signal<Vec<String>>,
    chosen: Signal<Option<usize>>,
    choose: Box<dyn Fn(usize)>,
) -> AnyView {
    let option = move |(at, label): (usize, String)| view! { <option value=at prop:selected=move || chosen.get() == Some(at)>{label}</option> };
    view! {
        <div class="field">
            <label for=id.clone()>{label}</label>
            <select id=id on:change=move |event| event_target_value(&event).parse().into_iter().for_each(&choose)>
                {live(move || labels.get().into_iter().enumerate().map(option).collect_view())}
            </select>
        </div>
    }
    .into_any()
}

/// Looks like a button, and acts as soon as files are chosen.
pub fn file_input(
    label: &'static str,
    takes_several: bool,
    open: impl Fn(Vec<Chosen>) + 'static,
) -> AnyView {
    let open: Box<dyn Fn(Vec<Chosen>)> = Box::new(open);
    view! {
        <label class="button file">
            {label}
            <input type="file" multiple=takes_several on:change=move |event| open(files::chosen(&event)) />
        </label>
    }
    .into_any()
}
