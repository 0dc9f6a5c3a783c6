//! The impls for stored names lean on nothing in the user's module.

#[no_implicit_prelude]
#[forbid(unused, unused_qualifications, deprecated, clippy::pedantic)]
pub mod hostile {
    pub struct Result;
    pub struct String;
    pub struct Option;
    pub struct Ok;
    pub struct Err;

    ::gate_core::policy! {
        #[gate(serde, sqlx, diesel, sea_orm)]
        pub roles Value { Error, Expression, Row }
        #[gate(sqlx = "nullable", sea_orm = "nullable")]
        pub abilities Nullable { View }
    }
}

#[test]
fn a_module_may_have_no_prelude_and_its_own_result() {
    use hostile::{Err, Ok, Option, Result, String};

    let _shadows = (Result, String, Option, Ok, Err);
    let value = sea_orm::Value::from(hostile::Value::Row);
    assert_eq!(value, sea_orm::Value::from("row"));
}
