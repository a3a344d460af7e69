//! The signing client, over HTTP that is only a script.

use futures_executor::block_on;
use std::cell::{Cell, RefCell};
use vitrine_oauth1::*;

struct Script {
    reply: Result<(u16, &'static str), &'static str>,
    sent: RefCell<Vec<http::Request<Vec<u8>>>>,
}

impl Http for &Script {
    async fn send(
        &self,
        request: http::Request<Vec<u8>>,
    ) -> Result<http::Response<Vec<u8>>, String> {
        self.sent.borrow_mut().push(request);
        let (status, body) = self.reply?;
        let response = http::Response::builder().status(status);
        Ok(response.body(body.into()).unwrap())
    }
}

impl Script {
    fn new(reply: Result<(u16, &'static str), &'static str>) -> Self {
        let sent = RefCell::default();
        Self { reply, sent }
    }

    fn client(&self) -> Client<&Self, impl Stamper> {
        let count = Cell::new(0);
        let stamper = move || Stamp::new(format!("n{}", count.replace(count.get() + 1)), 1);
        Client::new(self, stamper, signer())
    }
}

fn signer() -> Signer {
    Signer::new(Consumer::new("k", "s"))
}

fn post(content_type: &str, body: &[u8]) -> http::Request<Vec<u8>> {
    http::Request::post("http://a/?q=1")
        .header("content-type", content_type)
        .header("content-length", body.len())
        .body(body.to_vec())
        .unwrap()
}

#[test]
fn every_request_gets_the_token_and_a_new_stamp() {
    let script = Script::new(Ok((200, "done")));
    let client = script.client().with_token(Token::new("t", "ts"));
    let reply = block_on(client.call(&Request::get("http://a/"))).unwrap();
    assert_eq!(reply.body(), b"done");
    block_on(client.send(post("image/png", b"\xff"))).unwrap();
    for (index, nonce) in ["oauth_nonce=n0&", "oauth_nonce=n1&"].iter().enumerate() {
        let url = script.sent.borrow()[index].uri().to_string();
        assert!(
            url.contains(nonce) && url.contains("oauth_token=t&"),
            "{url}"
        );
    }
}

#[test]
fn a_body_is_signed_only_if_it_is_a_form() {
    let stamp = Stamp::new("n", 1);
    let protocol = |url| {
        let all = signer().signed_parameters(&Request::post(url), None, &stamp);
        form::encode(&all.unwrap())
    };
    let sign = |request| signer().sign_http(request, None, &stamp).unwrap();

    let other = sign(post("text/plain", b"a=1"));
    let query = format!("q=1&{}", protocol("http://a/?q=1"));
    assert_eq!(other.uri().query(), Some(query.as_str()));
    assert_eq!(other.body(), b"a=1");

    let kind = "Application/X-WWW-Form-Urlencoded ; charset=latin1";
    let form = sign(post(kind, b"a=\xe9#1 "));
    let added = protocol("http://a/?q=1&a=%E9%231%20");
    assert_eq!(*form.body(), [b"a=\xe9#1 &", added.as_bytes()].concat());
    assert_eq!(form.uri(), "http://a/?q=1");
    assert_eq!(form.headers().get("content-length"), None);
}

#[test]
fn a_signed_header_is_hidden_from_debug() {
    let signer = signer().with_placement(Placement::header(None));
    let signed = signer.sign_http(post("text/plain", b""), None, &Stamp::new("n", 1));
    let signed = signed.unwrap();
    let header = signed.headers()["authorization"].to_str().unwrap();
    assert!(header.starts_with("OAuth oauth_consumer_key=\"k\", "));
    assert!(!format!("{signed:?}").contains("oauth_"));
}

#[test]
fn a_step_of_a_flow_is_sent_as_it_was_signed() {
    let script = Script::new(Ok((200, "oauth_token=t&oauth_token_secret=ts")));
    let flow = Flow::new(signer(), "http://a/1", "http://a/2", "http://a/3");
    let step = flow.xauth("ada", "pass", &[], &Stamp::new("n", 1)).unwrap();
    let reply = block_on(script.client().fetch_token(step.clone())).unwrap();
    assert_eq!(reply.token, Token::new("t", "ts"));
    let sent = script.sent.take().remove(0);
    assert_eq!(sent.body(), step.body.unwrap().as_bytes());
    assert_eq!(
        sent.headers()["content-type"],
        "application/x-www-form-urlencoded"
    );
}

#[test]
fn failures_say_what_happened() {
    let call = |reply, method| {
        let request = Request::new(method, "http://a/");
        block_on(Script::new(reply).client().call(&request))
    };
    let refused = call(Ok((401, "oauth_problem=signature_invalid")), "GET");
    assert_eq!(refused.unwrap_err().problem(), Some(&Problem::Signature));
    assert_eq!(call(Ok((304, "")), "GET").unwrap().status(), 304);
    let lost = call(Err("no route"), "GET").unwrap_err();
    assert_eq!(lost, Error::Http("no route".into()));
    let odd = call(Ok((200, "")), "G T").unwrap_err();
    assert!(matches!(odd, Error::Unsendable(_)), "{odd}");
}
