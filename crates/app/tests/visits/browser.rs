//! A browser profile's storage, and the platform that each of its tabs is given.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;
use std::time::Duration;

use futures_executor::LocalSpawner;
use futures_util::future::LocalBoxFuture;
use futures_util::task::LocalSpawnExt;
use vitrine_app::platform::*;
use vitrine_flickr::{HttpRequest, HttpResponse};
use vitrine_harvest::{Decoder, Download, NoReply, Reply, SheetCells, Web};
use vitrine_picture::{Outcome, Request, Sketch, prepare};
use vitrine_publish::{LocalTime, PhotoFile};
use vitrine_rules::Day;

use crate::drive::FolderAccess;
use crate::world::{World, query_of};

pub type Items = RefCell<BTreeMap<String, String>>;

pub struct Profile {
    pub world: Rc<World>,
    pub local: Items,
    pub database: RefCell<HashMap<Table, BTreeMap<String, Vec<u8>>>>,
    pub is_disk_full: Cell<bool>,
    /// Local and session storage have a quota of their own.
    pub is_database_full: Cell<bool>,
    pub folders: FolderAccess,
    /// By how many milliseconds this computer's clock is fast.
    pub clock_error: Cell<i64>,
    /// Each change to local storage: the number of the tab that made it, and the key.
    pub changes: RefCell<Vec<(usize, String)>>,
    is_locked: Cell<bool>,
}

impl Profile {
    pub fn new(world: &Rc<World>) -> Rc<Self> {
        Rc::new(Self {
            world: world.clone(),
            local: Items::default(),
            database: RefCell::default(),
            is_disk_full: Cell::default(),
            is_database_full: Cell::default(),
            folders: FolderAccess::default(),
            clock_error: Cell::default(),
            changes: RefCell::default(),
            is_locked: Cell::default(),
        })
    }
}

#[derive(Clone)]
pub struct Window {
    pub profile: Rc<Profile>,
    pub number: usize,
    /// By the world's clock.
    pub loaded_at: u64,
    pub session: Rc<Items>,
    pub outputs: Rc<RefCell<Vec<Output>>>,
    pub spawner: LocalSpawner,
    pub has_left: Rc<Cell<bool>>,
}

pub struct Lock(Rc<Profile>);

impl Drop for Lock {
    fn drop(&mut self) {
        self.0.is_locked.set(false);
    }
}

impl Window {
    fn items(&self, area: Area) -> &Items {
        match area {
            Area::Local => &self.profile.local,
            Area::Session => &self.session,
        }
    }

    fn tell_other_tabs(&self, area: Area, key: &str) {
        if area == Area::Local {
            self.profile
                .changes
                .borrow_mut()
                .push((self.number, key.into()));
        }
    }

    async fn rows(&self, table: Table, prefix: &str) -> BTreeMap<String, Vec<u8>> {
        self.give_way().await;
        let database = self.profile.database.borrow();
        let rows = database
            .get(&table)
            .into_iter()
            .flat_map(|rows| rows.range(prefix.to_owned()..));
        rows.take_while(|(key, _)| key.starts_with(prefix))
            .map(|(key, row)| (key.clone(), row.clone()))
            .collect()
    }
}

impl Clock for Window {
    fn now(&self) -> LocalTime {
        let error = self.profile.clock_error.get();
        LocalTime(self.profile.world.now().saturating_add_signed(error))
    }

    fn elapsed(&self) -> Duration {
        Duration::from_millis(self.profile.world.now() - self.loaded_at)
    }

    fn today(&self) -> Option<Day> {
        Day::new(2027, 1, 15)
    }

    /// The librarian lives eight hours west of Greenwich.
    fn day_of(&self, at: LocalTime) -> Day {
        Day::in_utc(at.seconds().saturating_sub(8 * 3_600))
    }

    fn clock_time(&self, at: LocalTime) -> String {
        format!(
            "{}:{:02}",
            at.seconds() / 3_600 % 24,
            at.seconds() / 60 % 60
        )
    }

    async fn give_way(&self) {
        self.sleep(Duration::from_millis(1)).await;
    }

    fn spawn(&self, task: LocalBoxFuture<'static, ()>) {
        // It fails only while the tab is being closed.
        let _ = self.spawner.spawn_local(task);
    }
}

