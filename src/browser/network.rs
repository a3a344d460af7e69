//! Requests to Flickr and to the site's own server, and the bytes behind a blob.

use std::pin::pin;
use std::time::Duration;

use futures_util::future::{Either, select};
use gloo_net::http::Request;
use js_sys::Uint8Array;
use leptos::prelude::{document, window};
use vitrine_app::platform::{Network, SendError};
use vitrine_flickr::{Body, HttpMethod, HttpRequest, HttpResponse};
use vitrine_harvest::{Reply, SheetCells, Table};
use vitrine_publish::PhotoFile;
use vitrine_rules::Imported;
use wasm_bindgen::JsValue;
use web_sys::{Blob, FormData, RequestCache};

use super::files::ObjectUrl;
use super::http::{fetch, time_on_slowest_line};
use super::{Browser, js, pictures, readers, time};

/// Five hundred photos with long descriptions come to a few megabytes.
const MAX_REPLY: usize = 50 << 20;
const LEAST_UPLOAD_TIME: Duration = Duration::from_secs(90);
const LONGEST_WAIT_FOR_A_THUMBNAIL: Duration = Duration::from_secs(5);

impl Network for Browser {
    type BlobAddress = ObjectUrl;

    fn is_online(&self) -> bool {
        window().navigator().on_line()
    }

    async fn send(
        &self,
        url: &str,
        request: &HttpRequest<Blob>,
    ) -> Result<HttpResponse, SendError> {
        let builder = match request.method {
            HttpMethod::Get => Request::get(url),
            HttpMethod::Post => Request::post(url),
        };
        let (builder, body, timeout) = match &request.body {
            Body::Empty => (builder, None, request.timeout),
            Body::Form(form) => (
                builder.header("Content-Type", "application/x-www-form-urlencoded"),
                Some(form.into()),
                request.timeout,
            ),
            Body::Multipart {
                fields,
                file,
                file_name,
            } => {
                let form = multipart(fields, file, file_name).map_err(|_| SendError::Unreadable)?;
                // A page cannot watch an upload's progress without a preflight, which Flickr fails.
                (
                    builder,
                    Some(form),
                    LEAST_UPLOAD_TIME + time_on_slowest_line(file.size() as u64),
                )
            }
        };
        let fetched = fetch(builder, body, timeout, MAX_REPLY).await?;
        Ok(HttpResponse {
            status: fetched.response.status(),
            body: String::from_utf8_lossy(&fetched.bytes(MAX_REPLY)).into_owned(),
            retry_after: fetched.header("Retry-After"),
            date: fetched.header("Date"),
        })
    }

    async fn site_file(&self, name: &str) -> Result<Reply, String> {
        // An intranet may want its own sign-in cookie even for this, so it does not go through `fetch`.
        let response = Request::get(name).cache(RequestCache::NoCache).send().await;
        let response = response.map_err(|_| "the server did not answer")?;
        Ok(Reply {
            status: response.status(),
            content_type: response.headers().get("Content-Type"),
            retry_after: None,
            body: response.binary().await.map_err(|_| "it broke off")?,
        })
    }

    async fn shows_picture(&self, url: &str, is_relayed: bool) -> bool {
        let Ok(image) = document().create_element("img") else {
            return false;
        };
        // The relay wants to know which page asks.
        let asked = if is_relayed {
            image.set_attribute("crossorigin", "anonymous")
        } else {
            Ok(())
        };
        let decoding = asked
            .and_then(|()| image.set_attribute("src", url))
            .and_then(|()| js::call(&image, "decode", &[]));
        let Ok(decoding) = decoding else { return false };
        let (decoded, waited) = (
            pin!(js::settled(decoding)),
            pin!(time::sleep(LONGEST_WAIT_FOR_A_THUMBNAIL)),
        );
        matches!(select(decoded, waited).await, Either::Left((Ok(_), _)))
    }

    async fn read_blob(&self, blob: &Blob) -> Option<Vec<u8>> {
        let buffer = js::settled(blob.array_buffer().into()).await.ok()?;
        Some(Uint8Array::new(&buffer).to_vec())
    }

    async fn prepare_picture(
        &self,
        picture: &Blob,
        request: &vitrine_picture::Request,
    ) -> Result<PhotoFile<Blob>, vitrine_harvest::ImageError> {
        pictures::prepare(picture, request).await
    }

    async fn sketch(&self, picture: &Blob) -> Option<vitrine_picture::Sketch> {
        pictures::sketch(picture).await
    }

    async fn read_table(
        &self,
        file: &Blob,
        wish: &vitrine_harvest::ReadAs,
    ) -> Result<(Table, Vec<Vec<u8>>), String> {
        readers::table(file, wish).await
    }

    async fn read_cells(&self, file: &Blob) -> Result<SheetCells, String> {
        readers::cells(file).await
    }

    async fn write_workbook(&self, cells: &SheetCells) -> Result<Vec<u8>, String> {
        readers::workbook(cells).await
    }

    async fn read_config(&self, text: &str) -> Result<Imported, String> {
        readers::config(text).await
    }

    fn blob_address(&self, blob: &Blob) -> Option<ObjectUrl> {
        ObjectUrl::new(blob)
    }
}

fn multipart(
    fields: &[(String, String)],
    file: &Blob,
    file_name: &str,
) -> Result<JsValue, JsValue> {
    let form = FormData::new()?;
    for (name, value) in fields {
        form.append_with_str(name, value)?;
    }
    let kind = match file_name.rsplit('.').next() {
        Some("jpg") | None => "jpeg",
        Some(other) => other,
    };
    let typed =
        file.slice_with_f64_and_f64_and_content_type(0.0, file.size(), &format!("image/{kind}"))?;
    form.append_with_blob_and_filename("photo", &typed, file_name)?;
    Ok(form.into())
}
