//! Why the control API refuses a change.

#[derive(Debug, thiserror::Error)]
pub enum ControlError {
    #[error("{0}")]
    Json(#[from] serde_json::Error),
    #[error("{0}")]
    Invalid(String),
    #[error("there is no such {0}")]
    Missing(&'static str),
    #[error("web pages may not use the control API")]
    FromPage,
}
