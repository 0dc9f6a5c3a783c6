use gate_core::prelude::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { View, Ban }
    pub policy Staff for User {
        let c0 = actor.id == 0; let c1 = actor.id == 1; let c2 = actor.id == 2; let c3 = actor.id == 3;
        let c4 = actor.id == 4; let c5 = actor.id == 5; let c6 = actor.id == 6; let c7 = actor.id == 7;
        let c8 = actor.id == 8; let c9 = actor.id == 9; let c10 = actor.id == 10; let c11 = actor.id == 11;
        let c12 = actor.id == 12; let c13 = actor.id == 13; let c14 = actor.id == 14; let c15 = actor.id == 15;
        let c16 = actor.id == 16; let c17 = actor.id == 17; let c18 = actor.id == 18; let c19 = actor.id == 19;
        let c20 = actor.id == 20; let c21 = actor.id == 21; let c22 = actor.id == 22; let c23 = actor.id == 23;
        let c24 = actor.id == 24; let c25 = actor.id == 25; let c26 = actor.id == 26; let c27 = actor.id == 27;
        let c28 = actor.id == 28; let c29 = actor.id == 29; let c30 = actor.id == 30; let c31 = actor.id == 31;
        let c32 = actor.id == 32; let c33 = actor.id == 33; let c34 = actor.id == 34; let c35 = actor.id == 35;
        let c36 = actor.id == 36; let c37 = actor.id == 37; let c38 = actor.id == 38; let c39 = actor.id == 39;
        let c40 = actor.id == 40; let c41 = actor.id == 41; let c42 = actor.id == 42; let c43 = actor.id == 43;
        let c44 = actor.id == 44; let c45 = actor.id == 45; let c46 = actor.id == 46; let c47 = actor.id == 47;
        let c48 = actor.id == 48; let c49 = actor.id == 49; let c50 = actor.id == 50; let c51 = actor.id == 51;
        let c52 = actor.id == 52; let c53 = actor.id == 53; let c54 = actor.id == 54; let c55 = actor.id == 55;
        let c56 = actor.id == 56; let c57 = actor.id == 57; let c58 = actor.id == 58; let c59 = actor.id == 59;
        let c60 = actor.id == 60; let c61 = actor.id == 61; let c62 = actor.id == 62; let c63 = actor.id == 63;
        let c64 = actor.id == 64;
        Admin { Ban: equal } if c0;
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role, since: u32 }

pub fn ask(user: &User) -> bool {
    Staff.allows(user, Ability::View, user)
}

fn main() {}
