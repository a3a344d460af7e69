//! Draws one of all the commands that there are, with arguments that the page could give it.

use vitrine_app::Command::{self, *};
use vitrine_app::{
    Arrangement, Decision, Fetch, PhotoGroup, Preference, Replacement, RuleList, RuleSetEdit,
    RuleText, Screen, Setting, Slot, TableColumn, TextBox, View,
};
use vitrine_flickr::{Consumer, ContentType, SafetyLevel, Visibility};
use vitrine_harvest::Role;
use vitrine_journal::{Id, Value};
use vitrine_publish::decided::{NewsMark, Topic};
use vitrine_publish::{Badge, Hold, LocalTime, Pages};
use vitrine_rules::{Digest, Field, LicenceRule};

use crate::repository::ADDRESS;
use crate::tab::Visit;
use crate::world::World;

/// Makes one of the listed commands. The patterns are also the arms of a match, so that a command which is missing
/// from the list is a compile error.
macro_rules! draw {
    ($world:expr; $($pattern:pat => $command:expr,)*) => {{
        let _is_exhaustive = |command: Command| match command {
            $($pattern => {})*
        };
        let makers: &[&dyn Fn() -> Command] = &[$(&|| {
            let command = $command;
            assert!(matches!(command, $pattern), "{} draws another command", stringify!($pattern));
            command
        }),*];
        $world.one_of(makers)()
    }};
}

