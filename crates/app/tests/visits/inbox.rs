//! Visitors' news as an inbox, and what is done with it.

use std::rc::Rc;

use vitrine_app::{Command, Mark, Screen};

use crate::earlier_uploads::upload_by_hand;
use crate::tab::{Visit, ready_to_publish};
use crate::world::World;

fn with_news() -> (Rc<World>, Visit) {
    let (world, visit) = ready_to_publish();
    visit.carry_out(Command::ReviewPublish);
    upload_by_hand(&world, "IMG_4411");
    {
        let photos = &mut world.flickr.borrow_mut().photos;
        photos[0].comments = vec![
            ("2@N01", "The Café Lind &amp; <b>Sons</b>"),
            ("1@N01", "Thank you"),
        ];
        photos[7].comments = vec![("2@N01", "My aunt")];
    }
    visit.go(Screen::OnFlickr);
    visit.press(Command::LookForNews);
    (world, visit)
}

fn titles(visit: &Visit, mark: Option<Mark>) -> Vec<String> {
    (0..)
        .map_while(|at| visit.news_item(mark, at))
        .map(|item| item.title)
        .collect()
}

fn begin(visit: &Visit, title: &str) -> impl Fn() -> vitrine_app::state::AdditionState {
    let at = titles(visit, None)
        .iter()
        .position(|other| other == title)
        .unwrap();
    visit.press(
        visit.news_item(None, at).unwrap().entries[0].marks[2]
            .command
            .clone(),
    );
    move || {
        visit.news_item(None, at).unwrap().entries[0]
            .addition
            .clone()
            .unwrap()
    }
}

#[test]
fn unread_comes_first_and_nothing_moves_while_she_reads() {
    let (_world, mut visit) = with_news();
    assert_eq!(visit.inbox().outcome[0].text, "2 new contributions.");
    let order = titles(&visit, None);
    visit.press(
        visit.news_item(None, 0).unwrap().read_tick[0]
            .command
            .clone(),
    );
    assert_eq!(
        (titles(&visit, None), titles(&visit, Some(Mark::New))),
        (order.clone(), order[1..].to_vec())
    );
    visit.reload();
    assert_eq!(titles(&visit, None), [order[1].clone(), order[0].clone()]);
}

#[test]
fn a_search_narrows_what_is_shown_and_what_is_marked_as_read() {
    let (_world, visit) = with_news();
    visit.press(Command::SearchNews("lind CAFE".into()));
    assert_eq!(titles(&visit, None), ["A"]);
    visit.press(Command::MarkRead {
        photo: None,
        is_read: true,
    });
    visit.press(Command::SearchNews(String::new()));
    assert_eq!(titles(&visit, Some(Mark::New)), ["IMG_4411"]);
    let csv = visit.download(Command::DownloadContributions);
    assert!(
        csv.contains(",A,reply,Thank you,") && visit.inbox().marks[0].1 == "All (2)",
        "{csv}"
    );
}

#[test]
fn an_addition_credits_the_visitor_once_and_reaches_flickr_with_the_next_update() {
    let (world, visit) = with_news();
    for _ in 0..2 {
        let form = begin(&visit, "A")();
        assert_eq!(
            (form.lines[0].1.as_str(), form.text.as_str()),
            ("Description", "The Café Lind & Sons")
        );
        visit.press(Command::AddToRecord(form.lines[0].0.clone(), form.text));
    }
    assert_eq!(titles(&visit, Some(Mark::Useful)), ["A"]);
    visit.carry_out(Command::ReviewUpdate);
    let description = world.flickr.borrow().photos[0].description.clone();
    assert_eq!(
        description
            .matches("The Café Lind &amp; Sons (From Ada on Flickr.)")
            .count(),
        1,
        "{description}"
    );
}

#[test]
fn without_its_record_an_addition_says_what_to_do_first() {
    let (_world, visit) = with_news();
    assert!(
        begin(&visit, "IMG_4411")()
            .message
            .unwrap()
            .text
            .contains("Match earlier uploads")
    );
    visit.press(Command::OpenCollection("maps".into()));
    assert!(
        begin(&visit, "A")()
            .message
            .unwrap()
            .text
            .contains("Open its collection")
    );
}
