//! The command line, and the allow-list and limits that follow from it.

use std::{collections::BTreeSet, net::SocketAddr, path::PathBuf, time::Duration};

use clap::{Parser, value_parser};
use url::Url;

use crate::{
    origin::{Origin, web_address},
    transfer::Limits,
};

const FLICKR: [&str; 3] = [
    "https://api.flickr.com",
    "https://up.flickr.com",
    "https://www.flickr.com",
];

/// Lets the Vitrine page read a repository and Flickr, and can serve the site.
#[derive(Parser)]
#[command(name = "vitrine-relay", version, arg_required_else_help = true)]
pub struct Flags {
    /// Also serve the site in this folder, set up to use the relay.
    #[arg(long, value_name = "DIR")]
    pub site: Option<PathBuf>,
    /// Any address of the repository. Its server is allowed, and the site opens it.
    #[arg(long, value_name = "URL", value_parser = Repository::parse)]
    repository: Option<Repository>,
    /// Allow one more server, such as https://images.library.example. Repeatable.
    #[arg(long, value_name = "ORIGIN")]
    allow: Vec<Origin>,
    /// Do not allow Flickr's servers.
    #[arg(long)]
    no_flickr: bool,
    /// Answer a page hosted at this origin, such as https://library.example. Repeatable.
    #[arg(long, value_name = "ORIGIN", required_unless_present = "site")]
    pub page_origin: Vec<Origin>,
    /// Where browsers find this program, if by a host name or behind another web server.
    #[arg(long, value_name = "URL", value_parser = web_address)]
    pub public_url: Option<Url>,
    /// IP address and port to listen on; port 0 takes any free one.
    #[arg(long, value_name = "ADDRESS", default_value = "127.0.0.1:8470")]
    pub listen: SocketAddr,
    /// Largest request, in MiB.
    #[arg(long, value_name = "MIB", default_value_t = 210, value_parser = value_parser!(u32).range(1..))]
    max_upload: u32,
    /// Largest reply, in MiB.
    #[arg(long, value_name = "MIB", default_value_t = 210, value_parser = value_parser!(u32).range(1..))]
    max_reply: u32,
    /// Longest time for one request and its whole reply.
    #[arg(long, value_name = "SECONDS", default_value_t = 900, value_parser = value_parser!(u32).range(1..))]
    timeout: u32,
}

impl Flags {
    pub fn allow_list(&self) -> BTreeSet<Origin> {
        let flickr = FLICKR.iter().filter(|_| !self.no_flickr);
        flickr
            .filter_map(|origin| origin.parse().ok())
            .chain(
                self.repository
                    .iter()
                    .flat_map(|repository| repository.origins.clone()),
            )
            .chain(self.allow.iter().cloned())
            .collect()
    }

    pub fn repository_address(&self) -> Option<String> {
        self.repository
            .as_ref()
            .map(|repository| repository.address.clone())
    }

    pub fn limits(&self) -> Limits {
        Limits {
            upload_bytes: u64::from(self.max_upload) << 20,
            reply_bytes: u64::from(self.max_reply) << 20,
            time: Duration::from_secs(self.timeout.into()),
        }
    }
}

#[derive(Clone)]
struct Repository {
    address: String,
    origins: Vec<Origin>,
}

impl Repository {
    /// Records link to http where the site has moved to https, and the page tries both. So both
    /// are allowed, unless a scheme and a port pin the address to one.
    fn parse(text: &str) -> Result<Self, String> {
        let address = text.trim().to_owned();
        let rest = match address.split_once("://") {
            Some((scheme, rest)) if !scheme.contains(['/', '?']) => {
                let url = web_address(&address)?;
                if url.port().is_some() {
                    let origins = vec![Origin::of(&url)];
                    return Ok(Self { address, origins });
                }
                format!("{}/", url.host_str().unwrap_or(rest))
            }
            _ => address.clone(),
        };
        let origins = ["https", "http"]
            .iter()
            .map(|scheme| web_address(&format!("{scheme}://{rest}")).map(|url| Origin::of(&url)))
            .collect::<Result<_, _>>()?;
        Ok(Self { address, origins })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn check(arguments: &str, expected: &str) {
        let line = format!("vitrine-relay --site . {arguments}");
        let flags = Flags::try_parse_from(line.split_whitespace()).unwrap();
        let origins: Vec<_> = flags.allow_list().iter().map(Origin::to_string).collect();
        assert_eq!(origins.join(" "), expected);
    }

    #[test]
    fn allows_flickr_and_listens_on_loopback_by_default() {
        check(
            "",
            "https://api.flickr.com https://up.flickr.com https://www.flickr.com",
        );
        check("--no-flickr", "");
        let flags = Flags::try_parse_from(["vitrine-relay", "--site", "."]).unwrap();
        assert!(flags.listen.ip().is_loopback());
    }

    #[test]
    fn allows_a_repository_by_both_schemes_unless_pinned() {
        let both = "http://a.example https://a.example";
        for (address, expected) in [
            ("A.example", both),
            ("a.example/oai?from=http://b.example", both),
            ("http://a.example/oai/oai.php?verb=Identify", both),
            ("https://a.example:443/", both),
            ("http://a.example:81/oai", "http://a.example:81"),
            ("a.example:81", "http://a.example:81 https://a.example:81"),
        ] {
            check(&format!("--no-flickr --repository {address}"), expected);
        }
    }
}
