//! Every correction as a file, for the cataloguer.

use vitrine_rules::Csv;

use super::Corrections;
use crate::platform::Platform;

impl<P: Platform> Corrections<P> {
    pub(crate) fn export(&self) {
        let mut csv = Csv::new(&["identifier", "field", "catalogue_value", "correction"]);
        for (item, edits) in self.settings.get().all_edits() {
            let identifier = if edits.identifier.is_empty() {
                item
            } else {
                &edits.identifier
            };
            for (key, correction) in &edits.corrections {
                csv.row(&[
                    identifier,
                    key.trim_start_matches("line:"),
                    correction.was.as_deref().unwrap_or_default(),
                    &correction.value,
                ]);
            }
            let wholes = [
                ("title", edits.title.clone()),
                ("description", edits.description.clone()),
                ("tags", edits.tags.as_ref().map(|tags| tags.join("; "))),
            ];
            for (field, text) in wholes {
                text.into_iter()
                    .for_each(|text| csv.row(&[identifier, field, "", &text]));
            }
        }
        self.context
            .download_csv("vitrine-corrections.csv", csv.finish());
    }
}
