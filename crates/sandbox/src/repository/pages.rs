//! The repository's pages for people: home, collections and items.

use crate::{
    catalogue::{Collection, LocatedItem},
    exchange::{Call, Reply},
    markup::escape,
    page::page,
    switches::Generation,
    world::World,
};

pub const LIBRARY: &str = "Skerry Sound Library (practice)";

pub fn answer(world: &World, call: &Call) -> Option<Reply> {
    let catalogue = &world.catalogue;
    match call.segments().as_slice() {
        [] | ["digital" | "cdm"] => {
            let cards = catalogue.collections.iter().filter_map(|collection| {
                let address = format!("/digital/collection/{}", collection.alias);
                Some(card(
                    world,
                    &records(collection).next()?,
                    &address,
                    &collection.name,
                ))
            });
            let saved =
                "<li><a href=\"/saved/\"><b>Exports, spreadsheets and IIIF</b></a></li>".to_owned();
            Some(listing("Digital collections", cards.chain([saved])))
        }
        ["digital", "collection", alias]
        | ["digital", "collection", alias, "search"]
        | ["cdm", "landingpage", "collection", alias] => {
            let collection = catalogue.collection(alias)?;
            let cards = records(collection)
                .take(200)
                .map(|found| card(world, &found, &item_address(world, &found), found.title()));
            Some(listing(&collection.name, cards))
        }
        ["digital", "collection", alias, "id", pointer, ..]
        | ["cdm", _, "collection", alias, "id", pointer, ..] => {
            Some(item(world, &catalogue.find(alias, pointer)?))
        }
        ["u"] => {
            let (alias, pointer) = call.query.split_once(',')?;
            Some(item(world, &catalogue.find(alias, pointer)?))
        }
        _ => None,
    }
}

pub fn item_address(world: &World, found: &LocatedItem) -> String {
    let (origin, alias, pointer) = (
        &world.origins.repository,
        &found.collection.alias,
        found.pointer,
    );
    match world.switches.generation {
        Generation::Getimage => format!("{origin}/u?/{alias},{pointer}"),
        _ => format!("{origin}/cdm/ref/collection/{alias}/id/{pointer}"),
    }
}

fn records(collection: &Collection) -> impl Iterator<Item = LocatedItem<'_>> {
    collection
        .pointers(0, |item| item.parent().is_none())
        .filter_map(|pointer| collection.live(pointer))
}

fn card(world: &World, found: &LocatedItem, address: &str, title: &str) -> String {
    let (alias, pointer) = (escape(&found.collection.alias), found.pointer);
    let thumbnail = match world.switches.generation {
        Generation::Getimage => {
            format!("/cgi-bin/thumbnail.exe?CISOROOT=/{alias}&amp;CISOPTR={pointer}")
        }
        _ => format!("/utils/getthumbnail/collection/{alias}/id/{pointer}"),
    };
    let (address, title) = (escape(address), escape(title));
    format!(
        "<li><a href=\"{address}\"><img alt=\"\" loading=\"lazy\" src=\"{thumbnail}\"><b>{title}</b></a></li>"
    )
}

fn listing(title: &str, cards: impl Iterator<Item = String>) -> Reply {
    page(
        LIBRARY,
        title,
        &format!("<ul class=\"cards\">{}</ul>", cards.collect::<String>()),
    )
}

fn item(world: &World, found: &LocatedItem) -> Reply {
    let cards: String = found
        .pages()
        .iter()
        .map(|leaf| card(world, leaf, &item_address(world, leaf), leaf.title()))
        .collect();
    let rows = found.public_values().map(|(field, value)| {
        format!("<dt>{}</dt><dd>{}</dd>", escape(&field.name), escape(value))
    });
    page(
        LIBRARY,
        found.title(),
        &format!(
            "<ul class=\"cards\">{cards}</ul><dl>{}</dl>",
            rows.collect::<String>()
        ),
    )
}
