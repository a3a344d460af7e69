//! The image services of CONTENTdm's generations, and how to get a given size from each.

use serde_json::Value;

use super::download::{Image, ImageError, download};
use super::server::Structure;
use crate::api::CompoundPage;
use crate::endpoint::{Endpoint, RetryPolicy};
use crate::json::{number, one_or_many, text};
use crate::web::Web;

/// The older services crop to the box that they are given, so this box is larger than any image.
const NO_CROP: &str = "DMWIDTH=30000&DMHEIGHT=30000&DMX=0&DMY=0";
/// getimage.exe tells no size, so a copy at this percentage is measured.
const SAMPLE_PERCENT: u32 = 5;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Iiif2,
    Iiif1,
    AjaxHelper,
    GetImage,
}

pub(super) const PATHS: [(Kind, &str); 5] = [
    (Kind::Iiif2, "/iiif/2"),
    (Kind::Iiif2, "/digital/iiif/2"),
    (Kind::Iiif1, "/digital/iiif"),
    (Kind::AjaxHelper, "/utils/ajaxhelper/"),
    (Kind::GetImage, "/cgi-bin/getimage.exe"),
];

#[derive(Debug, Clone)]
pub(super) struct Service {
    pub(super) kind: Kind,
    pub(super) endpoint: Endpoint,
    /// Whether the service has given an image before.
    pub(super) proven: bool,
}

/// A master's size, and the largest area that the server will give.
#[derive(Clone, Copy)]
struct Master {
    width: f64,
    height: f64,
    max_area: Option<f64>,
}

impl Master {
    fn percent(self, limit: u32) -> f64 {
        let by_area = self
            .max_area
            .map_or(1.0, |area| (area / (self.width * self.height)).sqrt());
        let by_area = if by_area < 1.0 { by_area * 0.999 } else { 1.0 };
        100.0 * (f64::from(limit) / self.width.max(self.height)).min(by_area)
    }
}

impl Service {
    pub(super) fn name(&self) -> String {
        let name = match self.kind {
            Kind::Iiif2 => "IIIF",
            Kind::Iiif1 => "IIIF (older kind)",
            Kind::AjaxHelper => "ajaxhelper",
            Kind::GetImage => "getimage.exe",
        };
        format!(
            "{name} at {}{}",
            self.endpoint.url,
            if self.endpoint.relay.is_some() {
                ", through the relay"
            } else {
                ""
            }
        )
    }

    /// Fetches the whole picture, as large as `limit` allows.
    pub(super) async fn fetch<W: Web>(
        &self,
        web: &W,
        alias: &str,
        pointer: u64,
        limit: u32,
    ) -> Result<Image<W::Blob>, ImageError> {
        let item = self.item(alias, pointer);
        let stated = self.measure(web, &item).await?;
        let share = stated.percent(limit) / 100.0;
        let image = self.fetch_measured(web, &item, stated, limit).await?;
        Ok(image.promised_as((
            (stated.width * share) as u32,
            (stated.height * share) as u32,
        )))
    }

    /// Sizes are asked for as a percentage, which cannot enlarge even when the stated size is wrong.
    /// What arrives then shows the true size, and the request is made again if that differs.
    async fn fetch_measured<W: Web>(
        &self,
        web: &W,
        item: &str,
        stated: Master,
        limit: u32,
    ) -> Result<Image<W::Blob>, ImageError> {
        let percent = self.rounded(stated.percent(limit));
        let image = match download(web, &self.image_url(item, percent), self.proven).await {
            Err(ImageError::Missing(400))
                if percent < 100.0 && matches!(self.kind, Kind::Iiif1 | Kind::Iiif2) =>
            {
                let by_width = format!(
                    "{item}/full/{},/0/default.jpg",
                    (stated.width * percent / 100.0).floor()
                );
                return download(web, &self.endpoint.request_url(&by_width), self.proven).await;
            }
            image => image?,
        };
        let Some((width, height)) = image.size else {
            return Ok(image);
        };
        let actual = Master {
            width: f64::from(width) * 100.0 / percent,
            height: f64::from(height) * 100.0 / percent,
            ..stated
        };
        let better = self.rounded(actual.percent(limit));
        if (better / percent - 1.0).abs() < 0.03 {
            return Ok(image);
        }
        Ok(download(web, &self.image_url(item, better), self.proven)
            .await
            .unwrap_or(image))
    }

    pub(super) async fn size(
        &self,
        web: &impl Web,
        alias: &str,
        pointer: u64,
    ) -> Option<(u32, u32)> {
        let master = self.measure(web, &self.item(alias, pointer)).await.ok()?;
        Some((master.width as u32, master.height as u32))
    }

