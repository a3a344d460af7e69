//! What a session learns about the calls that it can save, and how many it expects to need.

use vitrine_flickr::calls::{GeoPreferences, GetGeoPreferences};

use super::{CallError, Session};
use crate::Host;
use crate::ledger::{Entry, Upload};

impl<H: Host> Session<H> {
    /// A place in a file travels with every download, so none goes there unless the account shows places to everyone.
    pub(crate) async fn ask_about_places(&self) -> Result<(), CallError> {
        let preferences = self.call_optional(&GetGeoPreferences).await;
        let imports =
            |geo: &GeoPreferences| geo.is_public == Some(true) && geo.imports_exif == Some(true);
        self.savings.borrow_mut().imports_places =
            matches!(&preferences, Ok(Some(geo)) if imports(geo));
        preferences.map(drop)
    }

    /// How many calls the ledger's job is expected to need still.
    pub fn calls_left(&self) -> usize {
        let (ledger, savings) = (self.ledger(), self.savings.borrow());
        let entries = ledger
            .job()
            .into_iter()
            .flat_map(|job| &job.lines)
            .filter_map(|line| ledger.entry(line.marker()?));
        let is_under_way = |entry: &&Entry| {
            matches!(
                entry.upload,
                Upload::Waiting { .. } | Upload::Sent(_) | Upload::Stored(_)
            )
        };
        entries
            .filter(is_under_way)
            .map(|entry| savings.calls(entry))
            .sum::<f64>()
            .ceil() as usize
    }
}
