//! Types that count as what they hold: options, pointers, guards and newtypes.

use alloc::borrow::{Cow, ToOwned};
use alloc::boxed::Box;
use core::cell::{LazyCell, Ref, RefMut};
use core::marker::PhantomData;
use core::ops::Deref;
use core::pin::Pin;

use super::abilities::Ability;
use super::kind::{End, Layered, Own};
use super::{Definition, Depth, DynValue, Entries, Kind, Layers, No, Plain, Request, Shape};
use super::{Unwrap, Value, Yes};

/// A type that counts as the `T` inside it, if it has one. `How` is `()` for most.
///
/// `T` is not an associated type, so that a public newtype may hold a private type.
pub trait Wrapper<How, T: ?Sized> {
    /// The value inside.
    fn inner(&self) -> Option<&T>;

    /// Lends the wrapper itself. This is tried before the value inside.
    #[inline]
    fn lend_own<'v>(&'v self, _: &mut Request<'v, '_>) -> bool {
        false
    }
}

/// How an `Option` wraps.
pub struct Optional;

/// How a sort of wrapper changes the [`Layered`] types of the value inside.
pub trait Wrapping {
    type IsOptional<Inner>;
    type Definition<Inner>;
}

impl Wrapping for () {
    type IsOptional<Inner> = Inner;
    type Definition<Inner> = Inner;
}

impl Wrapping for Optional {
    type IsOptional<Inner> = Yes;
    type Definition<Inner> = Inner;
}

impl<D: Definition> Wrapping for D {
    type IsOptional<Inner> = Inner;
    type Definition<Inner> = D;
}

/// The kind of a wrapper around a `T`. If it `DISPLAYS`, it prints by its own `Display`.
pub struct Through<T: ?Sized, K, How = (), const DISPLAYS: bool = false>(
    PhantomData<(K, How)>,
    PhantomData<T>,
);

// No combinators: a debug build would compile each of them again for every type that is wrapped.
impl<W, T: ?Sized, K: Kind<T>, How, const DISPLAYS: bool> Kind<W> for Through<T, K, How, DISPLAYS>
where
    W: Wrapper<How, T> + ?Sized,
{
    methods! { W:
        shape(wrapper) => match wrapper.inner() {
            Some(value) => K::shape(value),
            None => Shape::Null,
        };
        printed(wrapper) => match wrapper.inner() {
            _ if DISPLAYS => Shape::Leaf,
            Some(value) => K::printed(value),
            None => Shape::Null,
        };
        field(wrapper, name) => K::field(wrapper.inner()?, name);
        item(wrapper, index) => K::item(wrapper.inner()?, index);
        entries(wrapper) => K::entries(wrapper.inner()?);
        is_open(wrapper) => matches!(wrapper.inner(), Some(value) if K::is_open(value));
        lend(wrapper, request) => {
            (DISPLAYS || !request.is_for_printing()) && wrapper.lend_own(request)
                || !(DISPLAYS && request.is_for_showing())
                    && matches!(wrapper.inner(), Some(value) if K::lend(value, request))
        };
    }
}

layered!(
    [T: ?Sized, How: Wrapping, const DISPLAYS: bool] Through[T,][, How, DISPLAYS],
    How::IsOptional<K::IsOptional>,
    How::Definition<K::Definition>
);

/// Implements [`Unwrap`] for a kind whose core is that of `$inner`, and that prints `$printed`.
macro_rules! looks_through {
    ($([$($generics:tt)*] $kind:ty, |$it:ident| $inner:ident($value:expr): $type:ty,
        $printed_type:ty = $printed:expr, $definition:ty;)*) => {$(
        impl<W: ?Sized, $($generics)*> Unwrap<W> for $kind
        where
            W: Wrapper<How, $type>,
        {
            type Core = $inner::Core;
            type Class<C> = $inner::Class<C>;
            type Printed = $printed_type;
            type Definition = $definition;
            type Referenced = Through<W, Self>;

            #[inline]
            fn core<'a>($it: &'a W) -> Option<&'a Self::Core> where Self: 'a {
                $inner::core($value)
            }

            #[inline]
            fn to_print<'a>($it: &'a W) -> Option<&'a Self::Printed> where Self: 'a {
                $printed
            }
        }
    )*};
}

looks_through! {
    [T: ?Sized, K: Unwrap<T>, How] Through<T, K, How, false>, |it| K(it.inner()?): T,
        K::Printed = K::to_print(it.inner()?), K::Definition;
    [T: ?Sized, K: Unwrap<T>, How: Wrapping] Through<T, K, How, true>, |it| K(it.inner()?): T,
        W = Some(it), How::Definition<()>;
    [T: ?Sized, K: Unwrap<T>, How, A] Pointer<W, Through<T, K, How>, A>, |it| K(it.inner()?): T,
        W = Some(it), ();
}

