//! A computer on a bad line: a virtual clock, a disk, and requests that go on after a crash.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::future::poll_fn;
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::task::{Context, Poll, Wake};
use std::time::Duration;

use vitrine_flickr::oauth1::form;
use vitrine_flickr::{Body, HttpRequest, HttpResponse, Stamp, Transport, TransportError};
use vitrine_harvest::{Access, ImageError, ImageSource};
use vitrine_publish::{Budget, BudgetWatch, Host, LocalTime, Moment, PhotoFile, SteadyTime};

use crate::flickr::{Flickr, Params, failure};

pub const START: u64 = 1_800_000_000_000;

#[derive(Clone, Default)]
pub struct Weather {
    /// The chance that any one request or image goes wrong.
    pub trouble: f64,
    pub uploads_unreadable: bool,
    /// A photo is listed after this many milliseconds, and up to `jitter` more.
    pub listing_delay: u64,
    pub jitter: u64,
    /// Each upload from this one on is dropped without a word.
    pub drops_uploads_from: Option<usize>,
    /// The reply to every call.
    pub refusal: Option<u32>,
    /// Flickr's gateway answers 502, or the repository nothing, between these times.
    pub outage: Range<u64>,
    /// The same for uploads alone.
    pub upload_outage: Range<u64>,
    pub repository_outage: Range<u64>,
    pub restricts_all: bool,
    pub disk_is_full: bool,
    pub offline_until: u64,
    /// The chance that the computer's clock is set, by up to 25 minutes either way, as any one request is sent.
    pub clock_jumps: f64,
    /// Safeguards that a test can take out.
    pub forgets_intents: bool,
    pub forgets_budget: bool,
    pub waits_by_the_wrong_clock: bool,
}

type Event = Box<dyn FnOnce(&Machine)>;

pub struct Machine {
    pub weather: RefCell<Weather>,
    pub flickr: Rc<RefCell<Flickr>>,
    pub disk: Rc<RefCell<BTreeMap<String, String>>>,
    pub budget: RefCell<Budget>,
    pub decided: vitrine_publish::decided::InForce,
    pub random: RefCell<fastrand::Rng>,
    /// By how many milliseconds this computer's clock is fast.
    pub clock_error: Cell<i64>,
    clock: Rc<Cell<u64>>,
    events: Rc<RefCell<BTreeMap<(u64, u64), Event>>>,
    serial: Rc<Cell<u64>>,
    last_write: Cell<u64>,
    /// Rises with each crash, which loses the writes that were under way.
    life: Rc<Cell<u32>>,
    /// When the page was loaded, and what it has seen of the budget. A crash ends the page.
    page: Cell<(u64, &'static BudgetWatch)>,
}

struct Woken(AtomicBool);

impl Wake for Woken {
    fn wake(self: Arc<Self>) {
        self.0.store(true, Ordering::Relaxed);
    }
}

impl Machine {
    pub fn new(seed: u64, weather: Weather) -> Rc<Self> {
        Rc::new(Self {
            weather: weather.into(),
            flickr: Rc::new(
                Flickr {
                    page_size: 500,
                    ..Flickr::default()
                }
                .into(),
            ),
            disk: Rc::default(),
            budget: RefCell::default(),
            decided: Default::default(),
            random: fastrand::Rng::with_seed(seed).into(),
            clock_error: Cell::default(),
            clock: Rc::new(START.into()),
            events: Rc::default(),
            serial: Rc::default(),
            last_write: Cell::default(),
            life: Rc::default(),
            page: (START, &*Box::leak(Box::default())).into(),
        })
    }

    /// A colleague's computer, which shares only the time, the weather and Flickr.
    pub fn another(&self) -> Rc<Self> {
        let own = Self::new(self.below(u64::MAX), self.weather.borrow().clone());
        Rc::new(Self {
            flickr: self.flickr.clone(),
            clock: self.clock.clone(),
            events: self.events.clone(),
            serial: self.serial.clone(),
            ..Rc::into_inner(own).unwrap()
        })
    }

    /// The true time.
    pub fn now(&self) -> LocalTime {
        LocalTime(self.clock.get())
    }

    pub fn reload(&self) {
        self.page.set((self.clock.get(), Box::leak(Box::default())));
    }

