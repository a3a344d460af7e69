//! OAI-PMH 2.0 as CONTENTdm speaks it.

use super::pages;
use crate::{
    catalogue::{Catalogue, Item, LocatedItem},
    exchange::{Call, Reply},
    markup::escape,
    switches::Generation,
    world::World,
};

const ALL_SETS: &str = "oclc-cdm-allsets";

/// One OAI-PMH endpoint.
pub struct Provider<'a> {
    pub name: &'a str,
    pub catalogue: &'a Catalogue,
    pub formats: &'a [Format],
    pub has_sets: bool,
    pub gives_hidden: bool,
    pub page_size: usize,
    pub wants_prefix_with_token: bool,
    pub identifier: &'a dyn Fn(&LocatedItem) -> String,
    /// The addresses that end a record, as `dc:identifier`.
    pub links: &'a dyn Fn(&LocatedItem) -> Vec<String>,
}

pub struct Format {
    prefix: &'static str,
    root: &'static str,
    namespace: &'static str,
    schema: &'static str,
}

pub const OAI_DC: Format = Format {
    prefix: "oai_dc",
    root: "dc",
    namespace: "http://www.openarchives.org/OAI/2.0/oai_dc/",
    schema: "http://www.openarchives.org/OAI/2.0/oai_dc.xsd",
};
const OAI_QDC: Format = Format {
    prefix: "oai_qdc",
    root: "qualifieddc",
    namespace: "http://worldcat.org/xmlschemas/qdc-1.0/",
    schema: "http://worldcat.org/xmlschemas/qdc/1.0/qdc-1.0.xsd",
};
const QDC: Format = Format {
    prefix: "qdc",
    root: "qualifieddc",
    namespace: "http://epubs.cclrc.ac.uk/xmlns/qdc/",
    schema: "http://epubs.cclrc.ac.uk/xsd/qdc.xsd",
};

/// An OAI error's code and message.
struct OaiError(&'static str, &'static str);

const BAD_TOKEN: OaiError = OaiError(
    "badResumptionToken",
    "The resumptionToken is invalid or expired.",
);
const NO_RECORDS: OaiError = OaiError(
    "noRecordsMatch",
    "The combination of arguments results in an empty list.",
);
const BAD_ARGUMENT: OaiError = OaiError(
    "badArgument",
    "An argument is illegal, repeated or missing.",
);
const NO_SETS: OaiError = OaiError("noSetHierarchy", "The repository does not support sets.");

pub fn answer(world: &World, call: &Call) -> Reply {
    let switches = &world.switches;
    if switches.oai_disabled {
        return Reply::html(200, "OAI is not enabled on this server.<br>\n").with_error("disabled");
    }
    let rehost_at = world
        .switches
        .rehost_recorded
        .then_some(world.origins.repository.as_str());
    if let Some(reply) = world.recordings.answer(call, rehost_at) {
        return reply;
    }
    let provider = Provider {
        name: pages::LIBRARY,
        catalogue: &world.catalogue,
        formats: match switches.generation {
            Generation::Getimage => &[OAI_DC, QDC],
            _ => &[OAI_DC, OAI_QDC],
        },
        has_sets: !switches.oai_no_sets,
        gives_hidden: switches.oai_gives_hidden,
        page_size: switches.oai_page_size as usize,
        wants_prefix_with_token: switches.oai_prefix_with_token,
        identifier: &|found| format!("oai:{}:{}", switches.oai_host, found.label()),
        links: &|found| vec![pages::item_address(world, found)],
    };
    provider.answer(call)
}

pub fn no_records(call: &Call) -> Reply {
    envelope(call, Err(NO_RECORDS))
}

pub fn expired_token(call: &Call) -> Reply {
    envelope(call, Err(BAD_TOKEN))
}

