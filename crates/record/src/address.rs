//! Makes sense of an address, whether it was pasted or a record gives it.

use std::fmt;

/// Folders that belong to the repository's software: the site's root is just above them.
const SOFTWARE_FOLDERS: [&str; 19] = [
    "digital",
    "cdm",
    "cdm4",
    "u",
    "utils",
    "iiif",
    "cgi-bin",
    "dmwebservices",
    "oai",
    "oai2",
    "oai-pmh-repository",
    "items",
    "collections",
    "exhibits",
    "s",
    "do",
    "handle",
    "server",
    "islandora",
];

const OAI_ARGUMENTS: [&str; 7] = [
    "verb",
    "metadataPrefix",
    "set",
    "from",
    "until",
    "resumptionToken",
    "identifier",
];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Scheme {
    Http,
    Https,
}

impl Scheme {
    fn as_str(self) -> &'static str {
        match self {
            Self::Http => "http",
            Self::Https => "https",
        }
    }
}

impl fmt::Display for Scheme {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

/// An http or https address, split up.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Address {
    /// `None` when only a host was given.
    pub scheme: Option<Scheme>,
    /// In lower case, with its port unless that is the scheme's own.
    pub host: String,
    pub path: String,
    pub query: String,
}

impl Address {
    pub fn parse(text: &str) -> Option<Self> {
        let is_padding = |c: char| c.is_whitespace() || "<>\"'“”\u{200b}\u{feff}".contains(c);
        let text = text.trim_matches(is_padding).split('#').next()?;
        let (scheme, rest) = match text
            .split_once("://")
            .filter(|(scheme, _)| !scheme.contains(['/', '?']))
        {
            Some((scheme, rest)) => (
                Some(
                    [Scheme::Http, Scheme::Https]
                        .into_iter()
                        .find(|known| known.as_str().eq_ignore_ascii_case(scheme))?,
                ),
                rest,
            ),
            None => (None, text.trim_start_matches("//")),
        };
        let (location, query) = rest.split_once('?').unwrap_or((rest, ""));
        let (authority, path) = location.split_at(location.find('/').unwrap_or(location.len()));
        let own_port = if scheme == Some(Scheme::Http) {
            ":80"
        } else {
            ":443"
        };
        let host = authority.trim().to_lowercase();
        let host = host.strip_suffix(own_port).unwrap_or(&host).to_owned();
        is_host(&host).then(|| Self {
            scheme,
            host,
            path: path.trim().replace(' ', "%20"),
            query: query.to_owned(),
        })
    }

    /// Like [`Address::parse`], for a value that must be a whole URL.
    pub fn of_link(text: &str) -> Option<Self> {
        is_web_address(text).then(|| Self::parse(text)).flatten()
    }

    /// The schemes worth trying, best first.
    pub fn schemes(&self) -> Vec<Scheme> {
        match self.scheme {
            Some(scheme) if self.has_port() || self.is_local() => vec![scheme],
            None if self.is_local() => vec![Scheme::Http, Scheme::Https],
            _ => vec![Scheme::Https, Scheme::Http],
        }
    }

    pub fn has_port(&self) -> bool {
        without_port(&self.host) != self.host
    }

    /// Whether this is the user's own computer, which even an https page may reach over http.
    pub fn is_local(&self) -> bool {
        let name = without_port(&self.host);
        let is_loopback = name
            .trim_matches(['[', ']'])
            .parse::<std::net::IpAddr>()
            .is_ok_and(|ip| ip.is_loopback());
        is_loopback || name == "localhost"
    }

    /// The folders that the site may be rooted in, likeliest first, with no final slash.
    pub fn roots(&self) -> Vec<String> {
        let folders = self.path.split('/').filter(|folder| !folder.is_empty());
        let root = folders
            .take_while(|folder| !SOFTWARE_FOLDERS.contains(folder) && !folder.contains('.'))
            .fold(String::new(), |root, folder| root + "/" + folder);
        if root.is_empty() {
            vec![root]
        } else {
            vec![root, String::new()]
        }
    }

    pub fn looks_like_oai(&self) -> bool {
        self.path.to_lowercase().contains("oai") || self.argument("verb").is_some()
    }

    /// The path and query, less the arguments of any OAI request.
    pub fn oai_path(&self) -> String {
        let is_own = |pair: &&str| {
            !pair.is_empty() && !OAI_ARGUMENTS.contains(&pair.split('=').next().unwrap_or(pair))
        };
        match self
            .query
            .split('&')
            .filter(is_own)
            .collect::<Vec<_>>()
            .join("&")
        {
            query if query.is_empty() => self.path.clone(),
            query => format!("{}?{query}", self.path),
        }
    }

    pub fn argument(&self, name: &str) -> Option<String> {
        let value = self
            .query
            .split('&')
            .find_map(|pair| pair.strip_prefix(name)?.strip_prefix('='))?;
        Some(
            percent_encoding::percent_decode_str(value)
                .decode_utf8_lossy()
                .into_owned(),
        )
    }

    /// The CONTENTdm collection that this page belongs to, and the item that it shows.
    pub fn contentdm_place(&self) -> Option<(String, Option<u64>)> {
        if let Some((_, rest)) = self.path.split_once("/collection/") {
            let mut steps = rest.split('/');
            let alias = steps.next().filter(|alias| is_alias(alias))?;
            let pointer = steps.next().filter(|step| *step == "id").and(steps.next());
            return Some((
                alias.to_owned(),
                pointer.and_then(|pointer| pointer.parse().ok()),
            ));
        }
        let (alias, pointer) = if self.path.trim_end_matches('/').ends_with("/u") {
            self.query
                .split_once(',')
                .map(|(alias, pointer)| (alias.to_owned(), Some(pointer.to_owned())))?
        } else {
            (self.argument("CISOROOT")?, self.argument("CISOPTR"))
        };
        let alias = alias.trim_start_matches('/');
        is_alias(alias).then(|| {
            (
                alias.to_owned(),
                pointer.and_then(|pointer| pointer.parse().ok()),
            )
        })
    }
}

/// Whether `text` starts with `http://` or `https://`.
pub fn is_web_address(text: &str) -> bool {
    ["http://", "https://"].iter().any(|scheme| {
        text.get(..scheme.len())
            .is_some_and(|start| start.eq_ignore_ascii_case(scheme))
    })
}

/// The name by which the site at `address` is recognised: its host and port, less `www.`.
pub fn site_name(address: &str) -> Option<String> {
    Address::parse(address).map(|address| address.host.trim_start_matches("www.").to_owned())
}

pub fn is_alias(text: &str) -> bool {
    !text.is_empty()
        && text
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte))
}

fn without_port(host: &str) -> &str {
    host.rsplit_once(':')
        .filter(|(_, port)| port.parse::<u16>().is_ok())
        .map_or(host, |(name, _)| name)
}

fn is_host(host: &str) -> bool {
    let name = without_port(host);
    match name
        .strip_prefix('[')
        .and_then(|name| name.strip_suffix(']'))
    {
        Some(ip) => ip.parse::<std::net::Ipv6Addr>().is_ok(),
        None => {
            name.starts_with(char::is_alphanumeric)
                && name
                    .chars()
                    .all(|c| c.is_alphanumeric() || ".-_".contains(c))
        }
    }
}
