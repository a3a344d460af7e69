//! The review copy as one file of HTML, and what came of making it.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use vitrine_publish::Marker;
use vitrine_rules::{Element, Licence, Node, Photo, description_nodes};

use super::{content_label, count, counted, safety_label, title_or_untitled};
use crate::base::message::{Message, Tone};
use crate::platform::Clock;
use crate::review::{Contents, LeftOut, Making};

/// The file runs nothing and asks for nothing, whatever its texts hold.
pub(super) const POLICY: &str = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

pub(crate) fn html(copy: &Contents, clock: &impl Clock) -> String {
    let (title, code, style) = (
        escaped(&copy.title),
        &copy.code,
        include_str!("review_copy.css"),
    );
    let mut html = format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"{POLICY}\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{title}: review copy {code}</title>\n<style>{style}</style>\n<main>\n<h1>{title}</h1>\n\
         <p>Review copy <b>{code}</b> of {}: {} as Flickr would show them. \
         In your reply, name the copy, and each photo by its number.</p>\n",
        clock.day_of(copy.made),
        count(copy.photos.len(), "photo"),
    );
    for (number, (candidate, picture)) in (1..).zip(&copy.photos) {
        let photo = &candidate.mapped.photo;
        let kind = if picture.extension == "jpg" {
            "jpeg"
        } else {
            picture.extension
        };
        html += &format!(
            "<article>\n<div><img alt=\"Photo {number}\" src=\"data:image/{kind};base64,{}\"></div>\n<div>\n\
             <h2 dir=\"auto\">{number}. {}</h2>\n<div class=\"text\" dir=\"auto\">{}</div>\n<dl>{}</dl>\n</div>\n\
             <div class=\"remark\">Remark</div>\n</article>\n",
            STANDARD.encode(&picture.bytes),
            escaped(&title_or_untitled(&photo.title)),
            written(&description_nodes(&photo.description)),
            facts(photo),
        );
    }
    html + &format!(
        "<p class=\"signature\">Copy {code} approved by (name and date)</p>\n</main>\n</html>\n"
    )
}

pub(crate) fn outcome(making: &Making) -> Vec<Message> {
    let (
        photos,
        LeftOut {
            withheld,
            with_errors,
            unanswered,
            corrected,
            is_hiding_unknown,
        },
    ) = match making {
        Making::Nothing | Making::UnderWay { .. } => return Vec::new(),
        Making::Failed(failure) => return vec![Message::new(Tone::Alert, failure.to_string())],
        Making::Made { photos, left_out } => (*photos, *left_out),
    };
    let reasons = [
        (withheld, "withheld, hidden or restricted"),
        (with_errors, "held back by an error"),
        (unanswered, "not to be had from the repository just now"),
        (corrected, "newly corrected"),
    ];
    let left_out = reasons.into_iter().filter(|(number, _)| *number > 0);
    let left_out = left_out.map(|(number, why)| {
        format!(
            " {} {why}, and not in it.",
            counted(number, "photo", "is", "are")
        )
    });
    let text = format!(
        "The review copy has {}.{}{}",
        count(photos, "photo"),
        String::from_iter(left_out),
        if is_hiding_unknown {
            " Flickr did not answer, so it may show a photo that a colleague has hidden."
        } else {
            ""
        }
    );
    vec![Message::new(
        if with_errors + unanswered + corrected > 0 || is_hiding_unknown {
            Tone::Warning
        } else {
            Tone::Note
        },
        text,
    )]
}

fn facts(photo: &Photo) -> String {
    let tags = Vec::from_iter(
        photo
            .tags
            .iter()
            .map(String::as_str)
            .filter(|tag| !Marker::is_tag(tag)),
    );
    let facts = [
        (
            "Tags",
            Some(if tags.is_empty() {
                "None".into()
            } else {
                tags.join(" · ")
            }),
        ),
        (
            "Licence",
            Some(
                photo
                    .licence
                    .map_or(
                        "None set: the account's default, or All Rights Reserved",
                        Licence::name,
                    )
                    .into(),
            ),
        ),
        ("Taken", photo.date_taken.as_ref().map(ToString::to_string)),
        (
            "On the map",
            photo
                .place
                .map(|place| format!("{}, {}", place.latitude, place.longitude)),
        ),
        (
            "Safety level",
            photo.safety.map(|level| safety_label(level).into()),
        ),
        (
            "Content type",
            photo.content_type.map(|kind| content_label(kind).into()),
        ),
    ];
    facts
        .into_iter()
        .filter_map(|(name, text)| Some(format!("<dt>{name}</dt><dd>{}</dd>", escaped(&text?))))
        .collect()
}

/// A description is written anew from its nodes, so none of its own markup reaches the file.
fn written(nodes: &[Node]) -> String {
    let node = |(at, node): (usize, &Node)| match node {
        Node::Text(text) => escaped(text),
        Node::Break if at > 0 && nodes[at - 1] == Node::Break => {
            "<span class=\"gap\"></span>".into()
        }
        Node::Break => "<br>".into(),
        Node::Element(Element::Bold, children) => format!("<b>{}</b>", written(children)),
        Node::Element(Element::Italic, children) => format!("<i>{}</i>", written(children)),
        Node::Element(Element::Underline, children) => format!("<u>{}</u>", written(children)),
        Node::Link { href, children } => {
            format!("<a href=\"{}\">{}</a>", escaped(href), written(children))
        }
    };
    nodes.iter().enumerate().map(node).collect()
}

pub(super) fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}
