//! A picture is still the same picture when its file's address changes.

use vitrine_app::{Command, Fetch};

use crate::browser::Profile;
use crate::tab::{Visit, ready_to_publish};

#[test]
fn a_renamed_file_is_neither_sent_again_nor_taken_for_withdrawn() {
    let (world, visit) = ready_to_publish();
    visit.press(Command::ChooseVisibility(
        vitrine_flickr::Visibility::Public,
    ));
    visit.carry_out(Command::ReviewPublish);
    world.repository.borrow_mut().file_ending = "-rescanned";

    let mut colleague = Visit::open(&Profile::new(&world));
    colleague.select_all("quays");
    colleague.sign_in_to_flickr();
    visit.press(Command::Refresh(Fetch::Everything));
    for visit in [&colleague, &visit, &colleague] {
        for review in [Command::ReviewPublish, Command::ReviewUpdate] {
            visit.ask_for(review);
            visit.press(Command::Start);
            visit.press(Command::CloseReview);
            assert_eq!(world.photos(), ["A", "B", "C", "D", "E", "F", "G"]);
            assert_eq!(world.public_photos(), world.photos());
        }
    }
}
