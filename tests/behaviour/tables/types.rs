//! The types that a table is written for, and surroundings that break other macros.

use std::borrow::Borrow;
use std::ops::Deref;
use std::sync::Arc;

use gate_core::prelude_v2::*;

policy! {
    roles Role { Admin, Member }
    abilities Ability { Ban }
    policy Open { }
    policy Team(Org<'_>) for Claims<'_> { forbid if facts.banned.contains(&actor.id); }
}

struct Org<'a> {
    banned: &'a [&'a str],
    wiki: &'a str,
}

#[derive(Clone, Copy, PrimaryRole)]
struct Claims<'a> {
    id: &'a str,
    role: Role,
    #[gate(scope)]
    org: Option<&'a str>,
}

/// A joined row.
struct Shared<'a, T> {
    page: &'a T,
    with: &'a [&'a str],
}

struct Page {
    author: String,
    org: Option<String>,
}

policy! {
    use roles Role { Admin, Member };
    abilities PageAbility { View, Edit }

    resource Pages(Team<'_>) for Claims<'_> -> Shared<'_, Page> {
        owner: target.page.author;
        scope: target.page.org.clone().as_deref();
        Admin { _: * }
        Member { _: own }
        Member { View: * } if target.with.contains(&actor.id);
        Member { View: * } if let Some(org) = actor.org && org == facts.wiki;
    }
}

const ANN: Claims<'static> = Claims {
    id: "ann",
    role: Role::Member,
    org: Some("acme"),
};
const ORG: Org<'static> = Org {
    banned: &[],
    wiki: "",
};

fn page(author: &str, org: Option<&str>) -> Page {
    Page {
        author: author.into(),
        org: org.map(String::from),
    }
}

#[test]
fn the_actor_the_resource_and_the_facts_may_each_borrow() {
    let (name, wiki, bobs) = (
        String::from("ann"),
        String::from("acme"),
        page("bob", Some("acme")),
    );
    let (ann, names) = (Claims { id: &name, ..ANN }, [&*name]);
    let views = |org: &Org<'_>, with: &[&str]| {
        Pages(Team(org)).allows(&ann, PageAbility::View, &Shared { page: &bobs, with })
    };
    assert!(!views(&ORG, &[]));
    assert!(views(&ORG, &names));
    assert!(views(&Org { wiki: &wiki, ..ORG }, &[]));
    assert!(!views(
        &Org {
            banned: &names,
            ..ORG
        },
        &names
    ));
}

#[test]
fn no_scope_is_a_scope_of_its_own_as_it_is_for_users() {
    let edits = |ours, theirs| {
        let page = &page("ann", theirs);
        Pages(Team(&ORG)).allows(
            &Claims { org: ours, ..ANN },
            PageAbility::Edit,
            &Shared { page, with: &[] },
        )
    };
    assert!(edits(None, None) && edits(Some("a"), Some("a")));
    assert!(!edits(None, Some("a")) && !edits(Some("a"), None) && !edits(Some("a"), Some("b")));
}

/// An admin's claims, with a lower role and another id of its own.
#[derive(PrimaryRole)]
struct Token<'a> {
    id: &'a str,
    role: Role,
    #[gate(scope)]
    org: Option<&'a str>,
    holder: Claims<'a>,
}

impl<'a> Deref for Token<'a> {
    type Target = Claims<'a>;

    fn deref(&self) -> &Claims<'a> {
        &self.holder
    }
}

impl<'a> Borrow<Claims<'a>> for Token<'a> {
    fn borrow(&self) -> &Claims<'a> {
        &self.holder
    }
}

#[test]
fn an_actor_is_judged_by_their_own_role_id_and_scope() {
    let holder = Claims {
        role: Role::Admin,
        ..ANN
    };
    let token = Token {
        id: "bot",
        role: Role::Member,
        org: Some("lab"),
        holder,
    };
    for (author, org, by_holder, by_token) in [
        ("ann", "acme", true, false),
        ("ann", "lab", false, false),
        ("bot", "lab", false, true),
    ] {
        let (pages, page) = (Pages(Team(&ORG)), &page(author, Some(org)));
        let row = Shared { page, with: &[] };
        assert_eq!(pages.allows(&token, PageAbility::Edit, &row), by_token);
        assert_eq!(
            pages.allows(&Arc::new(holder), PageAbility::Edit, &Box::new(row)),
            by_holder
        );
    }
}

#[derive(PrimaryRole)]
struct User<R> {
    id: u8,
    role: R,
}

