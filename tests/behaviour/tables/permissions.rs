//! What a table takes from its policy's permissions: `with`, an authority, and `forbid harmful`.

use gate_core::prelude_v2::*;
use gate_core::{Authority, Reason};

policy! {
    pub roles Role { Admin, Member }
    pub abilities Ability { Ban }
    pub permissions Permission { Refunds, #[gate(harmless)] Reports, #[deprecated] Legacy }

    pub policy Shop(Settings) for User {
        Admin { Refunds, Reports }
        optional Member { Refunds, Reports }
        forbid * { Refunds } if !facts.refunds;
        forbid harmful if actor.read_only => "this token only reads";
    }
}

policy! {
    use roles Role { Admin, Member };
    pub abilities OrderAbility { View, #[gate(harmless)] Sum, Refund, Note, Export }

    pub resource Orders(Shop<'_>) for User -> Order {
        owner: target.buyer;

        * { Note | Export: own }
        * with Refunds { View: * }
        * with Refunds { Refund: * except own } if target.paid else "ask someone in billing";
        * with Reports { Sum: * }
        Admin with Legacy { Export: * }
        forbid harmful except Note if target.closed => "it is closed";

        assert never * except superuser { Refund: own };
    }
}

pub struct Settings {
    refunds: bool,
}

#[derive(Clone, Copy, PrimaryRole)]
pub struct User {
    id: u64,
    role: Role,
    #[gate(permissions)]
    held: SetOf<Permission>,
    read_only: bool,
}

pub struct Order {
    buyer: u64,
    paid: bool,
    closed: bool,
}

use OrderAbility::{Export, Note, Refund, Sum, View};

const SHOP: Shop<'static> = Shop(&Settings { refunds: true });
const ADMIN: User = User {
    id: 1,
    role: Role::Admin,
    held: SetOf::new(),
    read_only: false,
};
const PAID: Order = Order {
    buyer: 2,
    paid: true,
    closed: false,
};

#[test]
fn with_opens_a_block_to_whoever_has_the_permission_by_any_rule() {
    let member = User {
        role: Role::Member,
        ..ADMIN
    };
    let clerk = User {
        held: [Permission::Refunds].into(),
        ..member
    };
    assert_eq!(
        Orders(SHOP).abilities(&ADMIN, &PAID),
        [View, Sum, Refund].into()
    );
    assert_eq!(Orders(SHOP).abilities(&clerk, &PAID), [View, Refund].into());
    assert_eq!(Orders(SHOP).abilities(&member, &PAID), SetOf::new());
    assert_eq!(
        Orders(SHOP).abilities(
            &clerk,
            &Order {
                paid: false,
                ..PAID
            }
        ),
        [View].into()
    );
    assert!(Orders(SHOP).filter(&member, Refund).is_empty());
    assert!(!Orders(SHOP).filter(&clerk, Refund).is_empty());

    let decision = Orders(SHOP).decide(&member, Refund, &PAID);
    assert_eq!(
        (decision.reason(), decision.message()),
        (Reason::Unmet, Some("ask someone in billing"))
    );
    let sentence = Orders(SHOP).decide(&member, Sum, &PAID).to_string();
    assert!(
        sentence
            .starts_with("Member may not Sum this Order: a rule grants it only if `has Reports` (")
    );
}

#[test]
fn a_forbid_that_takes_the_permission_takes_the_block() {
    let no_refunds = Orders(Shop(&Settings { refunds: false }));
    assert_eq!(no_refunds.abilities(&ADMIN, &PAID), [Sum].into());
}

struct Only(Permission);

impl Authority<Role, Ability, Permission> for Only {
    fn grants(&self, _: Role, _: Ability, _: Role) -> bool {
        false
    }

    fn permits(&self, _: Role, permission: Permission) -> bool {
        permission == self.0
    }
}

#[test]
fn an_authority_has_a_say_only_through_with() {
    let (reports, own) = (Only(Permission::Reports), Order { buyer: 1, ..PAID });
    let orders = Orders(SHOP.with(&reports));
    assert_eq!(orders.abilities(&ADMIN, &PAID), [Sum].into());
    assert_eq!(orders.abilities(&ADMIN, &own), [Sum, Note, Export].into());
    assert_eq!(orders.decide(&ADMIN, Refund, &PAID).reason(), Reason::Unmet);
    assert!(orders.allows_save(&ADMIN, Note, &own, &own));
    assert!(orders.filter(&ADMIN, Refund).is_empty());
    assert_eq!(orders.matrix(), Orders(SHOP).matrix());
    assert_eq!(format!("{orders:?}"), "Orders(Narrowed(Shop))");

    let refunds = Only(Permission::Refunds);
    let twice = Orders(SHOP.with(&reports).with(&refunds));
    assert_eq!(twice.abilities(&ADMIN, &PAID), SetOf::new());
}

#[test]
fn the_policys_forbid_harmful_judges_the_ability_that_was_asked() {
    let token = User {
        read_only: true,
        ..ADMIN
    };
    assert!(!SHOP.permits(&token, Permission::Refunds));
    assert_eq!(Orders(SHOP).abilities(&token, &PAID), [View, Sum].into());
    assert_eq!(
        Orders(SHOP).decide(&token, View, &PAID).reason(),
        Reason::Granted
    );
    assert_eq!(
        Orders(SHOP).decide(&token, Refund, &PAID).message(),
        Some("this token only reads")
    );
    assert!(Orders(SHOP).filter(&token, Note).is_empty());
    assert!(Orders(SHOP).filter(&token, View).matches(&PAID));
}

#[test]
fn a_tables_forbid_harmful_may_read_the_resource() {
    let closed = Order {
        buyer: 1,
        closed: true,
        ..PAID
    };
    assert_eq!(
        Orders(SHOP).abilities(&ADMIN, &closed),
        [View, Sum, Note].into()
    );
    assert_eq!(
        Orders(SHOP).decide(&ADMIN, Export, &closed).message(),
        Some("it is closed")
    );

    let matrix = Orders(SHOP).matrix();
    let requirements: Vec<String> = matrix
        .requirements()
        .iter()
        .map(ToString::to_string)
        .collect();
    assert_eq!(
        requirements,
        [
            "Everything but Sum, View needs !actor.read_only",
            "Everything but Note, Sum, View needs !target.closed"
        ]
    );
}
