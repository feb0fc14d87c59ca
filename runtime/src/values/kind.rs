//! Kinds, which implement `Value` on a type's behalf. `Vec<Uuid>` has `ListOf<End<Uuid, Leaf, _>>`.

use core::any::type_name;
use core::fmt::Display;
use core::marker::PhantomData;

use super::abilities::{Ability, Displays};
use super::{DynValue, Entries, No, Request, Shape, Through, Unwrap, Value};

/// One way to answer for a `T` what [`Value`] asks.
#[allow(missing_docs, reason = "each is the method of `Value` with the same name")]
#[rustfmt::skip]
pub trait Kind<T: ?Sized>: Sized {
    fn shape<'a>(value: &'a T) -> Shape<'a> where Self: 'a;
    #[inline]
    fn printed<'a>(value: &'a T) -> Shape<'a> where Self: 'a { Self::shape(value) }
    fn field<'a>(_: &'a T, _name: &str) -> Option<DynValue<'a>> where Self: 'a { None }
    fn item<'a>(_: &'a T, _index: usize) -> Option<DynValue<'a>> where Self: 'a { None }
    fn entries<'a>(_: &'a T) -> Option<Entries<'a>> where Self: 'a { None }
    fn is_open(_: &T) -> bool { false }
    fn lend<'a>(_: &'a T, _: &mut Request<'a, '_>) -> bool where Self: 'a { false }

    /// Erases a value that is in the data. Errors call it `name`.
    fn hold<'a>(value: &'a T, name: &'static str) -> DynValue<'a> where Self: 'a {
        Erased::<_, Through<T, Self>>::boxed(value, name)
    }
}

/// Writes the methods of an impl of [`Kind`], without the bound that each of them repeats.
macro_rules! methods {
    ($type:ty: $($method:ident($value:pat_param $(, $argument:pat_param)?) => $body:expr;)*) => {
        $(methods!(@$method $type, $value $(, $argument)? => $body);)*
    };
    (@shape $type:ty, $value:pat_param => $body:expr) => {
        #[inline]
        fn shape<'a>($value: &'a $type) -> Shape<'a> where Self: 'a { $body }
    };
    (@printed $type:ty, $value:pat_param => $body:expr) => {
        #[inline]
        fn printed<'a>($value: &'a $type) -> Shape<'a> where Self: 'a { $body }
    };
    (@field $type:ty, $value:pat_param, $name:pat_param => $body:expr) => {
        #[inline]
        fn field<'a>($value: &'a $type, $name: &str) -> Option<DynValue<'a>> where Self: 'a { $body }
    };
    (@item $type:ty, $value:pat_param, $index:pat_param => $body:expr) => {
        #[inline]
        fn item<'a>($value: &'a $type, $index: usize) -> Option<DynValue<'a>> where Self: 'a { $body }
    };
    (@entries $type:ty, $value:pat_param => $body:expr) => {
        fn entries<'a>($value: &'a $type) -> Option<Entries<'a>> where Self: 'a { $body }
    };
    (@is_open $type:ty, $value:pat_param => $body:expr) => {
        fn is_open($value: &$type) -> bool { $body }
    };
    (@lend $type:ty, $value:pat_param, $request:pat_param => $body:expr) => {
        fn lend<'a>($value: &'a $type, $request: &mut Request<'a, '_>) -> bool where Self: 'a { $body }
    };
    (@hold $type:ty, $value:pat_param => $body:expr) => {
        #[inline]
        fn hold<'a>($value: &'a $type, _: &'static str) -> DynValue<'a> where Self: 'a { $body }
    };
}

/// A value together with its kind, and what errors call it.
pub(super) struct Erased<T, K>(T, &'static str, PhantomData<K>);

impl<T, K: Kind<T>> Erased<T, K> {
    pub(super) fn boxed<'a>(value: T, name: &'static str) -> DynValue<'a>
    where
        Self: 'a,
    {
        DynValue::owned(Self(value, name, PhantomData))
    }
}

impl<T, K> Erased<T, K> {
    pub(super) fn new(value: T) -> Self {
        Self(value, type_name::<T>(), PhantomData)
    }

    fn labelled<'a>(&self, shape: Shape<'a>) -> Shape<'a> {
        match shape {
            Shape::Opaque(_) => Shape::Opaque(self.1),
            Shape::Present(_) => Shape::Present(self.1),
            shape => shape,
        }
    }
}

impl<T, K: Kind<T>> Value for Erased<T, K> {
    fn shape(&self) -> Shape<'_> {
        self.labelled(K::shape(&self.0))
    }

    fn printed(&self) -> Shape<'_> {
        self.labelled(K::printed(&self.0))
    }

    value_by_kind!(@parts K, |erased| &erased.0);
    value_by_kind!(@lend K, |erased| &erased.0);
}

