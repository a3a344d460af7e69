//! One tab with the app in it, and what a librarian does there.

use std::cell::{Cell, RefCell};
use std::ops::Deref;
use std::rc::Rc;
use std::sync::atomic::{AtomicUsize, Ordering};

use futures_executor::LocalPool;
use vitrine_app::platform::{ChosenFile, Output};
use vitrine_app::state::{Control, ReviewState};
use vitrine_app::{App, Command, FileUse, LaterCommand, Screen};
use vitrine_flickr::Consumer;
use vitrine_rules::Field;

use crate::browser::{Items, Profile, Window};
use crate::drive::Drive;
use crate::repository::JPEG_START;
use crate::world::World;

pub struct Tab {
    pub window: Window,
    app: Rc<App<Window>>,
    tasks: RefCell<LocalPool>,
    storage_changes_seen: Cell<usize>,
    /// The state as of the last [`Output::Changed`], which is all that a page would know of it.
    drawn: RefCell<String>,
}

/// A tab on the first visit of a new browser to a new world.
pub fn first_visit() -> (Rc<World>, Visit) {
    let world = World::new();
    let visit = Visit::open(&Profile::new(&world));
    (world, visit)
}

/// The same, signed in and on the Publish screen, with all of "Quays" selected.
pub fn ready_to_publish() -> (Rc<World>, Visit) {
    let (world, mut visit) = first_visit();
    visit.select_all("quays");
    visit.sign_in_to_flickr();
    (world, visit)
}

/// Another browser in that state.
pub fn colleague(world: &Rc<World>) -> Visit {
    let mut visit = Visit::open(&Profile::new(world));
    visit.select_all("quays");
    visit.sign_in_to_flickr();
    visit
}

/// A tab, through which the app's state can be read. Dropping it closes the tab, whatever it is doing.
pub struct Visit {
    tab: Rc<Tab>,
    app: Rc<App<Window>>,
}

impl Deref for Visit {
    type Target = App<Window>;

    fn deref(&self) -> &App<Window> {
        &self.app
    }
}

impl Tab {
    /// Runs until it must wait, and tells whether it stored something that other tabs must hear of.
    pub fn run(&self) -> bool {
        let app = &self.app;
        let news = self.window.profile.changes.borrow()[self.storage_changes_seen.get()..].to_vec();
        self.storage_changes_seen.update(|seen| seen + news.len());
        for (_, key) in news.iter().filter(|(tab, _)| *tab != self.window.number) {
            app.send(Command::FollowStorage(Some(key.clone())));
        }
        self.tasks.borrow_mut().run_until_stalled();
        let mut outputs = self.window.outputs.borrow_mut();
        if outputs
            .extract_if(.., |output| *output == Output::Changed)
            .count()
            > 0
        {
            self.drawn
                .replace(everything(app, &self.window.profile.world));
        }
        self.window.profile.changes.borrow().len() > self.storage_changes_seen.get()
    }
}

impl Visit {
    pub fn open(profile: &Rc<Profile>) -> Self {
        Self::load(profile, Rc::default(), "", "")
    }

    /// Another tab of the same browser.
    pub fn new_tab(&self) -> Self {
        Self::open(self.profile())
    }

    pub fn reload(&mut self) {
        self.reload_with("");
    }

    /// As when Flickr sends the user back with this query.
    pub fn reload_with(&mut self, query: &str) {
        let (window, screen) = (self.tab.window.clone(), self.shell().screen.unwrap());
        // The old page is gone before the new one runs.
        self.tab.tasks.take();
        window
            .profile
            .world
            .tabs
            .borrow_mut()
            .retain(|tab| tab.as_ptr() != Rc::as_ptr(&self.tab));
        *self = Self::load(&window.profile, window.session, query, screen.fragment());
    }

    pub fn profile(&self) -> &Rc<Profile> {
        &self.tab.window.profile
    }

    pub fn session_storage(&self) -> &Items {
        &self.tab.window.session
    }

    /// Sends a command, and waits until all that follows from it is done.
    pub fn press(&self, command: Command) {
        self.send(command);
        self.settle();
    }

    pub fn work(&self, command: LaterCommand) {
        self.send_later(command);
        self.settle();
    }

    pub fn go(&self, screen: Screen) {
        self.press(Command::FollowFragment(screen.fragment().into()));
    }

    pub fn choose_file(&self, purpose: FileUse, name: &str, text: &str) {
        self.begin_to_open(purpose, name, text);
        self.settle();
    }

    pub fn import_file(&self, name: &str, content: impl AsRef<[u8]>) {
        let blob = content.as_ref().to_vec();
        self.app.import_corrections(ChosenFile {
            name: name.into(),
            size: blob.len() as u64,
            blob,
        });
        self.settle();
    }

