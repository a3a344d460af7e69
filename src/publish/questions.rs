//! What the check found on Flickr, and the decisions that are the user's to make.

use leptos::prelude::*;
use vitrine_flickr::PhotoId;
use vitrine_publish::{Decisions, Difference, Planned, Purpose, Standing};

use super::summary::Review;
use crate::parts::{checkbox, description, folded, hint, long_list, outside_link, radio};
use crate::state::app;
use crate::words::{count, counted, title_or_untitled};

pub fn questions(review: Review) -> AnyView {
    let is_update = review.check.read_value().purpose == Purpose::Update;
    let decide = move |label: &str, answer: fn(&mut Decisions) -> &mut bool| {
        checkbox(
            label,
            move || *answer(&mut review.decisions.get()),
            move |on| *answer(&mut review.decisions.write()) = on,
        )
    };
    let about = move |test: fn(&Planned) -> bool,
                      class: &'static str,
                      text: &dyn Fn(usize) -> String,
                      question: &dyn Fn() -> AnyView| {
        let number = review
            .check
            .read_value()
            .plan
            .items
            .iter()
            .filter(|item| test(item))
            .count();
        (number > 0).then(|| view! { <div class=format!("message {class}")><p>{text(number)}</p> {question()} {list(review, "Which ones", test)}</div> })
    };
    let offers_album = !is_update && {
        let check = review.check.get_value();
        check.plan.with(Standing::Published).any(|item| {
            check.options.album.is_some() || item.candidate.mapped.photo.album.is_some()
        })
    };
    let nothing = || ().into_any();
    let same_site = move || {
        let answer = move |label, is_same| {
            radio(
                "same-site",
                label,
                move || review.decisions.read().same_site == Some(is_same),
                move || review.decisions.write().same_site = Some(is_same),
            )
        };
        view! { {answer("It is this site under another name: skip them", true)} {answer("It is another site: upload these as well", false)} }.into_any()
    };
    let are = |number| counted(number, "photo", "is", "are");
    let changed = if is_update {
        ""
    } else {
        " “Update” changes them in place."
    };
    view! {
        {about(|item| item.standing == Standing::Published && item.differences.is_empty(), "", &|number| format!("{} already on Flickr, with nothing new from the repository.", are(number)), &nothing)}
        {offers_album.then(|| decide("Also add those that are on Flickr already to this batch's album", |decisions| &mut decisions.add_to_album))}
        {about(|item| !item.differences.is_empty(), "", &|number| format!("{} on Flickr, but {} from what the rules give now.{changed}", are(number), if number == 1 { "differs" } else { "differ" }), &nothing)}
        {is_update.then(|| about(|item| item.differences.iter().any(|difference| difference.edited_on_flickr), "warning",
            &|number| format!("{} edited on Flickr, or published from another browser. Those fields are left alone unless you say so.", counted(number, "photo", "was", "were")),
            &|| decide("Overwrite what was edited on Flickr", |decisions| &mut decisions.overwrite_edits)))}
        {is_update.then(|| about(|item| item.differences.iter().any(Difference::needs_a_person), "warning",
            &|number| format!("{} a date that the rules no longer give. Flickr lets only a person remove one: open the photo and change it there.", counted(number, "photo", "has", "have")), &nothing))}
        {is_update.then(|| about(|item| matches!(item.standing, Standing::New | Standing::InDoubt), "", &|number| format!("{} not on Flickr.", are(number)),
            &|| decide("Upload what is new too, with the album and privacy chosen for the next batch", |decisions| &mut decisions.publish_new)))}
        {is_update.then(|| withdrawn(review, decide("Make them private", |decisions| &mut decisions.hide_withdrawn)))}
        {about(|item| item.standing == Standing::InDoubt, "warning", &|number| format!("{} sent before but never confirmed. They are sent again only when a later upload shows that they were lost.", counted(number, "photo", "was", "were")), &nothing)}
        {about(|item| item.standing == Standing::DeletedOnFlickr, "warning", &|number| format!("{} published before and then deleted on Flickr, and will be skipped.", counted(number, "photo", "was", "were")),
            &|| decide("Upload them again", |decisions| &mut decisions.send_deleted_again))}
        {about(|item| item.standing == Standing::Adoptable, "warning", &|number| format!("{} on Flickr already: their descriptions link to these items, as CONTENTdm2Flickr's do.", are(number)),
            &|| decide("Adopt them: add Vitrine's marker instead of uploading again", |decisions| &mut decisions.adopt))}
        {about(|item| item.standing == Standing::Namesake, "warning", &|number| format!("{} on Flickr with the same collection and item number, but from a site with another host name.", are(number)), &same_site)}
        {about(|item| !item.duplicates().is_empty(), "warning", &|number| format!("{} on Flickr more than once. Vitrine keeps one up to date; delete the others on Flickr.", counted(number, "item", "is", "are")), &nothing)}
    }
    .into_any()
}

