//! Escaping: what each byte becomes, and fast ways to find the bytes that change.

#![allow(unsafe_code)]

mod blocks;
mod bytes;
mod kernel;
mod short;
mod table;
#[cfg(test)]
mod tests;

core::cfg_select! {
    all(target_arch = "x86_64", target_feature = "sse2") => {
        #[cfg(test)]
        mod portable;
        mod x86;
        use x86 as native;
    }
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little") => {
        mod neon;
        #[cfg(test)]
        mod portable;
        use neon as native;
    }
    _ => {
        mod portable;
        use portable as native;
    }
}

pub(crate) use blocks::BLOCK_ROOM;
pub(crate) use bytes::{by_bytes, escape_bytes};
pub(crate) use kernel::{Kernel, LINE};
pub(crate) use short::{SHORT, copy_literal, copy_short, has_newline, literal_room};
pub(crate) use table::{HTML, HTML_DECIMAL, HTML_EXTENDED, JSON, QUERY, SCRIPT, Table, VERBATIM};
