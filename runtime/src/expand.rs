//! How compiled code uses a lambda. The parser comes with the lambda, so a program that makes none
//! does not link it.

use alloc::string::String;

use crate::dynamic::Scope;
use crate::error::Flow;
use crate::output::{Output, Piece, Run};
use crate::settings::Settings;
use crate::tag::Tag;

/// A lambda.
pub trait Expand {
    /// Calls it, with the text of a section if it is used as one.
    fn call(&self, raw: Option<&str>, at: &str) -> Flow<String>;

    /// Calls it, and renders its result as a template like the one that `settings` describes.
    fn expand(&self, usage: &Usage<'_>, settings: &Settings, out: &mut Output<'_>) -> Flow;
}

/// One use of a lambda.
pub struct Usage<'a> {
    /// The text of the section and its delimiters, unless this is a plain tag.
    pub section: Option<(&'a str, [&'a str; 2])>,
    /// Whether markup may stand here.
    pub in_text: bool,
    /// The enclosing sections.
    pub scope: &'a Scope<'a>,
    /// The tag and its place, for errors.
    pub at: &'a str,
}

/// A piece of output that may turn out to be a lambda.
pub trait MaybeLambda: Piece + Copy {
    /// The lambda and its tag, if it is one.
    fn lambda(&self) -> Option<(&dyn Expand, &Tag<'_>)>;
}

/// A tag's piece, with all that it needs if it is a lambda.
pub struct OrLambda<'a, P>(pub P, pub &'a Scope<'a>, pub &'static Settings);

impl<P: MaybeLambda> Piece for OrLambda<'_, P> {
    #[inline(always)]
    fn room(&self) -> usize {
        self.0.room()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(self, run: &mut Run<'_, '_>) -> Flow {
        // A lambda writes nothing and fails, so asking afterwards costs other values nothing.
        let Err(error) = self.0.write(run) else { return Ok(()) };
        let Some((lambda, tag)) = self.0.lambda() else { return Err(error) };
        let usage = Usage { section: None, in_text: true, scope: self.1, at: tag.at };
        run.apart(|out| {
            let text = out.capture(|out| lambda.expand(&usage, self.2, out))?;
            tag.display(&text, out)
        })
    }
}
