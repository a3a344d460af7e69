//! The choices for the next batch.

use leptos::prelude::*;
use vitrine_app::state::{AUDIENCES, ChoicesState};
use vitrine_app::{Command, Screen};
use vitrine_flickr::{ContentType, SafetyLevel};
use vitrine_publish::Pages;

use super::albums::AlbumPicker;
use super::upkeep::Upkeep;
use crate::parts::{
    Checkbox, CommandButton, Controls, Folded, FolderButton, Hint, Messages, Radio, Select, Show,
    labelled,
};
use crate::store::{App, use_commands, use_state};

const PAGES: &[(Pages, &str)] = &[(Pages::All, "Every page"), (Pages::First, "The first page")];
const SAFETY_LEVELS: &[(SafetyLevel, &str)] = &[
    (SafetyLevel::Safe, "Safe"),
    (SafetyLevel::Moderate, "Moderate"),
    (SafetyLevel::Restricted, "Restricted"),
];
const CONTENT_TYPES: &[(ContentType, &str)] = &[
    (ContentType::Photo, "Photos"),
    (ContentType::Other, "Art and illustration"),
    (ContentType::Screenshot, "Screenshots"),
];

#[component]
pub fn Choices() -> impl IntoView {
    let send = use_commands();
    let choices = use_state(App::choices);
    let lacks_folder = use_state(|app| {
        // A batch that waits for the folder asks for it by itself.
        app.sheet()
            .is_some_and(|sheet| sheet.is_table && sheet.needs_folder)
            && !app.batch().is_some_and(|batch| batch.needs_folder)
    });
    view! {
        <div class="choices">
            <section class="panel">
                <h2>"Next batch"</h2>
                <p>
                    {move || choices.read().selection.clone()}
                    <a href=Screen::Collections.href()>{move || choices.read().selection_link}</a>
                </p>
                <Show when=move || lacks_folder.get()>
                    <div class="message warning">
                        <p>
                            "A page cannot keep a folder open. Choose the one with this sheet's pictures."
                        </p>
                        <FolderButton />
                    </div>
                </Show>
                <AlbumPicker choices />
                <fieldset class="audience">
                    <legend>"Who can see the photos"</legend>
                    <For each=|| AUDIENCES key=|(_, label)| *label let((visibility, label))>
                        <Radio
                            group="audience"
                            label
                            checked=move || choices.read().options.visibility == visibility
                            on_choose=move |()| send.run(Command::ChooseVisibility(visibility))
                        />
                    </For>
                </fieldset>
                <Hint text=move || choices.read().privacy_chosen.clone() />
                <Folded summary="More options">
                    <MoreOptions choices />
                </Folded>
                <div class="actions">
                    <CommandButton class="primary" command=Command::ReviewPublish label="Publish" />
                    <span class="hint">"You see a summary before anything is sent."</span>
                </div>
            </section>
            <Show when=move || choices.read().update.is_some()>
                <Upkeep about_update=move || choices.read().update.clone() />
            </Show>
        </div>
    }
}

#[component]
fn MoreOptions(choices: Memo<ChoicesState>) -> impl IntoView {
    let send = use_commands();
    send.run(Command::ReadGroups);
    let groups = use_state(App::groups);
    view! {
        <Select
            id="pages"
            label="Of a compound object, send"
            options=labelled(PAGES)
            value=move || choices.read().pages
            on_change=move |pages| send.run(Command::ChoosePages(pages))
        />
        <Hint text="Single pages can be ticked in a record's preview." />
        <div class="row">
            <Select
                id="safety"
                label="Safety level"
                options=labelled(SAFETY_LEVELS)
                value=move || choices.read().options.safety
                on_change=move |level| send.run(Command::ChooseSafety(level))
            />
            <Select
                id="content-type"
                label="Content type"
                options=labelled(CONTENT_TYPES)
                value=move || choices.read().options.content_type
                on_change=move |kind| send.run(Command::ChooseContentType(kind))
            />
        </div>
        <Checkbox
            label="Hide from Flickr's searches"
            checked=move || choices.read().options.hidden
            on_change=move |hidden| send.run(Command::ChooseHidden(hidden))
        />
        <fieldset>
            <legend>"Groups"</legend>
            <Controls controls=move || groups.read().groups.clone() />
            <Messages messages=move || vec![groups.read().remark.clone()] />
        </fieldset>
    }
}
