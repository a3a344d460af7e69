//! The REST methods that list and describe photos.

use super::{
    FULL_NAME, USERNAME,
    node::{ApiError, ApiResult, Node},
    rest::Context,
    visitors,
};
use crate::{
    account::{NSID, grants::Permission, photo::Photo, text, traces::VISITOR_NAME},
    exchange::Call,
};

/// `photos.search` cannot reach hits beyond this one.
const SEARCH_DEPTH: usize = 4000;

impl Context<'_> {
    /// The members on the page asked for, and `container` with the paging attributes.
    pub fn paged<'m, T>(&self, container: &str, all: &'m [T], usual: usize) -> (Node, &'m [T]) {
        let size = self
            .call
            .number("per_page")
            .filter(|size| *size > 0)
            .unwrap_or(usual)
            .min(self.switches.max_per_page);
        let page = self.call.number("page").unwrap_or(1_usize).max(1);
        let node = Node::new(container)
            .with("page", page)
            .with("pages", all.len().div_ceil(size))
            .with("perpage", size);
        (
            node.with("total", all.len().to_string()),
            all.chunks(size).nth(page - 1).unwrap_or_default(),
        )
    }

    fn sees(&self, photo: &Photo) -> bool {
        photo.is_public || self.permission >= Permission::Read
    }

    pub fn named_photo(&self) -> Result<&Photo, ApiError> {
        let photo = self
            .account
            .photo(self.call.text("photo_id"))
            .filter(|photo| self.sees(photo));
        photo.ok_or_else(|| ApiError::new(1, "Photo not found"))
    }
}

pub fn photos(context @ Context { call, switches, .. }: Context) -> ApiResult {
    let search = call.text("method").ends_with("search");
    match call.text("user_id") {
        "me" if context.permission >= Permission::Read => {}
        NSID => {}
        "" if search || call.text("method").ends_with("recentlyUpdated") => {}
        _ => return Err(ApiError::new(2, "Unknown user")),
    }
    let listed = |photo: &&Photo| {
        photo
            .arrived
            .is_none_or(|time| time.elapsed() >= switches.listing_delay())
            && context.sees(photo)
            && call
                .number("min_upload_date")
                .is_none_or(|time: i64| photo.date_upload >= time)
            && call
                .number("max_upload_date")
                .is_none_or(|time: i64| photo.date_upload <= time)
            && call
                .number("min_date")
                .is_none_or(|time: i64| photo.last_update >= time)
            && (!search
                || has_tags(photo, call.get("tags")) && has_tags(photo, call.get("machine_tags")))
    };
    let mut all: Vec<&Photo> = context.account.photos.iter().filter(listed).collect();
    if call.text("sort") != "date-posted-asc" || !search {
        all.reverse();
    }
    let (node, mut page) = context.paged("photos", &all, 100);
    page = &page[..page.len().saturating_sub(switches.list_shortfall)];
    let reachable = |photo: &&Photo| all.iter().take(SEARCH_DEPTH).any(|hit| hit.id == photo.id);
    if search && !page.first().is_none_or(reachable) {
        page = &all[..page.len()];
    }
    Ok(vec![
        node.list(
            "photo",
            page.iter()
                .map(|photo| summary(photo, call).with("owner", NSID)),
        ),
    ])
}

/// Whether the photo has any of the comma-separated tags. A machine tag's end may be left open.
fn has_tags(photo: &Photo, wanted: Option<&str>) -> bool {
    let has = |wanted: &str| {
        let stem = wanted.trim().trim_end_matches('*').to_lowercase();
        let normal = text::normal_tag(&stem);
        photo.tags.iter().any(|tag| {
            if stem.ends_with([':', '=']) {
                tag.normal.starts_with(&stem)
            } else {
                tag.normal == normal
            }
        })
    };
    wanted.is_none_or(|wanted| wanted.split(',').any(has))
}

pub fn album_photos(context @ Context { call, .. }: Context) -> ApiResult {
    let album = context
        .account
        .albums
        .iter()
        .find(|album| album.id == call.text("photoset_id"));
    let album = album.ok_or_else(|| ApiError::new(1, "Photoset not found"))?;
    let all: Vec<&Photo> = album
        .photos
        .iter()
        .filter_map(|id| context.account.photo(id))
        .filter(|photo| context.sees(photo))
        .collect();
    let (node, page) = context.paged("photoset", &all, 500);
    let photos = page.iter().map(|photo| {
        summary(photo, call).with("isprimary", u8::from(photo.id == album.primary).to_string())
    });
    let node = node
        .with("id", &*album.id)
        .with("primary", &*album.primary)
        .with("owner", NSID)
        .with("title", &*album.title);
    Ok(vec![node.list("photo", photos)])
}

fn identity(photo: &Photo) -> Node {
    Node::new("photo")
        .with("id", &*photo.id)
        .with("secret", "0000000000")
        .with("server", "65535")
        .with("farm", 66)
}

fn visibility(node: Node, photo: &Photo) -> Node {
    node.with("ispublic", u8::from(photo.is_public))
        .with("isfriend", u8::from(photo.is_friend))
        .with("isfamily", u8::from(photo.is_family))
}

