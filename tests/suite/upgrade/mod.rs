//! A newer Doorlog on an older one's data, and an older or paused one on a newer one's.

mod fence;
mod fixture;
mod released;
mod schema;
mod story;
mod templates;
