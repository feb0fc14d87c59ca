//! Kinds, which speak for a type at run time. `Vec<Uuid>` works as `ListOf<End<Uuid, Leaf, _>>`.

use alloc::boxed::Box;
use core::any::type_name;
use core::fmt::Display;
use core::marker::PhantomData;

use super::abilities::{Ability, Displays};
use super::containers::Sequence;
use super::rules::{length, member_by};
use super::{Dictionary, DynValue, Entries, Request, Shape, Value, Variant, Wrapper};

/// One way to answer for a `T` what [`Value`] asks.
#[allow(missing_docs, reason = "each is the method of `Value` with the same name")]
#[rustfmt::skip]
pub trait Kind<T: ?Sized>: Sized {
    fn shape<'a>(value: &'a T) -> Shape<'a> where Self: 'a;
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

impl<T, K: Kind<T>> Value for Erased<T, K> {
    fn shape(&self) -> Shape<'_> {
        match K::shape(&self.0) {
            Shape::Opaque(_) => Shape::Opaque(self.1),
            shape => shape,
        }
    }

    value_by_kind!(@all_but_shape K, |erased| &erased.0);
}

macro_rules! speaks_for_itself {
    ($($(#[$doc:meta])* $kind:ident [$($bounds:tt)*] $($hold:ident)?;)*) => {$(
        $(#[$doc])*
        #[allow(unreachable_pub, reason = "some are in the types that generated code infers")]
        pub struct $kind;

        impl<T: $($bounds)*> Kind<T> for $kind {
            methods! { T:
                shape(value) => value.shape();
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

speaks_for_itself! {
    /// For any [`Value`].
    Own [Value + ?Sized];
    /// For the template's own data, which no tag may print.
    Root [Value + ?Sized];
    /// For one that can be held with no allocation.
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

/// For a type that says nothing about itself.
pub struct Opaque;

impl<T: ?Sized> Kind<T> for Opaque {
    methods! { T:
        shape(_) => Shape::Opaque(type_name::<T>());
        // Having no names could let a search find a namesake further out, so hand the problem on.
        field(value, _) => Some(DynValue::Plain(Self::shape(value)));
    }
}

/// For the innermost type, which has the kind `K` and the abilities `A`.
pub struct End<T: ?Sized, K = Opaque, A = ()>(PhantomData<(K, A)>, PhantomData<T>);

impl<T: ?Sized, K: Kind<T>, A: Ability<T>> Kind<T> for End<T, K, A> {
    methods! { T:
        shape(value) => match K::shape(value) {
            Shape::Opaque(_) if A::PRINTS => Shape::Leaf,
            shape => shape,
        };
        field(value, name) => K::field(value, name);
        item(value, index) => K::item(value, index);
        entries(value) => K::entries(value);
        is_open(value) => K::is_open(value);
        lend(value, request) => A::lend(value, request) || K::lend(value, request);
    }
}

/// For a wrapper around a `T`.
pub struct Through<T: ?Sized, K>(PhantomData<K>, PhantomData<T>);

impl<W: Wrapper<T> + ?Sized, T: ?Sized, K: Kind<T>> Kind<W> for Through<T, K> {
    methods! { W:
        shape(wrapper) => wrapper.inner().map_or(Shape::Null, K::shape);
        field(wrapper, name) => K::field(wrapper.inner()?, name);
        item(wrapper, index) => K::item(wrapper.inner()?, index);
        entries(wrapper) => K::entries(wrapper.inner()?);
        is_open(wrapper) => wrapper.inner().is_some_and(K::is_open);
        lend(wrapper, request) => wrapper.inner().is_some_and(|value| K::lend(value, request));
    }
}

fn hold_item<'a, T, K: Kind<T> + 'a>(item: &'a T) -> DynValue<'a> {
    K::hold(item, type_name::<T>())
}

/// For a standard list.
pub struct ListOf<K>(PhantomData<K>);

impl<L: Sequence + ?Sized, K: Kind<L::Item>> Kind<L> for ListOf<K> {
    methods! { L:
        shape(list) => Shape::List(length(list.items()));
        item(list, index) => list.items().nth(index).map(hold_item::<_, K>);
        entries(list) => {
            let entry = |item| (None, hold_item::<_, K>(item));
            (!L::INDEXED).then(|| Box::new(list.items().map(entry)) as _)
        };
    }
}

/// For a standard map.
pub struct MapOf<K>(PhantomData<K>);

impl<M: Dictionary, K: Kind<M::Value>> Kind<M> for MapOf<K> {
    methods! { M:
        shape(_) => Shape::Map;
        field(map, name) => map.value(name).map(hold_item::<_, K>);
        entries(map) => {
            Some(Box::new(map.pairs().map(|(key, value)| (Some(key), hold_item::<_, K>(value)))))
        };
        is_open(_) => true;
    }
}

/// For one variant of an enum. A name after its dot is a name after the dot of what it holds.
pub struct VariantOf<K>(PhantomData<K>);

impl<P, K: Kind<P>> Kind<Variant<P>> for VariantOf<K> {
    methods! { Variant<P>:
        shape(variant) => if variant.0.is_some() { Shape::Variant } else { Shape::Null };
        field(variant, name) => member_by::<P, K>(variant.0.as_ref()?, name);
        item(variant, _) => variant.0.as_ref().map(hold_item::<_, K>);
        is_open(variant) => variant.0.as_ref().is_some_and(K::is_open);
    }
}

/// For another crate's list, whose items are of kind `K`.
pub struct Iterable<K>(PhantomData<K>);

fn keep_item<'a, T: 'a, K: Kind<T> + 'a>(item: T) -> DynValue<'a> {
    Erased::<T, K>::boxed(item, type_name::<T>())
}

impl<L: ?Sized, K> Kind<L> for Iterable<K>
where
    for<'a> &'a L: IntoIterator,
    for<'a> K: Kind<<&'a L as IntoIterator>::Item>,
{
    methods! { L:
        shape(list) => Shape::List(length(list.into_iter()));
        item(list, index) => list.into_iter().nth(index).map(keep_item::<_, K>);
        entries(list) => Some(Box::new(list.into_iter().map(|it| (None, keep_item::<_, K>(it)))));
    }
}

/// For a pair with a foreign type in it.
pub struct Pair<A, B>(PhantomData<(A, B)>);

impl<T, U, A: Kind<T>, B: Kind<U>> Kind<(T, U)> for Pair<A, B> {
    methods! { (T, U):
        shape(_) => Shape::Tuple;
        field(pair, name) => match name {
            "0" => Some(hold_item::<_, A>(&pair.0)),
            "1" => Some(hold_item::<_, B>(&pair.1)),
            _ => None,
        };
        entries(pair) => {
            let entry = |name| Some((Some(name), Self::field(pair, name)?));
            Some(Box::new(["0", "1"].into_iter().filter_map(entry)))
        };
    }
}

/// A kind whose innermost type can be given another kind or other abilities.
pub trait Layered {
    /// The innermost type.
    type Innermost: ?Sized;
    /// This kind, where the innermost type has the kind `N`.
    type WithKind<N>;
    /// This kind, where the innermost type has the abilities `N`.
    type WithAbilities<N>;
}

impl<T: ?Sized, K, A> Layered for End<T, K, A> {
    type Innermost = T;
    type WithKind<N> = End<T, N, A>;
    type WithAbilities<N> = End<T, K, N>;
}

macro_rules! layered {
    ($($layer:ident<$($inner:ident,)?>),*) => {$(
        impl<$($inner: ?Sized,)? K: Layered> Layered for $layer<$($inner,)? K> {
            type Innermost = K::Innermost;
            type WithKind<N> = $layer<$($inner,)? K::WithKind<N>>;
            type WithAbilities<N> = $layer<$($inner,)? K::WithAbilities<N>>;
        }
    )*};
}

layered!(Through<T,>, ListOf<>, MapOf<>, VariantOf<>);
