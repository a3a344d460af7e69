//! The settings in force: the site's preset with the user's changes over it, and their undo history.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::time::Duration;

use vitrine_flickr::Endpoints;
use vitrine_harvest::{ImageOptions, is_web_address};
use vitrine_publish::{LocalTime, Practice, Preset, Settings};

use super::preset::{self, PresetError};
use super::{Notice, Notices, Remedy, Slots};
use crate::base::message::Thumbnail;
use crate::base::{Cached, Context};
use crate::command::{Slot, TextBox};
use crate::platform::Platform;

const UNDO_STEPS: usize = 100;
/// Keys typed into one box with less than this between them are undone together.
const ONE_EDIT: Duration = Duration::from_millis(1_500);

pub(crate) struct SettingsStore<P> {
    context: Rc<Context<P>>,
    notices: Rc<Notices<P>>,
    slots: Rc<Slots<P>>,
    /// `None` if the site has a preset that cannot be read. The page then cannot know which Flickr to use.
    preset: RefCell<Option<Preset>>,
    is_loaded: Cell<bool>,
    current: RefCell<Rc<Settings>>,
    edition: Cell<u32>,
    earlier: RefCell<Vec<Rc<Settings>>>,
    last_typed: Cell<Option<(TextBox, LocalTime)>>,
    relay: Cached<u32, Option<String>>,
}

impl<P: Platform> SettingsStore<P> {
    pub(crate) fn new(
        context: &Rc<Context<P>>,
        notices: &Rc<Notices<P>>,
        slots: &Rc<Slots<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            notices: notices.clone(),
            slots: slots.clone(),
            preset: RefCell::default(),
            is_loaded: Cell::default(),
            current: RefCell::default(),
            edition: Cell::default(),
            earlier: RefCell::default(),
            last_typed: Cell::default(),
            relay: Cached::default(),
        })
    }

    pub(crate) async fn load(&self) {
        let preset = preset::fetch(&self.context.platform).await;
        if let Err(error @ (PresetError::Unreadable(reason) | PresetError::MaybeAbsent(reason))) =
            &preset
        {
            self.notices.push(Notice {
                text: format!(
                    "This site's settings file, vitrine.json, could not be read. {reason} \
                     It may hold your library's rules, so Flickr is not contacted. Tell whoever hosts this page."
                ),
                remedy: matches!(error, PresetError::MaybeAbsent(_)).then_some(Remedy::GoOnWithoutPreset),
            });
        }
        self.preset.replace(preset.ok());
        self.is_loaded.set(true);
        self.reread();
    }

    /// The user says that the site has no preset.
    pub(crate) fn go_on_without_preset(&self) {
        preset::remember(&self.context.platform, false);
        self.preset.replace(Some(Preset::default()));
        self.notices
            .dismiss(|notice| notice.remedy == Some(Remedy::GoOnWithoutPreset));
        self.reread();
    }

    pub(crate) fn is_loaded(&self) -> bool {
        self.is_loaded.get()
    }

    /// Takes up what is stored. The history is dropped, since undoing would overwrite another tab's work.
    pub(crate) fn reread(&self) {
        let preset = self.preset_settings();
        let parse = |text: &str| Settings::read(text, &preset).map_err(|error| error.to_string());
        let stored = self.slots.read(Slot::Settings, parse);
        self.forget_history();
        self.show(Rc::new(stored.unwrap_or(preset)));
    }

    pub(crate) fn get(&self) -> Rc<Settings> {
        self.current.borrow().clone()
    }

    /// Rises with each change.
    pub(crate) fn edition(&self) -> u32 {
        self.edition.get()
    }

    pub(crate) fn edit(&self, change: impl FnOnce(&mut Settings)) {
        self.edit_in(None, change);
    }

    /// An edit that may have been made by typing in a box.
    pub(crate) fn edit_in(&self, text_box: Option<TextBox>, change: impl FnOnce(&mut Settings)) {
        let before = self.get();
        let mut settings = Settings::clone(&before);
        change(&mut settings);
        if settings == *before {
            return;
        }
        let now = self.context.platform.now();
        let last = self
            .last_typed
            .replace(text_box.map(|text_box| (text_box, now)));
        let continues =
            last.is_some_and(|(last, at)| Some(last) == text_box && now <= at + ONE_EDIT);
        if !continues {
            let mut earlier = self.earlier.borrow_mut();
            if earlier.len() == UNDO_STEPS {
                earlier.remove(0);
            }
            earlier.push(before);
        }
        self.save(Rc::new(settings));
    }

    /// A change that no undo takes back, such as the address that was last connected to.
    pub(crate) fn edit_for_good(&self, change: impl Fn(&mut Settings)) {
        for settings in self.earlier.borrow_mut().iter_mut() {
            change(Rc::make_mut(settings));
        }
        let mut settings = self.get();
        change(Rc::make_mut(&mut settings));
        self.save(settings);
    }

    pub(crate) fn can_undo(&self) -> bool {
        !self.earlier.borrow().is_empty()
    }

    pub(crate) fn undo(&self) {
        self.last_typed.set(None);
        let earlier = self.earlier.borrow_mut().pop();
        if let Some(settings) = earlier {
            self.save(settings);
        }
    }

    pub(crate) fn forget_history(&self) {
        self.earlier.borrow_mut().clear();
    }

    pub(crate) fn endpoints(&self) -> Result<Endpoints, String> {
        let endpoints = self
            .preset
            .borrow()
            .as_ref()
            .map(|preset| preset.flickr.clone());
        endpoints.ok_or_else(|| {
            "Flickr is not contacted until this site's vitrine.json can be read. \
             Reload the page, or tell whoever hosts it."
                .into()
        })
    }

    pub(crate) fn practice(&self) -> Option<Practice> {
        self.preset.borrow().as_ref()?.practice.clone()
    }

    /// The relay's whole address.
    pub(crate) fn relay(&self) -> Option<String> {
        self.relay.get(self.edition(), || {
            let settings = self.get();
            let relay = Some(settings.relay.trim()).filter(|relay| !relay.is_empty())?;
            self.context
                .platform
                .resolve(relay)
                .filter(|url| is_web_address(url))
        })
    }

    pub(crate) fn image_options(&self) -> ImageOptions {
        self.get().image_options(self.relay())
    }

    pub(crate) fn thumbnail_at(&self, url: String) -> Thumbnail {
        Thumbnail {
            is_relayed: self.relay().is_some_and(|relay| url.starts_with(&relay)),
            url,
        }
    }

    fn preset_settings(&self) -> Settings {
        self.preset
            .borrow()
            .as_ref()
            .map(|preset| preset.settings.clone())
            .unwrap_or_default()
    }

    fn save(&self, settings: Rc<Settings>) {
        if !self
            .slots
            .write(Slot::Settings, &settings.stored(&self.preset_settings()))
        {
            self.notices.add(
                "Your settings could not be saved, because the browser's storage is full or switched off. \
                 They last until you close this tab: export them under Settings.",
            );
        }
        self.show(settings);
    }

    /// All that is worked out from the settings is then worked out again.
    pub(crate) fn show(&self, settings: Rc<Settings>) {
        self.current.replace(settings);
        self.edition.update(|edition| edition + 1);
        self.context.changed();
    }
}
