//! The types that a helper is called with, which reloading has to name.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// A helper with the types that one tag calls it with. A generic one has a form for each set.
pub(crate) struct Form {
    /// A variable that holds the function, with those types.
    pub(crate) ident: Ident,
    pub(crate) helper: usize,
}

impl Form {
    /// Dead code that gives the function at `reference` the types of this form.
    ///
    /// Code after `never` ties no lifetimes. The call is in both arms of an `if`, because rustc
    /// would warn of an unreachable statement right after it.
    pub(crate) fn unify(&self, reference: &TokenStream) -> TokenStream {
        let ident = &self.ident;
        quote!(if false {
            if true { __pomade::never(); } else { __pomade::never(); }
            __pomade::same(&#ident, #reference);
        })
    }
}
