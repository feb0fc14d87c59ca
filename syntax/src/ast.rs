//! One parsed file, in the form that the linker takes from every dialect.
//!
//! Trimming is done. Names, partials and blocks are not yet resolved.

use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::Span;

/// A piece of a file.
#[derive(Debug, PartialEq)]
pub enum Node {
    /// Literal text.
    Text(Text),
    /// Writes a value.
    Write {
        /// The value.
        value: Expr,
        /// Whether to escape it.
        escaped: bool,
        /// The tag.
        span: Span,
    },
    /// A body that renders as often as a value says.
    Section(Box<Section>),
    /// Gives a value a name for the length of a body.
    Define {
        /// The name.
        name: Name,
        /// The value.
        value: Expr,
        /// Where the name holds.
        body: Vec<Node>,
    },
    /// Includes another template.
    Partial(Box<Partial>),
    /// A place that an inheriting template may fill.
    Block(Box<Block>),
    /// A partial defined in place, for the whole of the enclosing body.
    Inline(Box<Block>),
    /// A comment that starts with `@params`.
    Params(Box<Params>),
}

impl Node {
    /// Where the node is, unless it is only whitespace or a comment.
    pub(crate) fn visible_span(&self) -> Option<Span> {
        match self {
            Self::Text(Text { text, span, .. }) => {
                let start = span.start + text.len() - text.trim_start().len();
                let line = text.trim().lines().next()?;
                Some(span.file.span(start.min(span.end)..span.end.min(start + line.len())))
            }
            Self::Write { span, .. } => Some(*span),
            Self::Section(section) => Some(section.span),
            Self::Define { name, .. } => Some(name.span),
            Self::Partial(partial) => Some(partial.span),
            Self::Block(block) | Self::Inline(block) => Some(block.name.span),
            Self::Params(_) => None,
        }
    }
}

/// See [`Node::Params`]. At the start of a partial, it makes that a component.
#[derive(Debug, PartialEq)]
pub struct Params {
    /// Each parameter with its default, or else why the comment cannot be read as a list of them.
    pub list: Result<Vec<(Name, Option<Expr>)>, Diagnostic>,
    /// Whether `@params` directly follows the `!`, as it must.
    pub is_exact: bool,
    /// The comment's text.
    pub span: Span,
}

/// Literal text. It is empty where it only marks that a tag starts a line.
#[derive(Debug, PartialEq)]
pub struct Text {
    /// The text.
    pub text: String,
    /// Whether it starts a line, and so takes a partial's indentation.
    pub starts_line: bool,
    /// Where it is.
    pub span: Span,
}

/// See [`Node::Section`].
#[derive(Debug, PartialEq)]
pub struct Section {
    /// What the section does with its value.
    pub kind: SectionKind,
    /// The value.
    pub value: Expr,
    /// Names for the item and its key.
    pub parameters: Vec<Name>,
    /// What renders for each item.
    pub body: Vec<Node>,
    /// What renders if there are no items.
    pub otherwise: Vec<Node>,
    /// The body as written, for a lambda.
    pub raw: Option<Raw>,
    /// The opening tag.
    pub span: Span,
}

/// What a section does with its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SectionKind {
    /// Mustache's `{{#x}}`: once an item, with names searched from the item outwards.
    Stacked,
    /// Handlebars' `{{#x}}`: once an item, which replaces the scope.
    Plain,
    /// Once for each item of a list or entry of a map, which replaces the scope.
    Each,
    /// As `Each`, but the item is only known by the section's parameters.
    EachNamed,
    /// Once if the value is truthy, with the scope unchanged.
    If(Truth),
    /// Once unless the value is empty. The value replaces the scope.
    With,
    /// Always once. The value replaces the scope.
    In,
}

/// Which values count as true. Null, `false` and empty lists never do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Truth {
    /// Neither do zero, NaN and the empty string.
    Usual,
    /// Neither do NaN and the empty string.
    WithZero,
    /// All others do.
    Present,
}

/// The body of a section as written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Raw {
    /// The text between the section's tags.
    pub span: Span,
    /// The delimiters in force at the opening tag.
    pub delimiters: [String; 2],
}