/// The end of the layers at another crate's pointer `P`, whose kind `K` looks through it.
///
/// It is printed and passed to helpers as itself, since its `Display` may hide what it holds.
pub struct Pointer<P: ?Sized, K, A = ()>(PhantomData<End<P, K, A>>);

impl<P: ?Sized, K: Kind<P>, A: Ability<P>> Kind<P> for Pointer<P, K, A> {
    methods! { P:
        shape(pointer) => K::shape(pointer);
        printed(pointer) => if A::PRINTS { Shape::Leaf } else { K::printed(pointer) };
        field(pointer, name) => K::field(pointer, name);
        item(pointer, index) => K::item(pointer, index);
        entries(pointer) => K::entries(pointer);
        is_open(pointer) => K::is_open(pointer);
        lend(pointer, request) => {
            A::lend(pointer, request)
                || !(A::PRINTS && request.is_for_showing()) && K::lend(pointer, request)
        };
    }
}

impl<P: ?Sized, K, A> Layered for Pointer<P, K, A> {
    type Innermost = P;
    type WithEnd<N> = N;
    type Kind = K;
    type WithKind<N> = Pointer<P, N, A>;
    type WithAbilities<N> = Pointer<P, K, (A, N)>;
    type IsOptional = No;
    type Definition = ();
}

/// How any pointer wraps its target.
pub struct ByDeref;

impl<P: Deref + ?Sized> Wrapper<ByDeref, P::Target> for P {
    #[inline]
    fn inner(&self) -> Option<&P::Target> {
        Some(self)
    }
}

/// How a path that is always Unicode wraps its text.
pub struct AsPath;

#[cfg(feature = "std")]
impl<P: AsRef<str> + AsRef<std::path::Path> + ?Sized> Wrapper<AsPath, str> for P {
    #[inline]
    fn inner(&self) -> Option<&str> {
        Some(self.as_ref())
    }
}

macro_rules! wrappers {
    ($($how:ty: $([$($generics:tt)*] $type:ty),* => |$wrapper:ident| $inner:expr;)*) => {$($(
        impl<$($generics)*> Wrapper<$how, T> for $type {
            #[inline]
            fn inner(&self) -> Option<&T> {
                let $wrapper = self;
                $inner
            }
        }

        impl<D: Depth, K, $($generics)*> Layers<D, Through<T, K, $how>> for $type
        where
            T: Layers<D::Inside, K>,
        {
        }

        impl<$($generics)*> Plain for $type
        where
            T: Plain,
        {
            type Core = T::Core;
            type Class = T::Class;

            #[inline]
            fn core(&self) -> Option<&T::Core> {
                let $wrapper = self;
                match $inner {
                    Some(inner) => T::core(inner),
                    None => None,
                }
            }
        }

        impl<$($generics)*> Value for $type
        where
            T: Value,
        {
            value_by_kind!(Through<T, Own, $how>, |wrapper| wrapper);
        }
    )*)*};
}

wrappers! {
    Optional: [T] Option<T> => |option| option.as_ref();
    (): [T: ?Sized] &T, [T: ?Sized] &mut T, [T: ?Sized] Box<T>, [T: ?Sized] alloc::rc::Rc<T>,
        [T: ?Sized + ToOwned] Cow<'_, T>, [T: ?Sized] Ref<'_, T>, [T: ?Sized] RefMut<'_, T>,
        [T, F: FnOnce() -> T] LazyCell<T, F>, [T: ?Sized] Pin<&T>, [T: ?Sized] Pin<&mut T>,
        [T: ?Sized] Pin<Box<T>>, [T: ?Sized] Pin<alloc::rc::Rc<T>>
        => |pointer| Some(&**pointer);
}
#[cfg(target_has_atomic = "ptr")]
wrappers! {
    (): [T: ?Sized] alloc::sync::Arc<T>, [T: ?Sized] Pin<alloc::sync::Arc<T>> => |pointer| Some(&**pointer);
}
#[cfg(feature = "std")]
wrappers! {
    (): [T: ?Sized] std::sync::MutexGuard<'_, T>, [T: ?Sized] std::sync::RwLockReadGuard<'_, T>,
        [T: ?Sized] std::sync::RwLockWriteGuard<'_, T>, [T, F: FnOnce() -> T] std::sync::LazyLock<T, F>
        => |guard| Some(&**guard);
}
