//! Hands each command to the part that carries it out.

use vitrine_flickr::Permission;
use vitrine_publish::{Options, Purpose};

use super::App;
use crate::command::{Command, Screen, Slot};
use crate::list::Origin;
use crate::platform::Platform;
use crate::publish::RunRequest;

impl<P: Platform> App<P> {
    pub(super) fn handle(&self, command: Command) {
        match command {
            Command::FollowFragment(fragment) => self.follow_fragment(&fragment),
            Command::FollowStorage(key) => self.follow_storage(key.as_deref()),
            Command::PatternsAreLoaded => self.settings.show(self.settings.get()),
            Command::DismissNotice(text) => self.notices.dismiss(|notice| notice.text == text),
            Command::PutAside(slot) => self.slots.put_aside(slot),
            Command::GoOnWithoutPreset => {
                self.settings.go_on_without_preset();
                self.publisher.forget_outcome();
                self.publisher.reread_ledger_soon();
            }
            Command::Prefer(preference, is_on) => self.navigation.prefer(preference, is_on),

            Command::Connect(address) => self.repository.connect_to(address),
            Command::WantCover(alias) => self.repository.want_cover(alias),
            Command::ProbeConnection => self.probes.probe_connection(),
            Command::OpenCollection(alias) => self.repository.open_collection(&alias),
            Command::OpenSamples => self.list.open(Origin::Samples),
            Command::UndoOpenFiles => self.list.undo_files(),
            Command::ChooseRole(field, role) => self.list.choose_role(field, role),
            Command::ChooseLanguage(language) => self.list.choose_language(&language),
            Command::NameSheet(name) => self.list.describe_table(|open| open.name = name),
            Command::SheetIsWhole(is_whole) => {
                self.list.describe_table(|open| open.is_whole = is_whole)
            }
            Command::WantThumbnail(url, true) => self.thumbnails.want(url),
            Command::WantThumbnail(url, false) => self.thumbnails.forget(&url),
            Command::WantDetails(at) => {
                if let Some(position) = self.shown.positions().get(at) {
                    self.list.want_details(*position);
                }
            }
            Command::ShowCollections => self.repository.show_collections(),
            Command::ShowRecords => self.navigation.show_records(),
            Command::Refresh(fetch) => {
                self.list.refresh(fetch);
                self.account_list.read();
            }
            Command::Search(query) => self.shown.search(query),
            Command::ShowView(view) => self.shown.show_view(view),
            Command::Tick {
                at,
                is_ticked,
                as_range,
            } => self.shown.tick(at, is_ticked, as_range),
            Command::SortBy(column) => self.sorting.sort_by(column),
            Command::UntickUnshown => self.shown.untick_unshown(),
            Command::SelectAll => self.shown.select_all(),
            Command::ClearSelection => self.list.untick_all(),

            Command::Preview(at) => self.shown.preview(at),
            Command::PreviewPrevious => self.preview.step_to(self.preview.previous()),
            Command::PreviewNext => self.preview.step_to(self.preview.next()),
            Command::PreviewPage(at) => self.preview.show_page(at),
            Command::WantPage { number, is_wanted } => self.preview.want_page(number, is_wanted),
            Command::WantEveryPage => self.preview.want_pages(|_| true),
            Command::WantFirstPage => self.preview.want_pages(|number| number == 1),
            Command::ToggleView(view) => self.shown.toggle_view(view),
            Command::CheckPictures => self.mapping.check_pictures(),
            Command::DownloadPreviewJson => self.preview_file.download_json(),
            Command::DownloadPreviewCsv => self.preview_file.download_csv(),
            Command::Type(text_box, text) => self.text_boxes.type_into(text_box, text),
            Command::EditRuleSet(at, edit) => self.editor.apply(at, edit),
            Command::ArrangeRuleSet(at, arrangement) => {
                self.editor.arrange_rule_set(at, arrangement)
            }
            Command::AddRuleSet => self.editor.add_rule_set(),
            Command::ShareRules => self.editor.share(),
            Command::DiscardRules => self.editor.discard(),
            Command::Undo => self.settings.undo(),

            Command::Correct(field, text) => self.corrections.correct(field, text.as_deref()),
            Command::CorrectSelected(field, text) => self.corrections.correct_selected(field, text),
            Command::Find(replacement) => self.corrections.find(replacement),
            Command::ReplaceAll => self.corrections.replace_all(),
            Command::ExportCorrections => self.corrections.export(),

            Command::SignIn { consumer, by_code } => {
                self.signing_in.set_consumer(&consumer);
                self.signing_in.begin(Permission::Write, by_code);
            }
            Command::TradeOldToken(consumer) => {
                self.signing_in.set_consumer(&consumer);
                self.signing_in.trade_old_token();
            }
            Command::AnswerSignIn(text) => self.signing_in.answer(text),
            Command::CancelSignIn => self.signing_in.cancel(),
            Command::AskForPermissionToDelete => self.signing_in.begin(Permission::Delete, false),
            Command::KeepKeysForThisTab(only) => self.keys.edit(|keys| keys.this_tab_only = only),
            Command::SignOut => self.keys.edit(|keys| keys.account = None),
            Command::ForgetKeys => {
                self.signing_in.cancel();
                self.keys.forget();
            }

            Command::NameAlbum(title) => self.choices.name_album(title),
            Command::ChooseAlbum(album) => self.choices.choose_album(album),
            Command::ChooseVisibility(visibility) => {
                self.choices.edit(|options| options.visibility = visibility)
            }
            Command::ChooseSafety(safety) => self.choices.edit(|options| options.safety = safety),
            Command::ChooseContentType(kind) => {
                self.choices.edit(|options| options.content_type = kind)
            }
            Command::ChooseHidden(hidden) => self.choices.edit(|options| options.hidden = hidden),
            Command::ChooseGroup(group, is_chosen) => self.choices.choose_group(group, is_chosen),
            Command::ChoosePages(pages) => self.settings.edit(|settings| settings.pages = pages),
            Command::ReadAlbums => self.destinations.read_albums(),
            Command::ReadGroups => self.destinations.read_groups(),

            Command::ReviewPublish => self.open_review(Purpose::Publish, self.choices.options()),
            Command::ReviewUpdate => self.open_review(Purpose::Update, self.choices.options()),
            Command::TakeDown if self.keys.get().permission != Some(Permission::Delete) => {
                self.go_to(Screen::Publish);
                self.signing_in.begin(Permission::Delete, false);
            }
            Command::ReviewDelete | Command::TakeDown => {
                self.open_review(Purpose::Delete, self.choices.options())
            }
            Command::ReviewUndoAdoption => {
                self.open_review(Purpose::Disown, self.choices.options())
            }
            Command::ReviewVisibility(visibility) => {
                let options = Options {
                    visibility,
                    ..self.choices.options()
                };
                self.open_review(Purpose::Visibility, options);
            }
            Command::Decide(decision) => self.reviewer.decide(decision),
            Command::CloseReview => self.reviewer.close(),
            Command::Start => self.reviewer.start(),

            Command::Pause => self.publisher.pause(),
            Command::Resume => self.publisher.start(RunRequest::Resume),
            Command::Retry(only) => self.publisher.start(RunRequest::Retry(only)),
            Command::SendAgain(only) => self.publisher.start(RunRequest::SendAgain(only)),
            Command::AskToGoPublic(is_asking) => self.go_public.ask(is_asking),
            Command::GoPublic => self.go_public.confirm(),
            Command::DownloadReport => self.publisher.download_report(None),
            Command::Reopen(started) => {
                self.go_to(Screen::Publish);
                self.publisher.reopen_soon(started);
            }
            Command::DownloadEarlierReport(started) => {
                self.publisher.download_report(Some(started))
            }

            Command::LookForNews => {
                self.news.look();
                self.account_list.read();
            }
            Command::StopLooking => self.news.stop(),
            Command::MarkNews { photo, find, mark } => self.news.mark(&photo, &find, mark),
            Command::DownloadContributions => self.news.download(),
            Command::DownloadNumbers => self.numbers.download(),

            Command::Set(setting, text) => self.preferences.set(setting, &text),
            Command::ChooseFormat(prefix) => self.preferences.choose_format(prefix),
            Command::AcceptThumbnails(accepts) => self.preferences.accept_thumbnails(accepts),
            Command::ExportSettings => self.settings_file.export(),
            Command::UndoImport => self.settings_file.undo(),
            Command::UseImportedRelay => self.settings_file.use_offered_relay(),
            Command::ExportLedger => self.ledger_file.export(None),
            Command::DownloadBackup => self.ledger_file.export(Some(self.settings.get().export())),
            Command::SelfTest { may_upload } => self.self_test.start(may_upload),
        }
    }

