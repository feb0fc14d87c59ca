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
    /// As the part of a URL that it turns out to be in, going by the [`Mark`]s before it.
    Url(Entities, UrlPlace),
    /// As a part of a URL's query or fragment.
    Query,
    /// As an attribute's name, or a part of one. It has an index into `Plan::given_names`.
    Name(usize),
    /// As the inside of a JavaScript string.
    ScriptString,
    /// As a simple value in a style.
    Css,
    /// As the inside of a string in a style.
    CssString,
    /// As XML. The flag says that a `>` follows, which must not complete a `]]>`.
    Xml(Entities, XmlPlace, bool),
    /// As a value in a row whose fields have this delimiter.
    CsvValue(char),
    /// As the template's own text in such a row, which may quote fields and end them.
    CsvText(char),
    /// No escaping would make text safe here, so only numbers, booleans and trusted HTML pass.
    Restricted(Hazard),
    /// The same in a script's code, where they have to keep its syntax.
    Code(Hazard, Operand),
    /// The same in an attribute's value that has no quotes and may be empty so far. With no hazard,
    /// text passes unescaped.
    Unquoted(Option<Hazard>, Edges),
}

impl Escape {
    /// Why text is refused, if it is.
    pub fn hazard(self) -> Option<Hazard> {
        match self {
            Self::Restricted(hazard) | Self::Code(hazard, _) => Some(hazard),
            Self::Unquoted(hazard, _) => hazard,
            _ => None,
        }
    }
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

/// Where a URL stands. Each can stand in for those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum UrlPlace {
    /// In the `content` of a meta refresh, perhaps with the delay before it.
    Refresh,
    /// Alone in an attribute.
    Link,
    /// In a `srcset`, where the value may be a whole list.
    Sources,
    /// In a `srcset`.
    Source,
    /// In a `srcset`, but past the URL, where its width goes.
    Descriptor,
    /// In a style's `url()`, where entities are not decoded.
    StyleSheet,
    /// The same where they are.
    StyleAttribute,
}

/// Where a value stands in XML. Each can stand in for those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum XmlPlace {
    /// At the start of a name.
    NameStart,
    /// Elsewhere in a tag, but outside quotes.
    Name,
    /// In the text of XHTML or SVG, where an HTML template is markup.
    Markup,
    /// In other text.
    Text,
    /// In a CDATA section.
    Cdata,
    /// In an attribute's quotes.
    Attribute,
    /// In a comment.
    Comment,
}

/// What is around a value in a script's code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Operand {
    /// Whether a `-` comes straight before it.
    pub after_minus: bool,
    /// What follows that binds tighter than a sign: `*` for `**`, `.` for a member, or else a space.
    pub before: char,
    /// Whether the script is JSON, which has no `NaN` or `Infinity`.
    pub is_json: bool,
}

/// Where a value stands among those that make up an attribute's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edges {
    /// Whether it comes straight after the `=`.
    pub is_first: bool,
    /// Whether the attribute may end after it.
    pub is_last: bool,
}

/// The template's own part of an attribute's name that data completes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct GivenName {
    /// The letters before the value.
    pub prefix: String,
    /// Those after it.
    pub suffix: String,
    /// Whether a `=` is sure to follow.
    pub has_value: bool,
}

/// A place in HTML where text cannot be made safe.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hazard {
    /// The place, worded to follow "text cannot go".
    pub place: &'static str,
    /// What to write instead.
    pub cure: &'static str,
}

/// What an escaper has to know of the text before its value, where that depends on a section.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// A URL has started, and got this far.
    Start(Progress),
    /// It has got at least this far.
    Reach(Progress),
    /// A `:` follows, which must not make a scheme of values.
    Colon,
    /// The last field of a row ends.
    EndOfCsv,
}

/// How far the template's own text has taken a URL.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Progress {
    /// Nowhere.
    Start,
    /// Into what could be a scheme.
    Letters,
    /// Past any scheme.
    Path,
    /// Into the query or the fragment.
    Query,
    /// The attribute holds no URL.
    Plain,
}

