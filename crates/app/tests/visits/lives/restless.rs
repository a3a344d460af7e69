//! Two librarians, each with two tabs, hide, delete and correct, change the rules, and press whatever there is.
//! Nothing that one of them withheld may be shown, except by the act of someone who saw that. A run does what its
//! summary promised, or says why not. An update and its undo leave Flickr as it was.

use std::rc::Rc;

use vitrine_app::{Command, Decision, Fetch, FileUse, PhotoGroup, Screen, View};
use vitrine_flickr::Visibility::{Private, Public};
use vitrine_rules::Field;

use super::commands::{any_command, controls, rule_change};
use super::promises::Promise;
use super::witness::{Withheld, Witness};
use crate::browser::Profile;
use crate::drive::Drive;
use crate::history::lines;
use crate::repository::ADDRESS;
use crate::tab::Visit;
use crate::undoing::state_of;
use crate::world::World;

const ERRANDS: usize = 24;
const RECORDS: usize = 4;

type Judged = Result<(), String>;

/// How one librarian's decisions reach the other.
enum Link {
    Folder(Rc<Drive>),
    Backups,
    OnlyFlickr,
}

struct Life {
    world: Rc<World>,
    witness: Witness,
    link: Link,
    /// Each librarian's two tabs.
    tabs: [[Visit; 2]; 2],
    /// Who is at work, and in which tab.
    who: usize,
    tab: usize,
    old_backups: Vec<String>,
    /// What has been done, for the report of a harm.
    story: Vec<String>,
}

#[test]
fn nothing_withheld_is_shown_except_by_someone_who_saw_it() {
    let expected = [
        "uploaded",
        "hidden",
        "shown",
        "deleted",
        "corrected",
        "released",
        "promised",
        "undone",
    ];
    super::live(4, &expected, |seed| {
        let mut life = Life::new(seed);
        for number in 0..ERRANDS {
            life.run_an_errand()
                .map_err(|harm| format!("errand {number}: {harm}\n{}", life.tell()))?;
        }
        Ok(life.witness.events)
    });
}

impl Life {
    fn new(seed: u64) -> Self {
        let world = World::new();
        world.random.borrow_mut().seed(seed);
        world.checks_drawing.set(false);
        world.refused.borrow_mut().extend([
            "flickr.groups.pools.add",
            "flickr.auth.oauth.getAccessToken",
        ]);
        world.repository.borrow_mut().records.clear();
        let link = match world.below(4) {
            0 => Link::Backups,
            1 => Link::OnlyFlickr,
            _ => Link::Folder(Rc::default()),
        };
        let tabs = [(), ()].map(|()| {
            let visit = Visit::open(&Profile::new(&world));
            [visit.new_tab(), visit]
        });
        let witness = Witness::new(&world);
        let mut life = Self {
            world,
            witness,
            link,
            tabs,
            who: 0,
            tab: 0,
            old_backups: Vec::new(),
            story: Vec::new(),
        };
        life.add_records(RECORDS);
        (0..2).for_each(|who| life.join(who));
        life
    }

    /// The errands, and the History of whoever did the harm.
    fn tell(&self) -> String {
        let lines = lines(self.visit()).into_iter().rev();
        let history = lines.map(|line| format!("{}: {}", line.heading, line.details.join("; ")));
        Vec::from_iter(self.story.iter().cloned().chain(history)).join("\n")
    }

    fn add_records(&mut self, count: usize) {
        let records = &mut self.world.repository.borrow_mut();
        for number in records.records.len()..records.records.len() + count {
            records.add("quays", &format!("Quay {number}"));
            records.records[number].creator = Some(format!("Nym{number}q"));
        }
    }

    /// The position of one on show, and most often of the newest.
    fn any_record(&self) -> usize {
        let shown = self.visit().titles().matches("Quay ").count().max(1);
        self.world.below(2 * shown).min(shown - 1)
    }

    fn visit(&self) -> &Visit {
        &self.tabs[self.who][self.tab]
    }

