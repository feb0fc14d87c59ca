//! The traits through which rustc reports a template's mistakes, with the macro's messages.
//!
//! On stable Rust, only a trait of its own can give a type error a tag's excerpt.

/// Declares the module `__checks`, where no item of the user's can hide `diagnostic`.
///
/// An error is a trait that accepts only a `Verdict` that has passed. A bound is `Context` with a
/// message of its own. A warning is a deprecated method, which only a failed `Verdict` resolves to.
#[doc(hidden)]
#[macro_export]
macro_rules! __checks {
    (
        errors { $($error:ident $message:tt)* }
        bounds { $($bound:ident $reason:tt)* }
        warnings { $($warning:ident $note:tt)* }
    ) => {
        mod __checks {
            use $crate::__private::{Context, No, Verdict, Yes};

            $(
                #[diagnostic::on_unimplemented(message = $message, label = "in this template")]
                pub trait $error<Detail: ?Sized> {
                    fn check(_: Verdict<Self, Detail>) {}
                }

                #[diagnostic::do_not_recommend]
                impl $error<Yes> for Yes {}
            )*

            $(
                #[diagnostic::on_unimplemented(message = $reason, label = "needed by the template")]
                pub trait $bound: Context {}

                #[diagnostic::do_not_recommend]
                impl<T: Context + ?Sized> $bound for T {}
            )*

            $(
                pub trait $warning: Sized {
                    #[deprecated(note = $note)]
                    fn warn(self) {}
                }

                impl<T: ?Sized> $warning for Verdict<T, No> {}
            )*
        }
    };
}
