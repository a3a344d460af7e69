//! Turns the Markdown files of one folder into the web pages that ship with the site.

use std::path::Path;
use std::process::ExitCode;
use std::{env, fs, io};

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd, html};

const PICTURES: &str = "pictures";
const STYLE: &str = concat!(
    include_str!("../../../style/base.css"),
    include_str!("../../../style/guide.css")
);

fn main() -> ExitCode {
    let [from, to] = &Vec::from_iter(env::args().skip(1))[..] else {
        eprintln!("usage: vitrine-manual DOCS_FOLDER OUTPUT_FOLDER");
        return ExitCode::FAILURE;
    };
    if let Err(error) = write_pages(Path::new(from), Path::new(to)) {
        eprintln!("the guide could not be written from {from} to {to}: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn write_pages(from: &Path, to: &Path) -> io::Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let path = entry?.path();
        if let Some(name) = path
            .file_name()
            .filter(|_| path.extension().is_some_and(|extension| extension == "md"))
        {
            fs::write(
                to.join(name).with_extension("html"),
                page(&fs::read_to_string(&path)?),
            )?;
        }
    }
    fs::create_dir_all(to.join(PICTURES))?;
    for picture in fs::read_dir(from.join(PICTURES))? {
        let picture = picture?;
        fs::copy(picture.path(), to.join(PICTURES).join(picture.file_name()))?;
    }
    fs::write(to.join("guide.css"), STYLE)
}

fn page(markdown: &str) -> String {
    let mut title = String::new();
    let first_line = markdown.lines().next().unwrap_or_default();
    html::push_html(
        &mut title,
        [Event::Text(
            first_line.trim_start_matches(['#', ' ']).into(),
        )]
        .into_iter(),
    );
    format!(
        include_str!("page.html"),
        title = title,
        content = content(markdown)
    )
}

fn content(markdown: &str) -> String {
    let mut events = Vec::from_iter(Parser::new_ext(markdown, Options::ENABLE_TABLES));
    let mut is_link_dropped = false;
    for at in 0..events.len() {
        let anchor =
            matches!(events[at], Event::Start(Tag::Heading { .. })).then(|| anchor(&events[at..]));
        match &mut events[at] {
            Event::Start(Tag::Heading { id, .. }) => *id = anchor.map(Into::into),
            // The source code is not part of the site.
            Event::Start(Tag::Link { dest_url, .. }) if dest_url.starts_with("../") => {
                (events[at], is_link_dropped) = (Event::Text("".into()), true);
            }
            Event::End(TagEnd::Link) if is_link_dropped => {
                (events[at], is_link_dropped) = (Event::Text("".into()), false)
            }
            Event::Start(Tag::Link { dest_url, .. }) if !dest_url.contains(':') => {
                *dest_url = dest_url.replace(".md", ".html").into();
            }
            _ => {}
        }
    }
    let mut content = String::new();
    html::push_html(&mut content, events.into_iter());
    content
}

/// The id that GitHub gives the heading with which `events` begin, so that the same links work in both places.
fn anchor(events: &[Event]) -> String {
    let heading = events
        .iter()
        .take_while(|event| !matches!(event, Event::End(TagEnd::Heading(_))));
    let words = heading.filter_map(|event| match event {
        Event::Text(text) | Event::Code(text) => Some(text.to_lowercase().replace(' ', "-")),
        _ => None,
    });
    words.collect::<String>().replace(
        |character: char| !character.is_alphanumeric() && !"-_".contains(character),
        "",
    )
}

#[cfg(test)]
mod tests {
    #[test]
    fn headings_get_ids_and_links_lead_to_pages_that_are_shipped() {
        let markdown = "## What's in `a.php`?\n\n[a](rules.md#dates) [b](../src/x.rs) [c](https://x.test/y.md)";
        assert_eq!(
            super::content(markdown),
            "<h2 id=\"whats-in-aphp\">What's in <code>a.php</code>?</h2>\n\
             <p><a href=\"rules.html#dates\">a</a> b <a href=\"https://x.test/y.md\">c</a></p>\n"
        );
    }
}
