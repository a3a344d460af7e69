//! Identities end up in markers on Flickr, so these values can never change.

use vitrine_record::{Identity, Record};

#[test]
fn identities_are_permanent() {
    for (identifier, link, site, key) in [
        (
            "oai:library.test:Docks/4",
            "http://other.test/cdm/ref/collection/Docks/id/4",
            "library.test",
            "docks/4",
        ),
        (
            "oai:www.Library.test:docks/0",
            "",
            "library.test",
            "docks/0",
        ),
        (
            "oai:library.test:81:docks/4",
            "",
            "library.test:81",
            "docks/4",
        ),
        (
            "urn:uuid:77",
            "https://library.test/digital/collection/docks/id/4/rec/1",
            "library.test",
            "docks/4",
        ),
        (
            "hub:oai:library.test:docks/4",
            "http://library.test/u?/docks,4",
            "library.test",
            "docks/4",
        ),
        (
            "oai:omeka.test:12",
            "https://omeka.test/items/show/12",
            "omeka.test",
            "12",
        ),
        (
            "oai:dspace.test:10217/99",
            "https://hdl.test/10217/99",
            "dspace.test",
            "10217/99",
        ),
        (
            "13030/Ab9",
            "http://ark.test/13030/Ab9",
            "ark.test",
            "13030/Ab9",
        ),
        ("plain", "", "", "plain"),
    ] {
        let identity = Identity::of(&Record::new(identifier, "", "", [("dc:identifier", link)]));
        assert_eq!((&*identity.site, &*identity.key), (site, key));
    }
}
