//! Decides how a core is written.

use alloc::string::String;
use core::fmt::Display;
use core::marker::PhantomData;

use super::Typed;
use super::peel::{Missing, Peeled};
use super::rank::{Rank0, Rank1, Rank2, Rank3, Rank4, Rank5, Rank6, Rank7};
use super::record::{Named, Variant};
use crate::dynamic::{self, Held, Reflect};
use crate::error::Flow;
use crate::expand::{Expand, MaybeLambda};
use crate::output::{Piece, Run, VALUE_ROOM};
use crate::tag::Tag;
use crate::{Template, Trusted};

/// A type that has a faster or a truer way to print than `Display`.
pub trait Print {
    /// Writes the value as `tag` asks.
    fn print(&self, tag: &Tag<'_>, run: &mut Run<'_, '_>) -> Flow;

    /// The value, if it is a lambda.
    #[inline(always)]
    fn lambda(&self) -> Option<&dyn Expand> {
        None
    }
}

macro_rules! print {
    ($($type:ty),* => |$value:pat_param, $tag:pat_param, $run:pat_param| $body:expr) => {$(
        impl Print for $type {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn print(&self, $tag: &Tag<'_>, $run: &mut Run<'_, '_>) -> Flow {
                let $value = self;
                $body
            }
        }
    )*};
}

print!(() => |(), tag, run| tag.null(run));
print!(Missing => |Missing, tag, run| tag.null(run));
print!(str, String => |text, tag, run| tag.text(text, run));
print!(char => |value, tag, run| tag.text(value.encode_utf8(&mut [0; 4]), run));
print!(bool => |&value, tag, run| {
    tag.harmless(value, run, |run| if value { run.text("true") } else { run.text("false") })
});
print!(u8, u16, u32 => |&value, tag, run| u64::from(value).print(tag, run));
print!(i8, i16, i32 => |&value, tag, run| i64::from(value).print(tag, run));
print!(u64 => |&value, tag, run| {
    tag.harmless(value, run, #[inline(always)] |run| run.unsigned(value))
});
print!(i64 => |&value, tag, run| {
    tag.harmless(value, run, #[inline(always)] |run| run.signed(value))
});
print!(usize => |&value, tag, run| (value as u64).print(tag, run));
print!(isize => |&value, tag, run| (value as i64).print(tag, run));
print!(f32 => |&value, tag, run| match javascript_spelling(value.into(), tag) {
    Some(spelling) => tag.harmless(spelling, run, |run| run.apart(|out| out.display(&spelling, None))),
    None => tag.harmless(value, run, |run| run.f32(value)),
});
print!(f64 => |&value, tag, run| match javascript_spelling(value, tag) {
    Some(spelling) => tag.harmless(spelling, run, |run| run.apart(|out| out.display(&spelling, None))),
    None => tag.harmless(value, run, |run| run.f64(value)),
});
print_by_shape!([] u128);
print_by_shape!([] i128);
print_by_shape!(['a] Held<'a>);

/// How JavaScript spells `value`, if the tag wants that and it may differ from Rust's spelling.
#[inline(always)]
fn javascript_spelling(value: f64, tag: &Tag<'_>) -> Option<JavaScript> {
    (tag.javascript && !(1e-6..1e21).contains(&value.abs())).then_some(JavaScript(value))
}

#[derive(Clone, Copy)]
struct JavaScript(f64);

impl Display for JavaScript {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        match self.0 {
            0.0 => f.write_str("0"),
            f64::INFINITY => f.write_str("Infinity"),
            f64::NEG_INFINITY => f.write_str("-Infinity"),
            large if large.abs() >= 1.0 => {
                f.write_str(&alloc::format!("{large:e}").replace('e', "e+"))
            }
            small => write!(f, "{small:e}"),
        }
    }
}

impl Print for dyn Reflect + '_ {
    fn lambda(&self) -> Option<&dyn Expand> {
        self.shape().lambda()
    }

    fn print(&self, tag: &Tag<'_>, run: &mut Run<'_, '_>) -> Flow {
        run.apart(|out| out.run(Printer::dynamic(self, tag)))
    }
}

impl<T: AsRef<str>> Print for Trusted<T> {
    #[inline]
    fn print(&self, tag: &Tag<'_>, run: &mut Run<'_, '_>) -> Flow {
        tag.trusted(self.0.as_ref(), run)
    }
}

impl<P: Display> Print for Variant<P> {
    fn print(&self, tag: &Tag<'_>, run: &mut Run<'_, '_>) -> Flow {
        match &self.0 {
            Some(payload) => run.apart(|out| tag.display(payload, out)),
            None => tag.null(run),
        }
    }
}

/// A core that is ready to be written in the way `How`.
pub struct Printer<'a, T: ?Sized, How> {
    pub(super) core: Option<&'a T>,
    tag: &'a Tag<'a>,
    how: PhantomData<How>,
}

impl<T: ?Sized, How> Copy for Printer<'_, T, How> {}

impl<T: ?Sized, How> Clone for Printer<'_, T, How> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<'a> Printer<'a, dyn Reflect + 'a, ByShape> {
    pub(crate) fn dynamic(value: &'a dyn Reflect, tag: &'a Tag<'a>) -> Self {
        Self { core: Some(value), tag, how: PhantomData }
    }
}

/// By a shape that is already erased.
pub struct ByShape;

impl Piece for Printer<'_, dyn Reflect + '_, ByShape> {
    fn room(&self) -> usize {
        VALUE_ROOM
    }

