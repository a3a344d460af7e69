//! Reads the files that the user chooses.

use vitrine_harvest::{Decoder, decode_text};

use super::Failure;
use crate::platform::{ChosenFile, Platform};

pub(crate) async fn read<P: Platform>(
    platform: &P,
    file: &ChosenFile<P::Blob>,
    limit: usize,
) -> Result<Vec<u8>, Failure> {
    check_size(file, limit)?;
    let bytes = platform.read_blob(&file.blob).await;
    bytes.ok_or_else(|| Failure::FileUnreadable {
        name: file.name.clone(),
    })
}

pub(crate) fn check_size<B>(file: &ChosenFile<B>, limit: usize) -> Result<(), Failure> {
    if file.size > limit as u64 {
        return Err(Failure::FileTooLarge {
            name: file.name.clone(),
            limit,
        });
    }
    Ok(())
}

/// A file's text, in whichever common encoding it is, and the decoder's note if that had to be guessed.
pub(crate) fn text_of(
    bytes: &[u8],
    decoder: &impl Decoder,
) -> Result<(String, Option<String>), Failure> {
    let (text, note) = decode_text(bytes, None, decoder).map_err(Failure::quoting)?;
    Ok((text.into_owned(), note.map(|note| note.to_string())))
}

/// The text of a file that a program wrote. Nobody would proofread it, so its encoding is never guessed.
pub(crate) fn certain_text_of(bytes: &[u8], decoder: &impl Decoder) -> Result<String, Failure> {
    match text_of(bytes, decoder)? {
        (text, None) => Ok(text),
        _ => Err(Failure::NotUtf8),
    }
}
