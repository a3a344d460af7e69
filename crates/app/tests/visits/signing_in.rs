//! Each way of signing in, and where the keys are kept.

use vitrine_app::platform::Output;
use vitrine_app::state::SignInStep;
use vitrine_app::{Command, Screen};

use crate::browser::{Items, Profile};
use crate::tab::{Visit, first_visit};
use crate::world::{World, query_of};

fn holds_secret(items: &Items) -> bool {
    items
        .borrow()
        .values()
        .any(|value| value.contains("api-secret-1") || value.contains("access-secret"))
}

#[test]
fn the_selection_outlasts_the_visit_to_flickr_and_the_answer_leaves_the_address() {
    let (_, mut visit) = first_visit();
    visit.select_all("quays");
    visit.enter_keys(false);
    let approval = "https://flickr.test/oauth/authorize?oauth_token=request&perms=write";
    assert_eq!(visit.outputs().pop(), Some(Output::Visit(approval.into())));
    visit.reload_with("?oauth_token=request&oauth_verifier=verifier");
    assert_eq!(visit.outputs()[0], Output::ReplaceFragment("publish"));
    assert_eq!(visit.shell().screen, Some(Screen::Publish));
    assert_eq!(
        visit.choices().selection,
        "7 records are selected in Quays. "
    );
    assert_eq!(visit.sign_in().consumer.key, "api-key-1");
}

#[test]
fn replies_that_cannot_be_read_are_pasted_and_a_wrong_line_can_be_corrected() {
    let (world, visit) = first_visit();
    world.unreadable.borrow_mut().push("oauth/");
    let paste = |wanted_last: bool| {
        let SignInStep::Paste { url, is_last } = visit.sign_in().step else {
            panic!("{:?}", visit.sign_in())
        };
        assert_eq!(is_last, wanted_last);
        visit.press(Command::AnswerSignIn(
            world.flickr_reply(&url, &query_of(&url)),
        ));
    };
    visit.enter_keys(true);
    visit.press(Command::AnswerSignIn("something else".into()));
    assert!(visit.sign_in().error.is_some());
    paste(false);
    visit.press(Command::AnswerSignIn("123-456".into()));
    paste(true);
    assert!(!visit.sign_in().is_needed);
}

#[test]
fn coming_back_with_no_answer_is_a_refusal() {
    let (_, mut visit) = first_visit();
    visit.enter_keys(false);
    visit.reload();
    assert!(
        visit
            .sign_in()
            .error
            .unwrap()
            .contains("refused or left unfinished")
    );
}

#[test]
fn keys_for_this_tab_reach_no_other_and_forgetting_leaves_none() {
    let (_, mut visit) = first_visit();
    visit.press(Command::KeepKeysForThisTab(true));
    visit.sign_in_to_flickr();
    assert!(holds_secret(visit.session_storage()) && !holds_secret(&visit.profile().local));
    assert!(visit.new_tab().account().is_none());
    visit.press(Command::ForgetKeys);
    assert!(!holds_secret(visit.session_storage()) && visit.account().is_none());
}

#[test]
fn flickr_is_not_contacted_while_the_preset_cannot_be_read() {
    let world = World::new();
    world.preset.replace((503, String::new()));
    let visit = Visit::open(&Profile::new(&world));
    assert!(visit.notices().contains("the server answered 503"));
    visit.enter_keys(false);
    assert!(
        visit
            .sign_in()
            .error
            .unwrap()
            .starts_with("Flickr is not contacted")
    );
}
