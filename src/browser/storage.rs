//! The app's storage: local and session storage here, and the database and the lock through their own modules.

use leptos::ev;
use leptos::prelude::{window, window_event_listener};
use vitrine_app::platform::{Area, DatabaseError, LockError, Storage, Table, Write};

use super::locks::Lock;
use super::{Browser, database, js};

impl Storage for Browser {
    type Lock = Lock;

    fn item(&self, area: Area, key: &str) -> Option<String> {
        items(area)?.get_item(key).ok()?
    }

    fn set_item(&self, area: Area, key: &str, value: &str) -> bool {
        !database::is_erased()
            && items(area).is_some_and(|items| items.set_item(key, value).is_ok())
    }

    fn remove_item(&self, area: Area, key: &str) {
        if let Some(items) = items(area) {
            let _ = items.remove_item(key);
        }
    }

    fn item_keys(&self, area: Area) -> Vec<String> {
        items(area).map_or_else(Vec::new, |items| {
            (0..).map_while(|at| items.key(at).ok()?).collect()
        })
    }

    async fn write(&self, table: Table, writes: Vec<Write>) -> Result<(), DatabaseError> {
        database::write(table, writes)
            .await
            .map_err(database::explain)
    }

    async fn text(&self, table: Table, key: &str) -> Result<Option<String>, DatabaseError> {
        database::text(table, key).await.map_err(database::explain)
    }

    async fn bytes(&self, table: Table, key: &str) -> Result<Option<Vec<u8>>, DatabaseError> {
        database::bytes(table, key).await.map_err(database::explain)
    }

    async fn texts(
        &self,
        table: Table,
        prefix: &str,
    ) -> Result<Vec<(String, String)>, DatabaseError> {
        database::texts(table, prefix)
            .await
            .map_err(database::explain)
    }

    async fn is_persistent(&self) -> bool {
        let Ok(answer) = js::call(&js::get(&window().navigator(), "storage"), "persisted", &[])
        else {
            return false;
        };
        js::settled(answer)
            .await
            .is_ok_and(|answer| answer.is_truthy())
    }

    async fn lock(&self) -> Result<Lock, LockError> {
        Lock::acquire("vitrine.publishing", false).await
    }

    async fn erase_everything(&self) -> Result<(), DatabaseError> {
        let erased = database::erase();
        for area in [Area::Local, Area::Session] {
            let own = self
                .item_keys(area)
                .into_iter()
                .filter(|key| key.starts_with("vitrine."));
            own.for_each(|key| self.remove_item(area, &key));
        }
        erased.await.map_err(database::explain)
    }
}

/// Gives the key that another tab has changed in local storage, or `None` if it has cleared them all.
pub fn on_storage_change(changed: impl Fn(Option<String>) + 'static) {
    window_event_listener(ev::storage, move |event| changed(event.key()));
}

/// `None` where the browser has storage switched off.
fn items(area: Area) -> Option<web_sys::Storage> {
    match area {
        Area::Local => window().local_storage().ok()?,
        Area::Session => window().session_storage().ok()?,
    }
}
