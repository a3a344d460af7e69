//! The REST endpoint: the table of methods, and those about the account itself.

use axum::http::Method;

use super::{
    USERNAME, albums, listing,
    node::{ApiError, ApiResult, Node},
    old_sign_in, photo_edits, signature, upload, visitors,
};
use crate::{
    account::{Account, Album, NSID, grants::Permission, photo::Photo},
    exchange::{Call, Reply},
    switches::Switches,
    world::World,
};

/// All that a method may see and change.
pub struct Context<'a> {
    pub account: &'a mut Account,
    pub switches: &'a Switches,
    pub call: &'a Call,
    pub permission: Permission,
    /// Flickr's clock, in seconds since 1970.
    pub now: i64,
}

type Handler = fn(Context) -> ApiResult;

pub fn answer(world: &mut World, call: &Call) -> Reply {
    signature::with_permission(world, call, |world, permission| {
        let name = call.text("method");
        let method = name.strip_prefix("flickr.").and_then(method);
        let (needed, handler) =
            method.ok_or_else(|| ApiError::new(112, format!("Method \"{name}\" not found")))?;
        signature::require(permission, needed)?;
        if needed >= Permission::Write && call.method != Method::POST {
            return Err(ApiError::new(120, "Method requires POST"));
        }
        let now = world.flickr_time();
        if world.switches.visitors {
            world.account.receive_visitors(now);
        }
        handler(Context {
            account: &mut world.account,
            switches: &world.switches,
            call,
            permission,
            now,
        })
    })
}

fn method(name: &str) -> Option<(Permission, Handler)> {
    use Permission::{Delete, None as Anyone, Read, Write};
    Some(match name {
        "test.echo" => (Anyone, echo),
        "test.null" => (Read, |_| Ok(Vec::new())),
        "test.login" => (Read, |_| Ok(vec![user()])),
        "auth.getFrob" => (Anyone, old_sign_in::get_frob),
        "auth.getToken" => (Anyone, old_sign_in::get_token),
        "auth.checkToken" | "auth.oauth.checkToken" => (Anyone, old_sign_in::check_token),
        "auth.oauth.getAccessToken" => (Anyone, old_sign_in::trade_token),
        "prefs.getPrivacy" => (Read, |_| {
            Ok(vec![
                Node::new("person").with("nsid", NSID).with("privacy", 1),
            ])
        }),
        "commons.getInstitutions" => (Anyone, institutions),
        "prefs.getGeoPerms" => (Read, geo_perms),
        "people.getUploadStatus" => (Read, upload_status),
        "people.getPhotos" | "photos.search" => (Anyone, listing::photos),
        "photos.recentlyUpdated" => (Read, listing::photos),
        "photos.comments.getList" => (Anyone, visitors::comments),
        "people.getGroups" | "groups.pools.getGroups" => (Read, groups),
        "groups.pools.add" => (Write, photo_edits::add_to_group),
        "groups.pools.remove" => (Write, photo_edits::remove_from_group),
        "photos.getInfo" => (Anyone, listing::info),
        "photos.getAllContexts" => (Anyone, listing::contexts),
        "photos.upload.checkTickets" => (Anyone, upload::check_tickets),
        "photos.licenses.getInfo" => (Anyone, |_| licenses(|_| true)),
        "photos.licenses.getAvailable" => (Anyone, |context| {
            licenses(|id| context.switches.offers_license(id))
        }),
        "photos.licenses.setLicense" => (Write, photo_edits::set_license),
        "photos.setMeta" => (Write, photo_edits::set_meta),
        "photos.setPerms" => (Write, photo_edits::set_perms),
        "photos.setDates" => (Write, photo_edits::set_dates),
        "photos.setSafetyLevel" | "photos.setContentType" => (Write, photo_edits::set_audience),
        "photos.setTags" | "photos.addTags" => (Write, photo_edits::tag),
        "photos.removeTag" => (Write, photo_edits::remove_tag),
        "photos.geo.setLocation" => (Write, photo_edits::set_location),
        "photos.geo.removeLocation" => (Write, photo_edits::remove_location),
        "photos.delete" => (Delete, photo_edits::delete),
        "photosets.getList" => (Anyone, albums::list),
        "photosets.getInfo" => (Anyone, albums::info),
        "photosets.getPhotos" => (Anyone, listing::album_photos),
        "photosets.create" => (Write, albums::create),
        "photosets.delete" => (Write, albums::delete),
        "photosets.addPhoto" => (Write, albums::add_photo),
        "photosets.removePhoto" => (Write, albums::remove_photo),
        "photosets.editMeta" => (Write, albums::edit_meta),
        "photosets.setPrimaryPhoto" => (Write, albums::set_primary),
        "photosets.editPhotos" => (Write, albums::edit_photos),
        "photosets.reorderPhotos" => (Write, albums::reorder_photos),
        "collections.getTree" => (Anyone, albums::tree),
        _ => return None,
    })
}

fn user() -> Node {
    Node::new("user")
        .with("id", NSID)
        .child(Node::text("username", USERNAME))
}