    /// Runs `work` to its end, or crashes after that many events.
    pub fn drive<T>(&self, work: impl Future<Output = T>, crash_after: Option<u32>) -> Option<T> {
        let woken = Arc::new(Woken(false.into()));
        let (waker, mut work) = (woken.clone().into(), Box::pin(work));
        for _ in 0..crash_after.unwrap_or(1_000_000) {
            loop {
                if let Poll::Ready(value) = work.as_mut().poll(&mut Context::from_waker(&waker)) {
                    return Some(value);
                }
                if !woken.0.swap(false, Ordering::Relaxed) {
                    break;
                }
            }
            assert!(self.next_event(), "the run has stalled");
        }
        assert!(crash_after.is_some(), "the run never ends");
        self.life.set(self.life.get() + 1);
        self.reload();
        None
    }

    pub fn pass(&self, milliseconds: u64) {
        self.drive(self.after(milliseconds), None);
    }

    pub fn below(&self, limit: u64) -> u64 {
        self.random.borrow_mut().u64(..limit.max(1))
    }

    pub fn chance(&self, probability: f64) -> bool {
        self.random.borrow_mut().f64() < probability
    }

    fn next_event(&self) -> bool {
        let next = self.events.borrow_mut().pop_first();
        next.map(|((time, _), event)| {
            self.clock.set(time);
            event(self);
        })
        .is_some()
    }

    fn schedule(&self, delay: u64, event: impl FnOnce(&Self) + 'static) {
        self.serial.set(self.serial.get() + 1);
        self.events.borrow_mut().insert(
            (self.clock.get() + delay, self.serial.get()),
            Box::new(event),
        );
    }

    async fn after(&self, delay: u64) {
        let is_due = Rc::new(Cell::new(false));
        let flag = is_due.clone();
        self.schedule(delay, move |_| flag.set(true));
        poll_fn(|_| {
            if is_due.get() {
                Poll::Ready(())
            } else {
                Poll::Pending
            }
        })
        .await;
    }
}

impl Transport for Machine {
    /// The date in its EXIF.
    type File = Option<String>;

    async fn send(&self, request: HttpRequest<Self::File>) -> Result<HttpResponse, TransportError> {
        let params: Params = match request.body {
            Body::Empty => form::decode(request.url.split_once('?').unwrap().1),
            Body::Form(text) => form::decode(&text),
            Body::Multipart { fields, file, .. } => fields
                .into_iter()
                .chain(file.map(|date| ("exif_date".into(), date)))
                .collect(),
        }
        .into_iter()
        .collect();
        let method = params
            .get("method")
            .map_or("upload", String::as_str)
            .to_owned();
        let (weather, is_upload) = (self.weather.borrow().clone(), method == "upload");
        let lost = || Err(TransportError::NoReply("lost".into()));
        if !self.is_online() {
            return lost();
        }
        if weather.clock_jumps > 0.0 && self.chance(weather.clock_jumps) {
            self.clock_error
                .set(self.below(3_000_000) as i64 - 1_500_000);
        }
        let (there, back) = (
            20 + self.below(if is_upload { 1_500 } else { 150 }),
            20 + self.below(150),
        );
        let is_dropped = is_upload
            && weather
                .drops_uploads_from
                .is_some_and(|from| self.flickr.borrow().count("upload") >= from);
        self.flickr
            .borrow_mut()
            .calls
            .push((self.clock.get() + there, method.clone()));
        // When it takes effect, if it does, and what is seen in place of the true reply.
        let (effect, seen) = match self.chance(weather.trouble).then(|| self.below(9)) {
            _ if weather.outage.contains(&self.clock.get())
                || is_upload && weather.upload_outage.contains(&self.clock.get()) =>
            {
                (None, Some(Ok(HttpResponse::new(502, "<html>"))))
            }
            _ if is_dropped => (None, Some(lost())),
            _ if weather.refusal.is_some() => (
                None,
                weather
                    .refusal
                    .map(|code| Ok(HttpResponse::new(200, failure(code)))),
            ),
            None => (Some(there), None),
            Some(0) => (None, Some(lost())),
            Some(1) => (Some(there), Some(lost())),
            Some(2) => (None, Some(Ok(HttpResponse::new(502, "<html>")))),
            Some(3) => (Some(there), Some(Ok(HttpResponse::new(504, "<html>")))),
            Some(4) if is_upload => (
                Some(there + self.below(20_000)),
                Some(Err(TransportError::TimedOut)),
            ),
            Some(5) => (None, Some(Ok(HttpResponse::new(429, "<html>")))),
            Some(6) => (None, Some(Ok(HttpResponse::new(200, failure(105))))),
            Some(7) => (Some(there), Some(Ok(HttpResponse::new(200, failure(106))))),
            Some(_) => (
                None,
                Some(Ok(HttpResponse::new(
                    200,
                    failure(if is_upload { 5 } else { 106 }),
                ))),
            ),
        };
        let reply = Rc::new(RefCell::new(String::new()));
        if let Some(delay) = effect {
            let (reply, listing) = (
                reply.clone(),
                weather.listing_delay + self.below(weather.jitter),
            );
            self.schedule(delay, move |machine| {
                _ = reply.replace(machine.flickr.borrow_mut().answer(
                    &method,
                    &params,
                    machine.clock.get(),
                    listing,
                ))
            });
        }
        self.after(there + back).await;
        if is_upload && weather.uploads_unreadable {
            lost()
        } else {
            seen.unwrap_or_else(|| Ok(HttpResponse::new(200, reply.take())))
        }
    }
}

impl Host for Machine {
    fn in_force(&self) -> &vitrine_publish::decided::InForce {
        &self.decided
    }
    fn moment(&self) -> Moment {
        let local = self
            .clock
            .get()
            .saturating_add_signed(self.clock_error.get());
        let steady = if self.weather.borrow().waits_by_the_wrong_clock {
            local
        } else {
            self.clock.get() - self.page.get().0
        };
        Moment {
            local: LocalTime(local),
            steady: SteadyTime(Duration::from_millis(steady)),
        }
    }

