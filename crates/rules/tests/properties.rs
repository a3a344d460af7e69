//! Seeded random input: no parser panics, and what each accepts keeps its promises.

use fastrand::Rng;
use vitrine_rules::{
    Context, Day, Filter, Granularity, Line, Mapping, Node, RuleSet, Rules, Test,
    description_nodes, import_config, read_date, read_place,
};

/// `VITRINE_FUZZ_ROUNDS` takes the place of each test's usual count, for a longer search.
fn rounds(usual: usize) -> usize {
    std::env::var("VITRINE_FUZZ_ROUNDS").map_or(usual, |rounds| {
        rounds.parse().expect("VITRINE_FUZZ_ROUNDS is a number")
    })
}

/// Texts strung together from `pieces`, which are separated by `¦`.
fn jumbles(pieces: &str, count: usize) -> impl Iterator<Item = String> {
    let pieces: Vec<_> = pieces
        .split('¦')
        .chain(["é", "İ", "港", "🌊", " ", "\n", "\0"])
        .collect();
    let mut rng = Rng::with_seed(1);
    (0..rounds(count)).map(move |_| {
        (0..rng.usize(..10))
            .map(|_| pieces[rng.usize(..pieces.len())])
            .collect()
    })
}

#[test]
fn a_date_has_a_year_from_its_text() {
    let mut read = 0;
    for text in jumbles(
        "1932¦1900¦193¦06¦14¦31¦0¦-¦-¦/¦.¦,¦;¦?¦s¦xx¦T10:30¦:¦+¦June¦ca¦to¦mid¦spring¦[¦–¦3¦x¦月¦<br>¦19320614¦IV¦n.d.",
        50_000,
    ) {
        if let Ok(date) = read_date(&text) {
            read += 1;
            assert!(text.contains(&date.text[..3]), "{text}");
            // A day needs digits besides the year, and a doubt always shows.
            let digits = text.bytes().filter(u8::is_ascii_digit).count();
            assert!(date.granularity != Granularity::Day || digits > 4, "{text}");
            assert!(
                date.granularity == Granularity::Circa || !text.contains("ca"),
                "{text}"
            );
            assert_eq!(read_date(&date.text).unwrap().text, date.text);
        }
    }
    assert!(read > 0);
}

#[test]
fn every_day_reads_back_or_is_refused() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..rounds(5000) {
        let (year, month, day) = (rng.u16(1000..2100), rng.u8(1..=12), rng.u8(1..=31));
        let iso = format!("{year}-{month:02}-{day:02}");
        let expected = Day::new(year, month, day).map(|_| format!("{iso} 00:00:00"));
        let read = |text: &str| read_date(text).ok().map(|date| date.text);
        assert_eq!(read(&iso), expected);
        for text in [
            format!("{month}/{day}/{year}"),
            format!("{day}.{month}.{year}"),
        ] {
            assert_eq!(
                read(&text),
                expected.clone().filter(|_| day > 12 || day == month),
                "{text}"
            );
        }
    }
}

#[test]
fn a_place_is_on_the_globe_and_reads_back() {
    let mut read = 0;
    for text in jumbles(
        "37.548¦77.438¦191.5¦59¦0¦,¦,¦-¦+¦°¦'¦\"¦N¦W¦lat¦;¦north=¦east=¦geo:¦point¦.",
        100_000,
    ) {
        if let Ok(point) = read_place(&text) {
            read += 1;
            assert!(
                point.latitude.abs() <= 90.0 && point.longitude.abs() <= 180.0,
                "{text}"
            );
            assert_eq!(
                read_place(&format!("{:.6}, {:.6}", point.latitude, point.longitude)),
                Ok(point)
            );
        }
    }
    assert!(read > 0);
}

