//! 70 conditional forbids and 70 conditional grants, each true for one value of the facts. `generate.rs` writes them.

use gate_core::Reason;
use gate_core::prelude::*;

include!(concat!(env!("OUT_DIR"), "/many_conditions.rs"));

#[derive(PrimaryRole)]
struct User {
    id: u8,
    role: Role,
}

#[test]
fn each_has_its_say_in_its_turn() {
    let [admin, peer] = [1, 2].map(|id| User {
        id,
        role: Role::Admin,
    });
    let member = User {
        id: 3,
        role: Role::Member,
    };
    for facts in 0..200 {
        assert_eq!(
            Staff(&facts).allows(&admin, Ability::Kick, &peer),
            matches!(facts, 100 | 164)
        );
        let on_peer = if (100..170).contains(&facts) {
            Reason::Granted
        } else {
            Reason::Unmet
        };
        for (target, reason) in [
            (&member, Reason::Granted),
            (&peer, on_peer),
            (&admin, Reason::SelfOverride),
        ] {
            let decision = Staff(&facts).decide(&admin, Ability::Ban, target);
            let expected = if facts < 70 {
                (Reason::Forbidden, Some(&facts))
            } else {
                (reason, None)
            };
            assert_eq!((decision.reason(), decision.refusal_code()), expected);
            assert_eq!(
                Staff(&facts).allows(&admin, Ability::Ban, target),
                expected.0 == Reason::Granted
            );
        }
    }
}
