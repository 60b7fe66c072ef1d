//! The User aggregate. Each topic's rules have a file of their own, as methods
//! of `Decision`; `apply` folds the events that they emit into the state.

mod access;
mod apply;
mod budget;
mod command;
mod decision;
mod disowning;
mod editing;
mod event;
mod factors;
mod gate;
mod identities;
mod invitation;
mod login;
mod moderation;
mod moving;
mod obstacles;
mod recovery;
mod registration;
mod sending;
mod state;
mod summary;
mod support;
mod upcast;
mod verification;
mod vouching;
mod words;

use cqrs_es::{Aggregate, event_sink::EventSink};

pub use access::{AccessAction, Entrance, Grant, Terms};
pub use budget::{Cause, Message, Sent};
pub use command::{Action, Context, Credential, Moderation, PasswordCheck, Past, Refusal, UserCommand, Vouching};
pub use disowning::Additions;
pub use event::*;
pub use factors::{
    Assertion, Device, FactorAction, Factors, Holder, Passkey, Shown, Totp, TotpAlgorithm, TotpRecipe, TotpSecret,
};
pub use gate::Ticket;
pub use invitation::Invitation;
pub use moving::{Arrival, Belongings};
pub use obstacles::Obstacle;
pub use registration::Opening;
pub use state::{Code, Link, Session, Status, User};
pub use support::Support;
pub use upcast::UPCASTERS;
pub use words::*;

use crate::policy::Policy;

impl Aggregate for User {
    const TYPE: &'static str = "user";
    type Command = UserCommand;
    type Event = UserEvent;
    type Error = Refusal;
    type Services = Policy;

    async fn handle(&mut self, command: UserCommand, policy: &Policy, sink: &EventSink<Self>) -> Result<(), Refusal> {
        for event in self.decide(command, policy)? {
            sink.write(event, self).await;
        }
        Ok(())
    }

    fn apply(&mut self, event: UserEvent) {
        self.evolve(&event);
    }
}
