//! Signs in to Flickr from a terminal, and saves the configuration that the `call` example reads.
//!
//! The key and addresses come from the file if it exists, and are asked for if it does not.

use std::io::{self, Write};
use std::{env, error::Error, fs, process::ExitCode};
use vitrine_flickr::oauth1::TokenReply;
use vitrine_flickr::{
    Access, Callback, Config, Consumer, Endpoints, NativeTransport, Permission, SignIn, Stamper,
    SystemStamper, Verifier,
};

const USAGE: &str = "usage: sign_in CONFIG.json [read|write|delete]";

type Outcome<T> = Result<T, Box<dyn Error>>;

#[tokio::main(flavor = "current_thread")]
async fn main() -> ExitCode {
    match run().await {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

async fn run() -> Outcome<()> {
    let arguments: Vec<_> = env::args().skip(1).collect();
    let (path, permission) = match arguments.as_slice() {
        [path] => (path, Permission::Read),
        [path, name] => (path, Permission::from_name(name).ok_or(USAGE)?),
        _ => return Err(USAGE.into()),
    };
    let mut config = match fs::read_to_string(path) {
        Ok(json) => Config::from_json(&json)?,
        Err(error) if error.kind() == io::ErrorKind::NotFound => ask_for_keys()?,
        Err(error) => return Err(format!("Cannot read {path}: {error}.").into()),
    };
    if !config.is_oauth() {
        return Err(format!("{path} is from before OAuth and is kept. Name a new file.").into());
    }

    let transport = NativeTransport::new()?;
    let steps = SignIn::new(&config.endpoints, config.consumer.clone());
    let url = steps.request_token_url(&Callback::OutOfBand, &SystemStamper.stamp())?;
    let pending = steps.pending(&fetch(&transport, &url).await?)?;
    let page = steps.authorize_url(&pending, permission)?;
    println!("Open this page and allow access:\n{page}");
    let code = Verifier::new(&ask("The code that it shows")?);
    let url = steps.access_token_url(&pending, &code, &SystemStamper.stamp())?;
    let account = steps.account(&fetch(&transport, &url).await?)?;

    config.access = Access::OAuth(Some(account.token));
    save(path, &config).map_err(|error| format!("Cannot write {path}: {error}."))?;
    println!("Signed in as {}. Saved {path}.", account.username);
    Ok(())
}

fn ask_for_keys() -> Outcome<Config> {
    let consumer = Consumer::new(ask("API key")?, ask("API secret")?);
    if consumer.key.is_empty() || consumer.secret.is_empty() {
        return Err("Both the API key and its secret are needed. Start again.".into());
    }
    let mut config = Config::new(consumer);
    let server = ask("Server (leave empty for Flickr)")?;
    if !server.is_empty() {
        config.endpoints = Endpoints::at(&server);
    }
    Ok(config)
}

fn ask(question: &str) -> Outcome<String> {
    print!("{question}: ");
    io::stdout().flush()?;
    let answer = io::stdin().lines().next();
    let answer = answer.ok_or("The input ended before an answer. Start again.")??;
    Ok(answer.trim().to_owned())
}

async fn fetch(transport: &NativeTransport, url: &str) -> Outcome<TokenReply> {
    let reply = transport.get(url).await?;
    Ok(TokenReply::from_response(reply.status, &reply.body)?)
}

/// By way of a new file, so that the secrets are never readable by others or half written.
fn save(path: &str, config: &Config) -> io::Result<()> {
    let draft = format!("{path}.{}", std::process::id());
    let mut options = fs::File::options();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let mut file = options.write(true).create_new(true).open(&draft)?;
    file.write_all(config.to_json().as_bytes())?;
    fs::rename(draft, path)
}
