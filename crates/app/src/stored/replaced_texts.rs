//! The catalogue's texts that corrections have replaced, for the cataloguer's file. The journal has only their
//! digests, so these stay in this browser, like the cached records that they come from.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};
use vitrine_rules::{Correction, Digest};

use super::versioned;
use crate::base::Context;
use crate::platform::{DatabaseError, Platform, Table, Write};

const PREFIX: &str = "replaced.1\n";

#[derive(Serialize, Deserialize)]
struct Row {
    texts: Vec<String>,
}

pub(crate) async fn keep<P: Platform>(
    context: &Context<P>,
    texts: Vec<String>,
) -> Result<(), DatabaseError> {
    if texts.is_empty() {
        return Ok(());
    }
    let row = Write::Text(
        format!("{PREFIX}{}", context.new_id()),
        versioned::encode(&Row { texts }),
    );
    context.platform.write(Table::Records, vec![row]).await
}

/// By what a correction keeps of each.
pub(crate) async fn recall(
    platform: &impl Platform,
) -> Result<HashMap<Vec<Digest>, String>, DatabaseError> {
    let rows = platform.texts(Table::Records, PREFIX).await?;
    let texts = rows
        .iter()
        .filter_map(|(_, text)| versioned::decode::<Row>(text).ok())
        .flat_map(|row| row.texts);
    Ok(texts
        .map(|text| (Correction::digests_of(&text), text))
        .collect())
}
