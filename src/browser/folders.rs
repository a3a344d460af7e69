//! The team folder, by the File System Access API. The handle that the user picked is kept in the database.

use leptos::prelude::window;
use vitrine_app::platform::{Folder, FolderError, Folders, Table, Write};
use wasm_bindgen::JsValue;

use super::locks::Lock;
use super::{Browser, database, js};

const KEY: &str = "team-folder";

pub struct Directory(JsValue);

impl Folders for Browser {
    type Folder = Directory;
    /// The API is offered only to secure pages, which all have locks.
    type FolderLock = Option<Lock>;

    fn has_folders(&self) -> bool {
        js::get(&window(), "showDirectoryPicker").is_function()
    }

    async fn pick_folder(&self) -> Result<Option<Directory>, FolderError> {
        match call(&window(), "showDirectoryPicker", &[&for_writing()]).await {
            Ok(handle) => {
                database::put_object(Table::Ledger, KEY, &handle)
                    .await
                    .map_err(of_database)?;
                Ok(Some(Directory(handle)))
            }
            Err(FolderError(name)) if name == "AbortError" => Ok(None),
            Err(error) => Err(error),
        }
    }

    async fn remembered_folder(&self) -> Result<Option<Directory>, FolderError> {
        Ok(database::value(Table::Ledger, KEY)
            .await
            .map_err(of_database)?
            .map(Directory))
    }

    async fn forget_folder(&self) -> Result<(), FolderError> {
        database::write(Table::Ledger, vec![Write::Clear(KEY.into())])
            .await
            .map_err(of_database)
    }

    async fn lock_folder(&self) -> Option<Lock> {
        Lock::acquire("vitrine.team-folder", true).await.ok()
    }
}

impl Folder for Directory {
    fn name(&self) -> String {
        js::get(&self.0, "name").as_string().unwrap_or_default()
    }

    async fn is_permitted(&self, asks: bool) -> bool {
        let method = if asks {
            "requestPermission"
        } else {
            "queryPermission"
        };
        call(&self.0, method, &[&for_writing()])
            .await
            .is_ok_and(|answer| answer == "granted")
    }

    async fn file_names(&self) -> Result<Vec<String>, FolderError> {
        let (keys, mut names) = (call(&self.0, "keys", &[]).await?, Vec::new());
        while let Some(name) = js::get(&call(&keys, "next", &[]).await?, "value").as_string() {
            names.push(name);
        }
        Ok(names)
    }

    async fn read(&self, name: &str) -> Result<String, FolderError> {
        let file = call(
            &call(&self.0, "getFileHandle", &[&name.into()]).await?,
            "getFile",
            &[],
        )
        .await?;
        Ok(call(&file, "text", &[])
            .await?
            .as_string()
            .unwrap_or_default())
    }

    async fn write(&self, name: &str, text: &str) -> Result<(), FolderError> {
        let file = call(
            &self.0,
            "getFileHandle",
            &[&name.into(), &js::object("create", true)],
        )
        .await?;
        let stream = call(&file, "createWritable", &[]).await?;
        call(&stream, "write", &[&text.into()]).await?;
        call(&stream, "close", &[]).await.map(drop)
    }

    async fn remove(&self, name: &str) -> Result<(), FolderError> {
        call(&self.0, "removeEntry", &[&name.into()])
            .await
            .map(drop)
    }
}

async fn call(
    object: &JsValue,
    method: &str,
    arguments: &[&JsValue],
) -> Result<JsValue, FolderError> {
    let named =
        |error: JsValue| FolderError(js::get(&error, "name").as_string().unwrap_or_default());
    js::settled(js::call(object, method, arguments).map_err(named)?)
        .await
        .map_err(named)
}

fn for_writing() -> JsValue {
    js::object("mode", "readwrite")
}

fn of_database(error: indexed_db_futures::error::Error) -> FolderError {
    FolderError(database::explain(error).to_string())
}
