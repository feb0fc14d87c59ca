//! Runs the examples in the manual's page on the web as doctests.

#[cfg(doctest)]
#[doc = include_str!("../../docs/web.md")]
mod web {}
