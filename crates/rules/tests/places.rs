//! Coordinates, and numbers that are none.

use vitrine_rules::{PlaceError, read_place};

#[track_caller]
fn check(texts: &[&str], expected: Result<(f64, f64), PlaceError>) {
    for text in texts {
        assert_eq!(
            read_place(text).map(|point| (point.latitude, point.longitude)),
            expected,
            "{text}"
        );
    }
}

#[test]
fn decimal_degrees() {
    check(
        &[
            "37.5483,+-77.4385",
            "37.5483, -77.4385;",
            "37.5483 -77.4385",
            "(37.5483; −77.4385)",
            "+37.5483-077.4385/",
            "37,5483; -77,4385",
            "37,5483, -77,4385",
            "37.5483 N, 77.4385 W",
            "N37.5483 W77.4385",
            "77.4385°W 37.5483°N",
            "37.5483° N, -77.4385° W",
            "Lat: 37.5483 Long: -77.4385",
            "lng=-77.4385, lat=37.5483",
            "geo:37.5483,-77.4385;u=30",
            "POINT (-77.4385 37.5483)",
            "east=-77.4385; north=37.5483",
            "name=Mill 3; north=37.5483; east=-77.4385; units=signed decimal degrees;",
            "37.54830004, -77.43849996",
        ],
        Ok((37.5483, -77.4385)),
    );
    check(&["-33.85,151.2", "33.85S 151.2E"], Ok((-33.85, 151.2)));
    check(&["0.0, 32.5"], Ok((0.0, 32.5)));
}

#[test]
fn degrees_minutes_and_seconds() {
    check(
        &[
            "37°32'54\"N 77°26'24\"W",
            "37° 32′ 54″ N, 77° 26′ 24″ W",
            "N 37º32’54” W 077º26’24”",
            "37 32 54 N 77 26 24 W",
            "37:32:54N, 77:26:24W",
            "37°32.9'N 77°26.4'W",
            "37°32'54'', -77°26'24''",
            "37 deg 32' 54.00\" N, 77 deg 26' 24.00\" W",
            "(W 77°26ʹ24ʺ/N 37°32ʹ54ʺ)",
            "Lat. 37°32'54\" N., Long. 77°26'24\" W.",
        ],
        Ok((37.548333, -77.44)),
    );
    check(&["-0°30', -0°15'"], Ok((-0.5, -0.25)));
}

#[test]
fn what_is_no_place() {
    check(
        &[
            "",
            "Richmond",
            "PHAC 027.5748",
            "94 x 46 cm",
            "8.5 x 11.5",
            "8.5 11.5",
            "10.5-12.5",
            "10.5 - 12.5",
            "94, 46",
            "1,250",
            "1,250,000",
            "027.5, 12.1",
            "1889-1917",
            "12.06.1932",
            "37.5483",
            "5' 6\", 7' 8\"",
            "37.5, -77.4, 38.5, -76.4",
            "37°61'N 77°W",
            "37 N 77 N",
            "37.5 N, -77.4 E",
            "NaN, inf",
            "1e1, 2e1",
            "northlimit=38; southlimit=37; westlimit=-78; eastlimit=-77",
            "east=37; north=77; units=m",
            "east=37; north=77; projection=UTM zone 18",
        ],
        Err(PlaceError::Unreadable),
    );
    check(
        &["91.5, 10.5", "10.5, -180.5", "-122.4194, 37.7749"],
        Err(PlaceError::OutOfRange),
    );
    check(&["0.0, 0.0"], Err(PlaceError::Zero));
}

#[test]
fn call_numbers_townships_streets_and_sizes_are_no_place() {
    check(
        &[
            "E78 N5",
            "N40.1 W5",
            "E99 .N3",
            "4N 5W",
            "T4N R5W",
            "50 N 100 W",
            "8.5/11.5",
            "8.5; 11.5",
            "8,5; 11,5",
            "1,250; 2,500",
            "1,250, 2,500",
            "8.5\" x 11\"",
            "1:24,000",
            "85.12.3, 85.12.4",
        ],
        Err(PlaceError::Unreadable),
    );
    check(
        &["4°N 5°W", "lat 4, long -5", "north=4; east=-5"],
        Ok((4.0, -5.0)),
    );
}
