//! A description as Flickr shows it, built node by node so that no text is ever taken for markup.

use leptos::prelude::*;
use vitrine_rules::{Element, Node, description_nodes};

#[component]
pub fn Description(#[prop(into)] markup: Signal<String>) -> impl IntoView {
    let content = move || nodes(description_nodes(markup.read().trim_end()));
    view! { <div class="description">{content}</div> }
}

/// A break that follows another is an empty line, which is drawn lower than a line of text.
fn nodes(list: Vec<Node>) -> Vec<AnyView> {
    let mut views = Vec::new();
    let mut is_after_break = false;
    for item in list {
        let is_break = item == Node::Break;
        views.push(if is_break && is_after_break {
            view! { <span class="blank-line" /> }.into_any()
        } else {
            node(item)
        });
        is_after_break = is_break;
    }
    views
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
        Node::Link { href, children } => view! {
            <a href=href target="_blank" rel="noopener noreferrer">
                {nodes(children)}
            </a>
        }
        .into_any(),
    }
}
