//! A scheme, host and port, in one spelling so that two can be compared.

use std::{fmt, str::FromStr};

use url::{Position, Url};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Origin(String);

impl Origin {
    pub fn of(url: &Url) -> Self {
        let authority = &url[Position::BeforeHost..Position::AfterPort];
        Self(format!("{}://{authority}", url.scheme()))
    }

    /// Builds an origin from untrusted parts, where nothing but a host and a port may stand in `authority`.
    pub fn from_parts(scheme: &str, authority: &str) -> Option<Self> {
        let is_plain = |c: char| c.is_ascii_alphanumeric() || ".-_:[]".contains(c);
        if !matches!(scheme, "http" | "https") || !authority.chars().all(is_plain) {
            return None;
        }
        format!("{scheme}://{authority}").parse().ok()
    }

    /// Whether a `Host` header names this origin.
    pub fn has_host(&self, host: &str) -> bool {
        let scheme = self.0.split(':').next().unwrap_or_default();
        Self::from_parts(scheme, host).as_ref() == Some(self)
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl FromStr for Origin {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let url = web_address(text)?;
        let origin = Self::of(&url);
        // Dropping a path silently would allow more than was asked for.
        if &url[Position::BeforePath..] != "/" {
            return Err(format!("an origin has no path or query; write {origin}"));
        }
        Ok(origin)
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

/// An http or https address of one named server.
pub fn web_address(text: &str) -> Result<Url, String> {
    let url = Url::parse(text)
        .ok()
        .filter(|url| matches!(url.scheme(), "http" | "https"))
        .ok_or("write an http or https address, such as https://library.example")?;
    if !url.username().is_empty() || url.password().is_some() {
        return Err("leave out the user name and password, which the relay never sends".into());
    }
    if url.host_str().is_some_and(|host| host.contains('*')) {
        return Err("wildcards are not accepted; name each server".into());
    }
    Ok(url)
}
