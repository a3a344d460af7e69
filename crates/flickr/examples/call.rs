//! Calls any Flickr method and prints the reply: JSON, or XML with `format=rest`.

use std::{env, error::Error, fs, process::ExitCode};
use vitrine_flickr::{Config, NativeTransport, Request, SystemStamper};

const USAGE: &str = "usage: call CONFIG.json METHOD [name=value]...";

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

async fn run() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = env::args().skip(1).collect();
    let [path, method, pairs @ ..] = arguments.as_slice() else {
        return Err(USAGE.into());
    };
    // A name does not tell whether its method writes, and every method may be posted.
    let mut request = Request::write(method);
    for pair in pairs {
        let (name, value) = pair
            .split_once('=')
            .ok_or_else(|| format!("{pair:?} is not name=value.\n{USAGE}"))?;
        request = request.param(name, value);
    }
    let json = fs::read_to_string(path)
        .map_err(|error| format!("Cannot read {path}: {error}. The sign_in example makes one."))?;
    let client = Config::from_json(&json)?.client(NativeTransport::new()?, SystemStamper);
    println!("{}", client.call_raw(&request).await?.body.trim_end());
    Ok(())
}
