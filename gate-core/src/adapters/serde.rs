use core::fmt;
use core::marker::PhantomData;

use serde::de::{self, Deserialize, Deserializer, SeqAccess, Visitor};
use serde::ser::{Serialize, SerializeStruct, Serializer};

use crate::decision::Decision;
use crate::decision::denied::Denied;
use crate::names::role_set::RoleSet;
use crate::names::set_of::SetOf;
use crate::names::{Named, Roles};

/// A list of stored names, in declared order.
impl<T: Named> Serialize for SetOf<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.stored_names())
    }
}

/// A list of stored names. An unknown one is an error.
impl<'de, T: Named> Deserialize<'de> for SetOf<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Names(PhantomData))
    }
}

/// A list of stored names, highest rank first.
impl<R: Roles> Serialize for RoleSet<R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        SetOf::from(*self).serialize(serializer)
    }
}

/// A list of stored names. An unknown one is an error.
impl<'de, R: Roles> Deserialize<'de> for RoleSet<R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        SetOf::deserialize(deserializer).map(Self::from)
    }
}

struct Names<T>(PhantomData<T>);

impl<'de, T: Named> Visitor<'de> for Names<T> {
    type Value = SetOf<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match T::__NOUN {
            "ability" => f.write_str("a list of abilities"),
            noun => write!(f, "a list of {noun}s"),
        }
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut names: A) -> Result<SetOf<T>, A::Error> {
        core::iter::from_fn(|| names.next_element_seed(Name(PhantomData)).transpose()).collect()
    }
}

struct Name<R>(PhantomData<R>);

impl<'de, R: Named> de::DeserializeSeed<'de> for Name<R> {
    type Value = R;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<R, D::Error> {
        deserializer.deserialize_str(self)
    }
}

impl<R: Named> Visitor<'_> for Name<R> {
    type Value = R;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let article = if R::__NOUN == "ability" { "an" } else { "a" };
        write!(f, "the name of {article} {}", R::__NOUN)
    }

    fn visit_str<E: de::Error>(self, name: &str) -> Result<R, E> {
        R::from_stored(name).map_err(E::custom)
    }
}

/// Writes the stored name. Unlike a call of `Named`'s own method, this adds no error for an enum that is not `Copy`.
pub fn serialize_name<N: Named, S: Serializer>(
    value: &N,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(value.stored_name())
}

/// Reads a stored name or an alias.
pub fn deserialize_name<'de, N: Named, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<N, D::Error> {
    deserializer.deserialize_str(Name(PhantomData))
}

/// `#[gate(serde)]`: an enum as a string, by its stored names.
#[doc(hidden)]
#[macro_export]
macro_rules! __gate_serde {
    ($name:ident [] $($absent:tt)*) => {
        const _: () = {
            use $crate::__private::serde as __serde;

            #[automatically_derived]
            impl __serde::Serialize for $name {
                fn serialize<__S: __serde::Serializer>(
                    &self,
                    __serializer: __S,
                ) -> ::core::result::Result<__S::Ok, __S::Error> {
                    $crate::__private::serialize_name(self, __serializer)
                }
            }

            #[automatically_derived]
            impl<'__de> __serde::Deserialize<'__de> for $name {
                fn deserialize<__D: __serde::Deserializer<'__de>>(
                    __deserializer: __D,
                ) -> ::core::result::Result<Self, __D::Error> {
                    $crate::__private::deserialize_name(__deserializer)
                }
            }
        };
    };
}

/// `{ "allowed": false, "reason": "forbidden", "message": "the last owner stays" }`: for a front end, so without the
/// rule's file and line.
impl Serialize for Decision {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Decision", 3)?;
        fields.serialize_field("allowed", &self.is_allowed())?;
        fields.serialize_field("reason", self.reason().name())?;
        fields.serialize_field("message", &self.message())?;
        fields.end()
    }
}

/// The same as its [`Decision`].
impl Serialize for Denied {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}
