//! What any value can say about itself at run time.

use alloc::boxed::Box;
use core::any::Any;
use core::fmt::Display;

use super::{Expand, Request, with_flattened};

/// The methods behind [`Context`](trait@crate::Context), kept apart so that they are never in
/// scope.
#[diagnostic::on_unimplemented(
    message = "a template cannot look inside `{Self}`",
    note = "if it is your own type, add `#[derive(Context)]` to it",
    note = "if not, hold it in a field that has `#[context(with = ...)]` or `#[context(serde)]`"
)]
pub trait Value {
    /// What sort of value this is.
    fn shape(&self) -> Shape<'_>;

    /// The shape for printing. It is a leaf if its own `Display` overrides that of what it holds.
    #[inline]
    fn printed(&self) -> Shape<'_> {
        self.shape()
    }

    /// What this struct or map has under `name`.
    fn field(&self, _name: &str) -> Option<DynValue<'_>> {
        None
    }

    /// What this list has at `index`.
    fn item(&self, _index: usize) -> Option<DynValue<'_>> {
        None
    }

    /// The names of this struct's own fields.
    fn own_names(&self) -> Option<&'static [&'static str]> {
        None
    }

    /// All that this map or struct holds, or this list if `item` is slow.
    fn entries(&self) -> Option<Entries<'_>> {
        with_flattened(self.own_names()?, Box::new(|name| self.field(name)), [])
    }

    /// Whether it could have any name, as a map or JSON could.
    fn is_open(&self) -> bool {
        false
    }

    /// Lends the value as what `request` asks for, and says whether it could.
    fn lend<'v>(&'v self, _request: &mut Request<'v, '_>) -> bool {
        false
    }
}

/// A value, with its key unless it is in a list.
pub(crate) type Keyed<'a> = (Option<DynValue<'a>>, DynValue<'a>);

/// All that a value holds.
pub type Entries<'a> = Box<dyn Iterator<Item = Keyed<'a>> + 'a>;

/// The sorts of value.
#[derive(Clone, Copy)]
pub enum Shape<'a> {
    /// Nothing.
    Null,
    /// A boolean.
    Bool(bool),
    /// A whole number that is not negative.
    Unsigned(u64),
    /// A whole number.
    Signed(i64),
    /// A whole number too large for those.
    Huge(&'a dyn Display),
    /// An `f32`, which prints with fewer digits than the same `f64` would.
    F32(f32),
    /// An `f64`.
    F64(f64),
    /// A character.
    Char(char),
    /// A string.
    Text(&'a str),
    /// HTML that needs no escaping.
    Trusted(&'a str),
    /// A type that can only be printed.
    Leaf,
    /// A list of this length.
    List(usize),
    /// A standard map with string keys.
    Map,
    /// Any other map, of this length. To a Mustache section it is a list of pairs.
    Pairs(usize),
    /// A struct.
    Record,
    /// A tuple. It acts as a struct, except that it is a list in JSON.
    Tuple,
    /// An enum, by the name of its variant, unless a `remote` definition does not list that.
    Enum(Option<&'static str>),
    /// A struct or an enum that is a template.
    Template,
    /// The variant that an enum is. Its one item is what it holds.
    Variant,
    /// A closure whose result is a template.
    Lambda(&'a dyn Expand),
    /// A value whose type has neither `Context` nor `Display`, and what errors call it.
    Opaque(&'static str),
    /// The same in an `Option`, which makes it true.
    Present(&'static str),
    /// A value whose `Serialize` failed, with this message.
    Failed(&'a str),
}

/// A value that borrows nothing, and so can be downcast.
pub trait StaticValue: Value + Any {}

impl<T: Value + Any> StaticValue for T {}

/// A value found at run time.
pub enum DynValue<'a> {
    /// One that is in the data.
    Borrowed(&'a dyn Value),
    /// One that is in the data, and that a helper can take by its type.
    Static(&'a dyn StaticValue),
    /// One that its shape describes in full, such as a number.
    Plain(Shape<'a>),
    /// One that was made on request.
    Owned(Box<dyn Value + 'a>),
}

known!(['a] DynValue<'a> => Dynamic);
known!(['a] dyn Value + 'a => Dynamic);

impl<'a> DynValue<'a> {
    /// Holds a length or an index.
    pub fn count(count: usize) -> Self {
        Self::Plain(Shape::Unsigned(count as u64))
    }

    /// Holds a name.
    pub const fn text(text: &'a str) -> Self {
        Self::Plain(Shape::Text(text))
    }

    /// Holds a value that was made on request.
    pub fn owned(value: impl Value + 'a) -> Self {
        Self::Owned(Box::new(value))
    }

    /// The value inside, which saves a dispatch in each call, for a use that does not downcast it.
    #[inline]
    #[cfg(any(feature = "interpreter", all(feature = "reload", debug_assertions)))]
    pub(crate) fn erased(&self) -> &dyn Value {
        self.inner().unwrap_or(self)
    }

    #[inline]
    fn inner(&self) -> Option<&dyn Value> {
        match self {
            Self::Borrowed(value) => Some(*value),
            Self::Static(value) => Some(*value),
            Self::Plain(_) => None,
            Self::Owned(value) => Some(&**value),
        }
    }
}

impl Value for DynValue<'_> {
    #[inline]
    fn shape(&self) -> Shape<'_> {
        match self {
            Self::Plain(shape) => *shape,
            _ => self.inner().map_or(Shape::Null, Value::shape),
        }
    }

    #[inline]
    fn printed(&self) -> Shape<'_> {
        match self {
            Self::Plain(shape) => *shape,
            _ => self.inner().map_or(Shape::Null, Value::printed),
        }
    }

    #[inline]
    fn field(&self, name: &str) -> Option<DynValue<'_>> {
        match self {
            Self::Plain(shape @ (Shape::Opaque(_) | Shape::Failed(_))) => Some(Self::Plain(*shape)),
            _ => self.inner()?.field(name),
        }
    }

    #[inline]
    fn item(&self, index: usize) -> Option<DynValue<'_>> {
        self.inner()?.item(index)
    }

    fn entries(&self) -> Option<Entries<'_>> {
        self.inner()?.entries()
    }

    fn is_open(&self) -> bool {
        self.inner().is_some_and(Value::is_open)
    }

    fn lend<'v>(&'v self, request: &mut Request<'v, '_>) -> bool {
        matches!(self, Self::Static(value) if request.any(*value))
            || self.inner().is_some_and(|value| value.lend(request))
    }
}
