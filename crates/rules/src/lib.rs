//! vitrine-rules
