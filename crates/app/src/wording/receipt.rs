//! The receipt of a takedown, as one file of HTML that prints.

use vitrine_flickr::PhotoId;
use vitrine_publish::{LocalTime, Outcome, Purpose, Receipt};

use super::reasons;
use super::review_copy::{POLICY, escaped};

const STYLE: &str = "body{font:11pt/1.4 system-ui,sans-serif;max-width:42em;margin:2em auto;padding:0 1em}\
    dl{display:grid;grid-template-columns:11em 1fr;gap:.2em 1em;border-top:1px solid;padding-top:1em;\
    break-inside:avoid}dt{font-weight:600}dd{margin:0;overflow-wrap:anywhere}";

pub(crate) fn html(receipt: &Receipt, photo_page: &dyn Fn(&PhotoId) -> String) -> String {
    let mut html = format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"{POLICY}\">\n\
         <title>Takedown receipt</title>\n<style>{STYLE}</style>\n<main>\n<h1>Takedown receipt</h1>\n"
    );
    let why = match (receipt.why.trim(), receipt.purpose) {
        ("", Purpose::Update) => "An update found it withdrawn, restricted or withheld",
        ("", Purpose::Undo) => "Its batch was undone",
        ("", _) => "No reason was given",
        (why, _) => why,
    };
    for (row, (photo, confirmed)) in receipt
        .rows
        .iter()
        .filter_map(|row| Some((row, row.taken_down.as_ref()?)))
    {
        let done = if row.outcome == Outcome::Deleted {
            "Deleted from Flickr"
        } else {
            "Made private on Flickr"
        };
        let facts = [
            ("What was done", done.to_owned()),
            ("Photo", row.title.clone()),
            ("Link", photo_page(photo)),
            ("Flickr's id", photo.to_string()),
            ("Record", row.item.clone()),
            ("Flickr confirmed it", in_utc(*confirmed)),
            ("By", receipt.by.clone()),
            ("Why", why.to_owned()),
            ("Remark", reasons(&row.reasons)),
        ];
        let facts = facts.into_iter().filter(|(_, text)| !text.is_empty());
        html += &format!(
            "<dl>{}</dl>\n",
            String::from_iter(
                facts.map(|(name, text)| format!("<dt>{name}</dt><dd>{}</dd>", escaped(&text)))
            )
        );
    }
    html + "<p>Times are by the clock of the computer that asked Flickr.</p>\n</main>\n</html>\n"
}

fn in_utc(time: LocalTime) -> String {
    let seconds = time.seconds();
    let day = vitrine_rules::Day::in_utc(seconds);
    format!(
        "{day} {:02}:{:02}:{:02} UTC",
        seconds / 3_600 % 24,
        seconds / 60 % 60,
        seconds % 60
    )
}
