//! Reads a description into the nodes that Flickr would show.

use crate::markup::{Tag, decode};
use crate::text::{self, Escape, cleaned, is_web_address};

/// Elements nested deeper than this show their text only.
const MAX_DEPTH: usize = 16;

/// The nodes of a description. Tags that Flickr does not allow are dropped and their text is kept.
/// An image becomes a link to it, since the page loads nothing from a third party.
pub fn description_nodes(html: &str) -> Vec<Node> {
    let html = cleaned(html);
    let mut tree = Tree::default();
    let (mut copied, mut at) = (0, 0);
    while let Some(offset) = html[at..].find('<') {
        let start = at + offset;
        at = start + 1;
        if let Some(tag) = Tag::at(&html[start..]) {
            tree.text(&decode(&html[copied..start]));
            tree.tag(&tag);
            at = start + tag.length;
            copied = at;
        }
    }
    tree.text(&decode(&html[copied..]));
    tree.close_down_to(0);
    tree.top
}

/// A description's words and line breaks, as Flickr would show them.
pub fn description_text(html: &str) -> String {
    shown_text(&description_nodes(html))
}

fn shown_text(nodes: &[Node]) -> String {
    let mut text = String::new();
    for node in nodes {
        match node {
            Node::Text(words) => text.push_str(words),
            Node::Break => text.push('\n'),
            Node::Element(_, children) | Node::Link { children, .. } => {
                text.push_str(&shown_text(children))
            }
        }
    }
    text
}

/// The same, with each link's address after its words, so that nothing is lost if this text takes its place.
pub fn editable_text(html: &str) -> String {
    fn write(nodes: &[Node], text: &mut String) {
        for node in nodes {
            let start = text.len();
            match node {
                Node::Text(words) => text.push_str(words),
                Node::Break => text.push('\n'),
                Node::Element(_, children) | Node::Link { children, .. } => write(children, text),
            }
            if let Node::Link { href, .. } = node
                && text[start..] != *href
            {
                text.extend([" (", href, ")"]);
            }
        }
    }
    let mut text = String::new();
    write(&description_nodes(html), &mut text);
    text.trim().to_owned()
}

/// The reverse of [`editable_text`]: as HTML, a text that was typed in place of `original`. Where that had a link, an
/// address in brackets is a link again: from the words that it had, or else from the start of their line.
pub(crate) fn with_links_of(original: &str, typed: &str) -> String {
    let (typed, mut html) = (cleaned(typed), String::new());
    let labels = Vec::from_iter(description_nodes(original).into_iter().filter_map(
        |node| match node {
            Node::Link { children, .. } => Some(shown_text(&children)),
            _ => None,
        },
    ));
    let mut rest = typed.as_str();
    while let Some((words, address, after)) = bracketed_address(rest).filter(|_| !labels.is_empty())
    {
        let known = labels.iter().find_map(|label| {
            words
                .strip_suffix(label.as_str())
                .filter(|_| !label.is_empty())
        });
        let start = known.map_or(words.rfind('\n').map_or(0, |end| end + 1), str::len);
        let label = Some(&words[start..]).filter(|label| !label.trim().is_empty());
        text::push(&mut html, &words[..start], Escape::Html);
        html.push_str("<a href=\"");
        text::push(&mut html, address, Escape::QuotedAttribute);
        html.push_str("\">");
        text::push(&mut html, label.unwrap_or(address), Escape::Html);
        html.push_str("</a>");
        rest = after;
    }
    text::push(&mut html, rest, Escape::Html);
    html
}

/// What comes before the first ` (https://…)`, its address, and what comes after it.
fn bracketed_address(text: &str) -> Option<(&str, &str, &str)> {
    text.match_indices(" (").find_map(|(at, _)| {
        let word = text[at + 2..].split(char::is_whitespace).next()?;
        let address = word
            .rsplit_once(')')
            .map(|(address, _)| address)
            .filter(|address| is_web_address(address))?;
        Some((&text[..at], address, &text[at + 3 + address.len()..]))
    })
}

/// A piece of a rendered description.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Node {
    /// Text with its entities decoded and no line break.
    Text(String),
    Break,
    Element(Element, Vec<Node>),
    /// `href` always starts with `http://` or `https://`.
    Link {
        href: String,
        children: Vec<Node>,
    },
}

/// The formatting that Flickr allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Element {
    /// `b` or `strong`
    Bold,
    /// `i` or `em`
    Italic,
    Underline,
}

#[derive(Default)]
struct Tree {
    top: Vec<Node>,
    open: Vec<Open>,
}

/// An element that has not ended yet: a link if `element` is `None`.
struct Open {
    element: Option<Element>,
    href: String,
    children: Vec<Node>,
}

impl Tree {
    fn siblings(&mut self) -> &mut Vec<Node> {
        self.open
            .last_mut()
            .map_or(&mut self.top, |open| &mut open.children)
    }

    fn text(&mut self, text: &str) {
        let siblings = self.siblings();
        for (index, line) in text.split('\n').enumerate() {
            if index > 0 {
                siblings.push(Node::Break);
            }
            match siblings.last_mut() {
                Some(Node::Text(before)) => before.push_str(line),
                _ if line.is_empty() => {}
                _ => siblings.push(Node::Text(line.to_owned())),
            }
        }
    }

    fn tag(&mut self, tag: &Tag<'_>) {
        let elements = [
            ("b", Element::Bold),
            ("strong", Element::Bold),
            ("i", Element::Italic),
            ("em", Element::Italic),
            ("u", Element::Underline),
        ];
        if let Some((_, element)) = elements.into_iter().find(|(name, _)| tag.is(name)) {
            if tag.closing {
                self.close(Some(element));
            } else {
                self.start(Some(element), String::new());
            }
        } else if tag.is("a") {
            // Links do not nest, so a new one also ends the last.
            self.close(None);
            if let Some(href) = address(tag, "href") {
                self.start(None, href);
            }
        } else if tag.is("br") {
            self.text("\n");
        } else if tag.is("img") && !tag.closing {
            self.image(tag);
        }
    }

    fn image(&mut self, tag: &Tag<'_>) {
        let alt = tag.attribute("alt").filter(|alt| !alt.is_empty());
        let in_link = self.open.iter().any(|open| open.element.is_none());
        let depth = self.open.len();
        if let Some(href) = address(tag, "src").filter(|_| !in_link) {
            self.start(None, href);
        }
        self.text(&decode(alt.unwrap_or("[image]")));
        self.close_down_to(depth);
    }

    fn start(&mut self, element: Option<Element>, href: String) {
        if self.open.len() < MAX_DEPTH {
            self.open.push(Open {
                element,
                href,
                children: Vec::new(),
            });
        }
    }

    fn close(&mut self, element: Option<Element>) {
        if let Some(depth) = self.open.iter().rposition(|open| open.element == element) {
            self.close_down_to(depth);
        }
    }

    fn close_down_to(&mut self, depth: usize) {
        while self.open.len() > depth
            && let Some(Open {
                element,
                href,
                children,
            }) = self.open.pop()
        {
            self.siblings().push(match element {
                Some(element) => Node::Element(element, children),
                None => Node::Link { href, children },
            });
        }
    }
}

fn address(tag: &Tag<'_>, attribute: &str) -> Option<String> {
    Some(decode(tag.attribute(attribute)?))
        .filter(|address| !tag.closing && is_web_address(address))
}
