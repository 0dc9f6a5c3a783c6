//! How a user type holds permissions.

use std::rc::Rc;
use std::sync::Arc;

use gate_core::prelude_v2::*;

policy! {
    pub roles Role { Admin, Member }
    pub permissions Permission { Billing, Reports }
}

/// `user` makes a user who holds `Billing`, or nothing.
fn check<U: PrimaryRole + HoldsPermissions<Permission = Permission>>(user: impl Fn(bool) -> U) {
    assert_eq!(user(true).gate_permissions(), billing(true));
    assert!(user(false).gate_permissions().is_empty());
    assert_eq!(seen(&user(true), &user(true)), [true, true, true]);
    assert_eq!(seen(&user(false), &user(true)), [true, false, false]);
}

/// What a save learns, without the bound.
fn seen<U: PrimaryRole>(user: &U, other: &U) -> [bool; 3] {
    [U::__HOLDS, user.__holds_any(), user.__holds_same(other)]
}

fn billing(holds: bool) -> SetOf<Permission> {
    holds.then_some(Permission::Billing).into_iter().collect()
}

#[test]
fn a_field_is_read_under_an_alias_and_through_pointers() {
    type Extra = SetOf<Permission>;
    #[derive(PrimaryRole)]
    struct User(
        #[gate(id)] u8,
        #[gate(role)] Role,
        #[gate(permissions)] Extra,
    );

    let user = |holds| User(1, Role::Member, billing(holds));
    check(user);
    check(|holds| Arc::new(user(holds)));
    check(|holds| Rc::new(Box::new(user(holds))));
    let users = [user(false), user(true)];
    check(|holds| &users[usize::from(holds)]);
}

#[test]
fn a_set_may_be_borrowed_or_shared() {
    #[derive(PrimaryRole)]
    struct Borrows<'a>(
        #[gate(id)] u8,
        #[gate(role)] Role,
        #[gate(permissions)] &'a SetOf<Permission>,
    );
    #[derive(PrimaryRole)]
    struct Shares(
        #[gate(id)] u8,
        #[gate(role)] Role,
        #[gate(permissions)] Arc<SetOf<Permission>>,
    );

    let sets = [billing(false), billing(true)];
    check(|holds| Borrows(1, Role::Member, &sets[usize::from(holds)]));
    check(|holds| Shares(1, Role::Member, Arc::new(billing(holds))));
}

#[test]
fn a_generic_type_holds_permissions() {
    #[derive(PrimaryRole)]
    struct Borrowing<'a>(
        #[gate(id)] &'a str,
        #[gate(role)] Role,
        #[gate(permissions)] SetOf<Permission>,
    );
    #[derive(PrimaryRole)]
    struct OfAny<P: Named>(
        #[gate(id)] u8,
        #[gate(role)] Role,
        #[gate(permissions)] SetOf<P>,
    );

    check(|holds| Borrowing("a", Role::Member, billing(holds)));
    check(|holds| OfAny(1, Role::Member, billing(holds)));
}

#[test]
fn a_function_gives_the_set() {
    #[derive(PrimaryRole)]
    #[gate(permissions_with = Self::switches)]
    struct InScope(#[gate(id)] u8, #[gate(role)] Role, bool);

    impl InScope {
        fn switches(&self) -> SetOf<Permission> {
            billing(self.2)
        }
    }

    #[derive(PrimaryRole)]
    #[gate(permissions_with = switches, permissions = self::Permission)]
    struct ByPath(#[gate(id)] u8, #[gate(role)] Role, bool);

    fn switches(user: &ByPath) -> SetOf<Permission> {
        billing(user.2)
    }

    check(|holds| InScope(1, Role::Member, holds));
    check(|holds| ByPath(1, Role::Member, holds));
}

#[test]
fn an_impl_by_hand_counts_beside_the_derive() {
    #[derive(PrimaryRole)]
    struct User(#[gate(id)] u8, #[gate(role)] Role, bool);

    impl HoldsPermissions for User {
        type Permission = Permission;

        fn gate_permissions(&self) -> SetOf<Permission> {
            billing(self.2)
        }
    }

    check(|holds| User(1, Role::Member, holds));
}

#[test]
fn an_unmarked_set_is_not_held() {
    #[derive(PrimaryRole)]
    struct User {
        id: u8,
        role: Role,
        permissions: SetOf<Permission>,
    }

    let [a, b] = [true, false].map(|holds| User {
        id: 1,
        role: Role::Member,
        permissions: billing(holds),
    });
    assert_ne!(a.permissions, b.permissions);
    assert_eq!(seen(&a, &b), [false, false, true]);
}
