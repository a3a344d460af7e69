//! A photo that someone has hidden stays so, in a browser that knows only what Flickr shows.

use vitrine_flickr::Visibility;
use vitrine_publish::{
    Decisions, Hold, Inventory, InventoryUnit, PendingJob, Purpose, Reason, Scope, Task,
};

use crate::librarian::Librarian;
use crate::machine::{Machine, Weather};

/// She has published three photos privately. Her colleague has selected the first.
fn published() -> (Librarian, Librarian) {
    let machine = Machine::new(1, Weather::default());
    let librarian = Librarian::new(&machine, 3);
    librarian.publish_undisturbed().unwrap();
    (librarian, Librarian::new(&machine.another(), 1))
}

fn set_privacy(librarian: &mut Librarian, visibility: Visibility, released: &[Hold]) {
    librarian.options.visibility = visibility;
    let decisions = Decisions {
        released: released.iter().copied().collect(),
        ..Decisions::default()
    };
    let work = librarian.carry_out_with(Purpose::Visibility, &decisions);
    librarian.machine.drive(work, None).unwrap().unwrap();
}

fn begin(librarian: &Librarian, job: PendingJob) {
    librarian
        .machine
        .drive(librarian.session().begin(job), None)
        .unwrap()
        .unwrap();
}

fn resume(librarian: &Librarian) {
    librarian
        .machine
        .drive(librarian.resume(), None)
        .unwrap()
        .unwrap();
}

fn begin_going_public(librarian: &Librarian) {
    begin(
        librarian,
        PendingJob::for_last_batch(&librarian.ledger(), Visibility::Public, &[]).unwrap(),
    );
}

/// For each photo by its title: `P` if it is public, `h` if it is tagged as hidden, and else `-`.
fn on_flickr(librarian: &Librarian) -> String {
    let flickr = librarian.machine.flickr.borrow();
    let mut photos = Vec::from_iter(&flickr.photos);
    photos.sort_by_key(|photo| &photo.title);
    let sign = |photo: &&crate::flickr::Photo| match (
        photo.is_public,
        photo.tags.contains("vitrine:hidden=1"),
    ) {
        (true, true) => '!',
        (true, false) => 'P',
        (false, true) => 'h',
        (false, false) => '-',
    };
    photos.iter().map(sign).collect()
}

fn first_reasons(librarian: &Librarian) -> Vec<Reason> {
    librarian.ledger().report_line(0).unwrap().row.reasons
}

#[test]
fn making_a_batch_public_passes_over_a_photo_that_a_colleague_hid() {
    for (was_shown_first, is_resumed) in [(true, false), (false, false), (true, true)] {
        let (librarian, mut colleague) = published();
        if is_resumed {
            begin_going_public(&librarian);
        }
        if was_shown_first {
            set_privacy(&mut colleague, Visibility::Public, &[]);
        }
        set_privacy(&mut colleague, Visibility::Private, &[]);
        if !is_resumed {
            begin_going_public(&librarian);
        }
        librarian.machine.flickr.borrow_mut().calls.clear();
        resume(&librarian);
        assert_eq!(on_flickr(&librarian), "hPP");
        assert_eq!(first_reasons(&librarian), [Reason::HiddenSince]);
        assert_eq!(
            librarian.machine.flickr.borrow().calls.len(),
            1 + 2,
            "one list, and two photos"
        );

        librarian
            .machine
            .drive(librarian.session().retry(None), None)
            .unwrap()
            .unwrap();
        resume(&librarian);
        assert_eq!(on_flickr(&librarian), "hPP");
    }
}

#[test]
fn a_short_list_shows_nothing() {
    let (librarian, _) = published();
    begin_going_public(&librarian);
    librarian.machine.flickr.borrow_mut().short_lists = 3;
    resume(&librarian);
    assert_eq!(on_flickr(&librarian), "---");
    assert_eq!(first_reasons(&librarian)[1], Reason::HidingUnknown);
}

