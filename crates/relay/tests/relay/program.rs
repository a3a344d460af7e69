//! Runs `vitrine-relay`, never with Flickr on its list, and sends it requests.

use std::{
    io::{BufRead, BufReader, Read, Write},
    net::TcpStream,
    process::{Child, Command, Stdio},
    time::Duration,
};

use crate::{upstream::Upstream, wire::Message};

pub const PAGE: &str = "https://page.example";

/// Only so that a broken relay fails its test instead of hanging it.
const PATIENCE: Duration = Duration::from_secs(60);

pub struct Relay {
    child: Child,
    pub host: String,
}

pub fn command(flags: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_vitrine-relay"));
    command
        .args(["--no-flickr", "--listen", "127.0.0.1:0"])
        .args(flags);
    command
}

impl Relay {
    /// A relay for `PAGE` that allows `upstream`.
    pub fn to(upstream: &Upstream, flags: &[&str]) -> Self {
        Self::start(command(flags).args(["--page-origin", PAGE, "--allow", &upstream.origin]))
    }

    pub fn start(command: &mut Command) -> Self {
        let mut child = command
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let mut line = String::new();
        BufReader::new(child.stdout.as_mut().unwrap())
            .read_line(&mut line)
            .unwrap();
        let host = line.split('/').nth(2).unwrap().to_owned();
        Self { child, host }
    }

    /// Sends a request's head, and leaves the rest to the caller.
    pub fn open(&self, method: &str, target: &str, headers: &[&str]) -> BufReader<TcpStream> {
        let mut head = format!("{method} {target} HTTP/1.1\r\n");
        if !headers.iter().any(|line| line.starts_with("Host:")) {
            head += &format!("Host: {}\r\n", self.host);
        }
        head.extend(headers.iter().flat_map(|line| [line, "\r\n"]));
        let mut stream = TcpStream::connect(&self.host).unwrap();
        stream.set_read_timeout(Some(PATIENCE)).unwrap();
        stream.write_all((head + "\r\n").as_bytes()).unwrap();
        BufReader::new(stream)
    }

    pub fn get(&self, target: &str, headers: &[&str]) -> Message {
        Message::read(&mut self.open("GET", target, headers))
    }

    pub fn post(&self, target: &str, headers: &[&str], body: &[u8]) -> Message {
        let length = format!("Content-Length: {}", body.len());
        let mut stream = self.open("POST", target, &[headers, &[&length]].concat());
        stream.get_mut().write_all(body).unwrap();
        Message::read(&mut stream)
    }

    /// Stops the relay, and gives what it logged.
    pub fn log(mut self) -> String {
        self.child.kill().unwrap();
        let mut log = String::new();
        self.child
            .stderr
            .take()
            .unwrap()
            .read_to_string(&mut log)
            .unwrap();
        log
    }
}

impl Drop for Relay {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
