//! Writes a caption as XMP and as IPTC, and an orientation as EXIF.
//!
//! There are no keywords and no description, since Flickr would add those to the photo's own.

use crate::Caption;

/// The bytes of one value, and the creators, that are written. Even escaped, all then fit in one JPEG segment.
const MAX_VALUE: usize = 2_000;
const MAX_NAME: usize = 200;
const MAX_CREATORS: usize = 20;

impl Caption {
    pub(crate) fn xmp(&self) -> Option<Vec<u8>> {
        let Self {
            title,
            creators,
            rights,
            link,
            ..
        } = self.fitted()?;
        let mut properties = String::new();
        for (name, value) in [("dc:title", title), ("dc:rights", rights)] {
            if !value.is_empty() {
                properties += &format!(
                    r#"<{name}><rdf:Alt><rdf:li xml:lang="x-default">{}</rdf:li></rdf:Alt></{name}>"#,
                    escape(&value)
                );
            }
        }
        if !creators.is_empty() {
            let items: String = creators
                .iter()
                .map(|name| format!("<rdf:li>{}</rdf:li>", escape(name)))
                .collect();
            properties += &format!("<dc:creator><rdf:Seq>{items}</rdf:Seq></dc:creator>");
        }
        if !link.is_empty() {
            properties += &format!("<dc:source>{}</dc:source>", escape(&link));
        }
        let packet = format!(
            "<?xpacket begin=\"\u{feff}\" id=\"W5M0MpCehiHzreSzNTczkc9d\"?><x:xmpmeta xmlns:x=\"adobe:ns:meta/\">\
             <rdf:RDF xmlns:rdf=\"http://www.w3.org/1999/02/22-rdf-syntax-ns#\">\
             <rdf:Description rdf:about=\"\" xmlns:dc=\"http://purl.org/dc/elements/1.1/\">{properties}\
             </rdf:Description></rdf:RDF></x:xmpmeta><?xpacket end=\"r\"?>"
        );
        Some(packet.into_bytes())
    }

    /// IPTC's own limits, such as 32 bytes for a name, are not kept: readers take more, and a cut credit is wrong.
    pub(crate) fn iptc(&self) -> Option<Vec<u8>> {
        const UTF_8: &str = "\x1b%G";
        const VERSION_4: &str = "\0\x04";
        let Self {
            title,
            creators,
            rights,
            link,
            ..
        } = self.fitted()?;
        let creators = creators.iter().map(|name| (2, 80, name.as_str()));
        let sets = [(1, 90, UTF_8), (2, 0, VERSION_4), (2, 5, &title)]
            .into_iter()
            .chain(creators)
            .chain([(2, 115, link.as_str()), (2, 116, &rights)]);
        let mut bytes = Vec::new();
        for (record, set, value) in sets.filter(|(.., value)| !value.is_empty()) {
            bytes.extend([0x1c, record, set]);
            bytes.extend((value.len() as u16).to_be_bytes());
            bytes.extend(value.as_bytes());
        }
        Some(bytes)
    }

    /// `None` if there is nothing to write.
    fn fitted(&self) -> Option<Self> {
        let fitted = Self {
            title: fit(&self.title, MAX_VALUE),
            creators: self
                .creators
                .iter()
                .take(MAX_CREATORS)
                .map(|name| fit(name, MAX_NAME))
                .collect(),
            rights: fit(&self.rights, MAX_VALUE),
            // Half an address leads nowhere.
            link: if self.link.len() > MAX_VALUE {
                String::new()
            } else {
                fit(&self.link, MAX_VALUE)
            },
            ..Self::default()
        };
        (fitted != Self::default()).then_some(fitted)
    }
}

/// The text less what XML cannot carry, cut to about so many bytes.
fn fit(text: &str, most: usize) -> String {
    let is_allowed = |character: &char| {
        *character == '\n'
            || !character.is_control() && !matches!(character, '\u{fffe}' | '\u{ffff}')
    };
    let mut text: String = text.chars().filter(is_allowed).collect();
    if text.len() > most {
        text.truncate(text.floor_char_boundary(most));
        text.push('…');
    }
    text
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}
