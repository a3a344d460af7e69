//! The default rule-set, and where the common formats keep each kind of value.

use crate::{LicenceRule, Line, RuleSet};

pub(crate) const TITLE: &str =
    "item:title|dc:title|dcterms:title|mods:titleInfo/title|xoai:dc/title|marc:245/a";
pub(crate) const CREATOR: &str = "item:creator|dc:creator|dcterms:creator|mods:name/namePart|xoai:dc/creator|xoai:dc/contributor/author|marc:100/a|marc:110/a";
const DATE: &str = "item:date|dcterms:created+dc:date+dcterms:date+dcterms:issued|mods:originInfo/dateCreated+mods:originInfo/dateIssued|xoai:dc/date+xoai:dc/date/created+xoai:dc/date/issued|marc:260/c+marc:264/c";
const DESCRIPTION: &str = "item:description|dc:description+dcterms:description+dcterms:abstract|mods:abstract|mods:note|xoai:dc/description+xoai:dc/description/abstract|marc:520/a";
pub(crate) const SUBJECT: &str = "item:subject|dc:subject|dcterms:subject|mods:subject/topic|xoai:dc/subject+xoai:dc/subject/lcsh|marc:650/a";
pub(crate) const RIGHTS: &str = "item:rights|dc:rights+dcterms:rights+dcterms:license+dcterms:accessRights+dcterms:rightsHolder+edm:rights|mods:accessCondition|xoai:dc/rights+xoai:dc/rights/uri|marc:540/a+marc:540/u";
pub(crate) const LINK: &str = "item:link|edm:isShownAt|dc:identifier.uri|dc:identifier.link|dc:identifier.url|dc:identifier|dcterms:identifier|mods:location/url|mods:identifier|xoai:dc/identifier/uri|marc:856/u";
pub(crate) const PLACE_NAME: &str = "dcterms:spatial+dc:coverage+dcterms:coverage|mods:subject/geographic|xoai:dc/coverage/spatial|marc:651/a";
const PLACE: &str = "dc:coverage+dcterms:spatial+dcterms:coverage|mods:subject/cartographics/coordinates|xoai:dc/coverage/spatial";

impl RuleSet {
    /// The rule-set of a collection that has no rules.
    pub fn standard() -> Self {
        Self::standard_for(&|_| true)
    }

    /// The placeholder for the address of the item's page.
    pub fn item_page_for(has_field: &dyn Fn(&str) -> bool) -> String {
        format!("%{},link%", narrow(LINK, has_field))
    }

    /// The default rule-set naming only the fields that a collection has: easier to read and edit.
    pub fn standard_for(has_field: &dyn Fn(&str) -> bool) -> Self {
        let placeholder = |fields, choice| format!("%{}{choice}%", narrow(fields, has_field));
        let date = placeholder(DATE, ",earliest");
        let link = Self::item_page_for(has_field);
        let title = placeholder(TITLE, ",plain");
        Self {
            lines: vec![
                Line::new("Title", &title),
                Line::new("Creator", placeholder(CREATOR, ",terms")),
                Line::new("Date", &date),
                Line::new("Description", placeholder(DESCRIPTION, ",prose")),
                Line::new("Subjects", placeholder(SUBJECT, ",terms")),
                Line::new("Rights", placeholder(RIGHTS, ",rights")),
                Line::new("Link", format!("<a href=\"{link}\">{link}</a>")),
            ],
            title,
            date,
            subjects_as_tags: true,
            split_subjects: true,
            geo: placeholder(PLACE, ",place"),
            licence: LicenceRule::FromRights,
            ..Self::default()
        }
    }
}

fn narrow(fields: &str, has_field: &dyn Fn(&str) -> bool) -> String {
    let mut kept = String::new();
    for group in fields.split('|') {
        let mut separator = '|';
        for name in group.split('+').filter(|name| has_field(name)) {
            if !kept.is_empty() {
                kept.push(separator);
            }
            kept.push_str(name);
            separator = '+';
        }
    }
    if kept.is_empty() {
        kept.extend(
            fields
                .split(['|', '+'])
                .find(|name| name.starts_with("dc:") && !name.contains('.')),
        );
    }
    kept
}
