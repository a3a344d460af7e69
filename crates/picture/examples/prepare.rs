//! Prepares a picture as the page does: `prepare FILE LIMIT > PHOTO`

use std::error::Error;
use std::io::Write;

use vitrine_picture::{Outcome, Request, prepare};

fn main() -> Result<(), Box<dyn Error>> {
    let [_, path, limit] = &Vec::from_iter(std::env::args())[..] else {
        return Err("usage: prepare FILE LIMIT > PHOTO".into());
    };
    let file = std::fs::read(path)?;
    match prepare(
        &file,
        &Request {
            limit: limit.parse()?,
            ..Request::default()
        },
    )
    .map_err(|error| error.to_string())?
    {
        Outcome::Ready(prepared) => Ok(std::io::stdout().write_all(&prepared.assemble(&file))?),
        Outcome::NeedsReducing => Err("only a browser can reduce this picture".into()),
    }
}
