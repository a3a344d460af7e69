//! What a library can save of a collection: CONTENTdm's exports, a spreadsheet, and the scans that they name.

use super::{
    images,
    pages::{LIBRARY, item_address},
};
use crate::{
    catalogue::{Collection, LocatedItem},
    exchange::{Call, Reply},
    markup::escape,
    page::page,
    world::World,
};

/// So many items of a collection are offered as scans on the page.
const SCANS: usize = 30;

pub fn answer(world: &World, call: &Call) -> Option<Reply> {
    let segments = call.segments();
    let Some(alias) = segments.get(1) else {
        return Some(index(world));
    };
    let collection = world.catalogue.collection(alias)?;
    let mut reply = match &segments[2..] {
        ["export.txt"] => Reply::text(200, tab_delimited(world, collection)),
        ["standard.xml"] => Reply::xml(xml(world, collection, false)),
        ["custom.xml"] => Reply::xml(xml(world, collection, true)),
        ["sheet.csv"] => Reply::text(200, sheet(collection, "")),
        ["sheet-with-addresses.csv"] => Reply::text(
            200,
            sheet(collection, &format!("{}/saved/{alias}/scans/", call.origin)),
        ),
        ["scans", name] => {
            let found = collection.live(
                name.strip_suffix(".jpg")?
                    .parse::<u32>()
                    .ok()?
                    .checked_sub(1)?,
            )?;
            images::picture(world, &found, found.item.master.size)
        }
        _ => return None,
    };
    reply
        .headers
        .push(("content-disposition", "attachment".into()));
    Some(reply)
}

fn items(collection: &Collection) -> impl Iterator<Item = LocatedItem<'_>> {
    collection
        .pointers(0, |_| true)
        .filter_map(|pointer| collection.live(pointer))
}

fn index(world: &World) -> Reply {
    let section = |collection: &Collection| {
        let alias = escape(&collection.alias);
        let link = |name: &str| {
            format!(
                "<a href=\"/saved/{alias}/{name}\">{}</a>",
                name.trim_start_matches("scans/")
            )
        };
        let files = [
            "export.txt",
            "standard.xml",
            "custom.xml",
            "sheet.csv",
            "sheet-with-addresses.csv",
        ]
        .map(link);
        let scans = items(collection)
            .filter(|found| found.item.is_image())
            .take(SCANS);
        format!(
            "<h2>{}</h2><p>{}</p><p>Scans, to save into one folder: {}</p><p>IIIF: <code>{}/presentation/{alias}/collection.json</code></p>",
            escape(&collection.name),
            files.join(", "),
            Vec::from_iter(scans.map(|found| link(&format!("scans/{}.jpg", found.pointer + 1))))
                .join(", "),
            world.origins.repository,
        )
    };
    page(
        LIBRARY,
        "Exports, spreadsheets and IIIF",
        &String::from_iter(world.catalogue.collections.iter().map(section)),
    )
}

/// Every field is exported, the hidden ones too. Nothing is quoted.
fn tab_delimited(world: &World, collection: &Collection) -> String {
    const OWN: &str = "OCLC number\tDate created\tDate modified\tReference URL\tCONTENTdm number\tCONTENTdm file name\tCONTENTdm file path";
    let mut text = String::from_iter(
        collection
            .fields
            .iter()
            .map(|field| format!("{}\t", field.name)),
    ) + OWN
        + "\r\n";
    for found in items(collection) {
        text.extend(
            collection
                .fields
                .iter()
                .map(|field| found.value(&field.nick).replace(['\t', '\r', '\n'], " ") + "\t"),
        );
        let (day, file) = (&found.item.datestamp, found.file_name());
        text += &format!(
            "\t{day}\t{day}\t{}\t{}\t{file}\t/{}/image/{file}\r\n",
            item_address(world, &found),
            found.pointer,
            collection.alias
        );
    }
    text
}

fn xml(world: &World, collection: &Collection, is_custom: bool) -> String {
    let element = |name: &str, value: &str| format!("<{name}>{}</{name}>", escape(value));
    let mut text = String::from("<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<metadata>\n");
    for found in items(collection).filter(|found| found.item.parent().is_none()) {
        text += "<record>";
        for field in collection.fields.iter().filter(|field| !field.hidden) {
            let custom = field
                .name
                .to_lowercase()
                .replace(|character: char| !character.is_alphanumeric(), "-");
            text += &element(
                if is_custom {
                    &custom
                } else {
                    field.dc.as_deref().unwrap_or("unmapped")
                },
                found.value(&field.nick),
            );
        }
        let access = |found: &LocatedItem| {
            element(
                "cdmaccess",
                if found.item.restricted { "IP=10.*" } else { "" },
            )
        };
        text += &(element("cdmid", &found.pointer.to_string()) + &access(&found));
        text += &(element("cdmcreated", &found.item.datestamp)
            + &element("cdmfile", &found.file_name()));
        text += &element("viewerURL", &item_address(world, &found));
        text += "<structure>";
        for page in found.pages().iter().filter(|_| found.item.is_compound()) {
            let file =
                element("pagefiletype", "access") + &element("pagefilelocation", &page.file_name());
            let own = element("pagetitle", page.title())
                + &element("pageptr", &page.pointer.to_string())
                + &access(page);
            text += &format!("<page>{own}<pagefile>{file}</pagefile></page>");
        }
        text += "</structure></record>\n";
    }
    text + "</metadata>\n"
}

/// As Excel saves one where the decimal mark is a comma, with a title above the header and a column for staff.
fn sheet(collection: &Collection, folder: &str) -> String {
    let mut text = format!(
        "\u{feff}{};;;;;;\r\n;;;;;;\r\nID;Title;Date;Photographer;Rights;File name;Shelf\r\n",
        collection.name
    );
    for found in items(collection).filter(|found| found.item.is_image()) {
        let of = |element| {
            found
                .public_values()
                .find(|(field, _)| field.dc.as_deref() == Some(element))
                .map_or("", |(_, value)| value)
        };
        let (id, file) = (
            format!("{}-{}", collection.alias, found.pointer),
            format!("{folder}{}.jpg", found.pointer + 1),
        );
        let cells = [
            &id,
            of("title"),
            of("date"),
            of("creator"),
            of("rights"),
            &file,
            "SHEET-STAFF-NOTE",
        ];
        text += &(cells
            .map(|cell| format!("\"{}\"", cell.replace('"', "\"\"")))
            .join(";")
            + "\r\n");
    }
    text
}
