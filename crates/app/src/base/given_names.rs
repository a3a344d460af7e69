//! The names that Vitrine gives to what has none. They are stored or sent as any other title is, and never read.

pub(crate) const SAMPLES: &str = "Sample records";
pub(crate) const TEST_BATCH: &str = "Test picture";
pub(crate) const TEST_PICTURE: [(&str, &str); 2] = [
    ("dc:title", "Vitrine test picture"),
    (
        "dc:description",
        "Sent by “Test my set-up”. It can be deleted.",
    ),
];

pub(crate) fn saved_files(count: usize) -> String {
    format!("{count} saved files")
}

pub(crate) fn iiif_files(count: usize) -> String {
    format!("{count} IIIF files")
}

pub(crate) fn worksheet(name: &str, file: &str) -> String {
    format!("{name} in {file}")
}
