//! Reads a file of any size, a few blocks at a time.

use std::cell::{Cell, RefCell};
use std::future::poll_fn;
use std::io::{self, BufRead, Read};
use std::ops::Range;
use std::rc::Rc;
use std::task::Poll;

use crate::Error;

/// Each read from a browser's file is slow to start, so blocks are large.
const BLOCK: u64 = 4 << 20;
const BLOCKS_BETWEEN_PAUSES: usize = 4;
/// Enough for each plane of a TIFF, and its tables, to be read from a block of its own.
const BLOCKS_KEPT: usize = 8;
/// No table, profile or compressed piece that is read whole is larger.
const MAX_WHOLE: u64 = 256 << 20;
/// What a [`Reader`] holds of its own. A row of tiles may have thousands of readers.
const BUFFER: usize = 16 << 10;

/// Bytes that can be read in any order.
pub trait File {
    fn length(&self) -> u64;

    /// `None` if the bytes cannot be had.
    fn read(&self, range: Range<u64>) -> Option<Vec<u8>>;
}

impl File for Vec<u8> {
    fn length(&self) -> u64 {
        self.len() as u64
    }

    fn read(&self, range: Range<u64>) -> Option<Vec<u8>> {
        Some(self.get(range.start as usize..range.end as usize)?.to_vec())
    }
}

pub(crate) struct Input<'a> {
    file: &'a dyn File,
    /// By their numbers, the last used at the end.
    blocks: RefCell<Vec<(u64, Rc<Vec<u8>>)>>,
    blocks_since_pause: Cell<usize>,
}

impl<'a> Input<'a> {
    pub(crate) fn new(file: &'a dyn File) -> Self {
        Self {
            file,
            blocks: RefCell::default(),
            blocks_since_pause: Cell::default(),
        }
    }

    pub(crate) fn length(&self) -> u64 {
        self.file.length()
    }

    pub(crate) fn bytes(&self, start: u64, length: u64) -> Result<Vec<u8>, Error> {
        if length > MAX_WHOLE || start.saturating_add(length) > self.length() {
            return Err(Error::Damaged);
        }
        let mut bytes = vec![0; length as usize];
        self.reader(start..start + length).read_exact(&mut bytes)?;
        Ok(bytes)
    }

    /// It ends at the end of the file, if that comes first.
    pub(crate) fn reader(&self, range: Range<u64>) -> Reader<'_> {
        Reader {
            input: self,
            next: range.start,
            end: range.end.min(self.length()),
            buffer: Vec::new(),
            used: 0,
        }
    }

    /// Is pending once, if much has been read since it last was.
    pub(crate) async fn pause_if_due(&self) {
        poll_fn(|context| {
            if self.blocks_since_pause.get() < BLOCKS_BETWEEN_PAUSES {
                return Poll::Ready(());
            }
            self.blocks_since_pause.set(0);
            context.waker().wake_by_ref();
            Poll::Pending
        })
        .await;
    }

    fn block(&self, number: u64) -> Result<Rc<Vec<u8>>, Error> {
        let mut blocks = self.blocks.borrow_mut();
        let block = match blocks.iter().position(|(kept, _)| *kept == number) {
            Some(at) => blocks.remove(at).1,
            None => {
                self.blocks_since_pause.update(|blocks| blocks + 1);
                let range = number * BLOCK..self.length().min((number + 1) * BLOCK);
                let is_whole = |bytes: &Vec<u8>| bytes.len() as u64 == range.end - range.start;
                Rc::new(
                    self.file
                        .read(range.clone())
                        .filter(is_whole)
                        .ok_or(Error::Unreadable)?,
                )
            }
        };
        if blocks.len() == BLOCKS_KEPT {
            blocks.remove(0);
        }
        blocks.push((number, block.clone()));
        Ok(block)
    }
}

pub(crate) struct Reader<'a> {
    input: &'a Input<'a>,
    /// Where in the file the buffer ends.
    next: u64,
    end: u64,
    buffer: Vec<u8>,
    used: usize,
}

impl Reader<'_> {
    pub(crate) fn position(&self) -> u64 {
        self.next - (self.buffer.len() - self.used) as u64
    }

    pub(crate) fn array<const N: usize>(&mut self) -> Result<[u8; N], Error> {
        let mut bytes = [0; N];
        self.read_exact(&mut bytes)?;
        Ok(bytes)
    }

    pub(crate) fn skip(&mut self, count: u64) -> Result<(), Error> {
        let target = self.position().saturating_add(count);
        if target > self.end {
            return Err(Error::Damaged);
        } else if target <= self.next {
            self.used += count as usize;
        } else {
            (self.next, self.used) = (target, self.buffer.len());
        }
        Ok(())
    }
}

impl BufRead for Reader<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.used == self.buffer.len() && self.next < self.end {
            let block = self
                .input
                .block(self.next / BLOCK)
                .map_err(io::Error::other)?;
            let rest = &block[(self.next % BLOCK) as usize..];
            let length = (self.end - self.next).min(rest.len().min(BUFFER) as u64);
            self.buffer.clear();
            self.buffer.extend_from_slice(&rest[..length as usize]);
            (self.next, self.used) = (self.next + length, 0);
        }
        Ok(&self.buffer[self.used..])
    }

    fn consume(&mut self, count: usize) {
        self.used += count;
    }
}

impl Read for Reader<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(out)?;
        self.consume(count);
        Ok(count)
    }
}