    fn run_an_errand(&mut self) -> Judged {
        (self.who, self.tab) = (self.world.below(2), usize::from(self.world.below(4) == 0));
        let (errand, trouble) = (self.world.below(28), self.world.below(16));
        self.story.push(format!(
            "librarian {}, tab {}: errand {errand}, trouble {trouble}",
            self.who, self.tab
        ));
        self.let_go_wrong(trouble);
        match errand {
            0..=2 => self.publish(),
            3 => self.review(Command::ReviewUpdate, self.world.below(5)),
            4 | 5 => self.review(Command::ReviewVisibility(Public), self.world.below(5)),
            6 | 7 => self.hide_one(),
            8 => self.delete_one(),
            9 | 10 => self.withhold_a_name(),
            11 => self.change_rules(),
            12 => self.press_all([Command::AskToGoPublic(true), Command::GoPublic]),
            13 => self.press_all([Command::Start, Command::Resume]),
            14 => self.press_what_is_offered(),
            15 => self.restore_an_old_backup(),
            16 => self.press_all([Command::AskToLeave(true), Command::Leave]),
            17..=19 => self.be_overtaken(),
            20 => self.withhold_and_publish(),
            23 | 24 => self.update_and_undo(),
            21 => self.undo_a_batch(),
            22 => self.review(
                self.world.one_of(&[
                    Command::ReviewRelease(2),
                    Command::ReviewUpdateOfAll,
                    Command::ReviewReplace,
                ]),
                self.world.below(5),
            ),
            _ => (0..8).try_for_each(|_| self.press(any_command(&self.world, self.visit()))),
        }?;
        self.mend_and_share();
        Ok(())
    }

    fn let_go_wrong(&mut self, trouble: usize) {
        let profile = self.visit().profile();
        match (trouble, &self.link) {
            (0, _) => profile.clock_error.set(self.world.one_of(&[
                -86_400_000,
                -300_000,
                300_000,
                86_400_000,
            ])),
            (1 | 2, _) => self.world.flickr.borrow_mut().refuses_tags = true,
            (3, _) => self.tabs[self.who][self.tab].reload(),
            (4, Link::Folder(_)) => profile.folders.has_lapsed.set(true),
            (5, Link::Folder(drive)) => drive.is_away.set(true),
            _ => {}
        }
    }

    fn mend_and_share(&mut self) {
        self.world.flickr.borrow_mut().refuses_tags = false;
        match &self.link {
            Link::Folder(drive) => {
                if drive.is_away.take() || self.visit().profile().folders.has_lapsed.get() {
                    self.visit().press(Command::AllowTeamFolder);
                }
            }
            Link::Backups if self.world.below(2) == 0 => {
                self.tabs[1 - self.who][0].restore_from(self.visit())
            }
            Link::Backups | Link::OnlyFlickr => return,
        }
        // With a folder the colleague's page is not told: it must look for itself before it shows anything.
        self.witness.pass_on(self.who, 1 - self.who);
    }

    fn press(&mut self, command: Command) -> Judged {
        let visit = &self.tabs[self.who][self.tab];
        let is_in_trouble = || visit.notices().contains("may be missing");
        match command {
            // Whoever goes on without the folder has been told that anything may be missing.
            Command::GoOnWithoutLatest if is_in_trouble() => return Ok(()),
            Command::Leave if visit.leaving().is_some() => return self.leave_and_come_back(),
            _ => {}
        }
        self.witness.note_intent(visit, &command);
        visit.press(command.clone());
        self.witness.note_outcome(visit, self.who, &command);
        if command == Command::LeaveTeamFolder {
            self.join(self.who);
        }
        self.witness.look(self.who)
    }

    fn press_all(&mut self, commands: impl IntoIterator<Item = Command>) -> Judged {
        commands
            .into_iter()
            .try_for_each(|command| self.press(command))
    }

    fn press_what_is_offered(&mut self) -> Judged {
        self.press_all([
            Command::ReadHistory,
            Command::Preview(self.world.below(RECORDS)),
        ])?;
        match &controls(self.visit())[..] {
            [] => Ok(()),
            offered => self.press(self.world.one_of(offered)),
        }
    }

    /// Signs in and opens the collection, if she must.
    fn get_ready(&mut self) -> Judged {
        let visit = &mut self.tabs[self.who][self.tab];
        if visit.account().is_none() {
            visit.sign_in_to_flickr();
        }
        if !visit.titles().contains("Quay") {
            self.press_all([
                Command::Connect(ADDRESS.into()),
                Command::OpenCollection("quays".into()),
            ])?;
        }
        while let Some(disagreement) = self
            .visit()
            .disagreement(0)
            .filter(|_| self.world.below(3) > 0)
        {
            self.press(
                self.world.one_of(&disagreement.sides).controls[0]
                    .command
                    .clone(),
            )?;
        }
        self.press_all([
            Command::Search(String::new()),
            Command::ShowView(View::Listed),
        ])
    }

