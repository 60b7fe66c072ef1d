//! A newer Doorlog on an older one's data, and an older or paused one on a newer one's.

mod fence;
mod fixture;
mod schema;
mod story;
