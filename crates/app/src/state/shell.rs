//! What surrounds every screen.

use vitrine_publish::decided::Kind;

use crate::App;
use crate::base::message::{Banner, Control};
use crate::command::{Command, Preference, Screen, Section};
use crate::platform::Platform;
use crate::wording::{figure, transfers, troubles};

#[derive(Debug, Clone, PartialEq)]
pub struct ShellState {
    /// `None` until the site's preset and what was stored have been read.
    pub screen: Option<Screen>,
    /// Set if this is the practice site: where to see what has arrived.
    pub practice_gallery: Option<String>,
    /// How much work would be lost with this browser.
    pub in_no_backup: Option<String>,
    /// A run goes on behind the other screens, and must not stop unnoticed there.
    pub batch_reminder: Option<String>,
    pub section: Section,
    /// The steps to a first photo, each with whether it is done. There are none once a batch has been started.
    pub checklist: Vec<(&'static str, bool)>,
}

impl<P: Platform> App<P> {
    pub fn shell(&self) -> ShellState {
        let (screen, run) = (self.navigation.screen(), self.publisher.status());
        let left = run.progress.remaining;
        let batch = if run.is_running() {
            "is being sent to Flickr"
        } else {
            "is unfinished"
        };
        ShellState {
            screen: self.navigation.is_ready().then_some(screen),
            practice_gallery: self.settings.practice().map(|practice| practice.gallery),
            section: self.navigation.section(),
            checklist: self.checklist(),
            in_no_backup: transfers::in_no_backup(self.settings.decided().in_no_backup()),
            batch_reminder: (screen != Screen::Publish && left > 0)
                .then(|| format!("A batch {batch}: {} to go. ", figure(left))),
        }
    }

    fn checklist(&self) -> Vec<(&'static str, bool)> {
        let has_published = self.settings.decided().in_force().has_any(Kind::Batch)
            || self.publisher.status().progress.total > 0;
        if !self.navigation.is_ready()
            || has_published
            || self.navigation.is_on(Preference::NoChecklist)
        {
            return Vec::new();
        }
        vec![
            ("Tick some records", self.shown.ticks().0 > 0),
            (
                "Look them over",
                self.navigation.is_on(Preference::HasLookedOver),
            ),
            ("Connect Flickr", self.keys.is_signed_in()),
            ("Send them", false),
        ]
    }

    /// What has gone wrong with the page as a whole.
    pub fn banners(&self) -> Vec<Banner> {
        let decided = self.settings.decided();
        let team = decided.team();
        let of_team = team.trouble.as_ref().and_then(|trouble| {
            troubles::team(team.folder.as_deref().unwrap_or_default(), trouble)
        });
        let mut banners = Vec::from_iter(
            decided
                .storage_trouble()
                .as_ref()
                .map(troubles::storage)
                .into_iter()
                .chain(of_team),
        );
        if let Some(last) = banners.last_mut().filter(|_| decided.awaits_consent()) {
            last.controls.push(Control::button(
                "Go on without what may be missing",
                Command::GoOnWithoutLatest,
            ));
        }
        let conflicts = Some(decided.conflicts().len())
            .filter(|number| *number > 0 && !self.navigation.shows(Screen::Settings));
        banners.extend(conflicts.map(troubles::disagreements));
        banners.extend(
            self.settings
                .unreadable()
                .iter()
                .map(troubles::unreadable_setting),
        );
        banners.extend(
            self.notices
                .all()
                .iter()
                .map(|(number, notice)| troubles::notice(*number, notice)),
        );
        banners
    }
}
