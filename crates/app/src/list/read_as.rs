//! The user's choice of a workbook's sheet, or of a text's encoding. It holds whenever that file is opened again.

use std::rc::Rc;

use vitrine_harvest::{ReadAs, Record, Table};
use vitrine_publish::decided::{Deed, SheetPart, Topic};

use super::origin::OpenTable;
use super::{OpenList, Origin};
use crate::base::{Failure, given_names};
use crate::platform::{ChosenFile, Platform};

impl<P: Platform> OpenList<P> {
    /// A file is known by the rows that it gives when nothing is chosen, and is read again if something was.
    pub(super) async fn identify_as_chosen(
        &self,
        file: &ChosenFile<P::Blob>,
        copy: bool,
        (table, mut rows): (Table, Vec<Record>),
        errors: &mut Vec<Failure>,
    ) -> (OpenTable, Vec<Record>) {
        let mut open = self.identify(&file.name, copy, table, &rows).await;
        let (as_guessed, guess) = (open.id.clone(), open.table.read_as.clone());
        let wish = self
            .settings
            .decided()
            .in_force()
            .read::<ReadAs>(&topic(&as_guessed));
        if let Some(wish) = wish.filter(|wish| *wish != guess && !guess.is_empty()) {
            match self.read_table(file, &wish).await {
                Ok((table, chosen)) => {
                    let worksheet = table
                        .read_as
                        .worksheet
                        .as_ref()
                        .filter(|_| table.read_as != guess);
                    let title = worksheet.map_or_else(
                        || file.name.clone(),
                        |name| given_names::worksheet(name, &file.name),
                    );
                    (open, rows) = (self.identify(&title, copy, table, &chosen).await, chosen);
                }
                Err(reason) => errors.push(reason),
            }
        }
        if !guess.is_empty() {
            open.as_guessed = as_guessed;
        }
        self.table_file.replace(Some((copy, file.clone())));
        (open, rows)
    }

    pub(crate) fn choose_reading(self: &Rc<Self>, name: String) {
        let open = self.read().origin.as_ref().and_then(Origin::table).cloned();
        let Some(open) = open.filter(|open| open.table.alternatives.contains(&name)) else {
            return;
        };
        let wish = match open.table.read_as.worksheet {
            Some(_) => ReadAs {
                worksheet: Some(name),
                encoding: None,
            },
            None => ReadAs {
                worksheet: None,
                encoding: Some(name),
            },
        };
        let decision = self
            .settings
            .decided()
            .in_force()
            .decision(topic(&open.as_guessed), Some(&wish));
        self.describe(Deed::DescribeSheet, vec![decision]);
        let file = self
            .table_file
            .borrow()
            .clone()
            .filter(|(copy, _)| *copy == open.copy);
        let Some((_, file)) = file else {
            self.contents.borrow_mut().file_errors = vec![Failure::FileNotAtHand];
            return;
        };
        let this = self.clone();
        self.context
            .spawn(async move { this.open_files(vec![file]).await });
    }
}

fn topic(sheet: &str) -> Topic {
    Topic::Sheet {
        sheet: sheet.to_owned(),
        part: SheetPart::ReadAs,
    }
}