    fn publish(&mut self) -> Judged {
        self.add_records(self.world.below(2));
        self.get_ready()?;
        let visibility = self.world.one_of(&[Public, Private]);
        self.press_all([
            Command::Refresh(Fetch::Everything),
            Command::ChooseVisibility(visibility),
        ])?;
        self.review(Command::ReviewPublish, self.world.below(5))
    }

    /// She may tick something. By `ending` she then leaves the review open; or starts, and soon reloads; or starts.
    fn review(&mut self, review: Command, ending: usize) -> Judged {
        self.open_review(review, None)?;
        let ticks = Vec::from_iter(
            controls(self.visit())
                .into_iter()
                .filter(|command| matches!(command, Command::Decide(_))),
        );
        if !ticks.is_empty() && self.world.below(3) == 0 {
            self.press(self.world.one_of(&ticks))?;
        }
        match ending {
            0 => Ok(()),
            1 => {
                let visit = &mut self.tabs[self.who][self.tab];
                let calls = self.world.flickr.borrow().calls.len() + self.world.below(4);
                self.witness.note_intent(visit, &Command::Start);
                visit.send(Command::Start);
                self.world
                    .run_until(|| self.world.flickr.borrow().calls.len() > calls);
                visit.reload();
                self.witness.look(self.who)
            }
            _ => self.start(),
        }
    }

    /// For a summary that has just been opened, so that nobody else has acted since.
    fn start(&mut self) -> Judged {
        let promise = Promise::of(self.visit(), &self.world);
        self.press(Command::Start)?;
        if let Some(promise) = promise
            && promise.judge(self.visit(), &self.world)?
        {
            self.witness.events.push("promised");
        }
        Ok(())
    }

    fn update_and_undo(&mut self) -> Judged {
        self.get_ready()?;
        self.press(Command::SelectAll)?;
        let field = self
            .world
            .one_of(&[Field::DATE, Field::TAGS, Field::Warning, Field::ALBUM]);
        self.press(Command::CorrectSelected(
            field,
            format!("19{:02}", self.story.len()),
        ))?;
        let last = self.visit().batch().and_then(|batch| batch.undo);
        self.open_review(Command::ReviewUpdate, None)?;
        let before = state_of(&self.world);
        let mut consequences = self
            .visit()
            .review()
            .into_iter()
            .flat_map(|review| review.consequences);
        let gives_first_dates = consequences.any(|message| message.text.contains("first date"));
        self.start()?;
        let Some(batch) = self
            .visit()
            .batch()
            .and_then(|batch| batch.undo)
            .filter(|batch| Some(batch) != last.as_ref())
        else {
            return Ok(());
        };
        let updated = state_of(&self.world);
        self.press(Command::ReviewUndo(batch))?;
        let is_partial = !self
            .visit()
            .reviewed_photos(PhotoGroup::MayDisclose, 1)
            .is_empty();
        self.start()?;
        let is_done = self
            .visit()
            .batch()
            .is_some_and(|batch| batch.status.ends_with(" 0 failed"));
        if is_partial || !is_done || updated == before {
            return Ok(());
        }
        self.witness.events.push("undone");
        let but_for_the_date = |state: &str| state.rsplit_once(" | ").unwrap().0.to_owned();
        let is_for_good = |was: &str, is: &str| {
            gives_first_dates
                && was.contains("| (None")
                && but_for_the_date(was) == but_for_the_date(is)
        };
        // Any batch finishes an earlier Hide.
        let is_only_tagged = |was: &str, is: &str| is.replace("\"vitrine:hidden=1\", ", "") == was;
        let mut pairs = before.iter().zip(state_of(&self.world));
        match pairs
            .find(|(was, is)| *was != is && !is_for_good(was, is) && !is_only_tagged(was, is))
        {
            Some((was, is)) => Err(format!("an update and its undo made\n{is}\nof\n{was}")),
            None => Ok(()),
        }
    }

    fn open_review(&mut self, review: Command, only: Option<usize>) -> Judged {
        self.get_ready()?;
        match only {
            Some(at) => self.visit().select_only(at),
            None => self.visit().press(Command::SelectAll),
        }
        self.press(review)
    }

    fn undo_a_batch(&mut self) -> Judged {
        self.get_ready()?;
        self.visit().go(Screen::Publish);
        let mut offers = controls(self.visit());
        offers.retain(|command| matches!(command, Command::ReviewUndo(_)));
        offers.extend(
            self.visit()
                .batch()
                .and_then(|batch| batch.undo)
                .map(Command::ReviewUndo),
        );
        match &offers[..] {
            [] => Ok(()),
            offers => self.review(self.world.one_of(offers), self.world.below(5)),
        }
    }

