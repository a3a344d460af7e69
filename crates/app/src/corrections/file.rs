//! Every correction as a file, for the cataloguer.

use std::collections::HashMap;
use std::rc::Rc;

use vitrine_harvest::Record;
use vitrine_publish::decided::{ALL_TAGS, Kind, StoredCorrection, TITLE_ALONE, record_key};
use vitrine_rules::{Csv, Field};

use super::{Corrections, Report};
use crate::base::{Failure, Slices};
use crate::platform::{DatabaseError, Platform};
use crate::stored::replaced_texts;

/// Begins the name of a value of one page.
const PAGE: &str = "page:";

impl<P: Platform> Corrections<P> {
    pub(crate) fn export(self: &Rc<Self>) {
        let this = self.clone();
        self.context.spawn(async move {
            match this.as_csv().await {
                Ok(csv) => this.context.download_csv("vitrine-corrections.csv", csv),
                Err(error) => this.report(Report::Refused(Failure::NotExported(error))),
            }
        });
    }

    /// The catalogue's value is the one that was replaced, if that was done in this browser. Otherwise it is the
    /// present one, if the record is open.
    async fn as_csv(&self) -> Result<String, DatabaseError> {
        let replaced = replaced_texts::recall(&self.context.platform).await?;
        let (in_force, mapper) = (self.settings.decided().in_force(), self.mapping.mapper());
        let open: HashMap<String, Record> = self
            .list
            .read()
            .records()
            .iter()
            .map(|record| (record_key(record), record.clone()))
            .collect();
        let mut csv = Csv::new(&["identifier", "field", "catalogue_value", "correction"]);
        let mut slices = Slices::new(&self.context.platform);
        for record in in_force.records_with(Kind::Correction) {
            for (key, values) in in_force.corrections_by_field(&record) {
                let field = Field::from_key(&key);
                let now = || {
                    mapper.value(
                        open.get(&record).filter(|open| !open.is_outline())?,
                        field.clone()?,
                    )
                };
                for correction in values
                    .iter()
                    .filter_map(|value| value.read::<StoredCorrection>())
                {
                    let was = correction
                        .replaced
                        .as_ref()
                        .and_then(|parts| replaced.get(parts).cloned());
                    let was = was.or_else(|| {
                        now()
                            .filter(|now| now.field != Field::DESCRIPTION)
                            .map(|now| now.by_rules)
                    });
                    let (name, text) = match key.as_str() {
                        TITLE_ALONE => ("title", correction.text),
                        ALL_TAGS => ("tags", correction.text.replace('\n', "; ")),
                        _ if !correction.label.is_empty() => {
                            (correction.label.as_str(), correction.text)
                        }
                        key => (key, correction.text),
                    };
                    let identifier = Some(&correction.of.identifier)
                        .filter(|own| !own.is_empty())
                        .unwrap_or(&record);
                    let name = match Field::from_key_on(&key) {
                        Some((Some(_), field)) if !field.is_line() => [PAGE, &field.key()].concat(),
                        Some((Some(_), _)) => [PAGE, name].concat(),
                        _ => name.to_owned(),
                    };
                    csv.row(&[identifier, &name, &was.unwrap_or_default(), &text]);
                }
            }
            slices.pause().await;
        }
        Ok(csv.finish())
    }
}
