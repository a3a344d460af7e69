//! The form for one rule-set.

use leptos::prelude::*;
use vitrine_rules::{Filter, Licence, LicenceRule, Line, Part, PlaceContext, RuleSet, Test};

use super::arrange::{Action, tools};
use super::draft::Draft;
use super::fields;
use crate::browser::page;
use crate::parts::{Text, button, checkbox, choice, each, hint, live, memo, warning, when};
use crate::words::count;

/// One of the draft's rule-sets.
#[derive(Clone, Copy)]
struct Form {
    draft: Draft,
    at: usize,
}

pub fn rule_set(draft: Draft, at: usize) -> AnyView {
    let form = Form { draft, at };
    let name = move || {
        Some(form.read(|rules| rules.name.clone()))
            .filter(|name| !name.is_empty())
            .unwrap_or_else(|| format!("Rule-set {}", at + 1))
    };
    let takes = move || {
        format!(
            "takes {}",
            count(draft.counts.read().get(at).copied().unwrap_or(0), "record")
        )
    };
    let has_fault = move || {
        draft
            .has_faults(at, |_| true)
            .then(|| view! { <span class="badge failed">"Needs mending"</span> })
    };
    let total = Signal::derive(move || draft.rule_sets.read().len());
    let is_shadowed = move || {
        draft
            .rule_sets
            .read()
            .iter()
            .take(at)
            .any(|rules| rules.filters.is_empty())
    };
    let arrange = move |action| draft.edit("", |rule_sets| Action::apply(action, rule_sets, at));
    view! {
        <details class="panel rule-set" open>
            <summary><h2>{live(name)}</h2> <span class="hint">{live(takes)}</span> {live(has_fault)}</summary>
            <div class="row">
                {form.text("name", "Name", None, |rules| &mut rules.name).with(|text| (text.placeholder, text.class) = ("Optional", "")).view()}
                {tools(format!("rule-set {}", at + 1), at, total, true, arrange)}
            </div>
            {when(is_shadowed, || warning("An earlier rule-set has no filter, and takes every record first. Give that one a filter, or move this one above it."))}
            {form.filters()}
            {form.lines()}
            {form.facts()}
            {form.tags()}
        </details>
    }
    .into_any()
}

impl Form {
    fn filters(self) -> AnyView {
        let total = memo(move || self.read(|rules| rules.filters.len()));
        let add = move || {
            self.edit("", |rules| {
                rules.filters.push(Filter::new(
                    fields::likely_filter_field(),
                    Test::Contains,
                    "",
                ))
            });
            page::focus(self.id(&format!(
                "filter{}-field",
                total.get_untracked().saturating_sub(1)
            )));
        };
        let modes = || {
            vec![
                (false, "All of the filters".to_owned()),
                (true, "Any of the filters".to_owned()),
            ]
        };
        let mode = move || {
            choice(
                self.id("mode"),
                "A record must match",
                modes,
                move || self.read(|rules| rules.match_any),
                move |any| self.edit("", |rules| rules.match_any = any),
            )
        };
        view! {
            <fieldset>
                <legend>"Which records"</legend>
                {when(move || total.get() == 0, || hint("With no filter, this rule-set takes every record."))}
                {each(move || 0..total.get(), move |at| self.filter(at, total))}
                {when(move || total.get() > 1, mode)}
                {button("quiet add", "Add a filter", add)}
            </fieldset>
        }
        .into_any()
    }

