//! Gets a post's file: from its address, its fallbacks, or Blossom servers by its hash.

use std::{
    collections::HashMap,
    sync::{Arc, Mutex, Weak},
};

use matinee_picture::{Removed, sha256};
use tokio::sync::{OwnedSemaphorePermit, Semaphore};

use super::{Pictures, source::refused, tickets::Origin};
use crate::{
    Code, Failure, Result,
    network::download::Wanted,
    protocol::{
        Message, hash_in_url,
        imeta::Media,
        inline_metadata::{self, without_fragment},
        kind, server_address,
    },
    sync::lock,
};

/// A silent host then holds up only its own pictures.
const AT_ONCE_A_HOST: usize = 4;
const MOST_FALLBACKS: usize = 5;

/// Queues, each of which lasts while someone is in it.
#[derive(Default)]
pub struct Queues(Mutex<HashMap<String, Weak<Semaphore>>>);

impl Queues {
    pub async fn take(&self, queue: &str, at_once: usize) -> Option<OwnedSemaphorePermit> {
        let semaphore = {
            let mut queues = lock(&self.0);
            queues.retain(|_, waiting| waiting.strong_count() > 0);
            let semaphore =
                queues.get(queue).and_then(Weak::upgrade).unwrap_or_else(|| Arc::new(Semaphore::new(at_once)));
            queues.insert(queue.to_owned(), Arc::downgrade(&semaphore));
            semaphore
        };
        semaphore.acquire_owned().await.ok()
    }
}

impl Pictures {
    pub(super) async fn download(&self, origin: &Origin) -> Result<Vec<u8>> {
        let fetch = async |url: String, own_servers: Vec<String>| {
            self.session.http.download_picture(&url, &own_servers).await.map(|bytes| (sha256(&bytes), bytes))
        };
        self.first_right_copy(origin, Wanted::Picture, fetch).await
    }

    /// `fetch` is given an address and the user's servers, and gives the file after its hash. If no copy is right, the
    /// failure is a mismatch where there was one, and otherwise the first address's.
    pub(super) async fn first_right_copy<T, Fetching: Future<Output = Result<(String, T)>>>(
        &self,
        origin: &Origin,
        wanted: Wanted,
        fetch: impl Fn(String, Vec<String>) -> Fetching,
    ) -> Result<T> {
        let own_servers = self.session.media_servers()?.in_use;
        let posted =
            std::iter::once(&*origin.url).chain(origin.fallbacks.iter().take(MOST_FALLBACKS).map(String::as_str));
        let mut tries: Vec<(String, Option<&str>)> =
            posted.map(|url| (url.to_owned(), origin.sha256.as_deref())).collect();
        if let Some(hash) = origin.sha256.as_deref().or_else(|| hash_in_url(without_fragment(&origin.url))) {
            // The user's own list also finds a practice server that has moved to another port.
            let servers = match origin.author.filter(|author| *author != self.session.author) {
                Some(author) => self.servers_of(&author)?,
                None => own_servers.clone(),
            };
            let copies =
                servers.iter().map(|server| format!("{server}/{hash}")).filter(|url| !origin.url.starts_with(url));
            tries.extend(copies.map(|url| (url, Some(hash))));
        }
        let mut failures = Vec::new();
        for (url, hash) in tries {
            let host = server_address::short_name(&url).split('/').next().unwrap_or_default();
            // Videos have a queue of their own, or a few long ones would hold up the host's pictures.
            let _turn = self.queues.take(&format!("{} {host}", wanted.noun()), AT_ONCE_A_HOST).await;
            match fetch(without_fragment(&url).to_owned(), own_servers.clone()).await {
                Ok((found, file)) if hash.is_none_or(|hash| hash.eq_ignore_ascii_case(&found)) => return Ok(file),
                Ok(_) => failures.insert(
                    0,
                    Failure::new(Code::PictureDamaged, format!("it is not the {} that was posted", wanted.noun())),
                ),
                Err(failure) => failures.push(failure),
            }
        }
        Err(failures.swap_remove(0))
    }

    fn servers_of(&self, author: &nostr::PublicKey) -> Result<Vec<String>> {
        let Some(list) = self.session.events.latest(kind::MEDIA_SERVERS, author)? else { return Ok(Vec::new()) };
        let list = Message::from(&list);
        Ok(list
            .values("server")
            .filter_map(|url| server_address::media_server(url).ok())
            .take(MOST_FALLBACKS)
            .collect())
    }

    /// A picture on the web, and what its file gives away. It is cached, since it will be shown.
    pub async fn measure_link(&self, link: &str, name: &str) -> Result<(Media, Vec<Removed>)> {
        let servers = self.session.media_servers()?.in_use;
        let _turn = self.link_downloads.acquire().await;
        let bytes = self.session.http.download_picture(without_fragment(link), &servers).await;
        let bytes = bytes.map_err(|why| Failure::new(why.code, format!("“{name}” was not added: {why}.")))?;
        let (measured, bytes) = self.preparing.run(move || (matinee_picture::measure(&bytes), bytes)).await?;
        let (facts, hidden) = measured.map_err(|refusal| refused(name, &refusal))?;
        let Media { warning, fallbacks, original_sha256, .. } = inline_metadata::read(link);
        let media = Media { warning, fallbacks, original_sha256, ..Media::described(link, &facts) };
        self.cache_picture(&media, bytes).await;
        Ok((media, hidden))
    }
}
