//! A run of many uploads meets another browser's, a clock that jumps, or the clearing of the site's data.

use std::rc::Rc;

use vitrine_app::Command;

use super::witness::Witness;
use crate::tab::{Visit, colleague};
use crate::world::World;

const RECORDS: usize = 14;
/// Of the same records that two browsers start at once.
const MOST_DOUBLED: usize = 8;
const MINUTE: u64 = 60_000;

#[test]
fn a_run_that_meets_a_mishap_ends_soon_with_each_photo_once() {
    super::live(4, &["overtaken", "jumped", "cleared"], |seed| {
        let world = World::new();
        world.random.borrow_mut().seed(seed);
        world.checks_drawing.set(false);
        (7..RECORDS).for_each(|number| {
            world
                .repository
                .borrow_mut()
                .add("quays", &format!("Quay {number}"))
        });
        world
            .unreadable
            .borrow_mut()
            .extend((world.below(2) == 0).then_some("/upload/"));
        let (mut witness, visit) = (Witness::new(&world), about_to_start(&world));
        let mishap = match world.below(3) {
            0 => {
                witness.allowed_doubles = MOST_DOUBLED;
                another_starts(&world, &visit)
            }
            1 => clock_jumps(&world, &visit),
            _ => data_is_cleared(&world, &visit),
        };
        let judged = mishap.and_then(|event| witness.look(0).map(|()| vec![event]));
        judged.map_err(|harm| format!("its run: {harm}"))
    });
}

fn about_to_start(world: &Rc<World>) -> Visit {
    let visit = colleague(world);
    visit.ask_for(Command::ReviewPublish);
    visit
}

fn another_starts(world: &Rc<World>, visit: &Visit) -> Result<&'static str, String> {
    let other = about_to_start(world);
    world.listing_delay.set(world.below(2_000) as u64);
    let later = world.now() + world.below(1_000) as u64;
    visit.send(Command::Start);
    world.run_until(|| world.now() >= later);
    other.press(Command::Start);
    let mut titles = world.photos();
    titles.dedup();
    (titles.len() == RECORDS)
        .then_some("overtaken")
        .ok_or("neither run went on".into())
}

fn clock_jumps(world: &Rc<World>, visit: &Visit) -> Result<&'static str, String> {
    let (began, uploads) = (world.now(), 1 + world.below(RECORDS - 1));
    world.listing_delay.set(world.below(20_000) as u64);
    visit.send(Command::Start);
    world.run_until(|| world.photos().len() >= uploads);
    // The run is then in the middle of a wait.
    let now = world.now();
    world
        .outage
        .replace(now..now + 3_000 * world.below(2) as u64);
    world.run_until(|| world.now() > now + 1_000);
    visit
        .profile()
        .clock_error
        .set(world.one_of(&[-50, -5, 5, 50]) * MINUTE as i64);
    world.settle();
    let status = visit.batch().unwrap().status;
    let is_done = status.starts_with(&format!("Finished: {RECORDS} published"))
        && world.now() < began + 10 * MINUTE;
    is_done
        .then_some("jumped")
        .ok_or(format!("the run stalled: {status}"))
}

fn data_is_cleared(world: &Rc<World>, visit: &Visit) -> Result<&'static str, String> {
    let uploads = 1 + world.below(4);
    visit.send(Command::Start);
    world.run_until(|| world.photos().len() >= uploads);
    visit.profile().local.take();
    visit.profile().database.take();
    world.settle();
    if !visit
        .sign_in()
        .error
        .is_some_and(|error| error.contains("data was cleared"))
    {
        return Err("cleared data went unremarked".into());
    }
    about_to_start(world).press(Command::Start);
    (world.photos().len() >= RECORDS)
        .then_some("cleared")
        .ok_or("photos are missing".into())
}
