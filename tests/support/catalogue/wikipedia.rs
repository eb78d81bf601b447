use std::collections::HashMap;

use axum::{
    http::StatusCode,
    response::{IntoResponse, Response},
};

use super::Log;

impl Log {
    pub(super) fn wikipedia(&mut self, _path: &[&str], _asked: &HashMap<String, String>) -> Response {
        StatusCode::NOT_FOUND.into_response()
    }
}
