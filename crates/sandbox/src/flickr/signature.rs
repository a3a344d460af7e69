//! Checks who is calling: OAuth 1.0a signatures (RFC 5849) and the older `api_sig`.

use base64::{Engine, prelude::BASE64_STANDARD};
use hmac::{Hmac, Mac};
use md5::{Digest, Md5};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use sha1::Sha1;

use super::{
    API_KEY, API_SECRET,
    node::{self, ApiError, ApiResult},
};
use crate::{
    account::grants::Permission,
    exchange::{Call, Reply},
    world::World,
};

const RESERVED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'-')
    .remove(b'.')
    .remove(b'_')
    .remove(b'~');
const CLOCK_TOLERANCE_S: u64 = 3600;

/// Runs `method` with the caller's permission, or refuses the caller as Flickr would.
pub fn with_permission(
    world: &mut World,
    call: &Call,
    method: impl FnOnce(&mut World, Permission) -> ApiResult,
) -> Reply {
    let signed = Signed::new(call);
    let permission = if signed
        .params
        .iter()
        .any(|(name, _)| name.starts_with("oauth_"))
    {
        match signed.permission(world) {
            Ok(permission) => Ok(permission),
            Err(problem) => return problem.into(),
        }
    } else {
        old_permission(world, call)
    };
    node::reply(
        call,
        permission.and_then(|permission| method(world, permission)),
    )
}

pub fn require(granted: Permission, needed: Permission) -> Result<(), ApiError> {
    if granted >= needed {
        return Ok(());
    }
    let (needed, granted) = (needed.name(), granted.name());
    Err(ApiError::new(
        99,
        format!(
            "Insufficient permissions. Method requires {needed} privileges; {granted} granted."
        ),
    ))
}

/// An `oauth_problem`.
pub enum OAuthProblem {
    Absent(String),
    /// Carries the base string that the server expected.
    SignatureInvalid(String),
    Named(&'static str),
}

impl From<OAuthProblem> for Reply {
    fn from(problem: OAuthProblem) -> Self {
        let (status, name, detail) = match problem {
            OAuthProblem::Absent(names) => (
                400,
                "parameter_absent",
                format!("&oauth_parameters_absent={}", encode(&names)),
            ),
            OAuthProblem::SignatureInvalid(base) => {
                (401, "signature_invalid", format!("&debug_sbs={base}"))
            }
            OAuthProblem::Named(name) => (401, name, String::new()),
        };
        Self::text(status, format!("oauth_problem={name}{detail}")).with_error(name)
    }
}

/// A call with its `Authorization` header's parameters added to the others.
pub struct Signed<'a> {
    call: &'a Call,
    params: Vec<(String, String)>,
}

impl<'a> Signed<'a> {
    pub fn new(call: &'a Call) -> Self {
        let header = call
            .headers
            .get("authorization")
            .and_then(|value| value.to_str().ok());
        let mut params = call.params.clone();
        params.extend(header_params(header.unwrap_or_default()));
        Self { call, params }
    }

    pub fn text(&self, name: &str) -> &str {
        self.params
            .iter()
            .find(|(key, _)| key == name)
            .map_or("", |(_, value)| value)
    }

    /// Checks all that can be checked without the token's secret.
    pub fn check_form(&self, world: &World, also_needed: &[&str]) -> Result<(), OAuthProblem> {
        let needed = [
            "oauth_consumer_key",
            "oauth_signature",
            "oauth_signature_method",
            "oauth_nonce",
            "oauth_timestamp",
        ];
        let absent: Vec<&str> = needed
            .iter()
            .chain(also_needed)
            .copied()
            .filter(|name| self.text(name).is_empty())
            .collect();
        let time = self.text("oauth_timestamp").parse::<i64>();
        if !absent.is_empty() {
            Err(OAuthProblem::Absent(absent.join("&")))
        } else if self.text("oauth_consumer_key") != API_KEY {
            Err(OAuthProblem::Named("consumer_key_unknown"))
        } else if self.text("oauth_signature_method") != "HMAC-SHA1" {
            Err(OAuthProblem::Named("signature_method_rejected"))
        } else if !time.is_ok_and(|time| time.abs_diff(world.flickr_time()) <= CLOCK_TOLERANCE_S) {
            Err(OAuthProblem::Named("timestamp_refused"))
        } else {
            Ok(())
        }
    }

    pub fn check_signature(&self, token_secret: &str) -> Result<(), OAuthProblem> {
        let address = format!("{}{}", self.call.origin.to_lowercase(), self.call.path);
        let base = base_string(self.call.method.as_str(), &address, &self.params);
        if hmac_sha1(&base, API_SECRET, token_secret) == self.text("oauth_signature") {
            return Ok(());
        }
        Err(OAuthProblem::SignatureInvalid(base))
    }

    fn permission(&self, world: &World) -> Result<Permission, OAuthProblem> {
        self.check_form(world, &[])?;
        if self.text("oauth_token").is_empty() {
            return self.check_signature("").map(|()| Permission::None);
        }
        let token = world.account.grants.access.get(self.text("oauth_token"));
        let token = token.ok_or(OAuthProblem::Named("token_rejected"))?;
        self.check_signature(&token.secret)
            .map(|()| token.permission)
    }
}

fn header_params(header: &str) -> Vec<(String, String)> {
    let decode = |text: &str| percent_decode_str(text).decode_utf8_lossy().into_owned();
    let pairs = header.strip_prefix("OAuth ").unwrap_or_default().split(',');
    let pairs = pairs
        .filter_map(|pair| pair.trim().split_once('='))
        .filter(|(name, _)| *name != "realm");
    pairs
        .map(|(name, value)| (decode(name), decode(value.trim_matches('"'))))
        .collect()
}

