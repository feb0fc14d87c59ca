//! Ways to reflect on a type, so that `Vec<Uuid>` works though `Uuid` has never heard of Pomade.

use alloc::boxed::Box;
use core::any::Any;
use core::fmt::Display;
use core::marker::PhantomData;
use core::ops::Deref;

use super::{Dictionary, Entries, Held, Reflect, Shape, Wrapper};
use crate::typed::{Rank0, Rank1, Rank2, Rank3, Rank4, Rank5, Rank6, Ranked};

/// One way to answer for a `T` what [`Reflect`] asks.
#[allow(missing_docs, reason = "each is the method of `Reflect` with the same name")]
pub trait Erasure<T: ?Sized>: Copy + 'static {
    fn shape(self, value: &T) -> Shape<'_>;

    fn field<'a>(self, _: &'a T, _name: &str) -> Option<Held<'a>> {
        None
    }

    fn item(self, _: &T, _index: usize) -> Option<Held<'_>> {
        None
    }

    fn entries(self, _: &T) -> Option<Entries<'_>> {
        None
    }

    fn is_open(self, _: &T) -> bool {
        false
    }

    fn any(self, _: &T) -> Option<&dyn Any> {
        None
    }

    /// Erases a value that is in the data.
    fn hold(self, value: &T) -> Held<'_>
    where
        T: Sized,
    {
        match self.shape(value) {
            Shape::List(_) | Shape::Map => Held::owned(Erased(value, Through(self))),
            plain => Held::Plain(plain),
        }
    }

    /// Erases a value that was made on request.
    fn keep<'a>(self, value: T) -> Held<'a>
    where
        T: Sized + 'a,
    {
        Held::owned(Erased(value, self))
    }
}

struct Erased<T, E>(T, E);

impl<T, E: Erasure<T>> Reflect for Erased<T, E> {
    crate::__reflect_methods!(|erased| &erased.0, erased.1);
}

/// For a type that reflects on itself.
#[derive(Clone, Copy, Default)]
pub struct Direct;

impl<T: Reflect + ?Sized> Erasure<T> for Direct {
    #[inline]
    fn shape(self, value: &T) -> Shape<'_> {
        value.shape()
    }

    #[inline]
    fn field<'a>(self, value: &'a T, name: &str) -> Option<Held<'a>> {
        value.field(name)
    }

    #[inline]
    fn item(self, value: &T, index: usize) -> Option<Held<'_>> {
        value.item(index)
    }

    fn entries(self, value: &T) -> Option<Entries<'_>> {
        value.entries()
    }

    fn is_open(self, value: &T) -> bool {
        value.is_open()
    }

    fn any(self, value: &T) -> Option<&dyn Any> {
        value.any()
    }

    #[inline]
    fn hold(self, value: &T) -> Held<'_>
    where
        T: Sized,
    {
        Held::Borrowed(value)
    }
}

/// For a type that only has `Display`.
#[derive(Clone, Copy, Default)]
pub struct Leaf;

impl<T: Display> Erasure<T> for Leaf {
    fn shape(self, value: &T) -> Shape<'_> {
        Shape::Shown(value)
    }
}

/// For a type that has nothing. Using the value is an error that gives this name.
#[derive(Clone, Copy)]
pub struct Opaque(&'static str);

impl<T> Erasure<T> for Opaque {
    fn shape(self, _: &T) -> Shape<'_> {
        Shape::Opaque(self.0)
    }

    fn field<'a>(self, value: &'a T, _: &str) -> Option<Held<'a>> {
        Some(Held::Plain(self.shape(value)))
    }
}

/// For a wrapper.
#[derive(Clone, Copy, Default)]
pub struct Through<E>(pub E);

impl<W: Wrapper, E: Erasure<W::Inner>> Erasure<W> for Through<E> {
    #[inline]
    fn shape(self, wrapper: &W) -> Shape<'_> {
        wrapper.inner().map_or(Shape::Null, |value| self.0.shape(value))
    }

    #[inline]
    fn field<'a>(self, wrapper: &'a W, name: &str) -> Option<Held<'a>> {
        self.0.field(wrapper.inner()?, name)
    }

    #[inline]
    fn item(self, wrapper: &W, index: usize) -> Option<Held<'_>> {
        self.0.item(wrapper.inner()?, index)
    }

    fn entries(self, wrapper: &W) -> Option<Entries<'_>> {
        self.0.entries(wrapper.inner()?)
    }

    fn is_open(self, wrapper: &W) -> bool {
        wrapper.inner().is_some_and(|value| self.0.is_open(value))
    }

    fn any(self, wrapper: &W) -> Option<&dyn Any> {
        self.0.any(wrapper.inner()?)
    }
}

