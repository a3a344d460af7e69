//! What the user says of a sheet's columns, or of a manifest's labels.

use vitrine_harvest::{Column, Heading, Role, Table};
use vitrine_journal::Value;
use vitrine_publish::decided::{Deed, Topic};

use super::OpenList;
use super::looks::Looks;
use crate::platform::Platform;
use crate::stored::Notice;

/// A manifest's labels get their samples from so many records.
const SAMPLED: usize = 200;

impl<P: Platform> OpenList<P> {
    /// Each column that holds anything, with what it is taken for.
    pub(crate) fn columns(&self) -> Vec<(Column, Role)> {
        let list = self.read();
        let Some(origin) = list
            .origin
            .as_ref()
            .filter(|origin| origin.layout().is_some())
        else {
            return Vec::new();
        };
        let of_label = |(field, label): (&String, &String)| {
            let values = list
                .records()
                .iter()
                .take(SAMPLED)
                .filter_map(|record| record.first(&[field]));
            let samples = Vec::from_iter(values.take(2).map(str::to_owned));
            let guess = Heading::new(label)
                .guess_in_manifest(&Vec::from_iter(samples.iter().map(String::as_str)))
                .unwrap_or_default();
            Column {
                field: field.clone(),
                label: label.clone(),
                samples,
                guess,
                is_stand_in: false,
            }
        };
        let columns: Vec<Column> = match origin.table() {
            Some(open) => open
                .table
                .columns
                .iter()
                .filter(|column| !column.samples.is_empty())
                .cloned()
                .collect(),
            None => list.status.labels.iter().map(of_label).collect(),
        };
        let roles = &list.reading.roles;
        let with_role = |column: Column| {
            let role = roles.get(&column.field).copied().unwrap_or(column.guess);
            (column, role)
        };
        columns.into_iter().map(with_role).collect()
    }

    /// The languages in which the manifests give their texts.
    pub(crate) fn offered_languages(&self) -> Vec<String> {
        let (list, mut languages) = (self.read(), self.languages());
        for (name, language) in list
            .records()
            .iter()
            .take(SAMPLED)
            .flat_map(|record| record.fields())
        {
            if name == "iiif:language" && !languages.iter().any(|known| known == language) {
                languages.push(language.to_owned());
            }
        }
        languages
    }

    pub(crate) fn choose_role(&self, field: String, role: Role) {
        let of_sheet = self.read().sheet().map(|sheet| sheet.id.clone());
        let Some(sheet) = of_sheet.or_else(|| self.read().origin.as_ref()?.iiif_server()) else {
            return;
        };
        let mut choices = vec![(field, role)];
        // A row has one identifier, and the markers must not hang on the order of the columns.
        let others = self
            .columns()
            .into_iter()
            .filter(|(_, other)| role == Role::Identifier && *other == role);
        let others = Vec::from_iter(
            others
                .map(|(column, _)| column.field)
                .filter(|other| *other != choices[0].0),
        );
        choices.extend(others.into_iter().map(|other| (other, Role::Unused)));
        let decision = |(field, role)| {
            (
                Topic::Column {
                    sheet: sheet.clone(),
                    field,
                },
                Value::of(&role),
            )
        };
        self.describe(
            Deed::DescribeSheet,
            choices.into_iter().map(decision).collect(),
        );
    }

    /// A column that withheld something has gone from the sheet, so a new one may be it under another heading.
    pub(super) fn keep_renamed_back(&self, sheet: &str, earlier: &Looks, table: &Table) {
        let (decided, fields) = (self.settings.decided(), table.fields());
        let topic = |field: &str| Topic::Column {
            sheet: sheet.to_owned(),
            field: field.to_owned(),
        };
        let withholding = |field: &String| {
            let role = decided
                .in_force()
                .read(&topic(field))
                .filter(|_| !fields.contains(field))?;
            matches!(role, Role::Unused | Role::Restricted | Role::Public).then_some(role)
        };
        let gone = Vec::from_iter(earlier.columns.iter().map(withholding));
        let mut kept_back = Vec::new();
        for (at, column) in table.columns.iter().enumerate() {
            let is_new = !earlier.columns.contains(&column.field)
                && decided.in_force().values(&topic(&column.field)) == [Value::Undecided];
            let is_no_text = matches!(
                column.guess,
                Role::Unused
                    | Role::Identifier
                    | Role::Picture
                    | Role::Pointer
                    | Role::Parent
                    | Role::Restricted
                    | Role::Public
            );
            let elsewhere =
                (gone.contains(&Some(Role::Unused)) && !is_no_text).then_some(Role::Unused);
            let role = gone.get(at).copied().flatten().or(elsewhere);
            kept_back.extend(
                role.filter(|role| is_new && *role != column.guess)
                    .map(|role| (column, role)),
            );
        }
        if !kept_back.is_empty() {
            let decisions = kept_back
                .iter()
                .map(|(column, role)| (topic(&column.field), Value::of(role)));
            decided.decide(Deed::DescribeSheet, &earlier.title, decisions.collect());
            let labels = kept_back.iter().map(|(column, _)| column.label.clone());
            self.settings
                .notify(Notice::ColumnsKeptBack(labels.collect()));
        }
    }

    pub(crate) fn choose_language(&self, language: &str) {
        self.settings
            .edit(|settings| language.clone_into(&mut settings.language));
    }
}
