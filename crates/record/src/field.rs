//! The names of the fields that Vitrine adds to a record. Cached records and users' templates hold these names.

// What the item is, whatever pieces its format keeps that in.
pub const TITLE: &str = "item:title";
pub const CREATOR: &str = "item:creator";
pub const DATE: &str = "item:date";
pub const DESCRIPTION: &str = "item:description";
pub const SUBJECT: &str = "item:subject";
pub const RIGHTS: &str = "item:rights";
pub const LINK: &str = "item:link";
/// The address of a file that the record gives as the item itself, one for each page.
pub const PICTURE: &str = "item:picture";
/// The address of a copy that may be smaller than the best on offer.
pub const COPY: &str = "item:copy";
pub const THUMBNAIL: &str = "item:thumbnail";
pub const MANIFEST: &str = "item:manifest";

/// A year or a day that is there for sorting, beside a date in the cataloguer's words.
pub const SORTING_DATE: &str = "item:sorting-date";
/// What a row gives as its coordinates, whether or not that can be read.
pub const COORDINATES: &str = "item:coordinates";
/// A cell that is filled and was left out: its column's label, a line feed, and its text.
pub const UNREAD: &str = "item:unread";

/// The address of a file that a record's `<about>` names.
pub const ABOUT_FILE: &str = "about:file";

/// Begins the names of the fields that are for the program, and are not shown.
pub const OWN: &str = "vitrine:";
pub(crate) const SITE: &str = "vitrine:site";
pub(crate) const KEY: &str = "vitrine:key";
/// One [`ListedPicture`](crate::ListedPicture) as JSON.
pub(crate) const LISTED_PICTURE: &str = "vitrine:picture";
/// [`RESTRICTED`] or [`OPEN`], where the source says.
pub const ACCESS: &str = "vitrine:access";
pub const RESTRICTED: &str = "restricted";
pub const OPEN: &str = "open";
/// A value that is not known to mean that the row is open: its column's field, a line feed, and the value.
pub const CLOSED_BY: &str = "vitrine:closed-by";
/// The identifier by which format 1 listed a row, and which its exports have, if that is another.
pub const FORMER_IDENTIFIER: &str = "vitrine:former-identifier";
/// Why the record must not be published as it is.
pub const FAULT: &str = "vitrine:fault";
/// The first field of a record of which only the title has come so far.
pub const OUTLINE: &str = "vitrine:outline";

/// Whether a field of this name holds addresses of the item itself: `dc:identifier`, `identifier.link` and the like.
pub fn is_link(name: &str) -> bool {
    let local = name.split_once(':').map_or(name, |(_, local)| local);
    matches!(
        local.split('.').next(),
        Some("identifier" | "hasFormat" | "thumbnail" | "link")
    )
}
/// What format 1 kept a row's corrections under, if it did not find the column of its pictures.
pub const FORMER_KEY: &str = "vitrine:former-key";
/// What MARC's field 506 or a MODS "restriction on access" says.
pub const ACCESS_TERMS: &str = "item:access";