    fn random_below(&self, limit: u32) -> u32 {
        self.below(limit.into()) as u32
    }

    async fn sleep(&self, duration: Duration) {
        self.after(duration.as_millis() as u64).await;
    }

    async fn give_way(&self) {}

    fn is_online(&self) -> bool {
        self.clock.get() >= self.weather.borrow().offline_until
    }

    fn stamp(&self) -> Stamp {
        Stamp::new("nonce", self.clock.get() / 1000)
    }

    async fn image(
        &self,
        source: &ImageSource,
        request: &vitrine_picture::Request,
    ) -> Result<PhotoFile<Self::File>, ImageError> {
        self.after(self.below(600)).await;
        let trouble = self.weather.borrow().trouble;
        let is_down = self
            .weather
            .borrow()
            .repository_outage
            .contains(&self.clock.get());
        if is_down || self.chance(trouble / 4.0) || !self.is_online() {
            Err(ImageError::Unreadable)
        } else {
            Ok(PhotoFile {
                file: request.caption.taken.clone(),
                extension: "jpg",
                size: (1000, 800),
                fingerprint: vitrine_picture::Fingerprint(format!("{source:?}")),
                suspicion: None,
            })
        }
    }

    async fn access(&self, _: &ImageSource) -> Access {
        let weather = self.weather.borrow();
        if weather.repository_outage.contains(&self.clock.get()) {
            Access::NotStated
        } else if weather.restricts_all {
            Access::Restricted
        } else {
            Access::Open
        }
    }

    async fn answers(&self, _: &ImageSource) -> bool {
        !self
            .weather
            .borrow()
            .repository_outage
            .contains(&self.clock.get())
    }

    async fn store(&self, mut rows: Vec<(String, String)>) -> Result<(), String> {
        let weather = self.weather.borrow().clone();
        if weather.disk_is_full || self.chance(weather.trouble / 40.0) {
            return Err("the disk is full".into());
        }
        rows.retain(|(_, text)| !weather.forgets_intents || !text.contains("\"sent\":"));
        self.last_write
            .set(self.last_write.get().max(self.clock.get()) + self.below(10));
        let (delay, life) = (self.last_write.get() - self.clock.get(), self.life.get());
        let (disk, lives) = (self.disk.clone(), self.life.clone());
        self.schedule(delay, move |_| {
            disk.borrow_mut()
                .extend(rows.into_iter().filter(|_| lives.get() == life))
        });
        self.after(delay).await;
        Ok(())
    }

    async fn has_row(&self, key: &str) -> Result<bool, String> {
        Ok(self.disk.borrow().contains_key(key))
    }

    fn budget_watch(&self) -> &BudgetWatch {
        self.page.get().1
    }

    fn budget(&self) -> Budget {
        if self.weather.borrow().forgets_budget {
            Budget::default()
        } else {
            self.budget.borrow().clone()
        }
    }

    fn store_budget(&self, budget: &Budget) -> bool {
        self.budget.replace(budget.clone());
        true
    }

    fn changed(&self) {}
}
