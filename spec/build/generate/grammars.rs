//! What generated templates are made of.
//!
//! In a rule, `%B` is a body in which a node's names are in scope, `%T` is text and `%V` is the name
//! of a scalar. `%L`, `%I`, `%S` and `%P` are one of the leaves, in-loops, sections and includes.

type Rules = &'static [&'static str];

pub(super) struct Grammar {
    pub(super) syntax: &'static str,
    pub(super) leaves: Rules,
    /// What only makes sense in a loop.
    pub(super) in_loops: Rules,
    pub(super) sections: Rules,
    pub(super) includes: Rules,
    pub(super) partials: &'static [(&'static str, &'static str)],
}

pub(super) const GRAMMARS: &[Grammar] = &[MUSTACHE, HANDLEBARS, SPLICE];

pub(super) const TEXTS: Rules = &["", " ", "a", "é&", "\n", "\n", "\n  ", "\n\n", "b\r\n", "\n\tc"];
pub(super) const SCALARS: Rules = &["name", "name", "n", "ratio", "ok", "note"];
pub(super) const OPTIONS: Rules = &[
    "",
    "",
    "",
    "strict = false",
    r#"escape = "none""#,
    r#"escape = "json""#,
    r#"separator = ";""#,
    r#"whitespace = "preserve""#,
];

const MUSTACHE: Grammar = Grammar {
    syntax: "mustache",
    leaves: &[
        "{{%V}}",
        "{{%V}}",
        "{{{%V}}}",
        "{{~%V~}}",
        "{{home.city}}",
        "{{tags.length}}{{tags.1}}",
        "{{! no }}",
        "{{=| |=}}|%V||={{ }}=|",
    ],
    in_loops: &[
        "{{@index}}",
        "{{index1}}",
        "{{#first}}%L{{/first}}",
        "{{^@last}},{{/@last}}",
        "{{#ok}}{{@index1}}{{/ok}}",
    ],
    sections: &[
        "{{#kids}}%T%I%B{{/kids}}",
        "{{#kids ', '}}%B%I{{/kids}}",
        "{{#tags}}{{.}}%I%B{{/tags}}",
        "{{#tags '\\n'}}%T{{#ok}}{{.}}{{/ok}}%I{{/tags}}",
        "{{#home}}%T{{city}}%B{{/home}}",
        "{{#stock.@entries '+'}}{{key}}={{value}}%I{{/stock.@entries}}",
        "{{#note}}{{.}}%B{{/note}}",
        "{{#n}}{{.}}%B{{/n}}",
        "\n{{#ok}}\n%B\n{{/ok}}\n",
        "{{^kids}}%B{{/kids}}",
        "{{^name}}%B{{/name}}",
    ],
    includes: &[
        "{{>row}}",
        "\n  {{>row}}\n",
        "{{>tree}}",
        "\n\t{{>tree}}\n",
        "\n {{>*part}}\n",
        "{{<layout}}{{$head}}%B{{/head}}{{/layout}}",
        "\n  {{<layout}}\n{{$main}}\n %B\n{{/main}}\n{{/layout}}\n",
        "{{<section}}{{$inner}}%B{{/inner}}{{/section}}",
    ],
    partials: &[
        ("row", "%B\n%L"),
        ("tree", "%B\n{{#kids}}\n%I\n  {{>tree}}\n{{/kids}}\n"),
        ("layout", "{{$head}}%L{{/head}}%T\n  {{$main}}\n  %B\n  {{/main}}\n"),
        (
            "section",
            "{{<layout}}{{$main}}{{#kids}}{{$inner}}{{/inner}}{{/kids}}{{/main}}{{/layout}}",
        ),
    ],
};

const HANDLEBARS: Grammar = Grammar {
    syntax: "handlebars",
    leaves: &[
        "{{%V}}",
        "{{{%V}}}",
        "{{~%V~}}",
        "{{@root.%V}}",
        "{{home.city}}",
        "{{tags.length}}{{tags.[1]}}",
        "{{lookup stock name}}",
        "{{len kids}}",
        "{{!-- no --}}",
    ],
    in_loops: &[
        "{{@index}}",
        "{{@key}}",
        "{{#if @first}}^{{/if}}",
        "{{#unless @last}},{{/unless}}",
        "{{../%V}}",
    ],
    sections: &[
        "{{#each kids}}%T%I%B{{else}}%L{{/each}}",
        "{{#each kids as |kid at|}}{{at}}%B{{kid.%V}}{{/each}}",
        "{{#kids}}%B{{/kids}}",
        "{{#each tags}}{{this}}%I%T{{/each}}",
        "{{#each stock}}%T%I={{.}}{{/each}}",
        "{{#with home}}{{city}}%T{{../%V}}{{else}}%B{{/with}}",
        "\n{{#if %V}}\n%B\n{{else if tags}}\n%L\n{{/if}}\n",
        "{{#unless %V}}%B{{/unless}}",
        "{{#if (or (gt n 0) (eq name \"Ada\"))}}%B{{/if}}",
        "{{#ok}}%B{{/ok}}",
    ],
    includes: &[
        "{{> row}}",
        "\n  {{> row @root}}\n",
        "{{> row name=n}}",
        "{{> tree}}",
        "\n\t{{> tree}}\n",
        "\n {{> (lookup . \"part\")}}\n",
        "{{#> layout}}%B{{/layout}}",
        "{{#> layout}}{{#*inline \"head\"}}%L{{/inline}}\n%B{{/layout}}",
    ],
    partials: &[
        ("row", "%B\n%L"),
        ("tree", "%B\n{{#each kids}}\n{{@index}}\n  {{> tree}}\n{{/each}}\n"),
        ("layout", "{{#> head}}%L{{/head}}%T\n  {{> @partial-block}}\n%L"),
    ],
};

const SPLICE: Grammar = Grammar {
    syntax: "splice",
    leaves: &["(: %V :)", "(: %V :)", "(:! %V :)", "(: home.city :)", "(:~ comment {no}:)", "\\(:"],
    in_loops: &["(: $ :)", "(:! $ :)", "(:~ if $ {%L}:)"],
    sections: &[
        "(:~ each kids {(: $.%V :)%B}:)",
        "(:~ each kids as 'kid {(:~ in kid {%B}:)}:)",
        "(:~ each tags {%I%B}:)",
        "(:~ each stock as 'count {%I%T(: count :)}:)",
        "(:~ if %V {%B}:)",
        "(:~ unless %V {%B}:)",
        "(:~ if kids {(:~ def 'name %V {}:)%B}:)",
    ],
    includes: &["(:~ partial row {}:)", "\n  (:~ partial row {}:)\n", "(:~ partial tree {}:)"],
    partials: &[
        ("row", "%B\n%L"),
        ("tree", "%B(:~ each kids {%T(:~ in $ {(:~ partial tree {}:)}:)}:)"),
    ],
};
