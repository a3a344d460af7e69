//! The review copy and its approval.

use vitrine_app::{Command, LaterCommand};
use vitrine_rules::Field;

use crate::pages::{correct_page, with_album};
use crate::tab::{Visit, ready_to_publish};

fn review_copy(visit: &Visit) -> String {
    visit.work(LaterCommand::DownloadReviewCopy);
    String::from_utf8(visit.downloaded()).unwrap()
}

#[test]
fn a_copy_has_every_ticked_page_and_nothing_withheld_or_replaced() {
    let (_, visit) = with_album();
    correct_page(&visit, 2, Field::Publish, "never: a patient");
    visit.correct(
        1,
        Field::Line("Creator".into()),
        "<script>alert(1)</script>",
    );
    let copy = review_copy(&visit);
    assert_eq!(copy.matches("src=\"data:image/").count(), 4);
    assert!(
        copy.contains("1. Album: Cover")
            && copy.contains("4. Quay")
            && copy.contains("&lt;script&gt;")
    );
    for absent in [
        "Regatta",
        "patient",
        "<script",
        ": Ek",
        "src=\"http",
        "vitrine:",
    ] {
        assert!(!copy.contains(absent), "{absent}");
    }
}

#[test]
fn a_restricted_item_is_in_no_copy() {
    let (world, visit) = crate::tab::first_visit();
    world.repository.borrow_mut().is_contentdm = true;
    world.repository.borrow_mut().records[1].is_restricted = true;
    visit.select_all("quays");
    let copy = review_copy(&visit);
    assert!(copy.contains("2. C<") && !copy.contains(". B<"));
    assert!(
        visit.review_copies().messages[0]
            .text
            .contains("1 photo is withheld")
    );
}

#[test]
fn the_summary_names_what_has_changed_since_the_approval_or_was_not_in_the_copy() {
    let (_, mut visit) = ready_to_publish();
    visit.press(Command::Tick {
        at: 6,
        is_ticked: false,
        as_range: false,
    });
    review_copy(&visit);
    visit.ask_for(Command::ReviewPublish);
    assert!(!visit.findings().contains("approved"));
    visit.press(Command::CloseReview);
    visit.work(LaterCommand::Approve {
        code: visit.copies()[0].code.clone(),
        by: Some("The curator".into()),
    });
    visit.reload();
    visit.ask_for(Command::ReviewPublish);
    assert!(
        visit
            .findings()
            .contains("These photos are as The curator approved them."),
        "{}",
        visit.findings()
    );
    visit.correct(0, Field::TAGS, "later");
    visit.press(Command::SelectAll);
    visit.ask_for(Command::ReviewPublish);
    let findings = visit.findings();
    assert!(
        findings.contains("1 photo has changed since The curator")
            && findings.contains("1 photo is in no review copy"),
        "{findings}"
    );
}

#[test]
fn what_is_withheld_while_the_copy_is_made_is_not_in_it() {
    let (world, visit) = ready_to_publish();
    visit.send_later(LaterCommand::DownloadReviewCopy);
    assert!(world.run_until(|| {
        visit
            .review_copies()
            .busy
            .is_some_and(|busy| busy.contains(" of 7"))
    }));
    visit.send(Command::Preview(6));
    visit.press(Command::Correct(Field::Publish, Some("never".into())));
    let copy = String::from_utf8(visit.downloaded()).unwrap();
    assert!(copy.contains("6. F<") && !copy.contains(". G<"));
}
