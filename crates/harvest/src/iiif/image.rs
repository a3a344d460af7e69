//! What an image service says of its picture, and how to ask it for a given size.

use serde_json::Value;

use crate::json::{number, one_or_many};

pub(crate) struct ImageService {
    pub(crate) size: (u64, u64),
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

    /// What follows the service's address to get the whole picture as large as `limit` allows.
    /// From level 0 it may come larger, and is reduced afterwards.
    pub(crate) fn request(&self, limit: u32) -> String {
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
        let size = match (self.scales, listed(), self.is_version_3) {
            (true, ..) if share < 1.0 => {
                format!("{},", ((self.size.0 as f64 * share + 1e-6) as u64).max(1))
            }
            (false, Some((width, height)), true) if *width < self.size.0 => {
                format!("{width},{height}")
            }
            (false, Some((width, _)), false) if *width < self.size.0 => format!("{width},"),
            (.., true) => "max".into(),
            (.., false) => "full".into(),
        };
        format!("/full/{size}/0/default.jpg")
    }
}
