//! Which media servers refuse a token that names them, so that they are not sent every picture twice.

use std::collections::BTreeSet;

use crate::{Result, media::Uploads, network::media::TokenScope, store::settings};

const UNNAMED: &str = "media_servers_unnamed_in_tokens";

impl Uploads {
    pub(super) fn token_scope(&self, server: &str) -> Result<TokenScope> {
        let unnamed: BTreeSet<String> = self.session.db.setting(UNNAMED)?.unwrap_or_default();
        Ok(if unnamed.contains(server) { TokenScope::AnyServer } else { TokenScope::ThisServer })
    }

    pub(super) fn set_token_scope(&self, server: &str, scope: TokenScope) -> Result<()> {
        self.session.db.write(|db| {
            let mut unnamed: BTreeSet<String> = settings::get(db, UNNAMED)?.unwrap_or_default();
            match scope {
                TokenScope::AnyServer => unnamed.insert(server.to_owned()),
                TokenScope::ThisServer => unnamed.remove(server),
            };
            settings::set(db, UNNAMED, &unnamed)
        })
    }
}
