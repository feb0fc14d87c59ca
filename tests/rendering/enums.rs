//! Enums, reached by type and at run time.

use std::fmt;

use pomade::{Context, Template};

use crate::support::{ADA, Map, Opaque, User, check};

#[derive(Context)]
enum Event {
    Idle,
    Count(u32),
    Login(User),
    Move(i8, i8),
    Say { text: &'static str, loud: bool },
}

fn events() -> Vec<Event> {
    let say = Event::Say { text: "<hi>", loud: true };
    vec![Event::Idle, Event::Count(0), Event::Login(ADA), Event::Move(1, -2), say]
}

#[test]
fn a_variant_is_a_section_that_holds_its_fields() {
    #[derive(Template)]
    #[template(source = "{{#events ' '}}{{.}}:{{#Idle}}z{{/Idle}}{{#Count}}{{.}}{{/Count}}\
        {{#Login}}{{name}}{{/Login}}{{#Move}}{{0}},{{1}}{{/Move}}\
        {{#Say}}{{text}}{{#loud}}!{{/loud}}{{/Say}}{{/events}}")]
    struct Page<T> {
        events: T,
    }
    let expected = "Idle:z Count:0 Login:Ada Move:1,-2 Say:&lt;hi&gt;!";
    check(&Page { events: events() }, expected);
    let typed = page!("{{#events ' '}}{{.}}:{{#Idle}}z{{/Idle}}{{#Count}}{{.}}{{/Count}}\
        {{#Login}}{{name}}{{/Login}}{{#Move}}{{0}},{{1}}{{/Move}}\
        {{#Say}}{{text}}{{#loud}}!{{/loud}}{{/Say}}{{/events}}"; events: Vec<Event> = events());
    check(&typed, expected);
}

#[test]
fn variants_may_be_inverted_or_follow_a_dot() {
    let page = page!("{{#xs}}{{^Idle}}a{{/Idle}}{{^Count}}b{{/Count}}{{^Say}}c{{/Say}};{{/xs}}";
        xs: Vec<Event> = events());
    check(&page, "bc;ac;abc;abc;ab;");
    let page = page!("{{#e.Login}}{{name}}{{/e.Login}} {{e.Login.name}} [{{e.Say.text}}{{e.Count}}]";
        e: Event = Event::Login(ADA));
    check(&page, "Ada Ada []");
    let page = page!("{{m.e}} {{m.e.Move.1}}[{{m.e.Login.name}}]{{^m.e.Idle}}busy{{/m.e.Idle}}";
        m: Map<Event> = Map::from([("e", Event::Move(3, 4))]));
    check(&page, "Move 4[]busy");
}

#[derive(Context)]
enum Falsy {
    Flag(bool),
    Text(&'static str),
    Maybe(Option<u8>),
    List(Vec<u8>),
}

#[test]
fn a_falsy_payload_still_selects_its_variant() {
    let all = || vec![Falsy::Flag(false), Falsy::Text(""), Falsy::Maybe(None), Falsy::List(vec![])];
    let typed = page!("{{#xs}}{{#Flag}}f{{.}}{{/Flag}}{{#Text}}t{{.}}{{/Text}}{{#Maybe}}m{{.}}{{/Maybe}}\
        {{#List}}l{{#.}}{{.}}{{/.}}{{/List}}{{^Flag}}-{{/Flag}};{{/xs}}"; xs: Vec<Falsy> = all());
    check(&typed, "ffalse;t-;m-;l-;");
    let dynamic = page!("{{#m.xs}}{{#Flag}}f{{.}}{{/Flag}}{{#Text}}t{{.}}{{/Text}}{{#Maybe}}m{{.}}{{/Maybe}}\
        {{#List}}l{{#.}}{{.}}{{/.}}{{/List}}{{^Flag}}-{{/Flag}};{{/m.xs}}";
        m: Map<Vec<Falsy>> = Map::from([("xs", all())]));
    check(&dynamic, "ffalse;t-;m-;l-;");
}

#[test]
fn variants_are_renamed_and_skipped() {
    #[derive(Context)]
    #[context(rename_all = "kebab-case")]
    enum State {
        InReview,
        #[context(rename = "<done>")]
        Finished,
        #[context(rename_all = "camelCase")]
        SentBack {
            by_whom: &'static str,
            #[context(rename = "why")]
            reason: u8,
        },
        #[context(skip)]
        Secret(Opaque),
    }
    let sent = State::SentBack { by_whom: "Ada", reason: 7 };
    let page = page!("{{#xs ' '}}{{.}}{{#in-review}}?{{/in-review}}{{#sent-back}}:{{byWhom}}{{why}}\
        {{/sent-back}}{{#secret}}!{{/secret}}{{/xs}}";
        xs: Vec<State> = vec![State::InReview, State::Finished, sent, State::Secret(Opaque)],
        secret: bool = false);
    check(&page, "in-review? &lt;done&gt; sent-back:Ada7 secret");
}

#[test]
fn display_wins_over_the_name() {
    #[derive(Context)]
    enum Sign {
        Less,
        More,
    }
    impl fmt::Display for Sign {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str(if matches!(self, Self::Less) { "<" } else { ">" })
        }
    }
    let page =
        page!("{{a}} {{m.a}}"; a: Sign = Sign::Less, m: Map<Sign> = Map::from([("a", Sign::More)]));
    check(&page, "&lt; &gt;");
}

#[test]
fn an_enum_may_be_generic() {
    #[derive(Context)]
    enum Either<'a, L, R> {
        Left(L),
        Right { value: &'a R },
    }
    let page = page!("{{#xs}}{{#Left}}{{.}}{{/Left}}{{#Right}}{{value.name}}{{/Right}}{{/xs}}";
        xs: [Either<'static, u8, User>; 2] = [Either::Left(1), Either::Right { value: &ADA }]);
    check(&page, "1Ada");
}

#[test]
fn an_enum_may_be_recursive() {
    #[derive(Template)]
    #[template(path = "recursion/expression.mustache")]
    enum Expression {
        Number(u8),
        Negated(Box<Expression>),
        Sum { left: Box<Expression>, right: Box<Expression> },
    }
    let sum = |left, right| Expression::Sum { left: Box::new(left), right: Box::new(right) };
    let inner = sum(Expression::Number(0), Expression::Number(2));
    check(&sum(Expression::Number(1), Expression::Negated(Box::new(inner))), "(1+-(0+2))");
}

#[test]
fn an_enum_may_be_a_template() {
    #[derive(Template)]
    #[template(
        source = "{{#Empty}}<hr>{{/Empty}}{{#Item}}<i>{{.}}</i>{{/Item}}{{#Link}}<a>{{to}}</a>{{/Link}}"
    )]
    enum Cell<T> {
        Empty,
        Item(T),
        Link { to: &'static str },
    }
    check(&Cell::Item(0), "<i>0</i>");
    let page = page!("{{#xs}}{{.}}{{#Empty}}!{{/Empty}}{{/xs}}";
        xs: [Cell<char>; 3] = [Cell::Empty, Cell::Item('<'), Cell::Link { to: "&" }]);
    check(&page, "<hr>!<i>&lt;</i><a>&amp;</a>");
}
