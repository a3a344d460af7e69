//! Gives an identity to a record of MARC, MODS or Dublin Core that has no OAI header. Markers are made from this.

use vitrine_record::field::{ACCESS, ACCESS_TERMS, LINK, MANIFEST, PICTURE, RESTRICTED};
use vitrine_record::{
    Address, Identity, Item, Link, Record, Role, is_web_address, item_key, means_open, site_name,
};

/// The fields that may name a record, the surest first.
const IDENTIFIERS: [&str; 5] = [
    "marc:001",
    "mods:recordInfo/recordIdentifier",
    "mods:identifier",
    "dc:identifier",
    "dcterms:identifier",
];
/// Those that may hold its page or its picture, beside its identifiers.
const ADDRESSES: [&str; 7] = [
    LINK,
    "edm:isShownAt",
    "mods:location/url",
    PICTURE,
    MANIFEST,
    "edm:isShownBy",
    "edm:object",
];

/// `None` if it has neither an identifier nor an address.
pub(super) fn identified(record: &Record) -> Option<Record> {
    let named = || IDENTIFIERS.iter().flat_map(|name| record.values(name));
    let addresses = || {
        ADDRESSES
            .iter()
            .flat_map(|name| record.values(name))
            .chain(named())
            .filter(|text| is_web_address(text))
    };
    let address = addresses().min_by_key(|address| Link(address).is_file());
    let identifier = named().find(|text| !is_web_address(text)).or(address)?;
    let identity = match Item::of(record, false) {
        // An item of CONTENTdm has the same marker as by any other route.
        Some(Item {
            alias,
            pointer,
            linked_root: Some(root),
            ..
        }) => Identity {
            site: site_name(&root).unwrap_or_default(),
            key: item_key(&alias, pointer),
        },
        // Two catalogues may both count from 1, so the site is that of the record's page or picture.
        _ => Identity {
            site: address
                .and_then(Address::of_link)
                .and_then(|address| site_name(&address.host))
                .unwrap_or_default(),
            key: identifier.to_owned(),
        },
    };
    let mut fields = identity.to_fields();
    // A repository shows only what is public, but an export holds everything. So it is read as a sheet is.
    let mut terms = [ACCESS_TERMS, "dcterms:accessRights"]
        .into_iter()
        .flat_map(|name| record.values(name));
    if terms.any(|terms| !means_open(Role::Public, terms)) {
        fields.push((ACCESS.into(), RESTRICTED.into()));
    }
    fields.extend(
        record
            .fields()
            .map(|(name, value)| (name.to_owned(), value.to_owned())),
    );
    Some(Record::from_fields(identifier, "", &fields))
}
