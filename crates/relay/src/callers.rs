//! Decides whether a request comes from the Vitrine page.

use std::net::IpAddr;

use axum::http::{HeaderMap, HeaderValue, header, uri::Authority};
use url::{Position, Url};

use crate::{origin::Origin, refusal::Refusal};

pub struct Callers {
    pub pages: Vec<Origin>,
    pub public_url: Option<Url>,
    pub serves_page: bool,
}

/// This program's address, as the caller knows it.
pub struct OwnAddress {
    origin: Origin,
    pub relay: String,
}

impl Callers {
    /// Refuses a host name that nobody gave the relay: a stranger's name pointed at this computer
    /// (DNS rebinding) would otherwise make the stranger's page same-origin.
    pub fn own_address(&self, headers: &HeaderMap) -> Result<OwnAddress, Refusal> {
        let host = headers
            .get(header::HOST)
            .and_then(|value| value.to_str().ok());
        let host = host.ok_or(Refusal::UnknownHost)?;
        let public = self.public_url.as_ref();
        if let Some(url) = public.filter(|url| Origin::of(url).has_host(host)) {
            let relay = format!("{}/relay", url[..Position::AfterPath].trim_end_matches('/'));
            let origin = Origin::of(url);
            return Ok(OwnAddress { origin, relay });
        }
        let page = self.pages.iter().find(|page| page.has_host(host)).cloned();
        let origin = page
            .or_else(|| Origin::from_parts("http", host).filter(|_| needs_no_dns(host)))
            .ok_or(Refusal::UnknownHost)?;
        let relay = format!("{origin}/relay");
        Ok(OwnAddress { origin, relay })
    }

    /// The origin to name in `Access-Control-Allow-Origin`, if the request has one.
    pub fn page(&self, headers: &HeaderMap) -> Result<Option<HeaderValue>, Refusal> {
        let own = self.own_address(headers)?.origin;
        let mut pages = self.pages.iter().chain(self.serves_page.then_some(&own));
        match (headers.get(header::ORIGIN), headers.get("sec-fetch-site")) {
            (Some(origin), _) if pages.any(|page| origin == page.as_str()) => {
                Ok(Some(origin.clone()))
            }
            // A same-origin GET names no origin, but nor does another site's <img>.
            (None, site) if site.is_none_or(|site| site == "same-origin" || site == "none") => {
                Ok(None)
            }
            _ => Err(Refusal::OtherPage),
        }
    }
}

fn needs_no_dns(host: &str) -> bool {
    host.parse::<Authority>().is_ok_and(|authority| {
        let name = authority.host().trim_matches(['[', ']']);
        name.eq_ignore_ascii_case("localhost") || name.parse::<IpAddr>().is_ok()
    })
}
