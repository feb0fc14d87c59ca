//! The property tests' checks, so that an input which a fuzzer finds can be replayed there.

#[path = "../../syntax/tests/property/check.rs"]
pub mod check;
