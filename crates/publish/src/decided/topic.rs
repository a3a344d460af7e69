//! The subjects of the journal's entries. Each is named by what lasts, and every name here is stored.

use strum::{EnumString, IntoStaticStr};
use vitrine_journal::Subject;

use crate::marker::Marker;

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Topic {
    /// A key of the settings document, or a key within that.
    Setting(Vec<String>),
    /// The rule-sets of the collection with this alias.
    Rules(String),
    /// `record` is a [`super::record_key`], and `field` the key of one of its values.
    Correction {
        record: String,
        field: String,
    },
    Pages {
        record: String,
    },
    /// Whether the row that had the key `former` is the one that has the key `now`.
    SameRow {
        former: String,
        now: String,
    },
    Choice {
        collection: String,
        choice: Choice,
    },
    Sheet {
        sheet: String,
        part: SheetPart,
    },
    /// What a column of a sheet, or a label of a IIIF server, is taken for.
    Column {
        sheet: String,
        field: String,
    },
    /// Whether rows with this value, in lower case, in this column about access may be published.
    AccessValue {
        sheet: String,
        field: String,
        value: String,
    },
    /// A rights statement, by its digest, of which someone has said that it means free to use.
    Statement(String),
    /// `find` names one of the visitors' contributions to the photo with this id.
    Mark {
        account: String,
        photo: String,
        find: String,
        mark: NewsMark,
    },
    /// The account's numbers at this time, in milliseconds since 1970.
    Totals {
        account: String,
        time: u64,
    },
    Photo(Marker, PhotoTopic),
    /// Which of the account's earlier photos shows this picture, and which do not.
    Match(Marker),
    /// How this picture compared with those photos.
    Sighting(Marker),
    /// What the review copy with this code showed.
    ReviewCopy {
        collection: String,
        code: String,
    },
    /// What the batch with this id was, in a few words.
    Batch {
        account: String,
        id: String,
    },
    /// What it changed on Flickr, and what stood there before.
    Changes {
        batch: String,
    },
    /// What it took down.
    Receipt {
        batch: String,
    },
    /// Who has approved it.
    Approval {
        collection: String,
        code: String,
    },
}

/// The first part of a subject.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, EnumString, IntoStaticStr)]
pub enum Kind {
    #[strum(serialize = "setting")]
    Setting,
    #[strum(serialize = "rules")]
    Rules,
    #[strum(serialize = "correction")]
    Correction,
    #[strum(serialize = "pages")]
    Pages,
    #[strum(serialize = "same-row")]
    SameRow,
    #[strum(serialize = "choice")]
    Choice,
    #[strum(serialize = "sheet")]
    Sheet,
    #[strum(serialize = "column")]
    Column,
    #[strum(serialize = "access-value")]
    AccessValue,
    #[strum(serialize = "statement")]
    Statement,
    #[strum(serialize = "mark")]
    Mark,
    #[strum(serialize = "totals")]
    Totals,
    #[strum(serialize = "photo")]
    Photo,
    #[strum(serialize = "match")]
    Match,
    #[strum(serialize = "sighting")]
    Sighting,
    #[strum(serialize = "review-copy")]
    ReviewCopy,
    #[strum(serialize = "batch")]
    Batch,
    #[strum(serialize = "changes")]
    Changes,
    #[strum(serialize = "receipt")]
    Receipt,
    #[strum(serialize = "approval")]
    Approval,
}

/// What is chosen for a collection's batches.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Choice {
    Privacy,
    Pages,
    Safety,
    ContentType,
    HiddenFromSearch,
    AlbumDescription,
    /// The identifier of a record.
    AlbumCover,
    AlbumOrder,
    /// Albums and groups belong to an account, which is named by its id.
    Album(String),
    Groups(String),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, EnumString, IntoStaticStr)]
pub enum SheetPart {
    /// What it is known again by.
    #[strum(serialize = "looks")]
    Looks,
    #[strum(serialize = "name")]
    Name,
    #[strum(serialize = "whole")]
    Whole,
    /// Which worksheet of its file is read, or in which encoding.
    #[strum(serialize = "read-as")]
    ReadAs,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, EnumString, IntoStaticStr)]
pub enum PhotoTopic {
    /// Who may still see it, since someone has hidden it.
    #[strum(serialize = "audience")]
    Audience,
    #[strum(serialize = "deletion")]
    Deletion,
    /// It may be shown although the repository restricts it.
    #[strum(serialize = "release")]
    Release,
    #[strum(serialize = "adoption")]
    Adoption,
}

/// What the user makes of a visitor's contribution. It can be all three.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, EnumString, IntoStaticStr)]
pub enum NewsMark {
    #[strum(serialize = "useful")]
    Useful,
    #[strum(serialize = "done")]
    Done,
    #[strum(serialize = "read")]
    Read,
}

impl Kind {
    pub fn key(self) -> &'static str {
        self.into()
    }

    /// Its subjects that go on with these parts lie under this one.
    pub fn with(self, parts: &[&str]) -> Subject {
        Subject::new([self.key()].into_iter().chain(parts.iter().copied()))
    }
}

