//! Buttons and links.

use std::rc::Rc;

use leptos::prelude::*;
use leptos::task::spawn_local;
use vitrine_app::state::{Control, ControlKind};
use vitrine_app::{Command, FileUse, LaterCommand};
use vitrine_harvest::is_web_address;

use super::{Checkbox, Radio};
use crate::browser::{ChosenFiles, chosen_files};
use crate::store::{use_commands, use_file_opener, use_later_commands};

#[component]
pub fn CommandButton(
    command: Command,
    #[prop(into)] label: Signal<String>,
    #[prop(optional)] class: &'static str,
) -> impl IntoView {
    let send = use_commands();
    view! {
        <button type="button" class=class on:click=move |_| send.run(command.clone())>
            {label}
        </button>
    }
}

#[component]
pub fn LaterButton(
    command: LaterCommand,
    #[prop(into)] label: Signal<String>,
    #[prop(optional)] class: &'static str,
) -> impl IntoView {
    let send = use_later_commands();
    view! {
        <button type="button" class=class on:click=move |_| send.run(command.clone())>
            {label}
        </button>
    }
}

/// Buttons, checkboxes and radio buttons that the app describes. Each stays in place while its label does.
#[component]
pub fn Controls(
    #[prop(into)] controls: Signal<Vec<Control>>,
    #[prop(optional)] button_class: &'static str,
) -> impl IntoView {
    let send = use_commands();
    let keys = move || {
        controls
            .get()
            .into_iter()
            .map(|control| (control.kind, control.label))
            .enumerate()
    };
    let control = move |(at, (kind, label)): (usize, (ControlKind, String))| {
        let is_on = move || controls.read().get(at).is_some_and(|control| control.is_on);
        let operate = move || {
            let command = controls
                .read_untracked()
                .get(at)
                .map(|control| control.command.clone());
            if let Some(command) = command {
                send.run(command);
            }
        };
        match kind {
            ControlKind::Button => view! {
                <button type="button" class=button_class on:click=move |_| operate()>
                    {label}
                </button>
            }
            .into_any(),
            ControlKind::Checkbox => {
                view! { <Checkbox label checked=is_on on_change=move |_| operate() /> }.into_any()
            }
            ControlKind::Radio => {
                view! { <Radio group="answer" label checked=is_on on_choose=move |()| operate() /> }
                    .into_any()
            }
        }
    };
    view! { <For each=keys key=Clone::clone children=control /> }
}

/// Looks like a button, and acts as soon as files are chosen.
#[component]
pub fn FileButton(
    purpose: FileUse,
    label: &'static str,
    #[prop(optional)] multiple: bool,
    #[prop(optional)] class: &'static str,
) -> impl IntoView {
    let (open, is_folder) = (use_file_opener(purpose), purpose == FileUse::Pictures);
    view! { <FileInput label multiple is_folder class open=Rc::new(open) /> }
}

/// The same for files that the caller deals with.
#[component]
pub fn FileInput(
    label: &'static str,
    open: Rc<dyn Fn(ChosenFiles)>,
    #[prop(optional)] multiple: bool,
    #[prop(optional)] is_folder: bool,
    #[prop(optional)] class: &'static str,
) -> impl IntoView {
    let is_reading = RwSignal::new(false);
    let read = move |event| {
        let (files, open) = (chosen_files(&event), open.clone());
        is_reading.set(true);
        spawn_local(async move {
            open(files.await);
            is_reading.try_set(false);
        });
    };
    view! {
        <label class=format!(
            "button file {class}",
        )>
            {label} {move || is_reading.get().then_some(" (reading…)")}
            <input type="file" multiple=multiple prop:webkitdirectory=is_folder on:change=read />
        </label>
    }
}

#[component]
pub fn FolderButton(#[prop(optional)] class: &'static str) -> impl IntoView {
    view! {
        <FileButton
            purpose=FileUse::Pictures
            label="Choose the pictures' folder"
            multiple=true
            class
        />
    }
}

/// Opens in a new tab. With anything but an http(s) address, it is plain text.
#[component]
pub fn OutsideLink(#[prop(into)] url: String, #[prop(into)] label: String) -> impl IntoView {
    let href = is_web_address(&url).then_some(url);
    view! {
        <a href=href target="_blank" rel="noopener noreferrer">
            {label}
        </a>
    }
}
