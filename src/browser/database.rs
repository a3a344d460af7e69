//! IndexedDB as two tables of values under text keys, read by prefix and written atomically.

use std::cell::RefCell;

use js_sys::{Array, Promise, Uint8Array};
use leptos::prelude::window;
use wasm_bindgen::prelude::*;
use web_sys::{IdbDatabase, IdbKeyRange, IdbObjectStore, IdbRequest, IdbTransaction};

use super::js;

const NAME: &str = "vitrine";
const VERSION: u32 = 1;

thread_local! {
    static OPEN: RefCell<Option<IdbDatabase>> = const { RefCell::new(None) };
}

#[derive(Clone, Copy, PartialEq)]
pub enum Table {
    /// On disk before a write is reported done.
    Ledger,
    /// Can be fetched again, so the browser may write it at leisure.
    Records,
}

impl Table {
    fn name(self) -> &'static str {
        match self {
            Self::Ledger => "ledger",
            Self::Records => "records",
        }
    }
}

pub enum Write<'a> {
    Text(String, &'a str),
    Bytes(String, &'a [u8]),
    /// Removes every key that starts so.
    Clear(String),
}

/// What the browser said, in words.
#[derive(Debug, Clone)]
pub struct DatabaseError(pub String);

impl From<JsValue> for DatabaseError {
    fn from(error: JsValue) -> Self {
        Self(match js::error_name(&error).as_str() {
            "QuotaExceededError" => "the browser's storage is full".into(),
            "VersionError" => "it was written by a newer Vitrine".into(),
            name => format!("the browser's storage is unavailable ({name})"),
        })
    }
}

/// Makes all of the changes or none.
pub async fn write(table: Table, writes: &[Write<'_>]) -> Result<(), DatabaseError> {
    let (transaction, store) = begin(table, "readwrite").await?;
    let done = Promise::new(&mut |resolve, reject| {
        transaction.set_oncomplete(Some(&resolve));
        transaction.set_onabort(Some(&reject));
    });
    let queued = writes.iter().try_for_each(|write| {
        match write {
            Write::Text(key, text) => store.put_with_key(&(*text).into(), &key.into()),
            Write::Bytes(key, bytes) => {
                let copy = Uint8Array::from(*bytes);
                store
                    .put_with_key(&copy, &key.into())
                    .inspect(|_| js::release(&copy))
            }
            Write::Clear(prefix) => store.delete(&starting_with(prefix)?),
        }
        .map(drop)
    });
    if queued.is_err() {
        let _ = transaction.abort();
    }
    let outcome = js::settled(done.into())
        .await
        .map_err(|_| js::get(&transaction, "error"));
    Ok(queued.and(outcome).map(drop)?)
}

/// Every key that starts with `prefix`, less that prefix, and its text, in key order.
pub async fn texts(table: Table, prefix: &str) -> Result<Vec<(String, String)>, DatabaseError> {
    let (_, store) = begin(table, "readonly").await?;
    let range = starting_with(prefix)?;
    let (keys, values) = (
        outcome(store.get_all_keys_with_key(&range)?),
        outcome(store.get_all_with_key(&range)?),
    );
    let (keys, values) = (Array::from(&keys.await?), Array::from(&values.await?));
    let text = |value: JsValue| value.as_string().unwrap_or_default();
    Ok(keys
        .iter()
        .map(|key| text(key).split_off(prefix.len()))
        .zip(values.iter().map(text))
        .collect())
}

pub async fn text(table: Table, key: &str) -> Result<Option<String>, DatabaseError> {
    let value = value(table, key).await?;
    Ok((!value.is_undefined()).then(|| value.as_string().unwrap_or_default()))
}

pub async fn bytes(table: Table, key: &str) -> Result<Option<Vec<u8>>, DatabaseError> {
    let value = value(table, key).await?;
    let bytes = value.dyn_ref().map(Uint8Array::to_vec);
    js::release(&value);
    Ok(bytes)
}

async fn value(table: Table, key: &str) -> Result<JsValue, JsValue> {
    outcome(begin(table, "readonly").await?.1.get(&key.into())?).await
}

async fn begin(table: Table, mode: &str) -> Result<(IdbTransaction, IdbObjectStore), JsValue> {
    let durability = js::object(
        "durability",
        if table == Table::Ledger {
            "strict"
        } else {
            "relaxed"
        },
    );
    let begun = js::call(
        &*database().await?,
        "transaction",
        &[&table.name().into(), &mode.into(), &durability],
    );
    // The browser closes the connection when site data is cleared: open it anew next time.
    let transaction: IdbTransaction = begun.inspect_err(|_| _ = OPEN.take())?.unchecked_into();
    let store = transaction.object_store(table.name())?;
    Ok((transaction, store))
}

async fn database() -> Result<IdbDatabase, JsValue> {
    if let Some(database) = OPEN.with_borrow(Clone::clone) {
        return Ok(database);
    }
    let request = window()
        .indexed_db()?
        .ok_or(JsValue::UNDEFINED)?
        .open_with_u32(NAME, VERSION)?;
    let create = Closure::<dyn Fn(JsValue)>::new(|event: JsValue| {
        let database: IdbDatabase = js::get(&js::get(&event, "target"), "result").unchecked_into();
        for table in [Table::Ledger, Table::Records] {
            let _ = database.create_object_store(table.name());
        }
    });
    request.set_onupgradeneeded(Some(create.as_ref().unchecked_ref()));
    let database: IdbDatabase = outcome(request.into()).await?.unchecked_into();
    // Makes way for a newer release that is opened in another tab.
    let close = Closure::<dyn Fn(JsValue)>::new(|event: JsValue| {
        _ = js::call(&js::get(&event, "target"), "close", &[])
    });
    database.set_onversionchange(Some(close.into_js_value().unchecked_ref()));
    OPEN.set(Some(database.clone()));
    Ok(database)
}

/// Starts listening at once, since a request may finish before its future is first polled.
fn outcome(request: IdbRequest) -> impl Future<Output = Result<JsValue, JsValue>> {
    let done = Promise::new(&mut |resolve, _| {
        request.set_onsuccess(Some(&resolve));
        request.set_onerror(Some(&resolve));
    });
    async move {
        js::settled(done.into()).await?;
        request
            .error()?
            .map_or_else(|| request.result(), |error| Err(error.into()))
    }
}

fn starting_with(prefix: &str) -> Result<JsValue, JsValue> {
    IdbKeyRange::bound(&prefix.into(), &format!("{prefix}\u{ffff}").into()).map(JsValue::from)
}
