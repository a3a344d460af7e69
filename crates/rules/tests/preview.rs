//! The preview: as nodes on the page, and as files.

use serde_json::{Value, json};
use vitrine_rules::{
    Context, Csv, Mapping, Node, PreviewCsv, PreviewJson, PreviewRow, Problem, ProblemKind, Rules,
    description_nodes,
};

fn outline(nodes: &[Node]) -> String {
    let one = |node: &Node| match node {
        Node::Text(text) => text.clone(),
        Node::Break => "¶".into(),
        Node::Element(element, children) => format!("{element:?}({})", outline(children)),
        Node::Link { href, children } => format!("[{href}]({})", outline(children)),
    };
    nodes.iter().map(one).collect()
}

#[test]
fn only_what_flickr_allows_is_rendered() {
    for (html, expected) in [
        (
            "<b>A</b>: <EM>b <u>c</u></EM>\r\n\nd<br/>e",
            "Bold(A): Italic(b Underline(c))¶¶d¶e",
        ),
        (
            "&lt;b&gt; &amp;amp; &eacute;&yuml;&#233;&#xE9;&mdash; &nope; &#0; a & b < c",
            "<b> &amp; éÿéé— &nope; &#0; a & b < c",
        ),
        (
            "<a title='href=x >' href=\"https://m.example/?a=1&amp;b\" onclick=x>go</a>",
            "[https://m.example/?a=1&b](go)",
        ),
        (
            "<a href=\"javascript:x\">a</a><a href=//m.example>b</a><a>c</a>",
            "abc",
        ),
        ("<script>x()</script><p style=x>y</p>", "x()y"),
        (
            "<img src=http://m.example/1.jpg alt=\"Weir\" onerror=x><img src=data:x>",
            "[http://m.example/1.jpg](Weir)[image]",
        ),
        (
            "<a href=http://a.example><img src=http://b.example alt=x><a href=http://c.example>y",
            "[http://a.example](x)[http://c.example](y)",
        ),
        ("</b><b>a<i>b</b>c<b", "Bold(aItalic(b))c<b"),
    ] {
        assert_eq!(outline(&description_nodes(html)), expected);
    }
    assert_eq!(
        outline(&description_nodes(&"<b>".repeat(100_000))),
        "Bold(".repeat(16) + &")".repeat(16)
    );
}

#[test]
fn the_preview_files() {
    let record = [("dc:title", "=Weir"), ("dc:coverage", "35.149, -90.048")];
    let photo = Mapping::new(&Rules::default(), "")
        .map(&record, &Context::default())
        .unwrap()
        .photo;
    let problems = [Problem::new(ProblemKind::NoImage, "Gone.")];
    let (mut json, mut csv) = (PreviewJson::new(), PreviewCsv::new());
    for row in [
        PreviewRow {
            link: None,
            images: &[],
            identifier: "a",
            photo: Some(&photo),
            problems: &[],
        },
        PreviewRow {
            link: None,
            images: &[],
            identifier: "b",
            photo: None,
            problems: &problems,
        },
    ] {
        json.push(row);
        csv.push(row);
    }
    let json: Value = serde_json::from_str(&json.finish()).unwrap();
    let first = json!({
        "identifier": "a", "title": "=Weir", "description": "<b>Title</b>: =Weir", "tags": [], "date_taken": null, "date_granularity": null,
        "latitude": 35.149, "longitude": -90.048, "licence": null, "licence_id": null, "album": null, "problems": [],
        "link": null, "images": [], "safety_level": null, "content_type": null,
    });
    assert_eq!(json[0], first);
    assert_eq!(
        json[1]["problems"],
        json!([{"kind": "no_image", "severity": "error", "message": "Gone."}])
    );
    assert_eq!(PreviewJson::new().finish(), "[]\n");
    assert_eq!(
        csv.finish(),
        "\u{feff}identifier,title,description,tags,date_taken,date_granularity,latitude,longitude,licence,album,problems\r\n\
         a,\"'=Weir\",<b>Title</b>: =Weir,,,,35.149,-90.048,,,\r\nb,,,,,,,,,,Error: Gone.\r\n"
    );
}

#[test]
fn no_cell_runs_as_a_formula() {
    for (cell, expected) in [
        ("+1", "\"'+1\""),
        ("-1+A1", "\"'-1+A1\""),
        (" @x", "\"' @x\""),
        ("\t1", "\"'\t1\""),
        ("-7.5", "-7.5"),
        ("a \"b\",\nc", "\"a \"\"b\"\",\nc\""),
        ("a; b", "\"a; b\""),
        ("a;=1+1", "\"a;'=1+1\""),
        ("a\n=1+1", "\"a\n'=1+1\""),
    ] {
        assert_eq!(
            Csv::new(&[cell]).finish(),
            format!("\u{feff}{expected}\r\n")
        );
    }
}

#[test]
fn no_cell_is_longer_than_excel_holds() {
    for piece in ["é", "🌊", ";="] {
        let csv = Csv::new(&[&piece.repeat(40_000)]).finish();
        assert!(csv.encode_utf16().count() < 32_767 && csv.contains('…'));
    }
}
