//! The picture crate as `site/parts/picture.js` calls it, in a worker of its own.

use std::ops::Range;
use std::pin::Pin;
use std::task::{Context, Poll, Waker};

use js_sys::{Array, Function, Uint8Array};
use vitrine_picture::{File, Outcome, Piece, Prepared, Request, Sketch, prepare_with_pauses};
use wasm_bindgen::prelude::*;

fn main() {}

/// A file whose bytes JavaScript gives, from a start to an end.
struct Outside {
    length: u64,
    read: Function,
}

impl File for Outside {
    fn length(&self) -> u64 {
        self.length
    }

    fn read(&self, range: Range<u64>) -> Option<Vec<u8>> {
        let bytes = self.read.call2(
            &JsValue::NULL,
            &(range.start as f64).into(),
            &(range.end as f64).into(),
        );
        Some(Uint8Array::new(&bytes.ok()?).to_vec())
    }
}

/// The work on one file, which is done in steps.
#[wasm_bindgen]
pub struct Preparation {
    work: Pin<Box<dyn Future<Output = Result<Outcome, String>>>>,
}

#[wasm_bindgen]
impl Preparation {
    #[wasm_bindgen(constructor)]
    pub fn new(length: f64, read: Function, request: String) -> Self {
        let file = Outside {
            length: length as u64,
            read,
        };
        let work = async move {
            prepare_with_pauses(&file, &request_in(&request)?)
                .await
                .map_err(|error| error.to_string())
        };
        Self {
            work: Box::pin(work),
        }
    }

    /// Gives nothing while there is more to do. Then it gives `[extension, width, height, pieces, fingerprint]`, where a
    /// piece is new bytes or the `[start, end]` of old ones; or null if the browser must decode it for a [`Reduction`].
    /// What it throws is a sentence for the user.
    pub fn step(&mut self) -> Result<JsValue, String> {
        Ok(
            match self
                .work
                .as_mut()
                .poll(&mut Context::from_waker(Waker::noop()))?
            {
                Poll::Pending => JsValue::UNDEFINED,
                Poll::Ready(Outcome::NeedsReducing) => JsValue::NULL,
                Poll::Ready(Outcome::Ready(prepared)) => for_script(&prepared).into(),
            },
        )
    }
}

#[wasm_bindgen]
pub struct Reduction(vitrine_picture::Reduction);

#[wasm_bindgen]
impl Reduction {
    #[wasm_bindgen(constructor)]
    pub fn new(width: u32, height: u32, request: &str) -> Result<Self, String> {
        Ok(Self(vitrine_picture::Reduction::new(
            width,
            height,
            &request_in(request)?,
        )))
    }

    pub fn push(&mut self, rows: &[u8]) {
        self.0.push(rows);
    }

    /// Gives what the last step of a [`Preparation`] would.
    pub fn finish(self) -> Result<Array, String> {
        Ok(for_script(
            &self.0.finish().map_err(|error| error.to_string())?,
        ))
    }
}

/// The bytes of the picture's sketch.
#[wasm_bindgen]
pub fn sketch(width: usize, height: usize, rgba: &[u8]) -> Option<Vec<u8>> {
    Sketch::of_pixels(width, height, rgba).map(|sketch| sketch.bytes().to_vec())
}

fn request_in(json: &str) -> Result<Request, String> {
    serde_json::from_str(json).map_err(|_| "Vitrine has been updated. Reload the page.".into())
}

fn for_script(prepared: &Prepared) -> Array {
    let pieces = prepared.pieces.iter().map(|piece| match piece {
        Piece::New(bytes) => JsValue::from(Uint8Array::from(bytes.as_slice())),
        Piece::Kept(range) => {
            Array::of2(&(range.start as f64).into(), &(range.end as f64).into()).into()
        }
    });
    let (width, height) = prepared.size;
    Array::of5(
        &prepared.extension.into(),
        &width.into(),
        &height.into(),
        &pieces.collect::<Array>(),
        &prepared.fingerprint.0.as_str().into(),
    )
}
