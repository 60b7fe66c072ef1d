//! What the front doors share: extractors, the client's address, and the way from a failure to its status.

pub mod client_address;
pub mod csv_export;
pub mod error;
pub mod extract;
mod linger;

pub type Shared = std::sync::Arc<crate::app::App>;