impl Topic {
    pub fn subject(&self) -> Subject {
        match self {
            Self::Setting(path) => {
                Kind::Setting.with(&Vec::from_iter(path.iter().map(String::as_str)))
            }
            Self::Rules(alias) => Kind::Rules.with(&[alias]),
            Self::Correction { record, field } => Kind::Correction.with(&[record, field]),
            Self::Pages { record } => Kind::Pages.with(&[record]),
            Self::SameRow { former, now } => Kind::SameRow.with(&[former, now]),
            Self::Choice { collection, choice } => match choice {
                Choice::Privacy => Kind::Choice.with(&[collection, "privacy"]),
                Choice::Pages => Kind::Choice.with(&[collection, "pages"]),
                Choice::Safety => Kind::Choice.with(&[collection, "safety"]),
                Choice::ContentType => Kind::Choice.with(&[collection, "content-type"]),
                Choice::HiddenFromSearch => Kind::Choice.with(&[collection, "hidden-from-search"]),
                Choice::AlbumDescription => Kind::Choice.with(&[collection, "album-description"]),
                Choice::AlbumCover => Kind::Choice.with(&[collection, "album-cover"]),
                Choice::AlbumOrder => Kind::Choice.with(&[collection, "album-order"]),
                Choice::Album(account) => Kind::Choice.with(&[collection, "album", account]),
                Choice::Groups(account) => Kind::Choice.with(&[collection, "groups", account]),
            },
            Self::Sheet { sheet, part } => Kind::Sheet.with(&[sheet, part.into()]),
            Self::Column { sheet, field } => Kind::Column.with(&[sheet, field]),
            Self::AccessValue {
                sheet,
                field,
                value,
            } => Kind::AccessValue.with(&[sheet, field, value]),
            Self::Statement(digest) => Kind::Statement.with(&[digest]),
            Self::Mark {
                account,
                photo,
                find,
                mark,
            } => Kind::Mark.with(&[account, photo, find, mark.into()]),
            // With its zeros, the time sorts as text.
            Self::Totals { account, time } => Kind::Totals.with(&[account, &format!("{time:015}")]),
            Self::ReviewCopy { collection, code } => Kind::ReviewCopy.with(&[collection, code]),
            Self::Approval { collection, code } => Kind::Approval.with(&[collection, code]),
            Self::Batch { account, id } => Kind::Batch.with(&[account, id]),
            Self::Changes { batch } => Kind::Changes.with(&[batch]),
            Self::Receipt { batch } => Kind::Receipt.with(&[batch]),
            Self::Match(marker) => Kind::Match.with(&[&marker.to_string()]),
            Self::Sighting(marker) => Kind::Sighting.with(&[&marker.to_string()]),
            Self::Photo(marker, topic) => Kind::Photo.with(&[&marker.to_string(), topic.into()]),
        }
    }

    /// `None` for a subject that this release does not know.
    pub fn of(subject: &Subject) -> Option<Self> {
        let mut parts = subject.parts().map(String::from);
        let kind = parts.next()?.parse().ok()?;
        let mut next = || parts.next();
        let topic = match kind {
            Kind::Setting => Self::Setting([next()?].into_iter().chain(next()).collect()),
            Kind::Rules => Self::Rules(next()?),
            Kind::Correction => Self::Correction {
                record: next()?,
                field: next()?,
            },
            Kind::Pages => Self::Pages { record: next()? },
            Kind::SameRow => Self::SameRow {
                former: next()?,
                now: next()?,
            },
            Kind::Choice => Self::Choice {
                collection: next()?,
                choice: match next()?.as_str() {
                    "privacy" => Choice::Privacy,
                    "pages" => Choice::Pages,
                    "safety" => Choice::Safety,
                    "content-type" => Choice::ContentType,
                    "hidden-from-search" => Choice::HiddenFromSearch,
                    "album-description" => Choice::AlbumDescription,
                    "album-cover" => Choice::AlbumCover,
                    "album-order" => Choice::AlbumOrder,
                    "album" => Choice::Album(next()?),
                    "groups" => Choice::Groups(next()?),
                    _ => return None,
                },
            },
            Kind::Sheet => Self::Sheet {
                sheet: next()?,
                part: next()?.parse().ok()?,
            },
            Kind::Column => Self::Column {
                sheet: next()?,
                field: next()?,
            },
            Kind::AccessValue => Self::AccessValue {
                sheet: next()?,
                field: next()?,
                value: next()?,
            },
            Kind::Statement => Self::Statement(next()?),
            Kind::Mark => Self::Mark {
                account: next()?,
                photo: next()?,
                find: next()?,
                mark: next()?.parse().ok()?,
            },
            Kind::Totals => Self::Totals {
                account: next()?,
                time: next()?.parse().ok()?,
            },
            Kind::ReviewCopy => Self::ReviewCopy {
                collection: next()?,
                code: next()?,
            },
            Kind::Batch => Self::Batch {
                account: next()?,
                id: next()?,
            },
            Kind::Changes => Self::Changes { batch: next()? },
            Kind::Receipt => Self::Receipt { batch: next()? },
            Kind::Approval => Self::Approval {
                collection: next()?,
                code: next()?,
            },
            Kind::Match => Self::Match(next()?.try_into().ok()?),
            Kind::Sighting => Self::Sighting(next()?.try_into().ok()?),
            Kind::Photo => Self::Photo(next()?.try_into().ok()?, next()?.parse().ok()?),
        };
        next().is_none().then_some(topic)
    }
}
