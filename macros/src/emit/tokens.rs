//! Options, numbers and lists, in the form that the runtime takes them.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

pub(crate) fn optional(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(__pomade::None), |value| quote!(__pomade::Some(#value)))
}

/// `number` as a type of the runtime's `list` module: `()`, `((),)` and so on.
pub(crate) fn count(number: usize) -> TokenStream {
    (0..number).fold(quote!(()), |less, _| quote!((#less,)))
}

/// Values or patterns as nested pairs: `(a, (b, ()))`.
pub(crate) fn list(items: &[impl ToTokens]) -> TokenStream {
    items.iter().rfold(quote!(()), |tail, head| quote!((#head, #tail)))
}
