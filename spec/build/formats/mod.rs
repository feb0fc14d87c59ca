//! Readers of suites. Each turns a folder into groups of cases.

pub(crate) mod mustache;