    fn filter(self, at: usize, total: Memo<usize>) -> AnyView {
        let filter = memo(move || {
            self.read(|rules| rules.filters.get(at).cloned())
                .unwrap_or_default()
        });
        let change = move |id: &str, change: &dyn Fn(&mut Filter)| {
            self.edit(id, |rules| {
                rules.filters.get_mut(at).into_iter().for_each(change)
            })
        };
        let tests = move || {
            let unread = Some(Test::NotUnderstood).filter(|test| filter.read().test == *test);
            Test::CHOICES
                .into_iter()
                .chain(unread)
                .map(|test| (test, test.label().to_owned()))
                .collect()
        };
        let id = self.id(&format!("filter{at}"));
        let value = Text::new(id.clone(), "Text", move || filter.read().value.clone(), {
            let id = id.clone();
            move |text| change(&id, &|filter| filter.value.clone_from(&text))
        });
        let value =
            value.with(|text| text.fault = self.draft.fault(Some(self.at), Part::Filter(at)));
        view! {
            <div class="row filter" class:bare=move || filter.read().test == Test::IsMissing role="group" aria-label=format!("Filter {}", at + 1)>
                {choice(format!("{id}-field"), "Field", move || fields::names(&filter.read().field), move || filter.read().field.clone(), move |field| change("", &|filter| filter.field.clone_from(&field)))}
                {choice(format!("{id}-test"), "Test", tests, move || filter.read().test, move |test| change("", &|filter| filter.test = test))}
                {value.view()}
                {tools(format!("filter {}", at + 1), at, total.into(), false, move |action| self.edit("", |rules| action.apply(&mut rules.filters, at)))}
            </div>
        }
        .into_any()
    }

    fn lines(self) -> AnyView {
        let total = memo(move || self.read(|rules| rules.lines.len()));
        let add = move || {
            self.edit("", |rules| rules.lines.push(Line::default()));
            page::focus(self.id(&format!("label{}", total.get_untracked().saturating_sub(1))));
        };
        let title = self.text("title", "Photo title", Some(Part::Title), |rules| {
            &mut rules.title
        });
        view! {
            <fieldset>
                <legend>"Title and description"</legend>
                {self.with_fields("title", title.with(|text| text.placeholder = "As the Title line below"))}
                <div class="lines">{each(move || 0..total.get(), move |at| self.line(at, total))}</div>
                {button("quiet add", "Add a line", add)}
            </fieldset>
        }
        .into_any()
    }

    fn line(self, at: usize, total: Memo<usize>) -> AnyView {
        let label = self.entry(&format!("label{at}"), "Label", None, move |rules| {
            Some(&mut rules.lines.get_mut(at)?.label)
        });
        let name = format!("line{at}");
        let template = self.entry(&name, "Text", Some(Part::Line(at)), move |rules| {
            Some(&mut rules.lines.get_mut(at)?.template)
        });
        view! {
            <div class="row line" role="group" aria-label=format!("Line {}", at + 1)>
                {label.with(|text| text.class = "label").view()}
                {self.with_fields(&name, template)}
                {tools(format!("line {}", at + 1), at, total.into(), false, move |action| self.edit("", |rules| action.apply(&mut rules.lines, at)))}
            </div>
        }
        .into_any()
    }

    fn facts(self) -> AnyView {
        let template = move |name, label, part, text: fn(&mut RuleSet) -> &mut String| {
            self.with_fields(name, self.text(name, label, Some(part), text))
        };
        let licences = || {
            let fixed = Licence::all()
                .map(|licence| (LicenceRule::Fixed(licence), licence.name().to_owned()));
            [
                (
                    LicenceRule::FromRights,
                    "As the rights field states".to_owned(),
                ),
                (LicenceRule::None, "Leave the account's default".to_owned()),
            ]
            .into_iter()
            .chain(fixed)
            .collect()
        };
        let accuracies = move || {
            let named = [
                (16, "Street"),
                (11, "City"),
                (6, "Region"),
                (3, "Country"),
                (1, "World"),
            ]
            .map(|(level, name)| (level, name.to_owned()));
            let other = self
                .read(|rules| rules.accuracy)
                .filter(|level| named.iter().all(|(known, _)| known != level));
            named
                .into_iter()
                .chain(other.map(|level| (level, format!("Level {level}"))))
                .collect()
        };
        let contexts = || {
            [
                (PlaceContext::Outdoors, "Outdoors"),
                (PlaceContext::Indoors, "Indoors"),
                (PlaceContext::Unknown, "Not stated"),
            ]
            .map(|(context, name)| (context, name.to_owned()))
            .into()
        };
        let needs_showing = self.read(|rules| !rules.latitude.is_empty())
            || self.draft.has_faults(self.at, |part| {
                matches!(part, Part::Latitude | Part::Longitude)
            });
        view! {
            <fieldset>
                <legend>"Date, place and licence"</legend>
                {template("date", "Date taken", Part::Date, |rules| &mut rules.date)}
                {template("geo", "Place (latitude, longitude)", Part::Geo, |rules| &mut rules.geo)}
                <details open=needs_showing>
                    <summary>"More about the place"</summary>
                    {template("latitude", "Latitude alone", Part::Latitude, |rules| &mut rules.latitude)}
                    {template("longitude", "Longitude alone", Part::Longitude, |rules| &mut rules.longitude)}
                    <div class="row">
                        {choice(self.id("accuracy"), "Accurate to the", accuracies, move || self.read(|rules| rules.accuracy).unwrap_or(16), move |level| self.edit("", |rules| rules.accuracy = Some(level)))}
                        {choice(self.id("context"), "Taken", contexts, move || self.read(|rules| rules.context), move |context| self.edit("", |rules| rules.context = context))}
                    </div>
                </details>
                {choice(self.id("licence"), "Licence", licences, move || self.read(|rules| rules.licence), move |licence| self.edit("", |rules| rules.licence = licence))}
            </fieldset>
        }
        .into_any()
    }