#[test]
fn roles_may_have_the_names_of_a_tables_words() {
    policy! {
        #[allow(non_camel_case_types)]
        roles Word { owner, scope, own, resource }
        abilities Ability { Ban }
        policy Staff { owner { Ban: scope | own } resource { Ban: resource } }
    }
    policy! {
        use roles Word { owner, scope, own, resource };
        #[allow(non_camel_case_types)]
        abilities r#Act { r#type, Ändern, ALL }
        resource P(Staff) for User<Word> -> u8 {
            owner { r#type: * }
            owner: *target;
            scope | own { Ändern | ALL: own }
        }
    }
    let user = |role| User { id: 1, role };
    assert!(Staff.allows(&user(Word::owner), Ability::Ban, Word::own));
    assert_eq!(
        P(Staff).abilities(&user(Word::owner), &2),
        [Act::r#type].into()
    );
    assert_eq!(
        P(Staff).abilities(&user(Word::own), &1),
        [Act::Ändern, Act::ALL].into()
    );
    assert_eq!(P(Staff).abilities(&user(Word::scope), &2), SetOf::new());
}

#[test]
fn a_table_may_come_from_macro_rules() {
    macro_rules! owned {
        ($name:ident, $policy:ty, $resource:ty, $owner:expr, $when:expr) => {
            policy! {
                use roles Role { Admin, Member };
                abilities Act { Edit }
                resource $name($policy) for User<Role> -> $resource {
                    owner: $owner;
                    * { Edit: own } if !$when;
                }
            }
        };
    }
    struct Note(u8, bool);
    owned!(Notes, Open, Note, target.0, target.1 || target.0 == 0);

    let user = User {
        id: 1,
        role: Role::Member,
    };
    assert!(Notes(Open).allows(&user, Act::Edit, &Note(1, false)));
    let decision = Notes(Open).decide(&user, Act::Edit, &Note(1, true));
    assert!(
        decision
            .to_string()
            .starts_with("Member may not Edit their own Note: ")
    );
}

#[allow(dead_code, non_camel_case_types, non_upper_case_globals, unused_macros)]
mod shadowed {
    #![no_implicit_prelude]

    struct Option;
    struct Some;
    struct None;
    struct Result;
    struct bool;
    struct usize;
    struct P;
    struct Copy;
    const ability: () = ();
    mod core {}
    mod gate_core {}
    macro_rules! panic {
        () => {};
    }

    ::gate_core::policy! {
        pub roles Role { Admin, #[deprecated] Member }
        pub permissions Permission { None }
        pub policy Staff { Admin { None } }
    }

    ::gate_core::policy! {
        use roles Role { Admin, Member };
        pub abilities Rules { Edit, #[deprecated] Old }
        #[gate(warrants = can)]
        pub resource Field(Staff) for User -> Bare {
            owner: target.0;
            scope: target.1;
            Member { Old: own }
            Admin with None { Edit: own } else P;
        }
    }

    #[derive(::gate_core::PrimaryRole)]
    pub struct User {
        id: i8,
        role: Role,
        #[gate(scope)]
        org: i8,
    }

    pub struct Bare(i8, i8);

    pub fn edits(author: i8) -> ::core::primitive::bool {
        let admin = User {
            id: 1,
            role: Role::Admin,
            org: 0,
        };
        can::Edit::authorize(Field(Staff), &admin, Bare(author, 0)).is_ok()
    }
}

#[test]
fn shadowed_names_deprecated_variants_and_no_prelude() {
    assert_eq!([1, 2].map(shadowed::edits), [true, false]);
}

/// Too many roles and abilities for a `match`, so that its answers are a literal.
#[test]
fn a_large_table_answers_alike() {
    macro_rules! large {
        ($($name:ident)*) => {
            policy! { roles Rank { $($name),* } permissions Permission { Any } policy Staff {} }
            policy! {
                use roles Rank { $($name),* };
                abilities Act { Create, $($name),* }
                resource Things(Staff) for User<Rank> -> u8 {
                    owner: *target;
                    * except A { Create: own, Zf: * except own }
                    Zg { _: * }
                }
            }
        };
    }
    large!(A B C D E F G H I J K L M N O P Q R S T U V W X Y Z Za Zb Zc Zd Ze Zf Zg);
    let of = |role, owner: u8| Things(Staff).abilities(&User { id: 1, role }, &owner);
    assert_eq!(
        [of(Rank::B, 1), of(Rank::Zf, 2)],
        [[Act::Create].into(), [Act::Zf].into()]
    );
    assert_eq!(
        [of(Rank::A, 1), of(Rank::Zg, 2)],
        [SetOf::new(), !SetOf::new()]
    );
}

#[test]
fn rustdoc_shows_the_tables_own_answers() {
    use documented::Documented;
    policy! {
        use roles Role { Admin, Member };
        abilities Act { Edit }
        /// Notes.
        #[derive(Documented)]
        resource Notes(Open) for User<Role> -> u8 {
            owner: *target;
            Admin { Edit: * } if actor.id > 0;
            * { Edit: own }
        }
    }
    let table = "\
| Ability | Actor  | (own) | (not own)        |
| ------- | ------ | ----- | ---------------- |
| Edit    | Admin  | yes   | if actor.id \\> 0 |
| Edit    | Member | yes   | -                |
";
    assert_eq!(Notes(Open).matrix().markdown(), table);
    assert!(<Notes>::DOCS.starts_with(&format!("Notes.\n\n# Answers\n\n{table}")));
}
