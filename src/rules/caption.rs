//! The words of the photo page, each of which can be corrected where it stands.

use leptos::ev::{KeyboardEvent, MouseEvent, SubmitEvent};
use leptos::prelude::*;
use vitrine_app::Command;
use vitrine_app::state::{PhotoPage, ShownValue};

use vitrine_rules::{Field, Never};

use crate::browser::page;
use crate::parts::{Description, Folded, Radio, Show, ValueInput, numbered};
use crate::store::use_commands;

pub const INPUT: &str = "correction";

/// The name of the value that is being corrected. There is one at a time.
pub type Editing = RwSignal<Option<String>>;

#[component]
pub fn Caption(photo: Memo<PhotoPage>, editing: Editing) -> impl IntoView {
    let title = Memo::new(move |_| photo.read().title.clone());
    let tags = Memo::new(move |_| photo.read().tags.clone());
    let line = move |value: Memo<ShownValue>| {
        view! { <Description markup=move || value.read().shown.clone() /> }.into_any()
    };
    let name = move |value: Memo<ShownValue>| {
        view! { <span class="hint">{value.get_untracked().label}</span> }.into_any()
    };
    let fact = move |value: Memo<ShownValue>| {
        let shown = move || Some(value.get().shown).filter(|shown| !shown.is_empty());
        view! {
            <span class="name">{value.get_untracked().name}</span>
            <span class:hint=move || {
                shown().is_none()
            }>{move || shown().unwrap_or_else(|| "Not set".into())}</span>
        }
        .into_any()
    };
    view! {
        <div class="caption">
            <Correctable value=title editing>
                <h2>{move || title.read().shown.clone()}</h2>
            </Correctable>
            <div class="photo-lines">
                <Values photo pick=|photo| &photo.lines show=line editing />
                <Description markup=move || photo.read().rest.clone() />
            </div>
            <div class="facts">
                <Values photo pick=|photo| &photo.facts show=fact editing />
            </div>
            <Correctable value=tags editing>
                <ul class="tags" aria-label="Tags">
                    <For
                        each=move || numbered(&photo.read().tag_list)
                        key=Clone::clone
                        let((_, tag))
                    >
                        <li>{tag}</li>
                    </For>
                    <li class="marker">
                        "vitrine:id=… (the marker: a tag by which Vitrine knows the photo again)"
                    </li>
                </ul>
            </Correctable>
            <Show when=move || !photo.read().unshown.is_empty()>
                <Folded summary="Fill in an empty line, or add a content warning">
                    <Values photo pick=|photo| &photo.unshown show=name editing />
                </Folded>
            </Show>
        </div>
    }
}

/// Each value stays in place while its name does, so that its button keeps the focus.
#[component]
fn Values(
    photo: Memo<PhotoPage>,
    pick: fn(&PhotoPage) -> &Vec<ShownValue>,
    show: fn(Memo<ShownValue>) -> AnyView,
    editing: Editing,
) -> impl IntoView {
    let names = move || Vec::from_iter(pick(&photo.read()).iter().map(|value| value.name.clone()));
    let entry = move |name: String| {
        let value = Memo::new(move |_| {
            pick(&photo.read())
                .iter()
                .find(|value| value.name == name)
                .cloned()
                .unwrap_or_default()
        });
        view! {
            <Correctable value editing>
                {show(value)}
            </Correctable>
        }
    };
    view! { <For each=names key=String::clone children=entry /> }
}

