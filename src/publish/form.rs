//! The choices for the next batch, and the actions on photos that are already on Flickr.

use leptos::prelude::*;
use vitrine_flickr::calls::{GetGroups, Group};
use vitrine_flickr::{ContentType, SafetyLevel, Visibility};
use vitrine_publish::{Options, Pages, Purpose};

use super::albums::Albums;
use crate::parts::{alert, button, checkbox, choice, folded, hint, live, radio, when};
use crate::state::screen::Screen;
use crate::state::{Task, app};
use crate::words::{AUDIENCES, counted};

pub fn form(albums: Albums) -> AnyView {
    let publisher = app().publisher;
    let options = publisher.options;
    let audience = move |(visibility, label): (Visibility, &str)| {
        radio(
            "audience",
            label,
            move || options.read().visibility == visibility,
            move || options.write().visibility = visibility,
        )
    };
    view! {
        <div class="choices">
            <section class="panel">
                <h2>"Next batch"</h2>
                <p>{live(selection)}</p>
                {albums.picker()}
                <fieldset class="audience">
                    <legend>"Who can see the photos"</legend>
                    {AUDIENCES.map(audience)}
                </fieldset>
                {folded("More options", more_options)}
                <div class="actions">
                    {button("primary", "Publish", move || publisher.check(Purpose::Publish, options.get_untracked()))}
                    <span class="hint">"You see a summary before anything is sent."</span>
                </div>
            </section>
            {when(|| app().listing.origin.read().is_some(), upkeep)}
        </div>
    }
    .into_any()
}

fn selection() -> AnyView {
    let (selected, title) = (app().analysis.selected(), app().listing.title());
    let (text, link) = match selected {
        0 => ("No records are selected. ".to_owned(), "Choose some"),
        _ => (
            format!(
                "{} selected in {title}. ",
                counted(selected, "record", "is", "are")
            ),
            "Change",
        ),
    };
    view! { {text} <a href=Screen::Collections.href()>{link}</a> }.into_any()
}

fn more_options() -> AnyView {
    fn labelled<T, const N: usize>(options: [(T, &str); N]) -> Vec<(T, String)> {
        options
            .into_iter()
            .map(|(value, label)| (value, label.to_owned()))
            .collect()
    }
    let (options, settings) = (app().publisher.options, app().settings);
    let safety = || {
        labelled([
            (SafetyLevel::Safe, "Safe"),
            (SafetyLevel::Moderate, "Moderate"),
            (SafetyLevel::Restricted, "Restricted"),
        ])
    };
    let kinds = || {
        labelled([
            (ContentType::Photo, "Photos"),
            (ContentType::Other, "Art and illustration"),
            (ContentType::Screenshot, "Screenshots"),
        ])
    };
    let pages = || labelled([(Pages::All, "Every page"), (Pages::First, "The first page")]);
    view! {
        {choice("pages", "Of a compound object, send", pages, move || settings.get().pages, move |pages| settings.edit(|settings| settings.pages = pages))}
        {hint("Single pages can be ticked in a record's preview.")}
        <div class="row">
            {choice("safety", "Safety level", safety, move || options.read().safety, move |safety| options.write().safety = safety)}
            {choice("content-type", "Content type", kinds, move || options.read().content_type, move |kind| options.write().content_type = kind)}
        </div>
        {checkbox("Hide from Flickr's searches", move || options.read().hidden, move |hidden| options.write().hidden = hidden)}
        {groups()}
    }
    .into_any()
}

fn groups() -> AnyView {
    let (options, listed) = (app().publisher.options, RwSignal::new(None));
    Task::scoped().start(async move {
        let read = async {
            app()
                .publisher
                .side_session()
                .await?
                .all(|page| GetGroups {
                    page,
                    ..GetGroups::default()
                })
                .await
                .map_err(|trouble| trouble.to_string())
        };
        listed.set(Some(read.await));
    });
    let group = move |Group { id, name }: Group| {
        let id = StoredValue::new(id);
        let set = move |is_ticked: bool| {
            let groups = &mut options.write().groups;
            groups.retain(|group| *group != *id.read_value());
            groups.extend(is_ticked.then(|| id.get_value()));
        };
        checkbox(
            name,
            move || options.read().groups.contains(&id.read_value()),
            set,
        )
    };
    let list = move || {
        match listed.get() {
        None => hint("Reading your groups…"),
        Some(Err(reason)) => alert(Some(format!("Your groups could not be read. {reason}"))),
        Some(Ok(groups)) if groups.is_empty() => hint("This account is in no groups."),
        Some(Ok(groups)) => view! { {groups.into_iter().map(group).collect_view()} {hint("A group can see all that is in it, so photos are added only when they become public.")} }.into_any(),
    }
    };
    view! { <fieldset><legend>"Groups"</legend> {live(list)}</fieldset> }.into_any()
}

fn upkeep() -> AnyView {
    let publisher = app().publisher;
    let audience = RwSignal::new(Visibility::Private);
    let check = move |purpose| publisher.check(purpose, publisher.options.get_untracked());
    let change_audience = move || {
        publisher.check(
            Purpose::Visibility,
            Options {
                visibility: audience.get_untracked(),
                ..publisher.options.get_untracked()
            },
        )
    };
    let on_selection = move || {
        let audiences = || {
            AUDIENCES
                .map(|(visibility, label)| (visibility, label.to_owned()))
                .into()
        };
        view! {
            <div class="inline">
                {choice("new-audience", "Who can see them", audiences, move || audience.get(), move |visibility| audience.set(visibility))}
                {button("", "Change privacy", change_audience)}
            </div>
            {button("danger", "Delete from Flickr…", move || check(Purpose::Delete))}
        }
        .into_any()
    };
    view! {
        <section class="panel">
            <h2>"Already on Flickr"</h2>
            <p>{live(move || format!("Compare all of {} with Flickr, and see what has changed, is new or was withdrawn.", app().listing.title()))}</p>
            {button("", "Update", move || check(Purpose::Update))}
            {folded("Change who sees the selected photos, or take them off Flickr", on_selection)}
        </section>
    }
    .into_any()
}
