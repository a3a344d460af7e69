//! Checks and applies changes to the settings that say where the repository and its images are, and the limits.

use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::RangeInclusive;
use std::rc::Rc;

use vitrine_harvest::is_web_address;
use vitrine_publish::Settings;

use crate::base::message::{TextEntry, TextFault};
use crate::command::{Fetch, Setting};
use crate::list::{OpenList, Repository};
use crate::platform::Platform;
use crate::stored::SettingsStore;

pub(crate) struct Preferences<P: Platform> {
    settings: Rc<SettingsStore<P>>,
    list: Rc<OpenList<P>>,
    repository: Rc<Repository<P>>,
    refusals: RefCell<HashMap<Setting, String>>,
}

impl<P: Platform> Preferences<P> {
    pub(crate) fn new(
        settings: &Rc<SettingsStore<P>>,
        list: &Rc<OpenList<P>>,
        repository: &Rc<Repository<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            settings: settings.clone(),
            list: list.clone(),
            repository: repository.clone(),
            refusals: RefCell::default(),
        })
    }

    pub(crate) fn entry(&self, setting: Setting) -> TextEntry {
        let settings = self.settings.get();
        let value = match setting {
            Setting::Relay => settings.relay.clone(),
            Setting::SizeLimit => settings.size_limit().to_string(),
            Setting::ImageTemplate => settings.images.template.clone().unwrap_or_default(),
            Setting::WaitingTime => settings.waiting_seconds().to_string(),
        };
        let refusal = self.refusals.borrow().get(&setting).cloned();
        TextEntry {
            value,
            fault: refusal.map(|message| TextFault {
                message,
                excerpt: None,
            }),
        }
    }

    /// Takes the text, or else keeps the old value and says why.
    pub(crate) fn set(&self, setting: Setting, text: &str) {
        match self.try_set(setting, text.trim()) {
            Ok(()) => self.refusals.borrow_mut().remove(&setting),
            Err(reason) => self.refusals.borrow_mut().insert(setting, reason),
        };
    }

    pub(crate) fn forget_refusals(&self) {
        self.refusals.take();
    }

    pub(crate) fn choose_format(&self, prefix: Option<String>) {
        self.settings
            .edit(|settings| settings.repository.metadata_prefix = prefix);
        self.list.refresh(Fetch::Changes);
    }

    pub(crate) fn accept_thumbnails(&self, accepts: bool) {
        self.settings
            .edit(|settings| settings.images.accept_thumbnails = accepts);
        self.list.follow_image_settings();
    }

    pub(super) fn use_relay(&self, relay: &str) {
        self.settings
            .edit(|settings| relay.clone_into(&mut settings.relay));
        self.repository.reconnect();
        self.list.follow_image_settings();
    }

    /// Puts other settings in place of all the present ones, and reaches anew whatever they move.
    pub(super) fn replace(&self, new: &Settings) {
        let old = self.settings.get();
        self.settings.edit(|settings| settings.clone_from(new));
        let has_moved = old.repository.url != new.repository.url;
        if has_moved || old.relay != new.relay {
            self.repository.reconnect();
        }
        if has_moved && self.list.read().site().is_some() {
            self.repository.show_collections();
        } else if old.repository.metadata_prefix != new.repository.metadata_prefix {
            self.list.refresh(Fetch::Changes);
        }
        self.list.follow_image_settings();
    }

    fn try_set(&self, setting: Setting, text: &str) -> Result<(), String> {
        let is_empty_or_address = text.is_empty() || is_web_address(text);
        match setting {
            Setting::Relay
                if is_empty_or_address || text.starts_with(['/', '.']) || text == "relay" =>
            {
                self.use_relay(text)
            }
            Setting::Relay => {
                return Err("Give the relay's whole address, starting with https://. \
                 The old one is still in use."
                    .into());
            }
            Setting::ImageTemplate if is_empty_or_address || text.starts_with('{') => {
                let template = Some(text.to_owned()).filter(|template| !template.is_empty());
                self.settings
                    .edit(|settings| settings.images.template = template);
                self.list.follow_image_settings();
            }
            Setting::ImageTemplate => {
                return Err(
                    "Start with https://, or with a field in braces that holds a whole address."
                        .into(),
                );
            }
            Setting::SizeLimit => {
                let size = number(text, Settings::SIZES)?;
                self.settings
                    .edit(|settings| settings.images.max_size = size);
            }
            Setting::WaitingTime => {
                let seconds = number(text, Settings::WAITING_TIMES)?;
                self.settings
                    .edit(|settings| settings.waiting_time = seconds);
            }
        }
        Ok(())
    }
}

/// The empty text means the default.
fn number(text: &str, range: RangeInclusive<u32>) -> Result<Option<u32>, String> {
    match text.parse() {
        _ if text.is_empty() => Ok(None),
        Ok(number) if range.contains(&number) => Ok(Some(number)),
        _ => Err(format!(
            "Give a whole number from {} to {}. The old value is still in use.",
            range.start(),
            range.end()
        )),
    }
}
