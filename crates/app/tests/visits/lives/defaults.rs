//! Two librarians accept every default while both sides change and servers fail.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use vitrine_app::{Command, Decision, Fetch, FileUse, RuleText, Screen, TextBox};
use vitrine_flickr::Visibility;

use crate::browser::Profile;
use crate::flickr::Photo;
use crate::repository::{CONTENTDM_ITEM, Record};
use crate::tab::Visit;
use crate::world::World;

const DAYS: usize = 8;
const EDITED: &str = "Edited on Flickr";
/// The title of a photo that links to an item, and is not that item.
const SNAPSHOT: &str = "Staff party";

struct Life {
    world: Rc<World>,
    librarians: [Visit; 2],
    is_public: bool,
    /// The numbers of the records whose photos were deleted.
    taken_down: HashSet<usize>,
    /// What the day's run said at its end, if a server was down during it.
    last_status: Option<String>,
}

/// What Flickr shows of one photo.
#[derive(Debug)]
struct Shown {
    record: usize,
    title: String,
    has_date_line: bool,
    is_public: bool,
    has_marker: bool,
}

#[test]
fn a_librarian_who_accepts_every_default_comes_to_no_harm() {
    let expected = [
        "uploaded",
        "hidden",
        "retitled",
        "deleted",
        "adopted",
        "kept back",
    ];
    super::live(1, &expected, |seed| {
        let (mut life, mut events) = (Life::new(seed), Vec::new());
        for day in 0..DAYS {
            life.change_both_sides();
            let before = life.shown();
            life.work_a_day();
            events.extend(
                life.check(&before)
                    .map_err(|harm| format!("day {day}: {harm}"))?,
            );
        }
        Ok(events)
    });
}

impl Life {
    fn new(seed: u64) -> Self {
        let world = World::new();
        world.random.borrow_mut().seed(seed);
        world.checks_drawing.set(false);
        world.repository.borrow_mut().is_contentdm = true;
        // An earlier tool published one item, and a snapshot links to another.
        let older = [("B", 1), (SNAPSHOT, 2)]
            .into_iter()
            .filter(|_| world.random.borrow_mut().bool());
        let older = Vec::from_iter(older.map(|(title, number)| Photo {
            title: title.into(),
            description: format!("1925 https://library.test{CONTENTDM_ITEM}{number}"),
            is_public: true,
            ..Photo::default()
        }));
        world.flickr.borrow_mut().photos = older;
        let librarians = [(), ()].map(|()| {
            let mut visit = Visit::open(&Profile::new(&world));
            visit.select_all("quays");
            visit.sign_in_to_flickr();
            visit.press(Command::AskForPermissionToDelete);
            visit.reload_with("?oauth_token=request&oauth_verifier=verifier");
            visit
        });
        let is_public = world.random.borrow_mut().u8(..4) > 0;
        Self {
            world,
            librarians,
            is_public,
            taken_down: HashSet::new(),
            last_status: None,
        }
    }

    fn change_both_sides(&self) {
        let mut repository = self.world.repository.borrow_mut();
        let at = self.world.below(repository.records.len());
        match self.world.below(8) {
            0 => repository.add("quays", "New"),
            1 | 2 => repository.records[at].title.push('+'),
            3 | 4 => repository.records[at].is_deleted ^= true,
            5 | 6 => repository.records[at].is_restricted ^= true,
            _ => {
                let mut flickr = self.world.flickr.borrow_mut();
                if let Some(photo) = flickr
                    .photos
                    .get_mut(at)
                    .filter(|photo| photo.title != SNAPSHOT)
                {
                    photo.title = EDITED.into();
                }
            }
        }
    }

    fn work_a_day(&mut self) {
        let who = self.world.below(2);
        let visit = &self.librarians[who];
        let fault = self.world.below(12);
        self.let_fail(fault, visit);
        // Only with no copy to fall back on is a list left short.
        visit.press(Command::Refresh(if matches!(fault, 2 | 3) {
            Fetch::Afresh
        } else {
            Fetch::Everything
        }));
        visit.press(Command::SelectAll);
        visit.go(Screen::Publish);
        visit.press(Command::ChooseVisibility(if self.is_public {
            Visibility::Public
        } else {
            Visibility::Private
        }));
        let is_takedown = self.world.below(7) == 0;
        if is_takedown {
            visit.press(Command::ClearSelection);
            visit.press(Command::Tick {
                at: self.world.below(3),
                is_ticked: true,
                as_range: false,
            });
            visit.press(Command::ReviewDelete);
            visit.press(Command::Decide(Decision::ConfirmDeletion(true)));
        } else {
            visit.press(
                [Command::ReviewPublish, Command::ReviewUpdate][self.world.below(2)].clone(),
            );
        }
        if let 0 | 8 = fault {
            let begins = self.world.now() + self.world.below(1_500) as u64;
            let outage = if fault == 0 {
                &self.world.outage
            } else {
                &self.world.repository_outage
            };
            outage.replace(begins..begins + [40_000, 3_600_000][self.world.below(2)]);
        }
        // A run would wait for the repository for ever.
        self.world.repository.borrow_mut().is_down = false;
        let starts = visit.review().is_some_and(|review| review.can_start);
        visit.press(Command::Start);
        visit.press(Command::CloseReview);
        let outlasts_an_outage = starts && !is_takedown && matches!(fault, 0 | 8);
        self.last_status = visit
            .batch()
            .filter(|_| outlasts_an_outage)
            .map(|batch| batch.status);
        self.mend(visit);
        if is_takedown {
            let ledger = visit.download(Command::ExportLedger);
            self.librarians[1 - who].choose_file(FileUse::Ledger, "ledger.json", &ledger);
        }
    }