#[test]
fn a_hidden_photo_needs_its_own_tick_and_showing_it_takes_the_tag_off() {
    let (mut librarian, mut colleague) = published();
    set_privacy(&mut colleague, Visibility::Private, &[]);
    let others = Vec::from_iter(Hold::ALL.into_iter().filter(|hold| *hold != Hold::Hidden));
    set_privacy(&mut librarian, Visibility::Public, &others);
    assert_eq!(on_flickr(&librarian), "hPP");
    assert_eq!(first_reasons(&librarian), [Reason::Held(Hold::Hidden)]);
    set_privacy(&mut librarian, Visibility::Public, &[Hold::Hidden]);
    assert_eq!(on_flickr(&librarian), "PPP");
}

#[test]
fn a_tag_that_flickr_refuses_is_reported_and_the_photo_is_hidden_all_the_same() {
    let (mut librarian, _) = published();
    set_privacy(&mut librarian, Visibility::Public, &[]);
    librarian.machine.flickr.borrow_mut().refuses_tags = true;
    set_privacy(&mut librarian, Visibility::Private, &[]);
    let progress = librarian.ledger().progress();
    assert_eq!(
        (
            on_flickr(&librarian).as_str(),
            progress.tally.updated,
            progress.warnings
        ),
        ("---", 3, 3)
    );
    assert_eq!(
        first_reasons(&librarian)[0],
        Reason::NotDone(Task::MarkHidden)
    );
}

#[test]
fn an_update_leaves_the_tag_alone() {
    let (librarian, mut colleague) = published();
    set_privacy(&mut colleague, Visibility::Private, &[]);
    let overwrite = Decisions {
        side: Some(vitrine_publish::Side::Ours),
        ..Decisions::default()
    };
    let newcomer = Librarian::new(&librarian.machine.another(), 3);
    for who in [&librarian, &colleague, &newcomer, &newcomer] {
        who.machine
            .drive(who.carry_out_with(Purpose::Update, &overwrite), None)
            .unwrap()
            .unwrap();
        assert_eq!(
            (
                on_flickr(who).as_str(),
                who.ledger().progress().tally.updated
            ),
            ("h--", 0)
        );
    }
}

#[test]
fn an_update_shows_again_what_an_update_hid_but_not_what_a_person_hid_too() {
    for is_hidden_after_the_review in [false, true] {
        let (mut librarian, mut colleague) = published();
        set_privacy(&mut librarian, Visibility::Public, &[]);
        let (machine, session) = (&librarian.machine, librarian.session());
        let survey = machine
            .drive(crate::librarian::survey(&session, &[]), None)
            .unwrap()
            .unwrap();
        let nothing = Inventory::new(
            "harbour",
            &["library.example".into()],
            InventoryUnit::Pictures,
            &[],
        );
        let scope = Scope {
            purpose: Purpose::Update,
            inventory: Some(nothing),
            ..Scope::default()
        };
        let plan = machine
            .drive(session.plan(Vec::new(), scope, &survey), None)
            .unwrap();
        begin(
            &librarian,
            plan.job(
                &librarian.options,
                &Decisions {
                    hide_withdrawn: true,
                    ..Decisions::default()
                },
            ),
        );
        resume(&librarian);
        assert_eq!(on_flickr(&librarian), "hhh");

        if !is_hidden_after_the_review {
            set_privacy(&mut colleague, Visibility::Private, &[]);
        }
        let plan = machine
            .drive(
                librarian.review(&librarian.session(), Purpose::Update),
                None,
            )
            .unwrap()
            .unwrap();
        assert_eq!(
            plan.items[0].restorable_to().is_some(),
            is_hidden_after_the_review
        );
        set_privacy(&mut colleague, Visibility::Private, &[]);
        begin(
            &librarian,
            plan.job(
                &librarian.options,
                &Decisions {
                    restore: true,
                    ..Decisions::default()
                },
            ),
        );
        resume(&librarian);
        assert_eq!(on_flickr(&librarian), "hPP");
    }
}
