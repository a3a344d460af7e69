//! The Settings screen.

mod backup;
mod files;
mod history;
mod leaving;
mod self_test;
mod team;

use leptos::prelude::*;
use vitrine_app::{Command, Setting};
use vitrine_publish::Pages;

use self::backup::Backup;
use self::files::SettingsFile;
use self::history::Disagreements;
pub use self::history::History;
pub use self::leaving::Farewell;
use self::leaving::Leaving;
use self::self_test::SelfTest;
use self::team::Team;
use crate::parts::{Checkbox, Hint, Select, Show, TextField};
use crate::publish::Account;
use crate::store::{App, use_commands, use_state};

const ABOUT_RELAY: &str = "A relay is a small program on your institution's server that fetches on Vitrine's behalf. \
    It is needed only if your repository does not let web pages read it. \
    It sees your Flickr sign-in, so use only your institution's own.";
const ABOUT_SIZE: &str = "The longer side. Pictures are never enlarged or cropped.";
const ABOUT_TEMPLATE: &str = "Only if images are not found by themselves. \
    It may hold {alias}, {pointer}, {identifier}, {size} and any field, such as {dc:source}.";
const ABOUT_IMAGE_ADDRESS: &str =
    "From config.php. It is used only if the repository's usual addresses fail.";
const ABOUT_THUMBNAIL_ADDRESS: &str = "From config.php. It is used for as long as it works.";
const ABOUT_WAITING: &str = "How long an upload may take to appear on Flickr before it counts as lost. \
    Less than 60 risks duplicates.";
const VERSION: &str = concat!(
    "Vitrine ",
    env!("CARGO_PKG_VERSION"),
    ", under the MIT or the Apache 2.0 licence."
);

#[component]
pub fn SettingsScreen() -> impl IntoView {
    let history = use_state(App::history);
    view! {
        <h1>"Settings"</h1>
        <Disagreements history />
        <History history />
        <div class="columns">
            <div>
                <Backup />
                <Team />
                <SettingsFile />
                <SelfTest />
            </div>
            <div>
                <section class="panel">
                    <h2>"Repository"</h2>
                    <MetadataFormat />
                    <SettingBox id="relay" setting=Setting::Relay label="Relay" hint=ABOUT_RELAY />
                </section>
                <section class="panel">
                    <h2>"Images"</h2>
                    <SettingBox
                        id="size"
                        setting=Setting::SizeLimit
                        label="Size limit in pixels"
                        hint=ABOUT_SIZE
                    />
                    <SettingBox
                        id="template"
                        setting=Setting::ImageTemplate
                        label="Image address template"
                        hint=ABOUT_TEMPLATE
                    />
                    <ImportedAddress
                        id="image-address"
                        setting=Setting::ImageAddress
                        label="Imported address of images"
                        hint=ABOUT_IMAGE_ADDRESS
                    />
                    <ImportedAddress
                        id="thumbnail-address"
                        setting=Setting::ThumbnailAddress
                        label="Imported address of thumbnails"
                        hint=ABOUT_THUMBNAIL_ADDRESS
                    />
                    <Thumbnails />
                    <UsualPages />
                </section>
                <section class="panel">
                    <h2>"Flickr"</h2>
                    <Account offers_leaving=false />
                    <SettingBox
                        id="waiting-time"
                        setting=Setting::WaitingTime
                        label="Waiting time in seconds"
                        hint=ABOUT_WAITING
                    />
                </section>
                <Leaving />
            </div>
        </div>
        <Hint text=VERSION />
    }
}

#[component]
fn MetadataFormat() -> impl IntoView {
    let send = use_commands();
    let (format, formats) = (use_state(App::format), use_state(App::formats));
    view! {
        <Select
            id="format"
            label="Metadata format"
            options=move || formats.get()
            value=move || format.get()
            on_change=move |prefix| send.run(Command::ChooseFormat(prefix))
        />
        <Hint text="Qualified Dublin Core (oai_qdc, qdc) tells more fields apart than oai_dc." />
    }
}

#[component]
fn Thumbnails() -> impl IntoView {
    let send = use_commands();
    view! {
        <Checkbox
            label="Publish the thumbnail where a record names nothing larger"
            checked=use_state(App::accepts_thumbnails)
            on_change=move |accepts| send.run(Command::AcceptThumbnails(accepts))
        />
    }
}

#[component]
fn UsualPages() -> impl IntoView {
    let send = use_commands();
    view! {
        <Checkbox
            label="Of a compound object, publish only page 1, unless its collection has a choice of its own"
            checked=use_state(|app| app.usual_pages() == Pages::First)
            on_change=move |is_first| {
                send.run(
                    Command::ChooseUsualPages(if is_first { Pages::First } else { Pages::All }),
                )
            }
        />
    }
}

/// It is on show only for a library that has such an address.
#[component]
fn ImportedAddress(
    id: &'static str,
    setting: Setting,
    label: &'static str,
    hint: &'static str,
) -> impl IntoView {
    let is_set = use_state(move |app| !app.setting(setting).value.is_empty());
    let was_set = Memo::new(move |before| is_set.get() || before == Some(&true));
    view! {
        <Show when=move || was_set.get()>
            <SettingBox id setting label hint />
        </Show>
    }
}

/// A box whose text is taken when the user has finished, unless the app refuses it.
#[component]
fn SettingBox(
    id: &'static str,
    setting: Setting,
    label: &'static str,
    hint: &'static str,
) -> impl IntoView {
    let send = use_commands();
    let entry = use_state(move |app| app.setting(setting));
    view! {
        <TextField
            id
            label
            hint
            when_done=true
            value=move || entry.read().value.clone()
            fault=move || entry.read().fault.clone()
            on_change=move |text| send.run(Command::Set(setting, text))
        />
    }
}
