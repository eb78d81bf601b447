//! Downloads a poster, if the user allows catalogues, and no faster than its host allows.

use std::time::Duration;

use reqwest::{
    Method, Response, StatusCode,
    header::{LOCATION, RETRY_AFTER, USER_AGENT},
};
use tokio::time::sleep;
use url::Url;

use super::Pictures;
use crate::{
    Code, Failure, Result,
    network::{
        http::{SILENCE, network, read_body, send},
        media::seconds_until,
        policy::NamedBy,
        wikimedia::{is_wikimedia, user_agent},
    },
    session::Mode,
    store::now,
};

const AT_ONCE_A_HOST: usize = 2;
const BETWEEN_REQUESTS: Duration = Duration::from_millis(100);
/// Redirects and refusals together.
const MOST_REQUESTS: usize = 6;
/// For a host that is busy and does not say for how long.
const USUAL_WAIT_SECONDS: u32 = 5;
/// A longer wait is reported, and not sat through.
const LONGEST_WAIT_SECONDS: u32 = 65;
const DAY_SECONDS: u32 = 24 * 3600;
const MAX_POSTER_BYTES: usize = 5_000_000;

impl Pictures {
    pub(super) async fn download_poster(&self, address: &str) -> Result<Vec<u8>> {
        let mut url = Url::parse(address).map_err(|_| network("its address is not valid"))?;
        for _ in 0..MOST_REQUESTS {
            let host = url.origin().ascii_serialization();
            let _turn = self.queues.take(&format!("posters from {host}"), AT_ONCE_A_HOST).await;
            self.wait_for_host(&host).await?;
            let response = self.request_poster(&url).await?;
            let header = |name| response.headers().get(name).and_then(|value| value.to_str().ok());
            let (location, asked_wait) = (header(LOCATION), header(RETRY_AFTER).and_then(seconds_until));
            match (response.status(), location.and_then(|to| url.join(to).ok())) {
                (status, Some(next)) if status.is_redirection() => url = next,
                (status, _) if status.is_success() => {
                    let bytes = Some(read_body(response, MAX_POSTER_BYTES).await?);
                    let picture = bytes.filter(|bytes| matinee_picture::is_picture(bytes));
                    return picture.ok_or_else(|| Failure::new(Code::PictureUnsupported, "it is not a picture"));
                }
                (status, _) if status == StatusCode::TOO_MANY_REQUESTS || asked_wait.is_some() => {
                    let until = now() + asked_wait.unwrap_or(USUAL_WAIT_SECONDS) + 1;
                    self.session.lookups.put([(busy_key(&host), until.max(now() + self.seconds_busy(&host)))])?;
                }
                (status, _) => return Err(network(format!("the server answered {status}"))),
            }
        }
        Err(network("its server redirects or refuses too often"))
    }

    async fn wait_for_host(&self, host: &str) -> Result<()> {
        let turn = self.queues.take(&format!("next poster from {host}"), 1).await;
        loop {
            match self.seconds_busy(host) {
                0 => break,
                seconds @ ..=LONGEST_WAIT_SECONDS => sleep(Duration::from_secs(seconds.into())).await,
                seconds => return Err(network(format!("its server asks for a wait of {seconds} seconds"))),
            }
        }
        tokio::spawn(async move {
            sleep(BETWEEN_REQUESTS).await;
            drop(turn);
        });
        Ok(())
    }

    /// It is in the cache, so that it holds across restarts. No wait is over a day, unless the clock was set back.
    fn seconds_busy(&self, host: &str) -> u32 {
        let left = self.session.lookups.get::<u32>(&busy_key(host)).map(|until| until.saturating_sub(now()));
        left.filter(|seconds| *seconds <= DAY_SECONDS + 1).unwrap_or(0)
    }

    async fn request_poster(&self, url: &Url) -> Result<Response> {
        let chosen = self.session.catalogues()?;
        // At every request, since the user may turn catalogues off while one waits.
        if !chosen.are_on.unwrap_or(self.session.mode() != Mode::Practice) {
            return Err(Failure::new(Code::NotAllowed, "not contacted: catalogues are turned off in Settings"));
        }
        // The contact is for Wikimedia alone, which turns away more downloads without one.
        let is_wikipedias = is_wikimedia(url) || url.as_str().starts_with(&format!("{}/", chosen.wikipedia_url));
        let agent = user_agent(chosen.contact_sent().filter(|_| is_wikipedias));
        let named_by = NamedBy::of(url, &chosen.picture_servers());
        let request = self.session.catalogue_http.request(Method::GET, url.clone(), named_by)?;
        send(request.header(USER_AGENT, agent), SILENCE).await
    }
}

fn busy_key(host: &str) -> String {
    format!("posters wait {host}")
}
