//! Opens saved XML files as the list, and undoes that.

use leptos::prelude::*;
use vitrine_harvest::{MAX_REPLY_BYTES, read_saved};

use super::cache::Cache;
use super::listing::{Listing, Origin};
use super::loading::{Fetch, Phase, Status};
use crate::browser::Browser;
use crate::browser::files::Chosen;

impl Listing {
    /// Replaces the list, unless none of the files holds a record. Gives what was wrong with them in that case.
    pub async fn open_files(self, chosen: Vec<Chosen>) -> Result<(), String> {
        let (mut files, mut errors) = (Vec::new(), Vec::new());
        for file in &chosen {
            match file.read(MAX_REPLY_BYTES).await {
                Ok(bytes) => files.push((file.name(), bytes)),
                Err(reason) => errors.push(reason),
            }
        }
        let saved = read_saved(files, &Browser);
        errors.extend(
            saved
                .failures
                .iter()
                .map(|(name, error)| format!("“{name}”: {error}")),
        );
        if saved.batches.is_empty() {
            return if errors.is_empty() {
                Ok(())
            } else {
                Err(errors.join("\n"))
            };
        }
        let before = self.origin.get_untracked();
        let copy = !matches!(before, Some(Origin::Files { copy: true, .. }));
        let title = match chosen.as_slice() {
            [file] => file.name(),
            files => format!("{} saved files", files.len()),
        };
        self.begin(Origin::Files { title, copy });
        self.before_files.set(Some(before));
        self.loading.start(async move {
            let mut cache = Cache::open(&files_name(copy)).await;
            cache.clear().await;
            for batch in saved.batches {
                self.apply(batch.clone());
                cache.append(&batch).await;
            }
            cache.flush().await;
            self.find_images().await;
            let is_cut_off = saved
                .failures
                .iter()
                .any(|(_, error)| matches!(error, vitrine_harvest::Error::CutOff(_)));
            let notes = saved
                .notes
                .iter()
                .map(ToString::to_string)
                .chain(cache.trouble)
                .collect();
            self.end(Status {
                phase: if is_cut_off {
                    Phase::CutOff
                } else {
                    Phase::Loaded
                },
                notes,
                errors,
                ..Status::default()
            });
        });
        Ok(())
    }

    pub fn undo_files(self) {
        match self.before_files.try_update(Option::take).flatten() {
            Some(Some(origin)) => self.load(origin, Fetch::Changes, Vec::new()),
            Some(None) => {
                self.loading.cancel();
                self.reset(None);
                self.end(Status::default());
            }
            None => {}
        }
    }
}

pub(super) fn files_name(copy: bool) -> String {
    format!("files\n{}", u8::from(copy))
}
