//! Licences from rights statements: never more open than the record says.

use vitrine_rules::ProblemKind::{
    self, InCopyright, LicenceConflict, LicenceNotSet, LicenceUnchosen,
};
use vitrine_rules::{Context, Licence, LicenceRule, Mapping, RuleSet, Rules};

/// `|` separates the record's statements.
#[track_caller]
fn check(
    licence: LicenceRule,
    public: bool,
    rights: &str,
    id: Option<u8>,
    problems: &[ProblemKind],
) {
    let rules = Rules {
        collections: [(
            "*".into(),
            vec![RuleSet {
                licence,
                ..RuleSet::default()
            }],
        )]
        .into(),
        ..Rules::default()
    };
    let record: Vec<_> = rights
        .split('|')
        .map(|value| ("dc:rights", value))
        .chain([("dc:title", "Weir")])
        .collect();
    let mapped = Mapping::new(&rules, "")
        .map(
            &record,
            &Context {
                public,
                ..Context::default()
            },
        )
        .expect("no filters");
    let kinds: Vec<_> = mapped.problems.iter().map(|problem| problem.kind).collect();
    assert_eq!(
        (mapped.photo.licence.map(Licence::id), kinds.as_slice()),
        (id, problems),
        "{rights}"
    );
}

#[test]
fn exact_licences() {
    for (code, old, new) in [
        ("by", 4, 11),
        ("by-sa", 5, 12),
        ("by-nd", 6, 13),
        ("by-nc", 2, 14),
        ("by-nc-sa", 1, 15),
        ("by-nc-nd", 3, 16),
    ] {
        for (version, id) in [("2.0", old), ("4.0", new)] {
            check(
                LicenceRule::FromRights,
                true,
                &format!("http://creativecommons.org/licenses/{code}/{version}/"),
                Some(id),
                &[],
            );
        }
    }
    for (rights, id) in [
        (
            "© Mill Archive. See https://creativecommons.org/licenses/by-nc/4.0/deed.fr.",
            14,
        ),
        (
            "Creative Commons Attribution-NonCommercial-No Derivatives 4.0 International",
            16,
        ),
        (
            "CC BY-SA|https://creativecommons.org/licenses/by-sa/4.0",
            12,
        ),
        ("https://creativecommons.org/publicdomain/zero/1.0/", 9),
        ("CC0 1.0", 9),
        ("https://creativecommons.org/publicdomain/mark/1.0/", 10),
    ] {
        check(LicenceRule::FromRights, true, rights, Some(id), &[]);
    }
}

#[test]
fn inexact_or_doubtful_licences_are_left_alone() {
    for rights in [
        "http://creativecommons.org/licenses/by/3.0/",
        "http://creativecommons.org/licenses/by/2.0/uk/",
        "CC BY",
        "CC BY 4.0 NC",
        "http://creativecommons.org/licenses/nc/2.0/",
    ] {
        check(
            LicenceRule::FromRights,
            true,
            rights,
            None,
            &[LicenceNotSet],
        );
    }
    for rights in [
        "http://rightsstatements.org/vocab/NKC/1.0/",
        "No known copyright restrictions",
    ] {
        check(
            LicenceRule::FromRights,
            true,
            rights,
            None,
            &[LicenceUnchosen, LicenceNotSet],
        );
    }
    for rights in [
        "CC BY 4.0|CC BY-NC 4.0",
        "CC BY-NC|https://creativecommons.org/licenses/by/4.0/",
        "Metadata: CC0",
        "CC BY 4.0|All rights reserved",
        "This image is not available under CC BY 4.0",
        "CC BY 4.0, except the photographs",
        "© 1990 Mill Archive|Public Domain Mark",
        "CC BY 4.0, for non-commercial use only",
        "CC BY 4.0|No commercial use.",
    ] {
        check(
            LicenceRule::FromRights,
            false,
            rights,
            None,
            &[LicenceConflict],
        );
    }
}

#[test]
fn copyright_is_a_warning_only_when_going_public() {
    for rights in [
        "http://rightsstatements.org/vocab/InC-EDU/1.0/",
        "In Copyright",
        "© Mill Archive",
        "Copyright 1990",
        "Copyright of the work is retained by its maker.",
        "Copyright Mill Archive",
    ] {
        check(LicenceRule::None, true, rights, None, &[InCopyright]);
        check(LicenceRule::FromRights, false, rights, None, &[]);
    }
    for rights in [
        "public domain",
        "Not in copyright",
        "No Copyright - United States",
    ] {
        check(
            LicenceRule::FromRights,
            true,
            rights,
            None,
            &[LicenceUnchosen],
        );
    }
    for rights in [
        "",
        "Copyright Not Evaluated",
        "Copyright undetermined",
        "The copyright term expired in 1987.",
    ] {
        check(LicenceRule::FromRights, true, rights, None, &[]);
    }
}

#[test]
fn a_fixed_licence_yields_to_a_stricter_record() {
    let fixed = |id| LicenceRule::Fixed(Licence::from_id(id).unwrap());
    for (id, rights) in [
        (11, ""),
        (11, "© Mill Archive"),
        (16, "CC BY-SA 3.0"),
        (0, "All rights reserved"),
    ] {
        check(fixed(id), false, rights, Some(id), &[]);
    }
    for (id, rights) in [
        (11, "CC BY-NC 3.0"),
        (9, "© Mill Archive"),
        (16, "In Copyright"),
        (11, "For non-commercial use only"),
    ] {
        check(fixed(id), false, rights, None, &[LicenceConflict]);
    }
    assert_eq!(Licence::from_id(7), None);
}

#[test]
fn limits_in_prose_and_in_rights_statements_count() {
    let by = LicenceRule::Fixed(Licence::from_id(11).unwrap());
    for rights in [
        "http://rightsstatements.org/vocab/NoC-NC/1.0/",
        "http://rightsstatements.org/vocab/NoC-CR/1.0/",
        "No Copyright - Other Known Legal Restrictions",
        "Free for educational purposes.",
        "Written permission is required.",
        "May not be copied without permission.",
        "Commercial use is prohibited.",
        "Creative Commons Attribution - Pas d'Utilisation Commerciale 4.0",
        "CCBY-NC",
        "CC NC-BY",
        "Tous droits réservés",
        "No copying. In copyright.",
    ] {
        check(by, false, rights, None, &[LicenceConflict]);
    }
    for rights in [
        "No permission is needed.",
        "May be copied without permission.",
        "Free to use, even commercially.",
        "No longer in copyright",
        "No known legal restrictions",
        "http://rightsstatements.org/vocab/NoC-US/1.0/",
    ] {
        check(by, true, rights, Some(11), &[]);
    }
    for rights in [
        "CC BY 4.0, for educational use",
        "CC BY 4.0 International (ShareAlike)",
        "No longer under CC BY 4.0",
        "Formerly CC BY 4.0",
        "Some images are CC BY 4.0",
        "This record is CC0",
        "The transcription is CC BY 4.0",
    ] {
        check(
            LicenceRule::FromRights,
            false,
            rights,
            None,
            &[LicenceConflict],
        );
    }
    for rights in [
        "CC BY-NC 4.0. Commercial use needs permission.",
        "Some rights reserved: CC BY-NC 4.0",
    ] {
        check(LicenceRule::FromRights, true, rights, Some(14), &[]);
    }
}
