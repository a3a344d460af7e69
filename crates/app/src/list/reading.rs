//! All that has been decided about how a list is read. The list is loaded anew when any of it changes, whether
//! by the user's choice, its undoing, or a colleague's.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use vitrine_harvest::{ColumnChoices, ImageOptions, Role};
use vitrine_publish::Settings;
use vitrine_publish::decided::{InForce, Kind, Topic};

use super::open_list::Listed;
use super::origin::prefix;
use super::sheets::Sheet;
use super::{OpenList, Origin};
use crate::base::Follower;
use crate::command::Fetch;
use crate::platform::Platform;

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Reading {
    pub(super) sheet: Option<Sheet>,
    /// The choices for its columns, in place of the guesses.
    pub(super) roles: BTreeMap<String, Role>,
    /// The values of its columns about access that the user has let through.
    pub(super) opened: BTreeSet<(String, String)>,
    language: Option<String>,
    prefix: Option<String>,
}

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Inputs {
    sheets: u32,
    settings: u32,
    images: ImageOptions,
    listed: Listed,
    corrections: u32,
}

impl Reading {
    pub(super) fn of(origin: &Origin, settings: &Settings, in_force: &InForce) -> Self {
        let sheet = origin.table().map(|open| Sheet::of(open, in_force));
        Self {
            roles: roles(origin, sheet.as_ref(), settings, in_force),
            opened: sheet
                .iter()
                .flat_map(|sheet| in_force.opened_values(&sheet.id))
                .collect(),
            language: origin.iiif_server().map(|_| settings.language.clone()),
            prefix: origin.site().map(|site| prefix(site, settings).to_owned()),
            sheet,
        }
    }
}

impl<P: Platform> Follower for OpenList<P> {
    type Inputs = Inputs;

    fn inputs(&self) -> Inputs {
        Inputs {
            sheets: self.settings.decided().edition(&[
                Kind::Sheet,
                Kind::Column,
                Kind::AccessValue,
            ]),
            settings: self.settings.edition(),
            images: self.settings.image_options(),
            listed: self.read().editions.listed(),
            corrections: self
                .settings
                .decided()
                .edition(&[Kind::Correction, Kind::Pages]),
        }
    }

    fn follow(self: &Rc<Self>, before: Inputs, now: Inputs) {
        self.follow_renamed_rows();
        if (now.sheets, now.settings, &now.images)
            == (before.sheets, before.settings, &before.images)
        {
            return;
        }
        let (settings, decided) = (self.settings.get(), self.settings.decided());
        let have_pictures_moved = now.images != before.images;
        let Some(origin) = self.read().origin.clone() else {
            return;
        };
        let (before, now) = (
            self.read().reading.clone(),
            Reading::of(&origin, &settings, decided.in_force()),
        );
        if now.language != before.language {
            self.load(origin, Fetch::Afresh);
        } else if now != before {
            self.load(origin, Fetch::Changes);
        } else if have_pictures_moved {
            self.find_pictures_again();
        }
    }
}

fn roles(
    origin: &Origin,
    sheet: Option<&Sheet>,
    settings: &Settings,
    in_force: &InForce,
) -> BTreeMap<String, Role> {
    let Some(layout) = origin.layout() else {
        return BTreeMap::new();
    };
    let mut roles = ColumnChoices::for_sheet(&settings.columns, &layout);
    // Until it is known which sheet this is, a column that was kept back in one that it may be is kept back here.
    for other in sheet.into_iter().flat_map(|sheet| &sheet.may_be) {
        let holds_back = |(_, role): &(String, Role)| {
            matches!(role, Role::Unused | Role::Restricted | Role::Public)
        };
        roles.extend(own_roles(other, in_force).filter(holds_back));
    }
    // Only a choice for this very sheet can switch off a column that says which rows are not public.
    for column in origin
        .table()
        .into_iter()
        .flat_map(|open| &open.table.columns)
    {
        if matches!(column.guess, Role::Restricted | Role::Public) {
            roles.remove(&column.field);
        }
    }
    let own = sheet.map(|sheet| sheet.id.clone()).or(origin.iiif_server());
    roles.extend(own_roles(&own.unwrap_or_default(), in_force));
    roles
}

/// A column is not published while colleagues disagree about it.
fn own_roles<'a>(
    sheet: &str,
    in_force: &'a InForce,
) -> impl Iterator<Item = (String, Role)> + use<'a> {
    in_force
        .topics(Kind::Column, &[sheet])
        .into_iter()
        .filter_map(|topic| match (in_force.read_all(&topic), topic) {
            (roles, Topic::Column { field, .. }) if roles.len() > 1 => Some((field, Role::Unused)),
            (roles, Topic::Column { field, .. }) => Some((field, roles[0]?)),
            _ => None,
        })
}
