//! An answered write is on disk, whatever was cancelled or ran out of room before it.

use std::{pin::pin, task::Poll};

use doorlog_store::{db::Batch, sql};

use crate::support::*;

/// Drops `work` at its `nth` wait. Gives whether it had finished before that.
async fn drop_at_wait(nth: usize, work: impl Future) -> bool {
    let (mut work, mut waits) = (pin!(work), 0);
    std::future::poll_fn(|context| match work.as_mut().poll(context) {
        Poll::Ready(_) => Poll::Ready(true),
        Poll::Pending if waits == nth => Poll::Ready(false),
        Poll::Pending => {
            waits += 1;
            Poll::Pending
        }
    })
    .await
}

#[tokio::test]
async fn no_drop_at_any_await_leaves_a_transaction_open() {
    let mut site = Site::new("default", "").await;
    site.set("DATABASE__CONNECTIONS", 2);
    let (store, witness) = (site.store().await, site.store().await);
    let mut written = 0_i64;
    for job in ["commit", "sequence", "view", "scrub"].repeat(5) {
        for nth in 0.. {
            let work = async {
                match job {
                    "commit" => store.db.commit(Batch::default()).await,
                    "sequence" => store.sequence_waiting().await.map(drop),
                    "view" => store.db.freeze().await?.commit().await,
                    _ => store.db.scrub().await,
                }
            };
            let finished = drop_at_wait(nth, work).await;
            for _ in 0..3 {
                written += 1;
                store
                    .db
                    .write(sql!("INSERT INTO markers (name) VALUES ($1)", format!("test {written}")))
                    .await
                    .unwrap();
                for reader in [&witness, &store] {
                    let seen = reader.db.value(sql!("SELECT count(*) FROM markers WHERE name LIKE 'test %'")).await;
                    assert_eq!(seen.unwrap(), Some(written), "after {job} was dropped at wait {nth}");
                }
            }
            if finished {
                break;
            }
        }
    }
}

/// A limit on the size of the process's files stands in for the disk's end.
#[cfg(target_os = "linux")]
#[tokio::test]
async fn after_a_full_disk_sqlite_recovers_by_itself_and_ready_tells_the_truth() {
    let site = Site::on(None, None, "default", "verification.email = 'off'").await;
    let without_the_signal = site.command_of("/bin/sh", &["-c", "trap '' XFSZ; exec \"$0\"", process::TODAYS]);
    let node = process::Node::start(without_the_signal, site.folder.path()).await;
    let limit = |bytes: &str| {
        let arguments = [format!("--pid={}", node.id()), format!("--fsize={bytes}:")];
        assert!(std::process::Command::new("prlimit").args(arguments).status().unwrap().success());
    };
    let mut answered = Vec::new();
    for round in 0..2 {
        limit(&(site.path("data/doorlog.db-wal").metadata().unwrap().len() + 150_000).to_string());
        let refused = loop {
            let email = format!("user{}@example.com", answered.len());
            match node.post("auth/register", credentials(&email)).await {
                reply if reply.status == 201 && answered.len() < 100 => answered.push(email),
                reply => break reply,
            }
        };
        refused.fails(503, "UNAVAILABLE");
        node.get("/health/ready").await.is(503);
        node.get("/health/live").await.is(200);

        limit("unlimited");
        node.get("/health/ready").await.is(200);
        node.post("auth/register", credentials(&format!("after{round}@example.com"))).await.is(201);
    }
    node.signal("KILL");
    let app = site.start().await;
    for email in answered {
        app.login(&email).await;
    }
    tables::assert_sound(app.store()).await;
}
