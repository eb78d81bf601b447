use std::collections::HashMap;

use axum::{
    http::StatusCode,
    response::{IntoResponse, Response},
};

use super::Log;

#[derive(Default)]
pub(super) struct Shows {}

impl Log {
    pub(super) fn tvmaze(&mut self, _path: &[&str], _asked: &HashMap<String, String>) -> Response {
        StatusCode::NOT_FOUND.into_response()
    }
}
