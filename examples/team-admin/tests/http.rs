//! The application over real HTTP on loopback.
//!
//! North has owners 1 and 2, admin 3, member 4 and guest 5; South has owner 6, admin 7 and member 8.

use std::sync::Barrier;

struct Server {
    address: String,
    agent: ureq::Agent,
    _runtime: tokio::runtime::Runtime,
    _folder: tempfile::TempDir,
}

impl Server {
    fn start() -> Self {
        let (runtime, folder) = (
            tokio::runtime::Runtime::new().unwrap(),
            tempfile::tempdir().unwrap(),
        );
        let app = team_admin::app(
            runtime
                .block_on(team_admin::seeded_database(folder.path()))
                .unwrap(),
        );
        let listener = runtime
            .block_on(tokio::net::TcpListener::bind("127.0.0.1:0"))
            .unwrap();
        let address = format!("http://{}", listener.local_addr().unwrap());
        runtime.spawn(async { axum::serve(listener, app).await });
        let agent = ureq::Agent::config_builder()
            .http_status_as_error(false)
            .max_redirects(0)
            .proxy(None)
            .build()
            .into();
        Self {
            address,
            agent,
            _runtime: runtime,
            _folder: folder,
        }
    }

    fn get(&self, member: i64, path: &str) -> (u16, String) {
        read(
            self.agent
                .get(format!("{}{path}", self.address))
                .header("cookie", format!("demo_member={member}"))
                .call(),
        )
    }

    fn post(&self, member: i64, path: &str, form: &[(&str, &str)]) -> (u16, String) {
        let request = self
            .agent
            .post(format!("{}{path}", self.address))
            .header("cookie", format!("demo_member={member}"));
        read(request.send_form(form.iter().copied()))
    }

    /// The ids of the rows on the member's page.
    fn sees(&self, member: i64) -> Vec<i64> {
        between(&self.get(member, "/").1, "id=\"member-", "\"")
            .iter()
            .map(|id| id.parse().unwrap())
            .collect()
    }

    /// Every member's organisation, name and role.
    fn roster(&self) -> String {
        self.get(0, "/login").1
    }
}

fn read(response: Result<ureq::http::Response<ureq::Body>, ureq::Error>) -> (u16, String) {
    let mut response = response.unwrap();
    (
        response.status().as_u16(),
        response.body_mut().read_to_string().unwrap(),
    )
}

fn between<'a>(text: &'a str, start: &str, end: &str) -> Vec<&'a str> {
    text.split(start)
        .skip(1)
        .map(|rest| rest.split(end).next().unwrap())
        .collect()
}

#[test]
fn the_demo_login_sets_a_cookie() {
    let server = Server::start();
    assert!(server.roster().contains("Demo login"));
    let response = server
        .agent
        .post(format!("{}/login", server.address))
        .send_form([("id", "3")])
        .unwrap();
    assert_eq!(
        response.headers()["set-cookie"],
        "demo_member=3; HttpOnly; SameSite=Strict; Path=/"
    );
    let response = server.agent.get(&server.address).call().unwrap();
    assert_eq!(response.headers()["location"], "/login");
}

#[test]
fn the_list_is_what_the_filter_selects() {
    let server = Server::start();
    assert_eq!(
        [3, 4, 5, 7].map(|member| server.sees(member)),
        [
            vec![1, 2, 3, 4, 5],
            vec![1, 2, 3, 4],
            vec![5],
            vec![6, 7, 8]
        ]
    );
}

#[test]
fn only_usable_controls_are_shown() {
    let server = Server::start();
    let admin = server.get(3, "/").1;
    let forms = [
        "/3/name",
        "/3/remove",
        "/4/name",
        "/4/role",
        "/4/remove",
        "/5/name",
        "/5/role",
        "/5/remove",
        "",
    ];
    assert_eq!(between(&admin, "action=\"/members", "\""), forms);
    assert!(
        admin.contains("<option selected>member</option><option>guest</option>")
            && !admin.contains(">admin</option>")
    );
    assert_eq!(
        between(&server.get(4, "/").1, "action=\"/members", "\""),
        ["/4/name", "/4/remove"]
    );
    assert!(server.get(6, "/").1.contains("the last owner stays"));
    assert!(
        server.get(3, "/matrix").1.contains("ChangeRoleFrom") && server.get(4, "/matrix").0 == 403
    );
}

