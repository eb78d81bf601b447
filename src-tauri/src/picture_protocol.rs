//! `picture://localhost/<ticket>`: the only way a picture reaches the page.

use matinee_core::{App, Result};
use tauri::{
    AppHandle, Manager, UriSchemeContext, UriSchemeResponder, Wry,
    http::{HeaderValue, Request, Response, StatusCode, header::CONTENT_TYPE},
};

pub const SCHEME: &str = "picture";

pub fn serve(context: UriSchemeContext<'_, Wry>, request: Request<Vec<u8>>, responder: UriSchemeResponder) {
    let host = context.app_handle().clone();
    tauri::async_runtime::spawn(async move {
        let mut response = Response::new(Vec::new());
        match picture(&host, request.uri().path().trim_start_matches('/')).await {
            Ok((bytes, mime)) => {
                *response.body_mut() = bytes;
                response.headers_mut().insert(CONTENT_TYPE, HeaderValue::from_static(mime));
            }
            Err(_) => *response.status_mut() = StatusCode::NOT_FOUND,
        }
        responder.respond(response);
    });
}

async fn picture(host: &AppHandle, ticket: &str) -> Result<(Vec<u8>, &'static str)> {
    host.state::<App>().profile().await?.feed().picture(ticket).await
}
