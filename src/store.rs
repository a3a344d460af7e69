//! Joins the app to Leptos. A component names the state that it reads, and can do nothing but send commands.

use std::rc::Rc;

use leptos::prelude::*;
use vitrine_app::{Command, FileUse, LaterCommand};

use crate::browser::{self, Browser, ChosenFiles};

pub type App = vitrine_app::App<Browser>;

#[derive(Clone, Copy)]
struct Store {
    app: StoredValue<Rc<App>, LocalStorage>,
    changed: Trigger,
}

/// Starts the app, and makes it reachable for every component below the caller.
pub fn provide_store() {
    let changed = Trigger::new();
    let started = StoredValue::new_local(None::<Rc<App>>);
    browser::provide_patterns(move || {
        if let Some(app) = started.get_value() {
            app.send(Command::PatternsAreLoaded);
        }
    });
    let app = App::start(
        Browser::new(move || changed.notify()),
        &browser::query(),
        &browser::fragment(),
    );
    started.set_value(Some(app.clone()));
    provide_context(Store {
        app: StoredValue::new_local(app),
        changed,
    });
    let send = use_commands();
    browser::on_fragment_change(move |fragment| send.run(Command::FollowFragment(fragment)));
    let store = expect_context::<Store>();
    browser::on_drop(move |purpose, files| store.app.get_value().open_files(purpose, files));
    browser::on_storage_change(move |key| send.run(Command::FollowStorage(key)));
    browser::on_hiding(move || send.run(Command::SaveNow));
    browser::on_chance_of_news(move || send.run(Command::CatchUp));
}

/// Some of the app's state. It is read again after every change, and wakes its readers only if it differs.
pub fn use_state<T: PartialEq + Send + Sync + 'static>(
    read: impl Fn(&App) -> T + Send + Sync + 'static,
) -> Memo<T> {
    let store = expect_context::<Store>();
    Memo::new(move |_| {
        store.changed.track();
        read(&store.app.read_value())
    })
}

/// For state that is too slow to be read after every change. The caller sees to reading it again.
pub fn use_reader<T>() -> impl Fn(&dyn Fn(&App) -> T) -> T + Copy {
    let store = expect_context::<Store>();
    move |read| read(&store.app.read_value())
}

pub fn use_commands() -> Callback<Command> {
    let store = expect_context::<Store>();
    Callback::new(move |command| store.app.get_value().send(command))
}

/// Only for [`crate::later_screens`], which hands the app the code that it has loaded.
pub fn use_app() -> Callback<fn(&App)> {
    let store = expect_context::<Store>();
    Callback::new(move |with: fn(&App)| with(&store.app.get_value()))
}

/// Only for components that [`crate::later_screens`] loads.
pub fn use_later_commands() -> Callback<LaterCommand> {
    let store = expect_context::<Store>();
    Callback::new(move |command| store.app.get_value().send_later(command))
}

/// Likewise.
pub fn use_corrections_importer() -> impl Fn(ChosenFiles) + Copy {
    let store = expect_context::<Store>();
    move |files| {
        files
            .into_iter()
            .for_each(|file| store.app.get_value().import_corrections(file))
    }
}

/// Hands files that the user has chosen to the app.
pub fn use_file_opener(purpose: FileUse) -> impl Fn(ChosenFiles) + Copy {
    let store = expect_context::<Store>();
    move |files| store.app.get_value().open_files(purpose, files)
}
