//! The places where text is refused, and what to write instead.

use crate::plan::Hazard;

macro_rules! hazards {
    ($($name:ident: $place:literal, $cure:literal;)*) => {$(
        pub(super) const $name: Hazard = Hazard { place: $place, cure: $cure };
    )*};
}

hazards! {
    TAG_NAME: "in a tag's name", "write each tag in a section of its own, or `&lt;` for a plain `<`";
    ATTRIBUTE_NAME: "in this attribute's name", "make the whole name one value with a space before it, or write it in a section, as in `{{#on}}checked{{/on}}`";
    UNQUOTED: "in an attribute without quotes", "put the attribute's value in quotes";
    UNKNOWN_ATTRIBUTE: "in an attribute that could be any other", "write the attribute's name in one piece";
    DOCUMENT: "in `srcdoc`", "serve the document from a URL, and give that as `src`";
    ACTIVE_URL: "in a URL that runs or renders it", "put it in a `data-` attribute, and read that from a script";
    COMMENT: "in a comment or a declaration", "put it in a `data-` attribute, or leave it out";
    AFTER_ANGLE: "straight after a `<`, where it could end the element", "write the `<` as `&lt;`, or as `\\u003c` in a script";
    CODE: "in a script's code", "put it in quotes, or write it with the helper `json`";
    SCRIPT_TOKEN: "in a script's comment or regular expression, or after a `\\` or `$`", "put it in a string of its own";
    STYLE_TOKEN: "in a style's comment, or after a `\\`", "put it in a string of its own, or leave it out";
    UNCLEAR_SCRIPT: "in a script that has `<!--` or an unclosed string", "put it in a script element of its own";
    UNCLEAR_CODE: "in code that has an unclosed string, a tag, or an `&` that may start an entity", "close the string, and write a plain `&` or `<` as `&amp;` or `&lt;`";
    UNCLEAR_TITLE: "in a `title` that has tags in it", "end the title with `</title>`, and write a plain `<` as `&lt;`";
    AMBIGUOUS: "where its context depends on a section", "repeat the tag in each branch";
}
