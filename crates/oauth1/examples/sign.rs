//! Signs requests given as lines of JSON, and prints what would be sent, one line for each.
//!
//! ```sh
//! echo '{"method":"GET","url":"https://example.org/?a=1","consumer":{"key":"k","secret":"s"},
//!   "nonce":"n","timestamp":1}' | tr -d '\n' | cargo run -p vitrine-oauth1 --example sign
//! ```

use serde::Deserialize;
use serde_json::{Value, json};
use std::{error::Error, io};
use vitrine_oauth1::{
    Consumer, Placement, Request, RsaKey, SignatureMethod, Signer, Stamp, Token, http,
};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Line {
    method: String,
    url: String,
    #[serde(default)]
    params: Vec<(String, String)>,
    /// A content type and a ready-made body, in place of `params`.
    body: Option<(String, String)>,
    consumer: Consumer,
    token: Option<Token>,
    nonce: String,
    timestamp: u64,
    #[serde(default)]
    signature: Signature,
    #[serde(default)]
    place: Place,
}

#[derive(Default, Deserialize)]
#[serde(rename_all = "SCREAMING-KEBAB-CASE")]
enum Signature {
    #[default]
    HmacSha1,
    Plaintext,
    /// With the key in PEM form.
    RsaSha1(String),
}

#[derive(Default, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Place {
    #[default]
    QueryOrBody,
    Query,
    Header {
        realm: Option<String>,
        separator: String,
    },
}

fn main() -> io::Result<()> {
    for line in io::stdin().lines() {
        let signed = sign(&line?).unwrap_or_else(|error| json!({ "error": error.to_string() }));
        println!("{signed}");
    }
    Ok(())
}

fn sign(line: &str) -> Result<Value, Box<dyn Error>> {
    let line: Line = serde_json::from_str(line)?;
    let signer = Signer::new(line.consumer)
        .with_method(match line.signature {
            Signature::HmacSha1 => SignatureMethod::HmacSha1,
            Signature::Plaintext => SignatureMethod::Plaintext,
            Signature::RsaSha1(pem) => SignatureMethod::RsaSha1(RsaKey::from_pem(&pem)?),
        })
        .with_placement(match line.place {
            Place::QueryOrBody => Placement::QueryOrBody,
            Place::Query => Placement::Query,
            Place::Header { realm, separator } => Placement::Header { realm, separator },
        });
    let (token, stamp) = (line.token.as_ref(), Stamp::new(line.nonce, line.timestamp));
    let signed = match line.body {
        Some((content_type, body)) => {
            let request = http::Request::builder()
                .method(line.method.as_str())
                .uri(line.url)
                .header("content-type", content_type);
            signer.sign_http(request.body(body.into_bytes())?, token, &stamp)?
        }
        None => {
            let request = Request::new(&line.method, line.url).params(line.params);
            signer.sign(&request, token, &stamp)?.try_into()?
        }
    };
    let header = |name| signed.headers().get(name)?.to_str().ok();
    Ok(json!({
        "method": signed.method().as_str(),
        "url": signed.uri().to_string(),
        "authorization": header("authorization"),
        "content_type": header("content-type"),
        "body": String::from_utf8_lossy(signed.body()),
    }))
}
