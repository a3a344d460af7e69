//! Opens sessions of the publish crate: the signed-in account, with its ledger read afresh from the database.

use std::rc::Rc;
use std::time::Duration;

use vitrine_flickr::{
    Account, HttpRequest, HttpResponse, PhotoId, Stamp, Transport, TransportError, UserId,
};
use vitrine_harvest::{Access, ImageError, ImageSource, Pictures};
use vitrine_picture::Request;
use vitrine_publish::decided::InForce;
use vitrine_publish::{
    Budget, BudgetWatch, CallError, Candidate, Holdings, Host, Ledger, Moment, PhotoFile, Session,
    Snapshot, Survey,
};

use super::flickr_link::{FlickrLink, stamp};
use super::ledgers;
use super::snapshots::{Depth, Snapshots};
use crate::base::{Context, Failure, moment};
use crate::command::Slot;
use crate::list::OpenList;
use crate::platform::{Platform, Table};
use crate::stored::{KeyStore, SettingsStore, Slots, versioned};

pub(crate) type AppSession<P> = Session<AppHost<P>>;

pub(crate) struct Sessions<P: Platform> {
    context: Rc<Context<P>>,
    slots: Rc<Slots<P>>,
    settings: Rc<SettingsStore<P>>,
    keys: Rc<KeyStore<P>>,
    list: Rc<OpenList<P>>,
    budget_watch: Rc<BudgetWatch>,
    snapshots: Snapshots<P>,
}

/// The platform as the publish crate wants it.
pub(crate) struct AppHost<P: Platform> {
    pub(crate) link: FlickrLink<P>,
    context: Rc<Context<P>>,
    slots: Rc<Slots<P>>,
    pictures: Rc<dyn Pictures<P>>,
    /// For files, whatever list is open.
    folder: Rc<dyn Pictures<P>>,
    account: UserId,
    in_force: InForce,
    budget_watch: Rc<BudgetWatch>,
    on_change: Box<dyn Fn()>,
}

impl<P: Platform> Sessions<P> {
    pub(crate) fn new(
        context: &Rc<Context<P>>,
        slots: &Rc<Slots<P>>,
        settings: &Rc<SettingsStore<P>>,
        keys: &Rc<KeyStore<P>>,
        list: &Rc<OpenList<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            slots: slots.clone(),
            settings: settings.clone(),
            keys: keys.clone(),
            list: list.clone(),
            budget_watch: Rc::default(),
            snapshots: Snapshots::new(context),
        })
    }

    /// A session for reading Flickr or the ledger.
    pub(crate) async fn open(&self) -> Result<AppSession<P>, Failure> {
        self.open_watched(|| {}).await
    }

    /// `on_change` is called whenever the session's ledger, or what it is waiting for, has changed.
    pub(super) async fn open_watched(
        &self,
        on_change: impl Fn() + 'static,
    ) -> Result<AppSession<P>, Failure> {
        let (account, consumer) = (self.account()?, self.keys.get().consumer());
        let endpoints = self.settings.endpoints()?;
        let host = self.host(&account, on_change);
        self.budget();
        let ledger =
            ledgers::read(&self.context.platform, self.settings.decided(), &account.id).await?;
        Ok(Session::new(
            Rc::new(host),
            endpoints,
            consumer,
            &account,
            ledger,
        ))
    }

    /// Every photo of the session's account, as of now.
    pub(crate) async fn snapshot(
        &self,
        session: &AppSession<P>,
        depth: Depth,
    ) -> Result<Rc<Snapshot>, CallError> {
        self.snapshots
            .take(session, session.host().account.to_string(), depth)
            .await
    }

    pub(super) async fn holdings(
        &self,
        session: &AppSession<P>,
        depth: Depth,
    ) -> Result<Holdings, CallError> {
        let holdings = session
            .holdings(&*self.snapshot(session, depth).await?)
            .await?;
        self.snapshots
            .keep_gone(session.host().account.as_str(), &holdings)
            .await;
        Ok(holdings)
    }

    pub(crate) async fn survey(
        &self,
        session: &AppSession<P>,
        candidates: &[Candidate],
    ) -> Result<Survey, CallError> {
        let survey = session
            .survey(&*self.snapshot(session, Depth::Changes).await?, candidates)
            .await?;
        self.snapshots
            .keep_gone(session.host().account.as_str(), survey.account())
            .await;
        Ok(survey)
    }

    pub(crate) fn account(&self) -> Result<Account, Failure> {
        self.keys.get().account.clone().ok_or(Failure::SignedOut)
    }

    /// See [`KeyStore::account_id`].
    pub(crate) fn account_id(&self) -> String {
        self.keys.account_id()
    }

    /// Whether the job has files to send, of which the chosen folder holds none.
    pub(crate) fn needs_folder(&self, ledger: &Ledger) -> bool {
        let folder = self.list.folder();
        let mut at_hand = ledger.unsent_pictures().filter_map(|image| match image {
            ImageSource::File { path, size } => Some(
                folder
                    .as_ref()
                    .is_some_and(|folder| folder.file(path, *size).is_some()),
            ),
            _ => None,
        });
        at_hand.next() == Some(false) && !at_hand.any(|is_at_hand| is_at_hand)
    }

    /// From the first time that this is asked, the page vouches for the time that passes.
    pub(crate) fn budget(&self) -> Budget {
        self.budget_watch
            .bring_up_to_date(stored_budget(&self.slots), moment(&self.context.platform))
    }

    /// The address of one of the account's photos on Flickr.
    pub(crate) fn photo_page(&self, photo: &PhotoId) -> Option<String> {
        Some(
            self.settings
                .endpoints()
                .ok()?
                .photo_page(&self.account().ok()?.id, photo),
        )
    }

    fn host(&self, account: &Account, on_change: impl Fn() + 'static) -> AppHost<P> {
        AppHost {
            link: FlickrLink::new(&self.context, self.settings.relay()),
            context: self.context.clone(),
            slots: self.slots.clone(),
            pictures: self.list.pictures_or_web(),
            folder: self.list.folder_or_web(),
            account: account.id.clone(),
            in_force: self.settings.decided().in_force().clone(),
            budget_watch: self.budget_watch.clone(),
            on_change: Box::new(on_change),
        }
    }
}

