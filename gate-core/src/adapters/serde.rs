use core::fmt;
use core::marker::PhantomData;

use serde::de::{self, Deserialize, Deserializer, SeqAccess, Visitor};
use serde::ser::{Serialize, SerializeStruct, Serializer};

use crate::decision::Decision;
use crate::decision::denied::Denied;
use crate::names::Roles;
use crate::names::role_set::RoleSet;

/// A list of stored names, highest rank first.
impl<R: Roles> Serialize for RoleSet<R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter().map(R::stored_name))
    }
}

/// A list of stored names. An unknown one is an error.
impl<'de, R: Roles> Deserialize<'de> for RoleSet<R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Names(PhantomData))
    }
}

struct Names<R>(PhantomData<R>);

impl<'de, R: Roles> Visitor<'de> for Names<R> {
    type Value = RoleSet<R>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of roles")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut names: A) -> Result<RoleSet<R>, A::Error> {
        core::iter::from_fn(|| names.next_element_seed(Name(PhantomData)).transpose()).collect()
    }
}

struct Name<R>(PhantomData<R>);

impl<'de, R: Roles> de::DeserializeSeed<'de> for Name<R> {
    type Value = R;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<R, D::Error> {
        deserializer.deserialize_str(self)
    }
}

impl<R: Roles> Visitor<'_> for Name<R> {
    type Value = R;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the name of a role")
    }

    fn visit_str<E: de::Error>(self, name: &str) -> Result<R, E> {
        R::from_stored(name).map_err(E::custom)
    }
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
