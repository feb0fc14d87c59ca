//! The ways to begin a render.

use alloc::string::String;
use core::fmt;
use core::mem::MaybeUninit;

use super::room::{MAX_ROOM, filled, spare};
use super::{Hint, Output, Target};
use crate::error::Flow;

/// Renders onto the end of `string`. After an error or a panic, the string is as it was.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn append(string: &mut String, body: impl FnOnce(&mut Output<'_>) -> Flow) -> Flow {
    // SAFETY: only the spare capacity is written, and the window is exactly that.
    let mut output = unsafe {
        let bytes = string.as_mut_vec();
        let (position, end) = spare(bytes);
        Output::new(Target::String(bytes), position, end)
    };
    body(&mut output)?;
    output.abandon_captures(0);
    if let Target::String(bytes) = &mut output.target {
        // SAFETY: with no diversion, the buffer is this one, and is UTF-8 up to the position.
        unsafe { bytes.set_len(filled(bytes, output.position)) };
    }
    Ok(())
}

/// Renders to a new string, allocated once if `hint` has seen a render of this size.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn render(hint: Hint, body: impl FnOnce(&mut Output<'_>) -> Flow) -> Flow<String> {
    let expected = hint.get();
    let mut string = String::with_capacity(expected);
    append(&mut string, body)?;
    hint.review(expected, &mut string);
    Ok(string)
}

/// Renders to `writer` through a buffer on the stack. What came before an error is written too.
pub fn forward(writer: &mut dyn fmt::Write, body: impl FnOnce(&mut Output<'_>) -> Flow) -> Flow {
    forward_through::<4096>(writer, body)
}

/// Never inlined, so that only the calls that use the buffer have it in their frame.
#[inline(never)]
pub(super) fn forward_through<const SIZE: usize>(
    writer: &mut dyn fmt::Write,
    body: impl FnOnce(&mut Output<'_>) -> Flow,
) -> Flow {
    const { assert!(SIZE >= MAX_ROOM) };
    let mut buffer = MaybeUninit::<[u8; SIZE]>::uninit();
    let start = buffer.as_mut_ptr().cast::<u8>();
    // SAFETY: the window is the whole buffer, which is large enough and outlives the output.
    let mut output = unsafe { Output::new(Target::Writer(writer, start), start, start.add(SIZE)) };
    let rendered = body(&mut output);
    output.abandon_captures(0);
    rendered.and(output.flush())
}