pub fn any_command(world: &World, visit: &Visit) -> Command {
    let (yes, at) = (world.below(2) == 0, world.below(4));
    let text = || world.one_of(&["", "2", "Quay", "<b>\"%"]).to_owned();
    let visibility = world.one_of(&[Visibility::Public, Visibility::Private, Visibility::Friends]);
    let pages = world.one_of(&[Pages::All, Pages::First]);
    let view = world.one_of(&[
        View::Listed,
        View::Ticked,
        View::LeftOut,
        View::Badge(Badge::Private),
    ]);
    let field = || {
        world.one_of(&[
            Field::TITLE,
            Field::DATE,
            Field::TAGS,
            Field::Line("Creator".into()),
        ])
    };
    let consumer = || Consumer::new("api-key-1", "api-secret-1");
    let action = || {
        visit
            .history_lines(at + 1)
            .pop()
            .and_then(|line| line.action)
    };
    let album = || (!world.flickr.borrow().albums.is_empty()).then(|| "0".into());
    let text_boxes = [
        TextBox::StandardTags,
        TextBox::StopWords,
        TextBox::Rule(0, RuleText::Album),
    ];
    let numbers = [Setting::SizeLimit, Setting::WaitingTime];
    let (no_id, no_time) = (Id::random([0; 8]), LocalTime(0));
    // A command whose argument only the page knows is taken from a control, if one is on offer.
    let offered = |otherwise: Command| {
        let mut own = controls(visit);
        own.retain(|command| std::mem::discriminant(command) == std::mem::discriminant(&otherwise));
        if own.is_empty() {
            otherwise
        } else {
            world.one_of(&own)
        }
    };
    draw! { world;
        FollowFragment(_) => FollowFragment(world.one_of(&Screen::ALL).fragment().into()),
        FollowStorage(_) => FollowStorage(yes.then(|| "vitrine.settings".into())),
        PatternsAreLoaded => PatternsAreLoaded,
        CatchUp => CatchUp,
        SaveNow => SaveNow,
        DismissNotice(_) => offered(DismissNotice(0)),
        MendStorage => MendStorage,
        GoOnWithoutLatest => GoOnWithoutLatest,
        PutAside(_) => PutAside(world.one_of(&[Slot::Settings, Slot::Keys, Slot::Budget])),
        GoOnWithoutPreset => GoOnWithoutPreset,
        Prefer(..) => Prefer(world.one_of(&[Preference::Table, Preference::Templates]), yes),

        Connect(_) => Connect(if yes { ADDRESS.into() } else { text() }),
        WantCover(_) => WantCover("quays".into()),
        ProbeConnection => ProbeConnection,
        OpenCollection(_) => OpenCollection(world.one_of(&["quays", "maps"]).into()),
        OpenSamples => OpenSamples,
        UndoOpenFiles => UndoOpenFiles,
        ChooseRole(..) => ChooseRole("title".into(), world.one_of(&[Role::Unused, Role::Title])),
        OpenValue { .. } => OpenValue { field: "column:access".into(), value: text(), is_open: yes },
        ReadAs(_) => ReadAs(text()),
        StopLoading => StopLoading,
        ChooseLanguage(_) => ChooseLanguage("de".into()),
        NameSheet(_) => NameSheet(text()),
        SheetIsWhole(_) => SheetIsWhole(yes),
        SheetIs(_) => SheetIs(yes.then(text)),
        RowsAreSame { .. } => RowsAreSame { only: (at > 1).then_some(0), are_same: yes },
        WantThumbnail(..) => WantThumbnail("https://library.test/files/original/0.jpg".into(), yes),
        WantDetails(_) => WantDetails(at),
        ShowCollections => ShowCollections,
        ShowRecords => ShowRecords,
        Refresh(_) => Refresh(world.one_of(&[Fetch::Changes, Fetch::ChangesAndDeletions, Fetch::Everything])),
        Search(_) => Search(text()),
        SearchIn(_) => SearchIn(yes.then(|| "dc:creator".into())),
        ShowView(_) => ShowView(view),
        Tick { .. } => Tick { at, is_ticked: yes, as_range: world.below(2) == 0 },
        SortBy(_) => SortBy(world.one_of(&TableColumn::ALL)),
        SelectAll => SelectAll,
        ClearSelection => ClearSelection,
        UntickUnshown => UntickUnshown,

        Preview(_) => Preview(at),
        LookAt(_) => LookAt(at),
        SelectPreviewed(_) => SelectPreviewed(yes),
        PreviewPrevious => PreviewPrevious,
        PreviewNext => PreviewNext,
        PreviewPage(_) => PreviewPage(at),
        WantPage { .. } => WantPage { number: at + 1, is_wanted: yes, as_range: at > 1 },
        WantEveryPage => WantEveryPage,
        WantFirstPage => WantFirstPage,
        ToggleView(_) => ToggleView(view),
        CheckPictures => CheckPictures,
        DownloadPreviewJson => DownloadPreviewJson,
        DownloadPreviewCsv => DownloadPreviewCsv,
        Type(..) => Type(world.one_of(&text_boxes), text()),
        EditRuleSet(..) => EditRuleSet(0, rule_edit(world)),
        ArrangeRuleSet(..) => ArrangeRuleSet(at % 2, world.one_of(&ARRANGEMENTS)),
        AddRuleSet => AddRuleSet,
        ShareRules => ShareRules,
        DiscardRules => DiscardRules,
        ChooseLicence(..) => ChooseLicence("No Copyright".into(), yes.then_some(LicenceRule::FromRights)),
        Undo => Undo,

        Correct(..) => Correct(field(), yes.then(text)),
        CorrectPage(..) => CorrectPage(field(), yes.then(text)),
        DropStrayPages => DropStrayPages,
        CorrectSelected(..) => CorrectSelected(field(), text()),
        LetStay(_) => offered(LetStay(Digest::of("Quay"))),
        DropStray(_) => offered(DropStray(field())),
        DropStrays(_) => offered(DropStrays(field())),
        Find(_) => Find(Replacement { find: "A".into(), with: text(), minds_capitals: yes }),
        ReplaceAll => ReplaceAll,
        ExportCorrections => ExportCorrections,

        SignIn { .. } => SignIn { consumer: consumer(), by_code: yes },
        TradeOldToken(_) => TradeOldToken(consumer()),
        AnswerSignIn(_) => AnswerSignIn(text()),
        SignInAgain => SignInAgain,
        CancelSignIn => CancelSignIn,
        AskForPermissionToDelete => AskForPermissionToDelete,
        KeepKeysForThisTab(_) => KeepKeysForThisTab(yes),
        SignOut => SignOut,
        ForgetKeys => ForgetKeys,

        NameAlbum(_) => NameAlbum(text()),
        ChooseAlbum(_) => ChooseAlbum(album()),
        ChooseVisibility(_) => ChooseVisibility(visibility),
        ChooseSafety(_) => ChooseSafety(world.one_of(&[SafetyLevel::Safe, SafetyLevel::Moderate])),
        ChooseContentType(_) => ChooseContentType(world.one_of(&[ContentType::Photo, ContentType::Other])),
        ChoosePages(_) => ChoosePages(pages),
        ChooseHidden(_) => ChooseHidden(yes),
        ChooseGroup(..) => ChooseGroup("1@N20".into(), yes),
        DescribeAlbum(_) => DescribeAlbum(yes.then(text)),
        ChooseCover(_) => ChooseCover(yes),
        ChooseAlbumOrder(_) => ChooseAlbumOrder(yes.then_some(vitrine_app::AlbumOrder::Title)),
        ReadAlbums => ReadAlbums,
        ReadGroups => ReadGroups,

        ReviewPublish => ReviewPublish,
        ReviewUpdate => ReviewUpdate,
        ReviewVisibility(_) => ReviewVisibility(visibility),
        ReviewDelete => ReviewDelete,
        HideWithheld => HideWithheld,
        ReviewUpdateOfAll => ReviewUpdateOfAll,
        ShowCollectionInReview(_) => ShowCollectionInReview(at),
        ReviewReplace => ReviewReplace,
        ReviewRelease(_) => ReviewRelease(at),
        ReviewUndo(_) => offered(ReviewUndo(visit.batch().and_then(|batch| batch.undo).unwrap_or_default())),
        ReviewTakedown { .. } => ReviewTakedown { photo: at.to_string().into(), deletes: yes },
        ExplainTakedown(_) => ExplainTakedown(text()),
        DownloadReceipt(_) => offered(DownloadReceipt(None)),
        ReviewUndoAdoption => ReviewUndoAdoption,
        MatchEarlierUploads => MatchEarlierUploads,
        StopMatching => StopMatching,
        Decide(_) => offered(Decide(world.one_of(&[
            Decision::Release(Hold::Hidden, yes),
            Decision::IncludeAll(PhotoGroup::NotOnFlickr, yes),
        ]))),
        CloseReview => CloseReview,
        Start => Start,

        Pause => Pause,
        Resume => Resume,
        Retry(_) => offered(Retry(None)),
        AcceptPicture(_) => offered(AcceptPicture(None)),
        SendAgain(_) => offered(SendAgain(None)),
        AskToGoPublic(_) => AskToGoPublic(yes),
        GoPublic => GoPublic,
        DownloadReport => DownloadReport,
        Reopen(_) => offered(Reopen(no_time)),
        DownloadEarlierReport(_) => offered(DownloadEarlierReport(no_time)),

        LookForNews => LookForNews,
        StopLooking => StopLooking,
        MarkNews { .. } => MarkNews { photo: "0".into(), find: text(), mark: NewsMark::Useful, is_on: yes },
        DownloadContributions => DownloadContributions,
        MarkRead { .. } => MarkRead { photo: None, is_read: yes },
        SearchNews(_) => SearchNews(text()),
        BeginAddition { .. } => BeginAddition { photo: "0".into(), find: "comment:0".into() },
        AddToRecord(..) => AddToRecord(vitrine_rules::Field::TITLE, text()),
        CancelAddition => CancelAddition,
        ReadNumbers => ReadNumbers,
        DownloadNumbers => DownloadNumbers,
        DownloadLinks => DownloadLinks,
        ReportOn { .. } => ReportOn { from: text(), to: "2027-12-31".into() },
        DownloadSpanReport => DownloadSpanReport,

        Set(..) => Set(world.one_of(&numbers), world.one_of(&["", "2000", "x"]).into()),
        ChooseFormat(_) => ChooseFormat(yes.then(|| "oai_dc".into())),
        AcceptThumbnails(_) => AcceptThumbnails(yes),
        ChooseUsualPages(_) => ChooseUsualPages(pages),
        ExportSettings => ExportSettings,
        UndoImport => UndoImport,
        UseImportedRelay => UseImportedRelay,
        ExportLedger => ExportLedger,
        DownloadBackup => DownloadBackup,
        SelfTest { .. } => SelfTest { may_upload: false },

        ReadHistory => ReadHistory,
        UndoAction(_) => UndoAction(action().unwrap_or(no_id)),
        AskToErase(_) => AskToErase(action()),
        Erase => Erase,
        ShowDisagreements => ShowDisagreements,
        Settle { .. } => offered(Settle { topic: Topic::Rules("quays".into()), value: Value::Undecided, sides: 2 }),
        KeepOverUndoings => KeepOverUndoings,
        NameAuthor(_) => NameAuthor(text()),
        ChooseTeamFolder => ChooseTeamFolder,
        AllowTeamFolder => AllowTeamFolder,
        LeaveTeamFolder => LeaveTeamFolder,
        AskToLeave(_) => AskToLeave(yes),
        Leave => Leave,
    }
}

