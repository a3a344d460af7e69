//! vitrine-oauth1
