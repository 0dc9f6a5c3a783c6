use actix_web::http::StatusCode;
use actix_web::http::header::ContentType;
use actix_web::{HttpResponse, ResponseError};

use crate::decision::denied::Denied;

/// A 403 whose plain-text body is [`Denied::public_message`]. The `Denied` itself rides in the response's
/// extensions, for middleware that logs it.
///
/// ```
/// # use gate_core::{Denied, prelude::*};
/// # policy! {
/// #     pub roles Role { Admin, Member }
/// #     pub abilities Ability { Ban }
/// #     #[gate(strict)]
/// #     pub policy Staff { Admin { Ban: below } }
/// # }
/// # #[derive(Clone, PrimaryRole)] struct User { id: u64, role: Role }
/// use actix_web::{App, web};
///
/// async fn ban(actor: web::ReqData<User>) -> Result<&'static str, Denied> {
///     let target = User { id: 2, role: Role::Member }; // from your database
///     Staff.authorize(&*actor, Ability::Ban, &target)?;
///     Ok("banned")
/// }
///
/// let app = App::new().route("/ban", web::post().to(ban));
/// ```
impl ResponseError for Denied {
    fn status_code(&self) -> StatusCode {
        StatusCode::FORBIDDEN
    }

    // The default body would be `Display`, which names a source file.
    fn error_response(&self) -> HttpResponse {
        let mut response = HttpResponse::build(self.status_code())
            .insert_header(ContentType::plaintext())
            .body(self.public_message());
        response.extensions_mut().insert(*self);
        response
    }
}
