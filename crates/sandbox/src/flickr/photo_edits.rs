//! The REST methods that change a photo.

use jiff::{civil::DateTime, tz::TimeZone};

use super::{
    node::{ApiError, ApiResult, Node},
    rest::{Context, license},
};
use crate::account::{
    NSID, SECONDS_PER_DAY,
    photo::{MAX_TAGS, Photo, Place},
    text,
};

impl Context<'_> {
    /// Changes the photo that the call names, and notes the time if that succeeds.
    fn change(self, change: impl FnOnce(&mut Photo) -> Result<(), ApiError>) -> ApiResult {
        let photo = self.account.photo_mut(self.call.text("photo_id"))?;
        change(photo)?;
        photo.last_update = self.now;
        Ok(Vec::new())
    }
}

pub fn set_meta(context @ Context { call, .. }: Context) -> ApiResult {
    context.change(|photo| {
        if let Some(title) = call.get("title") {
            photo.set_title(title);
        }
        if let Some(description) = call.get("description") {
            photo.description = description.to_owned();
        }
        Ok(())
    })
}

pub fn set_perms(context @ Context { call, .. }: Context) -> ApiResult {
    let flags = ["is_public", "is_friend", "is_family"]
        .map(|name| call.number::<u8>(name).map(|flag| flag == 1));
    context.change(|photo| {
        let [Some(public), Some(friend), Some(family)] = flags else {
            return Err(ApiError::new(2, "Required arguments missing"));
        };
        (photo.is_public, photo.is_friend, photo.is_family) = (public, friend, family);
        Ok(())
    })?;
    Ok(vec![
        Node::text("photoid", call.text("photo_id")).with("secret", "0000000000"),
    ])
}

pub fn set_audience(context @ Context { call, .. }: Context) -> ApiResult {
    context.change(|photo| {
        photo.safety_level = call.number("safety_level").unwrap_or(photo.safety_level);
        photo.content_type = call.number("content_type").unwrap_or(photo.content_type);
        // Here 1 hides and 0 shows, whereas an upload says 2 and 1.
        photo.hidden = call
            .number("hidden")
            .map_or(photo.hidden, |hide: u8| hide.min(1) + 1);
        Ok(())
    })
}

pub fn set_dates(
    context @ Context {
        call,
        switches,
        now,
        ..
    }: Context,
) -> ApiResult {
    context.change(|photo| {
        let granularity = match call.get("date_taken_granularity") {
            None => None,
            Some(known @ ("0" | "4" | "6" | "8")) => known.parse().ok(),
            Some(_) => return Err(ApiError::new(3, "Invalid granularity")),
        };
        let posted = call.number("date_posted");
        photo.date_upload = posted.unwrap_or(photo.date_upload);
        if let Some(text) = call.get("date_taken") {
            let taken = DateTime::strptime("%Y-%m-%d %H:%M:%S", text)
                .ok()
                .filter(|_| text.len() == 19);
            let taken = taken.ok_or_else(|| ApiError::new(5, "Invalid date taken format"))?;
            let past = TimeZone::UTC
                .to_timestamp(taken)
                .is_ok_and(|time| time.as_second() <= now + SECONDS_PER_DAY);
            if !past || taken.year() < switches.earliest_year {
                return Err(ApiError::new(6, "Invalid date taken"));
            }
            photo.date_taken = Some(text.to_owned());
        } else if granularity.is_none() && posted.is_none() {
            return Err(ApiError::new(2, "Not enough arguments"));
        }
        photo.date_granularity = granularity.unwrap_or(photo.date_granularity);
        Ok(())
    })
}

pub fn set_location(context @ Context { call, switches, .. }: Context) -> ApiResult {
    context.change(|photo| {
        if call.get("lat").is_none() || call.get("lon").is_none() {
            return Err(ApiError::new(2, "Required arguments missing."));
        }
        // Flickr keeps six decimal places.
        let degrees = |name, most: f64| {
            call.number(name)
                .filter(|d: &f64| d.abs() <= most)
                .map(|d| (d * 1e6).round() / 1e6)
        };
        let latitude =
            degrees("lat", 90.0).ok_or_else(|| ApiError::new(3, "Not a valid latitude."))?;
        let longitude =
            degrees("lon", 180.0).ok_or_else(|| ApiError::new(4, "Not a valid longitude."))?;
        let accuracy = call
            .get("accuracy")
            .unwrap_or("16")
            .parse()
            .ok()
            .filter(|level| (1..=16).contains(level));
        let accuracy = accuracy.ok_or_else(|| ApiError::new(5, "Not a valid accuracy."))?;
        if switches.no_geo_privacy {
            return Err(ApiError::new(
                7,
                "User has not configured default viewing settings for location data.",
            ));
        }
        photo.place = Some(Place {
            latitude,
            longitude,
            accuracy,
            context: call.number("context").unwrap_or(0),
        });
        Ok(())
    })
}

