//! Lets generated code depend on this crate's features.
//!
//! The derive cannot go by its own features: one copy of it serves a build script's `pomade` and
//! the program's, whose features may differ.

macro_rules! gates {
    ($dollar:tt $($name:ident: $condition:meta;)*) => {$(
        #[cfg($condition)]
        #[doc(hidden)]
        #[macro_export]
        macro_rules! $name {
            ({ $dollar($dollar on:tt)* } $dollar(else $dollar off:tt)?) => { $dollar($dollar on)* };
        }

        #[cfg(not($condition))]
        #[doc(hidden)]
        #[macro_export]
        macro_rules! $name {
            ($dollar on:tt $dollar(else { $dollar($dollar off:tt)* })?) => { $dollar($dollar($dollar off)*)? };
        }
    )*};
}

gates! { $
    __if_axum: feature = "axum";
    __if_actix: feature = "actix-web";
    __if_stream: feature = "stream";
    __if_reload: all(feature = "reload", debug_assertions);
}

/// Lets a handler return a type, given how to make a `Page` of it.
///
/// The binder lets the `Sized` bound be false, so an unsized type merely lacks these traits.
#[doc(hidden)]
#[macro_export]
macro_rules! __responses {
    ([$($generics:tt)*] [$type:ty] [$($bounds:tt)*] |$this:ident| $page:expr) => {
        $crate::__private::if_axum! {{
            #[automatically_derived]
            impl<$($generics)*> $crate::__private::web::axum::IntoResponse for $type
            where
                for<'__any> Self: ::core::marker::Sized,
                $($bounds)*
            {
                fn into_response(self) -> $crate::__private::web::axum::Response {
                    let $this = self;
                    $crate::__private::web::axum::respond($page)
                }
            }
        }}

        $crate::__private::if_actix! {{
            #[automatically_derived]
            impl<$($generics)*> $crate::__private::web::actix::Responder for $type
            where
                for<'__any> Self: ::core::marker::Sized,
                $($bounds)*
            {
                type Body = $crate::__private::web::actix::BoxBody;

                fn respond_to(
                    self,
                    __request: &$crate::__private::web::actix::HttpRequest,
                ) -> $crate::__private::web::actix::HttpResponse {
                    let $this = self;
                    $crate::__private::web::actix::respond($page, __request)
                }
            }
        }}
    };
}
