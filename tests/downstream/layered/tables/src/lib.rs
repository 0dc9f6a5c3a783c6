//! A table whose policy, user type and resource are each from another crate.

gate_core::policy! {
    use roles accounts::Role { Admin, Member };
    pub abilities Doc { View, Delete }

    #[gate(warrants = can)]
    pub resource Documents(rules::Team<'_>) for accounts::Member<'_> -> entity::document::Model {
        owner: target.author;
        scope: target.org;

        * { _: own }
        * { View: * } if target.shared && facts.sharing;
        * with Moderate { Delete: * }
    }
}

#[test]
fn the_table_answers() {
    use accounts::{Member, Role};
    use gate_core::prelude_v2::*;

    let org = rules::Org { sharing: true };
    let (documents, name) = (Documents(rules::Team(&org)), String::from("ann"));
    let document = entity::document::Model {
        author: Some(name.clone()),
        org: 1,
        shared: true,
    };
    let of = |id, role, org| documents.abilities(&Member { id, role, org }, &document);
    assert_eq!(of(&name, Role::Member, 1), [Doc::View, Doc::Delete].into());
    assert_eq!(of("bob", Role::Member, 1), [Doc::View].into());
    assert_eq!(of("bob", Role::Admin, 1), [Doc::View, Doc::Delete].into());
    assert_eq!(of(&name, Role::Admin, 2), SetOf::new());

    let author = Member {
        id: &name,
        role: Role::Member,
        org: 1,
    };
    assert!(can::Delete::authorize(documents, &author, &document).is_ok());
}
