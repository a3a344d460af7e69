//! Templates and the patterns in them.

use vitrine_rules::{Context, Line, Mapping, Part, RuleSet, Rules};

const RECORD: [(&str, &str); 13] = [
    ("dc:title", "  Mill & \"race\" "),
    ("dc:title", ""),
    ("dc:title", "Écluse <2>"),
    ("dc:subject", "Mills; Weirs;"),
    ("dc:subject", "Weirs<BR />Locks--History"),
    ("dc:format", "50% rag {sic} a-b"),
    ("dc:source", "javascript:alert(1)"),
    ("dc:relation", "https://mill.example/it's here"),
    ("dc:description", "one\r\ntwo\u{1}\rthree"),
    ("dc:identifier", "https://mill.example/item?a=1&b=2"),
    (
        "dc:identifier",
        "https://mill.example/files/original/1.JPG?x",
    ),
    ("marc:245/a", "Weir"),
    ("xoai:dc/date.x-y_z", "1901"),
];

fn mapping(template: &str) -> Mapping {
    let rule_set = RuleSet {
        lines: vec![Line::new("", template)],
        ..RuleSet::default()
    };
    Mapping::new(
        &Rules {
            collections: [("*".into(), vec![rule_set])].into(),
            ..Rules::default()
        },
        "mills",
    )
}

#[track_caller]
fn check(template: &str, expected: &str) {
    let mapping = mapping(template);
    assert_eq!(mapping.faults(), []);
    let description = mapping
        .map(&RECORD, &Context::default())
        .map(|mapped| mapped.photo.description);
    assert_eq!(description.as_deref(), Some(expected));
}

#[track_caller]
fn check_fault(template: &str, marked: &str, says: &str) {
    let mapping = mapping(template);
    let [fault] = mapping.faults() else {
        panic!("{:?}", mapping.faults())
    };
    let found: String = template
        .chars()
        .take(fault.range.end)
        .skip(fault.range.start)
        .collect();
    assert_eq!(
        (fault.rule_set, fault.part, found.as_str()),
        (Some(0), Part::Line(0), marked)
    );
    assert!(fault.message.contains(says), "{}", fault.message);
}

#[test]
fn values_are_chosen_and_escaped() {
    check("%dc:title%", "Mill &amp; &quot;race&quot;");
    check("%DC:Title,1%", "Écluse &lt;2&gt;");
    check("%dc:title,99999%", "Écluse &lt;2&gt;");
    check(
        "[%dc:title,2%]%marc:245/a%%xoai:dc/date.x-y_z%",
        "[]Weir1901",
    );
    check("%dc:rights|marc:245/a|dc:title%", "Weir");
    check("%xoai:dc/date.x-y_z+marc:245/a,all%", "Weir; 1901");
    check("%dc:subject,list%", "Mills; Weirs; Locks--History");
    check(
        "%dc:identifier,link%",
        "https://mill.example/item?a=1&amp;b=2",
    );
    check("%dc:description%", "one\ntwo\nthree");
    check("Rights: %dc:rights% %dc:type%", "");
}

#[test]
fn other_percent_signs_are_literal() {
    for literal in [
        "100%",
        "a%20b%20c",
        "5% or 10%: more%",
        "%%",
        "%title%",
        "caf%C3%A9:menu%20card",
        "%20dc:x%",
    ] {
        check(literal, literal);
    }
    check("100%%marc:245/a%%", "100%Weir%");
}

#[test]
fn patterns_are_read_as_php_reads_them() {
    for pattern in [
        "/50% rag/",
        "#^50#",
        "{\\d{2}%}",
        "/RAG/i",
        "/5 0 % # comment/x",
        "/%[ ]r/x",
        "/{sic}/",
        "/[\\w-.]{3}$/",
        "/[[{]sic/",
        "/[a&&b]-/",
        "/[]a]-b/",
        "/\\Q{sic}\\E\\h/",
        "/[[:digit:]]+%/",
        "/b\\Z/",
        "/50/A",
        "/r(?#no)ag/",
        "/[+--]b/",
        "/\\p{Ll}+/u",
    ] {
        check(&format!("%dc:format,{pattern}%"), "50% rag {sic} a-b");
    }
    check("%dc:format,/rag/A%", "");
    check("%dc:title,/^éCLUSE \\<2\\>/i%", "Écluse &lt;2&gt;");
    check("%dc:description,/^two/m%", "one\ntwo\nthree");
}

#[test]
fn only_web_addresses_become_links() {
    check(
        "<a href=\"%dc:source%\"><b>x</b></a> <a href=\"http://a.example\">y</a>",
        "<b>x</b> <a href=\"http://a.example\">y</a>",
    );
    check(
        "<A HREF=\"%dc:rights%\">%marc:245/a%</A><img src='%dc:source%'>",
        "Weir",
    );
    check(
        "<a href='%dc:relation%'>x</a>",
        "<a href='https://mill.example/it&#39;s here'>x</a>",
    );
    check(
        "<a href=%dc:relation%>x</a>",
        "<a href=https://mill.example/it&#39;s%20here>x</a>",
    );
    check(
        "<a href=\"mailto:desk@mill.example\">Ask</a>",
        "<a href=\"mailto:desk@mill.example\">Ask</a>",
    );
}

#[test]
fn faults_point_at_the_mistake() {
    check_fault("é %dc:title,/é(?!x)/% %dc:date%", "(?!", "Look-ahead");
    check_fault("%dc:title,/(a)\\1/%", "\\1", "Back-references");
    check_fault("%dc:title,/a++/%", "++", "Possessive");
    check_fault("%dc:title,/é\\/(b/i%", "(", "unclosed group");
    check_fault("%dc:title,/[z-a]/%", "z-a", "range");
    check_fault("%dc:title,/a/g%", "g", "Only the letters");
    check_fault("%dc:title,/a%", "/a", "needs a /");
    check_fault(
        "%dc:title,/(\\w{900}){900}/%",
        "/(\\w{900}){900}/",
        "too large",
    );
    check_fault("%dc:title,first%", "first", "a number from 0");
    check_fault("See %dc:title and", "%dc:title", "no closing %");
}

#[test]
fn a_fault_loses_nothing_else() {
    let mapped = mapping("%dc:title,/(/%: %marc:245/a%")
        .map(&RECORD, &Context::default())
        .unwrap();
    assert_eq!(mapped.photo.description, ": Weir");
    assert_eq!(
        mapped.problems[0].kind,
        vitrine_rules::ProblemKind::BrokenRule
    );
    assert!(!mapped.has_errors());
}
