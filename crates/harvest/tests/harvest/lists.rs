//! ListRecords against servers that misbehave.

use vitrine_harvest::*;

use crate::script::*;

/// Harvests from a server that gives these replies in turn, and then the last for ever.
fn harvest_from(replies: Vec<Answer>) -> (Harvested, Script, Site) {
    let mut turn = 0;
    let (web, site) = plain_repository(move |_| {
        turn += 1;
        replies[turn.min(replies.len()) - 1].clone()
    });
    (Harvested::default().go(&web, &site, "oai_dc"), web, site)
}

fn queries(web: &Script) -> Vec<String> {
    web.asked
        .take()
        .iter()
        .map(|url| url.split_once("verb=ListRecords&").unwrap().1.to_owned())
        .collect()
}

#[test]
fn follows_tokens_past_pages_of_only_deleted_headers() {
    let (got, web, _) = harvest_from(vec![
        ok(page(&[-1, -2], "a:1/+&amp;")),
        ok(page(&[], "b")),
        ok(page(&[3, -4, 5], "")),
    ]);
    assert_eq!(
        (got.titles(), &got.error, got.cursor.is_complete()),
        (vec!["Item 3", "Item 5"], &None, true)
    );
    assert_eq!(
        queries(&web),
        [
            "metadataPrefix=oai_dc&set=docks",
            "resumptionToken=a%3A1%2F%2B%26",
            "resumptionToken=b"
        ]
    );
}

#[test]
fn no_records_match_after_a_token_ends_the_list_short() {
    let (got, ..) = harvest_from(vec![ok(page(&[1], "t")), oai_error("noRecordsMatch")]);
    assert_eq!((got.titles().len(), got.is_short), (1, true));
    assert_eq!(got.notes, [Note::EndedEarly]);
}

#[test]
fn waits_as_long_as_a_busy_server_asks() {
    let busy = Ok(Reply {
        status: 503,
        retry_after: Some("42".into()),
        ..Reply::default()
    });
    let (got, web, _) = harvest_from(vec![
        busy,
        Err(NoReply::TimedOut),
        ok("<html>Oops</html>"),
        ok(page(&[1], "")),
    ]);
    assert_eq!(
        (got.titles(), web.slept.take()),
        (vec!["Item 1"], vec![42, 2, 4])
    );
}

#[test]
fn an_expired_token_starts_again_and_merges() {
    let (got, ..) = harvest_from(vec![
        ok(page(&[1, 2], "t")),
        oai_error("badResumptionToken"),
        ok(page(&[1, 2], "u")),
        ok(page(&[3], "")),
    ]);
    assert_eq!(got.titles(), ["Item 1", "Item 2", "Item 3"]);
    assert!(got.notes.contains(&Note::Restarted) && got.cursor.is_complete());
}

#[test]
fn a_server_may_want_the_prefix_with_the_token() {
    let (got, web, _) = harvest_from(vec![
        ok(page(&[1], "t")),
        oai_error("badArgument"),
        ok(page(&[2], "u")),
        ok(page(&[3], "")),
    ]);
    assert_eq!(got.titles().len(), 3);
    assert_eq!(
        queries(&web)[2..],
        [
            "resumptionToken=t&metadataPrefix=oai_dc",
            "resumptionToken=u&metadataPrefix=oai_dc"
        ]
    );
}

#[test]
fn the_same_token_with_new_records_is_no_loop() {
    let (got, ..) = harvest_from(vec![
        ok(page(&[1], "t")),
        ok(page(&[2], "t")),
        ok(page(&[3], "")),
    ]);
    assert_eq!((got.titles().len(), &got.error), (3, &None));
}

#[test]
fn a_list_that_does_not_end_well_is_never_complete() {
    let whole = page(&[2, 3], "");
    let cut = &whole[..whole.rfind("</dc:title>").unwrap()];
    let expired = Error::Oai {
        code: "badResumptionToken".into(),
        message: "No.".into(),
    };
    for (reply, kept, error) in [
        (ok(page(&[1], "t")), 1, Error::Looping),
        (ok(cut), 2, Error::CutOff(1)),
        (ok(""), 1, Error::Garbled),
        (Err(NoReply::TimedOut), 1, Error::TimedOut),
        (status(503, "busy"), 1, Error::Status(503)),
        (oai_error("badResumptionToken"), 1, expired),
    ] {
        let (got, ..) = harvest_from(vec![ok(page(&[1], "t")), reply]);
        assert_eq!(
            (got.titles().len(), &got.error, got.cursor.is_complete()),
            (kept, &Some(error), false)
        );
    }
}

#[test]
fn a_stopped_harvest_goes_on_from_its_token() {
    let (got, web, site) = harvest_from(vec![
        ok(page(&[1], "t")),
        status(404, ""),
        ok(page(&[2], "")),
    ]);
    web.asked.take();
    assert_eq!(got.go(&web, &site, "oai_dc").titles(), ["Item 1", "Item 2"]);
    assert_eq!(queries(&web), ["resumptionToken=t"]);
}

#[test]
fn a_refresh_asks_for_changes_and_notices_deletions() {
    let (got, web, site) = harvest_from(vec![ok(page(&[1, 2], "")), ok(page(&[-1, 3], ""))]);
    web.asked.take();
    assert_eq!(got.go(&web, &site, "oai_dc").titles(), ["Item 2", "Item 3"]);
    assert_eq!(
        queries(&web),
        ["metadataPrefix=oai_dc&set=docks&from=2024-02-29"]
    );
}

#[test]
fn says_when_the_list_is_shorter_than_announced() {
    let (got, ..) = harvest_from(vec![ok(
        page(&[1], "").replace("<resumptionToken", "<resumptionToken completeListSize='9'")
    )]);
    assert_eq!(got.notes, [Note::FewerThanAnnounced(9)]);
    assert!(got.is_short);
}

#[test]
fn a_reply_that_is_no_page_does_not_end_the_list() {
    for body in [
        "",
        "<Identify/>",
        "<ListRecords><error code=\"badVerb\">No.</error></ListRecords>",
    ] {
        let (web, site) = plain_repository(move |url| match url.contains("resumptionToken") {
            true => ok(oai(body)),
            false => ok(page(&[1], "t")),
        });
        let harvested = Harvested::default().go(&web, &site, "oai_dc");
        assert_eq!(harvested.titles(), ["Item 1"]);
        assert!(
            harvested.error.is_some() && !harvested.cursor.is_complete(),
            "{body}"
        );
    }
}

#[test]
fn a_refresh_that_finds_nothing_keeps_its_day() {
    let (web, site) = plain_repository(|url| match url.contains("from=") {
        true => oai_error("noRecordsMatch"),
        false => ok(page(&[1], "")),
    });
    (0..3).fold(Harvested::default(), |so_far, _| {
        so_far.go(&web, &site, "oai_dc")
    });
    let asked = web.asked.take();
    assert!(
        asked[1].ends_with("from=2024-02-29") && asked[2] == asked[1],
        "{asked:?}"
    );
}
