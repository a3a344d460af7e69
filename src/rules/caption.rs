//! The words of the photo page, each of which can be corrected where it stands.

use leptos::ev::{KeyboardEvent, MouseEvent, SubmitEvent};
use leptos::prelude::*;
use vitrine_app::Command;
use vitrine_app::state::{PhotoPage, ShownValue};

use crate::browser::page;
use crate::parts::{Description, Folded, Show, ValueInput, numbered};
use crate::store::use_commands;

const INPUT: &str = "correction";

/// The name of the value that is being corrected. There is one at a time.
type Editing = RwSignal<Option<String>>;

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
                <Folded summary="Fill in an empty line">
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
    let revert = move |_| {
        close.run(());
        send.run(Command::Correct(value.get().field, None));
    };
    let label = format!("Edit {}", name.get_value());
    view! {
        <div class="value" class:corrected=move || value.read().is_corrected hidden=is_editing>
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
            <Show when=move || value.read().is_corrected>
                <p class="mark" class:outdated=move || value.read().is_outdated>
                    {move || {
                        if value.read().is_outdated {
                            "Corrected, but the catalogue has changed since"
                        } else {
                            "Corrected"
                        }
                    }}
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
    let (send, text, field) = (
        use_commands(),
        RwSignal::new(value.text),
        value.field.clone(),
    );
    let save = move |event: SubmitEvent| {
        event.prevent_default();
        send.run(Command::Correct(field.clone(), Some(text.get())));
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