/// See [`Node::Partial`].
#[derive(Debug, PartialEq)]
pub struct Partial {
    /// Which template to include.
    pub target: Target,
    /// The whitespace before the tag, if the tag stands alone on its line.
    pub indent: Option<String>,
    /// The value that replaces the scope.
    pub context: Option<Expr>,
    /// Names added to the scope.
    pub hash: Vec<(Name, Expr)>,
    /// Contents for the blocks of the included template.
    pub overrides: Vec<Block>,
    /// The first thing in a parent tag that is in no block, and so never renders.
    pub ignored: Option<Span>,
    /// The body of a partial block.
    pub block: Option<Vec<Node>>,
    /// The opening tag.
    pub span: Span,
}

impl Partial {
    pub(crate) fn new(target: Target, span: Span) -> Self {
        let (hash, overrides, ignored) = (Vec::new(), Vec::new(), None);
        Self { target, indent: None, context: None, hash, overrides, ignored, block: None, span }
    }
}

/// Which template a partial includes.
#[derive(Debug, PartialEq)]
pub enum Target {
    /// The one with this name.
    Named(Name),
    /// The one that this value names at run time.
    Dynamic(Expr),
    /// The body of the partial block that included this file.
    PartialBlock,
}

/// A named body.
#[derive(Debug, PartialEq)]
pub struct Block {
    /// The name.
    pub name: Name,
    /// The contents.
    pub body: Vec<Node>,
    /// How the contents sit among the lines around them.
    pub layout: Layout,
}

/// How a block sits among the lines around it.
#[derive(Debug, PartialEq, Eq)]
pub enum Layout {
    /// The opening tag follows other things on its line.
    Inline,
    /// The opening tag is first on its line, after this whitespace, and the body follows it.
    Leading(String),
    /// The body starts on a line of its own, with this whitespace.
    Lines(String),
}

/// A name, and where it was written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Name {
    /// The name.
    pub text: String,
    /// Where it is.
    pub span: Span,
}

/// Something that has a value.
#[derive(Debug, PartialEq)]
pub enum Expr {
    /// A value in the data.
    Path(Path),
    /// A constant.
    Literal(Literal, Span),
    /// A helper's result.
    Call(Box<Call>),
}

impl Expr {
    /// Where the expression is.
    pub fn span(&self) -> Span {
        match self {
            Self::Path(path) => path.span,
            Self::Literal(_, span) => *span,
            Self::Call(call) => call.span,
        }
    }
}

/// A value in the data.
#[derive(Debug, PartialEq)]
pub struct Path {
    /// Where the first name is looked for.
    pub start: Start,
    /// The names, each looked for in the value of the one before.
    pub names: Vec<Name>,
    /// Where it is.
    pub span: Span,
}

impl Path {
    /// Splits `word`, which is written at `span`, at its dots. `empty` reports an empty name.
    pub(crate) fn dotted(
        start: Start,
        word: &str,
        span: Span,
        empty: impl FnOnce() -> Diagnostic,
    ) -> Result<Self, Diagnostic> {
        let (mut names, mut at) = (Vec::new(), span.start);
        for text in word.split('.') {
            if text.is_empty() {
                return Err(empty());
            } else if names.len() > limits::NODES {
                return Err(limits::too_large(span));
            }
            names.push(Name { text: text.to_owned(), span: span.file.span(at..at + text.len()) });
            at += text.len() + 1;
        }
        Ok(Self { start, names, span })
    }
}

/// Where a path starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    /// In each enclosing section, from the innermost outwards.
    Search,
    /// Among section parameters, and then in the current scope.
    Local,
    /// In the scope this many levels out.
    Scope(usize),
    /// Among the `@` names of the list this many levels out.
    Data(usize),
}

/// A constant.
#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    /// Nothing.
    Null,
    /// `true` or `false`.
    Bool(bool),
    /// A whole number.
    Integer(i64),
    /// Any other number.
    Float(f64),
    /// A string.
    String(String),
}

impl Literal {
    /// The value of text of the form `-?[0-9]+(\.[0-9]+)?`.
    pub(crate) fn number(text: &str) -> Option<Self> {
        let digits = |part: &str| !part.is_empty() && part.bytes().all(|b| b.is_ascii_digit());
        if !text.strip_prefix('-').unwrap_or(text).splitn(2, '.').all(digits) {
            return None;
        }
        text.parse().map(Self::Integer).or_else(|_| text.parse().map(Self::Float)).ok()
    }
}

/// See [`Expr::Call`].
#[derive(Debug, PartialEq)]
pub struct Call {
    /// What is called.
    pub callee: Expr,
    /// The positional arguments.
    pub arguments: Vec<Expr>,
    /// The named arguments.
    pub hash: Vec<(Name, Expr)>,
    /// Where it is.
    pub span: Span,
}