impl Provider<'_> {
    pub fn answer(&self, call: &Call) -> Reply {
        envelope(call, self.verb(call))
    }

    fn verb(&self, call: &Call) -> Result<String, OaiError> {
        let resumed = call.get("resumptionToken").is_some();
        match call.text("verb") {
            "Identify" => arguments(call, &[], &[]).map(|()| self.identify(call)),
            "ListMetadataFormats" => {
                arguments(call, &[], &["identifier"])?;
                call.get("identifier").map(|id| self.find(id)).transpose()?;
                Ok(self.formats.iter().map(Format::describe).collect())
            }
            "ListSets" if !self.has_sets => Err(NO_SETS),
            "ListSets" if resumed => Err(BAD_TOKEN),
            "ListSets" => arguments(call, &[], &[]).map(|()| self.sets()),
            "GetRecord" => {
                arguments(call, &["identifier", "metadataPrefix"], &[])?;
                let format = self.format(call.text("metadataPrefix"))?;
                Ok(self.record(&self.find(call.text("identifier"))?, format))
            }
            "ListRecords" | "ListIdentifiers" if resumed => {
                let prefix: &[&str] = if self.wants_prefix_with_token {
                    &["metadataPrefix"]
                } else {
                    &[]
                };
                arguments(call, prefix, &["resumptionToken"])?;
                let parts: Vec<&str> = call.text("resumptionToken").split(':').collect();
                let [alias, pointer, set, from, until, prefix] = parts[..] else {
                    return Err(BAD_TOKEN);
                };
                let first = self
                    .catalogue
                    .collections
                    .iter()
                    .position(|c| c.alias == alias);
                let start = first.zip(pointer.parse().ok()).ok_or(BAD_TOKEN)?;
                self.list(call, start, [set, from, until, prefix])
            }
            "ListRecords" | "ListIdentifiers" => {
                arguments(call, &["metadataPrefix"], &["set", "from", "until"])?;
                if call.get("set").is_some() && !self.has_sets {
                    return Err(NO_SETS);
                }
                let day = |name, open| match call.get(name) {
                    None => Ok(open),
                    Some(day) if day.len() == 10 && day.parse::<jiff::civil::Date>().is_ok() => {
                        Ok(day)
                    }
                    Some(_) => Err(BAD_ARGUMENT),
                };
                let (from, until) = (day("from", "0000-00-00")?, day("until", "9999-99-99")?);
                let set = call.get("set").unwrap_or(ALL_SETS);
                self.list(
                    call,
                    (0, 0),
                    [set, from, until, call.text("metadataPrefix")],
                )
            }
            _ => Err(OaiError("badVerb", "The verb is illegal or missing.")),
        }
    }

    fn identify(&self, call: &Call) -> String {
        format!(
            "<repositoryName>{}</repositoryName><baseURL>{}</baseURL><protocolVersion>2.0</protocolVersion>\
             <adminEmail>archive@library.example</adminEmail><earliestDatestamp>2000-01-01</earliestDatestamp>\
             <deletedRecord>transient</deletedRecord><granularity>YYYY-MM-DD</granularity>",
            escape(self.name),
            base_url(call),
        )
    }

    fn sets(&self) -> String {
        let mut xml = String::new();
        for collection in &self.catalogue.collections {
            let (alias, name) = (escape(&collection.alias), escape(&collection.name));
            xml += &format!("<set><setSpec>{alias}</setSpec><setName>{name}</setName>");
            if !collection.description.is_empty() {
                let text = format!(
                    "<dc:description>{}</dc:description>",
                    escape(&collection.description)
                );
                xml += &format!("<setDescription>{}</setDescription>", OAI_DC.wrap(&text));
            }
            xml += "</set>";
        }
        xml
    }

    fn format(&self, prefix: &str) -> Result<&Format, OaiError> {
        let format = self.formats.iter().find(|format| format.prefix == prefix);
        format.ok_or(OaiError(
            "cannotDisseminateFormat",
            "The metadata format is not supported.",
        ))
    }

    fn find(&self, identifier: &str) -> Result<LocatedItem<'_>, OaiError> {
        let pointer = identifier
            .rsplit([':', '/'])
            .next()
            .and_then(|last| last.parse().ok());
        let mut candidates = self
            .catalogue
            .collections
            .iter()
            .filter_map(|c| c.get(pointer?));
        let found = candidates
            .find(|found| found.item.is_harvested() && (self.identifier)(found) == identifier);
        found.ok_or(OaiError(
            "idDoesNotExist",
            "The identifier is unknown in this repository.",
        ))
    }

    /// One page, from the collection and pointer in `start`.
    fn list(
        &self,
        call: &Call,
        start: (usize, u32),
        selection: [&str; 4],
    ) -> Result<String, OaiError> {
        let [set, from, until, prefix] = selection;
        let format = self.format(prefix)?;
        let wanted =
            |item: &Item| item.is_harvested() && (from..=until).contains(&item.datestamp.as_str());
        let collections = self.catalogue.collections.iter().enumerate().skip(start.0);
        let mut remaining = collections
            .filter(|(_, c)| set == ALL_SETS || c.alias == set)
            .flat_map(|(index, c)| {
                let first = if index == start.0 { start.1 } else { 0 };
                c.pointers(first, wanted)
                    .filter_map(|pointer| c.get(pointer))
            });
        let mut xml = String::new();
        for found in remaining.by_ref().take(self.page_size) {
            xml += &match call.text("verb") {
                "ListRecords" => self.record(&found, format),
                _ => self.header(&found),
            };
        }
        if xml.is_empty() {
            return Err(NO_RECORDS);
        }
        if let Some(next) = remaining.next() {
            let token = format!(
                "{}:{}:{}",
                next.collection.alias,
                next.pointer,
                selection.join(":")
            );
            xml += &format!("<resumptionToken>{}</resumptionToken>", escape(&token));
        } else if call.get("resumptionToken").is_some() {
            xml += "<resumptionToken />";
        }
        Ok(xml)
    }

    fn header(&self, found: &LocatedItem) -> String {
        let status = if found.item.deleted {
            " status=\"deleted\""
        } else {
            ""
        };
        let set = if self.has_sets {
            format!("<setSpec>{}</setSpec>", escape(&found.collection.alias))
        } else {
            String::new()
        };
        format!(
            "<header{status}><identifier>{}</identifier><datestamp>{}</datestamp>{set}</header>",
            escape(&(self.identifier)(found)),
            escape(&found.item.datestamp),
        )
    }

    fn record(&self, found: &LocatedItem, format: &Format) -> String {
        let header = self.header(found);
        if found.item.deleted {
            return format!("<record>{header}\n</record>");
        }
        let mut xml = String::with_capacity(2048);
        for (field, value) in found
            .mapped_values()
            .filter(|(field, _)| self.gives_hidden || !field.hidden)
        {
            let (space, name) = match &field.term {
                Some(term) if format.prefix != OAI_DC.prefix => ("dcterms:", term.as_str()),
                _ => ("dc:", field.dc.as_deref().unwrap_or_default()),
            };
            xml.extend([
                "\n<",
                space,
                name,
                ">",
                &escape(value),
                "</",
                space,
                name,
                ">",
            ]);
        }
        for link in (self.links)(found) {
            xml.extend(["\n<dc:identifier>", &escape(&link), "</dc:identifier>"]);
        }
        format!(
            "<record>{header}\n<metadata>\n{}\n</metadata>\n</record>",
            format.wrap(&xml)
        )
    }
}