impl Storage for Window {
    type Lock = Lock;

    fn item(&self, area: Area, key: &str) -> Option<String> {
        self.items(area).borrow().get(key).cloned()
    }

    fn set_item(&self, area: Area, key: &str, value: &str) -> bool {
        if self.profile.is_disk_full.get() || self.has_left.get() {
            return false;
        }
        if self
            .items(area)
            .borrow_mut()
            .insert(key.into(), value.into())
            .as_deref()
            != Some(value)
        {
            self.tell_other_tabs(area, key);
        }
        true
    }

    fn remove_item(&self, area: Area, key: &str) {
        if self.items(area).borrow_mut().remove(key).is_some() {
            self.tell_other_tabs(area, key);
        }
    }

    fn item_keys(&self, area: Area) -> Vec<String> {
        self.items(area).borrow().keys().cloned().collect()
    }

    async fn write(&self, table: Table, writes: Vec<Write>) -> Result<(), DatabaseError> {
        self.give_way().await;
        if self.profile.is_disk_full.get()
            || self.profile.is_database_full.get()
            || self.has_left.get()
        {
            return Err(DatabaseError::Full);
        }
        let mut database = self.profile.database.borrow_mut();
        let rows = database.entry(table).or_default();
        for write in writes {
            match write {
                Write::Text(key, text) => drop(rows.insert(key, text.into())),
                Write::Bytes(key, bytes) => drop(rows.insert(key, bytes)),
                Write::Clear(prefix) => rows.retain(|key, _| !key.starts_with(&prefix)),
            }
        }
        Ok(())
    }

    async fn text(&self, table: Table, key: &str) -> Result<Option<String>, DatabaseError> {
        Ok(self
            .bytes(table, key)
            .await?
            .map(|bytes| String::from_utf8(bytes).unwrap()))
    }

    async fn bytes(&self, table: Table, key: &str) -> Result<Option<Vec<u8>>, DatabaseError> {
        Ok(self.rows(table, key).await.remove(key))
    }

    async fn texts(
        &self,
        table: Table,
        prefix: &str,
    ) -> Result<Vec<(String, String)>, DatabaseError> {
        let row = |(key, bytes): (String, _)| {
            Some((
                key.strip_prefix(prefix)?.into(),
                String::from_utf8(bytes).unwrap(),
            ))
        };
        Ok(self
            .rows(table, prefix)
            .await
            .into_iter()
            .filter_map(row)
            .collect())
    }

    async fn erase_everything(&self) -> Result<(), DatabaseError> {
        self.has_left.set(true);
        for area in [Area::Local, Area::Session] {
            self.item_keys(area)
                .iter()
                .for_each(|key| self.remove_item(area, key));
        }
        self.give_way().await;
        self.profile.database.take();
        self.profile.folders.remembered.take();
        Ok(())
    }

    async fn is_persistent(&self) -> bool {
        false
    }

    async fn lock(&self) -> Result<Lock, LockError> {
        self.give_way().await;
        if self.profile.is_locked.replace(true) {
            Err(LockError::Taken)
        } else {
            Ok(Lock(self.profile.clone()))
        }
    }
}

impl Decoder for Window {
    fn decode(&self, _: &str, _: &[u8]) -> Option<String> {
        None
    }
}

impl Web for Window {
    type Blob = Vec<u8>;

    async fn get(&self, url: &str, _: Duration) -> Result<Reply, NoReply> {
        self.sleep(Duration::from_millis(300)).await;
        if let Some(name) = url.strip_prefix("https://flickr.test/") {
            return self.profile.world.picture_on_flickr(name);
        }
        if self.profile.world.is_repository_down() {
            return Err(NoReply::Unreadable);
        }
        self.profile
            .world
            .repository
            .borrow_mut()
            .answer(url, query_of(url))
    }

    async fn download(&self, url: &str, timeout: Duration) -> Result<Download<Vec<u8>>, NoReply> {
        let Reply { status, body, .. } = self.get(url, timeout).await?;
        Ok(Download {
            status,
            head: body.clone(),
            blob: body,
        })
    }

    async fn answers(&self, url: &str) -> bool {
        url.contains("flickr.test") || !self.profile.world.is_repository_down()
    }

