//! The preview of the whole list, as a file to download.

use std::rc::Rc;

use vitrine_harvest::Record;
use vitrine_rules::{PreviewCsv, PreviewJson, PreviewRow};

use super::exported::{remember_export, store_export};
use crate::base::{Context, Slices, Task};
use crate::list::OpenList;
use crate::platform::Platform;
use crate::rules::Mapping;
use crate::stored::{Notice, Notices};

pub(crate) struct PreviewFile<P: Platform> {
    context: Rc<Context<P>>,
    notices: Rc<Notices<P>>,
    list: Rc<OpenList<P>>,
    mapping: Rc<Mapping<P>>,
    writing: Task,
}

impl<P: Platform> PreviewFile<P> {
    pub(crate) fn new(
        context: &Rc<Context<P>>,
        notices: &Rc<Notices<P>>,
        list: &Rc<OpenList<P>>,
        mapping: &Rc<Mapping<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            notices: notices.clone(),
            list: list.clone(),
            mapping: mapping.clone(),
            writing: Task::default(),
        })
    }

    pub(crate) fn download_json(self: &Rc<Self>) {
        let this = self.clone();
        self.writing.start(&self.context, async move {
            let mut file = PreviewJson::new();
            this.write_rows(&mut |_, row| file.push(row)).await;
            this.context
                .download_json("vitrine-preview.json", file.finish());
        });
    }

    pub(crate) fn download_csv(self: &Rc<Self>) {
        let this = self.clone();
        self.writing.start(&self.context, async move {
            let (mut file, mut digests) = (PreviewCsv::new(), Vec::new());
            this.write_rows(&mut |record, row| {
                if let Some(photo) = row.photo {
                    remember_export(&mut digests, &this.mapping.mapper(), record, photo);
                }
                file.push(row);
            })
            .await;
            let title = this.list.read().title().to_owned();
            if let Err(error) = store_export(&this.context.platform, &title, digests).await {
                this.notices.add(Notice::ExportUnnoted(error));
            }
            this.context
                .download_csv("vitrine-preview.csv", file.finish());
        });
    }

    pub(crate) fn cancel(&self) {
        self.writing.cancel();
    }

    async fn write_rows(&self, push: &mut dyn FnMut(&Record, PreviewRow<'_>)) {
        self.list.loaded().await;
        let (mapper, records) = (self.mapping.mapper(), self.list.read().records().to_vec());
        let mut slices = Slices::new(&self.context.platform);
        for record in records {
            if let Some(mapped) = self.mapping.checked_photo(&mapper, &record) {
                push(
                    &record,
                    PreviewRow {
                        identifier: record.identifier(),
                        photo: Some(&mapped.photo),
                        problems: &mapped.problems,
                        link: mapper.link(&record).as_deref(),
                        images: &self.mapping.known_addresses(&record),
                    },
                );
            }
            slices.pause().await;
        }
    }
}
