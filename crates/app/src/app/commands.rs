//! Hands each command to the part that carries it out.

use vitrine_flickr::Permission;
use vitrine_publish::decided::Choice;

use super::App;
use crate::audience::Addition;
use crate::command::{Command, Screen, Section, Slot};
use crate::list::{Origin, TICKS_NEWS_KEY};
use crate::platform::{FocusTarget, Platform};
use crate::publish::{Depth, RUN_NEWS_KEY};
use crate::setup::{LEAVING_KEY, Transfer};
use crate::stored::{Decided, NEWS_KEY, Notice};
use crate::wording::news::credited;

impl<P: Platform> App<P> {
    pub(super) fn handle(&self, command: Command) {
        let decided = self.settings.decided();
        match command {
            Command::FollowFragment(fragment) => self.follow_fragment(&fragment),
            Command::FollowStorage(key) => self.follow_storage(key.as_deref()),
            Command::PatternsAreLoaded => {
                self.settings.touch();
                // Until now each pattern has counted as a mistake.
                if self.reviewer.is_open() {
                    self.hand_to_publishing(Command::PatternsAreLoaded);
                }
            }
            Command::CatchUp if self.settings.is_loaded() => decided.catch_up_soon(),
            Command::CatchUp => {}
            Command::SaveNow => {
                decided.save_soon();
                self.context.spawn(self.list.store_ticks());
            }
            Command::DismissNotice(number) => self.notices.dismiss(|other, _| other == number),
            Command::MendStorage => self.with_journal(async |decided| decided.mend_storage().await),
            Command::GoOnWithoutLatest => {
                decided.accept_gaps();
                self.publisher.forget_error();
            }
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
            Command::OpenValue {
                field,
                value,
                is_open,
            } => self.list.open_value(field, value, is_open),
            Command::ChooseLanguage(language) => self.list.choose_language(&language),
            Command::ReadAs(name) => self.list.choose_reading(name),
            Command::NameSheet(name) => self.list.name_sheet(&name),
            Command::SheetIsWhole(is_whole) => self.list.say_sheet_is_whole(is_whole),
            Command::SheetIs(which) => self.list.say_which_sheet(which),
            Command::RowsAreSame { only, are_same } => self.list.say_rows_are_same(only, are_same),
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
                self.account_list.read(Depth::Changes);
            }
            Command::StopLoading if self.repository.stop_connecting() => {}
            Command::StopLoading => self.list.stop_loading(),
            Command::Search(query) => self.shown.search(query),
            Command::SearchIn(field) => self.shown.finder().set_field(field),
            Command::ShowView(view) => self.shown.show_view(view),
            Command::Tick {
                at,
                is_ticked,
                as_range,
            } => self.shown.tick(at, is_ticked, as_range),
            Command::SortBy(column) => self.list.sort_by(column),
            Command::UntickUnshown => self.shown.untick_unshown(),
            Command::SelectAll => self.shown.select_all(),
            Command::ClearSelection => self.list.untick_all(),

            Command::Preview(at) => {
                self.shown.preview(at);
                self.look_over.begin_at_previewed();
            }
            Command::LookAt(place) => self.look_over.go_to(place),
            Command::SelectPreviewed(is_ticked) => self.look_over.tick(is_ticked),
            Command::PreviewPrevious => self.preview.step_to(self.preview.previous()),
            Command::PreviewNext => self.preview.step_to(self.preview.next()),
            Command::PreviewPage(at) => self.preview.show_page(at),
            Command::WantPage {
                number,
                is_wanted,
                as_range,
            } => self.preview.want_page(number, is_wanted, as_range),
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

            Command::Undo => _ = decided.latest().map(|action| decided.undo(action)),

            Command::Correct(field, text) => {
                self.corrections.correct(field, text.as_deref(), false)
            }
            Command::CorrectPage(field, text) => {
                self.corrections.correct(field, text.as_deref(), true)
            }
            Command::DropStrayPages => self.corrections.drop_stray_pages(),
            Command::CorrectSelected(field, text) => self.corrections.correct_selected(field, text),
            Command::LetStay(text) => self.corrections.let_stay(text),
            Command::DropStray(line) => self.corrections.drop_stray(&line),
            Command::DropStrays(line) => self.corrections.drop_strays(line),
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
            Command::SignInAgain => self.signing_in.begin(Permission::Write, false),
            Command::CancelSignIn => self.signing_in.cancel(),
            Command::AskForPermissionToDelete => self.ask_for_permission_to_delete(),
            Command::KeepKeysForThisTab(only) => self.keys.edit(|keys| keys.this_tab_only = only),
            Command::SignOut => self.keys.edit(|keys| keys.account = None),
            Command::ForgetKeys => {
                self.signing_in.cancel();
                self.keys.forget();
            }

            Command::NameAlbum(title) => self.choices.name_album(title),
            Command::ChooseAlbum(album) => self.choices.choose_album(album),
            Command::ChooseVisibility(visibility) => {
                self.choices.choose(Choice::Privacy, &visibility)
            }
            Command::ChooseSafety(safety) => self.choices.choose(Choice::Safety, &safety),
            Command::ChooseContentType(kind) => self.choices.choose(Choice::ContentType, &kind),
            Command::ChooseHidden(hidden) => self.choices.choose(Choice::HiddenFromSearch, &hidden),
            Command::ChooseGroup(group, is_chosen) => self.choices.choose_group(group, is_chosen),
            Command::ChoosePages(pages) => self.choices.choose(Choice::Pages, &pages),
            Command::DescribeAlbum(text) => self.choices.describe_album(text),
            Command::ChooseCover(is_chosen) => self.choices.choose_cover(is_chosen),
            Command::ChooseAlbumOrder(order) => self.choices.choose(Choice::AlbumOrder, &order),
            Command::ReadAlbums => self.destinations.read_albums(),
            Command::ReadGroups => self.destinations.read_groups(),

            command @ (Command::ReviewPublish
            | Command::ReviewUpdate
            | Command::ReviewUpdateOfAll
            | Command::ShowCollectionInReview(_)
            | Command::ReviewDelete
            | Command::ReviewUndoAdoption
            | Command::ReviewVisibility(_)
            | Command::ReviewReplace
            | Command::ReviewRelease(_)
            | Command::ReviewUndo(_)
            | Command::ReviewTakedown { .. }
            | Command::ExplainTakedown(_)
            | Command::HideWithheld
            | Command::MatchEarlierUploads
            | Command::StopMatching
            | Command::Decide(_)
            | Command::ChooseLicence(..)
            | Command::Start
            | Command::Resume
            | Command::Retry(_)
            | Command::AcceptPicture(_)
            | Command::SendAgain(_)
            | Command::GoPublic
            | Command::DownloadReceipt(_)
            | Command::SelfTest { .. }) => self.hand_to_publishing(command),
            Command::CloseReview => self.reviewer.close(),
            Command::Pause => self.publisher.pause(),
            Command::AskToGoPublic(is_asking) => self.go_public.ask(is_asking),
            Command::DownloadReport => self.download_report(None),
            Command::Reopen(started) => {
                self.go_to(Screen::Publish);
                self.publisher.reopen_soon(started);
            }
            Command::DownloadEarlierReport(started) => self.download_report(Some(started)),

            Command::LookForNews => {
                self.navigation.show_section(Section::Inbox);
                self.news.look();
                self.account_list.read(Depth::Changes);
            }
            Command::StopLooking => self.news.stop(),
            Command::MarkNews {
                photo,
                find,
                mark,
                is_on,
            } => self.news.mark(&photo, &find, mark, is_on),
            Command::MarkRead { photo, is_read } => self.news.mark_read(photo.as_deref(), is_read),
            Command::SearchNews(query) => self.news.search(query),
            Command::BeginAddition { photo, find } => self.additions.begin(photo, find),
            Command::AddToRecord(field, text) => self.add_to_record(field, &text),
            Command::CancelAddition => self.additions.cancel(),
            Command::DownloadContributions => self.download_contributions(),
            Command::ReadNumbers => self.account_list.read(Depth::Everything),
            Command::DownloadLinks => self.download_links(),
            Command::ReportOn { from, to } => self.reports.make(&from, &to),
            Command::DownloadSpanReport => self.download_span_report(),
            Command::DownloadNumbers => self.download_numbers(),

            Command::Set(setting, text) => self.preferences.set(setting, &text),
            Command::ChooseFormat(prefix) => self.preferences.choose_format(prefix),
            Command::AcceptThumbnails(accepts) => self.preferences.accept_thumbnails(accepts),
            Command::ChooseUsualPages(pages) => {
                self.settings.edit(|settings| settings.pages = pages)
            }
            Command::ExportSettings => self.settings_file.export(),
            Command::UndoImport => self.settings_file.undo(),
            Command::UseImportedRelay => self
                .offered_relay()
                .iter()
                .for_each(|relay| self.preferences.use_relay(relay)),
            Command::ExportLedger => self.backups.export_ledger(),
            Command::DownloadBackup => self.backups.download(),

            Command::ReadHistory => self.history.read(),
            Command::UndoAction(action) => self.history.undo(action),
            Command::AskToErase(action) => self.history.ask_to_erase(action),
            Command::Erase => self.history.erase(),
            Command::ShowDisagreements => {
                self.go_to(Screen::Settings);
                self.context.focus(FocusTarget::Disagreements);
            }
            Command::Settle {
                topic,
                value,
                sides,
            } => decided.settle(&topic, &value, sides),
            Command::KeepOverUndoings => decided.keep_over_undoings(),
            Command::NameAuthor(name) if decided.set_author(&name) => {}
            Command::NameAuthor(_) => self.notices.add(Notice::AuthorUnsaved),
            Command::ChooseTeamFolder => {
                self.with_journal(async |decided| decided.choose_team_folder().await)
            }
            Command::AllowTeamFolder => {
                self.with_journal(async |decided| decided.allow_team_folder().await)
            }
            Command::LeaveTeamFolder => {
                self.with_journal(async |decided| decided.leave_team_folder().await)
            }
            Command::AskToLeave(is_asking) => {
                self.go_to(Screen::Settings);
                self.leaving.ask(is_asking);
            }
            Command::Leave => self.leaving.confirm(),
        }
    }

    fn add_to_record(&self, field: vitrine_rules::Field, text: &str) {
        if let Some(Addition { contribution, .. }) = self.additions.open().as_deref() {
            self.additions.add(field, &credited(text, contribution));
        }
    }

    fn with_journal(&self, work: impl AsyncFnOnce(&Decided<P>) + 'static) {
        let decided = self.settings.decided().clone();
        self.context.spawn(async move { work(&decided).await });
    }

    /// The relay that an imported file or a backup names, until the user has agreed to it.
    pub(crate) fn offered_relay(&self) -> Option<String> {
        let of_backup = match self.backups.transfer() {
            Transfer::Restored(restored) => restored.relay,
            _ => None,
        };
        let of_settings = self
            .settings_file
            .outcome()
            .and_then(|outcome| outcome.ok()?.import.relay.clone());
        of_settings
            .or(of_backup)
            .filter(|relay| *relay != self.settings.get().relay)
    }

    pub(super) fn go_to(&self, screen: Screen) {
        let before = self.navigation.screen();
        if before != screen {
            self.navigation.show(screen);
            self.leave(before);
        }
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
            Screen::OnFlickr => {
                self.additions.cancel();
                self.catalogue.forget();
                self.reports.forget();
                self.history.forget_outcome();
            }
            Screen::Collections => {
                self.list.forget_file_error();
                self.probes.cancel();
            }
            Screen::LookOver => {}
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
                self.backups.forget_outcome();
                self.history.forget_outcome();
                self.leaving.ask(false);
                self.self_test.forget_results();
            }
        }
    }

    fn follow_storage(&self, key: Option<&str>) {
        if key == Some(LEAVING_KEY) {
            return self.leaving.follow_other_tab();
        }
        // Start-up reads everything once the preset has come, and nothing can be understood before that.
        if !self.settings.is_loaded() {
            return;
        }
        let concerns = |own: &str| key.is_none_or(|key| key == own);
        if concerns(Slot::Settings.key()) {
            self.settings.reread();
        }
        if concerns(Slot::Keys.key()) {
            self.keys.reread();
        }
        if concerns(NEWS_KEY) {
            self.settings.decided().reread_soon();
        }
        if key == Some(TICKS_NEWS_KEY) {
            self.list.reread_ticks();
        }
        // A batch that seems paused here may have been finished there.
        if key == Some(RUN_NEWS_KEY)
            && !self.publisher.is_running()
            && !self.publisher.status().is_over()
        {
            self.go_public.ask(false);
            self.publisher.reread_ledger_soon();
        }
    }
}
