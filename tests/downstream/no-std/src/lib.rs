//! A static library with its own panic handler and no allocator: it links only if gate-core needs neither `std` nor
//! `alloc`.

#![no_std]

use gate_core::prelude::*;

policy! {
    pub roles Role { Admin, Member }
    pub abilities Ability { Ban }
    pub policy Staff { Admin { Ban: below } }
}

#[derive(PrimaryRole)]
#[gate(roles = Role)]
pub struct User<'a> {
    id: u8,
    role: &'a str,
}

pub fn may_ban(actor: &User<'_>, target: &User<'_>) -> Result<bool, gate_core::Denied> {
    Staff.authorize(actor, Ability::Ban, target)?;
    Ok(Staff.filter(actor, Ability::Ban).matches(target))
}

#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
