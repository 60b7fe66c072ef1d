//! The admin console.

mod applications;
mod audit;
mod groups;
mod operations;
mod users;

use doorlog_domain::Object;

use super::{Pages, visit::Visit};

pub fn pages() -> Pages {
    operations::pages().merge(users::pages()).merge(audit::pages()).merge(applications::pages()).merge(groups::pages())
}

/// Gives a list's template its filters, as values and as a query string for its links.
fn filtered(visit: Visit, params: &Object) -> Visit {
    let filters = params
        .iter()
        .filter(|(name, _)| *name != "cursor")
        .filter_map(|(name, value)| Some((name, value.as_str().filter(|text| !text.is_empty())?)));
    let query = url::form_urlencoded::Serializer::new(String::new()).extend_pairs(filters).finish();
    visit.with("typed", params).with("query", query)
}
