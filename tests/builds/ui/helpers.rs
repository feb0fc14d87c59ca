use pomade::Template;

fn money(cents: u32) -> String {
    cents.to_string()
}

#[derive(Template)]
#[template(source = "{{moeny n}}", helpers(money))]
struct Unknown {
    n: u32,
}

#[derive(Template)]
#[template(source = "{{money n}}", helpers(money, money = str::len))]
struct Twice {
    n: u32,
}

#[derive(Template)]
#[template(source = "{{money n n}}", helpers(money))]
struct TooMany {
    n: u32,
}

#[derive(Template)]
#[template(source = "{{money}}", helpers(money))]
struct TooFew;

#[derive(Template)]
#[template(source = "{{#money}}x{{/money}}", helpers(money))]
struct TooFewInSection;

#[derive(Template)]
#[template(source = "{{eq n}}")]
struct BuiltIn {
    n: u32,
}

#[derive(Template)]
#[template(source = "{{money n}}", helpers(money))]
struct WrongType {
    n: String,
}

#[derive(Template)]
#[template(source = "{{money 'x'}}", helpers(money))]
struct WrongLiteral;

#[derive(Template)]
#[template(source = "{{money m}}", helpers(money))]
struct UnknownArgument {
    n: u32,
}

fn main() {}
