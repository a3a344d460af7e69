//! What surrounds every screen.

use crate::App;
use crate::command::Screen;
use crate::platform::Platform;
use crate::stored::Notice;

#[derive(Debug, Clone, PartialEq)]
pub struct ShellState {
    /// `None` until the site's preset and what was stored have been read.
    pub screen: Option<Screen>,
    /// Set if this is the practice site: where to see what has arrived.
    pub practice_gallery: Option<String>,
    pub notices: Vec<Notice>,
    /// A run goes on behind the other screens, and must not stop unnoticed there.
    pub batch_reminder: Option<String>,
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
            notices: self.notices.all(),
            batch_reminder: (screen != Screen::Publish && left > 0)
                .then(|| format!("A batch {batch}: {left} to go. ")),
        }
    }
}
