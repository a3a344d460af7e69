//! A description as Flickr shows it, built node by node so that no text is ever taken for markup.

use leptos::prelude::*;
use vitrine_rules::{Element, Node, description_nodes};

pub fn description(html: &str) -> AnyView {
    view! { <div class="description">{nodes(description_nodes(html.trim_end()))}</div> }.into_any()
}

fn nodes(list: Vec<Node>) -> Vec<AnyView> {
    let mut after_break = false;
    let build = |item: Node| match (
        item == Node::Break,
        std::mem::replace(&mut after_break, item == Node::Break),
    ) {
        (true, true) => view! { <span class="blank-line" /> }.into_any(),
        _ => node(item),
    };
    list.into_iter().map(build).collect()
}

fn node(node: Node) -> AnyView {
    match node {
        Node::Text(text) => text.into_any(),
        Node::Break => view! { <br /> }.into_any(),
        Node::Element(Element::Bold, children) => view! { <b>{nodes(children)}</b> }.into_any(),
        Node::Element(Element::Italic, children) => view! { <i>{nodes(children)}</i> }.into_any(),
        Node::Element(Element::Underline, children) => {
            view! { <u>{nodes(children)}</u> }.into_any()
        }
        Node::Link { children, .. } if children.is_empty() => ().into_any(),
        Node::Link { href, children } => {
            view! { <a href=href target="_blank" rel="noopener noreferrer">{nodes(children)}</a> }
                .into_any()
        }
    }
}
