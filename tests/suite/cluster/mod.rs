//! Tests that start PostgreSQL and NATS servers of their own, in order to break them.
//! They show as ignored under plain `cargo test`; `scripts/test-cluster` runs them.

mod broker;
mod faults;
mod hang_ups;
mod hosted;
mod order;
mod tls;
