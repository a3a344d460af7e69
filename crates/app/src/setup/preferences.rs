//! Checks and applies changes to the settings that say where the repository and its images are, and the limits.

use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::RangeInclusive;
use std::rc::Rc;

use vitrine_harvest::is_web_address;
use vitrine_publish::Settings;
use vitrine_publish::decided::Decision;

use crate::command::Setting;
use crate::list::{OpenList, Repository};
use crate::platform::Platform;
use crate::stored::SettingsStore;

pub(crate) struct Preferences<P: Platform> {
    settings: Rc<SettingsStore<P>>,
    list: Rc<OpenList<P>>,
    repository: Rc<Repository<P>>,
    refusals: RefCell<HashMap<Setting, Refusal>>,
}

/// Why a text was not taken.
#[derive(Clone)]
pub(crate) enum Refusal {
    BadAddress,
    BadTemplate,
    OutOfRange(RangeInclusive<u32>),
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

    pub(crate) fn entry(&self, setting: Setting) -> (String, Option<Refusal>) {
        let settings = self.settings.get();
        let value = match setting {
            Setting::Relay => settings.relay.clone(),
            Setting::SizeLimit => settings.size_limit().to_string(),
            Setting::ImageTemplate => settings.images.template.clone().unwrap_or_default(),
            Setting::ImageAddress => settings.images.image_url.clone().unwrap_or_default(),
            Setting::ThumbnailAddress => settings.images.thumbnail_url.clone().unwrap_or_default(),
            Setting::WaitingTime => settings.waiting_seconds().to_string(),
        };
        (value, self.refusals.borrow().get(&setting).cloned())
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
    }

    pub(crate) fn accept_thumbnails(&self, accepts: bool) {
        self.settings
            .edit(|settings| settings.images.accept_thumbnails = accepts);
    }

    pub(crate) fn use_relay(&self, relay: &str) {
        self.settings
            .edit(|settings| relay.clone_into(&mut settings.relay));
        self.repository.reconnect();
    }

    /// Takes the address and the relay of `new`, reaches anew whatever they move, and gives the decisions that would
    /// take the rest.
    pub(super) fn move_towards(&self, new: &Settings) -> Vec<Decision> {
        let (old, decisions) = (self.settings.get(), self.settings.move_towards(new));
        let has_moved = old.repository.url != new.repository.url;
        if has_moved || old.relay != new.relay {
            self.repository.reconnect();
        }
        if has_moved && self.list.read().site().is_some() {
            self.repository.show_collections();
        }
        decisions
    }

    fn try_set(&self, setting: Setting, text: &str) -> Result<(), Refusal> {
        let is_empty_or_address = text.is_empty() || is_web_address(text);
        match setting {
            Setting::Relay
                if is_empty_or_address || text.starts_with(['/', '.']) || text == "relay" =>
            {
                self.use_relay(text)
            }
            Setting::Relay => return Err(Refusal::BadAddress),
            Setting::ImageTemplate if is_empty_or_address || text.starts_with('{') => {
                self.settings
                    .edit(|settings| settings.images.template = unless_empty(text));
            }
            Setting::ImageTemplate => return Err(Refusal::BadTemplate),
            Setting::ImageAddress | Setting::ThumbnailAddress if !is_empty_or_address => {
                return Err(Refusal::BadAddress);
            }
            Setting::ImageAddress => self
                .settings
                .edit(|settings| settings.images.image_url = unless_empty(text)),
            Setting::ThumbnailAddress => self
                .settings
                .edit(|settings| settings.images.thumbnail_url = unless_empty(text)),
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
fn number(text: &str, range: RangeInclusive<u32>) -> Result<Option<u32>, Refusal> {
    match text.parse() {
        _ if text.is_empty() => Ok(None),
        Ok(number) if range.contains(&number) => Ok(Some(number)),
        _ => Err(Refusal::OutOfRange(range)),
    }
}

fn unless_empty(text: &str) -> Option<String> {
    Some(text.to_owned()).filter(|text| !text.is_empty())
}
