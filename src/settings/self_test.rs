//! "Test my set-up": every probe, one private upload if the user agrees, and a report to copy.

use leptos::prelude::*;
use leptos::task::spawn_local;
use vitrine_harvest::{Identity, Part, Record, Source};
use vitrine_publish::{Decisions, Mapper, Options, Outcome, Plan, Scope, Settings, Survey};

use super::probes::{self, Finding};
use crate::browser::{page, time};
use crate::parts::{checkbox, live, text_to_copy, when};
use crate::state::app;
use crate::state::publisher::Cue;

const UPLOAD: &str = "Upload";

pub fn self_test() -> AnyView {
    let (findings, is_testing, may_upload) = (
        RwSignal::new(Vec::new()),
        RwSignal::new(false),
        RwSignal::new(false),
    );
    let test = move |_| {
        if is_testing.get_untracked() {
            return;
        }
        let wants_upload = may_upload.get_untracked();
        findings.set(Vec::new());
        is_testing.set(true);
        // Not ended with the screen, since an upload must be seen through.
        spawn_local(async move {
            let add = |finding| _ = findings.try_update(|findings| findings.push(finding));
            add(probes::browser().await);
            add(probes::records().await);
            add(probes::images().await);
            let flickr = probes::flickr().await;
            let can_upload = wants_upload && flickr.works == Some(true);
            add(flickr);
            add(if can_upload {
                Finding::of(UPLOAD, upload().await)
            } else {
                Finding::untried(UPLOAD, "No test picture was sent.")
            });
            is_testing.try_set(false);
        });
    };
    let is_done = move || !is_testing.get() && !findings.read().is_empty();
    view! {
        <section class="panel">
            <h2>"Does it work from here?"</h2>
            <p>"Try your repository and Flickr from this browser."</p>
            {checkbox("Also upload one private test picture", move || may_upload.get(), move |on| may_upload.set(on))}
            <div class="actions"><button type="button" aria-disabled=move || is_testing.get().to_string() on:click=test>"Test my set-up"</button></div>
            {when(move || !findings.read().is_empty(), move || live(move || probes::table(findings.get())))}
            <p class="hint" role="status">{live(move || if is_testing.get() { "Testing…" } else if is_done() { "The test has ended." } else { "" })}</p>
            {when(is_done, move || text_to_copy("Report, which holds no keys", report(&findings.get())))}
        </section>
    }
    .into_any()
}

/// Goes the way of any other photo, ledger and all.
async fn upload() -> Result<String, String> {
    let publisher = app().publisher;
    let session = publisher.side_session().await?;
    let progress = session.ledger().progress();
    if progress.remaining + progress.tally.unconfirmed > 0 {
        return Err("A batch is unfinished. See it through under Publish first.".into());
    }
    let fields = [
        ("dc:title", "Vitrine test picture"),
        (
            "dc:description",
            "Sent by “Test my set-up”. It can be deleted.",
        ),
    ];
    let record = Record::new(
        &format!("oai:self-test.invalid:{}", time::now()),
        "",
        "",
        fields,
    );
    let source = Ok(Source::Url(
        page::resolve("samples/lighthouse.jpg").unwrap_or_default(),
    ));
    let candidate = Mapper::new(&Settings::default(), "", None, false).candidate(
        &record,
        Part {
            identity: Identity::of(&record),
            page: None,
            source,
        },
    );
    let scope = Scope {
        title: "Test picture".into(),
        ..Scope::default()
    };
    let plan = Plan::new(
        candidate.into_iter().collect(),
        scope,
        &session.ledger(),
        &Survey::of_nothing_before(time::now() / 1_000),
    );
    let order = plan.order(
        &Options {
            size_limit: 2_500,
            ..Options::default()
        },
        Decisions::default(),
    );
    if !publisher.run(Cue::Order(Box::new(order))).await {
        return Err(publisher
            .error
            .get_untracked()
            .unwrap_or_else(|| "It was interrupted.".into()));
    }
    let line = publisher
        .session()
        .and_then(|session| session.ledger().report_line(0))
        .ok_or("It was interrupted.")?;
    let was_read = publisher
        .session()
        .is_some_and(|session| session.host().link.has_read_an_upload_reply());
    let how = if was_read {
        "Flickr's reply could be read"
    } else {
        "Flickr's reply could not be read, so it was found by its marker"
    };
    (line.outcome == Outcome::Published)
        .then(|| format!("A private test picture arrived; {how}. You can delete it on Flickr."))
        .ok_or(line.reason)
}

fn report(findings: &[Finding]) -> String {
    let head = format!(
        "Vitrine {} at {}\n{}\n",
        env!("CARGO_PKG_VERSION"),
        page::address(),
        page::browser_name()
    );
    findings.iter().fold(head, |report, finding| {
        format!(
            "{report}\n{}: {}. {}",
            finding.subject,
            finding.verdict(),
            finding.detail
        )
    })
}
