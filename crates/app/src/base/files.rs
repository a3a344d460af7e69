//! Reads the files that the user chooses. Each error is a sentence for her.

use vitrine_harvest::{Decoder, decode_text};

use crate::platform::{ChosenFile, Platform};

pub(crate) async fn read<P: Platform>(
    platform: &P,
    file: &ChosenFile<P::Blob>,
    limit: usize,
) -> Result<Vec<u8>, String> {
    check_size(file, limit)?;
    let bytes = platform.read_blob(&file.blob).await;
    bytes.ok_or_else(|| {
        format!(
            "“{}” could not be opened. Check that it is still there, and choose it again.",
            file.name
        )
    })
}

pub(crate) fn check_size<B>(file: &ChosenFile<B>, limit: usize) -> Result<(), String> {
    let name = &file.name;
    if file.size > limit as u64 {
        return Err(format!(
            "“{name}” is larger than {} MB, the most that Vitrine reads here. \
             Check that it is the right file, or split it.",
            limit >> 20
        ));
    }
    Ok(())
}

/// A file's text, in whichever common encoding it is, and a sentence if that had to be guessed.
pub(crate) fn text_of(
    bytes: &[u8],
    decoder: &impl Decoder,
) -> Result<(String, Option<String>), String> {
    let (text, note) = decode_text(bytes, None, decoder).map_err(|error| error.to_string())?;
    Ok((text.into_owned(), note.map(|note| note.to_string())))
}

/// The text of a file that a program wrote. Nobody would proofread it, so its encoding is never guessed.
pub(crate) fn certain_text_of(bytes: &[u8], decoder: &impl Decoder) -> Result<String, String> {
    match text_of(bytes, decoder)? {
        (text, None) => Ok(text),
        _ => Err(
            "The file is not in UTF-8, so its accented letters cannot be trusted. \
                  Export it again, or save it as UTF-8."
                .into(),
        ),
    }
}
