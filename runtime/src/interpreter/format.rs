//! Formats by a spec that is only known at run time, which `format!` cannot do.

use alloc::string::String;
use core::fmt::{self, Display, Write};

use pomade_syntax::format::Spec;

use crate::helpers::format::Formats;

pub(super) fn by_spec(out: &mut dyn Write, value: &Formats<'_>, spec: Spec) -> fmt::Result {
    // The flags, the width and the precision reach the other trait through the formatter.
    let value = fmt::from_fn(|f| match spec.kind {
        None => Display::fmt(value, f),
        Some('x') => fmt::LowerHex::fmt(value, f),
        Some('X') => fmt::UpperHex::fmt(value, f),
        Some('o') => fmt::Octal::fmt(value, f),
        Some('b') => fmt::Binary::fmt(value, f),
        Some('e') => fmt::LowerExp::fmt(value, f),
        Some('E') => fmt::UpperExp::fmt(value, f),
        Some(_) => fmt::Debug::fmt(value, f),
    });
    let (padded, bare) = (text(&value, spec)?, text(&value, Spec { width: 0, ..spec })?);
    // A type decides for itself whether it pads, and a number may pad with zeros instead.
    let is_spaced = padded.len() > bare.len() && padded.trim_matches(' ') == bare.trim_matches(' ');
    let Some((fill, align)) = spec.align.filter(|_| is_spaced) else {
        return out.write_str(&padded);
    };
    let padding = padded.len() - bare.len();
    let before = match align {
        '<' => 0,
        '^' => padding / 2,
        _ => padding,
    };
    (0..before).try_for_each(|_| out.write_char(fill))?;
    out.write_str(&bare)?;
    (before..padding).try_for_each(|_| out.write_char(fill))
}

/// Applies all of `spec` but its fill and alignment.
fn text(value: &dyn Display, spec: Spec) -> Result<String, fmt::Error> {
    let (mut text, width) = (String::new(), spec.width);
    macro_rules! by_flags {
        ($($flags:pat => $spelled:literal,)*) => {
            match (spec.flags, spec.precision) {$(
                ($flags, None) => write!(text, concat!("{:", $spelled, "1$}"), value, width),
                ($flags, Some(it)) => write!(text, concat!("{:", $spelled, "1$.2$}"), value, width, it),
            )*}
        };
    }
    by_flags! {
        [false, false, false] => "",
        [false, false, true] => "0",
        [false, true, false] => "#",
        [false, true, true] => "#0",
        [true, false, false] => "+",
        [true, false, true] => "+0",
        [true, true, false] => "+#",
        [true, true, true] => "+#0",
    }?;
    Ok(text)
}
