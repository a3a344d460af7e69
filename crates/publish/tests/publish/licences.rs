//! No photo is left under a licence that its rights statement contradicts.

use std::rc::Rc;

use vitrine_harvest::Record;
use vitrine_publish::Purpose;

use crate::librarian::{Librarian, candidate};
use crate::machine::{Machine, Weather};

const IN_COPYRIGHT: &str = "http://rightsstatements.org/vocab/InC/1.0/";
const NOT_EVALUATED: &str = "http://rightsstatements.org/vocab/CNE/1.0/";
const BY_2: &str = "https://creativecommons.org/licenses/by/2.0/";
const PUBLIC_DOMAIN: &str = "https://creativecommons.org/publicdomain/mark/1.0/";

/// Publishes one more item with these rights, and gives its licence on Flickr unless it was held back.
fn publish(machine: &Rc<Machine>, rights: &str) -> Option<u8> {
    let number = machine.flickr.borrow().photos.len();
    let record = Record::new(
        &format!("oai:library.example:harbour/{number}"),
        "",
        "",
        [("dc:rights", rights)],
    );
    let librarian = Librarian {
        candidates: vec![candidate(&record)],
        ..Librarian::new(machine, 0)
    };
    librarian.publish_undisturbed().unwrap();
    let calls = machine.flickr.borrow().count("setLicense");
    machine
        .drive(librarian.carry_out(Purpose::Update), None)
        .unwrap()
        .unwrap();
    let flickr = machine.flickr.borrow();
    assert_eq!(
        flickr.count("setLicense"),
        calls,
        "an update changed the licence for {rights}"
    );
    flickr.photos.get(number).map(|photo| photo.shown_licence())
}

#[test]
fn a_commons_account_gets_only_items_with_no_rights_holder_and_is_asked_for_no_licence() {
    let machine = Machine::new(1, Weather::default());
    machine.flickr.borrow_mut().is_commons = true;
    let rights = [
        IN_COPYRIGHT,
        NOT_EVALUATED,
        "Copyright undetermined",
        BY_2,
        PUBLIC_DOMAIN,
        "No known copyright restrictions",
    ];
    assert_eq!(
        rights.map(|rights| publish(&machine, rights)),
        [None, None, None, None, Some(7), Some(7)]
    );
    assert_eq!(machine.flickr.borrow().count("setLicense"), 0);
}

#[test]
fn an_account_with_one_licence_gives_it_to_every_photo() {
    let machine = Machine::new(1, Weather::default());
    machine.flickr.borrow_mut().default_licence = 8;
    machine.flickr.borrow_mut().available_licences = Some(vec![8]);
    assert_eq!(
        [IN_COPYRIGHT, PUBLIC_DOMAIN].map(|rights| publish(&machine, rights)),
        [None, Some(8)]
    );
}

#[test]
fn rights_are_reserved_while_the_default_is_unknown_and_an_open_default_holds_the_item_back() {
    let machine = Machine::new(1, Weather::default());
    machine.flickr.borrow_mut().default_licence = 9;
    let rights = [IN_COPYRIGHT, IN_COPYRIGHT, "", IN_COPYRIGHT, BY_2];
    assert_eq!(
        rights.map(|rights| publish(&machine, rights)),
        [Some(0), Some(0), Some(9), None, Some(4)]
    );
}

#[test]
fn a_licence_that_the_account_is_not_offered_is_not_asked_for() {
    let machine = Machine::new(1, Weather::default());
    machine.flickr.borrow_mut().available_licences = Some(vec![0, 9, 10, 11]);
    assert_eq!(
        [BY_2, PUBLIC_DOMAIN].map(|rights| publish(&machine, rights)),
        [Some(0), Some(10)]
    );
}
