//! The places where text is refused, and what to write instead.

use crate::plan::{Escape, Hazard, UrlPart};

macro_rules! hazards {
    ($($name:ident: $place:literal, $cure:literal;)*) => {$(
        pub(super) const $name: Hazard = Hazard { place: $place, cure: $cure, needs_value: false };
    )*};
}

hazards! {
    TAG_NAME: "in a tag's name", "write each tag in a section of its own, or `&lt;` for a plain `<`";
    ATTRIBUTE_NAME: "in an attribute's name", "write the name in a section, as in `{{#on}}checked{{/on}}`";
    UNQUOTED: "in an attribute without quotes", "put the attribute's value in quotes";
    UNKNOWN_ATTRIBUTE: "in an attribute that could be any other", "write the attribute's name in one piece";
    HANDLER: "in an event handler", "put it in a `data-` attribute, and read that from the handler";
    STYLE: "in a style", "choose a class with it, or put it in a `data-` attribute";
    DOCUMENT: "in `srcdoc`", "serve the document from a URL, and give that as `src`";
    ACTIVE_URL: "in a URL that runs or renders it", "put it in a `data-` attribute, and read that from a script";
    COMMENT: "in a comment or a declaration", "put it in a `data-` attribute, or leave it out";
    AFTER_ANGLE: "straight after a `<`, where it could end the element", "write the `<` as `&lt;`, or as `\\u003c` in a script";
    CODE: "in a script's code", "put it in quotes, or write it with the helper `json`";
    SCRIPT_TOKEN: "in a script's comment or regular expression, or after a `\\` or `$`", "put it in a string of its own";
    UNCLEAR_SCRIPT: "in a script that has `<!--` or an unclosed string", "put it in a script element of its own";
    UNCLEAR_TITLE: "in a `title` that has tags in it", "end the title with `</title>`, and write a plain `<` as `&lt;`";
    AMBIGUOUS: "where its context depends on a section", "repeat the tag in each branch";
}

/// An escape that is safe wherever either of these is needed.
pub(super) fn safer(a: Escape, b: Escape) -> Escape {
    let strictness = |escape| match escape {
        Escape::Html(_) => Some(0),
        Escape::Attribute(_) => Some(1),
        Escape::Url(_, UrlPart::AfterValues) => Some(2),
        Escape::Url(_, UrlPart::AfterText) => Some(3),
        Escape::Query => Some(4),
        _ => None,
    };
    match (a, b) {
        _ if a == b => a,
        (Escape::Restricted(hazard), _) | (_, Escape::Restricted(hazard)) => {
            let needs =
                |escape| matches!(escape, Escape::Restricted(Hazard { needs_value: true, .. }));
            Escape::Restricted(Hazard { needs_value: needs(a) || needs(b), ..hazard })
        }
        _ => match strictness(a).zip(strictness(b)) {
            Some((left, right)) => {
                if left < right {
                    b
                } else {
                    a
                }
            }
            None => Escape::Restricted(AMBIGUOUS),
        },
    }
}
