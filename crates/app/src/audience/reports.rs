//! What happened on the account between two days.

use std::cell::RefCell;
use std::cmp::Reverse;
use std::rc::Rc;

use vitrine_publish::{ContributionKind, Held, Holdings, LocalTime};
use vitrine_rules::Day;
use vitrine_sort::Arrange;

use super::numbers::Visit;
use super::{News, Numbers};
use crate::base::{Context, Failure, Follower, Task};
use crate::platform::Platform;
use crate::publish::AccountList;

const MOST_SEEN: usize = 10;

pub(crate) struct Reports<P: Platform> {
    context: Rc<Context<P>>,
    account: Rc<AccountList<P>>,
    numbers: Rc<Numbers<P>>,
    news: Rc<News<P>>,
    span: RefCell<Option<Span>>,
    report: RefCell<Option<Result<Rc<SpanReport>, Failure>>>,
    making: Task,
}

/// Its first and last day. `None` is no limit.
#[derive(Clone, Copy)]
pub(crate) struct Span {
    pub(crate) from: Option<Day>,
    pub(crate) to: Option<Day>,
}

pub(crate) struct SpanReport {
    pub(crate) span: Span,
    /// The photos that were uploaded then and are still there, and how many of those are public.
    pub(crate) uploads: (usize, usize),
    pub(crate) is_short: bool,
    /// The first day on which the numbers were read.
    pub(crate) record_begins: Option<Day>,
    /// The two readings that lie nearest to the span's ends, if there are two.
    pub(crate) readings: Option<[(Day, Visit); 2]>,
    pub(crate) most_seen: Vec<(Held, u64)>,
    /// Those views are the ones gained between the readings, and not those of all time.
    pub(crate) are_views_gained: bool,
    /// Comments, tags and notes.
    pub(crate) contributions: [usize; 3],
    /// How many photos have yet to be asked for those.
    pub(crate) unasked: usize,
}

/// A report on show keeps up with the numbers and the news.
impl<P: Platform> Follower for Reports<P> {
    type Inputs = (u32, u32);

    fn inputs(&self) -> (u32, u32) {
        (self.numbers.edition(), self.news.edition())
    }

    fn follow(self: &Rc<Self>, _: (u32, u32), _: (u32, u32)) {
        self.remake();
    }
}

impl Span {
    fn has(self, day: Day) -> bool {
        self.from.is_none_or(|from| from <= day) && self.to.is_none_or(|to| day <= to)
    }
}

impl<P: Platform> Reports<P> {
    pub(crate) fn new(
        context: &Rc<Context<P>>,
        account: &Rc<AccountList<P>>,
        numbers: &Rc<Numbers<P>>,
        news: &Rc<News<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            account: account.clone(),
            numbers: numbers.clone(),
            news: news.clone(),
            span: RefCell::default(),
            report: RefCell::default(),
            making: Task::default(),
        })
    }

    pub(crate) fn report(&self) -> Option<Result<Rc<SpanReport>, Failure>> {
        self.report.borrow().clone()
    }

    pub(crate) fn make(self: &Rc<Self>, from: &str, to: &str) {
        self.forget();
        match (day(from), day(to)) {
            (Ok(Some(from)), Ok(Some(to))) if to < from => {
                _ = self.report.replace(Some(Err(Failure::SpanReversed)))
            }
            (Ok(from), Ok(to)) => _ = self.span.replace(Some(Span { from, to })),
            (Err(failure), _) | (_, Err(failure)) => _ = self.report.replace(Some(Err(failure))),
        }
        self.remake();
    }

    pub(crate) fn forget(&self) {
        self.making.cancel();
        self.span.take();
        self.report.take();
    }

    fn remake(self: &Rc<Self>) {
        let Some(span) = *self.span.borrow() else {
            return;
        };
        let this = self.clone();
        self.making.start(&self.context, async move {
            let report = match this.account.known() {
                Some(holdings) => Ok(Rc::new(this.work_out(span, &holdings).await)),
                None => Err(Failure::AccountUnread),
            };
            this.report.replace(Some(report));
            this.context.changed();
        });
    }

    async fn work_out(&self, span: Span, holdings: &Holdings) -> SpanReport {
        let is_within = |seconds: u64| {
            span.has(
                self.context
                    .platform
                    .day_of(LocalTime(seconds.saturating_mul(1_000))),
            )
        };
        let uploads = Vec::from_iter(
            holdings
                .shown()
                .filter(|held| held.photo.uploaded.is_some_and(is_within)),
        );
        let days = self.numbers.days();
        let readings = readings(span, &days);
        let mut views = None;
        if let Some([(first, _), (last, _)]) = readings {
            views = self
                .numbers
                .views_on(first)
                .await
                .zip(self.numbers.views_on(last).await);
        }
        let seen = |held: &Held| match &views {
            Some((first, last)) => last
                .get(&held.photo.id)?
                .checked_sub(first.get(&held.photo.id).copied().unwrap_or(0)),
            None => held.views,
        };
        let mut most_seen = Vec::from_iter(
            holdings
                .shown()
                .filter_map(|held| Some((held, seen(held).filter(|views| *views > 0)?))),
        );
        most_seen.arrange_by_key(|(_, views)| Reverse(*views));
        let photos = self.news.photos();
        let finds = photos
            .iter()
            .flat_map(|photo| photo.by_visitors())
            .filter(|find| is_within(find.time()));
        let kinds = [
            ContributionKind::Comment,
            ContributionKind::Tag,
            ContributionKind::Note,
        ];
        SpanReport {
            span,
            uploads: (
                uploads.len(),
                uploads.iter().filter(|held| held.is_public()).count(),
            ),
            is_short: holdings.is_short,
            record_begins: days.first().map(|(day, _)| *day),
            readings,
            most_seen: most_seen
                .into_iter()
                .take(MOST_SEEN)
                .map(|(held, views)| (held.clone(), views))
                .collect(),
            are_views_gained: views.is_some(),
            contributions: kinds.map(|kind| {
                finds
                    .clone()
                    .filter(|find| find.contribution.kind == kind)
                    .count()
            }),
            unasked: holdings
                .shown()
                .filter(|held| self.news.is_due(held))
                .count(),
        }
    }
}

fn day(text: &str) -> Result<Option<Day>, Failure> {
    let read = || {
        let [year, month, day] = Vec::from_iter(text.split('-')).try_into().ok()?;
        Day::new(year.parse().ok()?, month.parse().ok()?, day.parse().ok()?)
    };
    match text {
        "" => Ok(None),
        _ => read().map(Some).ok_or(Failure::NotADay),
    }
}

/// The last reading within the span, and the one before it that is nearest to the span's first day.
fn readings(span: Span, days: &[(Day, Visit)]) -> Option<[(Day, Visit); 2]> {
    let end = days.iter().rposition(|(day, _)| span.has(*day))?;
    // Beside a total that left them out, the photos with no marker would look like a gain.
    let earlier = days[..end]
        .iter()
        .filter(|(_, visit)| visit.counts.covers_the_same_as(days[end].1.counts));
    let start = earlier.min_by_key(|(day, _)| span.from.map_or(0, |from| from.days_from(*day)))?;
    Some([*start, days[end]])
}
