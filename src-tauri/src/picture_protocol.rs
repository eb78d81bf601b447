//! `picture://localhost/<ticket>`: the only way a picture reaches the page.
//! `?edge=N` asks for a small copy, and `glimpse-<token>` for a first look at what is being prepared.

use matinee_core::App;
use tauri::{
    AppHandle, Manager, UriSchemeContext, UriSchemeResponder, Wry,
    http::{HeaderValue, Request, Response, StatusCode, Uri, header::CONTENT_TYPE},
};

use crate::handover::Handover;

pub const SCHEME: &str = "picture";

pub fn serve(context: UriSchemeContext<'_, Wry>, request: Request<Vec<u8>>, responder: UriSchemeResponder) {
    let host = context.app_handle().clone();
    tauri::async_runtime::spawn(async move {
        let mut response = Response::new(Vec::new());
        match picture(&host, request.uri()).await {
            Some((bytes, mime)) => {
                *response.body_mut() = bytes;
                response.headers_mut().insert(CONTENT_TYPE, HeaderValue::from_static(mime));
            }
            None => *response.status_mut() = StatusCode::NOT_FOUND,
        }
        responder.respond(response);
    });
}

async fn picture(host: &AppHandle, uri: &Uri) -> Option<(Vec<u8>, &'static str)> {
    let name = uri.path().trim_start_matches('/');
    let profile = host.state::<App>().profile().await.ok()?;
    if let Some(token) = name.strip_prefix("glimpse-") {
        let file = host.state::<Handover>().file(token.parse().ok()?)?;
        return Some((profile.drafts().glimpse(file).await?, "image/jpeg"));
    }
    let edge = uri.query().unwrap_or_default().split('&').find_map(|pair| pair.strip_prefix("edge=")?.parse().ok());
    profile.feed().picture(name, edge).await.ok()
}
