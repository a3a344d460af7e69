//! Builds the parts, starts them, and keeps each up to date with those that it holds.

mod commands;
mod deleting;
mod downloads;
mod later;
mod publishing;

use std::rc::Rc;

use self::publishing::Publishing;
use crate::audience::{self, Additions, Catalogue, News, Numbers, Reports};
use crate::base::{Context, Followers, Navigation};
use crate::command::{Command, FileUse, Screen};
use crate::corrections::{Corrections, PreviewFile};
use crate::list::{Compounds, OpenList, Repository, Thumbnails};
use crate::platform::{ChosenFile, Output, Platform};
use crate::publish::{AccountList, Choices, Destinations, Publisher, Sessions, SigningIn};
use crate::review::{GoPublic, LargePicture, Outstanding, ReviewCopies, Reviewer};
use crate::rules::{
    Analysis, CorrectedRecords, Editor, Facets, Finder, LookOver, Mapping, Names, Preview, Shown,
    Sorting, TextBoxes,
};
use crate::setup::{Backups, History, Leaving, Preferences, Probes, SelfTest, SettingsFile};
use crate::stored::{KeyStore, Notice, Notices, SettingsStore, Slots};

/// One tab's Vitrine. Send it [`Command`]s, and after each [`Output::Changed`] read its [`crate::state`] again.
pub struct App<P: Platform> {
    pub(crate) context: Rc<Context<P>>,
    pub(crate) navigation: Rc<Navigation<P>>,
    pub(crate) notices: Rc<Notices<P>>,
    slots: Rc<Slots<P>>,
    pub(crate) settings: Rc<SettingsStore<P>>,
    pub(crate) keys: Rc<KeyStore<P>>,
    pub(crate) list: Rc<OpenList<P>>,
    pub(crate) repository: Rc<Repository<P>>,
    pub(crate) thumbnails: Rc<Thumbnails<P>>,
    pub(crate) signing_in: Rc<SigningIn<P>>,
    pub(crate) choices: Rc<Choices<P>>,
    pub(crate) sessions: Rc<Sessions<P>>,
    pub(crate) publisher: Rc<Publisher<P>>,
    pub(crate) destinations: Rc<Destinations<P>>,
    pub(crate) account_list: Rc<AccountList<P>>,
    pub(crate) mapping: Rc<Mapping<P>>,
    pub(crate) analysis: Rc<Analysis<P>>,
    pub(crate) sorting: Rc<Sorting<P>>,
    pub(crate) shown: Rc<Shown<P>>,
    pub(crate) look_over: Rc<LookOver<P>>,
    pub(crate) editor: Rc<Editor<P>>,
    pub(crate) text_boxes: TextBoxes<P>,
    pub(crate) preview: Rc<Preview<P>>,
    preview_file: Rc<PreviewFile<P>>,
    pub(crate) corrections: Rc<Corrections<P>>,
    pub(crate) numbers: Rc<Numbers<P>>,
    pub(crate) news: Rc<News<P>>,
    pub(crate) catalogue: Rc<Catalogue<P>>,
    pub(crate) additions: Rc<Additions<P>>,
    pub(crate) reports: Rc<Reports<P>>,
    pub(crate) outstanding: Rc<Outstanding<P>>,
    pub(crate) reviewer: Rc<Reviewer<P>>,
    pub(crate) large_picture: Rc<LargePicture<P>>,
    pub(crate) go_public: GoPublic<P>,
    pub(crate) names: Rc<Names<P>>,
    pub(crate) review_copies: Rc<ReviewCopies<P>>,
    pub(crate) preferences: Rc<Preferences<P>>,
    pub(crate) settings_file: Rc<SettingsFile<P>>,
    pub(crate) backups: Rc<Backups<P>>,
    pub(crate) history: Rc<History<P>>,
    pub(crate) leaving: Rc<Leaving<P>>,
    followers: Followers,
    publishing: Publishing<P>,
    pub(crate) probes: Rc<Probes<P>>,
    pub(crate) self_test: Rc<SelfTest<P>>,
}