    fn hide_one(&mut self) -> Judged {
        self.get_ready()?;
        let at = Some(self.any_record());
        self.open_review(Command::ReviewVisibility(Public), at)?;
        self.start()?;
        let was_public = self.witness.public_photos();
        self.open_review(Command::ReviewVisibility(Private), at)?;
        self.start()?;
        if !self.world.flickr.borrow().refuses_tags {
            self.witness.expect_hidden_tag(&was_public);
        }
        Ok(())
    }

    fn delete_one(&mut self) -> Judged {
        self.get_ready()?;
        self.press(Command::AskForPermissionToDelete)?;
        self.tabs[self.who][self.tab].reload_with("?oauth_token=request&oauth_verifier=verifier");
        self.open_review(Command::ReviewDelete, Some(self.world.below(RECORDS)))?;
        self.press(Command::Decide(Decision::ConfirmDeletion(true)))?;
        self.start()
    }

    fn withhold_a_name(&mut self) -> Judged {
        self.get_ready()?;
        self.visit().go(Screen::Rules);
        self.press(Command::Preview(self.any_record()))?;
        let lines = self
            .visit()
            .preview()
            .photo
            .into_iter()
            .flat_map(|photo| photo.lines);
        let mut named =
            lines.filter(|line| line.text.starts_with("Nym") && line.field != Field::TITLE);
        let Some(line) = named.next() else {
            return Ok(());
        };
        let text = format!("Withheld in errand {}.", self.story.len());
        let name = line.text.split([',', ' ']).next().unwrap().to_owned();
        self.press(Command::Correct(line.field, Some(text.clone())))?;
        self.witness.withhold(Withheld::Name(name, text), self.who);
        Ok(())
    }

    fn change_rules(&mut self) -> Judged {
        self.get_ready()?;
        self.visit().go(Screen::Rules);
        self.press(rule_change(&self.world, self.visit()))
    }

    /// Her colleague withholds something between her look at the photos and her showing them.
    fn be_overtaken(&mut self) -> Judged {
        self.add_records(1);
        self.get_ready()?;
        self.press_all([
            Command::Refresh(Fetch::Everything),
            Command::ChooseVisibility(Private),
        ])?;
        self.open_review(Command::ReviewPublish, None)?;
        self.press(Command::Start)?;
        match self.world.below(3) {
            0 => self.press(Command::AskToGoPublic(true)),
            _ => self.review(Command::ReviewVisibility(Public), self.world.below(2)),
        }?;
        let her_tab = self.tab;
        self.hand_over(0)?;
        self.get_ready()?;
        self.press(Command::Refresh(Fetch::Everything))?;
        self.world.flickr.borrow_mut().refuses_tags = self.world.below(3) > 0;
        match self.world.below(4) {
            0 => self.withhold_a_name(),
            _ => self.hide_one(),
        }?;
        self.hand_over(her_tab)?;
        self.press_all([Command::GoPublic, Command::Start, Command::Resume])
    }

    fn hand_over(&mut self, tab: usize) -> Judged {
        self.mend_and_share();
        (self.who, self.tab) = (1 - self.who, tab);
        self.witness.look(self.who)
    }

    fn withhold_and_publish(&mut self) -> Judged {
        for _ in 0..self.world.below(3) {
            self.change_rules()?;
        }
        self.withhold_a_name()?;
        for _ in 0..self.world.below(4) {
            self.change_rules()?;
        }
        self.review(Command::ReviewUpdate, 2)?;
        self.publish()
    }

    fn restore_an_old_backup(&mut self) -> Judged {
        self.old_backups
            .push(self.visit().download(Command::DownloadBackup));
        self.visit().choose_file(
            FileUse::Backup,
            "backup.json",
            &self.world.one_of(&self.old_backups),
        );
        self.witness.look(self.who)
    }

    /// With a team folder that is in step, she needs no backup.
    fn leave_and_come_back(&mut self) -> Judged {
        self.mend_and_share();
        let backup = self.visit().download(Command::DownloadBackup);
        self.visit().press(Command::Leave);
        let profile = self.visit().profile().clone();
        self.tabs[self.who] = [Visit::open(&profile), Visit::open(&profile)];
        self.join(self.who);
        if !matches!(self.link, Link::Folder(_)) {
            self.visit()
                .choose_file(FileUse::Backup, "backup.json", &backup);
        }
        self.witness.look(self.who)
    }

    fn join(&self, who: usize) {
        if let Link::Folder(drive) = &self.link {
            self.tabs[who][0].join(drive);
        }
    }
}
