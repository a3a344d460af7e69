//! Messages that concern the whole page and stay until they are dealt with.

use std::sync::Arc;

use leptos::prelude::*;

#[derive(Clone, Copy, Default)]
pub struct Notices(RwSignal<Vec<Notice>>);

type Action = Arc<dyn Fn() + Send + Sync>;

#[derive(Clone)]
pub struct Notice {
    pub text: String,
    pub action: Option<(&'static str, Action)>,
}

impl Notices {
    pub fn all(self) -> Vec<Notice> {
        self.0.get()
    }

    pub fn add(self, text: impl Into<String>) {
        self.push(Notice {
            text: text.into(),
            action: None,
        });
    }

    pub fn add_with(
        self,
        text: String,
        label: &'static str,
        action: impl Fn() + Send + Sync + 'static,
    ) {
        self.push(Notice {
            text,
            action: Some((label, Arc::new(action))),
        });
    }

    pub fn dismiss(self, text: &str) {
        self.0.write().retain(|notice| notice.text != text);
    }

    fn push(self, notice: Notice) {
        if self
            .0
            .read_untracked()
            .iter()
            .all(|shown| shown.text != notice.text)
        {
            self.0.write().push(notice);
        }
    }
}