/// Erases a part of a value.
pub(super) fn hold<'a, T: ?Sized, K: Kind<T> + 'a>(part: &'a T) -> DynValue<'a> {
    K::hold(part, type_name::<T>())
}

macro_rules! delegates_to_value {
    ($($(#[$doc:meta])* $kind:ident [$($bounds:tt)*] $($hold:ident)?;)*) => {$(
        $(#[$doc])*
        #[allow(unreachable_pub, reason = "some are in the types that generated code infers")]
        pub struct $kind;

        impl<T: $($bounds)*> Kind<T> for $kind {
            methods! { T:
                shape(value) => value.shape();
                printed(value) => value.printed();
                field(value, name) => value.field(name);
                item(value, index) => value.item(index);
                entries(value) => value.entries();
                is_open(value) => value.is_open();
                lend(value, request) => value.lend(request);
                $(hold(value) => DynValue::$hold(value);)?
            }
        }
    )*};
}

delegates_to_value! {
    /// For any [`Value`].
    Own [Value + ?Sized];
    /// For the template's own data, which no tag may print.
    Root [Value + ?Sized];
    /// For a sized [`Value`], which can be erased with no allocation.
    OwnSized [Value] Borrowed;
}

/// For a type that can only be printed.
pub struct Leaf;

impl<T: Display + ?Sized> Kind<T> for Leaf {
    methods! { T:
        shape(_) => Shape::Leaf;
        lend(value, request) => Displays::lend(value, request);
    }
}

/// For a type that has neither `Value` nor `Display`.
pub struct Opaque;

impl<T: ?Sized> Kind<T> for Opaque {
    methods! { T:
        shape(_) => Shape::Opaque(type_name::<T>());
        // With `None`, a search could find the same name further out. This fails when it is used.
        field(value, _) => Some(DynValue::Plain(Self::shape(value)));
    }
}

/// For an opaque type in an `Option`, which can at least be tested.
pub struct Present;

impl<T: ?Sized> Kind<T> for Present {
    methods! { T:
        shape(_) => Shape::Present(type_name::<T>());
        field(value, name) => Opaque::field(value, name);
    }
}

/// For the innermost type, which has the kind `K` and the abilities `A`.
pub struct End<T: ?Sized, K = Opaque, A = ()>(PhantomData<(K, A)>, PhantomData<T>);

impl<T: ?Sized, K: Kind<T>, A: Ability<T>> Kind<T> for End<T, K, A> {
    methods! { T:
        shape(value) => or_leaf(K::shape(value), A::PRINTS);
        printed(value) => or_leaf(K::printed(value), A::PRINTS);
        field(value, name) => K::field(value, name);
        item(value, index) => K::item(value, index);
        entries(value) => K::entries(value);
        is_open(value) => K::is_open(value);
        lend(value, request) => A::lend(value, request) || K::lend(value, request);
    }
}

#[inline]
fn or_leaf(shape: Shape<'_>, prints: bool) -> Shape<'_> {
    if prints && matches!(shape, Shape::Opaque(_) | Shape::Present(_)) {
        Shape::Leaf
    } else {
        shape
    }
}

/// A kind whose innermost type can be given another kind or more abilities.
pub trait Layered {
    /// The innermost type.
    type Innermost: ?Sized;
    /// This kind, with `N` in the place of the [`End`].
    type WithEnd<N>;
    /// The kind of the innermost type.
    type Kind;
    /// This kind, where the innermost type has the kind `N`.
    type WithKind<N>;
    /// This kind, where the innermost type has the abilities `N` too.
    type WithAbilities<N>;
    /// Whether an `Option` is among the layers.
    type IsOptional;
    /// What the whole is read through: `()`, or a [`Definition`](super::Definition).
    type Definition;
}

impl<T: ?Sized, K, A> Layered for End<T, K, A> {
    type Innermost = T;
    type WithEnd<N> = N;
    type Kind = K;
    type WithKind<N> = End<T, N, A>;
    type WithAbilities<N> = End<T, K, (A, N)>;
    type IsOptional = No;
    type Definition = ();
}

/// Implements [`Layered`] for a layer around the kind `K`, given its other generic arguments.
macro_rules! layered {
    ([$($generics:tt)*] $layer:ident[$($before:tt)*][$($after:tt)*], $optional:ty, $definition:ty) => {
        impl<K: Layered, $($generics)*> Layered for $layer<$($before)* K $($after)*> {
            type Innermost = K::Innermost;
            type WithEnd<N> = $layer<$($before)* K::WithEnd<N> $($after)*>;
            type Kind = K::Kind;
            type WithKind<N> = $layer<$($before)* K::WithKind<N> $($after)*>;
            type WithAbilities<N> = $layer<$($before)* K::WithAbilities<N> $($after)*>;
            type IsOptional = $optional;
            type Definition = $definition;
        }
    };
}

/// Implements `Unwrap` for a kind that is no wrapper, given its class and its definition.
macro_rules! is_core {
    ([$($generics:tt)*] $kind:ty: $class:ty, $definition:ty) => {
        impl<T: ?Sized, $($generics)*> Unwrap<T> for $kind {
            type Core = T;
            type Class<C> = $class;
            type Printed = T;
            type Definition = $definition;
            type Referenced = Through<T, Self>;

            #[inline]
            fn core<'a>(value: &'a T) -> Option<&'a T> where Self: 'a {
                Some(value)
            }

            #[inline]
            fn to_print<'a>(value: &'a T) -> Option<&'a T> where Self: 'a {
                Some(value)
            }
        }
    };
}

is_core!([K, A] End<T, K, A>: C, ());