impl<P: Platform> App<P> {
    /// `query` and `fragment` are those of the address at which the page was loaded.
    pub fn start(platform: P, query: &str, fragment: &str) -> Rc<Self> {
        let app = Rc::new(Self::new(platform));
        let callback = query.contains("oauth_").then(|| query.to_owned());
        if callback.is_some() || app.signing_in.was_under_way() {
            // This also takes Flickr's answer out of the address bar and the history.
            app.context
                .platform
                .emit(Output::ReplaceFragment(Screen::Publish.fragment()));
            app.navigation.follow_fragment(Screen::Publish.fragment());
        } else {
            app.navigation.follow_fragment(fragment);
        }
        app.context.spawn(app.clone().restore(callback));
        app.context.spawn(app.clone().follow_changes());
        app
    }

    pub fn send(&self, command: Command) {
        if self.leaving.is_leaving() {
            return;
        }
        // The page sends these while it draws, and they change nothing that is on show.
        let is_quiet = matches!(command, Command::WantThumbnail(..));
        self.handle(command);
        if !is_quiet {
            self.catch_up();
        }
    }

    /// The one command that is not plain data, since only the platform can read a file.
    pub fn open_files(self: &Rc<Self>, purpose: FileUse, files: Vec<ChosenFile<P::Blob>>) {
        let app = self.clone();
        self.context.spawn(async move {
            app.context.until(|| app.navigation.is_ready()).await;
            match (purpose, files.first()) {
                (_, None) => {}
                _ if app.leaving.is_leaving() => {}
                (FileUse::Records, Some(_)) => app.list.open_files(files).await,
                (FileUse::Pictures, Some(_)) => {
                    app.list.choose_folder(files).await;
                    app.publisher.forget_error();
                }

                (FileUse::Settings, Some(file)) => app.settings_file.import(file).await,
                (FileUse::Ledger, Some(file)) => app.backups.import_ledger(file).await,
                (FileUse::Backup, Some(file)) => app.backups.restore(file).await,
            }
        });
    }

