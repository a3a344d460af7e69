//! The upload and replace endpoints, and the tickets of asynchronous uploads.

use std::time::Instant;

use imagesize::ImageType;

use super::{
    embedded,
    node::{ApiError, ApiResult, Node},
    rest::Context,
    signature,
};
use crate::{
    account::{
        NSID, Ticket,
        grants::Permission,
        photo::{File, FileFormat, MAX_TAGS, Photo},
        text,
    },
    exchange::{Call, Reply},
    picture,
    world::World,
};

/// Files are kept for the gallery only while they are small and few, so that memory stays bounded.
const KEPT_BYTES: usize = 1 << 20;
const KEPT_PHOTOS: usize = 300;

pub fn answer(world: &mut World, call: &Call) -> Reply {
    signature::with_permission(world, call, |world, permission| {
        signature::require(permission, Permission::Write)?;
        let id = if call.path.contains("replace") {
            replace(world, call)?
        } else {
            upload(world, call)?
        };
        if call.text("async") != "1" {
            return Ok(vec![Node::text("photoid", &id)]);
        }
        let ticket = format!("10000000-{}", world.account.new_long_id());
        let reply = Node::text("ticketid", &ticket);
        world.account.tickets.push(Ticket {
            id: ticket,
            photo: id,
            issued: Instant::now(),
        });
        Ok(vec![reply])
    })
}

fn upload(world: &mut World, call: &Call) -> Result<String, ApiError> {
    let file = inspect(world, call)?;
    let now = world.flickr_time();
    let (account, switches) = (&mut world.account, &world.switches);
    if matches!(call.text("dedup_check"), "1" | "2") {
        let live = account
            .photos
            .iter()
            .map(|photo| (&photo.id, photo.file.checksum));
        let deleted = account.deleted.iter().map(|(id, checksum)| (id, *checksum));
        let mut known = live.chain(deleted.filter(|_| call.text("dedup_check") == "1"));
        if let Some((id, _)) = known.find(|(_, checksum)| *checksum == file.checksum) {
            return Err(ApiError::new(9, "Duplicate photo/video detected")
                .with_detail(Node::text("duplicate_photo_id", id)));
        }
    }
    let mut photo = Photo::new(account.new_photo_id(), now);
    let stem = file
        .file_name
        .rsplit_once('.')
        .map_or(file.file_name.as_str(), |(stem, _)| stem);
    photo.set_title(
        call.get("title")
            .filter(|title| !title.is_empty())
            .unwrap_or(stem),
    );
    photo.description = call.text("description").to_owned();
    photo.add_tags(text::split_tags(call.text("tags")), NSID);
    photo.tags.truncate(MAX_TAGS);
    photo.is_public = call.text("is_public") != "0";
    photo.is_friend = call.text("is_friend") == "1";
    photo.is_family = call.text("is_family") == "1";
    let choice = |name, most: u8| {
        call.number(name)
            .filter(|n| (1..=most).contains(n))
            .unwrap_or(1)
    };
    photo.safety_level = choice("safety_level", 3);
    photo.content_type = choice("content_type", 4);
    photo.hidden = choice("hidden", 2);
    photo.license = if switches.commons {
        7
    } else {
        switches.default_license
    };
    if switches.free_account {
        let non_public = account
            .photos
            .iter()
            .filter(|photo| !photo.is_public)
            .count();
        if account.photos.len() >= switches.upload_limit
            || !photo.is_public && non_public >= switches.non_public_limit
        {
            return Err(ApiError::new(6, "User exceeded upload limit"));
        }
    }
    let id = photo.id.clone();
    (photo.file, photo.arrived) = (file, Some(Instant::now()));
    if let Some(sent) = &call.photo {
        embedded::import(&mut photo, &sent.bytes, switches);
    }
    account.photos.push(photo);
    Ok(id)
}

fn replace(world: &mut World, call: &Call) -> Result<String, ApiError> {
    if world.switches.free_account {
        return Err(ApiError::new(1, "Not a pro account"));
    }
    let (file, now) = (inspect(world, call)?, world.flickr_time());
    let photo = world
        .account
        .photo_mut(call.text("photo_id"))
        .map_err(|_| ApiError::new(7, "Photo not found"))?;
    (photo.file, photo.painted) = (file, None);
    photo.replacements += 1;
    photo.last_update = now;
    Ok(photo.id.clone())
}

/// Judges the file by its bytes, not by its name or stated type.
fn inspect(world: &World, call: &Call) -> Result<File, ApiError> {
    let sent = call
        .photo
        .as_ref()
        .ok_or_else(|| ApiError::new(2, "No photo specified"))?;
    let bytes = &sent.bytes;
    if bytes.is_empty() {
        return Err(ApiError::new(4, "Filesize was zero"));
    }
    if bytes.len() > world.switches.max_photo_bytes {
        return Err(ApiError::new(8, "Filesize was too large"));
    }
    let unknown = || ApiError::new(5, "Filetype was not recognised");
    let format = match imagesize::image_type(bytes) {
        Ok(ImageType::Jpeg) => FileFormat::Jpg,
        Ok(ImageType::Png) => FileFormat::Png,
        Ok(ImageType::Gif) => FileFormat::Gif,
        Ok(ImageType::Tiff) => FileFormat::Tif,
        _ => return Err(unknown()),
    };
    let size = imagesize::blob_size(bytes).map_err(|_| unknown())?;
    let keep = bytes.len() <= KEPT_BYTES && world.account.photos.len() < KEPT_PHOTOS;
    Ok(File {
        file_name: sent.name.clone(),
        format,
        width: size.width,
        height: size.height,
        bytes: bytes.len(),
        has_place: false,
        source: picture::label_in(bytes),
        checksum: picture::checksum(bytes),
        kept: keep.then(|| bytes.clone()),
    })
}

pub fn check_tickets(
    Context {
        account,
        call,
        switches,
        now,
        ..
    }: Context,
) -> ApiResult {
    let tickets = call.text("tickets").split(',').map(|id| {
        let node = Node::new("ticket").with("id", id);
        match account.tickets.iter().find(|ticket| ticket.id == id) {
            None => node.with("invalid", 1),
            Some(ticket) if ticket.issued.elapsed() < switches.ticket_delay() => {
                node.with("complete", 0)
            }
            Some(ticket) => node
                .with("complete", 1)
                .with("photoid", &*ticket.photo)
                .with("imported", now.to_string()),
        }
    });
    Ok(vec![Node::new("uploader").list("ticket", tickets)])
}
