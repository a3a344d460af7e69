//! Starts a sandbox for one test, and ends it with the test.

use serde_json::Value;
use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use vitrine_flickr::*;

pub type Flickr = Client<NativeTransport, SystemStamper>;

pub struct Sandbox {
    process: Child,
    pub origin: String,
}

impl Sandbox {
    pub fn start() -> Self {
        let program = std::env::var_os("VITRINE_SANDBOX").expect("run scripts/test-peers");
        let mut command = Command::new(program);
        let process = command.arg("--json").stdout(Stdio::piped()).spawn();
        let mut sandbox = Self {
            process: process.unwrap(),
            origin: String::new(),
        };
        let output = BufReader::new(sandbox.process.stdout.as_mut().unwrap());
        let origins: Value = output.lines().next().unwrap().unwrap().parse().unwrap();
        sandbox.origin = origins["flickr"].as_str().unwrap().to_owned();
        sandbox
    }

    pub fn anonymous(&self, consumer: Consumer) -> Flickr {
        Client::new(NativeTransport::new().unwrap(), SystemStamper, consumer)
            .with_endpoints(Endpoints::at(&self.origin))
    }

    pub fn client(&self) -> Flickr {
        self.anonymous(consumer()).with_token(token())
    }

    pub async fn control(&self, name: &str, json: Value) {
        let request = reqwest::Client::new().post(format!("{}/sandbox/{name}", self.origin));
        let reply = request.body(json.to_string()).send().await.unwrap();
        assert!(reply.status().is_success(), "{:?}", reply.text().await);
    }

    pub async fn state(&self) -> Value {
        let reply = reqwest::get(format!("{}/sandbox/state", self.origin)).await;
        reply.unwrap().text().await.unwrap().parse().unwrap()
    }
}

impl Drop for Sandbox {
    fn drop(&mut self) {
        // It can only fail if the sandbox has ended already.
        let _ = self.process.kill().and_then(|()| self.process.wait());
    }
}

pub fn consumer() -> Consumer {
    Consumer::new("practice-key", "practice-secret")
}

pub fn token() -> Token {
    Token::new("practice-token", "practice-token-secret")
}

/// Presses "Allow" on a page, and gives the address that it leads to, if any.
pub async fn allow(page: &str) -> Option<String> {
    let browser = reqwest::Client::builder().redirect(reqwest::redirect::Policy::none());
    let request = browser.build().unwrap().post(page);
    let reply = request.form(&[("decision", "allow")]).send().await;
    let reply = reply.unwrap().error_for_status().unwrap();
    let location = reply.headers().get("location")?;
    Some(location.to_str().unwrap().to_owned())
}

/// A blank GIF of `width` by 1.
pub fn gif(width: u8) -> Vec<u8> {
    let rest = b"\0\x01\0\x80\0\0\0\0\0\xff\xff\xff,\0\0\0\0\x01\0\x01\0\0\x02\x02D\x01\0;";
    [&b"GIF89a"[..], &[width], rest].concat()
}
