//! `picture://localhost/<ticket>`: the only way a picture reaches the page.
//!
//! `?edge=N` asks for a small still copy and `?within=N` for a feed's copy. `glimpse-<token>` is a first look at what
//! is being prepared.

use matinee_core::{App, Code, Failure, Result};
use tauri::{
    AppHandle, Manager, UriSchemeContext, UriSchemeResponder, Wry,
    http::{
        HeaderValue, Request, Response, StatusCode, Uri,
        header::{CACHE_CONTROL, CONTENT_TYPE},
    },
};

use crate::handover::Handover;

pub const SCHEME: &str = "picture";

pub fn serve(context: UriSchemeContext<'_, Wry>, request: Request<Vec<u8>>, responder: UriSchemeResponder) {
    let host = context.app_handle().clone();
    tauri::async_runtime::spawn(async move {
        let (status, (body, mime)) = match redeem(&host, request.uri()).await {
            Ok(file) => (StatusCode::OK, file),
            Err(failure) => (StatusCode::NOT_FOUND, (failure.message.into_bytes(), "text/plain; charset=utf-8")),
        };
        let mut response = Response::new(body);
        *response.status_mut() = status;
        let headers = response.headers_mut();
        headers.insert(CONTENT_TYPE, HeaderValue::from_static(mime));
        if request.uri().query().is_some_and(|query| query.contains("within=")) {
            // They are on disk already, and the webview would keep every picture that was scrolled past.
            headers.insert(CACHE_CONTROL, HeaderValue::from_static("no-store"));
        }
        responder.respond(response);
        #[cfg(all(target_os = "linux", target_env = "gnu"))]
        crate::heap::trim_now_and_then();
    });
}

async fn redeem(host: &AppHandle, uri: &Uri) -> Result<(Vec<u8>, &'static str)> {
    let name = uri.path().trim_start_matches('/');
    let profile = host.state::<App>().profile().await?;
    let number = |key: &str| uri.query()?.split('&').find_map(|pair| pair.strip_prefix(key)?.parse().ok());
    match (name.split_once('-'), number("within=")) {
        (Some(("glimpse", token)), _) => {
            let none = || Failure::new(Code::NotFound, "there is no first look");
            let file = token.parse().ok().and_then(|token| host.state::<Handover>().file(token)).ok_or_else(none)?;
            Ok((profile.drafts().glimpse(file).await.ok_or_else(none)?, "image/jpeg"))
        }
        (_, Some(edge)) => profile.feed().picture_within(name, edge).await,
        (_, None) => profile.feed().picture(name, number("edge=")).await,
    }
}
