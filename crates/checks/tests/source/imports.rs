//! Finds which of a crate's top-level modules use which others.
//!
//! It reads tokens and not syntax, so that a path inside a macro such as `view!` counts too.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// For each module, the others that it uses, each with the first file that does so.
pub type Imports = BTreeMap<String, BTreeMap<String, String>>;

/// `files` holds the text of each file of one crate, by its path below `src/`.
pub fn imports(files: &BTreeMap<String, String>) -> Imports {
    let root = files.get("lib.rs").or(files.get("main.rs"));
    let root = root.expect("a crate has a lib.rs or a main.rs");
    let files = files
        .iter()
        .filter(|(file, _)| !matches!(file.as_str(), "lib.rs" | "main.rs"));
    let modules = files.clone().map(|(file, _)| module_of(file).remove(0));
    let homes = homes(root, &modules.collect());

    let mut imports = Imports::new();
    for (file, text) in files {
        let module = module_of(file);
        for name in names_from_root(tokens(text), &module) {
            let named = homes
                .iter()
                .filter(|(known, _)| *known == name || name == "*");
            for (_, home) in named.filter(|(_, home)| *home != module[0]) {
                let used = imports.entry(module[0].clone()).or_default();
                used.entry(home.clone()).or_insert_with(|| file.clone());
            }
        }
    }
    imports
}

/// Each name that can follow `crate::`, and the module that it comes from.
fn homes(root: &str, modules: &BTreeSet<String>) -> Vec<(String, String)> {
    let mut homes = Vec::from_iter(modules.iter().map(|name| (name.clone(), name.clone())));
    let tokens = tokens(root);
    for at in (0..tokens.len()).filter(|at| is_word(&tokens[*at], "use")) {
        for Path { steps, alias } in paths(&tokens[at + 1..]).0 {
            let first = steps
                .iter()
                .find(|step| *step != "self" && *step != "crate");
            if let Some(home) = first.filter(|first| modules.contains(*first)) {
                let name = alias.unwrap_or_else(|| steps[steps.len() - 1].clone());
                assert_ne!(name, "*", "name what the crate's root takes from {home}");
                homes.push((name, home.clone()));
            }
        }
    }
    homes
}

/// The names that these tokens of `module` take from the crate's root, by `crate::` or by `super::`.
fn names_from_root(tokens: Vec<TokenTree>, module: &[String]) -> Vec<String> {
    let (mut names, mut at) = (Vec::new(), 0);
    while let Some(token) = tokens.get(at) {
        let mut length = 1;
        match token {
            TokenTree::Group(group) => {
                let mut module = module.to_vec();
                if at >= 2 && is_word(&tokens[at - 2], "mod") {
                    module.push(tokens[at - 1].to_string());
                }
                let inside = group.stream().into_iter().collect();
                names.extend(names_from_root(inside, &module));
            }
            _ if is_word(token, "crate") || is_word(token, "super") => {
                let found;
                (found, length) = paths(&tokens[at..]);
                names.extend(found.iter().filter_map(|path| path.name_in_root(module)));
            }
            _ => {}
        }
        at += length;
    }
    names
}

#[derive(Default)]
struct Path {
    steps: Vec<String>,
    /// The name after `as`.
    alias: Option<String>,
}

impl Path {
    /// `None` if the path stays within the top-level module that it is written in.
    fn name_in_root(&self, module: &[String]) -> Option<String> {
        let ups = self.steps.iter().take_while(|step| *step == "super");
        match ups.count() {
            0 => self.steps.get(1).cloned(),
            ups if ups == module.len() => self.steps.get(ups).cloned(),
            _ => None,
        }
    }
}

/// The paths with which `tokens` begin, and how many tokens they take. `a::{b, c}` gives two.
fn paths(tokens: &[TokenTree]) -> (Vec<Path>, usize) {
    let (mut path, mut at) = (Path::default(), 0);
    loop {
        match tokens.get(at) {
            Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace => {
                let inside = Vec::from_iter(group.stream());
                let branches = inside
                    .split(|token| is_sign(token, ','))
                    .filter(|branch| !branch.is_empty())
                    .flat_map(|branch| paths(branch).0);
                let whole = branches.map(|branch| Path {
                    steps: [path.steps.clone(), branch.steps].concat(),
                    ..branch
                });
                return (whole.collect(), at + 1);
            }
            Some(step) if matches!(step, TokenTree::Ident(_)) || is_sign(step, '*') => {
                path.steps.push(step.to_string());
            }
            _ => return (vec![path], at),
        }
        match &tokens[at + 1..] {
            [first, second, ..] if is_sign(first, ':') && is_sign(second, ':') => at += 3,
            [word, alias, ..] if is_word(word, "as") => {
                path.alias = Some(alias.to_string());
                return (vec![path], at + 1);
            }
            _ => return (vec![path], at + 1),
        }
    }
}

fn module_of(file: &str) -> Vec<String> {
    let path = file.trim_end_matches(".rs").trim_end_matches("/mod");
    path.split('/').map(str::to_owned).collect()
}

fn tokens(text: &str) -> Vec<TokenTree> {
    let stream: TokenStream = text.parse().expect("the source is Rust");
    stream.into_iter().collect()
}

fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}

fn is_sign(token: &TokenTree, sign: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == sign)
}