impl<P: Platform> AppHost<P> {
    fn pictures_for(&self, image: &ImageSource) -> &dyn Pictures<P> {
        match image {
            ImageSource::File { .. } => &*self.folder,
            _ => &*self.pictures,
        }
    }
}

impl<P: Platform> Transport for AppHost<P> {
    type File = P::Blob;

    async fn send(&self, request: HttpRequest<P::Blob>) -> Result<HttpResponse, TransportError> {
        self.link.send(request).await
    }
}

impl<P: Platform> Host for AppHost<P> {
    fn moment(&self) -> Moment {
        moment(&self.context.platform)
    }

    fn random_below(&self, limit: u32) -> u32 {
        let [a, b, c, d, ..] = self.context.platform.random();
        u32::from_le_bytes([a, b, c, d]) % limit.max(1)
    }

    async fn sleep(&self, duration: Duration) {
        self.context.platform.sleep(duration).await;
    }

    async fn give_way(&self) {
        self.context.platform.give_way().await;
    }

    fn is_online(&self) -> bool {
        self.context.platform.is_online()
    }

    fn stamp(&self) -> Stamp {
        stamp(&self.context.platform)
    }

    async fn image(
        &self,
        image: &ImageSource,
        request: &Request,
    ) -> Result<PhotoFile<P::Blob>, ImageError> {
        let platform = &self.context.platform;
        let image = self
            .pictures_for(image)
            .fetch(platform, image, request.limit)
            .await?;
        let file = platform.prepare_picture(&image.blob, request).await?;
        Ok(PhotoFile {
            suspicion: image.suspicion,
            ..file
        })
    }

    async fn access(&self, image: &ImageSource) -> Access {
        self.pictures
            .image_access(&self.context.platform, image)
            .await
    }

    async fn answers(&self, image: &ImageSource) -> bool {
        self.pictures_for(image)
            .answers(&self.context.platform, image)
            .await
    }

    async fn store(&self, rows: Vec<(String, String)>) -> Result<(), String> {
        ledgers::store(&self.context.platform, &self.account, rows)
            .await
            .map_err(|error| error.to_string())
    }

    async fn has_row(&self, key: &str) -> Result<bool, String> {
        let row = self
            .context
            .platform
            .text(Table::Ledger, &ledgers::key(&self.account, key))
            .await;
        row.map(|row| row.is_some())
            .map_err(|error| error.to_string())
    }

    fn in_force(&self) -> &InForce {
        &self.in_force
    }

    fn budget(&self) -> Budget {
        stored_budget(&self.slots)
    }

    fn budget_watch(&self) -> &BudgetWatch {
        &self.budget_watch
    }

    fn store_budget(&self, budget: &Budget) -> bool {
        self.slots.write(Slot::Budget, &versioned::encode(budget))
    }

    fn changed(&self) {
        (self.on_change)();
    }
}

fn stored_budget<P: Platform>(slots: &Slots<P>) -> Budget {
    slots.read(Slot::Budget).unwrap_or_default()
}