pub fn remove_location(context: Context) -> ApiResult {
    context.change(|photo| {
        photo
            .place
            .take()
            .map(drop)
            .ok_or_else(|| ApiError::new(2, "Photo has no location information."))
    })
}

pub fn set_license(context @ Context { call, switches, .. }: Context) -> ApiResult {
    context.change(|photo| {
        photo.license = match call
            .number("license_id")
            .filter(|id| license(*id).is_some())
        {
            None => return Err(ApiError::new(2, "License not found")),
            Some(_) if switches.commons => {
                return Err(ApiError::new(3, "License cannot be changed"));
            }
            Some(id) if !switches.offers_license(id) => {
                return Err(ApiError::new(4, "License not available"));
            }
            Some(id) => id,
        };
        Ok(())
    })
}

/// `setTags` overwrites every tag, visitors' too. Past the cap, nothing changes.
pub fn tag(context @ Context { call, .. }: Context) -> ApiResult {
    context.change(|photo| {
        let replaced = call
            .text("method")
            .ends_with("setTags")
            .then(|| std::mem::take(&mut photo.tags));
        let before = photo.tags.len();
        if photo.add_tags(text::split_tags(call.text("tags")), NSID) <= MAX_TAGS {
            return Ok(());
        }
        photo.tags.truncate(before);
        photo.tags.extend(replaced.into_iter().flatten());
        Err(ApiError::new(2, "Maximum number of tags reached"))
    })
}

pub fn remove_tag(
    Context {
        account, call, now, ..
    }: Context,
) -> ApiResult {
    let id = call.text("tag_id");
    let missing = || ApiError::new(1, "Tag not found");
    let photo = account
        .photo_mut(id.split('-').nth(1).unwrap_or_default())
        .map_err(|_| missing())?;
    let index = photo
        .tags
        .iter()
        .position(|tag| photo.tag_id(tag) == id)
        .ok_or_else(missing)?;
    photo.tags.remove(index);
    photo.last_update = now;
    Ok(Vec::new())
}

pub fn delete(Context { account, call, .. }: Context) -> ApiResult {
    account
        .delete_photo(call.text("photo_id"))
        .ok_or_else(|| ApiError::new(1, "Photo not found"))?;
    Ok(Vec::new())
}

pub fn add_to_group(Context { account, call, .. }: Context) -> ApiResult {
    let (photo_id, group_id) = (call.text("photo_id"), call.text("group_id").to_owned());
    let pooled = account
        .photos
        .iter()
        .filter(|photo| photo.groups.contains(&group_id))
        .count();
    let already = account.photo_mut(photo_id)?.groups.contains(&group_id);
    let group = account.groups.iter_mut().find(|group| group.id == group_id);
    let group = group.ok_or_else(|| ApiError::new(2, "Group not found"))?;
    if already {
        Err(ApiError::new(3, "Photo already in pool"))
    } else if group.queue.iter().any(|id| id == photo_id) {
        Err(ApiError::new(
            7,
            "Your Photo has already been added to the Pending Queue for this Pool",
        ))
    } else if group.limit.is_some_and(|limit| pooled >= limit) {
        Err(ApiError::new(5, "Photo limit reached"))
    } else if group.moderated {
        group.queue.push(photo_id.to_owned());
        Err(ApiError::new(
            6,
            "Your Photo has been added to the Pending Queue for this Pool",
        ))
    } else {
        account.photo_mut(photo_id)?.groups.push(group_id);
        Ok(Vec::new())
    }
}

pub fn remove_from_group(context @ Context { call, .. }: Context) -> ApiResult {
    context.change(|photo| {
        let index = photo
            .groups
            .iter()
            .position(|id| id == call.text("group_id"));
        photo
            .groups
            .remove(index.ok_or_else(|| ApiError::new(2, "Photo not in pool"))?);
        Ok(())
    })
}
