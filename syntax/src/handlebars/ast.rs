//! The tree, as it was written.

use super::Location;

/// A whole template, or one body of a block.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Program {
    /// The statements, including text that trimming left empty.
    pub body: Vec<Statement>,
    /// The names in the `as |a b|` that opens it.
    pub block_params: Vec<Name>,
    /// Whether it only holds the block that an `{{else name}}` opens.
    pub chained: bool,
    /// Where it is.
    pub loc: Location,
}

/// A piece of a [`Program`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Statement {
    /// Literal text.
    Content(Content),
    /// `{{! a }}` or `{{!-- a --}}`
    Comment(Comment),
    /// `{{a}}`, `{{{a}}}` or `{{&a}}`
    Mustache(Box<Mustache>),
    /// `{{#a}}...{{/a}}`, `{{^a}}...{{/a}}` or `{{{{a}}}}...{{{{/a}}}}`
    Block(Box<Block>),
    /// `{{> a}}`
    Partial(Box<Partial>),
    /// `{{#> a}}...{{/a}}`
    PartialBlock(Box<Block>),
    /// `{{* a}}`
    Decorator(Box<Mustache>),
    /// `{{#* a}}...{{/a}}`
    DecoratorBlock(Box<Block>),
}

/// See [`Statement::Content`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Content {
    /// What it renders, after escapes and whitespace control.
    pub value: String,
    /// The text as written.
    pub original: String,
    /// Where it is.
    pub loc: Location,
}

/// See [`Statement::Comment`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Comment {
    /// What it says.
    pub value: String,
    /// Its `~` marks.
    pub strip: Strip,
    /// Where it is.
    pub loc: Location,
}

/// See [`Statement::Mustache`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Mustache {
    /// What the tag holds.
    pub call: Call,
    /// Whether the value is escaped.
    pub escaped: bool,
    /// Its `~` marks.
    pub strip: Strip,
    /// Where it is.
    pub loc: Location,
}

/// See [`Statement::Partial`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Partial {
    /// The partial's name, context and hash arguments.
    pub call: Call,
    /// The blanks before the tag, if it stands alone on its line.
    pub indent: String,
    /// Its `~` marks.
    pub strip: Strip,
    /// Where it is.
    pub loc: Location,
}

/// A pair of tags and what lies between them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Block {
    /// What the opening tag holds.
    pub call: Call,
    /// The body before `{{else}}`, or after it if the block opens with `^`.
    pub program: Option<Program>,
    /// The other body.
    pub inverse: Option<Program>,
    /// The `~` marks of the opening tag.
    pub open_strip: Strip,
    /// Those of the `{{else}}`, if there is one.
    pub inverse_strip: Option<Strip>,
    /// Those of the closing tag.
    pub close_strip: Strip,
    /// Whether its tags have four braces, so that its body is text.
    pub raw: bool,
    /// Where it is, from the opening tag to the closing one.
    pub loc: Location,
    pub(super) opening_tag: Location,
}

/// Which ends of a tag have a `~`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Strip {
    /// `{{~`
    pub open: bool,
    /// `~}}`
    pub close: bool,
}

/// A name and its arguments, if it has any.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Call {
    /// The name.
    pub path: Expression,
    /// The positional arguments.
    pub params: Vec<Expression>,
    /// The named arguments.
    pub hash: Vec<Pair>,
    /// Where it is, with its parentheses if it has them.
    pub loc: Location,
}

/// `key=value`
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Pair {
    /// What is before the `=`.
    pub key: Name,
    /// What is after it.
    pub value: Expression,
}

/// Something that has a value.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Expression {
    /// `a.b`
    Path(Path),
    /// `"a"`, `1`, `true`, `null` or `undefined`
    Literal(Literal),
    /// `(a b)`
    SubExpression(Box<Call>),
}

impl Expression {
    /// Where it is.
    pub fn loc(&self) -> Location {
        match self {
            Self::Path(path) => path.loc,
            Self::Literal(literal) => literal.loc,
            Self::SubExpression(call) => call.loc,
        }
    }

    /// How it reads as the name of a block or a partial.
    pub(super) fn to_name(&self) -> String {
        match self {
            Self::Path(path) => path.unbracketed.clone(),
            Self::Literal(Literal { value: Value::String(text), .. }) => text.clone(),
            Self::Literal(Literal { value: Value::Number(number), .. }) => number.to_string(),
            Self::Literal(literal) => literal.original.clone(),
            Self::SubExpression(call) => call.path.to_name(),
        }
    }
}

/// See [`Expression::Path`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Path {
    /// The path as written.
    pub original: String,
    /// Whether it starts with `@`.
    pub data: bool,
    /// Whether it starts with `this`, `.` or `..`, and so names no helper or block parameter.
    pub scoped: bool,
    /// How many times it says `..`.
    pub depth: usize,
    /// The names after those.
    pub parts: Vec<Name>,
    /// Where it is.
    pub loc: Location,
    /// The path without its brackets.
    pub(super) unbracketed: String,
}

/// One name.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Name {
    /// The name, without its brackets.
    pub text: String,
    /// Where it is.
    pub loc: Location,
}

/// See [`Expression::Literal`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Literal {
    /// What it means.
    pub value: Value,
    /// The literal as written.
    pub original: String,
    /// Where it is.
    pub loc: Location,
}

/// What a [`Literal`] means.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// A string, without its quotes and escapes.
    String(String),
    /// A number.
    Number(f64),
    /// `true` or `false`
    Boolean(bool),
    /// `null`
    Null,
    /// `undefined`
    Undefined,
}
