//! MODS. A `relatedItem` describes something else, and is not read.

use vitrine_record::Link;
use vitrine_record::field::{
    ACCESS_TERMS, CREATOR, DATE, LINK, MANIFEST, PICTURE, RIGHTS, THUMBNAIL, TITLE,
};

use super::{Element, Fields, is_no_maker, joined, named};

pub(super) fn read(elements: &[Element], fields: &mut Fields) {
    let is_lesser = |title: &&Element| {
        (
            title.attribute("usage") != "primary",
            !title.attribute("type").is_empty(),
        )
    };
    fields.extend(
        named(elements, "titleInfo")
            .min_by_key(is_lesser)
            .map(|info| (TITLE, title(info))),
    );
    let is_maker = |name: &&Element| {
        let mut roles = named(&name.children, "role")
            .flat_map(|role| role.values("roleTerm"))
            .peekable();
        roles.peek().is_none() || !roles.all(is_no_maker)
    };
    fields.extend(
        named(elements, "name")
            .filter(is_maker)
            .map(|element| (CREATOR, name(element))),
    );
    for origin in named(elements, "originInfo") {
        fields.extend(
            ["dateCreated", "dateIssued"]
                .into_iter()
                .flat_map(|kind| dates(origin, kind))
                .map(|date| (DATE, date)),
        );
    }
    for condition in named(elements, "accessCondition") {
        let address = condition.attribute("href");
        let names_terms = address != condition.value
            && ["rightsstatements.org/", "creativecommons.org/"]
                .iter()
                .any(|site| address.contains(site));
        if condition
            .attribute("type")
            .to_lowercase()
            .starts_with("restriction")
        {
            fields.push((ACCESS_TERMS, condition.value.clone()));
        }
        fields.push((RIGHTS, condition.value.clone()));
        fields.extend(names_terms.then(|| (RIGHTS, address.to_owned())));
    }
    addresses(elements, fields);
}

fn title(info: &Element) -> String {
    let article = joined(info.values("nonSort"), " ");
    let between = if article.ends_with(['\'', '’', '-']) {
        ""
    } else {
        " "
    };
    let main = joined(
        [article.as_str()]
            .into_iter()
            .chain(info.values("title").take(1)),
        between,
    );
    let whole = joined(
        [main.trim_end_matches([' ', ':'])]
            .into_iter()
            .chain(info.values("subTitle")),
        ": ",
    );
    joined(
        [whole.as_str()]
            .into_iter()
            .chain(info.values("partNumber"))
            .chain(info.values("partName")),
        ", ",
    )
}

fn name(element: &Element) -> String {
    let of_type = |kind: &'static str| {
        let parts =
            named(&element.children, "namePart").filter(move |part| part.attribute("type") == kind);
        parts.map(|part| part.value.trim_end_matches([',', ' ']))
    };
    let given = joined(of_type("given"), " ");
    let parts = of_type("")
        .chain(of_type("family"))
        .chain([given.as_str()])
        .chain(of_type("termsOfAddress"))
        .chain(of_type("date"));
    let name = joined(parts, ", ");
    if name.is_empty() {
        joined(element.values("displayForm"), ", ")
    } else {
        name
    }
}

/// The two ends of a range are elements of their own, and doubt is an attribute.
fn dates(origin: &Element, kind: &str) -> Vec<String> {
    let (mut dates, mut is_range_open): (Vec<String>, _) = (Vec::new(), false);
    for date in named(&origin.children, kind).filter(|date| !date.value.is_empty()) {
        let value = &date.value;
        match (
            date.attribute("point"),
            dates.last_mut().filter(|_| is_range_open),
        ) {
            ("end", Some(start)) if start.ends_with(value) => {}
            ("end", Some(start)) => start.extend([" to ", value]),
            ("end", None) => dates.push(format!("before {value}")),
            _ if matches!(date.attribute("qualifier"), "approximate" | "questionable")
                && value.starts_with(|first: char| first.is_ascii_digit()) =>
            {
                dates.push(format!("ca. {value}"))
            }
            _ => dates.push(value.clone()),
        }
        is_range_open = date.attribute("point") == "start";
    }
    dates
}

fn addresses(elements: &[Element], fields: &mut Fields) {
    let mut pages = Vec::new();
    for url in named(elements, "location").flat_map(|location| named(&location.children, "url")) {
        let (access, link) = (url.attribute("access"), Link(&url.value));
        let kind = match access {
            _ if url.attribute("note").contains("manifest") || link.is_manifest() => MANIFEST,
            "preview" => THUMBNAIL,
            "raw object" => PICTURE,
            _ if link.is_thumbnail() => THUMBNAIL,
            _ if link.is_file() => PICTURE,
            _ => {
                pages.push((
                    !url.attribute("usage").starts_with("primary"),
                    access != "object in context",
                    &url.value,
                ));
                continue;
            }
        };
        fields.push((kind, url.value.clone()));
    }
    let best = pages
        .iter()
        .min_by_key(|(is_secondary, lacks_context, _)| (is_secondary, lacks_context));
    fields.extend(best.map(|(.., page)| (LINK, (*page).clone())));
}
