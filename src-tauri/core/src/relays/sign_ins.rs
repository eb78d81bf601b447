//! Which relays the user has named themselves, and which may be told who they are.

use std::collections::BTreeMap;

use super::Relays;
use crate::Result;

impl Relays<'_> {
    /// For an address that the user typed, which may therefore be on a private network. Gives its one spelling.
    pub fn typed(&self, typed: &str) -> Result<String> {
        self.session.typed_relay(typed)
    }

    /// Other relays than the user's own that want to know who they are.
    pub fn asking_to_sign_in(&self) -> Vec<String> {
        self.session.asking_to_sign_in()
    }

    /// What the user has decided so far.
    pub fn sign_ins(&self) -> Result<BTreeMap<String, bool>> {
        self.session.sign_ins()
    }

    /// With no decision, the relay may ask again. What it refused is then offered again.
    pub fn allow_sign_in(&self, typed: &str, allowed: Option<bool>) -> Result<()> {
        self.session.allow_sign_in(typed, allowed)?;
        self.outbox.start_over()
    }
}
