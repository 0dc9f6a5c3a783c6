//! A static library with its own panic handler and no allocator: it links only if gate-core needs neither `std` nor
//! `alloc`.

#![no_std]

use gate_core::prelude::*;

policy! {
    pub roles Role { Admin, Member }
    pub abilities Ability { Ban }
    #[gate(strict, warrants = can)]
    pub policy Staff for User<'_> {
        let senior = actor.id < target.id;
        Admin { Ban: below | equal } if senior else 403_u16;
    }
}

#[derive(PrimaryRole)]
#[gate(roles = Role)]
pub struct User<'a> {
    id: u8,
    role: &'a str,
}

pub fn may_ban(actor: &User<'_>, target: &User<'_>) -> Result<bool, gate_core::Denied> {
    let target = can::Ban::authorize(Staff, actor, target)?.into_inner();
    gate_core::Saves::authorize_save(Staff, actor, Ability::Ban, target, target)?;
    Ok(Staff.filter(actor, Ability::Ban).matches(target))
}

policy! {
    use roles Role { Admin, Member };
    use abilities Ability { Ban };
    pub permissions Permission { Billing, Reports }

    // Without `alloc` there are no lists of changes, and all else works.
    #[gate(strict = 2, warrants = can_hold, changes(remove = Ban))]
    pub policy Team(u8) for Holder {
        optional Admin { Billing, Reports }
        Admin with Billing { Ban: equal }
        keep Admin by *facts;
    }
}

pub fn buttons(actor: &Holder, target: &Holder) -> gate_core::SetOf<Ability> {
    gate_core::controls::Controls::abilities(Team(&1), actor, target)
}

#[derive(PrimaryRole)]
pub struct Holder {
    id: u8,
    role: Role,
    #[gate(permissions)]
    extra: gate_core::SetOf<Permission>,
}

pub fn holds_all(holder: &Holder, names: &[&str]) -> Result<bool, gate_core::UnknownName> {
    let held = gate_core::held::HoldsPermissions::gate_permissions(holder);
    Ok(gate_core::SetOf::from_stored(names)?.is_subset(&held))
}

policy! {
    use roles Role { Admin, Member };
    pub abilities NoteAbility { Edit }
    pub resource Notes(Staff) for User<'_> -> Note {
        owner: target.0;
        * { Edit: own }
    }
}

pub struct Note(u8);

pub fn may_edit(actor: &User<'_>, note: &Note) -> bool {
    gate_core::resources::ResourceTable::filter(Notes(Staff), actor, NoteAbility::Edit)
        .matches(note)
}

#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