#[test]
fn no_template_lets_a_value_become_markup() {
    let record = [("dc:a", "<script>\"x\"</script>"), ("dc:a", "javascript:x")];
    for text in jumbles(
        "%dc:a%¦%dc:a,1%¦%dc:a,/¦/%¦/¦%¦|dc:b¦,¦list¦(¦)¦[¦]¦{¦}¦\\¦\\Q¦-¦*¦<a href=\"¦\">¦</a>¦&",
        3000,
    ) {
        let rule_set = RuleSet {
            match_any: true,
            filters: vec![
                Filter::new("dc:a", Test::Pattern, &text),
                Filter::new("dc:b", Test::IsMissing, ""),
            ],
            title: text.clone(),
            lines: vec![Line::new("L", &text)],
            ..RuleSet::default()
        };
        let mapping = Mapping::new(
            &Rules {
                collections: [("*".into(), vec![rule_set])].into(),
                ..Rules::default()
            },
            "",
        );
        for fault in mapping.faults() {
            assert!(
                fault.range.start <= fault.range.end && fault.range.end <= text.chars().count(),
                "{text}"
            );
        }
        let html = mapping
            .map(&record, &Context::default())
            .unwrap()
            .photo
            .description;
        assert!(
            !html.contains("<script") && !html.contains("<a href=\"javascript:x\">"),
            "{text}"
        );
    }
}

#[test]
fn nodes_link_only_to_the_web_and_never_within_a_link() {
    fn walk(nodes: &[Node], in_link: bool) {
        for node in nodes {
            match node {
                Node::Text(text) => assert!(!text.is_empty() && !text.contains(['\n', '\0'])),
                Node::Break => {}
                Node::Element(_, children) => walk(children, in_link),
                Node::Link { href, children } => {
                    assert!(href.starts_with("http://") && !in_link);
                    walk(children, true);
                }
            }
        }
    }
    for html in jumbles(
        "<a href=¦<a href=http://a>¦<img src=¦http://a¦javascript:x¦>¦<¦\"¦'¦=¦</a>¦<b>¦</b>¦&¦&#¦10;¦amp;",
        30_000,
    ) {
        walk(&description_nodes(&html), false);
    }
}

#[test]
fn a_damaged_config_is_refused_or_reported_by_line() {
    let config = include_str!("fixtures/config.php");
    let mut rng = Rng::with_seed(3);
    let mut read = 0;
    for damage in jumbles(
        "'¦\"¦\\¦$¦$a¦[]¦()¦,¦;¦=>¦=¦.¦<<<¦?>¦<?¦//¦define¦const¦1",
        2000,
    ) {
        let at = rng.usize(..config.len());
        let source = [
            &config[..at],
            &damage,
            &config[config.len().min(at + rng.usize(..4))..],
        ]
        .concat();
        if let Ok(imported) = import_config(&source) {
            read += 1;
            assert!(
                imported
                    .report
                    .iter()
                    .all(|remark| (1..=source.lines().count()).contains(&remark.line))
            );
            assert!(
                !format!("{:?}", imported.report).contains("9f8e7d6c5b4a3921"),
                "{source}"
            );
        }
    }
    assert!(read > 0);
}

#[test]
fn tags_keep_their_limits_whatever_the_subjects_and_stop_words() {
    let mut texts = jumbles("a¦The¦the¦,¦;¦\"¦--¦<br>¦&amp;¦vitrine¦:¦id=¦\t", 10_000);
    while let (Some(subjects), Some(stop_word)) = (texts.next(), texts.next()) {
        let rule_set = RuleSet {
            subjects_as_tags: true,
            ..RuleSet::default()
        };
        let rules = Rules {
            stop_words: vec![stop_word],
            collections: [("*".into(), vec![rule_set])].into(),
            ..Rules::default()
        };
        let context = Context {
            marker: Some("vitrine:id=a1"),
            ..Context::default()
        };
        let tags = Mapping::new(&rules, "")
            .map(&[("dc:subject", &subjects)], &context)
            .unwrap()
            .photo
            .tags;
        assert_eq!(tags[0], "vitrine:id=a1");
        for tag in &tags[1..] {
            let bad = tag.is_empty()
                || tag.contains(['"', '\n', '\t', '\0'])
                || tag.contains("vitrine:id=");
            assert!(!bad && tag == tag.trim(), "{subjects:?}: {tag:?}");
        }
    }
}
