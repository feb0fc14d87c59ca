//! The ways to begin a render.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::mem::MaybeUninit;

use super::room::{MAX_ROOM, filled, spare};
use super::{Hint, Output, Target, too_large};
use crate::error::Result;

/// Renders onto the end of `string`. After an error or a panic, the string is as it was.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn append(string: &mut String, body: impl FnOnce(&mut Output<'_>) -> Result) -> Result {
    append_within(string, None, body)
}

/// As [`append`], but it is an error to write more than `limit` bytes.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn append_within(
    string: &mut String,
    limit: Option<usize>,
    body: impl FnOnce(&mut Output<'_>) -> Result,
) -> Result {
    // SAFETY: only the spare capacity is written, and it counts once `fill` has made it UTF-8.
    unsafe {
        let bytes = string.as_mut_vec();
        let len = fill(bytes, limit, body)?;
        match limit {
            Some(limit) if len - bytes.len() > limit => return Err(too_large(limit)),
            _ => bytes.set_len(len),
        }
    }
    Ok(())
}

/// Renders into the spare capacity of `bytes`, and returns where the UTF-8 that it wrote ends.
#[cfg_attr(not(debug_assertions), inline(always))]
fn fill(
    bytes: &mut Vec<u8>,
    limit: Option<usize>,
    body: impl FnOnce(&mut Output<'_>) -> Result,
) -> Result<usize> {
    let (position, end) = spare(bytes);
    let target = match limit {
        Some(limit) => Target::Limited(bytes, limit),
        None => Target::String(bytes),
    };
    // The output is dropped where it stands: moving it would wait for the stores that wrote it.
    let position = {
        // SAFETY: the window is exactly the spare capacity.
        let mut output = unsafe { Output::new(target, position, end) };
        body(&mut output)?;
        // With no diversion, the position is in this buffer.
        output.abandon_captures(0);
        output.position
    };
    Ok(filled(bytes, position))
}

/// Renders to a new string, allocated once if `hint` has seen a render of this size.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn render(hint: Hint, body: impl FnOnce(&mut Output<'_>) -> Result) -> Result<String> {
    let expected = hint.get();
    let mut bytes = Vec::with_capacity(expected);
    let len = fill(&mut bytes, None, body)?;
    // Rebuilt from its parts: moving a string whose length was just stored stalls the CPU.
    let (start, _, capacity) = bytes.into_raw_parts();
    // SAFETY: they are the parts of a vector that is UTF-8 up to `len`.
    Ok(hint.review(expected, unsafe { String::from_raw_parts(start, len, capacity) }))
}

/// Renders to `writer` through a buffer on the stack. What came before an error is written too.
pub(crate) fn forward(
    writer: &mut dyn fmt::Write,
    body: impl FnOnce(&mut Output<'_>) -> Result,
) -> Result {
    forward_through::<4096>(writer, body)
}

/// Never inlined, so that only the calls that use the buffer have it in their frame.
#[inline(never)]
pub(super) fn forward_through<const SIZE: usize>(
    writer: &mut dyn fmt::Write,
    body: impl FnOnce(&mut Output<'_>) -> Result,
) -> Result {
    const { assert!(SIZE >= MAX_ROOM) };
    let mut buffer = MaybeUninit::<[u8; SIZE]>::uninit();
    let start = buffer.as_mut_ptr().cast::<u8>();
    // SAFETY: the window is the whole buffer, which is large enough and outlives the output.
    let mut output = unsafe { Output::new(Target::Writer(writer, start), start, start.add(SIZE)) };
    let rendered = body(&mut output);
    output.abandon_captures(0);
    rendered.and(output.flush())
}