/// The one mapping from an [`Escape`] of `$plan` to the runtime's type for it.
///
/// It calls the macro `$then` with the path of the type's constructor, the name of its table if it
/// has one, and variables that hold its other fields. `$custom` gives the user's escaper.
#[doc(hidden)]
#[macro_export]
macro_rules! with_escaper {
    ($escape:expr, $plan:expr, $custom:expr, $then:ident) => {{
        use $crate::plan::{Edges, Entities, Escape, Hazard, Operand, UrlPlace, XmlPlace};
        let schemes = $plan.schemes.as_str();
        match $escape {
            Escape::Raw => $then!(Raw;),
            Escape::Html(table) => $crate::with_escaper!(@ table $then Html;),
            Escape::Json => $then!(Json;),
            Escape::Custom => $custom,
            Escape::Attribute(table) => $crate::with_escaper!(@ table $then Attribute;),
            Escape::Url(table, place) => match place {
                UrlPlace::Link => $crate::with_escaper!(@ table $then Url::link; schemes),
                UrlPlace::Refresh => $crate::with_escaper!(@ table $then Url::refresh; schemes),
                UrlPlace::Sources => $crate::with_escaper!(@ table $then Url::sources; schemes),
                UrlPlace::Source => $crate::with_escaper!(@ table $then Url::source; schemes),
                UrlPlace::Descriptor => $crate::with_escaper!(@ table $then Url::descriptor; schemes),
                UrlPlace::StyleSheet => $crate::with_escaper!(@ table $then Url::style_sheet; schemes),
                UrlPlace::StyleAttribute => $crate::with_escaper!(@ table $then Url::style; schemes),
            },
            Escape::Query => $then!(Query;),
            Escape::Name(index) => {
                let name = &$plan.given_names[index];
                let (prefix, suffix, has_value) = (&*name.prefix, &*name.suffix, name.has_value);
                $then!(AttributeName; prefix, suffix, has_value)
            }
            Escape::ScriptString => $then!(ScriptString;),
            Escape::Css => $then!(Css;),
            Escape::CssString => $then!(CssString;),
            Escape::Xml(table, place, before_angle) => match place {
                XmlPlace::NameStart | XmlPlace::Name => {
                    let is_start = place == XmlPlace::NameStart;
                    $then!(XmlName; is_start)
                }
                XmlPlace::Markup => $crate::with_escaper!(@ table $then Xml::markup; before_angle),
                XmlPlace::Text => $crate::with_escaper!(@ table $then Xml::content; before_angle),
                XmlPlace::Cdata => $crate::with_escaper!(@ table $then Xml::cdata; before_angle),
                XmlPlace::Attribute => $crate::with_escaper!(@ table $then Xml::attribute; before_angle),
                XmlPlace::Comment => $crate::with_escaper!(@ table $then Xml::comment; before_angle),
            },
            Escape::CsvValue(delimiter) => $then!(Csv::value; delimiter),
            Escape::CsvText(delimiter) => $then!(Csv::literal; delimiter),
            Escape::Restricted(Hazard { place, .. }) => $then!(Restricted; place),
            Escape::Code(Hazard { place, .. }, Operand { after_minus, before, is_json }) => {
                $then!(Code::new; place, after_minus, before, is_json)
            }
            Escape::Unquoted(Some(Hazard { place, .. }), Edges { is_first, is_last }) => {
                $then!(Unquoted::restricted; place, is_first, is_last)
            }
            Escape::Unquoted(None, Edges { is_first, is_last }) => {
                $then!(Unquoted::raw; is_first, is_last)
            }
        }
    }};
    (@ $table:ident $then:ident $($escaper:ident)::+; $($field:ident),*) => {
        match $table {
            Entities::Basic => $then!($($escaper)::+ [Basic]; $($field),*),
            Entities::Extended => $then!($($escaper)::+ [Extended]; $($field),*),
            Entities::Decimal => $then!($($escaper)::+ [Decimal]; $($field),*),
        }
    };
}
