//! A parser of Handlebars 4.7, for tools.
//!
//! The tree has the shape and the field names of the JavaScript implementation's. With the `serde`
//! feature, a [`Program`] serializes to the JSON of the Handlebars language specification.
//!
//! ```
//! use pomade_syntax::handlebars::{Statement, parse};
//!
//! let program = parse("Hello, {{~name}}").unwrap();
//! let Statement::Content(greeting) = &program.body[0] else { panic!() };
//! assert_eq!((&*greeting.value, &*greeting.original), ("Hello,", "Hello, "));
//!
//! let errors = parse("\n{{#if a}}").unwrap_err();
//! assert_eq!(errors[0].to_string(), "2:1: block `if` is never closed");
//! ```

// text -> lexer -> tag (with expr) -> tree -> whitespace -> Program -> lower
mod ast;
mod error;
mod expr;
#[cfg(feature = "serde")]
mod json;
mod lexer;
mod location;
mod lower;
mod open;
mod tag;
mod token;
mod tree;
mod whitespace;
mod word;

pub use ast::{Block, Call, Comment, Content, Expression, Literal, Mustache, Name, Pair};
pub use ast::{Partial, Path, Program, Statement, Strip, Value};
pub use error::Error;
pub use location::{Location, Position};

use crate::diagnostic::Diagnostic;
use crate::options::Options;
use crate::source::FileId;

/// Parses a template and applies its whitespace control, or reports its independent mistakes.
pub fn parse(text: &str) -> Result<Program, Vec<Error>> {
    let mut program =
        tree::build(FileId::default(), text).map_err(|errors| Error::locate(errors, text))?;
    whitespace::trim(&mut program, true);
    Ok(program)
}

/// The kind and the place of each token, for debugging.
#[doc(hidden)]
pub fn tokens(text: &str) -> impl Iterator<Item = (impl std::fmt::Debug, Location)> {
    lexer::Lexer::new(text).map(|token| (token.kind, token.loc))
}

/// Parses one file for the linker.
#[doc(hidden)]
pub fn compile(
    file: FileId,
    text: &str,
    options: &Options,
) -> Result<Vec<crate::ast::Node>, Vec<Diagnostic>> {
    let mut program = tree::build(file, text)?;
    whitespace::trim(&mut program, !options.preserve_whitespace);
    lower::lower(file, text, &program, &options.helpers)
}
