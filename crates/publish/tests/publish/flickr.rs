//! Just enough of Flickr to be uploaded to. It remembers every call and every photo.

use std::collections::HashMap;

use serde_json::{Value, json};

pub type Params = HashMap<String, String>;

#[derive(Default)]
pub struct Flickr {
    pub photos: Vec<Photo>,
    pub albums: Vec<Album>,
    /// When each call arrived, and its method.
    pub calls: Vec<(u64, String)>,
    pub page_size: usize,
    /// So many lists of photos to come lack their last three.
    pub short_lists: u32,
    pub is_commons: bool,
    pub ignores_exif: bool,
    /// Every photo has as many tags as it may.
    pub refuses_tags: bool,
    /// `editPhotos` keeps only so many, and says nothing.
    pub most_in_an_edit: Option<usize>,
    /// The licence of a new photo, and those that may be set, if not all.
    pub default_licence: u8,
    pub available_licences: Option<Vec<u8>>,
}

#[derive(Default)]
pub struct Photo {
    pub title: String,
    pub description: String,
    pub tags: String,
    pub is_public: bool,
    pub was_ever_public: bool,
    pub date_taken: Option<String>,
    pub granularity: usize,
    pub licence: Option<String>,
    pub came_with_licence: u8,
    pub groups: Vec<String>,
    pub replacements: u32,
    /// As lists give it, from 0.
    pub safety: usize,
    /// As it was written, from 1.
    pub content_type: String,
    pub is_deleted: bool,
    pub uploaded: u64,
    pub listed_from: u64,
    pub views: u64,
    /// When it last changed, in seconds. Unless this is set, it is in every list of changes.
    pub updated: Option<u64>,
    /// The name of the file that it shows, if that is known.
    pub shows: Option<String>,
    /// Each with its author's id.
    pub comments: Vec<(&'static str, &'static str)>,
}

impl Photo {
    pub fn shown_licence(&self) -> u8 {
        self.licence
            .as_ref()
            .map_or(self.came_with_licence, |id| id.parse().unwrap())
    }
}

#[derive(Default)]
pub struct Album {
    pub description: String,
    pub cover: Option<usize>,
    pub is_deleted: bool,
    pub title: String,
    pub photos: Vec<usize>,
    pub listed_from: u64,
}