    /// What the item's IIIF manifest says that it is made of.
    pub(super) async fn structure(
        &self,
        web: &impl Web,
        alias: &str,
        pointer: u64,
    ) -> Result<Structure, ImageError> {
        if self.kind == Kind::Iiif2 {
            let manifest = self
                .endpoint
                .json(
                    web,
                    &format!("{}/manifest.json", self.item(alias, pointer)),
                    RetryPolicy::PROBE,
                )
                .await;
            let pages = match manifest.map_err(ImageError::from) {
                Ok(manifest) => canvases(&manifest),
                Err(error @ ImageError::Failed(_)) => return Err(error),
                Err(_) => Vec::new(),
            };
            match pages.as_slice() {
                [] => {}
                [only] if only.pointer == pointer => return Ok(Structure::Single),
                _ => return Ok(Structure::Compound(pages)),
            }
        }
        if !matches!(self.kind, Kind::Iiif1 | Kind::Iiif2) {
            return Ok(Structure::Unknown);
        }
        match self.measure(web, &self.item(alias, pointer)).await {
            Err(error @ ImageError::NotAnImage(_)) => Err(error),
            _ => Ok(Structure::Unknown),
        }
    }

    async fn measure(&self, web: &impl Web, item: &str) -> Result<Master, ImageError> {
        let policy = if self.proven {
            RetryPolicy::FULL
        } else {
            RetryPolicy::PROBE
        };
        let info = match self.kind {
            Kind::Iiif1 | Kind::Iiif2 => {
                self.endpoint
                    .json(web, &format!("{item}/info.json"), policy)
                    .await?
            }
            Kind::AjaxHelper => self
                .endpoint
                .json(web, item, policy)
                .await?
                .get("imageinfo")
                .cloned()
                .unwrap_or_default(),
            Kind::GetImage => {
                let sample = download(
                    web,
                    &self.image_url(item, SAMPLE_PERCENT.into()),
                    self.proven,
                )
                .await?;
                let (width, height) = sample.size.ok_or(ImageError::ErrorPage)?;
                let whole = |side: u32| f64::from(side) * 100.0 / f64::from(SAMPLE_PERCENT);
                return Ok(Master {
                    width: whole(width.max(1)),
                    height: whole(height.max(1)),
                    max_area: None,
                });
            }
        };
        let side = |name: &str| {
            number(&info[name])
                .filter(|&side| side > 0)
                .map(|side| side as f64)
                .ok_or(ImageError::ErrorPage)
        };
        let max_area = one_or_many(&info["profile"])
            .iter()
            .chain([&info])
            .find_map(|part| number(&part["maxArea"]));
        Ok(Master {
            width: side("width")?,
            height: side("height")?,
            max_area: max_area.filter(|&area| area > 0).map(|area| area as f64),
        })
    }

    fn item(&self, alias: &str, pointer: u64) -> String {
        match self.kind {
            Kind::Iiif2 => format!("/{alias}:{pointer}"),
            Kind::Iiif1 => format!("/{alias}/{pointer}"),
            Kind::AjaxHelper => format!("?CISOROOT={alias}&CISOPTR={pointer}"),
            Kind::GetImage => format!("?CISOROOT=/{alias}&CISOPTR={pointer}"),
        }
    }

    /// IIIF takes fractions of a percent; the older services are known to take whole numbers.
    fn rounded(&self, percent: f64) -> f64 {
        match self.kind {
            Kind::Iiif1 | Kind::Iiif2 => (percent * 10_000.0).ceil() / 10_000.0,
            Kind::AjaxHelper | Kind::GetImage => percent.floor().max(1.0),
        }
    }

    fn image_url(&self, item: &str, percent: f64) -> String {
        self.endpoint.request_url(&match self.kind {
            Kind::Iiif1 | Kind::Iiif2 if percent >= 100.0 => {
                format!("{item}/full/full/0/default.jpg")
            }
            Kind::Iiif1 | Kind::Iiif2 => format!("{item}/full/pct:{percent}/0/default.jpg"),
            Kind::AjaxHelper => format!("{item}&action=2&DMSCALE={percent}&{NO_CROP}"),
            Kind::GetImage => format!("{item}&DMSCALE={percent}&{NO_CROP}"),
        })
    }
}

/// Each canvas names its page's pointer at the end of its image service's id.
fn canvases(manifest: &Value) -> Vec<CompoundPage> {
    let page = |canvas: &Value| {
        let service = text(&canvas["images"][0]["resource"]["service"]["@id"]).replace("%3A", ":");
        let pointer = service
            .trim_end_matches('/')
            .rsplit([':', '/'])
            .next()?
            .parse()
            .ok()?;
        Some(CompoundPage {
            pointer,
            title: text(&canvas["label"]),
            filetype: String::new(),
        })
    };
    one_or_many(&manifest["sequences"][0]["canvases"])
        .iter()
        .filter_map(page)
        .collect()
}