fn echo(context: Context) -> ApiResult {
    let is_name = |name: &str| {
        name.starts_with(char::is_alphabetic)
            && name.chars().all(|c| c.is_alphanumeric() || c == '_')
    };
    let params = context.call.params.iter().filter(|(name, _)| is_name(name));
    Ok(params
        .map(|(name, value)| Node::text(name, value))
        .collect())
}

fn geo_perms(context: Context) -> ApiResult {
    let level = if context.switches.no_geo_privacy {
        0
    } else {
        context.switches.geo_perms
    };
    Ok(vec![
        Node::new("person")
            .with("nsid", NSID)
            .with("geoperms", level)
            .with("importgeoexif", u8::from(context.switches.imports_places)),
    ])
}

fn upload_status(
    Context {
        account, switches, ..
    }: Context,
) -> ApiResult {
    let mut user = user().with("ispro", u8::from(!switches.free_account));
    if switches.free_account {
        let (count, limit) = (account.photos.len(), switches.upload_limit);
        let status = if count < limit {
            "below_limit"
        } else {
            "at_limit"
        };
        user = user
            .with("upload_count", count)
            .with("upload_limit", limit)
            .with("upload_limit_status", status);
    }
    let most = switches.max_photo_bytes;
    let size = Node::new("filesize")
        .with("max", most.to_string())
        .with("maxbytes", most)
        .with("maxkb", most >> 10)
        .with("maxmb", most >> 20);
    let sets = Node::new("sets")
        .with("created", account.albums.len())
        .with("remaining", "lots");
    Ok(vec![
        user.child(Node::new("bandwidth").with("used", 0).with("unlimited", 1))
            .child(size)
            .child(sets),
    ])
}

fn groups(Context { account, call, .. }: Context) -> ApiResult {
    let in_pools = call.text("method").contains("pools");
    if !in_pools && call.text("user_id").is_empty() {
        return Err(ApiError::new(1, "User not found"));
    }
    let groups = account.groups.iter().map(|group| {
        let count = account
            .photos
            .iter()
            .filter(|photo| photo.groups.contains(&group.id))
            .count()
            .to_string();
        let node = Node::new("group")
            .with("nsid", &*group.id)
            .with("name", &*group.name)
            .with("admin", 0);
        if in_pools {
            node.with("id", &*group.id).with("photos", count)
        } else {
            node.with("pool_count", count)
        }
    });
    let mut node = Node::new("groups").list("group", groups);
    if in_pools {
        node = node
            .with("page", 1)
            .with("pages", 1)
            .with("per_page", 400)
            .with("total", account.groups.len());
    }
    Ok(vec![node])
}

/// The name and address of the licence with that id.
pub fn license(id: u8) -> Option<(String, String)> {
    let commons = |terms: &str, version: &str| {
        (
            format!("CC {} {version}", terms.to_uppercase()),
            format!("https://creativecommons.org/licenses/{terms}/{version}/"),
        )
    };
    let (name, url) = match usize::from(id) {
        n @ 1..=6 => {
            return Some(commons(
                ["by-nc-sa", "by-nc", "by-nc-nd", "by", "by-sa", "by-nd"][n - 1],
                "2.0",
            ));
        }
        n @ 11..=16 => {
            return Some(commons(
                ["by", "by-sa", "by-nd", "by-nc", "by-nc-sa", "by-nc-nd"][n - 11],
                "4.0",
            ));
        }
        0 => ("All Rights Reserved", ""),
        7 => (
            "No known copyright restrictions",
            "https://www.flickr.com/commons/usage/",
        ),
        8 => (
            "United States Government Work",
            "https://www.usa.gov/government-copyright",
        ),
        9 => (
            "Public Domain Dedication (CC0)",
            "https://creativecommons.org/publicdomain/zero/1.0/",
        ),
        10 => (
            "Public Domain Mark",
            "https://creativecommons.org/publicdomain/mark/1.0/",
        ),
        _ => return None,
    };
    Some((name.into(), url.into()))
}

fn institutions(context: Context) -> ApiResult {
    let members = ["8623220@N02"]
        .into_iter()
        .chain(context.switches.commons.then_some(NSID));
    let members = members.map(|nsid| Node::new("institution").with("nsid", nsid));
    Ok(vec![Node::new("institutions").list("institution", members)])
}

fn licenses(is_listed: impl Fn(u8) -> bool) -> ApiResult {
    let all = (0..).map_while(|id| Some((id, license(id)?)));
    let listed = all
        .filter(|(id, _)| is_listed(*id))
        .map(|(id, (name, url))| {
            Node::new("license")
                .with("id", id)
                .with("name", name)
                .with("url", url)
        });
    Ok(vec![Node::new("licenses").list("license", listed)])
}

/// Look-ups that fail with the API's own errors.
impl Account {
    pub fn photo_mut(&mut self, id: &str) -> Result<&mut Photo, ApiError> {
        let photo = self.photos.iter_mut().rfind(|photo| photo.id == id);
        photo.ok_or_else(|| ApiError::new(1, "Photo not found"))
    }

    pub fn album_mut(&mut self, id: &str) -> Result<&mut Album, ApiError> {
        let album = self.albums.iter_mut().find(|album| album.id == id);
        album.ok_or_else(|| ApiError::new(1, "Photoset not found"))
    }
}