    async fn start_of(&self, file: &Vec<u8>) -> Option<Vec<u8>> {
        Some(file.clone())
    }

    async fn head(&self, url: &str) -> Option<Vec<u8>> {
        Some(self.get(url, Duration::ZERO).await.ok()?.body)
    }

    async fn sleep(&self, duration: Duration) {
        self.profile.world.sleep(duration).await;
    }

    fn is_https(&self) -> bool {
        true
    }
}

impl Network for Window {
    type BlobAddress = &'static str;

    fn is_online(&self) -> bool {
        true
    }

    async fn send(
        &self,
        url: &str,
        request: &HttpRequest<Vec<u8>>,
    ) -> Result<HttpResponse, SendError> {
        self.profile.world.send_to_flickr(url, request).await
    }

    async fn site_file(&self, _: &str) -> Result<Reply, String> {
        let (status, text) = self.profile.world.preset.borrow().clone();
        Ok(Reply {
            status,
            body: text.into(),
            ..Reply::default()
        })
    }

    async fn shows_picture(&self, url: &str, _: bool) -> bool {
        self.head(url)
            .await
            .is_some_and(|body| body.starts_with(b"\xff\xd8"))
    }

    async fn read_blob(&self, blob: &Vec<u8>) -> Option<Vec<u8>> {
        Some(blob.clone())
    }

    async fn prepare_picture(
        &self,
        picture: &Vec<u8>,
        request: &Request,
    ) -> Result<PhotoFile<Vec<u8>>, vitrine_harvest::ImageError> {
        // A copy that is only to be looked at stays as large as it is.
        let any_size = Request {
            limit: u32::MAX,
            ..Request::default()
        };
        let request = if request.caption == any_size.caption {
            &any_size
        } else {
            request
        };
        let Outcome::Ready(prepared) = prepare(picture, request)
            .map_err(|error| vitrine_harvest::ImageError::Unusable(error.to_string()))?
        else {
            panic!("only a real browser reduces a JPEG");
        };
        Ok(PhotoFile {
            file: prepared.assemble(picture),
            extension: prepared.extension,
            size: prepared.size,
            fingerprint: prepared.fingerprint,
            suspicion: None,
        })
    }

    async fn sketch(&self, picture: &Vec<u8>) -> Option<Sketch> {
        Some(crate::scenes::sketch_of(picture))
    }

    async fn read_table(
        &self,
        file: &Vec<u8>,
        wish: &vitrine_harvest::ReadAs,
    ) -> Result<(vitrine_harvest::Table, Vec<Vec<u8>>), String> {
        let (table, records) =
            vitrine_tables::read_as(file, wish).map_err(|error| error.to_string())?;
        Ok((
            table,
            vec![
                vitrine_harvest::Batch {
                    records,
                    deleted: Vec::new(),
                }
                .encode(),
            ],
        ))
    }

    async fn read_cells(&self, file: &Vec<u8>) -> Result<SheetCells, String> {
        vitrine_tables::read_cells(file).map_err(|error| error.to_string())
    }

    async fn write_workbook(&self, cells: &SheetCells) -> Result<Vec<u8>, String> {
        vitrine_tables::write_cells(cells).map_err(|error| error.to_string())
    }

    async fn read_config(&self, text: &str) -> Result<vitrine_rules::Imported, String> {
        vitrine_rules::import_config(text).map_err(|error| error.to_string())
    }

    fn blob_address(&self, _: &Vec<u8>) -> Option<&'static str> {
        Some("blob:picture")
    }
}

impl Page for Window {
    type StayAwake = ();

    fn address(&self) -> String {
        self.origin() + "/"
    }

    fn origin(&self) -> String {
        "https://vitrine.test".into()
    }

    fn resolve(&self, url: &str) -> Option<String> {
        Some(
            url::Url::parse(&self.address())
                .ok()?
                .join(url)
                .ok()?
                .into(),
        )
    }

    fn browser_name(&self) -> String {
        "Test".into()
    }

    fn random(&self) -> [u8; 15] {
        let mut bytes = [0; 15];
        self.profile.world.random.borrow_mut().fill(&mut bytes);
        bytes
    }

    fn stay_awake(&self) {}

    fn emit(&self, output: Output) {
        self.outputs.borrow_mut().push(output);
    }
}
