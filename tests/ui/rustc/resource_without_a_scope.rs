use gate_core::prelude::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { View, Ban }
    pub policy Staff {
        Admin { Ban: Member }
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role, #[gate(scope)] org: u32 }

struct Post;

impl gate_core::Resource for Post {
    type Actor = User;
    type Ability = ();

    fn rule(&self, _: &User, (): ()) -> bool { true }
}

fn main() {
    let user = User { id: 1, role: Role::Admin, org: 1 };
    let _ = Staff.allows_resource(&user, (), &Post);
}
