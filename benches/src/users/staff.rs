//! The one policy that every contender answers: in `policy!`, as a `match` and as a bit table.

use gate_core::prelude::*;

policy! {
    pub roles Role { Owner, Admin, Moderator, Editor, Member }
    pub abilities Ability { View, Update, Delete, Ban, Impersonate, ChangeRoleFrom }

    #[gate(warrants = can)]
    pub policy Staff {
        Admin { View: *, Update | Delete | Ban | Impersonate | ChangeRoleFrom: below }
        Moderator { View: *, Ban: below }
        Editor { View: below | equal, Update: Member }
        Member { View: Member }

        * -> self { View | Update: allow, Delete: deny }

        superuser: Owner;
        superuser -> self { View | Update: allow }
        others -> superuser { View: pass }
    }
}

#[derive(Clone, Copy, PrimaryRole)]
pub struct User<R = Role> {
    pub id: u32,
    pub role: R,
}

/// What a careful programmer would write instead.
#[inline]
pub fn by_match(actor: &User, ability: Ability, target: &User) -> bool {
    use {Ability::*, Role::*};
    if actor.id == target.id {
        return matches!(ability, View | Update);
    }
    match (actor.role, ability) {
        (Owner, _) => target.role != Owner,
        (Admin | Moderator, View) => true,
        (Admin, _) => matches!(target.role, Moderator | Editor | Member),
        (Moderator, Ban) | (Editor, View) => matches!(target.role, Editor | Member),
        (Editor, Update) | (Member, View) => target.role == Member,
        _ => false,
    }
}

/// By actor and ability: a bit for each target role, and in the high byte the answer for the actor themself.
static BITS: [[u16; 6]; 5] = [
    [0xFF1E, 0xFF1E, 0x001E, 0x001E, 0x001E, 0x001E],
    [0xFF1F, 0xFF1C, 0x001C, 0x001C, 0x001C, 0x001C],
    [0xFF1F, 0xFF00, 0x0000, 0x0018, 0x0000, 0x0000],
    [0xFF18, 0xFF10, 0x0000, 0x0000, 0x0000, 0x0000],
    [0xFF10, 0xFF00, 0x0000, 0x0000, 0x0000, 0x0000],
];

/// The floor: one load and one shift, with no branch.
#[inline]
pub fn by_bit_table(actor: &User, ability: Ability, target: &User) -> bool {
    let bit = target.role as u32 + 8 * u32::from(actor.id == target.id);
    u32::from(BITS[actor.role as usize][ability as usize]) >> bit & 1 == 1
}
