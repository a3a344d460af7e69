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
    let bar = |(words, height): (String, u64)| {
        view! {
            <li title=words.clone() style:height=format!("{height}%")>
                <span class="unseen">{words.clone()}</span>
            </li>
        }
    };
    view! {
        <section class="panel chart" aria-label=chart.name>
            <h2>{chart.name} " " <b>{chart.total}</b></h2>
            <ol>{chart.bars.into_iter().map(bar).collect_view()}</ol>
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
                <NumbersTable heading="Collection" rows=move || state.read().collections.clone() />
            </section>
            <section class="panel">
                <h2>"Most viewed"</h2>
                <NumbersTable heading="Photo" rows=photos />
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
fn NumbersTable(
    heading: &'static str,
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
                {row.numbers.map(|number| view! { <td>{number}</td> })}
            </tr>
        }
    };
    view! {
        <table>
            <thead>
                <tr>
                    {[heading, "Views", "Favourites", "Comments"]
                        .map(|name| view! { <th scope="col">{name}</th> })}
                </tr>
            </thead>
            <tbody>
                <For each=move || numbered(&rows.read()) key=Clone::clone children=row />
            </tbody>
        </table>
    }
}