    /// The last import's summary, remarks, questions and omissions.
    pub fn import_said(&self) -> String {
        let report = self.import_report().expect("an import");
        let questions = self
            .import_questions(usize::MAX)
            .into_iter()
            .map(|question| question.photo.reason);
        let said = [report.summary]
            .into_iter()
            .chain(report.remarks)
            .chain(questions);
        Vec::from_iter(said.chain(self.import_omissions(usize::MAX))).join("\n")
    }

    /// One value of each record in the preview file.
    pub fn column(&self, name: &str) -> serde_json::Value {
        self.preview_file()
            .iter()
            .map(|row| row[name].clone())
            .collect()
    }

    pub fn choose_bytes(&self, name: &str, blob: Vec<u8>) {
        let (name, size) = (name.into(), blob.len() as u64);
        self.app
            .open_files(FileUse::Records, vec![ChosenFile { name, size, blob }]);
        self.settle();
    }

    pub fn begin_to_open(&self, purpose: FileUse, name: &str, text: &str) {
        self.app.open_files(
            purpose,
            vec![ChosenFile {
                name: name.into(),
                size: text.len() as u64,
                blob: text.into(),
            }],
        );
    }

    /// Each file is another picture, whose size follows from the length of `pixels`.
    pub fn choose_folder(&self, paths: &[&str], pixels: &str) {
        let file = |path: &&str| {
            let own = format!(
                "{:016x}",
                std::hash::BuildHasher::hash_one(
                    &std::hash::BuildHasherDefault::<std::hash::DefaultHasher>::default(),
                    path
                )
            );
            let blob = [JPEG_START, pixels.as_bytes(), own.as_bytes(), b"\xff\xd9"].concat();
            ChosenFile {
                name: format!("scans/{path}"),
                size: blob.len() as u64,
                blob,
            }
        };
        self.app
            .open_files(FileUse::Pictures, paths.iter().map(file).collect());
        self.settle();
    }

    pub fn preview_file(&self) -> Vec<serde_json::Value> {
        serde_json::from_str(&self.download(Command::DownloadPreviewJson)).unwrap()
    }

    /// What the app has told the page since this was last asked.
    pub fn outputs(&self) -> Vec<Output> {
        self.tab.window.outputs.take()
    }

    pub fn download(&self, command: Command) -> String {
        self.press(command);
        String::from_utf8(self.downloaded()).unwrap()
    }

    pub fn downloaded(&self) -> Vec<u8> {
        match self.outputs().pop() {
            Some(Output::Download { bytes, .. }) => bytes,
            other => panic!("no download, but {other:?}"),
        }
    }

    /// Ticks only the record at this position.
    pub fn select_only(&self, at: usize) {
        self.press(Command::ClearSelection);
        self.press(Command::Tick {
            at,
            is_ticked: true,
            as_range: false,
        });
    }

    pub fn correct(&self, at: usize, field: Field, text: &str) {
        self.press(Command::Preview(at));
        self.press(Command::Correct(field, Some(text.into())));
    }

    pub fn restore_from(&self, other: &Self) {
        self.choose_file(
            FileUse::Backup,
            "backup.json",
            &other.download(Command::DownloadBackup),
        );
    }

    pub fn join(&self, drive: &Rc<Drive>) {
        self.profile().folders.offered.replace(Some(drive.clone()));
        self.press(Command::ChooseTeamFolder);
    }

    /// All that the browser has stored, as one text.
    pub fn stored(&self) -> String {
        let (database, local) = (
            self.profile().database.borrow(),
            self.profile().local.borrow(),
        );
        let rows = database
            .values()
            .flat_map(|rows| rows.values())
            .map(|row| String::from_utf8_lossy(row).into_owned());
        rows.chain(local.values().cloned())
            .chain(self.session_storage().borrow().values().cloned())
            .collect()
    }

    pub fn select_all(&self, alias: &str) {
        self.press(Command::OpenCollection(alias.into()));
        self.press(Command::SelectAll);
    }

    pub fn enter_keys(&self, by_code: bool) {
        self.go(Screen::Publish);
        self.press(Command::SignIn {
            consumer: Consumer::new(" api-key-1 ", "api-secret-1"),
            by_code,
        });
    }

    pub fn sign_in_to_flickr(&mut self) {
        self.enter_keys(false);
        self.reload_with("?oauth_token=request&oauth_verifier=verifier");
        assert_eq!(self.account().unwrap().username, "library");
    }

    pub fn ask_for(&self, review: Command) -> ReviewState {
        self.press(review);
        self.review()
            .unwrap_or_else(|| panic!("no review, but {:?}", self.publish().messages))
    }

