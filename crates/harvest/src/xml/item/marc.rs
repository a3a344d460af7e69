//! MARC 21, whose values carry the punctuation of a catalogue card.

use vitrine_record::Link;
use vitrine_record::field::{
    ACCESS, ACCESS_TERMS, CREATOR, DATE, LINK, MANIFEST, PICTURE, RESTRICTED, SUBJECT, THUMBNAIL,
    TITLE,
};

use super::{Element, Fields, is_no_maker, joined};

pub(super) fn read(elements: &[Element], fields: &mut Fields) {
    let tagged = |tags: &'static [&str]| {
        elements
            .iter()
            .filter(move |field| tags.contains(&field.attribute("tag")))
    };
    fields.extend(tagged(&["245"]).take(1).map(|field| (TITLE, title(field))));

    let is_maker = |field: &&Element| {
        subfields(field, "t").next().is_none() && !subfields(field, "e4").any(is_no_maker)
    };
    let mut makers: Vec<&Element> = tagged(&["100", "110", "111"]).collect();
    if makers.is_empty() {
        makers.extend(tagged(&["700", "710"]).filter(is_maker));
    }
    fields.extend(makers.iter().map(|field| {
        (
            CREATOR,
            bare(&joined(subfields(field, "abcdq"), " ")).to_owned(),
        )
    }));

    // The first indicator says whether restrictions apply, unless it is blank.
    for field in tagged(&["506"]) {
        match field.attribute("ind1") {
            "0" => {}
            "1" => fields.push((ACCESS, RESTRICTED.into())),
            _ => {
                fields.extend(subfields(field, "af").map(|terms| (ACCESS_TERMS, terms.to_owned())))
            }
        }
    }

    // A second indicator of 4 marks a copyright date.
    let published = tagged(&["260", "264"])
        .filter(|field| field.attribute("ind2") != "4")
        .flat_map(|field| subfields(field, "c"));
    let dates = published.chain(tagged(&["269"]).flat_map(|field| subfields(field, "a")));
    fields.extend(dates.map(|date| (DATE, bare(date).to_owned())));

    for field in tagged(&["600", "610", "611", "630", "650", "651"]) {
        let heading = joined(subfields(field, "abcdqt"), " ");
        fields.push((
            SUBJECT,
            joined(
                [heading.as_str()]
                    .into_iter()
                    .chain(subfields(field, "vxyz"))
                    .map(bare),
                "--",
            ),
        ));
    }
    // A second indicator of 2 marks the address of something related.
    for field in tagged(&["856"]).filter(|field| field.attribute("ind2") != "2") {
        fields.extend(
            subfields(field, "u").map(|url| (kind_of_address(field, Link(url)), url.to_owned())),
        );
    }
}

fn subfields<'a>(field: &'a Element, codes: &'a str) -> impl Iterator<Item = &'a str> {
    let is_wanted = |subfield: &&Element| {
        subfield
            .attribute("code")
            .parse()
            .is_ok_and(|code: char| codes.contains(code))
    };
    field
        .children
        .iter()
        .filter(is_wanted)
        .map(|subfield| subfield.value.as_str())
}

fn title(field: &Element) -> String {
    let main = joined(subfields(field, "anp"), " ");
    joined(
        [bare(&main)].into_iter().chain(
            subfields(field, "b").map(|rest| bare(rest.trim_start_matches([':', '=', ' ']))),
        ),
        ": ",
    )
}

/// A value less the mark that led to the next. The full stop of an initial or an abbreviation stays.
fn bare(value: &str) -> &str {
    let value = value.trim_end_matches([' ', '/', ':', ';', ',', '=']);
    let ends_a_word = |rest: &&str| {
        let last = rest.rsplit([' ', '.']).next().unwrap_or_default();
        let is_plain_word = last.len() == 3
            && last.bytes().all(|byte| byte.is_ascii_lowercase())
            && !matches!(last, "etc" | "vol" | "fig" | "cop" | "ill");
        last.chars().count() > 3 || last.ends_with([']', ')']) || is_plain_word
    };
    value.strip_suffix('.').filter(ends_a_word).unwrap_or(value)
}

fn kind_of_address(field: &Element, link: Link) -> &'static str {
    let remarks = joined(subfields(field, "3xyzq"), " ").to_lowercase();
    if link.is_manifest() {
        MANIFEST
    } else if link.is_thumbnail()
        || remarks.contains("thumbnail")
        || subfields(field, "x").any(|note| note.starts_with("icon"))
    {
        THUMBNAIL
    } else if link.is_file() || remarks.contains("image/") {
        PICTURE
    } else {
        LINK
    }
}
