//! A transport that gives prepared replies and keeps what it was sent.

use futures_executor::block_on;
use std::{cell::RefCell, collections::VecDeque};
use vitrine_flickr::*;

pub type Reply = Result<HttpResponse, TransportError>;

pub struct Script {
    replies: RefCell<VecDeque<Reply>>,
    pub sent: RefCell<Vec<HttpRequest<()>>>,
}

impl Transport for Script {
    type File = ();

    async fn send(&self, request: HttpRequest<()>) -> Reply {
        self.sent.borrow_mut().push(request);
        let reply = self.replies.borrow_mut().pop_front();
        reply.expect("no more requests than replies")
    }
}

pub fn client(replies: impl IntoIterator<Item = Reply>) -> Client<Script, impl Stamper> {
    let script = Script {
        replies: RefCell::new(replies.into_iter().collect()),
        sent: RefCell::default(),
    };
    let consumer = Consumer::new("KEY", "SECRET");
    Client::new(script, || Stamp::new("n", 1), consumer)
        .with_token(Token::new("TOKEN", "TOKEN-SECRET"))
        .with_endpoints(Endpoints::at("http://flickr.example"))
}

pub fn ok(body: &str) -> Reply {
    Ok(HttpResponse::new(200, body))
}

/// What `call` makes of `body`.
pub fn read<C: Call>(call: &C, body: &str) -> Result<C::Output, Error> {
    block_on(client([ok(body)]).call(call))
}

pub fn upload(reply: Reply) -> Result<PhotoId, Error> {
    block_on(client([reply]).upload(&Upload::default(), (), "a.jpg"))
}
