//! A linked template: what the code generator and the interpreter run.
//!
//! The plan knows no dialect. Partials are expanded, whitespace is settled, and every scope has
//! become a numbered [`Slot`]. Only Mustache's outward search is left to whoever knows the types.

use std::collections::BTreeSet;

pub use crate::ast::{Literal, Name, Raw, Truth};
pub use crate::builtin::Builtin;
use crate::diagnostic::Diagnostic;
pub use crate::escape::{
    Edges, Entities, Escape, GivenName, Hazard, Mark, Operand, Progress, UrlPlace, XmlPlace,
};
use crate::options::{Helper, Options};
use crate::source::{Sources, Span};

/// A linked template.
#[derive(Debug, Default)]
pub struct Plan {
    /// What to do, in order.
    pub body: Vec<Node>,
    /// The blocks that are in no section, each linked as if it stood alone.
    pub blocks: Vec<(String, Vec<Node>)>,
    /// How many slots there are.
    pub slots: usize,
    /// Whether values are printed as JavaScript prints them.
    pub javascript: bool,
    /// Whether a value may be a lambda.
    pub has_lambdas: bool,
    /// The tag of each expanded partial.
    pub includes: Vec<Site>,
    /// The functions of modules, whose indices as helpers follow those of the listed ones.
    pub functions: Vec<String>,
    /// The indices of the helpers that open a section.
    pub(crate) section_helpers: BTreeSet<usize>,
    /// The URL schemes that pass besides the usual ones, with spaces between them.
    pub schemes: String,
    /// The attributes' names that data completes.
    pub given_names: Vec<GivenName>,
    /// What is probably a mistake, but renders.
    pub warnings: Vec<Diagnostic>,
}

impl Plan {
    /// The body of each block, and then the template's own.
    pub(crate) fn bodies_mut(&mut self) -> impl Iterator<Item = &mut Vec<Node>> {
        self.blocks.iter_mut().map(|(_, body)| body).chain([&mut self.body])
    }

    /// Completes a message about `site` with the chain of partials that leads to it.
    pub fn trace(&self, diagnostic: Diagnostic, site: Site, sources: &Sources) -> Diagnostic {
        let include = |site: &Site| site.include.map(|index| self.includes[index]);
        let tags = std::iter::successors(include(&site), include).map(|site| site.span);
        diagnostic.included_by(tags, sources)
    }

    /// The name of the helper with this index.
    pub fn helper_name<'a>(&'a self, index: usize, options: &'a Options) -> &'a str {
        match options.helpers.get(index) {
            Some(listed) => &listed.name,
            None => &self.functions[index - options.helpers.len()],
        }
    }

    /// Whether a body follows the hash arguments of the listed `helper` with this index: as its
    /// list says, or else if it opens a section anywhere in the template.
    pub fn expects_body(&self, index: usize, helper: &Helper) -> bool {
        helper.declares_body().unwrap_or(self.section_helpers.contains(&index))
    }
}

/// A place in the expanded template.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Site {
    /// The place in its file.
    pub span: Span,
    /// How that file was reached: an index into [`Plan::includes`].
    pub include: Option<usize>,
}

impl Site {
    /// Another place in the same expansion of the same file.
    #[must_use]
    pub fn at(self, span: Span) -> Self {
        Self { span, ..self }
    }
}

/// A variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Slot(pub usize);

impl Slot {
    /// Holds the template's data.
    pub const ROOT: Self = Self(0);
    /// Stands for what does not exist, such as `@index` outside every list.
    pub const MISSING: Self = Self(1);
}

/// One step. An explicit discriminant is quicker for the interpreter to read than a niche.
#[derive(Debug, PartialEq)]
#[repr(u8)]
pub enum Node {
    /// Writes literal text.
    Text(String, Site),
    /// Writes a value.
    Write(Expr, Escape),
    /// Runs a body once for each item of a value.
    Section(Box<Section>),
    /// Runs one of two bodies.
    If(Box<If>),
    /// Fills a slot for the length of a body.
    Bind(Slot, Box<Expr>, Vec<Node>),
    /// Runs the body that a value names.
    Choose(Box<Expr>, Vec<(String, Vec<Node>)>),
    /// Runs a body that may call itself.
    Routine(Box<Routine>),
    /// Runs an enclosing routine again.
    Call(Call),
    /// Runs a body with more indentation.
    Indent(Indent, String, Vec<Node>),
    /// Writes the indentation gathered by [`Indent::NewMargin`] and [`Indent::Margin`].
    Margin,
    /// Tells the escapers where in the output they are.
    Mark(Mark),
}

