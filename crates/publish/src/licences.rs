//! Which licences the account can give a photo, and which one a photo has when none is set.

use std::collections::BTreeSet;

use vitrine_flickr::LicenseId;
use vitrine_flickr::calls::{GetAvailableLicenses, GetCommonsMembers, Photo};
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
    /// `photos` are the account's: those with a marker first, and of those the newest first.
    pub(crate) async fn licences(&self, photos: &[&Photo]) -> Result<AccountLicences, CallError> {
        if photos
            .iter()
            .any(|photo| photo.license == Some(NO_KNOWN_RESTRICTIONS))
            || self.is_in_the_commons().await?
        {
            return Ok(AccountLicences::only(NO_KNOWN_RESTRICTIONS));
        }
        let photo = photos.first().map(|photo| photo.id.clone());
        let available = self.call_optional(&GetAvailableLicenses { photo }).await?;
        let available: BTreeSet<u16> = available.into_iter().flatten().map(|id| id.0).collect();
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
        let members = self.call_optional(&GetCommonsMembers).await?;
        Ok(members.is_some_and(|members| members.contains(&self.owner)))
    }

    /// The licence of the newest photo that this browser uploaded and gave none.
    fn licence_left_as_it_came(&self, photos: &[&Photo]) -> Option<LicenseId> {
        let ledger = self.ledger();
        let unlicensed = ledger
            .entries()
            .filter(|entry| !entry.facts.published_elsewhere && entry.intended().licence.is_none());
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

    /// The licence that a photo has when none is set, if that is known to be an open one.
    pub fn open_default(&self) -> Option<LicenseId> {
        self.open_default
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
