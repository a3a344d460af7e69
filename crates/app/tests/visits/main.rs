//! A librarian's whole visits, against a repository, a Flickr, browsers and a clock that exist only in memory.

#![expect(clippy::unwrap_used, reason = "a test may panic")]

mod browser;
mod drive;

#[path = "../../../publish/tests/publish/flickr.rs"]
mod flickr;
mod repository;
mod scenes;
mod tab;
mod world;

mod albums;
mod all_collections;
mod backups;
mod collection_choices;
mod corrections;
mod default_rules;
mod earlier_markers;
mod earlier_uploads;
mod exports;
mod facets;
mod harvesting;
mod history;
mod honest_lists;
mod iiif;
mod imports;
mod inbox;
mod large_accounts;
mod lives;
mod looking_over;
mod matching_pictures;
mod moved_files;
mod moved_sites;
mod not_public;
mod on_flickr;
mod pages;
mod places;
mod platforms;
mod publishing;
mod real_records;
mod releasing;
mod reports;
mod restrictions;
mod review_copies;
mod reviewing;
mod right_picture;
mod rough_runs;
mod rules;
mod second_thoughts;
mod sensitive;
mod settings;
mod shared_cases;
mod sheet_identity;
mod sheets;
mod signing_in;
mod takedowns;
mod team;
mod two_tabs;
mod undoing;
mod unknowns;
mod updating;
mod whose_text;
mod withholding;
mod workbooks;
