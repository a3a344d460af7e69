//! The lines of a description that grant a licence. A reader takes them at their word, whatever the photo's label says.

use vitrine_rules::Licence;

/// `wanted` with each line that grants more than the photo does now left as Flickr has it. `None` if there is no such
/// line. `label` is the photo's licence.
pub(crate) fn without_freer_lines(on_flickr: &str, wanted: &str, label: Licence) -> Option<String> {
    let granted = Vec::from_iter(
        on_flickr
            .lines()
            .filter_map(Licence::stated_in)
            .chain([label]),
    );
    let frees = |line: &str| {
        Licence::stated_in(line)
            .is_some_and(|new| granted.iter().all(|old| new.is_freer_than(*old)))
    };
    if !wanted.lines().any(frees) {
        return None;
    }
    let as_it_is = |line: &str| {
        let (label, _) = line.split_once(": ")?;
        on_flickr
            .lines()
            .find(|own| own.split_once(": ").is_some_and(|(own, _)| own == label))
    };
    let mut rest = wanted.to_owned();
    for line in wanted.lines().filter(|line| frees(line)) {
        let (before, after) = rest.split_once(line)?;
        rest = match as_it_is(line) {
            Some(old) => [before, old, after].concat(),
            None => [before, after.trim_start()].concat().trim_end().to_owned(),
        };
    }
    Some(rest)
}

#[cfg(test)]
mod tests {
    use super::*;

    const CC0: &str =
        "Rights: <a href=\"https://creativecommons.org/publicdomain/zero/1.0/\">Free</a>";

    #[test]
    fn only_the_line_that_grants_more_stays_as_it_is() {
        let held = |old: &str, label| without_freer_lines(old, &format!("By: B\n{CC0}"), label);
        let reserved = Licence::ALL_RIGHTS_RESERVED;
        assert_eq!(
            held("By: A\nRights: Ours", reserved).unwrap(),
            "By: B\nRights: Ours"
        );
        assert_eq!(held("By: A", reserved).unwrap(), "By: B");
        assert_eq!(held("By: A", Licence::CC0), None);
        assert_eq!(held(CC0, reserved), None);
    }
}