    fn let_fail(&self, fault: usize, visit: &Visit) {
        let (world, mut repository) = (&self.world, self.world.repository.borrow_mut());
        match fault {
            1 => world.flickr.borrow_mut().short_lists = self.world.below(12) as u32,
            2 => repository.ends_at = Some(6),
            3 => repository.breaks_at = Some(6),
            4 => repository.is_down = true,
            5 => world.misreported_uploads.set(2),
            6 => world.unreadable.borrow_mut().push("/upload/"),
            7 => visit.send(Command::Type(
                TextBox::Rule(0, RuleText::Line(2)),
                "%dc:date,/(/%".into(),
            )),
            _ => {}
        }
    }

    fn mend(&self, visit: &Visit) {
        let world = &self.world;
        world.flickr.borrow_mut().short_lists = 0;
        world.misreported_uploads.set(0);
        world.unreadable.take();
        world.outage.take();
        world.repository_outage.take();
        {
            let mut repository = world.repository.borrow_mut();
            (repository.ends_at, repository.breaks_at, repository.is_down) = (None, None, false);
        }
        visit.press(Command::DiscardRules);
    }

    /// By photo id.
    fn shown(&self) -> HashMap<usize, Shown> {
        let flickr = self.world.flickr.borrow();
        let live = flickr
            .photos
            .iter()
            .enumerate()
            .filter(|(_, photo)| !photo.is_deleted);
        live.map(|(id, photo)| {
            let (_, after) = photo.description.split_once(CONTENTDM_ITEM).unwrap();
            let number: String = after.chars().take_while(char::is_ascii_digit).collect();
            let shown = Shown {
                record: number.parse().unwrap(),
                title: photo.title.clone(),
                has_date_line: photo.description.contains("1925"),
                is_public: photo.is_public,
                has_marker: photo.tags.contains("vitrine:id="),
            };
            (id, shown)
        })
        .collect()
    }

    /// Gives what happened during the day, or the harm that was done.
    fn check(&mut self, before: &HashMap<usize, Shown>) -> Result<Vec<&'static str>, String> {
        let (after, mut happened) = (self.shown(), Vec::new());
        for (_, gone) in before.iter().filter(|(id, _)| !after.contains_key(id)) {
            self.taken_down.insert(gone.record);
            happened.push("deleted");
        }
        if let Some(status) = self
            .last_status
            .take()
            .filter(|status| !status.starts_with("Finished") || !status.contains(" 0 failed"))
        {
            return Err(format!("an outage cost work: {status}"));
        }
        let (repository, mut records) = (self.world.repository.borrow(), HashSet::new());
        for (id, now) in &after {
            let (record, was) = (&repository.records[now.record], before.get(id));
            if was.is_some_and(|was| was.title == SNAPSHOT) {
                if now.has_marker || !now.is_public || now.title != SNAPSHOT {
                    return Err(format!("a snapshot was taken for an item: {now:?}"));
                }
                continue;
            }
            let is_hidden = was.is_some_and(|was| was.is_public && !now.is_public);
            let is_retitled = was.is_some_and(|was| was.title != now.title);
            let harms = [
                (!records.insert(now.record), "a duplicate"),
                (
                    self.taken_down.contains(&now.record),
                    "a takedown was undone",
                ),
                (
                    now.is_public && !was.map_or(self.is_public, |was| was.is_public),
                    "made public",
                ),
                (
                    was.is_none() && record.is_restricted,
                    "a restricted item was sent",
                ),
                (
                    is_hidden && !record.is_deleted && !record.is_restricted,
                    "hidden without cause",
                ),
                (
                    is_retitled
                        && (now.title != record.title
                            || was.is_some_and(|was| was.title == EDITED)),
                    "retitled without cause",
                ),
                (
                    was.is_some_and(|was| was.has_date_line && !now.has_date_line),
                    "a line was removed",
                ),
            ];
            if let Some((_, harm)) = harms.into_iter().find(|(is_done, _)| *is_done) {
                return Err(format!("{harm}: {was:?} became {now:?}"));
            }
            let events = [
                (was.is_none(), "uploaded"),
                (is_hidden, "hidden"),
                (
                    now.has_marker && was.is_some_and(|was| !was.has_marker),
                    "adopted",
                ),
                (is_retitled, "retitled"),
            ];
            happened.extend(
                events
                    .into_iter()
                    .filter_map(|(is_so, event)| is_so.then_some(event)),
            );
        }
        let is_kept_back =
            |(number, record): (usize, &Record)| record.is_restricted && !records.contains(&number);
        happened.extend(
            repository
                .records
                .iter()
                .enumerate()
                .any(is_kept_back)
                .then_some("kept back"),
        );
        Ok(happened)
    }
}
