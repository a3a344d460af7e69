//! IndexedDB as two tables of values under text keys, read by prefix and written atomically.

use std::cell::{Cell, RefCell};
use std::ops::RangeInclusive;

use indexed_db_futures::database::Database;
use indexed_db_futures::error::{Error, OpenDbError};
use indexed_db_futures::prelude::*;
use indexed_db_futures::transaction::{
    Transaction, TransactionDurability, TransactionMode, TransactionOptions,
};
use js_sys::Uint8Array;
use vitrine_app::platform::{DatabaseError, Table, Write};
use wasm_bindgen::{JsCast, JsValue};

use super::js;

const NAME: &str = "vitrine";
const VERSION: u8 = 1;

thread_local! {
    static OPEN: RefCell<Option<Database>> = const { RefCell::new(None) };
    static IS_ERASED: Cell<bool> = const { Cell::new(false) };
}

/// Makes all of the changes or none: a transaction that is dropped unfinished is rolled back.
pub(super) async fn write(table: Table, writes: Vec<Write>) -> Result<(), Error> {
    let database = database().await?;
    let transaction = begin(&database, table, TransactionMode::Readwrite)?;
    let store = transaction.object_store(name(table))?;
    let mut puts = Vec::new();
    for write in writes {
        match write {
            Write::Text(key, text) => puts.push(store.put(text).with_key(key).primitive()?),
            Write::Bytes(key, bytes) => {
                let copy = JsValue::from(Uint8Array::from(bytes.as_slice()));
                puts.push(store.put(&copy).with_key(key).primitive()?);
                js::release(&copy);
            }
            Write::Clear(prefix) => drop(
                store
                    .delete::<String, _>(starting_with(&prefix))
                    .primitive()?,
            ),
        }
    }
    // Not `commit`, which does not say why a transaction was aborted.
    let Err(aborted) = transaction.on_done()?.await.into_result() else {
        return Ok(());
    };
    // Browsers report a full disk either on one request or on the transaction as a whole.
    if let Some(error) = transaction.error() {
        return Err(error);
    }
    for put in puts {
        put.await?;
    }
    Err(aborted)
}

pub(super) async fn texts(table: Table, prefix: &str) -> Result<Vec<(String, String)>, Error> {
    let database = database().await?;
    let transaction = begin(&database, table, TransactionMode::Readonly)?;
    let store = transaction.object_store(name(table))?;
    let keys = store
        .get_all_keys::<String>()
        .with_query::<String, _>(starting_with(prefix))
        .primitive()?;
    let values = store
        .get_all::<JsValue>()
        .with_query::<String, _>(starting_with(prefix))
        .primitive()?;
    let rows = keys.await?.zip(values.await?);
    rows.map(|(key, value)| {
        Ok((
            key?.split_off(prefix.len()),
            value?.as_string().unwrap_or_default(),
        ))
    })
    .collect()
}

pub(super) async fn text(table: Table, key: &str) -> Result<Option<String>, Error> {
    Ok(value(table, key)
        .await?
        .map(|value| value.as_string().unwrap_or_default()))
}

pub(super) async fn bytes(table: Table, key: &str) -> Result<Option<Vec<u8>>, Error> {
    let Some(value) = value(table, key).await? else {
        return Ok(None);
    };
    let bytes = value.dyn_ref().map(Uint8Array::to_vec);
    js::release(&value);
    Ok(bytes)
}

/// Keeps an object of the browser's own, which has no form as text.
pub(super) async fn put_object(table: Table, key: &str, object: &JsValue) -> Result<(), Error> {
    let database = database().await?;
    let transaction = begin(&database, table, TransactionMode::Readwrite)?;
    transaction
        .object_store(name(table))?
        .put(object)
        .with_key(key)
        .primitive()?
        .await?;
    transaction.commit().await
}

/// From the moment of this call, the database is not opened again.
pub(super) fn erase() -> impl Future<Output = Result<(), Error>> {
    IS_ERASED.set(true);
    OPEN.take().into_iter().for_each(Database::close);
    async { Database::delete_by_name(NAME).map_err(of_opening)?.await }
}

pub(super) fn is_erased() -> bool {
    IS_ERASED.get()
}

pub(super) fn explain(error: Error) -> DatabaseError {
    let name = match error {
        Error::DomException(exception) => web_sys::DomException::from(exception).name(),
        _ => "unknown error".into(),
    };
    match name.as_str() {
        "QuotaExceededError" => DatabaseError::Full,
        "VersionError" => DatabaseError::Newer,
        _ => DatabaseError::Unavailable(name),
    }
}

pub(super) async fn value(table: Table, key: &str) -> Result<Option<JsValue>, Error> {
    let database = database().await?;
    let transaction = begin(&database, table, TransactionMode::Readonly)?;
    transaction
        .object_store(name(table))?
        .get::<JsValue, &str, _>(key)
        .primitive()?
        .await
}

fn begin(
    database: &Database,
    table: Table,
    mode: TransactionMode,
) -> Result<Transaction<'_>, Error> {
    let durability = match table {
        Table::Ledger => TransactionDurability::Strict,
        Table::Records => TransactionDurability::Relaxed,
    };
    let options = TransactionOptions::new().with_durability(durability);
    let begun = database
        .transaction(name(table))
        .with_mode(mode)
        .with_options(options)
        .build();
    // The browser closes the connection when site data is cleared: open it anew next time.
    begun.inspect_err(|_| OPEN.set(None))
}

async fn database() -> Result<Database, Error> {
    if let Some(database) = OPEN.with_borrow(Clone::clone) {
        return Ok(database);
    } else if is_erased() {
        return Err(js_sys::Error::new("erased").into());
    }
    let opening = Database::open(NAME)
        .with_version(VERSION)
        .with_on_upgrade_needed(|_, database| {
            for table in [Table::Ledger, Table::Records] {
                database.create_object_store(name(table)).build()?;
            }
            Ok(())
        });
    let database = opening.await.map_err(of_opening)?;
    // Makes way for a newer release that is opened in another tab.
    let (mut version_changes, connection) = (database.version_changes()?, database.clone());
    wasm_bindgen_futures::spawn_local(async move {
        version_changes.recv().await;
        connection.close();
    });
    OPEN.set(Some(database.clone()));
    Ok(database)
}

fn of_opening(error: OpenDbError) -> Error {
    match error {
        OpenDbError::Base(error) => error,
        other => js_sys::Error::new(&other.to_string()).into(),
    }
}

fn name(table: Table) -> &'static str {
    match table {
        Table::Ledger => "ledger",
        Table::Records => "records",
    }
}

fn starting_with(prefix: &str) -> RangeInclusive<String> {
    prefix.to_owned()..=format!("{prefix}\u{ffff}")
}