fn summary(photo: &Photo, call: &Call) -> Node {
    let tags = |machine_only: bool| {
        let tags = photo
            .tags
            .iter()
            .filter(|tag| !machine_only || text::machine_tag(&tag.raw).is_some());
        tags.map(|tag| tag.normal.as_str())
            .collect::<Vec<_>>()
            .join(" ")
    };
    let mut extras: Vec<&str> = call.text("extras").split(',').map(str::trim).collect();
    extras.sort_unstable();
    extras.dedup();
    let plain = visibility(identity(photo).with("title", &*photo.title), photo);
    extras
        .into_iter()
        .fold(plain, |node, extra| match (extra, photo.place) {
            ("description", _) => node.child(Node::text(
                "description",
                &text::description_html(&photo.description),
            )),
            ("tags", _) => node.with("tags", tags(false)),
            ("machine_tags", _) => node.with("machine_tags", tags(true)),
            ("license", _) => node.with("license", photo.license.to_string()),
            ("date_upload", _) => node.with("dateupload", photo.date_upload.to_string()),
            ("last_update", _) => node.with("lastupdate", photo.last_update.to_string()),
            ("views", _) => node.with("views", photo.traces.views.to_string()),
            ("count_views", _) => node.with("count_views", photo.traces.views.to_string()),
            ("count_faves", _) => node.with("count_faves", photo.traces.favourites.to_string()),
            ("count_comments", _) => {
                node.with("count_comments", photo.traces.comments.len().to_string())
            }
            ("date_taken", _) => node
                .with("datetaken", photo.taken())
                .with("datetakengranularity", photo.date_granularity)
                .with(
                    "datetakenunknown",
                    u8::from(photo.date_taken.is_none()).to_string(),
                ),
            // Flickr sends coordinates as strings, but the number 0 for a photo with no place.
            ("geo", None) => node
                .with("latitude", 0)
                .with("longitude", 0)
                .with("accuracy", 0)
                .with("context", 0),
            ("geo", Some(place)) => node
                .with("latitude", format!("{:.6}", place.latitude))
                .with("longitude", format!("{:.6}", place.longitude))
                .with("accuracy", place.accuracy.to_string())
                .with("context", place.context),
            ("url_sq", _) => node
                .with("url_sq", picture_address(call, photo, ""))
                .with("height_sq", 75)
                .with("width_sq", 75),
            ("url_s", _) => node.with("url_s", picture_address(call, photo, "/240")),
            ("url_m", _) => node.with("url_m", picture_address(call, photo, "/500")),
            ("url_l", _) => node.with("url_l", picture_address(call, photo, "")),
            _ => node,
        })
}

pub fn info(context: Context) -> ApiResult {
    let photo = context.named_photo()?;
    let tags = photo.tags.iter().map(|tag| {
        let node = Node::text("tag", &tag.normal)
            .with("id", photo.tag_id(tag))
            .with("author", tag.author)
            .with(
                "authorname",
                if tag.author == NSID {
                    USERNAME
                } else {
                    VISITOR_NAME
                },
            )
            .with("raw", &*tag.raw);
        node.with(
            "machine_tag",
            u8::from(text::machine_tag(&tag.raw).is_some()),
        )
    });
    let dates = Node::new("dates")
        .with("posted", photo.date_upload.to_string())
        .with("taken", photo.taken())
        .with("takengranularity", photo.date_granularity)
        .with(
            "takenunknown",
            u8::from(photo.date_taken.is_none()).to_string(),
        )
        .with("lastupdate", photo.last_update.to_string());
    let address = Node::text(
        "url",
        &format!("{}{}", context.call.origin, photo.page_path()),
    )
    .with("type", "photopage");
    let mut node = identity(photo)
        .with("dateuploaded", photo.date_upload.to_string())
        .with("license", photo.license.to_string())
        // The safety level counts from 0 here, and from 1 in an upload.
        .with(
            "safety_level",
            photo.safety_level.saturating_sub(1).to_string(),
        )
        .with("originalformat", serde_json::json!(photo.file.format))
        .with("views", photo.traces.views.to_string())
        .with("media", "photo")
        .child(
            Node::new("owner")
                .with("nsid", NSID)
                .with("username", USERNAME)
                .with("realname", FULL_NAME),
        )
        .child(Node::text("title", &photo.title))
        .child(Node::text(
            "description",
            &text::description_html(&photo.description),
        ))
        .child(visibility(Node::new("visibility"), photo))
        .child(dates)
        .child(visitors::notes(photo))
        .child(Node::new("tags").list("tag", tags))
        .child(Node::new("urls").list("url", [address]));
    if let Some(place) = photo.place {
        let location = Node::new("location")
            .with("latitude", format!("{:.6}", place.latitude))
            .with("longitude", format!("{:.6}", place.longitude));
        node = node.child(
            location
                .with("accuracy", place.accuracy.to_string())
                .with("context", place.context.to_string()),
        );
    }
    Ok(vec![node])
}

pub fn contexts(context: Context) -> ApiResult {
    let photo = context.named_photo()?;
    let entry = |kind, id: &str, title: &str| {
        Node::new(kind)
            .with("id", id)
            .with("title", title)
            .in_array()
    };
    let albums = context
        .account
        .albums
        .iter()
        .filter(|album| album.photos.contains(&photo.id));
    let groups = context
        .account
        .groups
        .iter()
        .filter(|group| photo.groups.contains(&group.id));
    let albums = albums.map(|album| entry("set", &album.id, &album.title));
    Ok(albums
        .chain(groups.map(|group| entry("pool", &group.id, &group.name)))
        .collect())
}

/// A picture that is replaced gets a new secret, which is part of its addresses.
fn picture_address(call: &Call, photo: &Photo, size: &str) -> String {
    let address = format!("{}/pictures/{}{size}", call.origin, photo.id);
    match photo.replacements {
        0 => address,
        secret => format!("{address}?secret={secret}"),
    }
}
