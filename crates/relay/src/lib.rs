//! vitrine-relay
