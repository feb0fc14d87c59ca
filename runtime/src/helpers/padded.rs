//! Calls a helper whose number of parameters the macro does not know, by pretending that it is
//! eight.

use super::argument::Anything;
use super::call::{Function, Parameters};

/// Parameters that are filled up to eight with [`Anything`].
pub trait Pad {
    type Eight: Parameters;
    fn unpad(eight: Self::Eight) -> Self;
}

macro_rules! pads {
    ([$($parameter:ident)*] $($padding:ident)*) => {
        impl<$($parameter),*> Pad for ($($parameter,)*) {
            type Eight = ($($parameter,)* $(pads!(@anything $padding),)*);

            #[allow(non_snake_case, clippy::unused_unit)]
            fn unpad(($($parameter,)* ..): Self::Eight) -> Self {
                ($($parameter,)*)
            }
        }

        pads!(@next [$($parameter)*] $($padding)*);
    };
    (@next [$($parameter:ident)*]) => {};
    (@next [$($parameter:ident)*] $next:ident $($padding:ident)*) => { pads!([$($parameter)* $next] $($padding)*); };
    (@anything $padding:ident) => { Anything };
}

pads!([] A B C D E F G H);

/// A marker for each of the eight parameters, the function as one of eight, and how many it has.
pub fn padded<const N: usize, P: Pad, R>(
    function: impl Function<N, P, R> + Copy,
) -> (<P::Eight as Parameters>::Each, impl Fn(P::Eight) -> R + Copy, usize) {
    (Default::default(), move |eight| function.invoke(P::unpad(eight)), N)
}