    #[inline]
    fn write(self, run: &mut Run<'_, '_>) -> Flow {
        self.core.map_or(Ok(()), |value| dynamic::write(value, self.tag, run))
    }
}

/// Picks the best way to write a core.
pub trait Prepare<'a, T: ?Sized, How> {
    /// The piece of output that `tag` makes of the core.
    fn printer(&self, tag: &'a Tag<'a>) -> Printer<'a, T, How>;
}

macro_rules! ways {
    ($($rank:ident: $how:ident where [$($bounds:tt)*];)*) => {$(
        impl<'a, V, T: ?Sized + $($bounds)*> Prepare<'a, T, $how> for $rank<Peeled<'a, V, T>> {
            #[inline(always)]
            fn printer(&self, tag: &'a Tag<'a>) -> Printer<'a, T, $how> {
                Printer { core: self.question().core, tag, how: PhantomData }
            }
        }
    )*};
}

ways! {
    Rank7: Natively where [Print];
    Rank6: InPlace where [Template];
    Rank5: ByDisplay where [Typed + Display];
    Rank4: ByName where [Named];
    Rank3: Unprintable where [Typed];
    Rank2: ByReflection where [Reflect];
    Rank1: ByDisplay where [Display];
    Rank0: Unprintable where [];
}

macro_rules! pieces {
    ($($how:ident [$($bounds:tt)*] |$core:pat_param, $tag:ident, $run:ident| $body:expr $(, lambda: $lambda:expr)?;)*) => {$(
        pub struct $how;

        impl<T: ?Sized + $($bounds)*> MaybeLambda for Printer<'_, T, $how> {
            #[inline(always)]
            fn lambda(&self) -> Option<(&dyn Expand, &Tag<'_>)> {
                None$(.or(self.core.and_then($lambda)))?.zip(Some(self.tag))
            }
        }

        impl<T: ?Sized + $($bounds)*> Piece for Printer<'_, T, $how> {
            #[inline(always)]
            fn room(&self) -> usize {
                VALUE_ROOM
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn write(self, $run: &mut Run<'_, '_>) -> Flow {
                let $tag = self.tag;
                match self.core {
                    Some($core) => $body,
                    None => $tag.null($run),
                }
            }
        }
    )*};
}

pieces! {
    Natively [Print] |core, tag, run| core.print(tag, run), lambda: T::lambda;
    InPlace [Template] |core, tag, run| run.apart(|out| tag.template(core, out));
    ByDisplay [Display] |core, tag, run| run.apart(|out| tag.display(&core, out));
    ByName [Named] |core, tag, run| tag.text(core.name(), run);
    ByReflection [Reflect] |core, tag, run| (&core as &dyn Reflect).print(tag, run),
        lambda: |core| core.shape().lambda();
    // A compile error, which `check` reports.
    Unprintable [] |_, tag, run| tag.null(run);
}

/// A printer in a place where text is refused.
pub struct Restricted<T: ?Sized, How>(PhantomData<How>, PhantomData<T>);

impl<T: ?Sized, How> Printer<'_, T, How> {
    /// What the check for such a place takes.
    #[inline(always)]
    pub fn restricted(&self) -> Restricted<T, How> {
        Restricted(PhantomData, PhantomData)
    }
}
