//! The chart, the report on a span of days, and the links for the catalogue.

use std::time::Duration;

use vitrine_app::{Command, FileUse, Screen};

use crate::earlier_uploads::upload_by_hand;
use crate::not_public::{open, published};
use crate::tab::{Visit, colleague, ready_to_publish};

const HOUR: Duration = Duration::from_secs(3_600);

fn report(
    visit: &Visit,
    from: &str,
    to: &str,
) -> Result<vitrine_app::state::SpanReportState, String> {
    visit.press(Command::ReportOn {
        from: from.into(),
        to: to.into(),
    });
    visit.span_report().unwrap()
}

#[test]
fn the_chart_has_a_point_for_each_of_her_days_and_a_report_says_between_which_it_counts() {
    // Where she lives, it is the first minute of 15 January.
    let (world, mut visit) = ready_to_publish();
    upload_by_hand(&world, "Old favourite");
    for (hours, views) in [
        (0, [100, 0]),
        (20, [101, 0]),
        (28, [102, 0]),
        (48, [110, 40]),
        (240, [500, 41]),
    ] {
        world.pass(HOUR * hours);
        if views[1] == 40 {
            upload_by_hand(&world, "Newcomer");
        }
        world
            .flickr
            .borrow_mut()
            .photos
            .iter_mut()
            .zip(views)
            .for_each(|(photo, views)| photo.views = views);
        visit.reload();
        visit.go(Screen::OnFlickr);
    }
    let points = Vec::from_iter(
        visit.on_flickr().charts[0]
            .points
            .iter()
            .map(|(words, ..)| words.clone()),
    );
    assert_eq!(
        points,
        [
            "2027-01-15: 101",
            "2027-01-17: 102",
            "2027-01-19: 150",
            "2027-01-29: 541"
        ]
    );

    let span = report(&visit, "2027-01-17", "2027-01-25").unwrap();
    assert_eq!(span.figures[0][..2], ["Photos uploaded", "1"]);
    assert_eq!(
        span.figures[1],
        [
            "Views gained",
            "48",
            "Between the readings of 2027-01-17 and 2027-01-19."
        ]
    );
    let most_seen = Vec::from_iter(
        span.most_seen
            .iter()
            .map(|row| format!("{} {}", row.name.label, row.numbers[0])),
    );
    assert_eq!(most_seen, ["Newcomer 40", "Old favourite 8"]);
    assert!(
        span.beginning.contains("2027-01-15")
            && span.figures[3][2].contains("2 photos have yet to be looked at")
    );
    assert!(
        visit
            .download(Command::DownloadSpanReport)
            .contains("2027-01-17,2027-01-25,Views gained,48,")
    );

    let before = report(&visit, "2026-01-01", "2026-12-31").unwrap();
    assert_eq!(
        (&*before.figures[0][1], &*before.figures[1][1]),
        ("0", "Unknown")
    );
    assert!(before.most_seen_heading.contains("all the time"));
    assert!(
        report(&visit, "2027-02-01", "2027-01-01")
            .unwrap_err()
            .contains("before the first")
    );
    assert!(
        report(&visit, "2027-02-30", "")
            .unwrap_err()
            .contains("not a day")
    );
}

#[test]
fn the_links_name_each_photos_record_page_and_call_number_in_any_browser() {
    let sheet = "id,Parent,Title,File,Call number\ncard,,A card,,PH-58-42\n\
        card-1,card,Front,https://library.test/f.jpg,\ncard-2,card,Back,https://library.test/b.jpg,";
    let (world, visit) = open(sheet);
    published(&world, &visit);
    upload_by_hand(&world, "=IMG_4411");
    let other = colleague(&world);
    other.choose_file(FileUse::Records, "sheet.csv", sheet);
    visit.press(Command::OpenCollection("quays".into()));
    for visit in [visit, other] {
        visit.go(Screen::OnFlickr);
        visit.press(Command::ReadNumbers);
        let csv = visit.download(Command::DownloadLinks);
        let rows = Vec::from_iter(csv.lines().skip(1));
        assert!(
            rows[0].starts_with("card,card-2,PH-58-42,")
                && rows[1].starts_with("card,card-1,PH-58-42,"),
            "{csv}"
        );
        assert!(
            rows[1].ends_with("/1@N01/0/,https://flickr.test/0.jpg,All Rights Reserved,Private"),
            "{csv}"
        );
        assert!(rows[2].starts_with(",,,\"'=IMG_4411"), "{csv}");
        assert_eq!(
            visit.on_flickr().links_status[0].text,
            "The file has 3 photos. 1 photo has no record."
        );
    }
}
