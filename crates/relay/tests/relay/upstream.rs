//! A scripted server on loopback, which records what reaches it.

use std::{
    io::{BufReader, Write},
    net::{TcpListener, TcpStream},
    sync::{Arc, Mutex},
    thread,
};

use crate::wire::Message;

pub struct Upstream {
    pub origin: String,
    seen: Arc<Mutex<Vec<Message>>>,
}

impl Upstream {
    /// Hands every connection to `serve`, and records nothing.
    pub fn raw(serve: impl Fn(TcpStream) + Send + 'static) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let origin = format!("http://{}", listener.local_addr().unwrap());
        thread::spawn(move || listener.incoming().flatten().for_each(serve));
        Self {
            origin,
            seen: Arc::default(),
        }
    }

    /// Reads each request, writes what `script` gives, and hangs up.
    pub fn new(script: impl Fn(&Message) -> String + Send + 'static) -> Self {
        let seen = Arc::<Mutex<Vec<_>>>::default();
        let record = Arc::clone(&seen);
        let server = Self::raw(move |mut stream| {
            let request = Message::read(&mut BufReader::new(&stream));
            let reply = script(&request);
            record.lock().unwrap().push(request);
            let _ = stream.write_all(reply.as_bytes());
        });
        Self { seen, ..server }
    }

    pub fn ok() -> Self {
        Self::new(|_| reply(200, &[], "ok"))
    }

    pub fn seen(&self) -> Vec<Message> {
        self.seen.lock().unwrap().clone()
    }

    pub fn relayed(&self, rest: &str) -> String {
        format!("/relay/{}{rest}", self.origin.replace("://", "/"))
    }
}

/// A port that refuses connections, held so that no other test is given it.
pub fn down() -> (Upstream, tokio::net::TcpSocket) {
    let socket = tokio::net::TcpSocket::new_v4().unwrap();
    socket.bind(([127, 0, 0, 1], 0).into()).unwrap();
    let origin = format!("http://{}", socket.local_addr().unwrap());
    (
        Upstream {
            origin,
            seen: Arc::default(),
        },
        socket,
    )
}

pub fn reply(status: u16, headers: &[&str], body: &str) -> String {
    let headers: String = headers.iter().map(|line| format!("{line}\r\n")).collect();
    let length = body.len();
    format!("HTTP/1.1 {status} X\r\n{headers}Content-Length: {length}\r\n\r\n{body}")
}
