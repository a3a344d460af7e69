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
        } else if ('\u{300}'..='\u{36f}').contains(&c) {
            // A combining accent.
        } else if !c.is_ascii() && c.is_alphanumeric() {
            let lower = c.to_lowercase().next().unwrap_or(c);
            let plain = ACCENTED
                .iter()
                .find(|group| group.contains(lower))
                .and_then(|group| group.chars().next());
            word.extend_from_slice(plain.unwrap_or(lower).encode_utf8(&mut [0; 4]).as_bytes());
        } else if !word.is_empty() {
            visit(word);
            word.clear();
        }
    }
}