#[component]
fn Correctable(value: Memo<ShownValue>, editing: Editing, children: Children) -> impl IntoView {
    let send = use_commands();
    let name = StoredValue::new(value.get_untracked().name);
    let button_id = move || format!("correct-{}", name.get_value().replace(' ', "-"));
    let is_editing = Memo::new(move |_| editing.read().as_ref() == Some(&name.read_value()));
    let open = move |event: MouseEvent| {
        if !page::is_on_link(&event) {
            editing.set(Some(name.get_value()));
            page::focus(INPUT);
        }
    };
    let close = Callback::new(move |()| {
        editing.set(None);
        page::focus(button_id());
    });
    let is_pages_own = move || {
        value
            .read()
            .of_page
            .as_ref()
            .is_some_and(|own| own.is_corrected)
    };
    let is_corrected = move || is_pages_own() || value.read().is_corrected;
    let is_outdated = move || match &value.read().of_page {
        Some(own) if own.is_corrected => own.is_outdated,
        _ => value.read().is_outdated,
    };
    let mark = move || match (
        is_outdated(),
        is_pages_own(),
        value.read().of_page.is_some(),
    ) {
        (true, ..) => "Corrected, but the catalogue has changed since",
        (_, true, _) => "Corrected on this page",
        (.., true) => "Corrected on every page",
        _ => "Corrected",
    };
    let revert = move |_| {
        close.run(());
        send.run(if is_pages_own() {
            Command::CorrectPage
        } else {
            Command::Correct
        }(value.get().field, None));
    };
    let label = format!("Edit {}", name.get_value());
    view! {
        <div class="value" class:corrected=is_corrected hidden=is_editing>
            <div class="shown" on:click=open>
                {children()}
            </div>
            <button
                type="button"
                id=button_id()
                class="icon edit"
                aria-label=label.clone()
                title=label
                on:click=open
            />
            <Show when=is_corrected>
                <p class="mark" class:outdated=is_outdated>
                    {mark}
                    <button
                        type="button"
                        class="quiet"
                        aria-label=format!("Undo the correction of {}", name.get_value())
                        on:click=revert
                    >
                        "Undo"
                    </button>
                </p>
            </Show>
        </div>
        <Show when=move || is_editing.get()>
            <CorrectionForm value=value.get_untracked() close />
        </Show>
    }
}

#[component]
fn CorrectionForm(value: ShownValue, close: Callback<()>) -> impl IntoView {
    let (send, field, has_pages) = (use_commands(), value.field.clone(), value.of_page.is_some());
    let is_pages_own = value.of_page.as_ref().is_some_and(|own| own.is_corrected);
    // Whoever opens it has come to withhold, unless that is done already.
    let first = |text: String| {
        if field == Field::Publish && text.is_empty() {
            Never::default().text()
        } else {
            text
        }
    };
    let texts = StoredValue::new([
        first(value.text),
        first(value.of_page.map(|own| own.text).unwrap_or_default()),
    ]);
    // What withholds something is for the whole object unless she says otherwise.
    let of_page = RwSignal::new(
        is_pages_own
            || has_pages && !matches!(field, Field::Publish | Field::Warning | Field::SAFETY),
    );
    let unedited = move || texts.read_value()[usize::from(of_page.get_untracked())].clone();
    let text = RwSignal::new(unedited());
    let choose = move |is_of_page: bool| {
        let is_unedited = text.get() == unedited();
        of_page.set(is_of_page);
        if is_unedited {
            text.set(unedited());
        }
    };
    let save = move |event: SubmitEvent| {
        event.prevent_default();
        send.run(if of_page.get() {
            Command::CorrectPage
        } else {
            Command::Correct
        }(field.clone(), Some(text.get())));
        close.run(());
    };
    let on_key = move |event: KeyboardEvent| {
        if event.key() == "Escape" {
            close.run(());
        }
    };
    view! {
        <form class="correcting" on:submit=save on:keydown=on_key>
            <ValueInput id=INPUT field=value.field label=value.label text />
            <Show when=has_pages>
                <div class="actions">
                    <Radio
                        group="reach"
                        label="This page only"
                        checked=of_page
                        on_choose=move |()| choose(true)
                    />
                    <Radio
                        group="reach"
                        label="Every page"
                        checked=move || !of_page.get()
                        on_choose=move |()| choose(false)
                    />
                </div>
            </Show>
            <div class="actions">
                <button type="submit" class="primary">
                    "Save"
                </button>
                <button type="button" class="quiet" on:click=move |_| close.run(())>
                    "Cancel"
                </button>
            </div>
        </form>
    }
}
