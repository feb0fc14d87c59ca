//! Script elements.

#[test]
fn strings_are_escaped_for_any_quote() {
    renders!(
        "<script>f('{{a}}')</script>",
        "'\"`\\\n\u{2028}",
        r"<script>f('\u0027\u0022\u0060\\\n\u2028')</script>"
    );
    renders!(
        "<script>\"{{a}}\"</script>",
        "</x>&",
        r#"<script>"\u003c\u002fx\u003e\u0026"</script>"#
    );
    renders!("<script>`{{a}}`</script>", "${x}", r"<script>`\u0024{x}`</script>");
    renders!(
        "<script>`${ {k: '{{a}}'}.k }{{a}}`</script>",
        "'",
        r"<script>`${ {k: '\u0027'}.k }\u0027`</script>"
    );
}

#[test]
fn quotes_in_regexes_comments_and_escapes_start_no_string() {
    renders!("<script>x = /'[/']/; '{{a}}'</script>", "\n", r"<script>x = /'[/']/; '\n'</script>");
    renders!("<script>return /'/ + '{{a}}'</script>", "\n", r"<script>return /'/ + '\n'</script>");
    renders!(
        "<script>x++ / f() / {{n}} + '{{a}}'</script>",
        "\n",
        r"<script>x++ / f() / 2 + '\n'</script>"
    );
    renders!(
        "<script>/* ' */ // '\n'{{a}}'</script>",
        "\n",
        "<script>/* ' */ // '\n'\\n'</script>"
    );
    renders!(r"<script>'\'\\' + '{{a}}'</script>", "\n", r"<script>'\'\\' + '\n'</script>");
}

#[test]
fn the_end_tag_ends_even_a_string() {
    renders!("<SCRIPT>'</Script >{{a}}", "'", "<SCRIPT>'</Script >&#x27;");
    renders!("<script>'</scripts>{{a}}'</script>", "\n", r"<script>'</scripts>\n'</script>");
}

#[test]
fn json_suits_its_place() {
    renders!(
        "<script>f({{json a}}, {{n}})</script>",
        "<!--",
        r#"<script>f("\u003c!--", 2)</script>"#
    );
    renders!("<script>'{{json a}}'</script>", "x", r"<script>'\u0022x\u0022'</script>");
    renders!("<p data-x='{{json a}}'>", "x", "<p data-x='&quot;x&quot;'>");
}

#[test]
fn a_handler_is_a_script_once_its_entities_are_decoded() {
    renders!("<p onclick=\"f('{{a}}')\">", "'\"", r#"<p onclick="f('\u0027\u0022')">"#);
    renders!(
        "<p @click='a && f(&quot;{{a}}&#34;, {{n}})'>",
        "&",
        r"<p @click='a && f(&quot;\u0026&#34;, 2)'>"
    );
    renders!("<p onclick='f({{json a}})'>", "'", r"<p onclick='f(&quot;\u0027&quot;)'>");
}

#[test]
fn numbers_and_nulls_keep_the_syntax() {
    escapes!(
        "<script>1-{{n}}, 1 - {{n}}, {{n}} ** 2, {{n}}.toFixed(), {{u}}.toFixed(), {{none}}, a{{none}}</script>"
            => "<script>1- -1, 1 - -1, (-1) ** 2, (-1).toFixed(), (2).toFixed(), null, a</script>";
        n: i8 = -1, u: u8 = 2, none: Option<u8> = None
    );
    escapes!(
        "<p onclick='{{#xs}}f({{.}}){{/xs}}'><script type='application/ld+json'>{{#xs}} {{.}}{{/xs}}</script>"
            => "<p onclick='f(Infinity)f(-Infinity)f(NaN)f(-0)'><script type='application/ld+json'> null null null -0</script>";
        xs: [f64; 4] = [f64::INFINITY, f64::NEG_INFINITY, f64::NAN, -0.0]
    );
    escapes!("<script>1-{{format n '.1'}}</script>" => "<script>1- -0.5</script>"; n: f32 = -0.5);
}