pub fn encode(text: &str) -> String {
    utf8_percent_encode(text, RESERVED).to_string()
}

fn base_string(method: &str, address: &str, params: &[(String, String)]) -> String {
    let signed = params.iter().filter(|(name, _)| name != "oauth_signature");
    let mut pairs: Vec<_> = signed
        .map(|(name, value)| (encode(name), encode(value)))
        .collect();
    pairs.sort();
    let pairs: Vec<_> = pairs
        .iter()
        .map(|(name, value)| format!("{name}={value}"))
        .collect();
    format!("{method}&{}&{}", encode(address), encode(&pairs.join("&")))
}

fn hmac_sha1(base: &str, consumer_secret: &str, token_secret: &str) -> String {
    let key = format!("{}&{}", encode(consumer_secret), encode(token_secret));
    let mac = Hmac::<Sha1>::new_from_slice(key.as_bytes()).expect("HMAC takes a key of any length");
    BASE64_STANDARD.encode(mac.chain_update(base).finalize().into_bytes())
}

fn old_permission(world: &World, call: &Call) -> Result<Permission, ApiError> {
    if call.text("api_key") != API_KEY {
        return Err(ApiError::new(
            100,
            "Invalid API Key (Key has invalid format)",
        ));
    }
    let must_sign =
        call.get("auth_token").is_some() || call.text("method").starts_with("flickr.auth.");
    match call.get("api_sig") {
        None if must_sign => return Err(ApiError::new(97, "Missing signature")),
        Some(given) if given != api_sig(&call.params) => {
            return Err(ApiError::new(96, "Invalid signature"));
        }
        _ => {}
    }
    let Some(token) = call.get("auth_token") else {
        return Ok(Permission::None);
    };
    let permission = world.account.grants.old.get(token).copied();
    permission.ok_or_else(|| ApiError::new(98, "Invalid auth token"))
}

pub fn api_sig(params: &[(String, String)]) -> String {
    let mut signed: Vec<_> = params
        .iter()
        .filter(|(name, _)| name != "api_sig")
        .collect();
    signed.sort();
    let text: String = signed
        .iter()
        .flat_map(|(name, value)| [name.as_str(), value])
        .collect();
    format!("{:x}", Md5::digest(format!("{API_SECRET}{text}")))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn params(query: &str, header: &str) -> Vec<(String, String)> {
        url::form_urlencoded::parse(query.as_bytes())
            .into_owned()
            .chain(header_params(header))
            .collect()
    }

    #[test]
    fn signs_the_photo_request_of_rfc_5849() {
        let header = r#"OAuth realm="Photos", oauth_consumer_key="dpf43f3p2l4k3l03", oauth_token="nnch734d00sl2jdk",
            oauth_signature_method="HMAC-SHA1", oauth_timestamp="137131202", oauth_nonce="chapoH""#;
        let base = base_string(
            "GET",
            "http://photos.example.net/photos",
            &params("file=vacation.jpg&size=original", header),
        );
        assert_eq!(
            hmac_sha1(&base, "kd94hf93k423kf44", "pfkkdhi9sl3r4s00"),
            "MdpQcU8iPSUjWoN/UDMsK2sui9I="
        );
    }

    #[test]
    fn signs_the_token_requests_of_rfc_5849() {
        for (step, own, token_secret, expected) in [
            (
                "initiate",
                r#"oauth_timestamp="137131200", oauth_nonce="wIjqoS",
                    oauth_callback="http%3A%2F%2Fprinter.example.com%2Fready""#,
                "",
                "74KNZJeDHnMBp0EMJ9ZHt/XKycU=",
            ),
            (
                "token",
                r#"oauth_timestamp="137131201", oauth_nonce="walatlh",
                    oauth_token="hh5s93j4hdidpola", oauth_verifier="hfdp7dh39dks9884""#,
                "hdhd0244k9j7ao03",
                "gKgrFCywp7rO0OXSjdot/IHF7IU=",
            ),
        ] {
            let header = format!(
                r#"OAuth oauth_consumer_key="dpf43f3p2l4k3l03", oauth_signature_method="HMAC-SHA1", {own}"#
            );
            let address = format!("https://photos.example.net/{step}");
            let base = base_string("POST", &address, &params("", &header));
            assert_eq!(hmac_sha1(&base, "kd94hf93k423kf44", token_secret), expected);
        }
    }

    /// Section 3.1, whose printed signature was corrected by erratum 2550.
    #[test]
    fn signs_query_body_and_header_but_not_the_realm_or_signature() {
        let header = r#"OAuth realm="Example", oauth_consumer_key="9djdj82h48djs9d2",
            oauth_token="kkk9d7dh3k39sjv7", oauth_signature_method="HMAC-SHA1",
            oauth_timestamp="137131201", oauth_nonce="7d8f3e4a", oauth_signature="any""#;
        let params = params("b5=%3D%253D&a3=a&c%40=&a2=r%20b&c2&a3=2+q", header);
        let base = base_string("POST", "http://example.com/request", &params);
        assert_eq!(
            hmac_sha1(&base, "j49sk3j29djd", "dh893hdasih9"),
            "r6/TJjbCOr97/+UU0NsvSne7s5g="
        );
    }

    #[test]
    fn sorts_repeated_and_empty_parameters_once_escaped() {
        let base = base_string(
            "POST",
            "u",
            &params("b5=%3D%253D&a3=a&c%40=&a2=r%20b&c2&a3=2+q", ""),
        );
        assert_eq!(
            base,
            "POST&u&a2%3Dr%2520b%26a3%3D2%2520q%26a3%3Da%26b5%3D%253D%25253D%26c%2540%3D%26c2%3D"
        );
    }
}
