//! Frames the sandbox's own pages.

use crate::{exchange::Reply, markup::escape};

/// A whole page. `title` is text, and `body` is HTML.
pub fn page(service: &str, title: &str, body: &str) -> Reply {
    let (title, style) = (escape(title), include_str!("page.css"));
    let html = format!(
        "<!DOCTYPE html><html lang=\"en\"><meta charset=\"utf-8\">\
         <meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\
         <link rel=\"icon\" href=\"data:,\"><title>{title} · {service}</title><style>{style}</style>\
         <header><a href=\"/\">{service}</a><span>This is practice. Nothing here leaves your computer.</span></header>\
         <main><h1>{title}</h1>{body}</main></html>"
    );
    Reply::html(200, html)
}
