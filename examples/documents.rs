//! A table for documents: which to list, and which buttons to show beside each.

use gate_core::prelude_v2::*;

policy! {
    pub roles Role { Admin, Member }
    pub abilities Ability { View }

    #[gate(strict = 2)]
    pub policy Team for User { * { View: * } }
}

policy! {
    use roles Role { Admin, Member };
    pub abilities DocAbility { View, Edit, Delete }

    pub resource Documents(Team) for User -> Document {
        owner: target.author;

        Admin { _: * }
        Member { _: own }
        Member { View: * } if target.shared;
    }
}

#[derive(PrimaryRole)]
pub struct User {
    id: u64,
    role: Role,
}

pub struct Document {
    title: &'static str,
    author: u64,
    shared: bool,
}

fn main() {
    let documents = [
        ("Plan", 1, true),
        ("Salaries", 1, false),
        ("Notes", 2, false),
    ]
    .map(|(title, author, shared)| Document {
        title,
        author,
        shared,
    });
    let (table, member) = (
        Documents(Team),
        User {
            id: 2,
            role: Role::Member,
        },
    );

    let visible = table.filter(&member, DocAbility::View);
    for document in documents
        .iter()
        .filter(|document| visible.matches(*document))
    {
        println!(
            "{}: {:?}",
            document.title,
            table.abilities(&member, document)
        );
    }
    print!("\n{}", table.matrix());
}