/// A type whose references iterate over references.
pub trait Sequence {
    type Item;
    fn items(&self) -> impl Iterator<Item = &Self::Item>;
}

impl<L: ?Sized, T> Sequence for L
where
    for<'a> &'a L: IntoIterator<Item = &'a T>,
{
    type Item = T;

    #[inline]
    fn items(&self) -> impl Iterator<Item = &T> {
        self.into_iter()
    }
}

/// For a list. It is `INDEXED` if reaching any item takes constant time.
#[derive(Clone, Copy, Default)]
pub struct ListOf<E, const INDEXED: bool>(pub E);

impl<L: Sequence + ?Sized, E: Erasure<L::Item>, const INDEXED: bool> Erasure<L>
    for ListOf<E, INDEXED>
{
    fn shape(self, list: &L) -> Shape<'_> {
        Shape::List(crate::typed::length(list.items()))
    }

    fn item(self, list: &L, index: usize) -> Option<Held<'_>> {
        list.items().nth(index).map(|item| self.0.hold(item))
    }

    fn entries(self, list: &L) -> Option<Entries<'_>> {
        (!INDEXED).then(|| Box::new(list.items().map(move |item| (None, self.0.hold(item)))) as _)
    }
}

/// For a map.
#[derive(Clone, Copy, Default)]
pub struct MapOf<E>(pub E);

impl<M: Dictionary, E: Erasure<M::Value>> Erasure<M> for MapOf<E> {
    fn shape(self, _: &M) -> Shape<'_> {
        Shape::Map
    }

    #[inline]
    fn field<'a>(self, map: &'a M, name: &str) -> Option<Held<'a>> {
        map.value(name).map(|value| self.0.hold(value))
    }

    fn is_open(self, _: &M) -> bool {
        true
    }

    fn entries(self, map: &M) -> Option<Entries<'_>> {
        Some(Box::new(map.pairs().map(move |(key, value)| (Some(key), self.0.hold(value)))))
    }
}

/// A `Display` type, alone or in containers. No container is `Display`, so one `Path` fits.
pub trait Displays<Path> {
    type Erasure: Default;
}

/// Containers around a `Display` type.
pub trait Holds<Path> {
    type Erasure: Default;
}

impl<T: Display> Displays<()> for T {
    type Erasure = Leaf;
}

impl<T: Holds<Path>, Path> Displays<(Path,)> for T {
    type Erasure = T::Erasure;
}

/// Asks how to erase a `T`, which errors will call by this name.
pub struct Question<T>(PhantomData<fn(&T)>, &'static str);

/// Starts the probe that [`Erase::erase`] ends.
#[inline(always)]
pub fn erasure<T>(_: Option<&T>, name: &'static str) -> Rank6<Question<T>> {
    Ranked::rank(Question(PhantomData, name))
}

/// Picks the best erasure that a type allows.
pub trait Erase<E, Path> {
    /// The erasure.
    fn erase(&self) -> E;
}

macro_rules! erasures {
    ($($rank:ident<$($path:ident)?>: $erasure:ty where [$($bounds:tt)*];)*) => {$(
        impl<T: $($bounds)*, $($path)?> Erase<$erasure, ($($path,)?)> for $rank<Question<T>> {
            #[inline(always)]
            fn erase(&self) -> $erasure {
                Default::default()
            }
        }
    )*};
}

type Foreign<E> = ListOf<E, false>;

erasures! {
    Rank6<>: Direct where [Reflect];
    Rank5<Path>: T::Erasure where [Displays<Path>];
    Rank4<>: Foreign<Direct> where [Sequence<Item: Reflect>];
    Rank3<>: Through<Foreign<Direct>> where [Deref + Wrapper<Inner: Sequence<Item: Reflect>>];
    Rank2<>: Foreign<Leaf> where [Sequence<Item: Display>];
    Rank1<>: Through<Foreign<Leaf>> where [Deref + Wrapper<Inner: Sequence<Item: Display>>];
}

impl<T> Erase<Opaque, ()> for Rank0<Question<T>> {
    #[inline]
    fn erase(&self) -> Opaque {
        Opaque(self.0.1)
    }
}

/// An erasure under which a `T` may have names.
#[diagnostic::on_unimplemented(
    message = "cannot flatten `{T}`, because a template cannot look inside it",
    label = "add `#[derive(Context)]` to this type"
)]
pub trait Flattens<T> {}

impl<T> Flattens<T> for Direct {}
impl<T, E> Flattens<T> for MapOf<E> {}
impl<T, E: Flattens<T>> Flattens<T> for Through<E> {}

/// Requires that a field can be flattened.
pub fn flattenable<T, E: Flattens<T>>(_field: &T, erasure: E) -> E {
    erasure
}
