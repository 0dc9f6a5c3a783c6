use rocket::Request;
use rocket::http::Status;
use rocket::response::{self, Responder};

use crate::decision::denied::Denied;

/// A 403 whose plain-text body is [`Denied::public_message`]; no catcher runs. Rocket's responses have no extensions,
/// so the `Denied` itself is in the request's cache, for a fairing that logs it:
/// `request.local_cache(|| None::<Denied>)`. The cache keeps its first value, so read it in `on_response` only.
///
/// ```
/// # use gate_core::{Denied, prelude::*};
/// # policy! {
/// #     pub roles Role { Admin, Member }
/// #     pub abilities Ability { Ban }
/// #     #[gate(strict)]
/// #     pub policy Staff { Admin { Ban: below } }
/// # }
/// # #[derive(PrimaryRole)] struct User { id: u64, role: Role }
/// # #[rocket::async_trait]
/// # impl<'r> rocket::request::FromRequest<'r> for User {
/// #     type Error = ();
/// #     async fn from_request(_: &'r rocket::Request<'_>) -> rocket::request::Outcome<Self, ()> {
/// #         rocket::request::Outcome::Forward(rocket::http::Status::Unauthorized)
/// #     }
/// # }
/// #[rocket::post("/ban")]
/// fn ban(actor: User) -> Result<&'static str, Denied> {
///     let target = User { id: 2, role: Role::Member }; // from your database
///     Staff.authorize(&actor, Ability::Ban, &target)?;
///     Ok("banned")
/// }
///
/// let app = rocket::build().mount("/", rocket::routes![ban]);
/// ```
impl<'r> Responder<'r, 'static> for Denied {
    fn respond_to(self, request: &'r Request<'_>) -> response::Result<'static> {
        request.local_cache(|| Some(self));
        (Status::Forbidden, self.public_message()).respond_to(request)
    }
}
