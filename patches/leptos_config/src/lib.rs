//! The names that Leptos needs from `leptos_config` in order to compile, and nothing else.
//!
//! The real crate reads a server's configuration, and turns on every feature of `regex` to do so.
//! Cargo unifies features, so each engine and Unicode table of `regex` would end up in the page.

use std::sync::Arc;

#[derive(Clone)]
pub struct LeptosOptions {
    pub output_name: Arc<str>,
    pub site_root: Arc<str>,
    pub site_pkg_dir: Arc<str>,
    pub hash_file: Arc<str>,
    pub hash_files: bool,
    pub reload_port: u32,
    pub reload_external_port: Option<u32>,
    pub reload_ws_protocol: ReloadWSProtocol,
}

#[derive(Clone)]
pub enum ReloadWSProtocol {
    WS,
    WSS,
}
