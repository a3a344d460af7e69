//! From a pasted address to a route, or to the reason that there is none.

use futures_executor::block_on;
use vitrine_harvest::*;

use crate::script::*;

fn serving(at: &'static str) -> Script {
    script(move |url| oai_service(url, at).unwrap_or(Err(NoReply::Unreadable)))
}

#[test]
fn any_address_of_the_site_will_do() {
    let usual = "https://library.test/oai/oai.php";
    for (pasted, endpoint, suggested) in [
        ("library.test", usual, None),
        ("  HTTP://Library.test:80/ \u{a0}", usual, None),
        (
            "https://library.test/digital/collection/docks/id/4/rec/2#top",
            usual,
            Some("docks"),
        ),
        (
            "library.test/cdm/compoundobject/collection/docks/id/4",
            usual,
            Some("docks"),
        ),
        ("http://library.test/u?/docks,4", usual, Some("docks")),
        (
            "https://library.test/oai/oai.php?verb=ListRecords&set=docks",
            usual,
            Some("docks"),
        ),
        ("https://library.test/about/hours.html", usual, None),
        ("library.test", "http://library.test/oai/oai.php", None),
        (
            "http://library.test:81/cdm4/browse.php?CISOROOT=%2Fdocks",
            "http://library.test:81/cgi-bin/oai.exe",
            Some("docks"),
        ),
        (
            "library.test/omeka/items/show/4",
            "https://library.test/omeka/oai-pmh-repository/request",
            None,
        ),
        (
            "library.test/index.php?page=oai&verb=Identify",
            "https://library.test/index.php?page=oai",
            None,
        ),
        (
            "library.test/feeds/harvest",
            "https://library.test/feeds/harvest",
            None,
        ),
    ] {
        let connection = block_on(connect(&serving(endpoint), pasted, None)).expect(pasted);
        assert_eq!(
            connection.site.route_name(),
            format!("OAI-PMH at {endpoint}")
        );
        assert_eq!(connection.suggested.as_deref(), suggested, "{pasted}");
    }
}

#[test]
fn each_failure_is_told_apart() {
    let host = || "library.test".to_owned();
    let blocked = || script(|_| Err(NoReply::Unreadable));
    for (web, pasted, expected) in [
        (blocked(), "the harbour library", Diagnosis::NotAnAddress),
        (blocked(), "javascript:alert(1)", Diagnosis::NotAnAddress),
        (blocked(), "ftp://library.test", Diagnosis::NotAnAddress),
        (
            Script {
                up: false,
                ..blocked()
            },
            "library.test",
            Diagnosis::Down { host: host() },
        ),
        (
            script(|_| Err(NoReply::TimedOut)),
            "library.test",
            Diagnosis::Down { host: host() },
        ),
        (
            blocked(),
            "library.test",
            Diagnosis::Blocked { host: host() },
        ),
        (
            script(|url| {
                if url.contains("oai.php") {
                    Err(NoReply::Unreadable)
                } else {
                    status(404, "")
                }
            }),
            "library.test",
            Diagnosis::Blocked { host: host() },
        ),
        (
            Script {
                up: false,
                https: true,
                ..blocked()
            },
            "http://library.test",
            Diagnosis::OnlyHttp { host: host() },
        ),
        (
            script(|_| status(404, "Not found")),
            "library.test",
            Diagnosis::OaiOff { host: host() },
        ),
        (
            script(|_| ok("OAI support is not enabled.")),
            "library.test",
            Diagnosis::OaiOff { host: host() },
        ),
        (
            script(|_| ok("<html><body>Welcome")),
            "library.test",
            Diagnosis::NotOai { host: host() },
        ),
        (
            script(|_| status(500, "")),
            "library.test",
            Diagnosis::Failed {
                host: host(),
                error: Error::Status(500),
            },
        ),
    ] {
        assert_eq!(block_on(connect(&web, pasted, None)), Err(expected));
    }
}

#[test]
fn the_relay_serves_an_http_site_to_an_https_page() {
    let web = Script {
        https: true,
        up: false,
        ..serving("https://page.test/relay/http/library.test/oai/oai.php")
    };
    let site = block_on(connect(
        &web,
        "http://library.test",
        Some("https://page.test/relay/"),
    ))
    .unwrap()
    .site;
    assert_eq!(
        site.route_name(),
        "OAI-PMH at http://library.test/oai/oai.php, through the relay"
    );
    assert!(
        web.asked
            .take()
            .iter()
            .all(|url| url.starts_with("https://"))
    );
    let thumbnail = Images::new(Some(site.clone()), ImageOptions::default())
        .thumbnail(&site.item("docks", 4), true);
    assert_eq!(
        thumbnail.unwrap(),
        "https://page.test/relay/http/library.test/utils/getthumbnail/collection/docks/id/4"
    );
}

#[test]
fn the_hosted_twin_must_list_the_collection() {
    let web =
        script(
            |url| match url.starts_with("https://cdm12345.contentdm.oclc.org/digital/bl/") {
                true => ok(r#"[{"alias":"/p12345coll1","name":"Docks"}]"#),
                false => Err(NoReply::Unreadable),
            },
        );
    let site = block_on(connect(
        &web,
        "library.test/digital/collection/p12345coll1",
        None,
    ))
    .unwrap()
    .site;
    assert_eq!(
        site.host_names(),
        ["library.test", "cdm12345.contentdm.oclc.org"]
    );
    assert!(
        block_on(connect(
            &web,
            "library.test/digital/collection/p12345coll2",
            None
        ))
        .is_err()
    );
}

#[test]
fn a_repository_without_sets_is_one_collection() {
    let web = script(|url| match url.ends_with("ListSets") {
        true => oai_error("noSetHierarchy"),
        false => oai_service(url, "https://library.test/oai/oai.php").unwrap(),
    });
    let Connection {
        site, collections, ..
    } = block_on(connect(&web, "library.test", None)).unwrap();
    assert_eq!(
        Vec::from_iter(collections.iter().map(|set| (&*set.alias, &*set.title))),
        [("", "All records")]
    );
    assert_eq!(
        [None, Some("oai_qdc"), Some("mods")].map(|wanted| site.prefix(wanted)),
        ["oai_dc", "qdc", "oai_dc"]
    );
}

#[test]
fn php_notices_with_brackets_do_not_hide_the_api() {
    for notice in [
        "<b>Warning</b>: fopen() [<a href='f'>function.fopen</a>]: failed<br />\n",
        "Notice: no key [0]\n",
        "Notice: ",
    ] {
        let web = script(move |url| match url.contains("dmGetCollectionList") {
            true => ok(format!(r#"{notice}[{{"alias":"/docks","name":"Docks"}}]"#)),
            false => Err(NoReply::Unreadable),
        });
        let connection = block_on(connect(&web, "library.test/u/?/docks,4", None)).unwrap();
        assert_eq!(connection.collections[0].title, "Docks");
        assert_eq!(connection.suggested.as_deref(), Some("docks"));
    }
}
