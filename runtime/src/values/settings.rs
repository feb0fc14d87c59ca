//! What a compiled template was compiled from, for the features that parse at run time.

use crate::output::escaper::Custom;

/// The `#[template(...)]` attribute, and the files that were read.
#[allow(missing_docs, reason = "each is the key of the attribute with the same name")]
#[derive(Clone, Copy)]
pub struct Settings {
    /// The `path`, or else what messages call the `source`.
    pub path: &'static str,
    pub source: Option<&'static str>,
    pub syntax: &'static str,
    pub escape: &'static str,
    pub escaper: Option<fn() -> Custom>,
    pub schemes: &'static [&'static str],
    pub strict: bool,
    pub missing_is_error: bool,
    pub partials: &'static [&'static str],
    pub fragment: Option<&'static str>,
    /// What each of the listed helpers has in parentheses.
    pub keywords: &'static [&'static [&'static str]],
    /// The names that the data has, if the macro knew them all.
    pub names: Option<&'static [&'static str]>,
    pub separator: &'static str,
    pub whitespace: &'static str,
    pub encoding: &'static str,
    /// Each name that was looked for, with its bytes if it was there.
    pub files: &'static [(&'static str, Option<&'static [u8]>)],
    /// Each section that a lambda may take, by its number.
    pub sections: &'static [RawSection<'static>],
}

/// A section as it was written.
#[derive(Clone, Copy)]
pub struct RawSection<'a> {
    /// Its body.
    pub text: &'a str,
    /// The delimiters in force.
    pub delimiters: [&'a str; 2],
    /// The reason, if this section may not be given to a lambda.
    pub lambda_refusal: Option<&'static str>,
}
