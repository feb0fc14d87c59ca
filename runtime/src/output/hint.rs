//! Remembering how much a template needs, so that rendering it allocates once.

use alloc::string::String;
#[cfg(not(feature = "std"))]
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::room::MAX_ROOM;

/// Allocators serve up to this size fastest, so a small page goes back to it after a larger one.
const SMALL: usize = 1024;

/// A capacity that is enough for `len` bytes, a little growth, and what any run reserves.
const fn ample(len: usize) -> usize {
    len + len / 8 + MAX_ROOM
}

#[cfg(feature = "std")]
type Capacity = std::thread::LocalKey<core::cell::Cell<usize>>;
#[cfg(not(feature = "std"))]
type Capacity = AtomicUsize;

/// Declares one template's size hint, and gives its `Hint`. Each thread has its own.
#[cfg(feature = "std")]
#[doc(hidden)]
#[macro_export]
macro_rules! __size_hint {
    () => {{
        // The module keeps the user's traits away from the methods that `thread_local!` calls.
        mod hint {
            $crate::__private::thread_local! {
                pub(super) static CAPACITY: ::core::cell::Cell<::core::primitive::usize> =
                    const { ::core::cell::Cell::new($crate::__private::Hint::FIRST) };
            }
        }
        $crate::__private::Hint::new(&hint::CAPACITY)
    }};
}

/// Declares one template's size hint, and gives its `Hint`.
#[cfg(not(feature = "std"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __size_hint {
    () => {{
        static CAPACITY: ::core::sync::atomic::AtomicUsize =
            ::core::sync::atomic::AtomicUsize::new($crate::__private::Hint::FIRST);
        $crate::__private::Hint::new(&CAPACITY)
    }};
}

/// The capacity that one template's next render starts with.
#[derive(Clone, Copy)]
pub struct Hint(&'static Capacity);

impl Hint {
    /// The capacity of a first render.
    pub const FIRST: usize = 128;

    /// Wraps the static that `__size_hint!` declares.
    #[inline]
    pub const fn new(capacity: &'static Capacity) -> Self {
        Self(capacity)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn get(self) -> usize {
        #[cfg(feature = "std")]
        return self.0.get();
        #[cfg(not(feature = "std"))]
        return self.0.load(Relaxed);
    }

    fn set(self, capacity: usize) {
        #[cfg(feature = "std")]
        self.0.set(capacity);
        #[cfg(not(feature = "std"))]
        self.0.store(capacity, Relaxed);
    }

    /// Learns from a render that began with `expected` bytes, if that was too few or far too many.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn review(self, expected: usize, rendered: String) -> String {
        let slack =
            if expected > ample(SMALL / 2) && rendered.len() < SMALL / 2 { 0 } else { MAX_ROOM };
        if rendered.capacity() != expected || expected / 4 > rendered.len() + slack {
            return self.correct(expected, rendered);
        }
        rendered
    }

    #[cold]
    fn correct(self, expected: usize, mut rendered: String) -> String {
        // Either is enough for the same render. The capacity that served is often the smaller for
        // a small page, which keeps it in the allocator's fastest size classes.
        self.set(ample(rendered.len()).min(rendered.capacity()));
        if rendered.capacity() == expected {
            if rendered.len() < SMALL / 2 {
                self.set(SMALL);
            }
            rendered.shrink_to_fit();
        }
        rendered
    }
}
