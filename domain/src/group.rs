//! A group of users, which applications can ask for. Who is in it stands in each user's own events.

use std::convert::Infallible;

use cqrs_es::{Aggregate, DomainEvent, event_sink::EventSink};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use uuid::Uuid;

use crate::Time;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Group {
    /// `None` while there is no such group.
    pub label: Option<String>,
}

/// An event, and as a wish also the one command.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct GroupEvent {
    pub at: Time,
    pub actor: Option<Uuid>,
    pub group: String,
    /// `None` removes the group.
    pub label: Option<String>,
}

impl GroupEvent {
    pub fn summary(&self) -> Value {
        json!({ "group": self.group, "actor": self.actor })
    }
}

impl DomainEvent for GroupEvent {
    fn event_type(&self) -> String {
        if self.label.is_some() { "Saved" } else { "Removed" }.into()
    }

    fn event_version(&self) -> String {
        "1".into()
    }
}

impl Aggregate for Group {
    const TYPE: &'static str = "group";
    type Command = GroupEvent;
    type Event = GroupEvent;
    type Error = Infallible;
    type Services = ();

    async fn handle(&mut self, wish: GroupEvent, _: &(), sink: &EventSink<Self>) -> Result<(), Infallible> {
        if self.label != wish.label {
            sink.write(wish, self).await;
        }
        Ok(())
    }

    fn apply(&mut self, event: GroupEvent) {
        self.label = event.label;
    }
}