impl Format {
    fn describe(&self) -> String {
        let Self {
            prefix,
            namespace,
            schema,
            ..
        } = self;
        format!(
            "<metadataFormat><metadataPrefix>{prefix}</metadataPrefix><schema>{schema}</schema>\
             <metadataNamespace>{namespace}</metadataNamespace></metadataFormat>"
        )
    }

    fn wrap(&self, elements: &str) -> String {
        let Self {
            prefix,
            root,
            namespace,
            schema,
        } = self;
        let terms = if *root == "dc" {
            ""
        } else {
            " xmlns:dcterms=\"http://purl.org/dc/terms/\""
        };
        format!(
            "<{prefix}:{root} xmlns:{prefix}=\"{namespace}\"{terms} xmlns:dc=\"http://purl.org/dc/elements/1.1/\" \
             xsi:schemaLocation=\"{namespace} {schema}\">{elements}</{prefix}:{root}>"
        )
    }
}

fn arguments(call: &Call, required: &[&str], optional: &[&str]) -> Result<(), OaiError> {
    let given = |name: &str| call.params.iter().filter(|(key, _)| key == name).count();
    let legal = |name: &str| name == "verb" || required.contains(&name) || optional.contains(&name);
    let is_valid = required.iter().all(|name| given(name) == 1)
        && call
            .params
            .iter()
            .all(|(name, _)| legal(name) && given(name) == 1);
    if is_valid { Ok(()) } else { Err(BAD_ARGUMENT) }
}

fn base_url(call: &Call) -> String {
    escape(&format!("{}{}", call.origin, call.path)).into_owned()
}

fn envelope(call: &Call, outcome: Result<String, OaiError>) -> Reply {
    let verb = call.text("verb");
    let (echoed, content, error) = match outcome {
        Ok(xml) => (
            call.params.as_slice(),
            format!("<{verb}>{xml}</{verb}>"),
            None,
        ),
        Err(OaiError(code, text)) => (
            &[][..],
            format!("<error code=\"{code}\">{text}</error>"),
            Some(code.to_owned()),
        ),
    };
    let attributes: String = echoed
        .iter()
        .map(|(name, value)| format!(" {name}=\"{}\"", escape(value)))
        .collect();
    let xml = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?><OAI-PMH xmlns=\"http://www.openarchives.org/OAI/2.0/\" \
         xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\" xsi:schemaLocation=\"\
         http://www.openarchives.org/OAI/2.0/ http://www.openarchives.org/OAI/2.0/OAI-PMH.xsd\">\
         <responseDate>{}</responseDate><request{attributes}>{}</request>{content}</OAI-PMH>",
        jiff::Timestamp::now().strftime("%FT%TZ"),
        base_url(call),
    );
    Reply {
        error,
        ..Reply::xml(xml)
    }
}
