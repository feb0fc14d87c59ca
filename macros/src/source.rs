//! What a field is read through: its own type, a definition, or serde.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Type;

use crate::attr::Reading;
use crate::types::{Layer, layers, replace_self};

/// The [`Reading`] of a field or a method's result, resolved against its type.
pub(crate) enum Source {
    Own,
    /// A `remote` definition, in an `InList` or `InMap` for each collection unknown to the runtime.
    With(TokenStream),
    Serde,
}

impl Source {
    /// `own_type` is what `Self` means in the attribute.
    pub(crate) fn of(reading: &Reading, ty: &Type, own_type: &TokenStream) -> Self {
        let path = match reading {
            Reading::Own => return Self::Own,
            Reading::Serde => return Self::Serde,
            Reading::With(path) => replace_self(path.to_token_stream(), own_type),
        };
        Self::With(layers(ty).iter().rev().fold(path, |inner, layer| match layer {
            Layer::Standard => inner,
            Layer::List => quote!(__pomade::InList<#inner>),
            Layer::Map => quote!(__pomade::InMap<#inner>),
        }))
    }

    pub(crate) fn is_serde(&self) -> bool {
        matches!(self, Self::Serde)
    }

    /// `value`, tagged with its definition if it has one.
    pub(crate) fn mark(&self, value: &TokenStream) -> TokenStream {
        match self {
            Self::With(depth) => quote!(__pomade::Defined::<_, #depth>::new(#value)),
            _ => value.clone(),
        }
    }

    /// The type of what [`Self::mark`] gives for a value of type `ty`.
    pub(crate) fn marked(&self, ty: &TokenStream) -> TokenStream {
        match self {
            Self::With(depth) => quote!(__pomade::Defined<#ty, #depth>),
            _ => ty.clone(),
        }
    }

    /// The first parameter of the runtime's `View` and `Listing`.
    pub(crate) fn definition(&self) -> TokenStream {
        if let Self::With(depth) = self { depth.clone() } else { quote!(()) }
    }
}
