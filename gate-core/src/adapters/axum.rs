use axum_core::response::{IntoResponse, Response};
use http::StatusCode;

use crate::decision::denied::Denied;

/// A 403 whose plain-text body is [`Denied::public_message`]. The `Denied` itself rides in the response's
/// extensions, for middleware that logs it.
impl IntoResponse for Denied {
    fn into_response(self) -> Response {
        let mut response = (StatusCode::FORBIDDEN, self.public_message()).into_response();
        response.extensions_mut().insert(self);
        response
    }
}