/// Writes two methods of [`Node`], for shared or for mutable references.
macro_rules! parts {
    ($bodies:ident -> $body:ty, $expressions:ident, $iter:ident $($mutable:tt)?) => {
        /// The bodies directly inside this node.
        pub fn $bodies(&$($mutable)? self) -> Vec<&$($mutable)? $body> {
            match self {
                Self::Section(section) => {
                    let Section { separator, helper_separator, body, otherwise, .. } = &$($mutable)? **section;
                    let all = helper_separator.$iter().chain([separator, body, otherwise]);
                    all.map(|body| -> &$($mutable)? $body { body }).collect()
                }
                Self::If(branch) => vec![&$($mutable)? branch.then, &$($mutable)? branch.otherwise],
                Self::Bind(_, _, body) | Self::Indent(_, _, body) => vec![body],
                Self::Choose(_, arms) => arms.$iter().map(|(_, body)| -> &$($mutable)? $body { body }).collect(),
                Self::Routine(routine) => vec![&$($mutable)? routine.body],
                Self::Text(..) | Self::Write(..) | Self::Call(_) | Self::Margin | Self::Mark(_) => {
                    Vec::new()
                }
            }
        }

        /// The expressions that this node itself evaluates.
        pub fn $expressions(&$($mutable)? self) -> Vec<&$($mutable)? Expr> {
            match self {
                Self::Write(value, _) => vec![value],
                Self::Section(section) => {
                    let chosen = section.bindings.$iter().filter_map(|(_, binding)| match binding {
                        Binding::Select { otherwise, .. } => Some(otherwise),
                        Binding::Position(_) => None,
                    });
                    std::iter::once(&$($mutable)? section.value).chain(chosen).collect()
                }
                Self::If(branch) => vec![&$($mutable)? branch.test],
                Self::Bind(_, value, _) | Self::Choose(value, _) => vec![value],
                _ => Vec::new(),
            }
        }
    };
}

impl Node {
    parts!(bodies -> [Node], expressions, iter);
    parts!(bodies_mut -> Vec<Node>, expressions_mut, iter_mut mut);
}

/// Calls `visit` on each of `nodes`, and on all that they hold.
pub fn walk<'p>(nodes: &'p [Node], visit: &mut impl FnMut(&'p Node)) {
    for node in nodes {
        visit(node);
        node.bodies().into_iter().for_each(|body| walk(body, visit));
    }
}

/// Calls `visit` on each expression in `nodes`, at any depth.
pub fn walk_expressions<'p>(nodes: &'p [Node], visit: &mut impl FnMut(&'p Expr)) {
    walk(nodes, &mut |node| node.expressions().into_iter().for_each(|expr| expr.walk(visit)));
}

/// See [`Node::Section`].
#[derive(Debug, PartialEq)]
pub struct Section {
    /// What has the items.
    pub value: Expr,
    /// What counts as an item.
    pub items: Items,
    /// Holds the item.
    pub item: Slot,
    /// Whether [`Value::Search`] looks in the item.
    pub searched: bool,
    /// Other slots to fill for each item, in order. Only those in use are here.
    pub bindings: Vec<(Slot, Binding)>,
    /// What runs between two items.
    pub separator: Vec<Node>,
    /// What goes there instead, if `{{#name ', '}}` turns out to call the function of a module.
    pub helper_separator: Option<Vec<Node>>,
    /// What runs for each item.
    pub body: Vec<Node>,
    /// What runs if there are no items.
    pub otherwise: Vec<Node>,
    /// The body as written, if a lambda may take it.
    pub raw: Option<Raw>,
    /// Whether the body starts and ends in ordinary text, where any markup may stand.
    pub in_text: bool,
    /// How a block helper's result is escaped, unless none can go here.
    pub result: Option<Escape>,
    /// Whether it may have a second item. If not, that would start elsewhere in the HTML.
    pub repeats: bool,
}

impl Section {
    /// Whether any tag asks for `position`.
    pub fn uses(&self, position: Position) -> bool {
        self.bindings.iter().any(|(_, binding)| *binding == Binding::Position(position))
    }

    /// The index of the user's helper that its value is, at least where no data has that name.
    pub fn helper(&self) -> Option<usize> {
        let value = match &self.value.value {
            Value::Search(_, Some(fallback)) => &fallback.value,
            value => value,
        };
        if let Value::Helper(index, _) = value { Some(*index) } else { None }
    }

