//! vitrine-publish
