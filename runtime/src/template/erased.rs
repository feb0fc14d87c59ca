//! The bodies of the methods of `Template`.
//!
//! They take a `dyn Render`, so that a debug build has one copy for all templates. A release build
//! inlines the two that fill a string, which makes the call direct again.

use alloc::string::String;
use core::fmt;

use crate::error::Result;
use crate::output::{self, Hint};
use crate::values::Render;

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn render(template: &dyn Render, hint: Hint) -> Result<String> {
    output::render(hint, |out| template.__write(out))
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn append_to(template: &dyn Render, string: &mut String) -> Result {
    output::append(string, |out| template.__write(out))
}

pub(super) fn render_into(template: &dyn Render, writer: &mut dyn fmt::Write) -> Result {
    output::forward(writer, |out| template.__write(out))
}

#[cfg(feature = "std")]
pub(super) fn write_into(template: &dyn Render, writer: &mut dyn std::io::Write) -> Result {
    output::write_bytes(writer, |text| render_into(template, text))
}

/// The body of a template's `Display` impl, which pads as a string does.
pub fn display(template: &dyn Render, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    if f.width().is_none() && f.precision().is_none() {
        return render_into(template, f).map_err(|_| fmt::Error);
    }
    let mut text = String::new();
    append_to(template, &mut text).map_err(|_| fmt::Error)?;
    f.pad(&text)
}
