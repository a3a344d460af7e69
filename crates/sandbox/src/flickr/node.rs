//! A reply's content as a tree, written as Flickr's XML or as its JSON.

use serde_json::{Map, Value, json};

use crate::{
    exchange::{Call, Reply},
    markup::escape,
};

pub struct Node {
    name: String,
    /// The values are typed, because the JSON has a number for some and a string for others.
    attributes: Vec<(&'static str, Value)>,
    text: Option<String>,
    children: Vec<Node>,
    /// The name of the children that JSON always gives as an array.
    list: Option<&'static str>,
    in_array: bool,
}

/// One of Flickr's error codes with its message.
pub struct ApiError {
    pub code: u32,
    message: String,
    detail: Vec<Node>,
}

/// The children of `<rsp>`, or the failure.
pub type ApiResult = Result<Vec<Node>, ApiError>;

impl ApiError {
    pub fn new(code: u32, message: impl Into<String>) -> Self {
        Self {
            code,
            message: message.into(),
            detail: Vec::new(),
        }
    }

    pub fn with_detail(mut self, detail: Node) -> Self {
        self.detail.push(detail);
        self
    }
}

impl Node {
    pub fn new(name: &str) -> Self {
        Self {
            name: name.into(),
            attributes: Vec::new(),
            text: None,
            children: Vec::new(),
            list: None,
            in_array: false,
        }
    }

    pub fn text(name: &str, text: &str) -> Self {
        Self {
            text: Some(text.into()),
            ..Self::new(name)
        }
    }

    pub fn with(mut self, name: &'static str, value: impl Into<Value>) -> Self {
        self.attributes.push((name, value.into()));
        self
    }

    pub fn child(mut self, child: Self) -> Self {
        self.children.push(child);
        self
    }

    pub fn list(mut self, name: &'static str, members: impl IntoIterator<Item = Self>) -> Self {
        self.list = Some(name);
        self.children.extend(members);
        self
    }

    /// Marks a child that JSON gives in an array, whose key is absent when there are no members.
    pub fn in_array(self) -> Self {
        Self {
            in_array: true,
            ..self
        }
    }

    fn xml(&self) -> String {
        let mut xml = format!("<{}", self.name);
        for (name, value) in &self.attributes {
            let value = value
                .as_str()
                .map_or_else(|| value.to_string(), str::to_owned);
            xml += &format!(" {name}=\"{}\"", escape(&value).replace('\n', "&#10;"));
        }
        let mut content = escape(self.text.as_deref().unwrap_or_default()).into_owned();
        if !self.children.is_empty() {
            content.push('\n');
            content.extend(self.children.iter().map(Self::xml));
        }
        if content.is_empty() && self.name != "rsp" {
            return xml + " />\n";
        }
        format!("{xml}>{content}</{}>\n", self.name)
    }

    fn json(&self) -> Value {
        let mut object: Map<String, Value> = self
            .attributes
            .iter()
            .map(|(name, value)| ((*name).into(), value.clone()))
            .collect();
        object.extend(
            self.text
                .as_ref()
                .map(|text| ("_content".into(), json!(text))),
        );
        object.extend(self.list.map(|name| (name.into(), json!([]))));
        for child in &self.children {
            match object.get_mut(&child.name) {
                Some(Value::Array(members)) => members.push(child.json()),
                _ if child.in_array => {
                    drop(object.insert(child.name.clone(), json!([child.json()])))
                }
                _ => drop(object.insert(child.name.clone(), child.json())),
            }
        }
        object.into()
    }
}

pub fn failure_reply(call: &Call, code: u32, message: &str) -> Reply {
    reply(call, Err(ApiError::new(code, message)))
}

/// Failures too are HTTP 200, and an upload's reply is XML whatever was asked for.
pub fn reply(call: &Call, outcome: ApiResult) -> Reply {
    let json = call.text("format") == "json" && call.path.contains("/rest");
    let error = outcome
        .as_ref()
        .err()
        .map(|failure| failure.code.to_string());
    let rsp = Node::new("rsp").with("stat", if error.is_some() { "fail" } else { "ok" });
    let rsp = match outcome {
        Ok(children) => Node { children, ..rsp },
        Err(ApiError { code, message, .. }) if json => {
            rsp.with("code", code).with("message", message)
        }
        Err(ApiError {
            code,
            message,
            mut detail,
        }) => {
            detail.insert(0, Node::new("err").with("code", code).with("msg", message));
            Node {
                children: detail,
                ..rsp
            }
        }
    };
    let reply = if !json {
        Reply::xml(format!(
            "<?xml version=\"1.0\" encoding=\"utf-8\" ?>\n{}",
            rsp.xml()
        ))
    } else if call.text("nojsoncallback") == "1" {
        Reply::json(&rsp.json())
    } else {
        let callback = call.get("jsoncallback").unwrap_or("jsonFlickrApi");
        Reply::new(
            200,
            "text/javascript; charset=utf-8",
            format!("{callback}({})", rsp.json()),
        )
    };
    Reply { error, ..reply }
}
