//! Works out which item a record describes, in terms that do not depend on the route it came by.

use crate::address::{Address, Scheme, is_alias, site_name};
use crate::field;
use crate::record::{Fields, Record};

/// What makes a picture the same picture next year. Markers on Flickr are made from this, so the
/// way that it is derived can never change.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Identity {
    /// The site's host name, or nothing if the record names none.
    pub site: String,
    /// `alias/pointer` in lower case for CONTENTdm; otherwise the site's own part of the identifier.
    pub key: String,
}

impl Identity {
    /// The part of a key before its first `/`, for an item that only a row of a sheet describes.
    pub const ROWS: &str = "row:";

    pub fn of(record: &Record) -> Self {
        let mut first = record.fields();
        if let (Some((field::SITE, site)), Some((field::KEY, key))) = (first.next(), first.next()) {
            return Self {
                site: site.to_owned(),
                key: key.to_owned(),
            };
        }
        let page = item_page(record);
        let (host, local) = split_identifier(record.identifier());
        let named_by_contentdm = host.and(alias_and_pointer(local));
        let linked = page.as_ref().and_then(linked_item);
        let page_host = page.as_ref().map(|page| page.host.as_str());
        // An aggregator names records in its own way, but keeps the link to the item.
        let (host, key) = match (named_by_contentdm, linked) {
            (Some((alias, pointer)), _) => (host, item_key(alias, pointer)),
            (None, Some((alias, pointer))) => (page_host, item_key(&alias, pointer)),
            (None, None) => (host.or(page_host), local.to_owned()),
        };
        Self {
            site: host.and_then(site_name).unwrap_or_default(),
            key,
        }
    }

    /// The fields with which a record must begin to have this identity.
    pub fn to_fields(&self) -> Fields {
        vec![
            (field::SITE.into(), self.site.clone()),
            (field::KEY.into(), self.key.clone()),
        ]
    }
}

/// An item of a CONTENTdm site.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Item {
    pub alias: String,
    pub pointer: u64,
    /// The root of the site that the record links to.
    pub linked_root: Option<String>,
    /// Whether CONTENTdm itself named the record, rather than an aggregator.
    pub named_by_contentdm: bool,
}

impl Item {
    /// DSpace's identifiers look the same as CONTENTdm's, so a record that links to some other
    /// kind of page counts only if its site is known to be CONTENTdm.
    pub fn of(record: &Record, from_contentdm: bool) -> Option<Self> {
        let page = item_page(record);
        let leads_to_item = |page: &Address| linked_item(page).is_some();
        // Other formats keep the link elsewhere, and an aggregator may give only CONTENTdm's thumbnail.
        let elsewhere = || {
            record
                .links()
                .chain(record.values(field::THUMBNAIL))
                .filter_map(Address::of_link)
                .find(leads_to_item)
        };
        let page = if page.as_ref().is_some_and(leads_to_item) {
            page
        } else {
            elsewhere().or(page)
        };
        let linked = page.as_ref().and_then(linked_item);
        let (host, local) = split_identifier(record.identifier());
        let named_by_contentdm = host.and(alias_and_pointer(local)).filter(|(alias, _)| {
            from_contentdm || linked.is_some() || page.is_none() && may_be_contentdms(record, alias)
        });
        let linked_root = page.filter(|_| linked.is_some()).map(|page| {
            format!(
                "{}://{}{}",
                page.scheme.unwrap_or(Scheme::Https),
                page.host,
                page.roots()[0]
            )
        });
        let (alias, pointer) = named_by_contentdm
            .map(|(alias, pointer)| (alias.to_owned(), pointer))
            .or(linked)?;
        Some(Self {
            alias,
            pointer,
            linked_root,
            named_by_contentdm: named_by_contentdm.is_some(),
        })
    }
}

/// CONTENTdm gives only Dublin Core, and a handle's prefix such as `10673` or `20.500.1` is no collection's alias.
fn may_be_contentdms(record: &Record, alias: &str) -> bool {
    alias.contains(char::is_alphabetic)
        && !record
            .fields()
            .any(|(name, _)| name.starts_with("xoai:") || name.starts_with("dim:"))
}

/// The [key](Identity::key) of a CONTENTdm item.
pub fn item_key(alias: &str, pointer: u64) -> String {
    format!("{}/{pointer}", alias.to_ascii_lowercase())
}

/// The alias and pointer in an identifier that CONTENTdm gave.
pub fn named_item(identifier: &str) -> Option<(&str, u64)> {
    alias_and_pointer(split_identifier(identifier).1)
}

/// The last identifier that is a link, other than one to a file.
pub fn item_page(record: &Record) -> Option<Address> {
    let links = record
        .fields()
        .rev()
        .filter(|(name, _)| matches!(*name, "dc:identifier" | "dcterms:identifier"));
    links
        .filter_map(|(_, value)| Address::of_link(value))
        .find(|link| !link.path.contains("/files/original/"))
}

fn linked_item(page: &Address) -> Option<(String, u64)> {
    page.contentdm_place()
        .and_then(|(alias, pointer)| Some((alias, pointer?)))
}

fn alias_and_pointer(local: &str) -> Option<(&str, u64)> {
    let (alias, pointer) = local.trim_start_matches('/').split_once('/')?;
    Some((alias, pointer.parse().ok()?)).filter(|_| is_alias(alias))
}

/// Splits `oai:HOST:rest`. CONTENTdm may put a port after the host.
pub fn split_identifier(identifier: &str) -> (Option<&str>, &str) {
    let Some(rest) = identifier.strip_prefix("oai:") else {
        return (None, identifier);
    };
    let with_port = rest.rsplit_once(':').filter(|(host, local)| {
        host.split_once(':')
            .is_some_and(|(_, port)| port.parse::<u16>().is_ok())
            && alias_and_pointer(local).is_some()
    });
    with_port
        .or(rest.split_once(':'))
        .map_or((None, identifier), |(host, local)| (Some(host), local))
}