pub fn list(review: Review, summary: &'static str, test: fn(&Planned) -> bool) -> AnyView {
    folded(summary, move || {
        let check = review.check.get_value();
        let positions: Vec<usize> = check
            .plan
            .items
            .iter()
            .enumerate()
            .filter(|(_, item)| test(item))
            .map(|(at, _)| at)
            .collect();
        long_list(positions.len(), move |at| {
            item(&review.check.read_value().plan.items[positions[at]])
        })
    })
}

fn item(item: &Planned) -> AnyView {
    let title = title_or_untitled(&item.candidate.mapped.photo.title);
    let on_flickr = item.on_flickr().map(|(id, theirs)| {
        link(
            id,
            if theirs == title {
                "On Flickr".into()
            } else {
                format!("On Flickr as “{theirs}”")
            },
        )
    });
    let duplicates = item
        .duplicates()
        .iter()
        .map(|id| link(id, "Duplicate".into()))
        .collect_view();
    view! { <strong>{title}</strong> {on_flickr} {duplicates} {item.differences.iter().map(difference).collect_view()} }.into_any()
}

fn difference(difference: &Difference) -> AnyView {
    let Difference {
        field,
        on_flickr,
        wanted,
        edited_on_flickr,
        ..
    } = difference.clone();
    let (before, after) = if field == "Tags" {
        ("Removed", "Added")
    } else {
        ("On Flickr", "Will be")
    };
    let side = |heading: &'static str, text: String| {
        let text = match text {
            _ if text.is_empty() => hint("Nothing"),
            _ if field == "Description" => description(&text),
            _ => view! { <p>{text}</p> }.into_any(),
        };
        view! { <div><span class="hint">{heading}</span> {text}</div> }
    };
    view! {
        <div class="difference">
            <p>{field} " " {edited_on_flickr.then(|| view! { <span class="badge changed">"Edited on Flickr"</span> })}</p>
            {side(before, on_flickr)}
            {side(after, wanted)}
        </div>
    }
    .into_any()
}

fn withdrawn(review: Review, question: AnyView) -> AnyView {
    let check = review.check.get_value();
    if !check.knows_withdrawn {
        return hint(
            "Withdrawn items are found only when the whole collection and its pictures could just be read from the repository.",
        );
    }
    let (total, visible) = (
        check.plan.withdrawn.len(),
        check
            .plan
            .withdrawn
            .iter()
            .filter(|photo| !photo.is_private())
            .count(),
    );
    let entry = move |at: usize| {
        let check = review.check.get_value();
        let photo = &check.plan.withdrawn[at];
        view! { <strong>{title_or_untitled(photo.title())}</strong> {link(&photo.id, "On Flickr".into())} }.into_any()
    };
    let state = if visible == 0 {
        ", and private on Flickr already".to_owned()
    } else {
        format!(". Others can still see {}", count(visible, "photo"))
    };
    let text = format!(
        "{} withdrawn from the repository{state}.",
        counted(total, "photo", "is", "are")
    );
    let view = view! { <div class="message warning"><p>{text}</p> {(visible > 0).then_some(question)} {folded("Which ones", move || long_list(total, entry))}</div> };
    (total > 0).then_some(view).into_any()
}

fn link(photo: &PhotoId, label: String) -> AnyView {
    view! { " " {outside_link(&app().publisher.photo_link(photo).unwrap_or_default(), label)} }
        .into_any()
}
