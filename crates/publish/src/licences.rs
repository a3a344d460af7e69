//! Which licences the account can give a photo, and which one a photo has when none is set.

use std::collections::BTreeSet;

use vitrine_flickr::calls::Photo;
use vitrine_flickr::{LicenseId, Request};
use vitrine_rules::Licence;

use crate::{CallError, Host, Session};

/// The licence that Flickr gives every photo of a Commons member.
const NO_KNOWN_RESTRICTIONS: LicenseId = LicenseId(7);

#[derive(Debug, Clone, Default)]
pub struct AccountLicences {
    /// `None` if Flickr would not say.
    available: Option<BTreeSet<u16>>,
    /// A default licence that is more open than "All Rights Reserved". Flickr has no call that gives the default,
    /// so `None` means only that there is no sign of one.
    open_default: Option<LicenseId>,
}

impl<H: Host> Session<H> {
    /// `photos` are the account's, the newest first.
    pub(crate) async fn licences(&self, photos: &[&Photo]) -> Result<AccountLicences, CallError> {
        if photos
            .iter()
            .any(|photo| photo.license == Some(NO_KNOWN_RESTRICTIONS))
            || self.is_in_the_commons().await?
        {
            return Ok(AccountLicences::only(NO_KNOWN_RESTRICTIONS));
        }
        let request = Request::read("flickr.photos.licenses.getAvailable")
            .optional("photo_id", photos.first().map(|photo| &photo.id));
        let available: BTreeSet<u16> =
            self.call_optional(&request)
                .await?
                .map_or_else(BTreeSet::new, |reply| {
                    let licences = reply.root().get("licenses").get("license");
                    licences
                        .items()
                        .filter_map(|licence| licence.get("id").number())
                        .collect()
                });
        Ok(match available.first() {
            Some(only) if available.len() == 1 => AccountLicences::only(LicenseId(*only)),
            first => AccountLicences {
                open_default: self
                    .licence_left_as_it_came(photos)
                    .filter(|id| is_open(*id)),
                available: first.is_some().then_some(available),
            },
        })
    }

    async fn is_in_the_commons(&self) -> Result<bool, CallError> {
        let members = self
            .call_optional(&Request::read("flickr.commons.getInstitutions"))
            .await?;
        Ok(members.is_some_and(|reply| {
            let institutions = reply.root().get("institutions").get("institution");
            institutions
                .items()
                .any(|member| member.get("nsid").string() == self.owner.as_str())
        }))
    }

    /// The licence of the newest photo that this browser uploaded and gave none.
    fn licence_left_as_it_came(&self, photos: &[&Photo]) -> Option<LicenseId> {
        let ledger = self.ledger();
        let unlicensed = ledger
            .entries()
            .filter(|entry| !entry.published_elsewhere && entry.intended().licence.is_none());
        let ids: BTreeSet<_> = unlicensed.filter_map(|entry| entry.id()).collect();
        photos.iter().find(|photo| ids.contains(&photo.id))?.license
    }
}

impl AccountLicences {
    fn only(licence: LicenseId) -> Self {
        Self {
            available: Some([licence.0].into()),
            open_default: Some(licence).filter(|id| is_open(*id)),
        }
    }

    pub fn is_commons(&self) -> bool {
        self.open_default == Some(NO_KNOWN_RESTRICTIONS)
    }

    /// The name of the licence that a photo has when none is set, if that is known to be an open one.
    pub fn open_default(&self) -> Option<&'static str> {
        self.open_default.map(name)
    }

    /// Whether it is worth asking Flickr for this licence.
    pub(crate) fn may_set(&self, licence: Licence) -> bool {
        self.available
            .as_ref()
            .is_none_or(|available| available.contains(&licence.id().into()))
    }

    /// Whether a photo with a rights holder would be left under a licence that its record does not give.
    pub(crate) fn would_misstate(&self, wanted: Option<Licence>) -> bool {
        !wanted.is_some_and(|licence| self.may_set(licence))
            && (self.open_default.is_some() || !self.may_set(Licence::ALL_RIGHTS_RESERVED))
    }
}

fn is_open(id: LicenseId) -> bool {
    id.0 != u16::from(Licence::ALL_RIGHTS_RESERVED.id())
}

fn name(id: LicenseId) -> &'static str {
    match id.0.try_into().ok().and_then(Licence::from_id) {
        Some(licence) => licence.name(),
        None if id == NO_KNOWN_RESTRICTIONS => "No known copyright restrictions",
        None => "a licence that Vitrine does not know",
    }
}
