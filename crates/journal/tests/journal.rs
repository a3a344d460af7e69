//! Examples of each rule, and seeded properties of merging.

use fastrand::Rng;
use vitrine_journal::{
    Action, FormatError, Id, Journal, Packet, Subject, Value, read_file, write_file,
};

/// A journal, and every packet that was made in it.
struct Browser {
    journal: Journal,
    made: Vec<Packet>,
    random: Rng,
}

fn subject(name: &str) -> Subject {
    Subject::new(["title", name])
}

impl Browser {
    fn new(seed: u64) -> Self {
        Self {
            journal: Journal::default(),
            made: Vec::new(),
            random: Rng::with_seed(seed),
        }
    }

    fn action(&mut self) -> Action {
        Action::new(Id::random(self.random.u64(..).to_be_bytes()), "test")
    }

    fn add(&mut self, packet: Packet) {
        self.journal.merge(packet.clone());
        self.made.push(packet);
    }

    fn set(&mut self, name: &str, text: &str) -> Id {
        let action = self.action();
        let id = action.id;
        self.add(
            self.journal
                .draft(action, [(subject(name), Value::of(&text))]),
        );
        id
    }

    fn undo(&mut self, undone: Id) -> (Id, [usize; 3]) {
        let action = self.action();
        let id = action.id;
        let undoing = self.journal.undo(undone, action);
        self.add(undoing.packet);
        (id, [undoing.undone, undoing.overtaken, undoing.unknown])
    }

    fn erase(&mut self, erased: Id) {
        let action = self.action();
        self.add(self.journal.erase(&self.journal.erasable(erased), action));
    }

    fn hear(&mut self, packets: &[Packet]) -> usize {
        packets
            .iter()
            .map(|packet| self.journal.merge(packet.clone()).len())
            .sum()
    }

    fn texts(&self, name: &str) -> Vec<String> {
        let mut texts = Vec::from_iter(
            self.journal
                .values(&subject(name))
                .iter()
                .filter_map(|value| value.read()),
        );
        texts.sort();
        texts
    }
}

fn whole(journal: &Journal) -> String {
    let actions = journal.actions();
    let mut ids = Vec::from_iter(
        actions
            .iter()
            .flat_map(|action| journal.entries_of(action.id))
            .map(|entry| entry.id),
    );
    ids.sort();
    journal.packet(ids).encode()
}

fn present(journal: &Journal) -> String {
    journal.packet(journal.all_in_force()).encode()
        + &format!("{:?}", Vec::from_iter(journal.contested()))
}

/// The packets of three people who decide, undo, erase and now and then hear of some of each other's work.
fn busy_team(seed: u64) -> Vec<Packet> {
    let mut random = Rng::with_seed(seed);
    let mut team = [1, 2, 3].map(|number| Browser::new(seed * 4 + number));
    for _ in 0..40 {
        let heard = Vec::from_iter(
            team[random.usize(..3)]
                .made
                .iter()
                .filter(|_| random.u8(..4) > 0)
                .cloned(),
        );
        let one = &mut team[random.usize(..3)];
        let known = random.choice(one.journal.actions()).map(|action| action.id);
        match (random.u8(..8), known) {
            (0 | 1, Some(action)) => _ = one.undo(action),
            (2, Some(action)) => one.erase(action),
            (3 | 4, _) => _ = one.hear(&heard),
            _ => _ = one.set(&random.u8(..4).to_string(), &random.u8(..5).to_string()),
        }
    }
    team.into_iter().flat_map(|one| one.made).collect()
}

#[test]
fn merging_is_the_same_in_any_order_and_any_number_of_times() {
    let (mut conflicts, mut erasures) = (0, 0);
    for seed in 0..300 {
        let (mut packets, mut random) = (busy_team(seed), Rng::with_seed(seed));
        let mut first = Browser::new(0);
        first.hear(&packets);
        packets.extend(packets.clone().into_iter().filter(|_| random.bool()));
        random.shuffle(&mut packets);
        let mut second = Browser::new(0);
        second.hear(&Vec::from_iter(
            packets
                .iter()
                .map(|packet| Packet::decode(&packet.encode()).unwrap()),
        ));
        assert_eq!(whole(&first.journal), whole(&second.journal), "seed {seed}");
        assert_eq!(
            present(&first.journal),
            present(&second.journal),
            "seed {seed}"
        );
        assert_eq!(first.hear(&packets), 0, "seed {seed}");
        assert_eq!(whole(&first.journal), whole(&second.journal), "seed {seed}");
        conflicts += first.journal.contested().count();
        erasures += first.journal.erasures();
    }
    assert!(
        conflicts > 100 && erasures > 100,
        "{conflicts} conflicts, {erasures} erasures"
    );
}

#[test]
fn an_index_merges_as_the_whole_history_would() {
    for seed in 0..300 {
        let (mut packets, mut random) = (busy_team(seed), Rng::with_seed(seed));
        random.shuffle(&mut packets);
        let mut full = Browser::new(0);
        full.hear(&packets[..random.usize(..packets.len())]);
        let mut light = Browser {
            journal: Journal::after(full.journal.past()),
            ..Browser::new(0)
        };
        light.hear(&[full.journal.packet(full.journal.all_in_force())]);
        random.shuffle(&mut packets);
        assert_eq!(light.hear(&packets), full.hear(&packets), "seed {seed}");
        assert_eq!(
            present(&light.journal),
            present(&full.journal),
            "seed {seed}"
        );
        assert_eq!(whole(&light.journal), whole(&full.journal), "seed {seed}");
    }
}

