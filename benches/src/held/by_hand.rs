//! The same rules in two ways: as most would write them, and as masks with no branch, which is the floor.

use super::Ability::{self, *};
use super::Permission::{self, *};
use super::Role::*;
use super::User;

#[inline]
pub const fn bit(permission: Permission) -> u8 {
    1 << permission as u8
}

#[inline]
pub fn permits_by_match(user: &User, permission: Permission) -> bool {
    match (user.role, permission) {
        (Owner, _) | (Admin, Reports | Audit | Recruit) | (Moderator, Reports) => true,
        (Admin, Billing | Webhooks | Records)
        | (Moderator, Audit | Moderate)
        | (Moderator | Member, Profiles | Recruit)
        | (Member | Guest, Reports) => user.bits & bit(permission) != 0,
        _ => false,
    }
}

#[inline]
pub fn allows_by_match(actor: &User, ability: Ability, target: &User) -> bool {
    let below = target.role as u8 > actor.role as u8;
    let holds = |permission| actor.bits & bit(permission) != 0;
    match (actor.role, ability) {
        (Guest, _) => false,
        (_, View) => true,
        (Owner, _) | (Admin, Update | Ban | Mute | Invite) | (Moderator, Mute) => below,
        (Moderator | Member, Update) => below && holds(Profiles),
        (Moderator, Ban) => below && holds(Moderate),
        (Admin, Export) => below && holds(Records),
        (Moderator | Member, Invite) => below && holds(Recruit),
        _ => false,
    }
}

/// By role: the permissions that it has, and those that it may hold.
static PERMISSIONS: [[u8; 2]; 5] = [
    [u8::MAX, 0],
    [
        bit(Reports) | bit(Audit) | bit(Recruit),
        bit(Billing) | bit(Webhooks) | bit(Records),
    ],
    [
        bit(Reports),
        bit(Audit) | bit(Moderate) | bit(Profiles) | bit(Recruit),
    ],
    [0, bit(Reports) | bit(Profiles) | bit(Recruit)],
    [0, bit(Reports)],
];

/// By role and ability: a bit for each target role, and in the high byte those that a permission opens.
static TARGETS: [[u16; 6]; 5] = [
    [0x001F, 0x001E, 0x001E, 0x001E, 0x001E, 0x001E],
    [0x001F, 0x001C, 0x001C, 0x001C, 0x1C00, 0x001C],
    [0x001F, 0x1800, 0x1800, 0x0018, 0x0000, 0x1800],
    [0x001F, 0x1000, 0x0000, 0x0000, 0x0000, 0x1000],
    [0x0000, 0x0000, 0x0000, 0x0000, 0x0000, 0x0000],
];

/// By ability: the permission that opens it.
static OPENED_BY: [u8; 6] = [
    0,
    bit(Profiles),
    bit(Moderate),
    0,
    bit(Records),
    bit(Recruit),
];

#[inline]
fn permissions(user: &User) -> u8 {
    let [granted, optional] = PERMISSIONS[user.role as usize];
    granted | (optional & user.bits)
}

#[inline]
pub fn permits_by_masks(user: &User, permission: Permission) -> bool {
    permissions(user) & bit(permission) != 0
}

#[inline]
pub fn allows_by_masks(actor: &User, ability: Ability, target: &User) -> bool {
    let opened = permissions(actor) & OPENED_BY[ability as usize] != 0;
    let targets = u32::from(TARGETS[actor.role as usize][ability as usize]);
    (targets | ((targets >> 8) * u32::from(opened))) >> target.role as u32 & 1 == 1
}

#[inline]
pub fn invites(actor: &User, draft: &User) -> bool {
    allows_by_match(actor, Invite, draft) && draft.bits & !permissions(actor) == 0
}
