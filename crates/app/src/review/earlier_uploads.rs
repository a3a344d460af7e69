//! Compares new pictures with the account's other photos, a slice at a time.

use vitrine_publish::{Candidate, Search, Survey};

use crate::base::Slices;
use crate::platform::Platform;

pub(super) async fn search(
    platform: &impl Platform,
    candidates: &[Candidate],
    survey: &Survey,
    hosts: &[String],
) -> Search {
    let (mut search, mut slices) = (Search::default(), Slices::new(platform));
    let strangers = survey.strangers_to(candidates, hosts);
    let new = candidates
        .iter()
        .filter(|candidate| !strangers.is_empty() && !survey.has_photo_of(candidate));
    for candidate in new {
        search.add(candidate);
        slices.pause().await;
    }
    if !search.is_empty() {
        for photo in strangers {
            search.look_at(photo);
            slices.pause().await;
        }
    }
    search
}
