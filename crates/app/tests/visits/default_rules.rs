//! What the default rules make of records in each format, from the XML to the preview file.

use serde_json::{Value, json};
use vitrine_app::{Command, FileUse, RuleSetEdit};
use vitrine_rules::DateOrder;

use crate::real_records::{as_oai, expect, preview_of};
use crate::tab::first_visit;

fn dublin_core(fields: &[(&str, &str)]) -> String {
    let element = |(name, value): &(&str, &str)| format!("<dc:{name}>{value}</dc:{name}>");
    format!(
        "<dc xmlns:dc='http://purl.org/dc/elements/1.1/'><dc:title>Weir</dc:title>{}</dc>",
        String::from_iter(fields.iter().map(element))
    )
}

#[track_caller]
fn gives(metadata: &str, expected: Value) {
    expect(&preview_of("record.xml", &as_oai(metadata))[0], &expected);
}

#[test]
fn the_date_is_the_earliest_that_can_be_the_pictures() {
    for (dates, day, granularity) in [
        (&["2019-05-02T09:14:51Z"][..], None, None),
        (
            &["2019-05-02T09:14:51Z", "1887"],
            Some("1887-01-01"),
            Some(6),
        ),
        (&["2004-11-30", "1911/1914"], Some("1911-01-01"), Some(8)),
        (&["1952-01-01T08:00:00Z"], Some("1952-01-01"), Some(6)),
        (&["1952-09-01T07:00:00Z"], Some("1952-09-01"), Some(4)),
        (&["1952", "1952-09-23"], Some("1952-09-23"), Some(0)),
        (&["1952-01-01", "ca. 1952"], Some("1952-01-01"), Some(8)),
        (&["2004-11-30", "19th century"], None, None),
        (&["2004-11-30", "undated"], None, None),
    ] {
        let fields = Vec::from_iter(dates.iter().map(|date| ("date", *date)));
        gives(
            &dublin_core(&fields),
            json!({"date_taken": day, "date_granularity": granularity}),
        );
    }
}

#[test]
fn a_collection_can_say_whether_the_day_or_the_month_comes_first() {
    let (_, visit) = first_visit();
    visit.choose_file(
        FileUse::Records,
        "a.xml",
        &as_oai(&dublin_core(&[("date", "4/6/1932")])),
    );
    for (order, day) in [
        (None, None),
        (Some(DateOrder::DayFirst), Some("1932-06-04")),
        (Some(DateOrder::MonthFirst), Some("1932-04-06")),
    ] {
        visit.press(Command::EditRuleSet(0, RuleSetEdit::DateOrder(order)));
        let preview: Value =
            serde_json::from_str(&visit.download(Command::DownloadPreviewJson)).unwrap();
        expect(&preview[0], &json!({"date_taken": day}));
    }
}

#[test]
fn a_records_html_is_read_and_never_passed_on() {
    let html = "&lt;p&gt;The &lt;a href='https://x.test'&gt;mill&lt;/a&gt;&lt;/p&gt;&lt;p&gt;&amp;lt;b&amp;\
        gt; &lt;torn&gt;&lt;/p&gt;";
    let expected = json!({"description_has": ["The mill\n&lt;b&gt; &lt;torn&gt;"], "description_lacks": ["x.test"]});
    gives(&dublin_core(&[("description", html)]), expected);
}

#[test]
fn the_link_is_the_items_page_and_a_thumbnail_is_no_photo() {
    let page = ("identifier", "https://mill.test/items/4");
    for other in [
        "https://mill.test/thumbs/4.jpg",
        "https://mill.test/downloads/4?file=thumbnail",
    ] {
        let expected = json!({"link": page.1, "images": [], "problems_have": ["only_thumbnail"]});
        gives(&dublin_core(&[page, ("identifier", other)]), expected);
    }
}

#[test]
fn mods_is_read_by_whole_names_and_without_its_related_items() {
    let mods = "<mods xmlns='http://www.loc.gov/mods/v3'>\
        <titleInfo><nonSort>The</nonSort><title>weir</title><subTitle>in flood</subTitle></titleInfo>\
        <name><namePart type='given'>Ebba</namePart><namePart type='family'>Roos</namePart></name>\
        <name><namePart>A friend</namePart><role><roleTerm>donor</roleTerm></role></name>\
        <originInfo><dateCreated point='start'>1904</dateCreated><dateCreated point='end'>1909</dateCreated>\
        </originInfo>\
        <location><url access='raw object'>https://mill.test/get/1</url>\
        <url usage='primary'>https://mill.test/4</url></location>\
        <relatedItem><originInfo><dateCreated>1850</dateCreated></originInfo>\
        <location><url>https://mill.test/album</url></location></relatedItem></mods>";
    let expected = json!({
        "title": "The weir: in flood", "date_taken": "1904-01-01", "date_granularity": 8,
        "link": "https://mill.test/4", "images": ["https://mill.test/get/1"],
        "description_has": ["Roos, Ebba"], "description_lacks": ["A friend", "album"],
    });
    gives(mods, expected);
}

#[test]
fn marc_gives_its_picture_and_its_page() {
    let marc = "<record xmlns='http://www.loc.gov/MARC21/slim'>\
        <datafield tag='100'><subfield code='a'>Roos, \
        Ebba,</subfield><subfield code='d'>1871-1940.</subfield></datafield>\
        <datafield tag='245'><subfield code='a'>The weir /</subfield><subfield code='c'>E. Roos.</subfield></datafield>\
        <datafield tag='264' ind2='0'><subfield code='c'>[1904]</subfield></datafield>\
        <datafield tag='856' ind1='4' ind2='0'><subfield code='u'>https://mill.test/4</subfield></datafield>\
        <datafield tag='856' ind1='4' ind2='0'><subfield code='u'>https://mill.test/4.tif</subfield>\
        </datafield></record>";
    let expected = json!({
        "title": "The weir", "date_taken": "1904-01-01", "link": "https://mill.test/4",
        "images": ["https://mill.test/4.tif"], "description_has": ["Roos, Ebba, 1871-1940"],
    });
    gives(marc, expected);
}

#[test]
fn the_picture_may_be_named_beside_the_metadata() {
    let about = "</metadata><about><feed xmlns='http://www.w3.org/2005/Atom'><entry>\
        <link href='https://mill.test/uploads/weir.jpg' rel='self'/>\
        <link href='https://mill.test/uploads/weir_142.jpg' rel='self'/></entry></feed></about>";
    let preview = preview_of(
        "a.xml",
        &as_oai(&dublin_core(&[])).replace("</metadata>", about),
    );
    expect(
        &preview[0],
        &json!({"images": ["https://mill.test/uploads/weir.jpg"]}),
    );
}
