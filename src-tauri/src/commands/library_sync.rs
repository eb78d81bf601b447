//! Sync between the user’s computers.
