//! The settings in force: the site's preset with the user's changes over it, and their undo history.

use std::sync::Arc;

use leptos::prelude::*;
use vitrine_flickr::Endpoints;
use vitrine_harvest::{ImageOptions, is_web_address};
use vitrine_publish::{Practice, Preset, Settings};

use super::app;
use super::slot::Slot;
use crate::browser::files::certain_text_of;
use crate::browser::{page, site_file, storage, time};

const SLOT: Slot = Slot {
    key: "vitrine.settings",
    name: "settings",
};
const UNDO_STEPS: usize = 100;
/// In milliseconds: keys typed into one box with less than this between them are undone together.
const ONE_EDIT: u64 = 1_500;

#[derive(Clone, Copy, Default)]
pub struct SettingsStore {
    current: RwSignal<Arc<Settings>>,
    preset: StoredValue<Preset>,
    earlier: RwSignal<Vec<Arc<Settings>>>,
    last_edit: StoredValue<(String, u64)>,
    /// Without its preset the page cannot know which Flickr it is meant to use.
    lacks_preset: StoredValue<bool>,
}

impl SettingsStore {
    pub fn get(self) -> Arc<Settings> {
        self.current.get()
    }

    pub fn now(self) -> Arc<Settings> {
        self.current.get_untracked()
    }

    pub fn edit(self, change: impl FnOnce(&mut Settings)) {
        self.edit_text("", change);
    }

    /// An edit that typing in the box called `id` makes.
    pub fn edit_text(self, id: &str, change: impl FnOnce(&mut Settings)) {
        let mut settings = Settings::clone(&self.now());
        change(&mut settings);
        self.commit(id, settings);
    }

    /// A change that belongs to no history, such as the address that was last connected to.
    pub fn note(self, change: impl Fn(&mut Settings)) {
        self.earlier
            .write()
            .iter_mut()
            .for_each(|settings| change(Arc::make_mut(settings)));
        let mut settings = self.now();
        change(Arc::make_mut(&mut settings));
        self.put(settings);
    }

    pub(super) fn forget_history(self) {
        self.earlier.write().clear();
    }

    pub fn can_undo(self) -> bool {
        !self.earlier.read().is_empty()
    }

    pub fn undo(self) {
        self.last_edit.set_value(Default::default());
        let earlier = self.earlier.write().pop();
        if let Some(settings) = earlier {
            self.put(settings);
        }
    }

    pub fn preset(self) -> Settings {
        self.preset.read_value().settings.clone()
    }

    pub fn endpoints(self) -> Result<Endpoints, String> {
        if self.lacks_preset.get_value() {
            return Err("Flickr is not contacted until this site's vitrine.json can be read. Reload the page, or tell whoever hosts it.".into());
        }
        Ok(self.preset.read_value().flickr.clone())
    }

    pub fn practice(self) -> Option<Practice> {
        self.preset.read_value().practice.clone()
    }

    pub fn relay(self) -> Option<String> {
        let relay = self.now().relay.trim().to_owned();
        page::resolve(&relay).filter(|url| !relay.is_empty() && is_web_address(url))
    }

    pub fn image_options(self) -> ImageOptions {
        self.now().image_options(self.relay())
    }

    pub(super) async fn load(self) {
        let read = |bytes: Vec<u8>| {
            Preset::read(&certain_text_of(&bytes)?).map_err(|error| error.to_string())
        };
        let file = site_file("vitrine.json")
            .await
            .map_err(|reason| format!("It was not sent: {reason}."));
        match file.and_then(|bytes| bytes.map(read).transpose()) {
            Ok(preset) => self.preset.set_value(preset.unwrap_or_default()),
            Err(reason) => {
                self.lacks_preset.set_value(true);
                app().notices.add(format!("This site's settings file, vitrine.json, could not be read. {reason} Tell whoever hosts this page."));
            }
        }
        self.reread();
        storage::on_change_elsewhere(SLOT.key, move || {
            self.forget_history();
            app().publisher.abandon_check();
            self.reread();
        });
    }

    fn reread(self) {
        let preset = self.preset();
        let stored =
            SLOT.read(|text| Settings::read(text, &preset).map_err(|error| error.to_string()));
        self.current.set(Arc::new(stored.unwrap_or(preset)));
    }

    fn commit(self, id: &str, settings: Settings) {
        let before = self.now();
        if settings == *before {
            return;
        }
        let (last_id, last_time) = self.last_edit.get_value();
        if id.is_empty() || id != last_id || time::now() > last_time + ONE_EDIT {
            let mut earlier = self.earlier.write();
            if earlier.len() == UNDO_STEPS {
                earlier.remove(0);
            }
            earlier.push(before);
        }
        self.last_edit.set_value((id.to_owned(), time::now()));
        self.put(Arc::new(settings));
    }

    fn put(self, settings: Arc<Settings>) {
        if !SLOT.write(&settings.stored(&self.preset.read_value().settings)) {
            app().notices.add("Your settings could not be saved, because the browser's storage is full or switched off. They last until you close this tab: export them under Settings.");
        }
        self.current.set(settings);
    }
}
