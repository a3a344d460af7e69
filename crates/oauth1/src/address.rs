//! Puts a URL into the form in which it is both signed and sent.

use crate::{Error, form};
use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};
use std::fmt;

/// An `http` or `https` URL, normalised so that no HTTP client has reason to alter it.
///
/// The scheme and host are lower case; a default port, a fragment and dot segments are gone.
/// The host must be ASCII (write an international name as `xn--`), with no user name.
#[derive(Clone, PartialEq, Eq)]
pub struct Address {
    origin: String,
    path: String,
    query: String,
}

const UNSAFE_IN_QUERY: &AsciiSet = &CONTROLS.add(b' ').add(b'"').add(b'<').add(b'>');
const UNSAFE_IN_PATH: &AsciiSet = &UNSAFE_IN_QUERY
    .add(b'`')
    .add(b'{')
    .add(b'}')
    .add(b'\\')
    .add(b'^')
    .add(b'|');

impl Address {
    pub fn parse(url: &str) -> Result<Self, Error> {
        let url = url.trim();
        let url = url.split_once('#').map_or(url, |(before, _)| before);
        let (url, query) = url.split_once('?').unwrap_or((url, ""));
        let (scheme, rest) = url.split_once("://").ok_or(Error::Address(NEEDS_SCHEME))?;
        let (authority, path) = rest.split_once('/').unwrap_or((rest, ""));
        Ok(Self {
            origin: origin(&scheme.to_ascii_lowercase(), authority).map_err(Error::Address)?,
            path: utf8_percent_encode(&without_dot_segments(path), UNSAFE_IN_PATH).to_string(),
            query: utf8_percent_encode(query, UNSAFE_IN_QUERY).to_string(),
        })
    }

    /// Scheme, host and any port, such as `https://example.org:8443`.
    pub fn origin(&self) -> &str {
        &self.origin
    }

    /// The "base string URI" of RFC 5849 section 3.4.1.2.
    pub fn base(&self) -> String {
        format!("{}{}", self.origin, self.path)
    }

    pub(crate) fn query(&self) -> &str {
        &self.query
    }

    /// The whole URL, with `pairs` after whatever query it has.
    pub fn with_query(&self, pairs: &[(String, String)]) -> String {
        let mut url = self.base();
        let mut separator = '?';
        for part in [&self.query, &form::encode(pairs)] {
            if !part.is_empty() {
                url.push(separator);
                url.push_str(part);
                separator = '&';
            }
        }
        url
    }
}

/// Leaves out the query, which may hold credentials.
impl fmt::Debug for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.base())
    }
}

const NEEDS_SCHEME: &str = "it must start with https:// or http://";

fn origin(scheme: &str, authority: &str) -> Result<String, &'static str> {
    let default_port = match scheme {
        "http" => 80,
        "https" => 443,
        _ => return Err(NEEDS_SCHEME),
    };
    let (host, port) = match authority.rsplit_once(':') {
        Some((host, port)) if !port.ends_with(']') => (host, port),
        _ => (authority, ""),
    };
    if authority.contains('@') || !is_host(host) {
        return Err("it needs a host name in plain ASCII, with no user name or password");
    }
    let port = match port {
        "" => default_port,
        digits => digits
            .parse::<u16>()
            .map_err(|_| "its port must be a number up to 65535")?,
    };
    let host = host.to_ascii_lowercase();
    Ok(if port == default_port {
        format!("{scheme}://{host}")
    } else {
        format!("{scheme}://{host}:{port}")
    })
}

fn is_host(host: &str) -> bool {
    match host
        .strip_prefix('[')
        .and_then(|rest| rest.strip_suffix(']'))
    {
        Some(ipv6) => {
            ipv6.contains(':')
                && ipv6
                    .bytes()
                    .all(|b| b.is_ascii_hexdigit() || b":.".contains(&b))
        }
        None => {
            !host.is_empty()
                && host
                    .bytes()
                    .all(|b| b.is_ascii_alphanumeric() || b"-._".contains(&b))
        }
    }
}

/// Browsers and reqwest resolve `.` and `..` before sending, so the signature must too.
fn without_dot_segments(path: &str) -> String {
    let mut kept = Vec::new();
    let mut ends_in_dots = false;
    for segment in path.split('/') {
        let plain = segment.to_ascii_lowercase().replace("%2e", ".");
        ends_in_dots = plain == "." || plain == "..";
        if plain == ".." {
            kept.pop();
        } else if plain != "." {
            kept.push(segment);
        }
    }
    if ends_in_dots {
        kept.push("");
    }
    format!("/{}", kept.join("/"))
}