const ARRANGEMENTS: [Arrangement; 4] = [
    Arrangement::Up,
    Arrangement::Down,
    Arrangement::Duplicate,
    Arrangement::Delete,
];

/// A change of rules that moves, renames or repeats a creator's name, or drops its line.
pub fn rule_change(world: &World, visit: &Visit) -> Command {
    let lines = visit
        .rule_set(0)
        .map(|set| set.rules.lines)
        .unwrap_or_default();
    let line = lines
        .iter()
        .position(|line| line.template.contains("creator"))
        .unwrap_or(0);
    let typed = |text_box, text: &str| Type(TextBox::Rule(0, text_box), text.into());
    match world.below(10) {
        0 => typed(
            RuleText::LineLabel(line),
            world.one_of(&["Photographer", "Made by", "Creator"]),
        ),
        1 | 2 => typed(RuleText::Title, "%dc:title%, by %dc:creator%"),
        3 => typed(RuleText::Album, "%dc:creator%"),
        4 => typed(RuleText::Line(2), "%dc:date% (%dc:creator%)"),
        5 => DiscardRules,
        6 => typed(RuleText::Line(line), "%dc:creator%, %dc:date%"),
        7 | 8 => EditRuleSet(
            0,
            RuleSetEdit::Arrange(RuleList::Lines, line, Arrangement::Delete),
        ),
        _ => EditRuleSet(
            0,
            RuleSetEdit::Arrange(RuleList::Lines, line, world.one_of(&ARRANGEMENTS)),
        ),
    }
}

