//! The policy, its facts and its permissions.

gate_core::policy! {
    use roles accounts::Role { Admin, Member };
    pub abilities Ability { Remove }
    pub permissions Permission { Moderate }

    pub policy Team(Org) for accounts::Member<'_> {
        Admin { Remove: below, Moderate }
    }
}

pub struct Org {
    pub sharing: bool,
}
