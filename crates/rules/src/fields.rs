//! A record as the rules see it: named values in order.

/// A field by which a compound object as a whole says so. Filters on pages then cannot leave all of it out.
pub const HAS_PAGES: &str = "vitrine:has-pages";

/// A record that can be mapped.
pub trait Fields {
    /// Field names (`dc:title`, `mods:titleInfo/title`) and values, in record order.
    fn pairs(&self) -> impl Iterator<Item = (&str, &str)>;
}

impl<N: AsRef<str>, V: AsRef<str>> Fields for [(N, V)] {
    fn pairs(&self) -> impl Iterator<Item = (&str, &str)> {
        self.iter()
            .map(|(name, value)| (name.as_ref(), value.as_ref()))
    }
}

impl<N: AsRef<str>, V: AsRef<str>, const LEN: usize> Fields for [(N, V); LEN] {
    fn pairs(&self) -> impl Iterator<Item = (&str, &str)> {
        self.as_slice().pairs()
    }
}

impl<N: AsRef<str>, V: AsRef<str>> Fields for Vec<(N, V)> {
    fn pairs(&self) -> impl Iterator<Item = (&str, &str)> {
        self.as_slice().pairs()
    }
}

/// A field that some rule names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct FieldId(usize);

const BUCKETS: usize = 128;
/// The fields that hold the addresses of files. They are numbered first.
const FILE_FIELDS: [&str; 4] = [
    "item:picture",
    "item:copy",
    "item:thumbnail",
    "item:manifest",
];

/// The fields that the rules name, numbered so that a record's names are compared only once.
#[derive(Clone, Debug)]
pub(crate) struct FieldNames {
    names: Vec<String>,
    buckets: Vec<Vec<FieldId>>,
}

impl FieldNames {
    pub fn new() -> Self {
        let mut names = Self {
            names: Vec::new(),
            buckets: vec![Vec::new(); BUCKETS],
        };
        for name in FILE_FIELDS {
            names.id(name);
        }
        names
    }

    pub fn id(&mut self, name: &str) -> FieldId {
        self.find(name).unwrap_or_else(|| {
            let id = FieldId(self.names.len());
            self.names.push(name.to_owned());
            self.buckets[bucket(name)].push(id);
            id
        })
    }

    pub fn all(&self) -> impl Iterator<Item = (FieldId, &str)> {
        self.names
            .iter()
            .enumerate()
            .map(|(at, name)| (FieldId(at), name.as_str()))
    }

    pub fn find(&self, name: &str) -> Option<FieldId> {
        self.buckets[bucket(name)].iter().copied().find(|id| {
            let known = &self.names[id.0];
            known == name || known.eq_ignore_ascii_case(name)
        })
    }

    /// Picks out the values that the rules can ask for. An empty value is no value.
    pub fn read<'a>(&self, fields: &'a (impl Fields + ?Sized)) -> Record<'a> {
        let mut record = Record {
            values: Vec::with_capacity(32),
            present: 0,
        };
        for (name, value) in fields.pairs() {
            if let Some(id) = self.find(name) {
                record.push(id, value);
            }
        }
        record
    }
}

fn bucket(name: &str) -> usize {
    let last = name.bytes().last().unwrap_or(0).to_ascii_lowercase();
    (name.len() * 11 + usize::from(last)) % BUCKETS
}

/// One record's trimmed values.
pub(crate) struct Record<'a> {
    values: Vec<(FieldId, &'a str)>,
    /// A bit per field, shared past 128, so that most absent fields cost no search.
    present: u128,
}

impl<'a> FromIterator<(FieldId, &'a str)> for Record<'a> {
    fn from_iter<I: IntoIterator<Item = (FieldId, &'a str)>>(values: I) -> Self {
        let mut record = Self {
            values: Vec::new(),
            present: 0,
        };
        values
            .into_iter()
            .for_each(|(id, value)| record.push(id, value));
        record
    }
}

impl<'a> Record<'a> {
    pub fn all(&self) -> impl Iterator<Item = (FieldId, &'a str)> {
        self.values.iter().copied()
    }

    fn push(&mut self, id: FieldId, value: &'a str) {
        let value = value.trim();
        if !value.is_empty() {
            self.values.push((id, value));
            self.present |= 1 << (id.0 % 128);
        }
    }

    /// The bytes in all its values.
    pub fn length(&self) -> usize {
        self.values.iter().map(|(_, value)| value.len()).sum()
    }

    pub fn names_as_file(&self, address: &str) -> bool {
        self.values
            .iter()
            .any(|(id, value)| id.0 < FILE_FIELDS.len() && *value == address)
    }

    pub fn may_have(&self, fields: &[FieldId]) -> bool {
        fields
            .iter()
            .any(|id| self.present >> (id.0 % 128) & 1 == 1)
    }

    /// The values of any of `fields`, in record order.
    pub fn values<'s>(&'s self, fields: &'s [FieldId]) -> impl Iterator<Item = &'a str> + 's {
        let values = if self.may_have(fields) {
            self.values.as_slice()
        } else {
            &[]
        };
        values
            .iter()
            .filter(|(id, _)| fields.contains(id))
            .map(|(_, value)| *value)
    }
}
