//! The picture crate as `site/parts/picture.js` calls it, in a worker of its own.

use std::ops::Range;
use std::pin::Pin;
use std::task::{Context, Poll, Waker};

use js_sys::{Array, Function, Uint8Array};
use vitrine_picture::{File, Outcome, Piece, Prepared, prepare_with_pauses};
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
            let request = serde_json::from_str(&request)
                .map_err(|_| "Vitrine has been updated. Reload the page.")?;
            prepare_with_pauses(&file, &request)
                .await
                .map_err(|error| error.to_string())
        };
        Self {
            work: Box::pin(work),
        }
    }

    /// Gives nothing while there is more to do. Then it gives `[extension, width, height, pieces]`, where a piece is
    /// new bytes or the `[start, end]` of old ones; or null if the browser must reduce the picture first.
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

fn for_script(prepared: &Prepared) -> Array {
    let pieces = prepared.pieces.iter().map(|piece| match piece {
        Piece::New(bytes) => JsValue::from(Uint8Array::from(bytes.as_slice())),
        Piece::Kept(range) => {
            Array::of2(&(range.start as f64).into(), &(range.end as f64).into()).into()
        }
    });
    let (width, height) = prepared.size;
    Array::of4(
        &prepared.extension.into(),
        &width.into(),
        &height.into(),
        &pieces.collect::<Array>(),
    )
}
