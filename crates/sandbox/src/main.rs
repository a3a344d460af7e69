//! Starts the three loopback origins of the sandbox: the site, a repository and Flickr.

mod account;
mod catalogue;
mod control;
mod control_error;
mod endpoint;
mod exchange;
mod fault;
mod flickr;
mod markup;
mod page;
mod picture;
mod pipeline;
mod recordings;
mod repository;
mod sabotage;
mod site;
mod switches;
mod traffic;
mod world;

use std::{io, net::Ipv4Addr, path::PathBuf, process::ExitCode};

use axum::serve::ListenerExt;
use clap::Parser;
use tokio::net::TcpListener;

use crate::{
    recordings::Recordings,
    world::{Origins, Shared, World},
};

/// A practice CONTENTdm repository and a practice Flickr, on this computer only.
#[derive(Parser)]
#[command(version)]
struct Flags {
    /// Folder of the built site.
    #[arg(long, value_name = "DIR")]
    site: Option<PathBuf>,
    /// Where the site appears on its origin.
    #[arg(long, value_name = "/some/folder/", default_value = "/")]
    site_path: String,
    /// Port of the site; 0 takes any free one.
    #[arg(long, default_value_t = 0)]
    site_port: u16,
    /// Port of the repository; 0 takes any free one.
    #[arg(long, default_value_t = 0)]
    repository_port: u16,
    /// Port of Flickr and the control API; 0 takes any free one.
    #[arg(long, default_value_t = 0)]
    flickr_port: u16,
    /// Serve these recorded OAI replies (a folder or a file) as the repository. Repeatable.
    #[arg(long, value_name = "PATH")]
    recorded: Vec<PathBuf>,
    /// Have imaginary visitors view, tag and comment on public photos.
    #[arg(long)]
    visitors: bool,
    /// Begin with photos that were uploaded by hand over the years.
    #[arg(long)]
    past: bool,
    /// When ready, print the three addresses as one line of JSON.
    #[arg(long)]
    json: bool,
}

#[derive(Debug, thiserror::Error)]
enum StartError {
    #[error("cannot listen on port {0}: {1}. Choose another port, or 0 for any free one")]
    Port(u16, io::Error),
    #[error("cannot read {}: {}", .0.display(), .1)]
    Unreadable(PathBuf, io::Error),
    #[error("{} holds no OAI reply", .0.display())]
    NoReplies(PathBuf),
    #[error("cannot give the account a past: {0}")]
    Past(#[from] control_error::ControlError),
    #[error("stopped serving: {0}")]
    Serving(#[from] io::Error),
}

#[tokio::main]
async fn main() -> ExitCode {
    match run(Flags::parse()).await {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("vitrine-sandbox: {error}");
            ExitCode::FAILURE
        }
    }
}

async fn run(flags: Flags) -> Result<(), StartError> {
    if let Some(folder) = &flags.site {
        std::fs::read_dir(folder).map_err(|e| StartError::Unreadable(folder.clone(), e))?;
    }
    let recordings = Recordings::read(&flags.recorded)?;
    let (site, site_origin) = listen(flags.site_port).await?;
    let (repository, repository_origin) = listen(flags.repository_port).await?;
    let (flickr, flickr_origin) = listen(flags.flickr_port).await?;
    let site_path = match flags.site_path.trim_matches('/') {
        "" => "/".to_owned(),
        folder => format!("/{folder}/"),
    };
    let origins = Origins {
        site: format!("{site_origin}{site_path}"),
        repository: repository_origin,
        flickr: flickr_origin,
    };
    let world = Shared::new(World::new(origins.clone(), recordings));
    world.lock().switches.visitors = flags.visitors;
    if flags.past {
        let mut world = world.lock();
        let now = world.flickr_time();
        world.account.give_a_past(now)?;
    }
    if flags.json {
        println!("{}", serde_json::json!(origins));
    } else {
        println!("Vitrine is ready for practice at {}", origins.site);
    }
    tokio::try_join!(
        serve(site, site::router(world.clone(), flags.site, site_path)),
        serve(
            repository,
            pipeline::router(world.clone(), pipeline::Service::Repository)
        ),
        serve(flickr, pipeline::router(world, pipeline::Service::Flickr)),
    )?;
    Ok(())
}

async fn listen(port: u16) -> Result<(TcpListener, String), StartError> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))
        .await
        .map_err(|error| StartError::Port(port, error))?;
    let origin = format!("http://{}", listener.local_addr()?);
    Ok((listener, origin))
}

async fn serve(listener: TcpListener, router: axum::Router) -> io::Result<()> {
    // Delayed acknowledgements would add 40 ms that no switch asked for.
    let listener = listener.tap_io(|stream| drop(stream.set_nodelay(true)));
    axum::serve(listener, router).await
}
