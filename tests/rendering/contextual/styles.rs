//! Style elements and attributes.

#[test]
fn only_simple_values_pass() {
    for value in [
        "",
        "red",
        "#f0a",
        "1px solid",
        "-1.5em",
        "50%",
        "rgb(0 0 0 / 50%)",
        "calc((1px + 2%) * 3)",
    ] {
        renders!("<p style='a: {{a}}'>", value, &format!("<p style='a: {value}'>"));
    }
    for value in [
        "a;b",
        "a:b",
        "}",
        "url(x)",
        "expression(x)",
        "rgb(",
        ")",
        "/*",
        "*/",
        "\\",
        "'",
        "<",
        "&",
        "\n",
        "@import",
    ] {
        renders!("<style>p { a: {{a}} }</style>", value, "<style>p { a: unsafe-css }</style>");
    }
}

#[test]
fn strings_are_escaped() {
    renders!("<style>a: '{{a}}'</style>", "</'\n;", r"<style>a: '\3c /\27 \a ;'</style>");
    renders!("<p style='a: &quot;{{a}}&quot;'>", "\"", r"<p style='a: &quot;\22 &quot;'>");
}

#[test]
fn urls_are_checked_and_encoded() {
    renders!(
        "<p style='a: URL({{a}})'>",
        "/a (1).png?b&c",
        "<p style='a: URL(/a%20%281%29.png?b&amp;c)'>"
    );
    renders!("<style>a: url( '{{a}}')</style>", "'?b&c", "<style>a: url( '%27?b&c')</style>");
    renders!(
        "<style>url(/{{a}}) url({{a}})</style>",
        "x:",
        "<style>url(/x:) url(#unsafe-url)</style>"
    );
}
