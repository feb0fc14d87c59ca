//! What a lambda is given. The parser comes with the lambda, so a program that makes none does not
//! link it.

use alloc::string::String;

use super::{DynValue, RawSection, Settings, Value};
use crate::error::Result;
use crate::output::Output;

/// A lambda.
pub trait Expand {
    /// Calls it, with the text of a section if it is used as one.
    fn call(&self, raw: Option<&str>, at: &str) -> Result<String>;

    /// Calls it, and renders its result as a template like the one that `settings` describes.
    fn expand(&self, usage: &Usage<'_>, settings: &Settings, out: &mut Output<'_>) -> Result;
}

/// One use of a lambda.
pub struct Usage<'a> {
    /// The section, unless this is a plain tag.
    pub section: Option<RawSection<'a>>,
    /// The enclosing sections.
    pub chain: &'a Chain<'a>,
    /// The tag and its place, for errors.
    pub at: &'a str,
}

/// The values of the enclosing sections, innermost first, as the interpreter keeps them.
#[derive(Clone, Copy)]
pub struct Chain<'a>(pub &'a dyn Value, pub Option<&'a Chain<'a>>);

impl<'a> Chain<'a> {
    /// The values, innermost first.
    pub fn values(&self) -> impl Iterator<Item = &'a dyn Value> {
        core::iter::successors(Some(self), |chain| chain.1).map(|chain| chain.0)
    }

    /// What the innermost value that has `name` has under it.
    #[inline]
    pub fn find(&self, name: &str) -> Option<DynValue<'a>> {
        let mut chain = self;
        loop {
            match chain.0.field(name) {
                // Rebuilt, since copying the whole enum just after it is written stalls the CPU.
                Some(DynValue::Borrowed(value)) => return Some(DynValue::Borrowed(value)),
                None => chain = chain.1?,
                found => return found,
            }
        }
    }
}
