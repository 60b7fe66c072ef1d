//! Filters, CSV files, and what is done to several users at once.

use super::*;

const PROXIED: &str = "server.trusted_proxies = ['127.0.0.1']";

async fn fail_from(desk: &Desk, who: &str, ip: &str) {
    desk.pass("1s");
    let body = json!({ "identifier": who, "password": "wrong" });
    desk.post("auth/login", body).header("x-forwarded-for", ip).await.is(401);
}

#[tokio::test]
async fn users_are_filtered_by_lock_invitation_group_and_last_login() {
    let mut desk = Desk::open().await;
    let ann = desk.user(ANN).await;
    desk.wait("1d").await;
    let then = desk.site.clock.now().to_rfc3339();
    desk.user("ben@example.com").await;
    desk.lock("ben@example.com").await;
    desk.invite(json!({ "email": "cy@example.com" })).await;
    for path in ["admin/groups/editors".to_owned(), format!("admin/users/{}/groups/editors", ann.id)] {
        desk.call("PUT", &path).by(&desk.admin).await.is(200);
    }
    for (query, expected) in [
        ("locked=true", vec!["ben@example.com"]),
        ("invited=true", vec!["cy@example.com"]),
        ("group=editors", vec![ANN]),
        ("group=nobody", vec![]),
        (&format!("lastLoginBefore={then}"), vec![ANN]),
        ("locked=false&invited=false&role=user", vec![ANN]),
    ] {
        assert_eq!(desk.read(&format!("users?{query}")).await.column("email"), expected, "{query}");
    }
    desk.read("users?locked=maybe&lastLoginBefore=May").await.names(&["locked", "lastLoginBefore"]);
    desk.wait("15m").await;
    assert!(desk.read("users?locked=true").await.items().is_empty());
}

#[tokio::test]
async fn logins_and_the_audit_log_are_filtered_by_cidr_block() {
    let desk = Desk::with("default", PROXIED).await;
    desk.user(ANN).await;
    let all =
        ["203.0.113.0", "203.0.113.255", "203.0.114.0", "203.0.11.3", "2001:db8::1", "2001:db8:0:1::1", "2001:db80::1"];
    for ip in all {
        fail_from(&desk, ANN, ip).await;
        desk.post("auth/login", credentials(ANN)).await.is(200);
    }
    for (block, expected) in [
        ("203.0.113.0/24", &all[..2]),
        ("203.0.113.77/24", &all[..2]),
        ("203.0.113.128/25", &all[1..2]),
        ("203.0.114.0/32", &all[2..3]),
        ("0.0.0.0/0", &all[..4]),
        ("2001:DB8::/32", &all[4..6]),
        ("2001:db8::/64", &all[4..5]),
        ("::/0", &all[4..]),
    ] {
        for list in ["logins?outcome=failed", "audit?type=LoginFailed"] {
            let mut found = desk.read(&format!("{list}&ip={block}")).await.column("ip");
            found.reverse();
            assert_eq!(found, expected, "{list} in {block}");
        }
    }
    for block in ["203.0.113.0/33", "203.0.113/24", "/"] {
        desk.read(&format!("logins?ip={block}")).await.names(&["ip"]);
        desk.console.visit(&format!("/admin/audit?ip={block}")).await.is(400);
    }
}

#[tokio::test]
async fn logins_are_found_by_any_identifier_and_failed_is_all_that_kept_someone_out() {
    let desk = Desk::with("default", PROXIED).await;
    let ann = desk.join(but(&credentials(ANN), json!({ "username": "annie", "phone": PHONE }))).await;
    desk.verify_phone(&ann, PHONE).await;
    fail_from(&desk, ANN, "203.0.113.5").await;
    fail_from(&desk, "nobody@example.com", "203.0.113.6").await;
    assert_eq!(desk.read("logins?outcome=failed").await.column("outcome"), ["unknown_user", "wrong_password"]);
    assert_eq!(desk.read("logins?outcome=failed&ip=203.0.113.6/31").await.column("outcome"), ["unknown_user"]);
    for who in ["ANN@example.com", "%20ann@example.com%20", "Annie", "%2B1%20555%20010%200100", PHONE] {
        for list in ["logins?outcome=failed", "audit?type=LoginFailed"] {
            assert_eq!(desk.read(&format!("{list}&identifier={who}")).await.column("userId"), [json!(ann.id)], "{who}");
        }
    }
    for list in ["logins", "audit"] {
        assert!(desk.read(&format!("{list}?identifier=nobody@example.com")).await.items().is_empty());
    }
    assert_holds(&desk.console.visit("/admin/logins?outcome=failed").await.text, "role=\"status\">2 ");
}

#[tokio::test]
async fn a_phone_that_was_never_verified_finds_its_user() {
    let desk = Desk::open().await;
    let ann = desk.join(but(&credentials(ANN), json!({ "phone": PHONE }))).await;
    for list in ["users?q=%2B1%20555%20010%200100", "logins?identifier=%2B15550100100"] {
        assert_holds(&desk.read(list).await.text, &ann.id);
    }
}

#[tokio::test]
async fn a_csv_file_gains_names_as_its_last_columns_and_runs_no_formula() {
    let desk = Desk::open().await;
    let ann = desk.join(but(&credentials(ANN), json!({ "name": "=1+1, \"Ann\"" }))).await;
    for list in ["logins", "audit"] {
        let query = format!("{list}?format=csv&userId={}", ann.id);
        let (plain, named) = (desk.read(&query).await.text, desk.read(&format!("{query}&names=true")).await.text);
        assert_lacks(&plain, ANN);
        let ending = |row| if row == 0 { ",email,name" } else { r#","ann@example.com","'=1+1, ""Ann""""# };
        let expected: Vec<_> = plain.lines().enumerate().map(|(row, line)| format!("{line}{}", ending(row))).collect();
        assert!(expected.len() > 1);
        assert_eq!(named.lines().collect::<Vec<_>>(), expected);
        assert_holds(&desk.console.visit(&format!("/admin/{list}")).await.text, "format=csv&amp;names=true");
    }
    let users = desk.console.visit("/admin/users?role=user&format=csv&names=true").await.is(200).text;
    assert_eq!(users.lines().count(), 2);
    assert_holds(&users, r#""ann@example.com","'=1+1"#);
    desk.call("DELETE", &format!("admin/users/{}", ann.id)).by(&desk.admin).await.is(200);
    assert_lacks(&desk.read("audit?format=csv&names=true").await.text, ANN);
}

#[tokio::test]
async fn in_bulk_one_refusal_holds_up_no_other() {
    let desk = Desk::with("default", MEMBERS).await;
    let ids = [desk.applicant(ANN).await, desk.applicant("ben@example.com").await, desk.admin.id.clone()];
    let ticks = ids.each_ref().map(|id| format!("user.{id}"));
    for (action, event, status) in [("approve", "Approved", "Active"), ("suspend", "Suspended", "Suspended")] {
        let form: Vec<_> =
            ticks.iter().map(|tick| (tick.as_str(), "on")).chain([("action", action), ("reason", "Batch")]).collect();
        let back = desk.console.submit("/admin/users?role=member", &form).await;
        assert_eq!(back.header("location"), "/admin/users?role=member");
        assert_holds(&desk.console.visit("/admin/users?role=member").await.text, "2 of 3");
        assert_eq!(desk.read("users?role=member").await.column("status"), [status; 2]);
        let entry = json!({ "actor": desk.admin.id, "reason": "Batch" });
        desk.read(&format!("audit?type={event}")).await.has(json!({ "items": [entry, entry] }));
    }
}
