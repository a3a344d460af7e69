//! The address that a request asks the relay to fetch.

use axum::http::Uri;
use url::{Position, Url};

use crate::origin::Origin;

pub struct Target {
    pub origin: Origin,
    pub uri: Uri,
}

impl Target {
    /// Reads `/relay/{scheme}/{host[:port]}/{path}?{query}`. The path and query are never decoded,
    /// since a signature may cover them.
    pub fn parse(request: &str) -> Option<Self> {
        let (scheme, rest) = request.strip_prefix("/relay/")?.split_once('/')?;
        let (authority, rest) = rest.split_at(rest.find(['/', '?']).unwrap_or(rest.len()));
        let origin = Origin::from_parts(scheme, authority)?;
        Self::new(origin, rest.strip_prefix('/').unwrap_or(rest))
    }

    /// Where a `Location` header in the reply from this address leads.
    pub fn redirected(&self, location: &[u8]) -> Option<Self> {
        let base = Url::parse(&self.uri.to_string()).ok()?;
        let url = base.join(str::from_utf8(location).ok()?).ok()?;
        let rest = url[Position::BeforePath..Position::AfterQuery].strip_prefix('/')?;
        Self::new(Origin::of(&url), rest)
    }

    fn new(origin: Origin, after_slash: &str) -> Option<Self> {
        let uri = format!("{origin}/{after_slash}").parse().ok()?;
        Some(Self { origin, uri })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_an_address_or_nothing() {
        for (request, expected) in [
            ("https/A.example:443/x?y", Some("https://a.example/x?y")),
            ("http/a.example:81", Some("http://a.example:81/")),
            ("http/a.example?q=/a", Some("http://a.example/?q=/a")),
            ("http/a.example//x", Some("http://a.example//x")),
            ("http/[::1]:81/x", Some("http://[::1]:81/x")),
            ("http/a.example@b.example/", None),
            ("http/a.example%2Fb/", None),
            ("http//a.example/", None),
            ("http/a.example:99999/", None),
            ("ftp/a.example/", None),
            ("http", None),
        ] {
            let target = Target::parse(&format!("/relay/{request}"));
            let uri = target.map(|target| target.uri.to_string());
            assert_eq!(uri.as_deref(), expected, "{request}");
        }
    }

    #[test]
    fn the_origin_that_is_checked_is_the_one_that_is_asked() {
        const PIECES: [&str; 14] = [
            "a.example",
            "/",
            "//",
            "\\",
            "@",
            ":",
            "81",
            "?",
            "..",
            "%2F",
            "[",
            "]",
            "é",
            "http:",
        ];
        let mut random = fastrand::Rng::with_seed(5849);
        let base = Target::parse("/relay/http/a.example/x").unwrap();
        let mut accepted = 0;
        for _ in 0..5000 {
            let text: String = (0..random.usize(..7))
                .map(|_| PIECES[random.usize(..PIECES.len())])
                .collect();
            let asked = Target::parse(&format!("/relay/http/a.example{text}"));
            for Target { origin, uri } in asked.into_iter().chain(base.redirected(text.as_bytes()))
            {
                let (scheme, authority) = (uri.scheme().unwrap(), uri.authority().unwrap());
                assert_eq!(format!("{scheme}://{authority}"), origin.as_str(), "{text}");
                accepted += 1;
            }
        }
        assert!(accepted > 1000);
    }
}
