//! What any value can say about itself.

use alloc::boxed::Box;
use alloc::string::String;
use core::any::Any;
use core::fmt::Display;

use crate::expand::Expand;
use crate::{Template, Trusted};

/// The methods behind [`Context`](trait@crate::Context), kept apart so that they are never in scope.
#[diagnostic::on_unimplemented(
    message = "a template cannot look inside `{Self}`",
    note = "add `#[derive(Context)]` to it"
)]
pub trait Reflect {
    /// What sort of value this is.
    fn shape(&self) -> Shape<'_>;

    /// What this struct or map has under `name`.
    fn field(&self, _name: &str) -> Option<Held<'_>> {
        None
    }

    /// What this list has at `index`.
    fn item(&self, _index: usize) -> Option<Held<'_>> {
        None
    }

    /// All that this map or struct holds, or this list if `item` is slow.
    fn entries(&self) -> Option<Entries<'_>> {
        None
    }

    /// Whether it could have any name, as a map or JSON could.
    fn is_open(&self) -> bool {
        false
    }

    /// The value itself, if it borrows nothing.
    fn any(&self) -> Option<&dyn Any> {
        None
    }

    /// Tells it that it could not be formatted. With `true`, it will see that this is reported.
    fn defer_failure(&self) -> bool {
        false
    }
}

impl<'a> Shape<'a> {
    #[inline(always)]
    pub(crate) fn lambda(self) -> Option<&'a dyn Expand> {
        if let Self::Lambda(lambda) = self { Some(lambda) } else { None }
    }
}

/// Values, each with its name unless it is in a list.
pub type Entries<'a> = Box<dyn Iterator<Item = (Option<&'a str>, Held<'a>)> + 'a>;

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
    /// A float.
    F32(f32),
    /// A float.
    F64(f64),
    /// A character.
    Char(char),
    /// A string.
    Text(&'a str),
    /// HTML that needs no escaping.
    Trusted(&'a str),
    /// A type that can only be printed.
    Shown(&'a dyn Display),
    /// A list of this length.
    List(usize),
    /// A map.
    Map,
    /// A struct, and how it prints if it can.
    Record(Option<&'a dyn Display>),
    /// An enum: the name of its variant, and its `Display` if it has one.
    Enum(&'static str, Option<&'a dyn Display>),
    /// A struct or an enum that is a template.
    Template(&'a dyn Template),
    /// The variant that an enum is. Its one item is what it holds.
    Variant,
    /// A closure whose result is a template.
    Lambda(&'a dyn Expand),
    /// A field, by name, of a type that says nothing about itself.
    Opaque(&'static str),
}

/// A value found at run time.
pub enum Held<'a> {
    /// One that is in the data.
    Borrowed(&'a dyn Reflect),
    /// One that is all in its shape.
    Plain(Shape<'a>),
    /// One that was made on request.
    Owned(Box<dyn Reflect + 'a>),
}

impl<'a> Held<'a> {
    /// Holds a length or an index.
    pub fn count(count: usize) -> Self {
        Self::Plain(Shape::Unsigned(count as u64))
    }

    /// Holds a value that was made on request.
    pub fn owned(value: impl Reflect + 'a) -> Self {
        Self::Owned(Box::new(value))
    }

    #[inline]
    fn inner(&self) -> Option<&dyn Reflect> {
        match self {
            Self::Borrowed(value) => Some(*value),
            Self::Plain(_) => None,
            Self::Owned(value) => Some(&**value),
        }
    }
}

impl Reflect for Held<'_> {
    #[inline]
    fn shape(&self) -> Shape<'_> {
        match self {
            Self::Borrowed(value) => value.shape(),
            Self::Plain(shape) => *shape,
            Self::Owned(value) => value.shape(),
        }
    }

    #[inline]
    fn field(&self, name: &str) -> Option<Held<'_>> {
        match self {
            // Skipping it could find a namesake further out, so hand the problem on.
            Self::Plain(opaque @ Shape::Opaque(_)) => Some(Held::Plain(*opaque)),
            _ => self.inner()?.field(name),
        }
    }

    #[inline]
    fn item(&self, index: usize) -> Option<Held<'_>> {
        self.inner()?.item(index)
    }

    fn entries(&self) -> Option<Entries<'_>> {
        self.inner()?.entries()
    }

    fn is_open(&self) -> bool {
        self.inner().is_some_and(Reflect::is_open)
    }

    fn any(&self) -> Option<&dyn Any> {
        self.inner()?.any()
    }
}

/// The entries of a struct: those of `record` under `names`, then those of its flattened fields.
pub fn fields<'a>(
    record: &'a (impl Reflect + ?Sized),
    names: &'static [&'static str],
    flattened: impl IntoIterator<Item = Option<Entries<'a>>, IntoIter: 'a>,
) -> Option<Entries<'a>> {
    let own = names.iter().filter_map(|&name| Some((Some(name), record.field(name)?)));
    Some(Box::new(own.chain(flattened.into_iter().flatten().flatten())))
}

macro_rules! scalars {
    ($($type:ty),* => |$value:ident| $shape:expr) => {$(
        impl Reflect for $type {
            #[inline]
            fn shape(&self) -> Shape<'_> {
                let $value = self;
                $shape
            }
        }
    )*};
}

scalars!(() => |_unit| Shape::Null);
scalars!(bool => |value| Shape::Bool(*value));
scalars!(char => |value| Shape::Char(*value));
scalars!(str, String => |value| Shape::Text(value));
scalars!(f32 => |value| Shape::F32(*value));
scalars!(f64 => |value| Shape::F64(*value));
scalars!(u64 => |value| Shape::Unsigned(*value));
scalars!(i64 => |value| Shape::Signed(*value));
scalars!(u8, u16, u32 => |value| Shape::Unsigned(u64::from(*value)));
scalars!(i8, i16, i32 => |value| Shape::Signed(i64::from(*value)));
scalars!(usize, u128 => |value| u64::try_from(*value).map_or(Shape::Huge(value), Shape::Unsigned));
scalars!(isize, i128 => |value| i64::try_from(*value).map_or(Shape::Huge(value), Shape::Signed));

impl<T: AsRef<str>> Reflect for Trusted<T> {
    fn shape(&self) -> Shape<'_> {
        Shape::Trusted(self.0.as_ref())
    }
}
