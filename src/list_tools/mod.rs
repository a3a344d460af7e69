//! The tools beside and above a list of records. They are loaded with the later screens.

mod clusters;
mod edit;
mod facets;
mod replace;

pub use self::edit::EditForm;
pub use self::facets::Facets;
pub use self::replace::ReplaceForm;