    /// Whether the body reads a partial's argument, which the item may hide.
    pub fn reads_arguments(&self) -> bool {
        (self.bindings.iter())
            .any(|(_, it)| matches!(it, Binding::Select { test: Test::Lacks, .. }))
    }

    /// Why no lambda may take the body, if none may.
    pub fn lambda_refusal(&self) -> Option<&'static str> {
        if !self.in_text {
            return Some("whose markup cannot go here");
        }
        self.reads_arguments().then_some("which cannot see a partial's arguments")
    }
}

/// What counts as an item of a section's value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Items {
    /// The items of a list, or else the value itself if it is true by this rule.
    OrItself(Truth),
    /// The items of a list, or the values of a map or struct.
    OrEntries,
}

/// What a section puts in a slot besides its item.
#[derive(Debug, PartialEq)]
pub enum Binding {
    /// A fact about the item's place.
    Position(Position),
    /// One of two values, by what the section has.
    Select {
        /// The question.
        test: Test,
        /// The value if the answer is yes.
        then: Slot,
        /// The value if it is no.
        otherwise: Expr,
    },
}

/// A question about the value of a section.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Test {
    /// Is it a boolean, which leaves the scope as it was?
    Flag,
    /// Is it a list?
    List,
    /// Does its item lack the name that the other value searches for? No search goes further out.
    Lacks,
}

/// A fact about an item's place in a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Position {
    /// How many items are before it.
    Index,
    /// One more than `Index`.
    Index1,
    /// Whether it is the first.
    First,
    /// Whether it is the last.
    Last,
    /// Its key in a map, or its index in a list.
    Key,
}

/// See [`Node::If`].
#[derive(Debug, PartialEq)]
pub struct If {
    /// The value to test.
    pub test: Expr,
    /// Which values pass.
    pub truth: Truth,
    /// What runs if it passes.
    pub then: Vec<Node>,
    /// What runs if it does not.
    pub otherwise: Vec<Node>,
}

/// See [`Node::Routine`].
#[derive(Debug, PartialEq)]
pub struct Routine {
    /// The first call. Its `routine` names this one.
    pub entry: Call,
    /// The slots that each call fills.
    pub parameters: Vec<Slot>,
    /// The parameter that is also the innermost value that [`Value::Search`] looks in.
    pub searched: Option<Slot>,
    /// What to run.
    pub body: Vec<Node>,
}

/// See [`Node::Call`].
#[derive(Debug, PartialEq)]
pub struct Call {
    /// Which routine.
    pub routine: usize,
    /// A value for each of its parameters.
    pub arguments: Vec<Slot>,
    /// The partial's tag.
    pub site: Site,
}

/// What indentation applies to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Indent {
    /// Each [`Node::Margin`].
    Margin,
    /// The same, in place of the margin gathered so far.
    NewMargin,
    /// Every line that is written, those of values included.
    Output,
    /// The same for all but the first line, in a body that more output is sure to follow.
    Hanging,
}

/// A value, and where the template asks for it.
#[derive(Debug, PartialEq)]
pub struct Expr {
    /// The value.
    pub value: Value,
    /// Where it is written.
    pub site: Site,
}

impl Expr {
    /// Calls `visit` on this expression and on all that it holds.
    pub fn walk<'p>(&'p self, visit: &mut impl FnMut(&'p Expr)) {
        visit(self);
        match &self.value {
            Value::Search(_, Some(inner)) | Value::Members(inner, _) => inner.walk(visit),
            Value::Helper(_, arguments) | Value::Builtin(_, arguments) => {
                for argument in arguments {
                    argument.walk(visit);
                }
            }
            Value::Slot(_) | Value::Search(_, None) | Value::Literal(_) => {}
        }
    }
}

/// How to come by a value.
#[derive(Debug, PartialEq)]
pub enum Value {
    /// Take what a slot holds.
    Slot(Slot),
    /// Look for a name in each searched item, from the innermost to the root. Failing that, take
    /// the other value.
    Search(String, Option<Box<Expr>>),
    /// Look for each name in the value before it.
    Members(Box<Expr>, Vec<Name>),
    /// Take a constant.
    Literal(Literal),
    /// Call the user's helper with this index.
    Helper(usize, Vec<Expr>),
    /// Call one of Pomade's helpers.
    Builtin(Builtin, Vec<Expr>),
}
