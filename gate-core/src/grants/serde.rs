//! A table as nested maps. Each name is checked as it is read, so the format's own error carries its line.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use serde::de::{self, Deserialize, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde::ser::{Serialize, Serializer};

use super::keys::Keys;
use super::load::Loader;
use super::{Grants, GrantsError};
use crate::calls::policy::Policy;
use crate::engine::question::ActionId;
use crate::names::role_set::RoleSet;
use crate::names::{Named, Roles};

/// A map of role → ability → roles, with `true` for a permission. Every role is listed; withdrawn grants are not.
impl<P: Policy> Serialize for Grants<P> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let row = |actor: P::Role| -> Map<Cell<P::Role>> {
            let cell = |action: ActionId, roles: RoleSet<P::Role>| {
                Cell((!Self::is_permission(action)).then_some(roles))
            };
            Map(self
                .granted(actor)
                .map(|(action, roles)| (Self::action_name(action), cell(action, roles)))
                .collect())
        };
        let rows = P::Role::ALL
            .iter()
            .map(|&actor| (actor.stored_name(), row(actor)));
        Map(rows.collect()).serialize(serializer)
    }
}

struct Map<V>(Vec<(&'static str, V)>);

impl<V: Serialize> Serialize for Map<V> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(key, value)| (key, value)))
    }
}

/// The targets of an ability, or `None` for a permission.
struct Cell<R>(Option<RoleSet<R>>);

impl<R: Roles> Serialize for Cell<R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            Some(roles) => roles.serialize(serializer),
            None => serializer.serialize_bool(true),
        }
    }
}

/// Refuses an empty table, an unknown name, a repeated key and a grant that the policy does not compile. One role may
/// stand for a list.
impl<'de, P: Policy> Deserialize<'de> for Grants<P> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Table(Loader::new()))
    }
}

/// A string, checked by the function while the format still knows where it is.
struct Name<F>(F);

impl<'de, T, F: FnOnce(&str) -> Result<T, GrantsError>> DeserializeSeed<'de> for Name<F> {
    type Value = T;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<T, D::Error> {
        deserializer.deserialize_str(self)
    }
}

impl<T, F: FnOnce(&str) -> Result<T, GrantsError>> Visitor<'_> for Name<F> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a name in quotes")
    }

    fn visit_str<E: de::Error>(self, name: &str) -> Result<T, E> {
        (self.0)(name).map_err(E::custom)
    }
}

struct Table<P: Policy>(Loader<P>);

impl<'de, P: Policy> Visitor<'de> for Table<P> {
    type Value = Grants<P>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a table of roles")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Grants<P>, A::Error> {
        let mut keys = Keys::<P>::new();
        while let Some(actor) = map.next_key_seed(Name(|name: &str| keys.actor(name)))? {
            map.next_value_seed(Row {
                loader: &mut self.0,
                keys: &mut keys,
                actor,
            })?;
        }
        keys.finish().map_err(de::Error::custom)?;
        Ok(self.0.table)
    }
}

struct Row<'a, P: Policy> {
    loader: &'a mut Loader<P>,
    keys: &'a mut Keys<P>,
    actor: P::Role,
}

impl<'de, P: Policy> DeserializeSeed<'de> for Row<'_, P> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_map(self)
    }
}

impl<'de, P: Policy> Visitor<'de> for Row<'_, P> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a table of abilities for {}", self.actor.stored_name())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        let Self {
            loader,
            keys,
            actor,
        } = self;
        while let Some(action) = map.next_key_seed(Name(|name: &str| keys.action(actor, name)))? {
            map.next_value_seed(Value {
                loader,
                actor,
                action,
            })?;
        }
        Ok(())
    }
}

/// What stands at `actor.action`.
pub(super) struct Value<'a, P: Policy> {
    pub(super) loader: &'a mut Loader<P>,
    pub(super) actor: P::Role,
    pub(super) action: ActionId,
}

impl<'de, P: Policy> DeserializeSeed<'de> for Value<'_, P> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        match (
            Grants::<P>::is_permission(self.action),
            deserializer.is_human_readable(),
        ) {
            (true, _) => deserializer.deserialize_bool(self),
            (false, true) => deserializer.deserialize_any(self),
            (false, false) => deserializer.deserialize_seq(self),
        }
    }
}

impl<'de, P: Policy> Visitor<'de> for Value<'_, P> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let what = if Grants::<P>::is_permission(self.action) {
            "true or false"
        } else {
            "a list of roles"
        };
        write!(
            f,
            "{what} for {}.{}",
            self.actor.stored_name(),
            Grants::<P>::action_name(self.action)
        )
    }

    fn visit_bool<E: de::Error>(self, granted: bool) -> Result<(), E> {
        match (Grants::<P>::is_permission(self.action), granted) {
            (false, _) => Err(E::invalid_type(de::Unexpected::Bool(granted), &self)),
            (true, true) => self
                .loader
                .add(self.actor, self.action, None)
                .map_err(E::custom),
            (true, false) => Ok(()),
        }
    }

    fn visit_str<E: de::Error>(self, target: &str) -> Result<(), E> {
        if Grants::<P>::is_permission(self.action) {
            let start: String = target.chars().take(64).collect();
            return Err(E::invalid_type(de::Unexpected::Str(&start), &self));
        }
        self.loader
            .add(self.actor, self.action, Some(target))
            .map_err(E::custom)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut targets: A) -> Result<(), A::Error> {
        if Grants::<P>::is_permission(self.action) {
            return Err(de::Error::invalid_type(de::Unexpected::Seq, &self));
        }
        let Self {
            loader,
            actor,
            action,
        } = self;
        while targets
            .next_element_seed(Name(|target: &str| loader.add(actor, action, Some(target))))?
            .is_some()
        {}
        Ok(())
    }
}