#[test]
fn entries_that_did_not_see_each_other_conflict_until_someone_chooses() {
    let (mut ada, mut bo) = (Browser::new(1), Browser::new(2));
    ada.set("a", "Quay");
    bo.set("a", "Pier");
    ada.hear(&bo.made);
    assert_eq!(ada.texts("a"), ["Pier", "Quay"]);
    let choice = ada.set("a", "Pier");
    bo.hear(&ada.made);
    assert_eq!(bo.texts("a"), ["Pier"]);
    bo.undo(choice);
    assert_eq!(bo.texts("a"), ["Pier", "Quay"]);
}

#[test]
fn undoing_goes_back_step_by_step_and_can_itself_be_undone() {
    let mut ada = Browser::new(1);
    let [first, second] = ["Quay", "Pier"].map(|text| ada.set("a", text));
    assert_eq!(ada.undo(first).1, [0, 1, 0]);
    assert_eq!(ada.texts("a"), ["Pier"]);
    ada.undo(second);
    assert_eq!(ada.texts("a"), ["Quay"]);
    let (undoing, _) = ada.undo(first);
    assert!(ada.texts("a").is_empty() && !ada.journal.stands(first));
    ada.undo(undoing);
    assert_eq!(ada.texts("a"), ["Quay"]);
}

#[test]
fn a_derived_entry_is_taken_once_and_replaces_nothing() {
    let mut ada = Browser::new(1);
    let import = |ada: &mut Browser| {
        let action = ada.action();
        (
            action.id,
            ada.hear(&[Packet::derived(action, [(subject("a"), Value::of(&"Old"))])]),
        )
    };
    ada.set("a", "Mine");
    let (first, added) = import(&mut ada);
    assert_eq!(
        (added, ada.texts("a")),
        (1, vec!["Mine".into(), "Old".into()])
    );
    ada.undo(first);
    assert_eq!(
        (import(&mut ada).1, ada.journal.values(&subject("a"))),
        (0, vec![&Value::of(&"Mine")])
    );
}

#[test]
fn an_erasure_blanks_every_copy_and_nothing_can_go_back_to_it() {
    let (mut ada, mut bo) = (Browser::new(1), Browser::new(2));
    let [name, withheld] = ["Ada Lind", "Withheld"].map(|text| ada.set("a", text));
    let (undoing, _) = ada.undo(withheld);
    let (again, _) = ada.undo(undoing);
    bo.hear(&ada.made);
    assert!(!ada.journal.can_erase(withheld) && ada.journal.can_erase(name));
    ada.erase(name);
    bo.hear(&ada.made);
    let mut stored = ada.made[0].clone();
    assert!(bo.journal.scrub(&mut stored) && !bo.journal.scrub(&mut stored));
    assert!(!(whole(&bo.journal) + &stored.encode()).contains("Lind"));
    assert_eq!(
        (bo.undo(again).1, bo.texts("a")),
        ([0, 0, 1], vec!["Withheld".into()])
    );
}

#[test]
fn a_subject_keeps_any_text_and_has_only_its_own_descendants() {
    let mut ada = Browser::new(1);
    let names = ["a", "a b", "a%20b", "a\nb", "a!", ""];
    let subjects = names.map(|name| Subject::new(["line", name, "x"]));
    let action = ada.action();
    ada.add(
        ada.journal.draft(
            action,
            subjects
                .iter()
                .map(|subject| (subject.clone(), Value::of(&1))),
        ),
    );
    for (name, subject) in names.into_iter().zip(&subjects) {
        assert_eq!(Vec::from_iter(subject.parts()), ["line", name, "x"]);
        assert_eq!(
            Vec::from_iter(ada.journal.subjects_under(&Subject::new(["line", name]))),
            [subject]
        );
    }
}

#[test]
fn an_entry_of_an_unknown_kind_is_passed_on_whole() {
    let text = r#"{"version":1,"actions":[{"action":{"id":"0000000000000001","kind":"dance","time":5},"entries":[{"id":"0000000000000002","subject":"step 1","value":{"z":1.50,"a":[]}}]}]}"#;
    let mut journal = Journal::default();
    journal.merge(Packet::decode(text).unwrap());
    assert_eq!(whole(&journal), text);
    assert_eq!(
        Packet::decode(&text.replace(":1,", ":2,")),
        Err(FormatError::Newer)
    );
}

#[test]
fn a_file_is_read_whole_or_not_at_all() {
    for seed in 0..100 {
        let (packets, mut random) = (busy_team(seed), Rng::with_seed(seed));
        let file = write_file(
            &Vec::from_iter(packets.iter().map(Packet::encode)),
            Vec::new(),
        );
        assert_eq!(read_file(&file.replace('\n', "\r\n")).unwrap().0, packets);
        let at = random.usize(..file.len() - 1);
        assert_eq!(
            read_file(&file[..at]),
            Err(FormatError::Damaged),
            "seed {seed}"
        );
        let changed = format!("{}~{}", &file[..at], &file[at + 1..]);
        assert_eq!(
            read_file(&changed),
            Err(FormatError::Damaged),
            "seed {seed}"
        );
    }
}

#[test]
fn undoing_leaves_the_same_decision_of_someone_else() {
    let (mut ada, mut bo) = (Browser::new(1), Browser::new(2));
    let (hers, his) = (ada.set("a", "Withheld"), bo.set("a", "Withheld"));
    ada.hear(&bo.made);
    assert_eq!(ada.undo(hers).1, [0, 0, 0]);
    assert_eq!(ada.texts("a"), ["Withheld"]);
    assert!(!ada.journal.stands(hers) && ada.journal.stands(his));
    ada.undo(his);
    assert!(ada.texts("a").is_empty());
}
