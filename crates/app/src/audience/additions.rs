//! Makes a visitor's contribution a correction of its photo's record.

use std::cell::RefCell;
use std::rc::Rc;

use vitrine_harvest::Record;
use vitrine_publish::Contribution;
use vitrine_publish::decided::NewsMark;
use vitrine_rules::{Field, Value};

use super::{Catalogue, News};
use crate::base::{Context, Failure, Task};
use crate::corrections::Corrections;
use crate::platform::Platform;
use crate::rules::Mapping;

pub(crate) struct Additions<P: Platform> {
    context: Rc<Context<P>>,
    catalogue: Rc<Catalogue<P>>,
    mapping: Rc<Mapping<P>>,
    corrections: Rc<Corrections<P>>,
    news: Rc<News<P>>,
    open: RefCell<Option<Rc<Addition>>>,
    finding: Task,
}

#[derive(Clone)]
pub(crate) struct Addition {
    pub(crate) photo: String,
    pub(crate) find: String,
    pub(crate) contribution: Contribution,
    pub(crate) stage: AdditionStage,
}

#[derive(Clone)]
pub(crate) enum AdditionStage {
    FindingRecord,
    /// With the lines that it can be added to.
    Asking(Record, Vec<Value>),
    /// With the label of that line.
    Added(String),
    Refused(Failure),
}

impl<P: Platform> Additions<P> {
    pub(crate) fn new(
        context: &Rc<Context<P>>,
        catalogue: &Rc<Catalogue<P>>,
        mapping: &Rc<Mapping<P>>,
        corrections: &Rc<Corrections<P>>,
        news: &Rc<News<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            catalogue: catalogue.clone(),
            mapping: mapping.clone(),
            corrections: corrections.clone(),
            news: news.clone(),
            open: RefCell::default(),
            finding: Task::default(),
        })
    }

    pub(crate) fn open(&self) -> Option<Rc<Addition>> {
        self.open.borrow().clone()
    }

    pub(crate) fn begin(self: &Rc<Self>, photo: String, find: String) {
        let Some(contribution) = self.news.contribution(&photo, &find) else {
            return;
        };
        let (this, id) = (self.clone(), photo.clone().into());
        self.open.replace(Some(Rc::new(Addition {
            photo,
            find,
            contribution,
            stage: AdditionStage::FindingRecord,
        })));
        self.finding.start(&self.context, async move {
            let stage = match this.catalogue.record_of(&id).await {
                Ok(record) => match this.lines(&record) {
                    lines if lines.is_empty() => AdditionStage::Refused(Failure::NoLineToAddTo),
                    lines => AdditionStage::Asking(record, lines),
                },
                Err(failure) => AdditionStage::Refused(failure),
            };
            this.set_stage(stage);
        });
    }

    /// `text` has its credit already. It goes after what the line says now, which a colleague may have changed.
    pub(crate) fn add(&self, field: Field, text: &str) {
        let Some(addition) = self.open().filter(|_| !text.is_empty()) else {
            return;
        };
        let AdditionStage::Asking(record, _) = &addition.stage else {
            return;
        };
        let Some(line) = self
            .lines(record)
            .into_iter()
            .find(|line| line.field == field)
        else {
            return self.set_stage(AdditionStage::Refused(Failure::NoLineToAddTo));
        };
        let label = line.label.clone();
        // Another tab or a colleague may have added it already.
        if !line.text().contains(text) {
            let whole = format!("{} {text}", line.text());
            self.corrections.correct_record(record, line, &whole);
        }
        self.news
            .mark(&addition.photo, &addition.find, NewsMark::Useful, true);
        self.set_stage(AdditionStage::Added(label));
    }

    pub(crate) fn cancel(&self) {
        self.finding.cancel();
        self.open.take();
    }

    /// A line that is a link would be spoilt by a remark.
    fn lines(&self, record: &Record) -> Vec<Value> {
        let mut values = self.mapping.mapper().values(record);
        values.retain(|value| value.field.is_line() && !value.text().contains("://"));
        values
    }

    fn set_stage(&self, stage: AdditionStage) {
        self.open.replace(self.open().map(|open| {
            Rc::new(Addition {
                stage,
                ..(*open).clone()
            })
        }));
        self.context.changed();
    }
}