impl Flickr {
    /// Carries a call out. What it makes is left out of lists for `delay`.
    pub fn answer(&mut self, method: &str, params: &Params, now: u64, delay: u64) -> String {
        let text = |name: &str| params[name].clone();
        let number = |name: &str| params[name].parse::<usize>().unwrap();
        if params.contains_key("photo_id") && self.photos[number("photo_id")].is_deleted {
            return failure(1);
        }
        if params.contains_key("photo_id") && !method.contains(".get") {
            let updated = &mut self.photos[number("photo_id")].updated;
            *updated = updated.map(|_| now / 1000);
        }
        if params.contains_key("photoset_id") && self.albums[number("photoset_id")].is_deleted {
            return failure(1);
        }
        if method == "upload" && params.is_empty() {
            return failure(100);
        }
        let mut reply = match method.trim_start_matches("flickr.") {
            "upload" if params.contains_key("photo_id") => {
                self.photos[number("photo_id")].replacements += 1;
                return format!(
                    "<rsp stat=\"ok\"><photoid>{}</photoid></rsp>",
                    text("photo_id")
                );
            }
            "test.echo" => json!({}),
            "photos.getAllContexts" => {
                json!({"pool": Vec::from_iter(self.photos[number("photo_id")].groups.iter().map(|id| json!({"id": id})))})
            }
            "groups.pools.add" => self.edit(number("photo_id"), |photo| {
                photo.groups.push(text("group_id"))
            }),
            "groups.pools.remove" => self.edit(number("photo_id"), |photo| {
                photo.groups.retain(|id| *id != text("group_id"))
            }),
            "photos.setDates" if params.contains_key("date_posted") => self
                .edit(number("photo_id"), |photo| {
                    photo.uploaded = number("date_posted") as u64
                }),
            "photosets.removePhoto" => {
                self.albums[number("photoset_id")]
                    .photos
                    .retain(|id| *id != number("photo_id"));
                json!({})
            }
            "photosets.editMeta" => {
                self.albums[number("photoset_id")].description = text("description");
                json!({})
            }
            "photosets.setPrimaryPhoto" => {
                self.albums[number("photoset_id")].cover = Some(number("photo_id"));
                json!({})
            }
            "upload" => {
                let is_public = text("is_public") == "1";
                self.photos.push(Photo {
                    title: text("title"),
                    description: text("description"),
                    tags: text("tags"),
                    is_public,
                    was_ever_public: is_public,
                    safety: number("safety_level") - 1,
                    content_type: text("content_type"),
                    came_with_licence: if self.is_commons {
                        7
                    } else {
                        self.default_licence
                    },
                    date_taken: params
                        .get("exif_date")
                        .filter(|_| !self.ignores_exif)
                        .cloned(),
                    uploaded: now / 1000,
                    listed_from: now + delay,
                    ..Photo::default()
                });
                return format!(
                    "<rsp stat=\"ok\"><photoid>{}</photoid></rsp>",
                    self.photos.len() - 1
                );
            }
            "people.getUploadStatus" => json!({"user": {"ispro": 1}}),
            "test.login" => json!({"user": {"id": "1@N01", "username": "library"}}),
            "commons.getInstitutions" => {
                json!({"institutions": {"institution": [{"nsid": if self.is_commons { "1@N01" } else { "2@N01" }}]}})
            }
            "photos.licenses.getAvailable" => {
                let ids = self
                    .available_licences
                    .clone()
                    .unwrap_or_else(|| (0..17).filter(|id| *id != 7).collect());
                json!({"licenses": {"license": Vec::from_iter(ids.iter().map(|id| json!({"id": id})))}})
            }
            "photos.removeTag" => {
                let tag_id = text("tag_id");
                let (id, tag) = tag_id.split_once('-').unwrap();
                let photo = &mut self.photos[id.parse::<usize>().unwrap()];
                photo.tags =
                    Vec::from_iter(photo.tags.split(' ').filter(|other| *other != tag)).join(" ");
                json!({})
            }
            "photos.delete" => self.edit(number("photo_id"), |photo| {
                (photo.is_deleted, photo.is_public) = (true, false)
            }),
            "photos.addTags" if self.refuses_tags => return failure(2),
            "photos.addTags" => self.edit(number("photo_id"), |photo| {
                photo.tags = format!("{} {}", photo.tags, text("tags")).trim().into()
            }),
            "photos.comments.getList" => {
                let comments = self.photos[number("photo_id")].comments.iter().enumerate().map(|(id, (author, text))| {
                    json!({"id": id, "author": author, "authorname": "Ada", "datecreate": "86400", "_content": text})
                });
                json!({"comments": {"comment": Vec::from_iter(comments)}})
            }
            "people.getPhotos" | "photos.recentlyUpdated" => {
                let since = params
                    .get("min_upload_date")
                    .map_or(0, |date| date.parse().unwrap());
                let listed = (0..self.photos.len()).rev().filter(|id| {
                    !self.photos[*id].is_deleted
                        && self.photos[*id].listed_from <= now
                        && self.photos[*id].uploaded >= since
                        && self.photos[*id].updated.is_none_or(|time| {
                            !params.contains_key("min_date") || time >= number("min_date") as u64
                        })
                });
                let mut page = self.page(
                    "photo",
                    listed.map(|id| self.listed(id)).collect(),
                    number("page"),
                );
                if self.short_lists > 0 {
                    self.short_lists -= 1;
                    let shown = page["photo"].as_array_mut().unwrap();
                    shown.truncate(shown.len().saturating_sub(3));
                }
                json!({"photos": page})
            }
            "photos.getInfo" => {
                let photo = &self.photos[number("photo_id")];
                let tags: Vec<_> = photo
                    .tags
                    .split(' ')
                    .map(|tag| json!({"id": format!("{}-{tag}", text("photo_id")), "raw": tag, "_content": tag, "machine_tag": 1}))
                    .collect();
                json!({"photo": {"id": text("photo_id"), "title": photo.title, "description": photo.description, "tags": {"tag": tags}, "visibility": {"ispublic": u8::from(photo.is_public)}}})
            }
            "photos.setDates" => self.edit(number("photo_id"), |photo| {
                (photo.date_taken, photo.granularity) =
                    (Some(text("date_taken")), number("date_taken_granularity"))
            }),
            "photos.licenses.setLicense" => self.edit(number("photo_id"), |photo| {
                photo.licence = Some(text("license_id"))
            }),
            "photos.setMeta" => self.edit(number("photo_id"), |photo| {
                photo.title = params.get("title").unwrap_or(&photo.title).clone();
                photo.description = params
                    .get("description")
                    .unwrap_or(&photo.description)
                    .clone();
            }),
            "photos.setPerms" => self.edit(number("photo_id"), |photo| {
                photo.is_public = text("is_public") == "1";
                photo.was_ever_public |= photo.is_public;
            }),
            "photosets.getList" => {
                let listed = self
                    .albums
                    .iter()
                    .enumerate()
                    .filter(|(_, album)| album.listed_from <= now && !album.is_deleted);
                let albums = listed.map(|(id, album)| json!({"id": id, "title": album.title, "description": album.description, "primary": album.cover.or(album.photos.first().copied())}));
                json!({"photosets": self.page("photoset", albums.collect(), number("page"))})
            }
            "photosets.create" => {
                self.albums.push(Album {
                    title: text("title"),
                    description: text("description"),
                    cover: None,
                    is_deleted: false,
                    photos: vec![number("primary_photo_id")],
                    listed_from: now + delay.min(30_000),
                });
                json!({"photoset": {"id": self.albums.len() - 1}})
            }
            "photosets.addPhoto" => {
                let photos = &mut self.albums[number("photoset_id")].photos;
                if photos.contains(&number("photo_id")) {
                    return failure(3);
                }
                photos.push(number("photo_id"));
                json!({})
            }
            "photosets.getPhotos" => {
                let photos = &self.albums[number("photoset_id")].photos;
                let mut page = self.page(
                    "photo",
                    photos.iter().map(|id| self.listed(*id)).collect(),
                    number("page"),
                );
                page["primary"] = photos.first().copied().into();
                json!({"photoset": page})
            }
            "photosets.editPhotos" => {
                let ids = params["photo_ids"]
                    .split(',')
                    .take(self.most_in_an_edit.unwrap_or(usize::MAX));
                self.albums[number("photoset_id")].photos =
                    ids.map(|id| id.parse().unwrap()).collect();
                json!({})
            }
            "photos.setSafetyLevel" => self.edit(number("photo_id"), |photo| {
                photo.safety = number("safety_level") - 1
            }),
            "photos.setContentType" => self.edit(number("photo_id"), |photo| {
                photo.content_type = text("content_type")
            }),
            "photos.geo.setLocation" => json!({}),
            "prefs.getGeoPerms" => json!({"person": {"geoperms": 1, "importgeoexif": 0}}),
            "photosets.reorderPhotos" => {
                let order: Vec<usize> = text("photo_ids")
                    .split(',')
                    .map(|id| id.parse().unwrap())
                    .collect();
                self.albums[number("photoset_id")]
                    .photos
                    .sort_by_key(|photo| {
                        order
                            .iter()
                            .position(|id| id == photo)
                            .unwrap_or(usize::MAX)
                    });
                json!({})
            }
            other => panic!("the simulation has no {other}"),
        };
        reply["stat"] = "ok".into();
        reply.to_string()
    }