    fn tags(self) -> AnyView {
        let total = memo(move || self.read(|rules| rules.tags.len()));
        let tag = move |at: usize| {
            let name = format!("tag{at}");
            let text = self.entry(&name, "Tags from", Some(Part::Tag(at)), move |rules| {
                rules.tags.get_mut(at)
            });
            let arrange =
                move |action: Action| self.edit("", |rules| action.apply(&mut rules.tags, at));
            view! { <div class="row">{self.with_fields(&name, text)} {tools(format!("tag rule {}", at + 1), at, total.into(), false, arrange)}</div> }.into_any()
        };
        let album = self.text("album", "Album named", Some(Part::Album), |rules| {
            &mut rules.album
        });
        view! {
            <fieldset>
                <legend>"Tags and album"</legend>
                {checkbox("Make tags of the subjects", move || self.read(|rules| rules.subjects_as_tags), move |on| self.edit("", |rules| rules.subjects_as_tags = on))}
                {checkbox("Add the item's address as a machine tag", move || self.read(|rules| rules.identifier_tag), move |on| self.edit("", |rules| rules.identifier_tag = on))}
                {each(move || 0..total.get(), tag)}
                {button("quiet add", "Add tags from a field", move || self.edit("", |rules| rules.tags.push(String::new())))}
                {self.with_fields("album", album.with(|text| text.placeholder = "The one chosen when publishing"))}
            </fieldset>
        }
        .into_any()
    }

    fn with_fields(self, name: &str, text: Text) -> AnyView {
        view! { <div class="template">{text.view()} {fields::opener(self.id(name))}</div> }
            .into_any()
    }

    fn text(
        self,
        name: &str,
        label: &'static str,
        part: Option<Part>,
        text: fn(&mut RuleSet) -> &mut String,
    ) -> Text {
        self.entry(name, label, part, move |rules| Some(text(rules)))
    }

    fn entry(
        self,
        name: &str,
        label: &'static str,
        part: Option<Part>,
        text: impl Fn(&mut RuleSet) -> Option<&mut String> + Copy + Send + Sync + 'static,
    ) -> Text {
        let id = self.id(name);
        let get = move || {
            self.read(|rules| text(&mut rules.clone()).cloned())
                .unwrap_or_default()
        };
        let set = {
            let id = id.clone();
            move |typed: String| {
                self.edit(&id, |rules| {
                    text(rules)
                        .into_iter()
                        .for_each(|text| text.clone_from(&typed))
                })
            }
        };
        Text::new(id, label, get, set).with(|text| {
            text.class = "code";
            if let Some(part) = part {
                let fault = self.draft.fault(Some(self.at), part);
                text.fault =
                    Signal::derive(move || fault.get().or_else(|| fields::misspelt(&get())));
            }
        })
    }

    fn read<T: Default>(self, read: impl FnOnce(&RuleSet) -> T) -> T {
        self.draft
            .rule_sets
            .read()
            .get(self.at)
            .map(read)
            .unwrap_or_default()
    }

    fn edit(self, id: &str, change: impl FnOnce(&mut RuleSet)) {
        self.draft
            .edit(id, |rule_sets| _ = rule_sets.get_mut(self.at).map(change));
    }

    fn id(self, name: &str) -> String {
        format!("set{}-{name}", self.at)
    }
}
