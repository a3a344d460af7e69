//! The settings in force: the site's preset, the journal's decisions over it, and this browser's own two settings.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use futures_util::future::join;
use vitrine_flickr::Endpoints;
use vitrine_harvest::{ImageOptions, is_web_address};
use vitrine_publish::decided::{Decision, Deed, Kind, Topic};
use vitrine_publish::{Contents, OwnSettings, Practice, Preset, Settings};

use super::decided::Decided;
use super::notices::{Notice, Notices};
use super::slots::Slots;
use super::{preset, replaced_texts};
use crate::base::message::Thumbnail;
use crate::base::{Cached, Context, Failure};
use crate::command::{Slot, TextBox};
use crate::platform::{DatabaseError, Platform};

pub(crate) struct SettingsStore<P: Platform> {
    context: Rc<Context<P>>,
    notices: Rc<Notices<P>>,
    slots: Rc<Slots<P>>,
    decided: Rc<Decided<P>>,
    /// `None` if the site has a preset that cannot be read. The page then cannot know which Flickr to use.
    preset: RefCell<Option<Preset>>,
    is_loaded: Cell<bool>,
    own: RefCell<OwnSettings>,
    awaits_migration: Cell<bool>,
    /// Rises with each change that is not the journal's.
    own_edition: Cell<u32>,
    /// With the topics whose values could not be read.
    current: Cached<u32, (Rc<Settings>, Vec<Topic>)>,
    relay: Cached<u32, Option<String>>,
    /// An imported address of thumbnails that was seen to fail where the usual one works.
    failing_thumbnail_url: RefCell<Option<String>>,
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
            decided: Decided::new(context),
            preset: RefCell::default(),
            is_loaded: Cell::default(),
            own: RefCell::default(),
            awaits_migration: Cell::default(),
            own_edition: Cell::default(),
            current: Cached::default(),
            relay: Cached::default(),
            failing_thumbnail_url: RefCell::default(),
        })
    }

    pub(crate) fn decided(&self) -> &Rc<Decided<P>> {
        &self.decided
    }

    pub(crate) async fn load(self: &Rc<Self>) {
        let (preset, ()) = join(preset::fetch(&self.context.platform), self.decided.load()).await;
        if let Err(error) = &preset {
            self.notices.add(Notice::Preset(error.clone()));
        }
        let mut preset = preset.ok();
        if let Some(Contents { settings, handwork }) =
            preset.as_mut().map(|preset| &mut preset.contents)
        {
            self.decided
                .set_preset([settings.decisions(), std::mem::take(handwork).decisions].concat());
        }
        self.preset.replace(preset);
        self.read_own().await;
        self.is_loaded.set(true);
    }

    /// The user says that the site has no preset.
    pub(crate) fn go_on_without_preset(self: &Rc<Self>) {
        if self.preset.borrow().is_some() {
            return;
        }
        preset::remember(&self.context.platform, false);
        self.preset.replace(Some(Preset::default()));
        self.notices
            .dismiss(|_, notice| matches!(notice, Notice::Preset(_)));
        self.reread();
    }

    pub(crate) fn notify(&self, notice: Notice) {
        self.notices.add(notice);
    }

    pub(crate) fn is_loaded(&self) -> bool {
        self.is_loaded.get()
    }

    /// Takes up what another tab has stored.
    pub(crate) fn reread(self: &Rc<Self>) {
        let this = self.clone();
        self.context.spawn(async move { this.read_own().await });
    }

    pub(crate) fn get(&self) -> Rc<Settings> {
        self.current().0
    }

    /// The settings and rules of which what is decided cannot be read, and so is not in force.
    pub(crate) fn unreadable(&self) -> Vec<Topic> {
        self.current().1
    }

    /// Rises with each change.
    pub(crate) fn edition(&self) -> u32 {
        self.decided
            .edition(&[Kind::Setting, Kind::Rules])
            .wrapping_add(self.own_edition.get())
    }

    /// All that is worked out from the settings is then worked out again.
    pub(crate) fn touch(&self) {
        self.own_edition.update(|edition| edition + 1);
        self.context.changed();
    }

    pub(crate) fn edit(&self, change: impl FnOnce(&mut Settings)) {
        self.edit_in(None, "", change);
    }

    /// An edit that may have been made by typing in a box, to the rules of the collection with the title `about`.
    pub(crate) fn edit_in(
        &self,
        text_box: Option<TextBox>,
        about: &str,
        change: impl FnOnce(&mut Settings),
    ) {
        let mut settings = Settings::clone(&self.get());
        change(&mut settings);
        let decisions = self.move_towards(&settings);
        match text_box {
            Some(_) => self
                .decided
                .type_in(text_box, Deed::ChangeSettings, about, decisions),
            None => _ = self.decided.decide(Deed::ChangeSettings, about, decisions),
        }
    }

    /// Gives this browser's own settings the values of `after`, and gives the decisions that would do so for the rest.
    pub(crate) fn move_towards(&self, after: &Settings) -> Vec<Decision> {
        let (before, preset) = (self.get(), self.preset_settings());
        if (&before.repository.url, &before.relay) != (&after.repository.url, &after.relay) {
            self.own.replace(OwnSettings {
                address: Some(after.repository.url.clone())
                    .filter(|url| *url != preset.repository.url),
                relay: Some(after.relay.clone()).filter(|relay| *relay != preset.relay),
            });
            self.save_own();
        }
        before.decisions_towards(after, self.decided.in_force())
    }

    /// The decisions by which these settings, as an earlier release stored them, differ from the site's preset.
    fn beyond_preset(&self, settings: &Settings) -> Vec<Decision> {
        self.preset_settings()
            .decisions_towards(settings, self.decided.in_force())
    }

    pub(crate) fn endpoints(&self) -> Result<Endpoints, Failure> {
        let endpoints = self
            .preset
            .borrow()
            .as_ref()
            .map(|preset| preset.flickr.clone());
        endpoints.ok_or(Failure::NoPreset)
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
        let mut options = self.get().image_options(self.relay());
        options
            .thumbnail_endpoint
            .take_if(|_| self.is_thumbnail_url_failing());
        options
    }

    pub(crate) fn is_thumbnail_url_failing(&self) -> bool {
        let failing = self.failing_thumbnail_url.borrow();
        failing.is_some() && *failing == self.get().images.thumbnail_url
    }

    pub(crate) fn note_failing_thumbnail_url(&self, url: Option<String>) {
        self.failing_thumbnail_url.replace(url);
        self.context.changed();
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
            .map(|preset| preset.contents.settings.clone())
            .unwrap_or_default()
    }

    fn current(&self) -> (Rc<Settings>, Vec<Topic>) {
        self.current.get(self.edition(), || {
            let (mut settings, unreadable) = Settings::in_force(self.decided.in_force());
            let (own, preset) = (self.own.borrow().clone(), self.preset.borrow());
            let of_site = preset.as_ref().map(|preset| &preset.contents.settings);
            settings.repository.url = own
                .address
                .or(of_site.map(|site| site.repository.url.clone()))
                .unwrap_or_default();
            settings.relay = own
                .relay
                .or(of_site.map(|site| site.relay.clone()))
                .unwrap_or_default();
            (Rc::new(settings), unreadable)
        })
    }

    async fn read_own(&self) {
        let preset = self.preset_settings();
        let parse = |text: &str| OwnSettings::read(text, &preset).map_err(Failure::quoting);
        let (own, earlier) = self
            .slots
            .read_with(Slot::Settings, parse)
            .unwrap_or_default();
        if self.own.replace(own.clone()) != own || !self.is_loaded() {
            self.touch();
        }
        let Some(contents) = earlier else { return };
        match self.migrate(contents).await {
            Err(error) => self.notices.add(Notice::NotMigrated(error)),
            // Which of the preset's values she had taken away cannot be told while that is unread, so the stored
            // value is then kept for a later visit.
            Ok(()) if self.preset.borrow().is_none() => {}
            Ok(()) => {
                self.awaits_migration.set(false);
                self.save_own();
            }
        }
    }

    /// Moves into the journal what an earlier release kept in local storage. If that fails, it is still in force.
    async fn migrate(
        &self,
        Contents { settings, handwork }: Contents,
    ) -> Result<(), DatabaseError> {
        self.awaits_migration.set(true);
        let decisions = [self.beyond_preset(&settings), handwork.decisions].concat();
        self.decided
            .take_in((Deed::Migrate, ""), decisions, Vec::new())
            .await?;
        self.decided.saved().await?;
        replaced_texts::keep(&self.context, handwork.replaced_texts).await
    }

    fn save_own(&self) {
        let stored = self.own.borrow().stored();
        // Until the journal has what an earlier release stored there, that must not be overwritten.
        if self.awaits_migration.get() || !self.slots.write(Slot::Settings, &stored) {
            self.notices.add(Notice::AddressUnsaved);
        }
        self.touch();
    }
}
