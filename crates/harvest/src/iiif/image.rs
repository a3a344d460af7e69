//! What an image service says of its picture, and how to ask it for a given size.

use serde_json::Value;

use crate::json::{number, one_or_many};

pub(crate) struct ImageService {
    pub(crate) size: (u64, u64),
    /// It names an Auth service.
    pub(crate) is_guarded: bool,
    is_version_3: bool,
    /// A service of level 0 offers only the sizes that it lists.
    scales: bool,
    sizes: Vec<(u64, u64)>,
    /// The share of the full size that the service gives at most.
    most: f64,
}

impl ImageService {
    pub(crate) fn read(info: &Value) -> Option<Self> {
        let size_of = |value: &Value| {
            Some((number(&value["width"])?, number(&value["height"])?))
                .filter(|(width, height)| *width > 0 && *height > 0)
        };
        let size = size_of(info)?;
        let parts = || one_or_many(&info["profile"]).iter().chain([info]);
        let limit = |name: &str| {
            parts()
                .find_map(|part| number(&part[name]))
                .filter(|limit| *limit > 0)
                .map(|limit| limit as f64)
        };
        let (width, height) = (size.0 as f64, size.1 as f64);
        let shares = [
            limit("maxWidth").map(|most| most / width),
            limit("maxHeight")
                .or(limit("maxWidth"))
                .map(|most| most / height),
            limit("maxArea").map(|most| (most / (width * height)).sqrt() * 0.999),
        ];
        let profile = format!("{}{}", info["profile"], info["extraFeatures"]);
        Some(Self {
            size,
            is_guarded: super::manifest::names_auth_service(info, false),
            is_version_3: info["@context"].to_string().contains("/image/3")
                || info["type"] == "ImageService3",
            scales: !profile.contains("level0") || profile.contains("\"sizeByW\""),
            sizes: one_or_many(&info["sizes"])
                .iter()
                .filter_map(size_of)
                .collect(),
            most: shares.into_iter().flatten().fold(1.0, f64::min),
        })
    }

    /// What follows the service's address to get the whole picture as large as `limit` allows, and the size that should come.
    /// From level 0 it may come larger, and is reduced afterwards.
    pub(crate) fn request(&self, limit: u32) -> (String, (u32, u32)) {
        let longer = |(width, height): (u64, u64)| width.max(height);
        let share = self.most.min(f64::from(limit) / longer(self.size) as f64);
        let listed = || {
            let large_enough = self
                .sizes
                .iter()
                .filter(|size| longer(**size) >= limit.into())
                .min();
            large_enough.or(self.sizes.iter().max())
        };
        let (width, size) = match (self.scales, listed()) {
            (true, _) if share < 1.0 => {
                let width = ((self.size.0 as f64 * share + 1e-6) as u64).max(1);
                (width, format!("{width},"))
            }
            (false, Some((width, height))) if *width < self.size.0 => (
                *width,
                if self.is_version_3 {
                    format!("{width},{height}")
                } else {
                    format!("{width},")
                },
            ),
            _ => (
                self.size.0,
                if self.is_version_3 { "max" } else { "full" }.into(),
            ),
        };
        let height = self.size.1 as f64 * width as f64 / self.size.0 as f64;
        (
            format!("/full/{size}/0/default.jpg"),
            (width as u32, height.round() as u32),
        )
    }
}
