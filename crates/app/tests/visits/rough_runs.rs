//! Runs that meet another browser's run, a jumping clock, or lost and damaged storage.
