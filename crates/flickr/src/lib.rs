//! vitrine-flickr
