//! Tries each thing that Vitrine depends on, from this browser. No finding holds a key or a token.

use leptos::prelude::*;
use vitrine_flickr::calls::TestLogin;
use vitrine_harvest::{ImageError, Images, Record, connect};

use crate::browser::database::{self, Table, Write};
use crate::browser::locks::{Lock, LockError};
use crate::browser::{Browser, page};
use crate::state::app;

/// The first few items of a collection may all be audio.
const TRIED: usize = 5;

#[derive(Clone, PartialEq)]
pub struct Finding {
    pub subject: &'static str,
    /// `None` if it could not be tried.
    pub works: Option<bool>,
    pub detail: String,
}

impl Finding {
    pub fn works(subject: &'static str, detail: String) -> Self {
        Self {
            subject,
            works: Some(true),
            detail,
        }
    }

    pub fn of(subject: &'static str, result: Result<String, String>) -> Self {
        Self {
            subject,
            works: Some(result.is_ok()),
            detail: result.unwrap_or_else(|reason| reason),
        }
    }

    pub fn untried(subject: &'static str, detail: &str) -> Self {
        Self {
            subject,
            works: None,
            detail: detail.to_owned(),
        }
    }

    pub fn verdict(&self) -> &'static str {
        self.works
            .map_or("Not tried", |works| if works { "Works" } else { "Fails" })
    }
}

pub fn table(findings: Vec<Finding>) -> AnyView {
    let row = |finding: Finding| {
        let class = finding.works.map_or("badge", |works| {
            if works {
                "badge published"
            } else {
                "badge failed"
            }
        });
        view! { <div><dt>{finding.subject}</dt> <dd><span class=class>{finding.verdict()}</span> " " {finding.detail}</dd></div> }
    };
    view! { <dl class="findings">{findings.into_iter().map(row).collect_view()}</dl> }.into_any()
}

pub async fn browser() -> Finding {
    let check = async {
        let written = database::write(
            Table::Ledger,
            &[
                Write::Text("probe".into(), ""),
                Write::Clear("probe".into()),
            ],
        )
        .await;
        written.map_err(|error| format!("The ledger cannot be kept: {}. Leave private browsing, or allow this site to store data.", error.0))?;
        match Lock::acquire().await {
            Err(LockError::Unsupported) => Err("This page is not served by https, so publishing is switched off. Ask whoever hosts it to turn https on.".into()),
            _ => Ok("It can keep the ledger, and keep two tabs from publishing at once.".into()),
        }
    };
    Finding::of("Browser", check.await)
}

pub async fn records() -> Finding {
    let address = app().settings.now().repository.url.clone();
    if address.is_empty() {
        return Finding::untried(
            "Records",
            "Connect to a repository first, under Collections.",
        );
    }
    let connection = connect(&Browser, &address, app().settings.relay().as_deref()).await;
    let explain =
        |diagnosis: vitrine_harvest::Diagnosis| format!("{diagnosis} {}", diagnosis.fix());
    Finding::of(
        "Records",
        connection
            .map(|connection| connection.site.route_name())
            .map_err(explain),
    )
}

pub async fn images() -> Finding {
    let Some((images, records)) = subjects().await else {
        return Finding::untried(
            "Images",
            "Open a collection, and one of its pictures will be tried.",
        );
    };
    let mut outcome = Err(ImageError::NotNamed);
    for record in &records {
        outcome = match images
            .parts(&Browser, record, app().settings.now().size_limit())
            .await
            .swap_remove(0)
            .source
        {
            Ok(source) => images.route_name(&Browser, &source).await,
            Err(error) => Err(error),
        };
        if matches!(outcome, Ok(_) | Err(ImageError::Unreadable)) {
            break;
        }
    }
    let for_it = |error: &ImageError| match error {
        ImageError::Unreadable => format!(
            " For IT: please add “Access-Control-Allow-Origin: {}” to the replies for images.",
            page::origin()
        ),
        _ => String::new(),
    };
    Finding::of(
        "Images",
        outcome.map_err(|error| format!("{error}{}", for_it(&error))),
    )
}

pub async fn flickr() -> Finding {
    if app().keys.now().account.is_none() {
        return Finding::untried("Flickr", "Sign in first, under Publish.");
    }
    let check = async {
        let session = app().publisher.side_session().await?;
        let user = session
            .call(&TestLogin)
            .await
            .map_err(|trouble| trouble.to_string())?;
        Ok(format!(
            "Signed in as {}, {}.",
            user.username,
            if session.host().link.uses_relay() {
                "through the relay"
            } else {
                "directly"
            }
        ))
    };
    Finding::of("Flickr", check.await)
}

/// Some records of the open list, or else the first item of the repository.
async fn subjects() -> Option<(Images, Vec<Record>)> {
    let (listing, options) = (app().listing, app().settings.image_options());
    let site = listing
        .origin
        .read_untracked()
        .as_ref()
        .and_then(|origin| origin.site().cloned());
    let records: Vec<Record> = (0..TRIED).filter_map(|at| listing.record(at)).collect();
    if site.is_some() && !records.is_empty() {
        return Some((Images::new(site, options), records));
    }
    let connection = untrack(|| app().repository.connection())?;
    let alias = &connection
        .collections
        .iter()
        .find(|collection| !collection.alias.is_empty())?
        .alias;
    let record = connection
        .site
        .item(alias, connection.site.first_pointer(&Browser, alias).await?);
    Some((
        Images::new(Some(connection.site.clone()), options),
        vec![record],
    ))
}
