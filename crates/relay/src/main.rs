//! Starts the relay: a proxy for one page and a few named servers, which can also serve the site.
//!
//! Standard output gets one line, which ends in the address. When a reply fails or passes a limit after it has begun,
//! the connection is broken off, so that a part never looks like the whole.
//!
//! # Guards
//!
//! - Not an open proxy: The scheme, host and port must be on the list.
//! - Redirects: Up to five are followed, each checked against the list.
//! - Nothing is sent twice: No retries and no reused connections. A POST's redirect is never followed.
//! - Only the page: `Origin` must be the page's. Without one, `Sec-Fetch-Site` must not name another site, so a page
//!   on another origin needs `crossorigin` on a relayed `<img>`.
//! - DNS rebinding: `Host` must be an IP address, `localhost`, or the host of `--public-url` or a `--page-origin`.
//! - No cookies or credentials: Only `Accept`, `Accept-Encoding`, `Content-Type` and the length go out. Only
//!   `Content-Type`, `Content-Encoding`, `Date`, `Retry-After` and the length come back.
//! - Relayed content never runs: A request for a page, frame or script (`Sec-Fetch-Dest`) is refused. Every reply has
//!   a sandboxing `Content-Security-Policy`, `nosniff` and `no-store`.
//! - No tokens in logs: Errors name origins, never paths, queries or bodies.

mod callers;
mod client;
mod flags;
mod forward;
mod origin;
mod refusal;
mod server;
mod site;
mod target;
mod transfer;

use std::{io, net::SocketAddr, process::ExitCode};

use axum::serve::ListenerExt;
use clap::Parser;
use tokio::net::TcpListener;

use crate::{
    callers::Callers,
    flags::Flags,
    forward::Forwarder,
    server::Server,
    site::{Site, SiteError},
};

#[derive(Debug, thiserror::Error)]
enum StartError {
    #[error("there is no server to relay to. Name one with --repository URL or --allow ORIGIN")]
    NothingAllowed,
    #[error(transparent)]
    Site(#[from] SiteError),
    #[error("cannot listen on {0}: {1}. Choose another address with --listen")]
    Listen(SocketAddr, io::Error),
    #[error("stopped serving: {0}")]
    Serving(#[from] io::Error),
}

#[tokio::main]
async fn main() -> ExitCode {
    match run(Flags::parse()).await {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("vitrine-relay: {error}");
            ExitCode::FAILURE
        }
    }
}

async fn run(flags: Flags) -> Result<(), StartError> {
    let allowed = flags.allow_list();
    if allowed.is_empty() {
        return Err(StartError::NothingAllowed);
    }
    let site = match &flags.site {
        Some(folder) => Some(Site::open(folder, flags.repository_address()).await?),
        None => None,
    };
    let listener = TcpListener::bind(flags.listen)
        .await
        .map_err(|error| StartError::Listen(flags.listen, error))?;
    let address = listener.local_addr()?;

    let names: Vec<_> = allowed.iter().map(ToString::to_string).collect();
    eprintln!("Relaying only to {}", names.join(", "));
    if !address.ip().is_loopback() {
        eprintln!("Anyone who can reach {address} can reach those servers through it.");
    }
    match site {
        Some(_) => println!("Vitrine is at http://{address}/"),
        None => println!("The relay is at http://{address}/relay"),
    }

    let server = Server {
        forwarder: Forwarder::new(allowed, flags.limits()),
        callers: Callers {
            pages: flags.page_origin,
            public_url: flags.public_url,
            serves_page: site.is_some(),
        },
        site,
    };
    // Delayed acknowledgements would add 40 ms to small replies.
    let listener = listener.tap_io(|stream| drop(stream.set_nodelay(true)));
    Ok(axum::serve(listener, server.into_router()).await?)
}
