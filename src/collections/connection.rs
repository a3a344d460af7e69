//! Says what works from this browser, and by which route.

use leptos::prelude::*;

use crate::parts::{folded, live};
use crate::settings::probes::{self, Finding};
use crate::state::{Task, app};

pub fn panel() -> AnyView {
    let route = untrack(|| app().listing.origin.get())
        .filter(|_| !app().listing.is_browsing.get_untracked())
        .and_then(|origin| origin.site().cloned());
    let site = route.or_else(|| {
        untrack(|| app().repository.connection()).map(|connection| connection.site.clone())
    });
    let route = site.map(|site| site.route_name()).unwrap_or_default();
    view! { <div class="connection">{folded("What works from this browser, and how", move || findings(route.clone()))}</div> }
        .into_any()
}

fn findings(route: String) -> AnyView {
    let findings = RwSignal::new(vec![Finding::works("Records", route)]);
    Task::scoped().start(async move {
        let images = probes::images().await;
        findings.write().push(images);
        let flickr = probes::flickr().await;
        findings.write().push(flickr);
    });
    view! {
        {live(move || probes::table(findings.get()))}
        <p class="busy" role="status">{live(move || (findings.read().len() < 3).then_some("Trying…"))}</p>
    }
    .into_any()
}