    fn go_to(&self, screen: Screen) {
        let before = self.navigation.screen();
        if before != screen {
            self.navigation.show(screen);
            self.leave(before);
        }
    }

    pub(super) fn open_review(&self, purpose: Purpose, options: Options) {
        self.go_to(Screen::Publish);
        self.go_public.ask(false);
        self.reviewer.open(purpose, options);
    }

    fn follow_fragment(&self, fragment: &str) {
        let before = self.navigation.screen();
        self.navigation.follow_fragment(fragment);
        if self.navigation.screen() == before {
            return;
        }
        self.leave(before);
        // Another tab may have published meanwhile.
        if self.navigation.shows(Screen::Publish) && !self.publisher.is_running() {
            self.publisher.reread_ledger_soon();
        }
    }

    /// Ends the work, and forgets the messages, that belong to one visit to a screen.
    fn leave(&self, screen: Screen) {
        self.corrections.leave_screen();
        match screen {
            Screen::OnFlickr => {}
            Screen::Collections => {
                self.list.forget_file_error();
                self.probes.cancel();
            }
            Screen::Rules => {
                self.mapping.cancel_picture_check();
                self.preview_file.cancel();
            }
            // The rules or the ticks may change on any other screen.
            Screen::Publish => {
                self.reviewer.close();
                self.go_public.ask(false);
            }
            Screen::Settings => {
                self.preferences.forget_refusals();
                self.settings_file.forget_outcome();
                self.ledger_file.forget_outcome();
                self.self_test.forget_results();
            }
        }
    }

    fn follow_storage(&self, key: Option<&str>) {
        // Start-up reads everything once the preset has come, and nothing can be understood before that.
        if !self.settings.is_loaded() {
            return;
        }
        let concerns = |slot: Slot| key.is_none_or(|key| key == slot.key());
        if concerns(Slot::Settings) {
            self.settings.reread();
            // It was made by rules that are no longer in force.
            self.reviewer.close();
        }
        if concerns(Slot::Keys) {
            self.keys.reread();
        }
    }
}
