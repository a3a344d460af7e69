//! Splits text into words that compare alike whatever their case and accents.

/// Letters with accents, each group led by the letter that it is searched as.
const ACCENTED: [&str; 18] = [
    "aàáâãäåāăą",
    "cçćĉċč",
    "dďđ",
    "eèéêëēĕėęě",
    "gĝğġģ",
    "hĥħ",
    "iìíîïĩīĭįı",
    "kķ",
    "lĺļľł",
    "nñńņň",
    "oòóôõöøōŏő",
    "rŕŗř",
    "sśŝşšș",
    "tţťț",
    "uùúûüũūŭůűų",
    "wŵ",
    "yýÿŷ",
    "zźżž",
];

/// Gives each word in lower case and without accents.
pub fn for_each_word(text: &str, word: &mut Vec<u8>, mut visit: impl FnMut(&[u8])) {
    for c in text.chars().chain([' ']) {
        if c.is_ascii_alphanumeric() {
            word.push(c.to_ascii_lowercase() as u8);
        } else if !c.is_ascii() && (c.is_alphanumeric() || plain_letter(c).is_none()) {
            if let Some(plain) = plain_letter(c) {
                word.extend_from_slice(plain.encode_utf8(&mut [0; 4]).as_bytes());
            }
        } else if !word.is_empty() {
            visit(word);
            word.clear();
        }
    }
}

/// The character in lower case and without its accent. `None` for a combining accent.
pub fn plain_letter(character: char) -> Option<char> {
    if character.is_ascii() {
        return Some(character.to_ascii_lowercase());
    }
    let lower = character
        .to_lowercase()
        .next()
        .filter(|lower| !('\u{300}'..='\u{36f}').contains(lower))?;
    let group = ACCENTED.iter().find(|group| group.contains(lower));
    group.and_then(|group| group.chars().next()).or(Some(lower))
}