fn rule_edit(world: &World) -> RuleSetEdit {
    let list = world.one_of(&[RuleList::Filters, RuleList::Lines, RuleList::Tags]);
    world.one_of(&[
        RuleSetEdit::Add(list),
        RuleSetEdit::Arrange(list, world.below(4), world.one_of(&ARRANGEMENTS)),
        RuleSetEdit::Licence(LicenceRule::FromRights),
        RuleSetEdit::SubjectsAsTags(true),
        RuleSetEdit::IdentifierTag(true),
    ])
}

/// The commands of the controls that the state offers.
pub fn controls(visit: &Visit) -> Vec<Command> {
    let findings = visit
        .review()
        .into_iter()
        .flat_map(|review| review.findings);
    let sides = visit
        .disagreement(0)
        .into_iter()
        .flat_map(|disagreement| disagreement.sides);
    let batches = (0..).map_while(|at| visit.earlier_batch(at));
    (findings.flat_map(|finding| finding.controls))
        .chain(
            visit
                .banners()
                .into_iter()
                .flat_map(|banner| banner.controls),
        )
        .chain(
            visit
                .shown_comparison()
                .into_iter()
                .flat_map(|pair| pair.answers)
                .map(|(control, _)| control),
        )
        .chain(visit.misfit_controls())
        .chain(sides.flat_map(|side| side.controls))
        .chain(
            batches
                .chain(visit.colleagues_batches())
                .flat_map(|batch| batch.controls),
        )
        .chain(
            (0..)
                .map_while(|at| visit.batch_line(at))
                .filter_map(|line| line.action),
        )
        .map(|control| control.command)
        .collect()
}
