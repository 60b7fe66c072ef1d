//! The integration tests, in one binary so that they link once.

#![cfg(test)]
#![cfg(unix)]

mod access;
mod admin;
mod audit;
mod backup;
mod bad_input;
mod binary;
mod budgets;
mod captcha;
mod clock;
mod cluster;
mod damage;
mod delivery;
mod desk;
mod doctor;
mod durability;
mod factors;
mod feed;
mod field_rules;
mod import;
mod languages;
mod ledger;
mod limits;
mod login;
mod moving;
mod oauth;
mod operations;
mod pages;
mod presets;
mod privacy;
mod profile;
mod races;
mod relays;
mod repeats;
mod replay;
mod sessions;
mod settings;
mod shortcuts;
mod signposts;
mod signup;
mod social;
mod social_providers;
mod squatters;
mod stale_caller;
mod stock_clients;
mod support;
mod typing;
mod upgrade;
mod watching;
