//! How each value of a plan is escaped.

/// How one value is escaped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Escape {
    /// Not at all.
    Raw,
    /// As HTML text or a quoted attribute.
    Html(Entities),
    /// As the inside of a JSON string.
    Json,
    /// By the user's function.
    Custom,
    /// As HTML, in a place where markup is not parsed, so that a nested template is escaped too.
    Attribute(Entities),
    /// As `Attribute`, in a part of a URL that may be its scheme.
    Url(Entities, UrlPart),
    /// As a part of a URL's query or fragment.
    Query,
    /// As the inside of a JavaScript string.
    ScriptString,
    /// No escaping would make text safe here, so only numbers, booleans and trusted HTML pass.
    Restricted(Hazard),
}

/// Which characters HTML escaping replaces, and with what.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entities {
    /// `&<>"'`, with the apostrophe as `&#x27;`.
    Basic,
    /// Those, the backtick and `=`.
    Extended,
    /// `&<>"'`, with the apostrophe as `&#039;`.
    Decimal,
}

/// What comes before a value that may be in a URL's scheme.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UrlPart {
    /// Nothing but other values.
    AfterValues,
    /// Literal text, perhaps, that could start a scheme.
    AfterText,
}

/// A place in HTML where text cannot be made safe.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hazard {
    /// The place, worded to follow "text cannot go".
    pub place: &'static str,
    /// What to write instead.
    pub cure: &'static str,
    /// Whether writing nothing here would change how the rest is parsed.
    pub needs_value: bool,
}

/// The one mapping from an [`Escape`] to the runtime's type for it.
///
/// It calls the macro `$then` with the name of the type, that of its table if it has one, and
/// variables that hold its other fields. `$function` is the variable with the user's escaper.
#[doc(hidden)]
#[macro_export]
macro_rules! with_escaper {
    ($escape:expr, $function:ident, $then:ident) => {{
        use $crate::plan::{Entities, Escape, Hazard, UrlPart};
        match $escape {
            Escape::Raw => $then!(Raw;),
            Escape::Html(entities) => $crate::with_escaper!(@table entities, $then, Html;),
            Escape::Json => $then!(Json;),
            Escape::Custom => $then!(Custom; $function),
            Escape::Attribute(entities) => $crate::with_escaper!(@table entities, $then, Attribute;),
            Escape::Url(entities, part) => {
                let after_text = part == UrlPart::AfterText;
                $crate::with_escaper!(@table entities, $then, Url; after_text)
            }
            Escape::Query => $then!(Attribute Query;),
            Escape::ScriptString => $then!(ScriptString;),
            Escape::Restricted(Hazard { place, needs_value, .. }) => {
                $then!(Restricted; place, needs_value)
            }
        }
    }};
    (@table $entities:ident, $then:ident, $escaper:ident; $($field:ident),*) => {
        match $entities {
            Entities::Basic => $then!($escaper Basic; $($field),*),
            Entities::Extended => $then!($escaper Extended; $($field),*),
            Entities::Decimal => $then!($escaper Decimal; $($field),*),
        }
    };
}
