//! Imports `$manipulate_data`. What is not understood holds records back; it never lets more through.

use super::script::{RULES, Script};
use super::value::{Key, Value};
use super::{Imported, Outcome};
use crate::pattern::Pattern;
use crate::template::{is_field_name, template_usage};
use crate::text::quoted;
use crate::{Filter, Line, RuleSet, Test};

pub(super) fn import(script: &Script, imported: &mut Imported) {
    let mut unknown_changes = script.unknown_changes.clone();
    match script
        .names
        .get(RULES)
        .map(|rules| (rules.line, rules.entries()))
    {
        Some((_, Some(entries))) => {
            for (key, value) in entries {
                // An entry with no alias (PHP numbers the first 0) may be meant for any collection.

                match key.name().filter(|_| *key != Key::Index(0)) {
                    Some(name) => collection(&alias(&name), value, imported),
                    None => hold_back("*", value.line, imported),
                }
            }
        }
        Some((line, None)) => {
            unknown_changes.entry(None).or_insert(line);
        }
        // The rules may be in the other file.
        None => unknown_changes.extend(script.include.map(|line| (None, line))),
    }
    if let Some(line) = unknown_changes.remove(&None) {
        imported.rules.collections.entry("*".into()).or_default();
        unknown_changes.extend(
            imported
                .rules
                .collections
                .keys()
                .map(|alias| (Some(alias.clone()), line)),
        );
    }
    for (name, line) in unknown_changes {
        hold_back(&alias(&name.unwrap_or_default()), line, imported);
    }
}

fn alias(key: &str) -> String {
    key.trim().trim_start_matches('/').to_owned()
}

fn is_lone_rule_set(entries: &[(Key, Value)]) -> bool {
    let is_part = |key: &Key| matches!(key, Key::Text(name) if name.ends_with("_rules"));
    entries.iter().any(|(key, _)| is_part(key))
}

/// Puts a rule-set first that takes every record and publishes none.
fn hold_back(alias: &str, line: usize, imported: &mut Imported) {
    let whose = if alias == "*" {
        "collections with no rules of their own".into()
    } else {
        quoted(alias)
    };
    let message = format!(
        "The rules for {whose} depend on something that cannot be read. A first rule-set named “Held back” stops publishing there: check the rules, then delete it."
    );
    imported.remark(Outcome::NotUnderstood, line, message);
    let rule_set = RuleSet {
        name: "Held back".into(),
        filters: vec![not_understood(String::new(), line)],
        ..RuleSet::default()
    };
    let rule_sets = imported
        .rules
        .collections
        .entry(alias.to_owned())
        .or_default();
    if rule_sets
        .first()
        .is_none_or(|first| first.name != rule_set.name)
    {
        rule_sets.insert(0, rule_set);
    }
}

fn not_understood(field: String, line: usize) -> Filter {
    Filter::new(
        field,
        Test::NotUnderstood,
        format!("config.php, line {line}"),
    )
}

fn collection(alias: &str, value: &Value, imported: &mut Imported) {
    let sources: Vec<&Value> = match value.entries() {
        Some(entries) if is_lone_rule_set(entries) => vec![value],
        Some(entries) => entries.iter().map(|(_, value)| value).collect(),
        None => return hold_back(alias, value.line, imported),
    };
    let counted = match sources.len() {
        0 => "no rule-sets, so it gets the default".into(),
        1 => "1 rule-set".into(),
        count => format!("{count} rule-sets"),
    };
    imported.remark(
        Outcome::Imported,
        value.line,
        format!("Collection {}: {counted}.", quoted(alias)),
    );
    for (index, source) in sources.into_iter().enumerate() {
        let place = format!("{}, rule-set {}", quoted(alias), index + 1);
        let rule_set = Reader {
            place,
            imported,
            rule_set: RuleSet::default(),
        }
        .read(source);
        imported
            .rules
            .collections
            .entry(alias.to_owned())
            .or_default()
            .push(rule_set);
    }
}

/// Reads one rule-set.
struct Reader<'a> {
    place: String,
    imported: &'a mut Imported,
    rule_set: RuleSet,
}

