//! The pieces that each dialect's templates are made of.

use pomade_syntax::options::Syntax;

pub(crate) struct Grammar {
    /// Fragments to string together at random, with a space between each two.
    pub(crate) tokens: &'static str,
    /// Tags that stand by themselves.
    pub(crate) leaves: &'static [&'static str],
    /// Tags that enclose a body.
    pub(crate) pairs: &'static [(&'static str, &'static str)],
    /// Whether a tag goes between `{{` and `}}`, which may have a `~`.
    pub(crate) has_braces: bool,
}

impl Grammar {
    pub(crate) fn of(syntax: Syntax) -> &'static Self {
        match syntax {
            Syntax::Mustache => &MUSTACHE,
            Syntax::Handlebars => &HANDLEBARS,
            Syntax::Splice => &SPLICE,
        }
    }
}

const MUSTACHE: Grammar = Grammar {
    tokens: "{{ {{ {{ }} }} }} { } ~ # ^ / > < $ & ! = * . ( ) ' \" \\ x y @index -1.5 \
        {{#x}} {{/x}} {{$y}} {{/y}} {{<b}} {{/b}} {{= =}} <% %> | é 語 😀 \u{301} \u{FEFF} \u{202E}",
    leaves: &["x", "&x.y", ".", "@index", "not (eq x 'é')", "! é", ">b", ">d/e", ">c"],
    pairs: &[
        ("#x", "/x"),
        ("#x ', '", "/x"),
        ("^y", "/y"),
        ("$x", "/x"),
        ("$y", "/y"),
        ("<b", "/b"),
        ("<*x", "/*x"),
    ],
    has_braces: true,
};

const HANDLEBARS: Grammar = Grammar {
    tokens: "{{ {{ {{ }} }} }} { } ~ # ^ / > & ! -- = * . .. ( ) [ ] ' \" \\ x this @ -1.5 null as | \
        else if {{#x}} {{/x}} {{else}} {{#>b}} {{/b}} {{{{x}}}} {{{{/x}}}} é 語 😀 \u{FEFF} \u{202E}",
    leaves: &[
        "x",
        "{../x.[é y]}",
        "this",
        "@../index",
        "not (eq i 'é')",
        "!-- é --",
        ">b",
        ">d/e x k=1",
        ">c ..",
    ],
    pairs: &[
        ("#x", "/x"),
        ("^y", "/y"),
        ("#if x}}{{else if y", "/if"),
        ("#each x as |i k|", "/each"),
        ("#with x", "else}}{{/with"),
        ("#>b k=x", "/b"),
        ("#*inline 'c'", "/inline"),
        ("#>@partial-block", "/@partial-block"),
    ],
    has_braces: true,
};

const SPLICE: Grammar = Grammar {
    tokens: "(: (: (:~ (:~ (:! :) :) { } }:) {}:) ( : ) ' \\ . $ x 'y as each if def in comment \
        partial é 語 😀 \u{301} \u{FEFF} \u{202E}",
    leaves: &[
        "(:x:)",
        "(:! $.y :)",
        "\\(: } é",
        "(:~ def 'x y {}:)",
        "(:~ def 'y 'é {}:)",
        "(:~ partial b {}:)",
        "(:~ partial d/e {}:)",
    ],
    pairs: &[
        ("(:~ each x {", "}:)"),
        ("(:~ each x as 'y {", "}:)"),
        ("(:~ if x {", "}:)"),
        ("(:~ unless x.y {", "}:)"),
        ("(:~ in x {", "}:)"),
        ("(:~ comment {", "}:)"),
    ],
    has_braces: false,
};
