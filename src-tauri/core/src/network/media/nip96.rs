//! NIP-96, the older protocol: a form posted to an address that the server names, under a NIP-98 token.

use std::time::Duration;

use nostr::Timestamp;
use reqwest::{
    Method, RequestBuilder, Response,
    header::AUTHORIZATION,
    multipart::{Form, Part},
};
use serde_json::Value;
use tokio::time::{Instant, sleep};
use url::Url;

use super::{
    Blob, BlobLocation, MAX_ANSWER_BYTES, MediaServer, Progress, Result, Stored, TokenScope, UploadError, extension,
    is_web, with_extension,
};
use crate::{
    network::{
        download::Wanted,
        http::{self, network},
        policy::NamedBy,
        quoted,
    },
    protocol::http_token,
};

const BETWEEN_POLLS: Duration = Duration::from_secs(1);
/// For how long a server may work on a file.
const PICTURE_MINUTES: u64 = 2;
const VIDEO_MINUTES: u64 = 30;

pub(super) struct Service {
    api: Url,
    /// Of its largest plan, since it does not say which the user has.
    max_bytes: Option<u64>,
}

impl Service {
    fn read(document: &Value, server: &Url) -> Option<Self> {
        let plans = document["plans"].as_object().into_iter().flat_map(|plans| plans.values());
        let limits: Option<Vec<u64>> =
            plans.map(|plan| plan["max_byte_size"].as_u64().filter(|max| *max > 0)).collect();
        Some(Self { api: address(&document["api_url"], server)?, max_bytes: limits.into_iter().flatten().max() })
    }
}

impl MediaServer<'_> {
    pub(super) async fn nip96(&self) -> Option<Service> {
        let own = Url::parse(self.url).ok()?;
        let document = self.discovery(&own).await?;
        match Service::read(&document, &own) {
            Some(service) => Some(service),
            None => {
                let delegate = address(&document["delegated_to_url"], &own)?;
                Service::read(&self.discovery(&delegate).await?, &delegate)
            }
        }
    }

    pub(super) async fn upload_nip96(&self, service: Service, blob: &Blob, progress: Progress<'_>) -> Result<Stored> {
        let Service { api, max_bytes } = service;
        if let Some(limit) = max_bytes.filter(|limit| blob.facts.size > *limit) {
            return Err(UploadError::past_limit(limit, blob.sort()));
        }
        let (facts, request) = (&blob.facts, self.authorised(Method::POST, api.clone()).await?);
        let with_body = |body| {
            // A form needs a file name. The hash gives away nothing.
            let file =
                Part::stream_with_length(body, facts.size).file_name(format!("{}.{}", facts.sha256, extension(facts)));
            let form = Form::new().text("size", facts.size.to_string()).text("content_type", facts.mime.clone());
            let form = form.text("no_transform", "true").part("file", file.mime_str(&facts.mime).map_err(network)?);
            Ok(request.multipart(form))
        };
        let answer = read(self.send(blob, progress, with_body).await?).await?;
        let processed = match address(&answer["processing_url"], &api) {
            Some(status) => self.until_processed(status, blob.sort()).await?,
            None => Value::Null,
        };
        let url = file_url(&processed).or_else(|| file_url(&answer)).ok_or_else(UploadError::not_a_media_server)?;
        let rewritten = self.rewrite_at(&url, blob).await?;
        let url = with_extension(url, rewritten.as_ref().map_or(facts, |rewrite| &rewrite.facts));
        Ok(Stored {
            location: BlobLocation { url, hash: facts.sha256.clone(), nip96_api: Some(api) },
            rewritten,
            scope: TokenScope::ThisServer,
        })
    }

    pub(super) async fn nip96_delete(&self, api: &Url, hash: &str) -> Result<RequestBuilder> {
        let mut url = api.clone();
        url.set_path(&format!("{}/{hash}", api.path().trim_end_matches('/')));
        self.authorised(Method::DELETE, url).await
    }

    /// Until then, the file's address serves bytes that are about to change.
    async fn until_processed(&self, status: Url, sort: Wanted) -> Result<Value> {
        let start = Instant::now();
        let minutes = if sort == Wanted::Video { VIDEO_MINUTES } else { PICTURE_MINUTES };
        while start.elapsed() < Duration::from_mins(minutes) {
            let response = http::send(self.authorised(Method::GET, status.clone()).await?, self.patience).await?;
            let answer = read(UploadError::unless_success(response, sort).await?).await?;
            if answer["status"] == "success" || (answer["status"] != "processing" && file_url(&answer).is_some()) {
                return Ok(answer);
            }
            sleep(BETWEEN_POLLS).await;
        }
        Err(network(format!("it was still working on the {} after {minutes} minutes", sort.noun())).into())
    }

    async fn discovery(&self, server: &Url) -> Option<Value> {
        let url = server.join("/.well-known/nostr/nip96.json").ok()?;
        let response = self.http.follow(Method::GET, url.as_str(), &[self.url.to_owned()]).await.ok()?;
        read(response).await.ok()
    }

    async fn authorised(&self, method: Method, url: Url) -> Result<RequestBuilder> {
        let message = http_token::message(method.as_str(), url.as_str());
        let token = http_token::header(&self.signer.sign(&message, Timestamp::now().as_secs()).await?);
        let named_by = NamedBy::of(&url, &[self.url.to_owned()]);
        Ok(self.http.request(method, url, named_by)?.header(AUTHORIZATION, token))
    }
}

/// A failure may come with any status.
async fn read(response: Response) -> Result<Value> {
    let body = http::read_body(response, MAX_ANSWER_BYTES).await?;
    let answer: Value = serde_json::from_slice(&body).map_err(|_| UploadError::not_a_media_server())?;
    if answer["status"] == "error" {
        let message = quoted(answer["message"].as_str().unwrap_or("no reason given"));
        return Err(network(format!("it could not use the file (“{message}”)")).into());
    }
    Ok(answer)
}

fn address(value: &Value, base: &Url) -> Option<Url> {
    base.join(value.as_str().filter(|text| !text.is_empty())?).ok().filter(is_web)
}

fn file_url(answer: &Value) -> Option<Url> {
    let tag = answer["nip94_event"]["tags"].as_array()?.iter().find(|tag| tag[0] == "url")?;
    Url::parse(tag[1].as_str()?).ok().filter(is_web)
}