impl Reader<'_> {
    fn read(mut self, source: &Value) -> RuleSet {
        let Some(parts) = source.entries() else {
            self.unreadable_filter(String::new(), source.line, "it is not a list of rules");
            return self.rule_set;
        };
        for (key, part) in parts {
            match (key.name().as_deref(), part.entries()) {
                (Some("filter_rules"), Some(filters)) => self.filters(filters, part.line),
                (Some("mapping_rules"), Some(lines)) => self.lines(lines),
                (Some("special_rules"), Some(specials)) => self.specials(specials),
                (Some(name @ ("mapping_rules" | "special_rules")), None) => {
                    self.remark(Outcome::NotUnderstood, part.line, &format!("{name} is not a plain list and was left out. Write those rules again under Rules."));
                }
                _ => self.unreadable_filter(
                    String::new(),
                    part.line,
                    "this part cannot be read, and may be its filters",
                ),
            }
        }
        if self.rule_set.lines.is_empty() {
            self.remark(Outcome::Imported, source.line, "it has no lines, so its photos get no description. Add lines under Rules if you want one.");
        }
        self.rule_set
    }

    fn filters(&mut self, filters: &[(Key, Value)], line: usize) {
        match filters.len() {
            0 => self.remark(Outcome::Differs, line, "an empty filter list now takes every record. The old tool took none."),
            1 => {}
            _ => self.remark(Outcome::Differs, line, "a record must now match all of its filters. The old tool asked for any one; for that, set the rule-set to match any."),
        }
        for (key, value) in filters {
            let (Key::Text(field), Some(pattern)) = (key, value.text()) else {
                self.unreadable_filter(
                    key.name()
                        .filter(|name| name.contains(':'))
                        .unwrap_or_default(),
                    value.line,
                    "a filter is not a plain field and pattern",
                );
                continue;
            };
            let fault = if is_field_name(field.trim()) {
                Pattern::new(pattern).err().map(|fault| fault.message)
            } else {
                Some("A field's name looks like dc:title.".into())
            };
            if let Some(reason) = fault {
                let message = format!(
                    "the filter on {} cannot be used, and holds its records back until it is mended. {reason}",
                    quoted(field)
                );
                self.remark(Outcome::NotUnderstood, value.line, &message);
            }
            self.rule_set
                .filters
                .push(Filter::new(field, Test::Pattern, pattern));
        }
    }

    fn unreadable_filter(&mut self, field: String, line: usize, why: &str) {
        self.remark(Outcome::NotUnderstood, line, &format!("{why}. Its records are held back until you mend or delete the marked filter under Rules."));
        self.rule_set.filters.push(not_understood(field, line));
    }

    fn lines(&mut self, lines: &[(Key, Value)]) {
        for (key, value) in lines {
            match (key.name(), value.text()) {
                (Some(label), Some(template)) => {
                    self.check_template(&label, template, value.line);
                    self.rule_set.lines.push(Line::new(label, template));
                }
                _ => self.remark(Outcome::NotUnderstood, value.line, "a line is not a plain label and template, and was left out. Write it again under Rules."),
            }
        }
    }

    fn specials(&mut self, specials: &[(Key, Value)]) {
        for (key, value) in specials {
            let name = key.name().unwrap_or_default();
            let (slot, template) = match (name.as_str(), value.text()) {
                ("GeoTag", Some(template)) => (&mut self.rule_set.geo, template),
                ("DateTag", Some(template)) => (&mut self.rule_set.date, template),
                _ => {
                    self.remark(
                        Outcome::NotUnderstood,
                        value.line,
                        "a special rule is not a plain GeoTag or DateTag, and was left out.",
                    );
                    continue;
                }
            };
            template.clone_into(slot);
            self.check_template(&name, template, value.line);
        }
    }

    fn check_template(&mut self, label: &str, template: &str, line: usize) {
        let (usage, label) = (template_usage(template), quoted(label));
        if usage.has_index {
            self.remark(Outcome::Differs, line, &format!("in {label}, a number past a field's last value now gives nothing. The old tool gave the first value."));
        }
        if usage.has_pattern {
            self.remark(Outcome::Differs, line, &format!("in {label}, the pattern now also applies to a field with only one value. The old tool ignored it then."));
        }
        if let Some(fault) = usage.faults.first() {
            self.remark(
                Outcome::NotUnderstood,
                line,
                &format!(
                    "{label} has a mistake, which is marked under Rules. {}",
                    fault.message
                ),
            );
        }
    }

    fn remark(&mut self, outcome: Outcome, line: usize, message: &str) {
        self.imported
            .remark(outcome, line, format!("{}: {message}", self.place));
    }
}
