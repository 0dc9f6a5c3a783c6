//! Saves that must be possible in some order, conditions that stop, and the sentences for both.

use std::cell::Cell;

use gate_core::prelude_v2::*;
use gate_core::{Reason, SuperuserFlag};

policy! {
    roles Role { Manager, Employee, Applicant }
    abilities Ability { View, Edit, ChangeRoleFrom, ChangeRoleTo }

    policy Office for Person {
        let same_team = actor.team == target.team;
        Manager { Edit: Applicant }
        Manager { Edit | ChangeRoleFrom | ChangeRoleTo: below } if same_team;
    }

    policy Recruiting for Person {
        let same_team = actor.team == target.team;
        Manager { Edit: below }
        Manager { ChangeRoleFrom | ChangeRoleTo: below } if same_team;
    }

    policy Hiring for Person {
        Manager { Edit: Applicant, ChangeRoleFrom | ChangeRoleTo: below }
    }

    policy Guarded for Person {
        let same_team = actor.team.is_some() && actor.team == target.team;
        let apart = !same_team;
        Manager { View: * } if same_team && actor.team.unwrap() != 0;
        Manager { Edit: below } if !(apart || actor.team.unwrap() == 0);
        forbid * { Edit: * } if same_team && actor.team.unwrap() == 9;
    }

    policy Counted(Cell<u32>) for Person {
        let senior = actor.id < target.id;
        let either = { facts.set(facts.get() + 1); false } || senior;
        Manager { View: * } if either || !either;
    }

    policy Flagged {
        superuser: flagged;
        * { Edit: self }
    }
}

#[derive(Clone, Copy, PrimaryRole)]
struct Person {
    id: u32,
    role: Role,
    team: Option<u8>,
}

const fn person(id: u32, role: Role, team: u8) -> Person {
    Person {
        id,
        role,
        team: Some(team),
    }
}

const MANAGER: Person = person(1, Role::Manager, 1);
const APPLICANT: Person = person(2, Role::Applicant, 1);

#[test]
fn one_save_cannot_do_what_neither_order_of_two_can() {
    let (hired, moved) = (person(2, Role::Employee, 1), person(2, Role::Applicant, 2));
    let both = person(2, Role::Employee, 2);
    let save = |before, after| Office.decide_save(&MANAGER, Ability::Edit, before, after);
    assert!(save(&APPLICANT, &hired).is_allowed() && !save(&hired, &both).is_allowed());
    assert!(save(&APPLICANT, &moved).is_allowed() && !save(&moved, &both).is_allowed());
    assert_eq!(save(&APPLICANT, &both).reason(), Reason::Unmet);
    assert!(!Office.allows_save(&MANAGER, Ability::Edit, &APPLICANT, &both));
}

#[test]
fn one_order_is_enough() {
    let both = person(2, Role::Employee, 2);
    assert!(Recruiting.allows_save(&MANAGER, Ability::Edit, &APPLICANT, &both));
    assert!(Hiring.allows_save(&MANAGER, Ability::Edit, &APPLICANT, &both));
}

#[test]
fn a_save_compares_the_flag_that_the_policy_reads() {
    #[derive(PrimaryRole)]
    struct User<Extra> {
        id: u32,
        role: Role,
        extra: Extra,
    }
    struct Profile(bool);
    impl SuperuserFlag for User<Profile> {
        fn gate_flag(&self) -> bool {
            self.extra.0
        }
    }

    let [me, root] = [false, true].map(|root| User {
        id: 1,
        role: Role::Employee,
        extra: Profile(root),
    });
    assert!(Flagged.allows_save(&me, Ability::Edit, &me, &me));
    assert_eq!(
        Flagged.decide_save(&me, Ability::Edit, &me, &root).reason(),
        Reason::Altered
    );
}

#[test]
fn on_a_role_a_condition_that_can_no_longer_be_true_stops() {
    policy! {
        use roles Role { Manager, Employee, Applicant };
        abilities Sight { View }
        policy Plain for Person {
            let same_team = actor.team.is_some_and(|team| target.team == Some(team));
            Manager { View: * } if same_team && actor.team.unwrap() != 0;
            Employee { View: * } if !(!same_team || actor.team.unwrap() == 0);
            forbid * { View: * } if same_team && actor.team.unwrap() == 9;
        }
    }
    for role in [Role::Manager, Role::Employee] {
        let loner = Person {
            id: 1,
            role,
            team: None,
        };
        assert!(Plain.target_roles(&loner, Sight::View).is_empty());
        assert_eq!(
            Plain.decide(&loner, Sight::View, Role::Applicant).reason(),
            Reason::Unmet
        );
        assert!(Plain.allows(&person(1, role, 1), Sight::View, &APPLICANT));
    }
    let loner = Person {
        team: None,
        ..MANAGER
    };
    assert!(
        !Guarded.allows_any(&loner, Ability::View) && !Guarded.allows_any(&loner, Ability::Edit)
    );
}

#[test]
fn a_name_that_is_tested_for_both_values_runs_its_parts_once() {
    let runs = Cell::new(0);
    assert!(!Counted(&runs).allows(&MANAGER, Ability::View, Role::Employee));
    assert_eq!(runs.take(), 1);
    assert!(Counted(&runs).allows(&MANAGER, Ability::View, &MANAGER));
    assert_eq!(runs.take(), 1);
}

#[test]
fn a_sentence_says_that_a_role_had_no_user_to_read() {
    let on_role = Office
        .decide(&MANAGER, Ability::Edit, Role::Employee)
        .to_string();
    assert!(on_role.starts_with(
        "Manager may not Edit Employee: a rule grants it only if `same_team`, but it was asked of a role, so there \
         was no user for that to read ("
    ), "{on_role}");
    let on_user =
        Office.decide_role_change(&MANAGER, &person(2, Role::Applicant, 2), Role::Employee);
    assert!(
        on_user.to_string().contains("only if `same_team` ("),
        "{on_user}"
    );
}

#[test]
fn a_stale_role_change_names_both_roles() {
    let token = person(1, Role::Employee, 1);
    assert_eq!(
        Office
            .decide_role_change(&token, &MANAGER, Role::Employee)
            .to_string(),
        "Employee may not change themself from Manager to Employee: the actor's role or flag is out of date"
    );
}
