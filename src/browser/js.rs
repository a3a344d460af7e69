//! Calls into browser interfaces that web-sys does not offer as stable.

use js_sys::{Array, Function, Object, Promise, Reflect};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;

/// A property, or `undefined` if the object has none or is no object.
pub(super) fn get(object: &JsValue, name: &str) -> JsValue {
    Reflect::get(object, &name.into()).unwrap_or(JsValue::UNDEFINED)
}

pub(super) fn call(
    object: &JsValue,
    method: &str,
    arguments: &[&JsValue],
) -> Result<JsValue, JsValue> {
    get(object, method)
        .dyn_into::<Function>()?
        .apply(object, &arguments.iter().collect::<Array>())
}

pub(super) async fn settled(promise: JsValue) -> Result<JsValue, JsValue> {
    JsFuture::from(Promise::resolve(&promise)).await
}

pub(super) fn object(name: &str, value: impl Into<JsValue>) -> JsValue {
    let object = Object::new();
    let _ = Reflect::set(&object, &name.into(), &value.into());
    object.into()
}

/// Frees an array's memory now. The collector would let hundreds of megabytes of them pile up.
pub(super) fn release(bytes: &JsValue) {
    let _ = call(&get(bytes, "buffer"), "transfer", &[&0.into()]);
}
