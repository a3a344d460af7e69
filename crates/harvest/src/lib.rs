//! vitrine-harvest