    pub fn count(&self, method: &str) -> usize {
        self.calls
            .iter()
            .filter(|(_, name)| name.ends_with(method))
            .count()
    }

    pub fn busiest_hour(&self) -> usize {
        let mut times: Vec<u64> = self.calls.iter().map(|(time, _)| *time).collect();
        times.sort_unstable();
        (0..times.len())
            .map(|first| times.partition_point(|time| *time < times[first] + 3_600_000) - first)
            .max()
            .unwrap_or(0)
    }

    fn edit(&mut self, id: usize, change: impl FnOnce(&mut Photo)) -> Value {
        change(&mut self.photos[id]);
        json!({})
    }

    fn listed(&self, id: usize) -> Value {
        let photo = &self.photos[id];
        json!({"id": id, "title": photo.title, "description": photo.description, "machine_tags": photo.tags, "dateupload": photo.uploaded, "lastupdate": photo.updated.unwrap_or(photo.uploaded), "datetaken": photo.date_taken, "datetakengranularity": photo.granularity, "views": photo.views, "safety_level": photo.safety, "count_comments": photo.comments.len(), "license": photo.shown_licence(), "url_s": format!("https://flickr.test/{}{id}.jpg", "0".repeat(photo.replacements as usize)), "ispublic": u8::from(photo.is_public)})
    }

    fn page(&self, name: &str, items: Vec<Value>, page: usize) -> Value {
        let shown = items
            .chunks(self.page_size)
            .nth(page - 1)
            .unwrap_or_default();
        json!({"page": page, "pages": items.len().div_ceil(self.page_size), "total": items.len(), name: shown})
    }
}

pub fn failure(code: u32) -> String {
    json!({"stat": "fail", "code": code, "message": "No"}).to_string()
}
