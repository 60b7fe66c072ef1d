//! Backups that a released binary wrote. They are never remade: every later version must open them as they are.

use std::{collections::BTreeSet, path::PathBuf};

use doorlog::clock::Clock;
use doorlog_domain::{catalog::EntrySet, user::Fact};
use strum::VariantNames;

use super::story::{self, Story};
use crate::support::{provider::Provider, *};

pub fn path(name: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "tests/fixtures", name].iter().collect()
}

#[tokio::test]
async fn every_event_of_the_first_format_opens_with_its_sessions_links_and_unsent_mail() {
    let story: Story = serde_json::from_slice(&std::fs::read(path("every-event-1.json")).unwrap()).unwrap();
    for has_a_schema in [false, true] {
        let mut site = story::site(&Provider::start("google").await).await;
        site.clock = Clock::held_at(story.ended_at);
        if has_a_schema {
            site.store().await;
        }
        site.run(&["restore", path("every-event-1.jsonl").to_str().unwrap()]).await.succeeds();
        let app = site.start().await;
        let types = app.store().db.read(doorlog_store::sql!("SELECT DISTINCT event_type FROM events")).await.unwrap();
        let types: BTreeSet<String> = types.iter().map(|row| row.first().unwrap()).collect();
        assert_eq!(types.len(), 35);
        assert!(types.iter().all(|name| Fact::VARIANTS.contains(&name.as_str()) || name == EntrySet::NAME));
        story.assert_goes_on(&app).await;
    }
}

#[tokio::test]
async fn todays_binary_tells_the_same_story_and_restores_it() {
    let provider = Provider::start("google").await;
    let site = story::site(&provider).await;
    let story = story::tell(&site, process::TODAYS, &site.spawn().await, &provider).await;
    site.run(&["backup", "copy"]).await.succeeds();
    let mut target = story::site(&provider).await;
    target.clock = Clock::system();
    target.run(&["restore", site.path("copy").to_str().unwrap()]).await.succeeds();
    story.assert_goes_on(&target.start().await).await;
}
