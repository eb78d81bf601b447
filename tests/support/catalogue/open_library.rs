use std::collections::HashMap;

use axum::{
    http::StatusCode,
    response::{IntoResponse, Response},
};

use super::Log;

#[derive(Default)]
pub(super) struct Books {}

impl Log {
    pub(super) fn open_library(&mut self, _path: &[&str], _asked: &HashMap<String, String>) -> Response {
        StatusCode::NOT_FOUND.into_response()
    }

    pub(super) fn covers(&mut self, _path: &[&str], _asked: &HashMap<String, String>) -> Response {
        StatusCode::NOT_FOUND.into_response()
    }
}