#[test]
fn allowed_changes_are_made_and_names_are_escaped() {
    let server = Server::start();
    assert_eq!(
        server
            .post(3, "/members", &[("name", "<script>\"x"), ("role", "guest")])
            .0,
        303
    );
    assert_eq!(
        server.post(3, "/members/4/role", &[("role", "guest")]).0,
        303
    );
    assert_eq!(
        server.post(4, "/members/4/name", &[("name", "renamed")]).0,
        303
    );
    assert_eq!(server.post(3, "/members/5/remove", &[]).0, 303);
    assert_eq!(
        (server.sees(3), server.sees(4)),
        (vec![1, 2, 3, 4, 9], vec![4])
    );
    for page in [server.roster(), server.get(3, "/").1, server.get(9, "/").1] {
        assert!(page.contains("&#60;script&#62;&#34;x") && !page.contains("<script>"));
    }
    assert!(server.roster().contains("<td>renamed</td><td>guest</td>"));
}

#[test]
fn forged_posts_change_nothing() {
    let server = Server::start();
    let before = server.roster();
    for (member, path, role, status, reason) in [
        (
            3,
            "/members/1/role",
            "member",
            403,
            "your role does not allow it",
        ),
        (3, "/members/3/role", "owner", 403, "your role"),
        (3, "/members/4/role", "admin", 403, "your role"),
        (3, "/members/1/remove", "", 403, "your role"),
        (3, "/members", "owner", 403, "your role"),
        (4, "/members/3/name", "", 403, "your role"),
        (6, "/members/6/remove", "", 403, "the last owner stays"),
        (6, "/members/6/role", "admin", 403, "the last owner stays"),
        (1, "/members/8/role", "guest", 404, "no such member"),
        (1, "/members/8/remove", "", 404, "no such member"),
        (1, "/members/99/name", "", 404, "no such member"),
        (1, "/members/4/role", "root", 400, "unknown role \"root\""),
        (99, "/members/4/remove", "", 303, ""),
    ] {
        let (answered, body) = server.post(member, path, &[("name", "forged"), ("role", role)]);
        assert!(
            answered == status && body.contains(reason) && !body.contains(".rs"),
            "{member} {path}: {answered} {body}"
        );
    }
    assert_eq!(server.post(1, "/members/4/name", &[("name", " ")]).0, 400);
    let request = server
        .agent
        .post(format!("{}/members/4/remove", server.address))
        .header("cookie", "demo_member=1");
    assert_eq!(read(request.header("origin", "null").send_empty()).0, 403);
    assert_eq!(server.roster(), before);
}

#[test]
fn of_two_owners_who_leave_at_once_one_remains() {
    let server = Server::start();
    let mut owners = [1, 2];
    for newcomer in 9..39 {
        let barrier = Barrier::new(2);
        let leave = |owner: i64| {
            barrier.wait();
            server
                .post(owner, &format!("/members/{owner}/remove"), &[])
                .0
        };
        let statuses = std::thread::scope(|scope| {
            owners
                .map(|owner| scope.spawn(move || leave(owner)))
                .map(|thread| thread.join().unwrap())
        });
        assert!(matches!(statuses, [303, 403] | [403, 303]), "{statuses:?}");
        assert_eq!(
            server.roster().matches("<td>owner</td>").count(),
            2,
            "one in each organisation"
        );
        owners = [owners[usize::from(statuses[1] == 403)], newcomer];
        assert_eq!(
            server
                .post(
                    owners[0],
                    "/members",
                    &[("name", "next"), ("role", "owner")]
                )
                .0,
            303
        );
    }
}