    /// A part can hold only those that were built before it, so no two depend on each other.
    fn new(platform: P) -> Self {
        let context = Rc::new(Context::new(platform));
        let (navigation, mut followers) = (Navigation::new(&context), Followers::default());

        let notices = Notices::new(&context);
        let slots = Slots::new(&context, &notices);
        let settings = SettingsStore::new(&context, &notices, &slots);
        let keys = KeyStore::new(&context, &notices, &slots);

        let list = followers.add(OpenList::new(&context, &navigation, &settings));
        let repository = followers.add(Repository::new(&list));
        let thumbnails = Thumbnails::new(&list);

        let signing_in = SigningIn::new(&context, &settings, &keys, &list);
        let choices = Choices::new(&settings, &keys, &list);
        let sessions = Sessions::new(&context, &slots, &settings, &keys, &list);
        let publisher = followers.add(Publisher::new(&context, &settings, &keys, &sessions));
        let destinations = followers.add(Destinations::new(
            &context,
            &navigation,
            &keys,
            &sessions,
            &publisher,
        ));
        let account_list = followers.add(AccountList::new(
            &context,
            &navigation,
            &keys,
            &sessions,
            &publisher,
        ));

        let compounds = followers.add(Compounds::new(&list));
        let mapping = followers.add(Mapping::new(
            &context, &settings, &list, &choices, &compounds,
        ));
        let analysis = followers.add(Analysis::new(
            &context,
            &list,
            &mapping,
            &publisher,
            &account_list,
        ));
        let sorting = followers.add(Sorting::new(&context, &list, &mapping, &analysis));
        let corrected = followers.add(CorrectedRecords::new(
            &context,
            &mapping,
            settings.decided().in_force(),
        ));
        let finder = followers.add(Finder::new(&context, &mapping, &corrected));
        let facets = followers.add(Facets::new(&context, &mapping, &analysis, &corrected));
        let shown = followers.add(Shown::new(&list, &analysis, &sorting, &finder, &facets));
        let look_over = followers.add(LookOver::new(&navigation, &list, &analysis, &shown));
        let names = Names::new(&context, &settings, &mapping);
        let review_copies = ReviewCopies::new(&context, &settings, &list, &mapping, &account_list);
        let editor = Editor::new(&context, &settings, &list, &mapping, &analysis);
        let text_boxes = TextBoxes::new(&settings, &analysis, &editor);
        let preview = followers.add(Preview::new(
            &context,
            &navigation,
            &settings,
            &list,
            &mapping,
            &shown,
        ));
        let preview_file = PreviewFile::new(&context, &notices, &list, &mapping);
        let corrections = followers.add(Corrections::new(
            &context, &settings, &list, &mapping, &shown, &preview,
        ));

        let numbers = followers.add(Numbers::new(
            &context,
            settings.decided(),
            &repository,
            &sessions,
            &publisher,
            &account_list,
        ));
        let news = followers.add(News::new(
            &context,
            &navigation,
            settings.decided(),
            &keys,
            &sessions,
        ));
        let catalogue = Catalogue::new(&context, &list, &mapping, &sessions, &account_list);
        let additions = Additions::new(&context, &catalogue, &mapping, &corrections, &news);
        let reports = followers.add(Reports::new(&context, &account_list, &numbers, &news));

        let outstanding = followers.add(Outstanding::new(
            &context,
            &navigation,
            &repository,
            &sessions,
            &analysis,
            &numbers,
        ));
        let reviewer = followers.add(Reviewer::new(
            &settings,
            &keys,
            &repository,
            &mapping,
            &sessions,
            &publisher,
            &outstanding,
        ));
        let large_picture = followers.add(LargePicture::new(&context, &list, &reviewer));
        let go_public = GoPublic::new(
            &context,
            settings.decided(),
            &publisher,
            &analysis,
            &account_list,
        );

        let preferences = Preferences::new(&settings, &list, &repository);
        let settings_file = SettingsFile::new(&context, &settings, &keys, &preferences);
        let backups = Backups::new(&context, &settings, &sessions, &publisher, &preferences);
        let history = History::new(&context, settings.decided());
        let leaving = Leaving::new(&context, settings.decided());
        let probes = followers.add(Probes::new(
            &context,
            &navigation,
            &settings,
            &list,
            &repository,
            &sessions,
        ));
        let self_test = SelfTest::new(&context, &probes, &sessions, &publisher);

        Self {
            context,
            navigation,
            notices,
            slots,
            settings,
            keys,
            list,
            repository,
            thumbnails,
            signing_in,
            choices,
            sessions,
            publisher,
            destinations,
            account_list,
            mapping,
            analysis,
            sorting,
            shown,
            look_over,
            editor,
            text_boxes,
            preview,
            preview_file,
            corrections,
            numbers,
            news,
            catalogue,
            additions,
            reports,
            outstanding,
            reviewer,
            large_picture,
            go_public,
            names,
            review_copies,
            preferences,
            settings_file,
            backups,
            history,
            leaving,
            followers,
            publishing: Publishing::default(),
            probes,
            self_test,
        }
    }

    /// Reads the preset and everything that was stored. `callback` is Flickr's answer to a sign-in.
    async fn restore(self: Rc<Self>, callback: Option<String>) {
        self.settings.load().await;
        if let Err(error) = audience::migrate(&self.context.platform, self.settings.decided()).await
        {
            self.notices.add(Notice::NotMigrated(error));
        }
        self.keys.load();
        self.signing_in.resume(callback);
        self.publisher.reread_ledger().await;
        self.repository.restore().await;
        self.navigation.set_ready();
    }

    async fn follow_changes(self: Rc<Self>) {
        loop {
            self.context.next_change().await;
            self.catch_up();
        }
    }

    /// Has each part notice what has changed in those that it holds, and then tells the page.
    fn catch_up(&self) {
        self.followers.catch_up();
        if self.navigation.is_ready() && self.signing_in.take_leave_to_delete() {
            self.review_deletion_again();
            self.followers.catch_up();
        }
        self.context.platform.emit(Output::Changed);
    }
}
