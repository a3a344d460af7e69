//! HTTP messages as they stand on the wire, with no client library to tidy them.

use std::io::{BufRead, Read};

#[derive(Clone, Debug, Default)]
pub struct Message {
    pub line: String,
    pub headers: Vec<(String, String)>,
    pub body: Vec<u8>,
    pub is_whole: bool,
}

impl Message {
    pub fn read(reader: &mut impl BufRead) -> Self {
        let mut message = Self::read_head(reader);
        message.read_body(reader);
        message
    }

    pub fn read_head(reader: &mut impl BufRead) -> Self {
        let mut lines = reader.lines().map_while(Result::ok);
        let line = lines.next().unwrap_or_default();
        let headers = lines
            .map_while(|line| {
                let (name, value) = line.split_once(':')?;
                Some((name.to_lowercase(), value.trim().to_owned()))
            })
            .collect();
        Self {
            line,
            headers,
            ..Self::default()
        }
    }

    pub fn read_body(&mut self, reader: &mut impl BufRead) {
        if self.header("transfer-encoding").is_none() {
            let length = self
                .header("content-length")
                .map_or(0, |it| it.parse().unwrap());
            self.is_whole = self.append(reader, length) && !self.line.is_empty();
            return;
        }
        while let Some(Ok(line)) = reader
            .lines()
            .find(|line| !matches!(line.as_deref(), Ok("")))
        {
            let length = u64::from_str_radix(&line, 16).unwrap();
            self.is_whole = length == 0;
            if self.is_whole || !self.append(reader, length) {
                return;
            }
        }
    }

    fn append(&mut self, reader: &mut impl BufRead, length: u64) -> bool {
        let read = reader.take(length).read_to_end(&mut self.body);
        read.is_ok_and(|read| read as u64 == length)
    }

    pub fn header(&self, name: &str) -> Option<&str> {
        let found = self.headers.iter().find(|(key, _)| key == name);
        found.map(|(_, value)| value.as_str())
    }

    /// The status, and the kind of error if the reply is the relay's own.
    pub fn outcome(&self) -> (u16, Option<&str>) {
        let status = self.line.split(' ').nth(1).unwrap().parse().unwrap();
        (status, self.header("vitrine-relay-error"))
    }

    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.body).into_owned()
    }
}
