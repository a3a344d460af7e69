//! Writes, packs and checks this browser's files in the team folder.

use std::collections::BTreeSet;

use vitrine_journal::{Packet, check_file, write_file};

use super::{ENDING, Exchanged, OwnFile, Source, Team, TeamTrouble};
use crate::platform::{Folder, Platform};

/// Once this browser has more small files than this, they are packed into one.
const MOST_SMALL_FILES: usize = 20;
/// Colleagues read a packed file anew, so a larger one stays as it is.
const SMALL_BYTES: usize = 200_000;
/// A file is closed once it is this long, so that none takes long to read.
const LARGE_BYTES: usize = 2_000_000;

impl<P: Platform> Team<P> {
    /// Writes the rows that no file has. Files that are small, or older than an erasure, make way for the new.
    pub(super) async fn write_own(
        &self,
        folder: &P::Folder,
        exchanged: &mut Exchanged,
    ) -> Result<(), TeamTrouble> {
        let erasures = self.log.in_force.journal().erasures();
        let packs = exchanged
            .own
            .values()
            .filter(|file| file.bytes < SMALL_BYTES)
            .count()
            >= MOST_SMALL_FILES;
        let (outgoing, staying): (Vec<_>, Vec<_>) = exchanged
            .own
            .iter()
            .partition(|(_, file)| file.erasures < erasures || packs && file.bytes < SMALL_BYTES);
        let outgoing = Vec::from_iter(outgoing.into_iter().map(|(name, _)| name.clone()));
        let kept = BTreeSet::from_iter(staying.into_iter().flat_map(|(_, file)| file.rows.clone()));
        let due = Vec::from_iter(self.log.state().rows.iter().filter_map(|(row, head)| {
            let is_missing = head.source != Source::Team || exchanged.brought.contains(row);
            (is_missing && !kept.contains(row)).then(|| row.clone())
        }));
        let mut due = due.into_iter().peekable();
        while due.peek().is_some() {
            let (mut file, mut packets) = (
                OwnFile {
                    erasures,
                    ..OwnFile::default()
                },
                Vec::new(),
            );
            while let Some(row) = due.next_if(|_| file.bytes < LARGE_BYTES) {
                let packet = self.log.rows().text(&row).await?;
                file.bytes += packet.len();
                file.rows.push(row);
                packets.extend(Some(packet).filter(|packet| !packet.is_empty()));
            }
            let name = format!("{}{}{ENDING}", exchanged.writer, self.context.new_id());
            let first = packets
                .first()
                .and_then(|packet| Packet::decode(packet).ok());
            file.first_entry = first.and_then(|packet| Some(packet.entries().next()?.id));
            let others = exchanged
                .own
                .iter()
                .filter(|(name, _)| !outgoing.contains(name));
            let beside = others.filter_map(|(_, other)| other.first_entry).collect();
            folder
                .write(&name, &write_file(&packets, beside))
                .await
                .map_err(TeamTrouble::NotWritten)?;
            exchanged.own.insert(name, file);
        }
        for name in outgoing {
            folder
                .remove(&name)
                .await
                .map_err(TeamTrouble::NotWritten)?;
            exchanged.own.remove(&name);
        }
        Ok(())
    }

    pub(super) async fn damaged_own(
        &self,
        folder: &P::Folder,
        exchanged: &Exchanged,
        present: &BTreeSet<String>,
    ) -> Result<Vec<String>, TeamTrouble> {
        let mut damaged = Vec::new();
        for name in exchanged.own.keys().filter(|name| present.contains(*name)) {
            let text = folder.read(name).await.map_err(TeamTrouble::Unreachable)?;
            damaged.extend(check_file(&text).is_err().then(|| name.clone()));
        }
        Ok(damaged)
    }
}
