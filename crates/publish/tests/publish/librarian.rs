//! What the page does when its buttons are pressed.

use std::rc::Rc;
use std::time::Duration;

use vitrine_flickr::{Account, Consumer, Endpoints, Token, Visibility};
use vitrine_harvest::{Identity, ImageSource, Part, Record};
use vitrine_publish::{
    AlbumChoice, CallError, Candidate, Decisions, Ledger, Mapper, Options, Plan, Purpose, Scope,
    Session, Settings, StopReason,
};

use crate::machine::Machine;

pub struct Librarian {
    pub machine: Rc<Machine>,
    pub candidates: Vec<Candidate>,
    pub options: Options,
    pub waiting_time: Duration,
}

pub fn record(number: usize, title: &str) -> Record {
    let fields = [
        ("dc:title", title),
        ("dc:date", ["1925", "1925-05-17"][number % 2]),
        ("dc:rights", "https://creativecommons.org/licenses/by/4.0/"),
    ];
    Record::new(
        &format!("oai:library.example:harbour/{number}"),
        "",
        "harbour",
        fields,
    )
}

pub fn candidate(record: &Record) -> Candidate {
    let part = Part {
        identity: Identity::of(record),
        page: None,
        may_have_pages: false,
        source: Ok(ImageSource::Url(format!(
            "http://127.0.0.1/never-fetched/{}.jpg",
            record.identifier()
        ))),
    };
    Mapper::new(&Settings::default(), "harbour", None, false)
        .candidate(record, part)
        .unwrap()
}

pub fn account() -> Account {
    Account {
        token: Token::new("token", "secret"),
        id: "1@N01".into(),
        username: "library".into(),
        full_name: String::new(),
    }
}

impl Librarian {
    /// Her photos are titled by their numbers.
    pub fn new(machine: &Rc<Machine>, photos: usize) -> Self {
        Self {
            machine: machine.clone(),
            candidates: (0..photos)
                .map(|number| candidate(&record(number, &number.to_string())))
                .collect(),
            options: Options {
                album: Some(AlbumChoice::Named("Harbour".into())),
                visibility: Visibility::Private,
                ..Options::default()
            },
            waiting_time: Duration::from_secs(60),
        }
    }

    pub fn ledger(&self) -> Ledger {
        Ledger::read(self.machine.disk.borrow().clone().into_iter().collect()).unwrap()
    }

    /// As after a reload: it knows only what is on disk.
    pub fn session(&self) -> Session<Machine> {
        Session::new(
            self.machine.clone(),
            Endpoints::at("http://127.0.0.1"),
            Consumer::new("key", "secret"),
            &account(),
            self.ledger(),
        )
    }

    pub async fn publish(&self) -> Result<(), CallError> {
        self.carry_out(Purpose::Publish).await
    }

    pub async fn carry_out(&self, purpose: Purpose) -> Result<(), CallError> {
        self.carry_out_with(purpose, &Decisions::default()).await
    }

    pub async fn carry_out_with(
        &self,
        purpose: Purpose,
        decisions: &Decisions,
    ) -> Result<(), CallError> {
        let session = self.session();
        let plan = self.review(&session, purpose).await?;
        session.begin(plan.job(&self.options, decisions)).await?;
        Ok(session.run(self.waiting_time).await?)
    }

    pub async fn review(
        &self,
        session: &Session<Machine>,
        purpose: Purpose,
    ) -> Result<Plan, CallError> {
        let survey = survey(session, &self.candidates).await?;
        let scope = Scope {
            purpose,
            visibility: self.options.visibility,
            alias: "harbour".into(),
            ..Scope::default()
        };
        Ok(session.plan(self.candidates.clone(), scope, &survey).await)
    }

    pub async fn resume(&self) -> Result<(), StopReason> {
        self.session().run(self.waiting_time).await
    }

    pub fn publish_undisturbed(&self) -> Result<(), CallError> {
        self.machine.drive(self.publish(), None).unwrap()
    }

    pub fn tally(&self) -> String {
        self.ledger().progress().tally.to_string()
    }

    /// The titles of the photos in each album.
    pub fn albums(&self) -> Vec<Vec<String>> {
        let flickr = self.machine.flickr.borrow();
        flickr
            .albums
            .iter()
            .map(|album| {
                album
                    .photos
                    .iter()
                    .map(|id| flickr.photos[*id].title.clone())
                    .collect()
            })
            .collect()
    }
}

pub async fn survey(
    session: &Session<Machine>,
    candidates: &[Candidate],
) -> Result<vitrine_publish::Survey, CallError> {
    session
        .survey(&session.snapshot(None).await?, candidates)
        .await
}
