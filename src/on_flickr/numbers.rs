//! Views, favourites and comments: over time, by collection and by photo.

use leptos::prelude::*;
use vitrine_app::state::{Chart, NumbersRow, OnFlickrState};

use crate::parts::{OutsideLink, Picture, Show, numbered};
use crate::store::use_state;

const PHOTOS_AT_FIRST: usize = 10;
const MORE_PHOTOS: usize = 100;

#[component]
pub fn Charts(state: Memo<OnFlickrState>) -> impl IntoView {
    view! {
        <div class="charts">
            <For each=move || state.read().charts.clone() key=Chart::clone let:chart>
                <ChartPanel chart />
            </For>
        </div>
    }
}

#[component]
fn ChartPanel(chart: Chart) -> impl IntoView {
    let line = Vec::from_iter(
        chart
            .points
            .iter()
            .map(|(_, right, up)| format!("{right},{}", 1_000 - up)),
    )
    .join(" ");
    let point = |(words, right, up): (String, u16, u16)| {
        let percent = |thousandths| format!("{}%", f32::from(thousandths) / 10.0);
        view! {
            <li title=words.clone() style:left=percent(right) style:bottom=percent(up)>
                <span class="unseen">{words.clone()}</span>
            </li>
        }
    };
    view! {
        <section class="panel chart" aria-label=chart.name>
            <h2>{chart.name} " " <b>{chart.total}</b></h2>
            <div class="plot">
                <svg viewBox="0 0 1000 1000" preserveAspectRatio="none" aria-hidden="true">
                    <polyline points=line />
                </svg>
                <ol>{chart.points.into_iter().map(point).collect_view()}</ol>
            </div>
            <p class="hint">{chart.caption}</p>
        </section>
    }
}

#[component]
pub fn NumbersTables(state: Memo<OnFlickrState>) -> impl IntoView {
    let limit = RwSignal::new(PHOTOS_AT_FIRST);
    let photos = use_state(move |app| app.most_viewed(limit.get()));
    view! {
        <div class="columns numbers">
            <section class="panel">
                <h2>"By collection"</h2>
                <NumbersTable
                    headings=&["Collection", "Views", "Favourites", "Comments"]
                    rows=move || state.read().collections.clone()
                />
            </section>
            <section class="panel">
                <h2>"Most viewed"</h2>
                <NumbersTable headings=&["Photo", "Views", "Favourites", "Comments"] rows=photos />
                <Show when=move || limit.get().lt(&state.read().photo_count)>
                    <button
                        type="button"
                        class="quiet"
                        on:click=move |_| *limit.write() += MORE_PHOTOS
                    >
                        "Show more"
                    </button>
                </Show>
            </section>
        </div>
    }
}

#[component]
pub fn NumbersTable(
    headings: &'static [&'static str],
    #[prop(into)] rows: Signal<Vec<NumbersRow>>,
) -> impl IntoView {
    let row = |(_, row): (usize, NumbersRow)| {
        view! {
            <tr>
                <th scope="row">
                    {row.thumbnail.map(|thumbnail| view! { <Picture thumbnail=Some(thumbnail) /> })}
                    <OutsideLink url=row.name.url label=row.name.label />
                    <p class="hint">{row.about}</p>
                </th>
                {row.numbers.into_iter().map(|number| view! { <td>{number}</td> }).collect_view()}
            </tr>
        }
    };
    view! {
        <table>
            <thead>
                <tr>
                    {headings
                        .iter()
                        .map(|name| view! { <th scope="col">{*name}</th> })
                        .collect_view()}
                </tr>
            </thead>
            <tbody>
                <For each=move || numbered(&rows.read()) key=Clone::clone children=row />
            </tbody>
        </table>
    }
}
