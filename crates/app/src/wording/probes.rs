//! What works from this browser.

use super::reasons;
use crate::platform::Page;
use crate::setup::{Dependency, Finding, Probe, Verdict};

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct ProbeLine {
    pub subject: &'static str,
    pub verdict: Verdict,
    pub detail: String,
}

impl Verdict {
    pub fn label(self) -> &'static str {
        match self {
            Self::Works => "Works",
            Self::Fails => "Fails",
            Self::NotTried => "Not tried",
        }
    }
}

pub(crate) fn line(probe: Probe, page: &impl Page) -> ProbeLine {
    let (verdict, Probe(dependency, finding)) = (probe.verdict(), probe);
    let (subject, if_not_tried) = match dependency {
        Dependency::Browser => ("Browser", ""),
        Dependency::Records => (
            "Records",
            "Connect to a repository first, under Collections.",
        ),
        Dependency::Images => (
            "Images",
            "Open a collection, and one of its pictures will be tried.",
        ),
        Dependency::Thumbnails => (
            "Thumbnails",
            "Open a collection, and its thumbnails will be tried.",
        ),
        Dependency::Flickr => ("Flickr", "Sign in first, under Publish."),
        Dependency::Upload => ("Upload", "No test picture was sent."),
    };
    let detail = match finding {
        Finding::BrowserWorks => "It can note what it sends, and keep two tabs from publishing at once.".into(),
        Finding::Route(name) => name,
        Finding::ThumbnailShown => "The list can show its pictures.".into(),
        Finding::ThumbnailShownInstead(imported) => {
            format!("The imported address {imported} gives no picture, so the repository's usual one is used.")
        }
        Finding::NoThumbnail(url) => {
            format!("{url} gives no picture, so the list may look blank. That does not stop you from publishing.")
        }
        Finding::SignedIn { username, is_relayed: true } => format!("Signed in as {username}, through the relay."),
        Finding::SignedIn { username, .. } => format!("Signed in as {username}, directly."),
        Finding::Uploaded { was_reply_read: true } => {
            "A private test picture arrived; Flickr's reply could be read. You can delete it on Flickr.".into()
        }
        Finding::Uploaded { .. } => "A private test picture arrived; Flickr's reply could not be read, \
            so it was found by its marker. You can delete it on Flickr."
            .into(),
        Finding::NoStorage(error) => format!(
            "Vitrine cannot note what it sends (its ledger): {error}. Leave private browsing, \
             or allow this site to store data."
        ),
        Finding::NoLocks => "This page is not served by https, so publishing is switched off. \
            Ask whoever hosts it to turn https on."
            .into(),
        Finding::ImagesClosed => format!(
            "{} For IT: please add “Access-Control-Allow-Origin: {}” to the replies for images.",
            vitrine_harvest::ImageError::Unreadable,
            page.origin()
        ),
        Finding::NotUploaded(own) => reasons(&own),
        Finding::Failed(failure) => failure.to_string(),
        Finding::NotTried => if_not_tried.into(),
    };
    ProbeLine {
        subject,
        verdict,
        detail,
    }
}

/// For the user to send to someone.
pub(crate) fn report(lines: &[ProbeLine], page: &impl Page) -> String {
    let line = |line: &ProbeLine| {
        format!(
            "{}: {}. {}",
            line.subject,
            line.verdict.label(),
            line.detail
        )
    };
    let lines = Vec::from_iter(lines.iter().map(line)).join("\n");
    format!(
        "Vitrine {} at {}\n{}\n\n{lines}",
        env!("CARGO_PKG_VERSION"),
        page.address(),
        page.browser_name()
    )
}