    /// Accepts every default, and gives the status at the end.
    pub fn carry_out(&self, review: Command) -> String {
        assert!(self.ask_for(review).can_start);
        self.press(Command::Start);
        self.batch().unwrap().status
    }

    /// The review's control whose label starts so.
    pub fn control(&self, label: &str) -> Control {
        let mut controls = self
            .review()
            .unwrap()
            .findings
            .into_iter()
            .flat_map(|finding| finding.controls);
        controls
            .find(|control| control.label.starts_with(label))
            .expect(label)
    }

    /// The summary's first sentence, and its steps.
    pub fn promises(&self) -> String {
        let review = self.review().unwrap();
        [vec![review.headline], review.steps].concat().join(" ")
    }

    pub fn findings(&self) -> String {
        self.review()
            .unwrap()
            .findings
            .into_iter()
            .filter_map(|finding| finding.text)
            .collect::<Vec<_>>()
            .join("\n")
    }

    /// The messages of the Publish screen.
    pub fn errors(&self) -> String {
        self.publish()
            .messages
            .into_iter()
            .map(|message| message.text)
            .collect()
    }

    /// The notices at the top of the page.
    pub fn notices(&self) -> String {
        Vec::from_iter(self.banners().into_iter().map(|banner| banner.text)).join("\n")
    }

    /// Presses the notice's button whose label starts so.
    pub fn answer_notice(&self, label: &str) {
        let mut controls = self
            .banners()
            .into_iter()
            .flat_map(|banner| banner.controls);
        self.press(
            controls
                .find(|control| control.label.starts_with(label))
                .expect(label)
                .command,
        );
    }

    /// The titles of the records on show, those that are ticked with a star.
    pub fn titles(&self) -> String {
        let cards = (0..).map_while(|at| self.record_card(at));
        cards
            .map(|card| card.title + if card.is_ticked { "*" } else { "" })
            .collect::<Vec<_>>()
            .join(" ")
    }

    fn load(profile: &Rc<Profile>, session: Rc<Items>, query: &str, fragment: &str) -> Self {
        static TABS: AtomicUsize = AtomicUsize::new(0);
        let tasks = LocalPool::new();
        let window = Window {
            profile: profile.clone(),
            number: TABS.fetch_add(1, Ordering::Relaxed),
            loaded_at: profile.world.now(),
            session,
            outputs: Rc::default(),
            spawner: tasks.spawner(),
            has_left: Rc::default(),
        };
        let app = App::start(window.clone(), query, fragment);
        app.provide_publishing();
        let tab = Rc::new(Tab {
            window,
            app: app.clone(),
            tasks: tasks.into(),
            storage_changes_seen: profile.changes.borrow().len().into(),
            drawn: RefCell::default(),
        });
        profile.world.tabs.borrow_mut().push(Rc::downgrade(&tab));
        let visit = Self { tab, app };
        visit.settle();
        visit
    }

    fn settle(&self) {
        self.profile().world.settle();
        assert_eq!(
            *self.tab.drawn.borrow(),
            everything(self, &self.profile().world),
            "the state changed, and the page was not told"
        );
    }
}

fn everything(app: &App<Window>, world: &World) -> String {
    if !world.checks_drawing.get() {
        return String::new();
    }
    let (selection, on_flickr) = (app.selection(), app.on_flickr());
    let of_visitors = (
        on_flickr.charts,
        (on_flickr.busy, on_flickr.links_status),
        (app.inbox(), app.span_report()),
        app.corrections_outcome().messages,
        app.corrections().found,
    );
    let of_list = (
        app.shell(),
        app.connection(),
        app.list(),
        (
            selection.counts,
            selection.views,
            selection.warning,
            selection.actions.len(),
            selection.sort,
        ),
        app.record_card(0),
        app.sheet(),
    );
    let of_rules = (
        app.editor(),
        app.rule_set(0),
        app.preview(),
        app.checks(),
        app.fields(),
    );
    let review = app
        .review()
        .map(|review| (review.headline, review.can_start));
    let of_publishing = (
        app.sign_in(),
        app.account(),
        app.choices(),
        app.albums(""),
        (
            app.publish().messages,
            app.publish().busy,
            app.publish().shows_choices,
            app.publish().advises_backup,
        ),
        review,
        app.batch(),
    );
    let of_settings = (
        app.import(),
        app.backup(),
        app.history(),
        app.team().status,
        app.leaving(),
        app.farewell(),
        Vec::from_iter(app.banners().into_iter().map(|banner| banner.text)),
        app.self_test(),
        app.connection_probes(),
    );
    format!("{of_list:?}{of_rules:?}{of_publishing:?}{of_settings:?}{of_visitors:?}")
}
